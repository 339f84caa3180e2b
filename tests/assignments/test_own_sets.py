"""An instructor's own problem set: copied, edited, tried, handed out and graded."""

import json
import shutil

import pytest
from assignments.classroom import Copy, assign, by_id

from deepshear_core.cli import main


@pytest.fixture
def own(tmp_path):
    assert main(["new-set", str(tmp_path / "week_3")]) == 0
    return tmp_path / "week_3"


def edit(path, old, new):
    text = path.read_text(encoding="utf-8")
    assert old in text
    path.write_text(text.replace(old, new), encoding="utf-8")


def test_an_edited_set_is_graded_from_the_course_folder_alone(own, tmp_path, capsys):
    edit(own / "week_3.py", "dice.between(200, 350, 25)", "dice.between(500, 500, 25)")
    edit(own / "week_3.py", "4, result.V_kN,", "7, result.V_kN,")
    assert assign(tmp_path, ["s001"], str(own)) == 0
    shutil.rmtree(own)
    course = tmp_path / "course"
    copy = Copy(course, "s001", "week_3")
    text = json.dumps(copy.json)
    assert "b=500" in text and "the strut (7 marks)" in text and "**13 marks" in text
    assert "SOLUTION" not in text and "anchorage" not in text
    exec("\n".join("".join(c["source"]) for c in copy.cells if c["cell_type"] == "code"), {})
    printed = (course / "printable" / "week_3_s001.html").read_text(encoding="utf-8")
    assert "data:image/png" in printed and "<math" in printed and "anchorage" not in printed

    copy.write(1, "V_kN = 1.03 * strength(beam, 'softened-strut').V_kN").solve(2).submit()
    for total in ("2", "9"):  # 3 % out, and carried; then right by a wider tolerance, and carried
        assert main(["grade", str(course)]) == 0
        assert by_id(course / "grades" / "gradebook.csv")["s001"]["total"] == total
        edit(course / "instructor-only/set/week_3.py", "tolerance=0.0", "tolerance=0.05 + 0.0")


def test_a_copy_of_a_shipped_set_works_under_another_name(tmp_path, capsys, monkeypatch):
    """Even under the name of our fourth set, which users had before we did."""
    monkeypatch.chdir(tmp_path)
    assert main(["new-set", "girder", "--from", "strut"]) == 0
    assert main(["try-set", "girder", "--students", "2"]) == 0
    assert "out of 50" in (out := capsys.readouterr().out) and "2 of 2 students" in out
    assert assign(tmp_path, ["s001"], "girder") == 0
    assert "a_left=" in json.dumps(Copy(tmp_path / "course", "s001", "girder").json)
    assert main(["new-set", str(tmp_path / "girder")]) == 2  # nothing is overwritten


@pytest.mark.parametrize(
    ("file", "old", "new", "words"),
    [
        ("ipynb", "P_kN = 2 * V_kN", "P_kN = 3 * V_kN", "loses the marks of P_kN"),
        ("py", "lambda V_kN: 2 * V_kN", "lambda V: 2 * V", "`follows` must give `P_kN`"),
        ("py", '{"fcu": g.fcu / 0.8}', '{"fc": g.fcu}', "no answer changed"),
        ("py", "2, 2 * result.V_kN", "2, float('nan')", "the problem is impossible"),
    ],
)
def test_a_trial_names_each_student_for_whom_the_set_fails(own, capsys, file, old, new, words):
    edit(own / f"week_3.{file}", old, new)
    assert main(["try-set", str(own), "--students", "1"]) == 1
    assert words in (out := capsys.readouterr().out) and "fcu = " in out


@pytest.mark.parametrize(
    ("file", "old", "new", "words"),
    [
        ("py", "def scheme(", "def scheme((", "SyntaxError"),
        ("py", "def scheme(", "def plan(", "define the function `scheme`"),
        ("py", "rho=g.rho", "rho=g.ratio", "raised AttributeError"),
        ("py", "(600, 1200, 50)", "(1200, 600, 50)", "no multiple of 50"),
        ("py", "return None if strength", "return None if 1 or strength", "widen the ranges"),
        ("py", '"P_kN": numeric', '"load": numeric', "put `load = ...`"),
        ("py", "2, 2 * result.V_kN", "2, None", "correct `P_kN`"),
        ("ipynb", "### BEGIN SOLUTION", "", "task 1 needs"),
        ("ipynb", "### END SOLUTION", "", "close the solution"),
        ("ipynb", "**2 marks.**", "Two marks.", "task 3 needs"),
        ("ipynb", "draw(beam)", "draw(bean)", "NameError"),
        ("ipynb", '"cells"', "", "cannot be read as a notebook"),
    ],
)
def test_a_broken_set_is_refused_before_anything_is_written(own, capsys, file, old, new, words):
    edit(own / f"week_3.{file}", old, new)
    assert assign(own.parent, ["s001"], str(own)) == 2
    assert words in capsys.readouterr().err
    assert not (own.parent / "course").exists()


def test_a_folder_with_a_shipped_sets_name_is_not_silently_passed_over(
    tmp_path, monkeypatch, capsys
):
    monkeypatch.chdir(tmp_path)
    assert main(["new-set", "strut"]) == 0
    assert assign(tmp_path, ["s001"], "strut") == 2
    assert "./strut" in capsys.readouterr().err
    assert assign(tmp_path, ["s001"], "./strut") == 0


def test_the_students_numbers_replace_the_examples_however_they_are_laid_out(own, tmp_path):
    edit(own / "week_3.ipynb", "rho=0.018,  # main steel ratio", "rho=0.018)")
    edit(own / "week_3.ipynb", '")"', '""')
    assert assign(tmp_path, ["s001"], str(own)) == 0
    assert 'student="s001"' in "".join(
        Copy(tmp_path / "course", "s001", "week_3").cell("given")["source"]
    )
