"""`deepshear assign`: what students get, what they do not, and rosters as they come."""

import json
import shutil
import subprocess
import sys

import pytest
from assignments.classroom import SECRET, assign, by_id, contents

from deepshear_core.cli import main


@pytest.mark.parametrize("name", ["strut", "openings", "strengthening"])
def test_a_copy_holds_no_solution_hidden_test_or_secret(tmp_path, name):
    assert assign(tmp_path, ["s001"], name) == 0
    course = tmp_path / "course"
    (path,) = (course / "handout").iterdir()
    text = path.read_text(encoding="utf-8")
    for private in (SECRET, "SOLUTION", "HIDDEN", "mark(", "marks.**", "example"):
        assert private not in text
    cells = {cell["id"]: cell for cell in json.loads(text)["cells"]}
    assert not any(cell.get("outputs") for cell in cells.values())
    variables = {}
    for id, cell in cells.items():
        if cell["cell_type"] == "code":
            exec("".join(cell["source"]), variables)  # so Run All finishes on a blank copy
        if id.startswith("answer"):
            for line in filter(None, "".join(cell["source"]).splitlines()):
                assert any(ok in line for ok in (" = ...", "# Your w", "symbols(", "*Write your"))
    key = by_id(course / "instructor-only" / "answer_key.csv")["s001"]
    assert (variables["given"].student, variables["given"].h) == ("s001", int(key["h"]))
    assert not [
        value for value in key.values() if "." in value and len(value) > 5 and value in text
    ]
    holders = [p.parent.name for p, data in contents(course).items() if SECRET.encode() in data]
    assert holders == ["instructor-only"]


def test_the_key_has_each_students_answers(tmp_path):
    assign(tmp_path, ["s002", "s001"])
    key = by_id(tmp_path / "course" / "instructor-only" / "answer_key.csv")
    assert (key["s001"]["V_left_kN"], key["s001"]["mesh_mm"]) == ("1375.6", "(300, 125)")
    assert key["s002"]["V_left_kN"] != "1375.6"


def test_git_sees_only_the_handouts(tmp_path):
    assign(tmp_path, ["s001"])
    git = ["git", "-C", str(tmp_path / "course")]
    subprocess.run([*git, "init", "-q"], check=True)
    seen = subprocess.check_output([*git, "ls-files", "--others", "--exclude-standard"], text=True)
    assert seen.split() == ["README.txt", "handout/strut_s001.ipynb"]


def test_a_new_secret_is_made_once_and_reproduces_the_copies(tmp_path):
    first, second, third = (tmp_path / name for name in "abc")
    for folder in (first, second, third):
        folder.mkdir()
    assign(first, ["s001"], secret=None)
    assign(first, ["s001", "s002"], secret=None)
    secret = (first / "course/instructor-only/secret.txt").read_text(encoding="utf-8")
    assign(second, ["s002"], secret=secret)
    assign(third, ["s002"], secret=None)
    a, b, c = ((f / "course/handout/strut_s002.ipynb").read_bytes() for f in (first, second, third))
    assert a == b != c


def test_assigning_again_adds_newcomers_and_loses_nothing(tmp_path, capsys):
    assign(tmp_path, ["s001", "s002"])
    course = tmp_path / "course"
    (course / "submitted" / "work.ipynb").write_text("handed in")
    (course / "handout" / "strut_s001.ipynb").write_text("worked in place")
    (course / "grades" / "marks.csv").write_text("marks")
    before = contents(course)
    assert assign(tmp_path, ["s003", "s001"]) == 0
    changed = {path.name for path, data in contents(course).items() if before.get(path) != data}
    new = {"strut_s003.ipynb", "strut_s003.html", "SOLUTION_strut_s003.ipynb"}
    assert changed == new | {"course.json", "course.spare.json", "answer_key.csv"}
    assert list(by_id(course / "instructor-only" / "answer_key.csv")) == ["s001", "s002", "s003"]
    assert "kept: s002" in capsys.readouterr().err


