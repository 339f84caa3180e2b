"""`deepshear notebooks DIR` overwrites nobody's work."""

import os

import pytest

from deepshear_core.cli import main, notebooks


@pytest.fixture(autouse=True)
def lessons(tmp_path, monkeypatch):
    folder = tmp_path / "shipped"
    (folder / "assignments").mkdir(parents=True)
    for name in ("00_start_here.ipynb", "01_load_paths.ipynb", "assignments/strut.ipynb"):
        (folder / name).write_bytes(b"fresh")
    monkeypatch.setattr(notebooks, "lessons_folder", lambda: folder)


def test_it_copies_the_lessons_but_not_the_problem_sets(tmp_path, capsys):
    course = tmp_path / "new" / "課程"
    assert main(["notebooks", str(course)]) == 0
    assert sorted(os.listdir(course)) == ["00_start_here.ipynb", "01_load_paths.ipynb"]
    assert "Copied 2 of 2" in capsys.readouterr().out


def test_the_glossary_goes_with_the_lessons(tmp_path):
    (notebooks.lessons_folder() / "glossary.md").write_bytes(b"terms")
    assert main(["notebooks", str(tmp_path / "course")]) == 0
    assert (tmp_path / "course" / "glossary.md").read_bytes() == b"terms"


def test_a_second_run_restores_what_is_missing_and_keeps_the_rest(tmp_path, capsys):
    (tmp_path / "01_load_paths.ipynb").write_bytes(b"my answers")
    assert main(["notebooks", str(tmp_path)]) == 0
    assert (tmp_path / "01_load_paths.ipynb").read_bytes() == b"my answers"
    assert (tmp_path / "00_start_here.ipynb").read_bytes() == b"fresh"
    said = capsys.readouterr().out
    assert "Copied 1 of 2" in said and "  01_load_paths.ipynb" in said


def test_a_file_in_place_of_the_folder_is_refused(tmp_path, capsys):
    essay = tmp_path / "essay"
    essay.write_bytes(b"mine")
    assert main(["notebooks", str(essay)]) == 2
    assert "name a folder" in capsys.readouterr().err
    assert essay.read_bytes() == b"mine"
