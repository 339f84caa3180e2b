"""One untidy class, from roster to gradebook, with real kernels."""

import contextlib
import io
import shutil
from types import SimpleNamespace

import openpyxl
import pytest
from assignments.classroom import Copy, assign, by_id, contents, rows

from deepshear_core.cli import main

IDS = ["right", "half", "blank", "broken", "crash", "copier", "typist", "corrupt", "absent", "007"]
ALL = (1, 2, 3, 4, 6, 7)
GRADE = ["--timeout", "7", "--jobs", "2"]
LOOK_AROUND = """
import os, pathlib
if os.listdir() or any("course" in v for k, v in os.environ.items() if "PWD" in k):
    V_left_kN = None
pathlib.Path("strut_right.ipynb").write_text("my notes")
"""
STUBBORN = """
import time
while True:
    try:
        time.sleep(1)
    except BaseException:
        pass
"""


def hand_in(course):
    key = by_id(course / "instructor-only" / "answer_key.csv")
    Copy(course, "right").solve(*ALL).write(5, "<b>Steeper</b> carries more.").submit()

    half = Copy(course, "half").solve(1, 2, 3).write(8, "I would not.")
    half.write(2, "f_tie_MPa /= 1000").write(4, "P_left_kN, P_right_kN = 1, '2 kN'")
    half.cells.append(Copy(course, "half").cell("answer-3"))  # a blank duplicate, run later
    half.cells.remove(half.cell("test-1"))
    half.cells.remove(half.cell("given"))
    half.submit("My homework (final).ipynb")

    Copy(course, "blank").submit()

    broken = Copy(course, "broken").solve(1, 2, 4, 7).add("answer-1", LOOK_AROUND)
    broken.write(3, "while True:\n    print('x' * 100_000)").write(6, "mesh_mm = input()")
    broken.add("answer-2", "exit()").add("answer-4", "def (").submit()

    crash = Copy(course, "crash").solve(1, 3).write(2, "import os\nos._exit(1)")
    crash.add("answer-1", STUBBORN).submit()

    Copy(course, "right").solve(*ALL).submit("copier/strut_right.ipynb")

    typist = Copy(course, "typist")
    for variable in ("V_left_kN", "A_str_mm2", "P_left_kN", "P_right_kN"):
        typist.write(4, f"{variable} = {key['right'][variable]}")
    typist.write(7, "raise MemoryError")
    typist.write(6, "get_ipython().ast_node_interactivity = 'none'").submit()

    whole = Copy(course, "corrupt").submit()
    whole.write_bytes(whole.read_bytes()[:900])


@pytest.fixture(scope="module")
def graded(tmp_path_factory):
    folder = tmp_path_factory.mktemp("class")
    names = {"007": "=1+1", "right": "1-10"}
    assign(folder, [f"{id},{names.get(id, '')}" for id in IDS], header="id,name")
    course = folder / "course"
    hand_in(course)
    before = contents(course / "submitted")
    out, err = io.StringIO(), io.StringIO()
    with contextlib.redirect_stdout(out), contextlib.redirect_stderr(err):
        status = main(["grade", str(course), *GRADE])
    book = by_id(course / "grades" / "gradebook.csv")
    return SimpleNamespace(
        course=course,
        status=status,
        before=before,
        book=book,
        out=out.getvalue(),
        err=err.getvalue(),
    )


@pytest.fixture
def course(graded, tmp_path):
    """A copy of the graded class, to carry on with."""
    return shutil.copytree(graded.course, tmp_path / "course")


def feedback(course, student):
    return (course / "feedback" / f"strut_{student}.html").read_text(encoding="utf-8")


def regrade(course):
    return main(["grade", str(course), *GRADE]), by_id(course / "grades" / "gradebook.csv")


def enter(course, old, new):
    path = course / "grades" / "marks.csv"
    path.write_text(path.read_text(encoding="utf-8").replace(old, new), encoding="utf-8")


@pytest.mark.parametrize(
    ("student", "status", "marks", "total"),
    [
        ("right", "graded", "8,6,5,6,,8,6,0", "39"),
        ("half", "graded", "8,3,5,0,0,0,0,", "16"),
        ("blank", "graded", "0,0,0,0,0,0,0,0", "0"),
        ("broken", "graded", "8,6,0,6,0,0,6,0", "26"),
        ("crash", "graded", "8,0,5,0,0,0,0,0", "13"),
        ("copier", "graded", "8,6,5,6,0,8,6,0", "39"),  # the method is right for any beam
        ("typist", "graded", "0,0,0,0,0,0,0,0", "0"),
        ("corrupt", "unreadable", "0,0,0,0,0,0,0,0", "0"),
        ("absent", "missing", "0,0,0,0,0,0,0,0", "0"),
    ],
)
def test_each_submission_gets_the_marks_that_it_earned(graded, student, status, marks, total):
    row = graded.book[student]
    earned = ",".join(row[f"task_{task}"] for task in range(1, 9))
    assert (row["status"], earned, row["total"]) == (status, marks, total), row["notes"]


