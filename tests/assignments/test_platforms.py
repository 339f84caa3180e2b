"""From a platform's class list to its file of grades, with real kernels."""

import json
import zipfile

import pytest
from assignments.classroom import (
    ROSTERS,
    Copy,
    assign,
    assign_from,
    by_id,
    contents,
    roster,
    rows,
    zipped,
)

from deepshear_core.cli import main

ALL = (1, 2, 3, 4, 6, 7)
PIXEL = (
    "iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAAAAAA6fptVAAAACklEQVR4nGNgAAAAAgABSK+kcQAAAABJRU5ErkJggg=="
)


def graded(course, files=None, *options):
    if files:
        (course / "submitted" / "CE_301_2026_download.zip").write_bytes(zipped(files))
    return main(["grade", str(course), *options]), by_id(course / "grades" / "gradebook.csv")


def page(course, name):
    return (course / name).read_text(encoding="utf-8")


@pytest.mark.parametrize("kind", ROSTERS)
def test_each_export_is_a_roster_as_it_is(tmp_path, kind):
    students = json.loads(page(assign_from(tmp_path, kind), "instructor-only/course.json"))[
        "students"
    ]
    assert list(students) == ["s001", "s002"]
    assert sorted(students["s002"]["name"].replace(",", "").split()) == ["Family2", "Given2"]


def test_the_columns_can_be_named(tmp_path, capsys):
    options = ["--id-column", "username", "--name-column", "Last Name"]
    students = json.loads(
        page(assign_from(tmp_path, "blackboard", *options), "instructor-only/course.json")
    )
    assert {id: s["name"] for id, s in students["students"].items()} == {
        "u_1": "Family1",
        "u_2": "Family2",
    }
    words = [
        "assign",
        "strut",
        "--roster",
        roster(tmp_path, "canvas"),
        "--out",
        str(tmp_path / "c"),
    ]
    assert main([*words, "--id-column", "Number"]) == 2
    assert "its headings are Student, ID" in capsys.readouterr().err


@pytest.mark.parametrize("command", ["assign", "grade"])
def test_a_roster_of_another_class_is_refused_and_changes_nothing(tmp_path, capsys, command):
    assign(tmp_path, ["x1", "x2"])
    course = tmp_path / "course"
    before = contents(course)
    words = ["strut", "--out"] * (command == "assign") + [str(course)]
    assert main([command, *words, "--roster", roster(tmp_path, "canvas")]) == 2
    assert "another class" in capsys.readouterr().err and contents(course) == before


def test_moodle_there_and_back(tmp_path):
    course = assign_from(tmp_path, "participants")
    first = Copy(course, "s001").solve(*ALL)
    first.write(7, "P_left_kN, P_right_kN = column_loads('ab/2')\nprint('kept', 6 * 7)")
    second = Copy(course, "s002").solve(1).write(8, "See ![it](attachment:my%20sketch.png) <i>")
    second.cell("answer-8")["attachments"] = {"my sketch.png": {"image/png": PIXEL}}
    second.add("answer-5", "# Mine alone.\nprint(f'It is {6 * 9} kN')")
    files = {
        "Given1 Family1_71_assignsubmission_file_/strut_s001 (1).ipynb": first,
        "Given1 Family1_71_assignsubmission_file_/strut_s001.ipynb": Copy(course, "s001"),
        "Given2 Family2_72_assignsubmission_file_/a.zip": zipped({"work/strut.ipynb": second}),
    }
    status, book = graded(course, files, "--roster", roster(tmp_path, "worksheet"))
    assert [(r["total"], r["to_mark"], r["late"]) for r in book.values()] == [
        ("39", "0", "late"),
        ("8", "2", ""),
    ]
    assert status == 0
    marking = page(course, "grades/written_answers.html")
    for shown in ("Mine alone", "It is 54 kN", f'src="data:image/png;base64,{PIXEL}"', "&lt;i&gt;"):
        assert shown in marking and shown not in page(course, "feedback/strut_s001.html")
    assert "kept 42" in page(course, "grades/working/strut_s001.html")
    (row,) = rows(course / "grades" / "upload_to_moodle.csv")  # the other awaits marking
    assert (row["Identifier"], row["Grade"], row["Last modified (grade)"]) == (
        "Participant 71",
        "78.0",
        "-",
    )
    with zipfile.ZipFile(course / "grades" / "upload_to_moodle_feedback.zip") as archive:
        assert b"for s002" in archive.read("Given2 Family2_72_assignsubmission_file_/feedback.html")


