"""A student's id, file name, answers and output stay text on every page."""

import pytest
from assignments.classroom import assign
from hostile import HOSTILE, assert_stays_text

from deepshear_core.assignments import pages
from deepshear_core.assignments.course import Course
from deepshear_core.assignments.marks import Manual
from deepshear_core.assignments.results import Marked, Result


@pytest.fixture(scope="module")
def course(tmp_path_factory):
    folder = tmp_path_factory.mktemp("class")
    assert assign(folder, ['"' + HOSTILE.replace('"', '""') + '"']) == 0
    return Course.load(folder / "course")


def page(course, folder):
    return (folder / f"{course.file_name(HOSTILE)}.html").read_text(encoding="utf-8")


def test_the_printed_handout(course):
    assert_stays_text(page(course, course.printable), times=2)


def test_feedback_working_and_written_answers(course):
    reply = {
        "name": "V",
        "status": "wrong",
        "after": "",
        "shown": HOSTILE,
        "message": f"{HOSTILE} `{HOSTILE}` **{HOSTILE}**",
        "out_of": 1,
    }
    marked = Marked(
        replies={"1": [reply]},
        written={"5": HOSTILE},
        notes=[HOSTILE],
        working=[{"place": "cell 1", "text": HOSTILE, "outputs": [{"text": HOSTILE}]}],
    )
    manual = {"5": Manual(1, HOSTILE)}
    pages.write(course, [Result(HOSTILE, "graded", True, HOSTILE, marked=marked, manual=manual)])
    assert_stays_text(page(course, course.feedback), times=9)
    assert_stays_text(page(course, course.grades / "working"), times=5)
    assert_stays_text((course.grades / "written_answers.html").read_text(encoding="utf-8"))