def test_awkward_ids_stay_as_typed_and_inside_the_folder(tmp_path):
    ids = ["007", "7", "../../up", "2021/CE/9", "2021-CE-9", "CON", "学生1", 'a"b\\c', "x" * 300]
    assert assign(tmp_path, ids) == 0
    assert {path.name for path in tmp_path.iterdir()} == {"course", "roster.csv", "secret.txt"}
    found = []
    for path in (tmp_path / "course" / "handout").iterdir():
        variables = {}
        exec("".join(json.loads(path.read_bytes())["cells"][1]["source"]), variables)
        found.append(variables["given"].student)
    assert sorted(found) == sorted(ids)


@pytest.mark.parametrize(
    ("header", "rows", "words"),
    [
        ("id", ["s001", "s002", "s001"], "row 4, id = 's001': row 2 has the same id"),
        ("id", ["ab1", "AB1"], "letter case"),
        ("id,name", ["s001,a", ",b"], "row 3"),
        ("id", ["s001", "---"], "letters or digits"),
        ("id", ["2.02E+11"], "rounded"),
        ("id,name", ["s001,a", "s002,b,c", "s003,d"], "quotation marks"),
        ("student", ["s001"], "column headed id"),
        ("id,ID", ["1,2"], "exactly one"),
        ("id", [], "no students"),
    ],
)
def test_a_bad_roster_is_refused_before_anything_is_written(tmp_path, capsys, header, rows, words):
    assert assign(tmp_path, rows, header=header) == 2
    assert words in capsys.readouterr().err
    assert not (tmp_path / "course").exists()


@pytest.mark.parametrize(
    ("again", "words"),
    [
        ({"ids": ["7"]}, "a copy was made for '007'"),
        ({"ids": ["007", "AB1"]}, "a copy was made for 'ab1'"),
        ({"ids": ["007"], "name": "openings"}, "a folder of its own"),
        ({"ids": ["007"], "secret": "quite another secret"}, "another secret"),
        ({"ids": ["007"], "secret": "short"}, "guessed"),
    ],
)
def test_a_second_run_that_would_confuse_the_first_is_refused(tmp_path, capsys, again, words):
    assign(tmp_path, ["007", "ab1"])
    before = contents(tmp_path / "course")
    assert assign(tmp_path, **again) == 2
    assert words in capsys.readouterr().err
    assert contents(tmp_path / "course") == before


def test_a_key_is_never_written_among_handouts(tmp_path, capsys):
    assign(tmp_path, ["s001"])
    assert assign(tmp_path / "course" / "handout", ["s001"], "openings") == 2
    assert "the key must not go" in capsys.readouterr().err


def test_a_roster_from_a_spreadsheet_is_read(tmp_path):
    roster = tmp_path / "class.csv"
    roster.write_text("Class list\r\nName;Group; ID \r\n学生;2; 007\r\n;;\r\n", encoding="utf-16")
    assert main(["assign", "strut", "--roster", str(roster), "--out", str(tmp_path / "c")]) == 0
    stored = json.loads((tmp_path / "c/instructor-only/course.json").read_bytes())
    assert {id: entry["name"] for id, entry in stored["students"].items()} == {"007": "学生"}


def test_students_need_no_nbgrader_and_instructors_are_told_how_to_get_it(tmp_path):
    script = """if True:
        import sys
        sys.modules["nbgrader"] = None
        from deepshear_core.assignments import Given, look_over
        from deepshear_core.cli import main
        print(main(["grade", "."]), main(["assign", "strut", "--roster", "r.csv", "--out", "."]))
    """
    done = subprocess.run(
        [sys.executable, "-c", script], cwd=tmp_path, capture_output=True, text=True
    )
    assert done.stdout.split() == ["2", "2"]
    assert done.stderr.count('pip install ".[grading]"') == 2


def test_a_lost_secret_is_not_quietly_replaced(tmp_path, capsys):
    assign(tmp_path, ["s001"])
    shutil.move(tmp_path / "course/instructor-only/secret.txt", tmp_path / "backup.txt")
    assert assign(tmp_path, ["s001", "s002"], secret=None) == 2
    assert "restore it" in capsys.readouterr().err