@pytest.mark.parametrize(
    ("student", "words"),
    [
        ("right", "39/50 with task 5 to mark"),
        ("half", "renamed as My homework (final).ipynb"),
        ("half", "cells deleted or replaced: given, test-1"),
        ("half", "cells duplicated: answer-3"),
        ("broken", "(task 3) did not finish in time"),
        ("broken", "(task 6) called input()"),
        ("broken", "SyntaxError"),
        ("crash", "(task 2) killed the kernel"),
        ("crash", "(task 1) did not finish in time, and was left out"),
        ("copier", "the copy made for right"),
        ("typist", "4 wrong answers are right for the beam of right"),
        ("typist", "(task 7) ran out of memory, and was left out"),
        ("corrupt", "is not a notebook, or is damaged"),
        ("absent", "nothing was handed in"),
    ],
)
def test_each_mess_gets_a_line_in_the_report(graded, student, words):
    report = (graded.course / "grades" / "report.txt").read_text(encoding="utf-8")
    (line,) = (line for line in report.splitlines() if line.startswith(f"{student}:"))
    assert words in line
    assert line in graded.out


def test_the_batch_shows_progress_finishes_and_changes_no_submission(graded):
    assert graded.status == 0
    assert [line.split()[0] for line in graded.err.splitlines()] == [
        f"[{count}/10]" for count in range(1, 11)
    ]
    assert graded.book["right"]["notes"] == graded.book["blank"]["notes"] == ""
    assert contents(graded.course / "submitted") == graded.before


def test_feedback_diagnoses_slips_and_gives_away_no_answer_or_suspicion(graded):
    page = feedback(graded.course, "half")
    for words in (
        "16 out of 50",
        "N and kN are mixed up",
        "Hint:",
        "quotation marks",
        "I would not",
    ):
        assert words in page
    key = by_id(graded.course / "instructor-only" / "answer_key.csv")
    assert key["half"]["P_left_kN"][:4] not in page
    assert "beam of" not in feedback(graded.course, "typist")
    assert "&lt;b&gt;Steeper" in feedback(graded.course, "right")
    assert "No notebook was found" in feedback(graded.course, "absent")
    assert len(feedback(graded.course, "broken")) < 20_000


def test_feedback_says_beside_the_task_why_a_cell_or_a_file_earned_nothing(graded):
    task_4 = feedback(graded.course, "broken").split("<h2>")[4]
    assert "raised SyntaxError" in task_4 and "(line 1)" in task_4
    assert "hand in the .ipynb file" in feedback(graded.course, "corrupt")


def test_ids_and_names_stay_text_in_a_spreadsheet(graded):
    assert graded.book["007"]["name"] == "'=1+1"
    sheet = openpyxl.load_workbook(graded.course / "grades" / "gradebook.xlsx").active
    cells = [sheet["A11"], sheet["B11"], sheet["B2"], sheet["L2"]]
    assert [(c.value, c.data_type) for c in cells] == [
        ("007", "s"), ("=1+1", "s"), ("1-10", "s"), (39, "n"),
    ]  # fmt: skip


def test_manual_marks_count_and_survive_both_commands(course, monkeypatch):
    monkeypatch.setattr("deepshear_core.assignments.running.run", None)  # nothing is run again
    enter(course, "strut_right,5,5,,", 'strut_right,5,5,3.5,"Good, but brief."\nstrut_half,2,,5,')
    assert assign(course.parent, [*IDS, "late"]) == 0
    for _ in range(2):
        status, book = regrade(course)
        assert (status, book["right"]["total"], book["right"]["to_mark"]) == (0, "42.5", "0")
        assert (book["half"]["task_2"], book["late"]["status"]) == ("5", "missing")
    assert "Good, but brief." in feedback(course, "right")
    assert [row["notebook"] for row in rows(course / "grades/marks.csv")].count("strut_late") == 2
    assert book["007"]["name"] == "'=1+1"


def test_a_resubmission_keeps_its_manual_mark_and_is_pointed_out(course):
    enter(course, "strut_right,5,5,,", "strut_right,5,5,2,")
    Copy(course, "right").solve(1).write(5, "A better answer.").submit()
    for _ in range(2):
        row = regrade(course)[1]["right"]
        assert (row["task_5"], row["total"]) == ("2", "10")
        assert "task 5 has changed since you marked it" in row["notes"]
    enter(course, "strut_right,5,5,2,", "strut_right,5,5,4,")
    assert regrade(course)[1]["right"]["notes"] == ""


@pytest.mark.parametrize(
    ("row", "words"),
    [
        ("strut_right,5,5,7,", "not a number from 0 to 5"),
        ("strut_right,5,5,nan,", "not a number"),
        ("strut_right,9,5,1,", "no task '9'"),
        ("strut_right,5,5,3,Good, but brief", "quotation marks"),
    ],
)
def test_a_bad_manual_mark_is_reported_and_left_to_be_mended(course, capsys, row, words):
    enter(course, "strut_right,5,5,,", row)
    status, book = regrade(course)
    assert (status, book["right"]["task_5"]) == (1, "")
    assert words in capsys.readouterr().out
    assert row in (course / "grades" / "marks.csv").read_text(encoding="utf-8")


def test_marks_typed_into_the_gradebook_itself_are_not_lost(course, capsys):
    path = course / "grades" / "gradebook.csv"
    path.write_bytes(edited := path.read_bytes().replace(b"6,,8", b"6,4,8"))
    regrade(course)
    assert list(contents(course / "grades" / "earlier").values()) == [edited]
    assert "marks go in marks.csv" in capsys.readouterr().out


def test_a_failure_to_run_one_notebook_stops_no_other(course, monkeypatch):
    def no_kernel(*_):
        raise OSError("no kernel")

    monkeypatch.setattr("deepshear_core.assignments.running.run", no_kernel)
    Copy(course, "absent").submit()
    status, book = regrade(course)
    assert (status, book["absent"]["status"], book["right"]["total"]) == (1, "failed", "39")
