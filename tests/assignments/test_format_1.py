"""A course handed out by the first release must grade the same for ever. Never edit format_1/."""

import json
import shutil
from pathlib import Path

import pytest
from assignments.classroom import assign, by_id

from deepshear_core.cli import main

FROZEN = Path(__file__).with_name("format_1")


@pytest.fixture
def course(tmp_path):
    return shutil.copytree(FROZEN, tmp_path / "course")


def test_a_stored_course_submission_and_marks_give_the_same_grade(course):
    assert main(["grade", str(course)]) == 0
    row = by_id(course / "grades" / "gradebook.csv")["s001"]
    marks = [row[f"task_{task}"] for task in range(1, 9)]
    assert (marks, row["total"]) == (["8", "6", "5", "6", "4.5", "8", "3", "0"], "40.5")


def test_the_same_secret_and_id_still_draw_the_same_beam(tmp_path):
    assign(tmp_path, ["s001"])
    now, then = (f / "instructor-only" / "course.json" for f in (tmp_path / "course", FROZEN))
    assert json.loads(now.read_bytes())["students"] == json.loads(then.read_bytes())["students"]


@pytest.mark.parametrize(
    ("text", "words"), [('{"format": 3}', "upgrade"), ('{"format": 1', "damaged"), (None, "assign")]
)
def test_a_record_that_cannot_be_used_is_refused_with_the_cure(course, capsys, text, words):
    record = course / "instructor-only" / "course.json"
    record.write_text(text) if text else record.unlink()
    assert main(["grade", str(course)]) == 2
    assert words in capsys.readouterr().err


def test_it_flags_follow_through_marks_and_gives_them_only_when_asked(course):
    path = course / "submitted" / "strut_s001.json"
    notebook = json.loads(path.read_bytes())
    cells = {cell["metadata"]["nbgrader"]["grade_id"]: cell for cell in notebook["cells"]}
    cells["answer-1"]["source"] = "".join(cells["answer-1"]["source"]) + "\nV_left_kN = 990"
    cells["answer-2"]["source"] = "sigma_left_MPa, f_tie_MPa = 5.053, 109.5"  # for V = P/2
    path.write_text(json.dumps(notebook))
    for options, marks in (([], "0"), (["--follow-through"], "6")):
        assert main(["grade", str(course), *options]) == 0
        row = by_id(course / "grades" / "gradebook.csv")["s001"]
        assert (row["task_1"], row["task_2"]) == ("6", marks)
        assert "6 follow-through marks from V_left_kN" in row["notes"]
