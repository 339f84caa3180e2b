"""A mark that was given by hand is in doubt when its answer changes, and only then."""

import json
import shutil
from pathlib import Path

import pytest
from assignments.classroom import by_id

from deepshear_core.cli import main

STORED = Path(__file__).parents[1] / "released" / "stored" / "course.zip"
LAST_MEMBER = 'D-B P-B"}', 'D-B P-B A-D"}'  # beyond the first 200 characters of the answer


def resubmitted(course, *changes):
    """The tasks whose manual marks are in doubt, after some changes to the notebook."""
    path = course / "submitted" / "girder_s001.ipynb"
    notebook = json.loads(path.read_bytes())
    for cell in notebook["cells"]:
        for old, new in changes:
            cell["source"] = "".join(cell["source"]).replace(old, new)
    path.write_text(json.dumps(notebook), encoding="utf-8")
    main(["grade", str(course)])
    notes = by_id(course / "grades" / "gradebook.csv")["s001"]["notes"]
    return [task for task in "123" if f"the answer to task {task} has changed" in notes]


@pytest.fixture
def course(tmp_path):
    """The second release graded it, and stored only the start of each truss."""
    shutil.unpack_archive(STORED, tmp_path)
    with (tmp_path / "grades" / "marks.csv").open("a", encoding="utf-8") as file:
        file.writelines(f"girder_s001,{task},,5,\n" for task in "123")
    return tmp_path


def test_a_change_to_the_end_of_a_truss_is_seen_from_an_earlier_releases_result(course):
    assert resubmitted(course, LAST_MEMBER) == ["2", "3"]  # the lean truss is the same one


def test_other_changes_raise_no_doubt_and_then_the_whole_truss_is_compared(course):
    other_work = ("hook_mm = ...", "hook_mm = 400"), ("R_left_kN = ...", "R_left_kN = 0  # kN")
    assert resubmitted(course, *other_work) == []
    page = (course / "feedback" / "girder_s001.html").read_text(encoding="utf-8")
    assert page.count('<img alt="your truss"') == 2 and "nodes" not in page
    reordered = (
        ('"A-U U-G', '"U-G A-U'),
        ("lean_truss = valid_truss", "lean_truss = dict(valid_truss)"),
    )
    assert resubmitted(course, *reordered) == []
    assert resubmitted(course, LAST_MEMBER) == ["2", "3"]
