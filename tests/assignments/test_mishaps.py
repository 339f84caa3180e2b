"""A clone, a damaged record, two runs at once and a full disk: nothing is lost, or left false."""

import errno
import json
import os
import shutil

import pytest
from assignments.classroom import SECRET, Copy, assign, by_id, contents

from deepshear_core.cli import main
from deepshear_core.lessons import lessons_folder

SET = str(lessons_folder() / "assignments" / "template.py")
RECORD = "instructor-only/course.json"


def again(course, ids=("s001", "s002"), *options):
    roster = course.parent / "again.csv"
    roster.write_text("\n".join(["id", *ids]), encoding="utf-8")
    return main(["assign", SET, "--roster", str(roster), "--out", str(course), *options])


@pytest.fixture(scope="module")
def assigned(tmp_path_factory):
    folder = tmp_path_factory.mktemp("class")
    assign(folder, ["s001", "s002"], SET)
    return folder / "course"


@pytest.fixture
def course(assigned, tmp_path):
    return shutil.copytree(assigned, tmp_path / "course")


def clone_of(course):
    shutil.copytree(course / "handout", course.parent / "clone" / "handout")
    return course.parent / "clone"


@pytest.mark.parametrize("ids", [["s001", "s002", "s003"], ["s003"]])
def test_a_clone_with_only_the_handouts_is_refused(course, capsys, ids):
    before = contents(clone := clone_of(course))
    assert again(clone, ids) == 2
    assert "would not fit" in capsys.readouterr().err
    assert contents(clone) == before and os.listdir(clone) == ["handout"]


def test_so_is_one_with_the_classs_handout(tmp_path):
    assert again(tmp_path / "course", ["s001"], "--one-handout") == 0
    before = contents(clone := clone_of(tmp_path / "course"))
    assert again(clone, ["s001", "s002"], "--one-handout") == 2 and contents(clone) == before


def test_a_clone_with_the_right_secret_gets_the_right_key(course, tmp_path):
    (tmp_path / "secret.txt").write_text(SECRET, encoding="utf-8")
    assert again(clone := clone_of(course), ["s002"], "--secret", str(tmp_path / "secret.txt")) == 0
    ours, theirs = (by_id(f / "instructor-only" / "answer_key.csv") for f in (course, clone))
    assert ours == theirs


@pytest.mark.parametrize("has_spare", [True, False])
def test_the_advice_for_a_damaged_record_loses_nothing(course, capsys, has_spare):
    assert again(course, ["s001", "s002"], "--no-follow-through") == 0
    edited = course / "instructor-only" / "set" / "template.py"
    text = edited.read_text(encoding="utf-8").replace("(200, 350, 25)", "(300, 400, 10)")
    edited.write_text(text, encoding="utf-8")
    record = json.loads((course / RECORD).read_bytes())
    (course / RECORD).write_text('{"format": 2, "stud')
    if not has_spare:  # as in a course from an earlier release
        (course / "instructor-only" / "course.spare.json").unlink()
    assert main(["grade", str(course)]) == 2
    assert "delete it, and run `assign` again" in capsys.readouterr().err
    (course / RECORD).unlink()
    assert again(course, ["s002"]) == 0  # the other has since left the roster
    rebuilt = json.loads((course / RECORD).read_bytes())
    assert edited.read_text(encoding="utf-8") == text and rebuilt["students"] == record["students"]
    assert rebuilt == record if has_spare else "follow-through on" in capsys.readouterr().err


def test_a_second_run_is_refused_while_one_is_at_work(course, capsys):
    from deepshear_core.assignments.course import locked

    with locked(course):
        before = contents(course)
        assert (again(course, ["s001", "s003"]), main(["grade", str(course)])) == (2, 2)
        assert capsys.readouterr().err.count("is at work") == 2 and contents(course) == before
    assert again(course, ["s001", "s003"]) == 0


def fail(monkeypatch, function, call, code):
    """Make one call of an os function fail, and count them all."""
    real, calls = getattr(os, function), []

    def failing(*arguments):
        calls.append(arguments)
        if len(calls) == call:
            raise OSError(code, os.strerror(code))
        return real(*arguments)

    monkeypatch.setattr(os, function, failing)


@pytest.mark.parametrize(
    ("function", "code", "words"),
    [("fsync", errno.ENOSPC, "free some disk space"), ("replace", errno.EACCES, "close it")],
)
@pytest.mark.parametrize("command", ["grade", "assign"])
def test_a_failure_at_any_file_leaves_every_old_one(course, capsys, command, function, code, words):
    assert main(["grade", str(course)]) == 0
    with (course / "grades" / "marks.csv").open("a", encoding="utf-8") as file:
        file.write("template_s001,1,4,3,\n")
    before = contents(course)
    for call in range(1, 30):
        with pytest.MonkeyPatch.context() as patch:
            fail(patch, function, call, code)
            status = main(["grade", str(course)]) if command == "grade" else again(course, ["s003"])
        if status == 0:
            break
        assert status == 2 and words in capsys.readouterr().err and contents(course) == before
    assert call > 6 and status == 0 and contents(course) != before


def test_no_room_for_a_kernel_stops_the_run_and_costs_no_marks(course, capsys, monkeypatch):
    def no_room(*_):
        raise OSError(errno.ENOSPC, "No space left on device")

    monkeypatch.setattr("deepshear_core.assignments.running.run", no_room)
    Copy(course, "s001", "template").submit()
    assert main(["grade", str(course)]) == 2
    assert "free some disk space" in capsys.readouterr().err
    assert not (course / "grades" / "gradebook.csv").exists()


def test_no_room_for_the_workbook_is_a_clear_error_too(course, capsys):
    resource = pytest.importorskip("resource")
    assert main(["grade", str(course)]) == 0
    before, limits = contents(course), resource.getrlimit(resource.RLIMIT_FSIZE)
    resource.setrlimit(resource.RLIMIT_FSIZE, (2000, limits[1]))  # enough for the CSV alone
    try:
        status = main(["grade", str(course), "--no-follow-through"])
    finally:
        resource.setrlimit(resource.RLIMIT_FSIZE, limits)
    assert status == 2 and "free some disk space" in capsys.readouterr().err
    assert contents(course) == before