def test_canvas_there_and_back_with_follow_through(tmp_path, capsys):
    course = assign_from(tmp_path, "canvas")
    slipped = Copy(course, "s001").solve(*ALL)
    slipped.cell("answer-1")["source"] = "".join(slipped.cell("answer-1")["source"]).replace(
        "0.8 * ", ""
    )
    files = {
        "family1given1_901_30_strut_s001.ipynb": Copy(course, "s001").solve(1),
        "family1given1_LATE_901_45_strut_s001-1.ipynb": slipped,
        "family2given2_902_31_strut_s002.ipynb": Copy(course, "s002").solve(1, 2),
    }
    status, book = graded(course, files)
    assert (status, book["s001"]["total"], book["s001"]["late"]) == (0, "37", "late")
    assert (book["s002"]["total"], book["s002"]["notes"]) == ("14", "")
    words = page(course, "feedback/strut_s001.html")
    assert "carried forward was in <code>k_factor</code>. It looks as if the cube" in words
    upload = [(r["ID"], r["Strut set (6)"]) for r in rows(course / "grades/upload_to_canvas.csv")]
    assert upload == [("", "50.0"), ("901", "37.0"), ("902", "14.0")]
    assert "Essay" not in page(course, "grades/upload_to_canvas.csv")
    for options in (["--no-follow-through"], []):  # the choice is remembered
        row = graded(course, None, *options)[1]["s001"]
        assert int(row["total"]) < 28 and "were not given, but could be" in row["notes"]


def test_blackboard_there_and_back_with_one_handout(tmp_path):
    course = assign_from(tmp_path, "blackboard", "--one-handout")
    (path,) = (course / "handout").iterdir()
    text = path.read_text(encoding="utf-8")
    key = by_id(course / "instructor-only" / "answer_key.csv")
    secret = page(course, "instructor-only/secret.txt").strip()
    for private in (secret, "s001", "u_1", "SOLUTION", key["s001"]["V_left_kN"]):
        assert private not in text
    cells = {cell["id"]: "".join(cell["source"]) for cell in json.loads(text)["cells"]}
    with pytest.raises(ValueError, match="type your id between"):
        exec(cells["class"] + "\n" + cells["given"], {})
    exec(cells["class"] + "\n" + cells["given"].replace("type your id here", " U_2"), typed := {})
    assert str(typed["given"].P) == key["s002"]["P"]

    files = {}
    for student, user in (("s001", "u_1"), ("s002", "u_2")):
        (course / "handout" / f"strut_{student}.ipynb").write_text(text, encoding="utf-8")
        copy = Copy(course, student).solve(1)
        copy.cell("given")["source"] = cells["given"].replace("type your id here", "s001")
        files[f"Set_1_{user}_attempt_2026-01-01-10-00-00_strut.ipynb"] = copy
        files[f"Set_1_{user}_attempt_2026-01-01-10-00-00.txt"] = "Name: a receipt"
    status, book = graded(course, files)
    assert (status, book["s001"]["notes"], book["s002"]["total"]) == (1, "", "8")
    assert "the id typed in is 's001'" in book["s002"]["notes"]
    upload = rows(course / "grades" / "upload_to_blackboard.csv")
    assert [(r["Username"], r["Strut [Total Pts: 50 Score] |8"]) for r in upload] == [
        ("u_1", "8.0")  # the other is in doubt
    ]


def test_work_of_doubtful_ownership_is_held_until_it_is_placed(tmp_path, capsys):
    assign(tmp_path, ["s001", "s002"])
    course = tmp_path / "course"
    mine, theirs = (Copy(course, "s001").solve(1).write(5, words) for words in ("Mine.", "Theirs."))
    files = {
        "A_71_assignsubmission_file/strut_s001.ipynb": mine,
        "B_72_assignsubmission_file/strut_s001.ipynb": theirs,
    }
    status, book = graded(course, files)
    assert (status, book["s001"]["status"]) == (1, "held")
    assert page(course, "grades/report.txt").startswith("NEEDS YOUR ATTENTION\n  s001: ")
    assert "Theirs" not in page(course, "feedback/strut_s001.html")
    mine.submit("s001/work.ipynb"), theirs.submit("s002/work.ipynb")
    status, book = graded(course)
    assert (status, book["s001"]["total"], book["s002"]["total"]) == (0, "8", "8")
    assert "Mine." in page(course, "feedback/strut_s001.html")
