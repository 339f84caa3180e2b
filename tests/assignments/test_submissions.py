"""Whose a file is, and what can be saved from it. No kernel is needed for either."""

import os
import shutil
import zipfile
from types import SimpleNamespace

import pytest
from assignments.classroom import Copy, assign, zipped


@pytest.fixture(scope="module")
def assigned(tmp_path_factory):
    folder = tmp_path_factory.mktemp("class")
    assign(folder, ["s001", "s002", "s001_b", "1", "123"])
    return folder / "course"


@pytest.fixture
def course(assigned, tmp_path):
    return shutil.copytree(assigned, tmp_path / "course")


def collected(course):
    from deepshear_core.assignments.course import Course
    from deepshear_core.assignments.owners import collect

    piles, strays = collect(Course.load(course))
    return {student: pile.files for student, pile in piles.items() if pile.files}, strays


def salvaged(copy):
    from deepshear_core.assignments.course import Course
    from deepshear_core.assignments.salvage import salvage

    copy.submit()
    course = Course.load(copy.course)
    work = salvage(course.paper, collected(copy.course)[0]["s001"][0], course.given("s001"))
    code = "\n".join(entry.code for entry in work.entries)
    return SimpleNamespace(written=work.written(course.paper, {}), code=code, notes=work.notes)


@pytest.mark.parametrize(
    ("name", "owner"),
    [
        ("Untitled.ipynb", "s001"),
        ("strut_s001 (1).ipynb", "s001"),
        ("homework.ipynb.txt", "s001"),
        ("someone_123_4567_strut_s001.ipynb", "s001"),
        ("Participant 123_file/strut_s001.ipynb", "s001"),
        ("S002 homework.ipynb", "s002"),
        ("s002/strut_s001.ipynb", "s002"),
        ("s002_strut_s001.ipynb", "s002"),
        ("strut_s001_b.ipynb", "s001_b"),
        ("1.ipynb", "1"),
        ("strut_123.ipynb", "123"),
    ],
)
def test_a_renamed_file_finds_its_owner(course, name, owner):
    Copy(course, "s001").submit(name)
    files, strays = collected(course)
    assert (list(files), strays) == ([owner], [])


def test_a_learning_platforms_zip_is_read_without_being_unpacked(course):
    with zipfile.ZipFile(course / "submitted" / "all.zip", "w") as archive:
        archive.write(course / "handout" / "strut_s002.ipynb", "a b/work.ipynb")
        archive.writestr("__MACOSX/a b/._work.ipynb", "litter")
        archive.writestr("../s001.ipynb", "")
    (course / "submitted" / "cut.zip").write_bytes(b"PK\x03\x04")
    files, strays = collected(course)
    assert (files["s002"][0].fault, files["s001"][0].fault) == ("", "is empty")
    assert [(file.path, file.fault) for file in strays] == [("cut.zip", "cannot be opened")]
    assert len(list((course / "submitted").iterdir())) == 3  # with .gitignore


def test_the_newest_readable_file_in_the_students_name_is_graded(course):
    names = ["strut_s001.ipynb", "strut_s001 (1).ipynb", "borrowed.ipynb", "strut_s001.pdf"]
    for age, name in enumerate(names):
        path = Copy(course, "s001").submit(name)
        if name.endswith("pdf"):
            path.write_bytes(b"%PDF-1.7\xff")
        os.utime(path, (1e9 + age, 1e9 + age))
    Copy(course, "s001").submit(".ipynb_checkpoints/strut_s001-checkpoint.ipynb")
    assert [file.path for file in collected(course)[0]["s001"]] == [names[i] for i in (1, 0, 2, 3)]


@pytest.mark.parametrize(
    "content",
    [b"[]", b"{}", b'{"cells": 3}', b'{"cells": [7]}', b"\xff\xfe\x00", b"[" * 100_000],
    ids=range(6),
)
def test_any_rubbish_is_a_fault_and_no_crash(course, content):
    (course / "submitted" / "strut_s001.ipynb").write_bytes(content)
    assert "not a notebook" in collected(course)[0]["s001"][0].fault


def test_another_problem_set_is_not_graded_as_this_one(course):
    copy = Copy(course, "s001")
    copy.json["metadata"]["deepshear"]["problem_set"] = "openings"
    copy.submit()
    assert collected(course)[0]["s001"][0].fault == "is the openings set"


def test_a_notebook_stripped_of_ids_and_metadata_loses_nothing(course):
    copy = Copy(course, "s001").write(1, "V_left_kN = 12").write(5, "Because.")
    copy.json["metadata"] = {}
    copy.cells[:] = [{"cell_type": c["cell_type"], "source": c["source"]} for c in copy.cells]
    copy.file = "Untitled.ipynb"
    work = salvaged(copy)
    assert work.written == {"5": "Because.", "8": ""}
    assert "V_left_kN = 12" in work.code


def test_a_written_answer_is_found_in_a_new_cell_or_a_cell_of_the_wrong_kind(course):
    copy = Copy(course, "s001").add("answer-5", "Below.", "markdown").add("answer-5", "z = 1")
    copy.cell("answer-8").update(cell_type="code", source="In a code cell.")
    work = salvaged(copy.add("task-6", "A note on task 6.", "markdown"))
    assert work.written == {"5": "Below.", "8": "In a code cell."}
    assert "z = 1" in work.code


def test_changed_givens_are_put_back_and_reported(course):
    copy = Copy(course, "s001")
    copy.cell("given")["source"] = "".join(copy.cell("given")["source"]).replace("b=400", "b=999")
    work = salvaged(copy)
    assert "b=400" in work.code and "b=999" not in work.code
    assert work.notes == ["the given numbers were changed; marked on the original ones"]


