"""A slip in one statement costs the answers that depend on it, and no others."""

import pytest
from assignments.classroom import Copy, assign, by_id

from deepshear_core.assignments.typing_slips import readable
from deepshear_core.cli import main


@pytest.mark.parametrize(
    "slip",
    [
        "x = 502.8 kN",
        "x = (1 +\n     2",
        "x = 'open",
        "    x = 1",
        "x = 3（2）",
        "return 3",
        "for i in range(3)\n    x = i",
        "if a:\n    x = 1\nelse\n    x = 2",
        "I think the strut's angle is steep.",
    ],
)
def test_only_the_unreadable_statement_is_left_out(slip):
    above, below = "a = [\n    1,\n]\nb = 2\n", "def f():\n\n    return '''\n3\n'''\nc = int(f())\n"
    lines = f"{above}{slip}\n{below}".splitlines(keepends=True)
    kept = readable(lines)
    assert len(kept) == len(lines) and "raise SyntaxError" in "".join(kept)
    exec("".join(line for line in kept if not line.startswith("raise")), variables := {})
    assert [variables[name] for name in "abc"] == [[1], 2, 3]


def test_the_other_answers_of_a_cell_keep_their_marks(tmp_path):
    assign(tmp_path, ["s001"])
    course = tmp_path / "course"
    copy = Copy(course, "s001")
    # The values are those worked by hand in test_sets.py.
    copy.write(1, "V_left_kN = 1375.6 kN\nk_factor = 0.3615\ntheta_left_deg = atan(1.47)")
    copy.write(1, "A_str_mm2 = 237090")
    copy.write(2, "sigma_left_MPa = 7.021\nf_tie_MPa = 152.2\nprnit(1)\nf_tie_MPa = 0")
    lesson = "from deepshear_core import exercises as e\ncheck = e.check\n"
    copy.add("task-4", lesson + "getattr(e, 'guide_answers', int)()")
    copy.add("answer-4", 'P_left_kN = 4106\nP_right_kN = Pr\ncheck("2.1", 1)').submit()
    assert main(["grade", str(course)]) == 0
    row = by_id(course / "grades" / "gradebook.csv")["s001"]
    assert [row[f"task_{task}"] for task in "124"] == ["4", "6", "3"]
    tasks = (course / "feedback" / "strut_s001.html").read_text(encoding="utf-8").split("<h2>")
    assert "SyntaxError" in tasks[1] and "prnit" in tasks[2] and "Error" not in tasks[3]
