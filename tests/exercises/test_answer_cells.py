"""A slip in an answer's cell gets words that lead to a right answer, and raises nothing."""

import math
from types import SimpleNamespace

import numpy as np
import pytest
import sympy as sp

from deepshear_core import InputError
from deepshear_core.data.papers import specimen
from deepshear_core.exercises import Choice, Design, Formula, Numeric, answer_cells, check
from deepshear_core.models.frp import wf
from deepshear_core.models.strut import Vv
from deepshear_core.models.symbols import fy, theta

pytestmark = pytest.mark.filterwarnings("error")

HELP = {"hints": ["Draw it."], "solution": "So."}
NUMBER = Numeric(answer=2880, unit="kN", **HELP)
FORMULA = Formula(answer=wf * Vv**2 / sp.tan(theta), **HELP)
OPTION = Choice(answer="b", replies={"a": "No.", "c": "Nor that."}, **HELP)


@pytest.fixture
def names():
    lesson = {"sp": sp, "np": np, "Vv": Vv, "wf": wf, "theta": theta, "fy": fy, "c": 3}
    return lesson | {"check": check, "beam": specimen("HSUO0"), "answer": 2880}


def reply(exercise, typed, names):
    source = f"{typed}  # it's in kN (1000 N\ncheck(mine, answer)"
    names["mine"] = exercise
    return answer_cells.run(exercise, source, names)


@pytest.mark.parametrize(
    ("exercise", "slip", "words", "mended"),
    [
        (OPTION, "b", 'Write `answer = "b"`', '"b"'),
        (OPTION, "(B)", 'Write `answer = "B"`', '"B"'),
        (OPTION, "c", 'Write `answer = "c"`', '"b"'),  # which the lesson has set to a number
        (OPTION, '"b', "quotation mark has no partner", '"b"'),
        (OPTION, "“b”", 'Type `"` in its place', '"b"'),
        (OPTION, "option b", 'one of `"a"`, `"b"` or `"c"`', '"b"'),
        (NUMBER, "2880 kN", "Leave out the unit", "2880"),
        (NUMBER, "2880.0KN", "Leave out the unit", "2880"),
        (NUMBER, "2880 mm²", "Leave out the unit", "2880"),
        (NUMBER, "28.8 %", "Leave out the unit", "2880"),
        (NUMBER, "45°", "Leave out the unit", "2880"),
        (NUMBER, "2880 kilonewtons", "Leave out any words or units", "2880"),
        (NUMBER, "2,880", "write `2880`. If the comma marks decimals, write `2.880`", "2880"),
        (NUMBER, "2,080", "write `2080`. If the comma marks decimals, write `2.080`", "2880"),
        (NUMBER, "2,000", "write `2000`", "2880"),
        (NUMBER, "2,880.4", "write `2880.4`", "2880.4"),
        (NUMBER, "0,015", "value. If the comma marks decimals, write `0.015`", "2880"),
        (NUMBER, "2 880", "as `2880`", "2880"),
        (NUMBER, "...2880", "Delete the three dots", "2880"),
        (NUMBER, "", "nothing after", "2880"),
        (NUMBER, "20 * 12^2", "a power is `**`", "20 * 12**2"),
        (NUMBER, "20 * 12.0^2", "a power is `**`", "20 * 12.0**2"),
        (NUMBER, "20 * 12²", "Type `**2`", "20 * 12**2"),
        (NUMBER, "20 × 144", "Type `*`", "20 * 144"),
        (NUMBER, "20 * （144）", "Type `(`", "20 * (144)"),
        (NUMBER, "20(144)", "`*` for every", "20 * (144)"),
        (NUMBER, "20 * (100 + 44", "`(` is never closed", "20 * (100 + 44)"),
        (NUMBER, "20 * 144)", "`)` was never opened", "20 * 144"),
        (NUMBER, "2 * [1400 + 40]", "round brackets", "2 * (1400 + 40)"),
        (NUMBER, "sqrt(2880**2)", "Write `sp.sqrt(...)`", "sp.sqrt(2880**2)"),
        (NUMBER, "√4 * 1440", "Write `sp.sqrt(...)`", "sp.sqrt(4) * 1440"),
        (NUMBER, "ln(2)", "Write `sp.log(...)`", "2880"),
        (NUMBER, "sp.sqrt", "That is a function", "2880"),
        (NUMBER, "math.pi", "Put `import math` on a line above", "2880"),
        (NUMBER, "1 / 0", "divides by zero", "2880"),
        (NUMBER, "Beam.b", "Did you mean `beam`?", "28.8 * beam.b"),
        (NUMBER, "beam.As_", "Did you mean `As`?", "2880"),
        (NUMBER, "beam.replace(b=0.1)", "was it in metres?", "2880"),
        (NUMBER, "2880 +", "cannot read `answer = 2880 +`", "2880"),
        (FORMULA, "wf * Vv^2 / sp.tan(theta)", "a power", "wf * Vv**2 / sp.tan(theta)"),
        (FORMULA, "wf Vv**2", "side by side", "wf * Vv**2 / sp.tan(theta)"),
        (FORMULA, "wf(Vv**2)", "`*` for every", "wf * (Vv**2) / sp.tan(theta)"),
        (FORMULA, "w_f * V_v", "`Vv` for $V_v$, `wf` for $w_f$", "wf * Vv**2 * sp.cot(theta)"),
        (FORMULA, "sp.tan(θ)", r"`theta` for $\theta$", "wf * Vv**2 / sp.tan(theta)"),
        (FORMULA, "np.tan(theta)", "Write `sp.tan(...)`", "wf * Vv**2 / sp.tan(theta)"),
    ],
    ids=lambda value: value[:20] if isinstance(value, str) else "",
)
def test_a_slip_gets_words_and_following_them_works(names, exercise, slip, words, mended):
    told = reply(exercise, f"answer = {slip}", names)
    assert told.status == "unreadable" and words in told.message
    assert reply(exercise, f"answer = {mended}", names).correct


