"""A course that was handed out before the checks of a truss became stricter loses no marks."""

import json
import shutil
from pathlib import Path

import pytest
from assignments.classroom import Copy, by_id

from deepshear_core.assignments import Given
from deepshear_core.assignments.handed_out_earlier import MarkerOfBoth
from deepshear_core.assignments.sets import ProblemSet
from deepshear_core.cli import main
from deepshear_core.lessons.building_a_truss import BEAM
from deepshear_core.truss import assess

STORED = Path(__file__).parents[1] / "released" / "stored" / "course.zip"

# The model answer with its bottom tie drawn twice, which the second release passed.
DOUBLED = """
hanger, top, level = given.start + given.width + 200, given.h - 200, given.sill + given.height + 200
anchor = hanger + (level - 200) * given.x_load / (top - 200) - 20
more = {"U": (0, level), "G": (hanger, top), "D": (hanger, 200), "E": (anchor, level)}
more["M"] = (5000, 200)
members = "A-U U-G U-E G-P G-D G-E D-E P-E D-B P-B D-M M-B"
valid_truss = {"nodes": girder.nodes | more, "members": members}
"""


def test_a_stored_course_keeps_its_marks_and_flags_the_answer(tmp_path, capsys):
    shutil.unpack_archive(STORED, tmp_path)
    copy = Copy(tmp_path, "s001", "girder").write(2, DOUBLED)
    copy.write(3, 'lean_truss = girder.replace(members="A-P P-B A-B")')
    copy.write(4, "hook_mm = 2 * 420 * min(given.fc / 105 + 0.6, 1) / (23 * given.fc**0.5) * 125")
    copy.submit()

    def marks():
        main(["grade", str(tmp_path)])
        row = by_id(tmp_path / "grades" / "gradebook.csv")["s001"]
        report = (tmp_path / "grades" / "report.txt").read_text(encoding="utf-8")
        return [row[f"task_{task}"] for task in "234"], report.partition("\n\n")[0]

    earned, attention = marks()
    assert earned == ["14", "0", "3"] and "lean_truss" not in attention
    assert "valid_truss keeps its marks" in attention and "lies on another" in attention
    assert "hook_mm keeps its marks" in attention
    with (tmp_path / "grades" / "marks.csv").open("a", encoding="utf-8") as file:
        file.write("girder_s001,2,14,10,\n")
    earned, attention = marks()
    assert earned[0] == "10" and "valid_truss" not in attention
    record = json.loads((tmp_path / "instructor-only" / "course.json").read_bytes())
    assert record.get("truss_checks", 1) == 1


OWN_SET = """
from deepshear_core.assignments.authoring import design, numeric
from deepshear_core.lessons.building_a_truss import BEAM
from deepshear_core.truss import assess

def checked(bars):
    return assess(BEAM.replace(members="A-P P-B A-B", bars={"A-B": bars}))

def propose(dice):
    return {}

def scheme(g):
    def brief(bars):
        return " ".join(checked(bars).failures) or None

    length = checked((4, 32)).worst("anchorage").needed
    return {"1": {
        "bars": design(2, (4, 32), "Count.", brief=brief, failing=(2, 32)),
        "length": numeric(2, length, "See the code.", unit="mm"),
    }}
"""


@pytest.mark.parametrize(
    ("bars", "length", "status", "flagged"),
    [
        ((4, 32), 668, "correct", True),
        ((10, 20), 1069, "correct", False),
        ((3, 32), 500, "wrong", False),
    ],
)
def test_an_instructors_own_set_whose_answers_have_changed(bars, length, status, flagged):
    """Four hooks of 32 mm needed 668 mm and had 750. They now need 1.6 times as much."""
    marker = MarkerOfBoth(ProblemSet("own", OWN_SET, handed_out_earlier=True), Given())
    replies = marker.mark("1", [{"bars": bars, "length": length}])
    assert [(reply["status"], "flag" in reply) for reply in replies] == [(status, flagged)] * 2
    assert not assess(BEAM.replace(members="A-P P-B A-B", bars={"A-B": (4, 32)})).ok  # elsewhere