def doubts(course, files):
    from deepshear_core.assignments.course import Course
    from deepshear_core.assignments.owners import collect

    (course / "submitted" / "all.zip").write_bytes(zipped(files))
    pile = collect(Course.load(course))[0]["s001"]
    return pile.files[0].path.removeprefix("all.zip/"), " ".join(pile.doubts)


def test_a_choice_between_two_worked_files_is_a_doubt_unless_the_newer_covers_the_older(course):
    less, more = Copy(course, "s001").write(1, "x = 1"), Copy(course, "s001").solve(1, 2)
    chosen, doubt = doubts(course, {"a.ipynb": more, "b.ipynb": less})
    assert chosen == "a.ipynb" and "b.ipynb differs and is as new" in doubt
    first, second = (f"Set_s001_attempt_2026-01-0{day}-10-00-00_w.ipynb" for day in (1, 2))
    assert doubts(course, {first: less, second: more}) == (second, "")
    chosen, doubt = doubts(course, {first: more, second: less})
    assert chosen == second and "answers more" in doubt
    assert doubts(course, {first: more, second: Copy(course, "s001")}) == (first, "")


def test_a_file_named_for_one_student_and_made_for_another_is_in_doubt(course):
    _, doubt = doubts(course, {"strut_s001.ipynb": Copy(course, "s002").solve(1)})
    assert "may be another student's work" in doubt


def test_a_zip_too_deep_or_too_large_is_named_and_not_read(course, monkeypatch):
    packed = zipped({"w.ipynb": Copy(course, "s001").solve(1)})
    assert doubts(course, {"s001/a.zip": zipped({"b.zip": packed})})[1] == ""
    deep = zipped({"b.zip": zipped({"c.zip": packed})})
    assert "more than 3 zips deep" in doubts(course, {"s001/a.zip": deep})[1]
    monkeypatch.setattr("deepshear_core.assignments.submissions.MOST_UNPACKED", 2**20)
    large = zipped({f"{n}.zip": zipped({"zeros": bytes(600_000)}) for n in "ab"})
    assert "holds over 1 MB" in doubts(course, {"s001/a.zip": large})[1]


def test_a_file_named_after_a_classmate_stays_its_uploaders_with_a_plain_roster(course):
    files = {
        f"{folder}_assignsubmission_file/strut_s001.ipynb": Copy(course, student).solve(1)
        for folder, student in (("A_71", "s001"), ("B_72", "s002"))
    }
    assert doubts(course, files) == ("A_71_assignsubmission_file/strut_s001.ipynb", "")
    assert "B_72" in collected(course)[0]["s002"][0].path


def test_a_cell_that_only_imports_is_run(course):
    line = "from deepshear_core.models import softened_strut"
    assert line in salvaged(Copy(course, "s001").add("task-1", line)).code


def test_blackboards_receipt_names_the_uploader_and_a_sketch_goes_with_the_notebook(tmp_path):
    assign(tmp_path, ["s001,Given1 Family1", "s002,Given2 Family2"], header="id,name")
    course, attempt = tmp_path / "course", "Set_user1_attempt_2026-01-01-10-00-00"
    files = {
        f"{attempt}.txt": "Name: Given1 Family1 (user1)",
        f"{attempt}_w.ipynb": Copy(course, "s002").solve(1),
        f"{attempt}_sketch.jpg": b"a picture",
        f"{attempt}_lesson.ipynb": '{"cells": [{"cell_type": "code", "source": "x = 1"}]}',
    }
    chosen, doubt = doubts(course, files)
    assert chosen == f"{attempt}_w.ipynb" and doubt.endswith("by s001; it was made for s002")
    assert (list(collected(course)[0]), collected(course)[1]) == (["s001"], [])


@pytest.mark.parametrize(
    "name",
    [
        "strut_2026_12_21.ipynb",
        "w_21_12_2026.ipynb",
        "Given1 M Family1_7_assignsubmission_file/w.ipynb",
    ],
)
def test_a_date_or_a_middle_name_raises_no_doubt(tmp_path, name):
    assign(tmp_path, ["s001,Given1 Family1"], header="id,name")
    assert doubts(tmp_path / "course", {name: Copy(tmp_path / "course", "s001")}) == (name, "")


def test_a_damaged_last_attempt_and_two_files_of_one_submission_are_doubts(course):
    one, other = (Copy(course, "s001").write(1, f"V_left_kN = {n}") for n in (1, 2))
    first, second = (f"Set_s001_attempt_2026-01-0{day}-10-00-00_w.ipynb" for day in (1, 2))
    assert "is damaged" in doubts(course, {first: one, second: '{"cells": ['})[1]
    assert "as new" in doubts(course, {"a_901_71_w.ipynb": one, "a_901_72_old.ipynb": other})[1]
    assert doubts(course, {"a_901_71_w.ipynb": one, "a_901_95_w-1.ipynb": other})[1] == ""


def test_two_loose_copies_of_the_classs_handout_with_one_id_typed_in_are_held(course):
    copies = {f"strut ({n}).ipynb": Copy(course, "s001").solve(*range(1, n)) for n in (2, 3)}
    for copy in copies.values():
        copy.cell("given")["source"] = 'mine = "s001"\ngiven = look_up(mine, CLASS)'
        del copy.json["metadata"]["deepshear"]["student"]
    assert "two files claim this id" in doubts(course, copies)[1]


def test_a_heading_whose_marks_have_since_changed_is_no_written_answer(course):
    copy = Copy(course, "s001")
    copy.cell("task-5")["source"] = "".join(copy.cell("task-5")["source"]).replace("(5 m", "(4 m")
    assert salvaged(copy).written["5"] == ""