@pytest.mark.parametrize("typed", ["Answer = 5", "5", "answer == 5", "answer = ?", "  answer = 5"])
def test_the_answer_to_an_earlier_exercise_is_not_taken_for_this_one(names, typed):
    assert not reply(NUMBER, typed, names).correct


def test_a_function_is_offered_from_what_the_notebook_can_reach(names):
    del names["sp"]
    assert "Put `import math` on a line above" in reply(NUMBER, "answer = sqrt(4)", names).message
    assert reply(NUMBER, "import math\nanswer = 1440 * math.sqrt(4)", names).correct
    assert names["math"] is math


def test_working_does_not_overwrite_the_lessons_names_but_its_own_are_kept(names):
    told = reply(NUMBER, "fy = 500\nforce = 1440e3\nanswer = force / fy", names)
    assert told.correct and "earlier value of `fy`" in told.message
    assert names["fy"] is fy and names["answer"] == 2880
    assert reply(NUMBER, "force = 2880\nanswer = force", names).message == ""
    assert names["force"] == 2880


def test_a_fault_in_the_exercise_still_raises(names):
    def brief(width):
        return {1: None, 2: "No."}[width]

    with pytest.raises(KeyError):
        reply(Design(answer=1, failing=2, brief=brief, **HELP), "answer = 3", names)
    with pytest.raises(InputError, match="this lesson has 0.1"):
        answer_cells.run("0.9", 'answer = 1\ncheck("0.9", answer)', names)


@pytest.mark.parametrize(
    ("source", "guarded"),
    [
        ('answer = 5 kN\ncheck("2.1", answer)', True),
        ("answer = 5 kN\ncheck(mine, answer)", True),
        ("answer = 5 kN", False),
        ('assert check("2.1", 5)', False),
        ('# check("2.1", answer)\n1 / 0', False),
        ("check(beam, 1 / 0)", False),
        ("mine = Numeric(1 / 0)\ncheck(mine, 5)", False),
    ],
)
def test_only_an_answers_cell_is_taken_over(monkeypatch, names, source, guarded):
    shell = SimpleNamespace(user_ns=names | {"mine": NUMBER})
    monkeypatch.setattr(answer_cells, "get_ipython", lambda: shell)
    lines = source.splitlines(keepends=True)
    assert (answer_cells._hand_over(lines) != lines) == guarded
    shell.user_ns["check"] = print  # someone's own function of that name
    assert answer_cells._hand_over(lines) == lines
