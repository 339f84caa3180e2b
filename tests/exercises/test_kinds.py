"""The four kinds of exercise, on examples small enough to check in one's head."""

import math

import numpy as np
import pandas as pd
import pytest
import sympy as sp

from deepshear_core import InputError, SolidBeam, strength
from deepshear_core.data.papers import specimen
from deepshear_core.exercises import Choice, Design, Formula, Numeric, check, slips
from deepshear_core.models import strut
from deepshear_core.models.symbols import theta

HELP = {"hints": ["Draw it.", "Resolve it."], "solution": "It is $SECRET$."}
SHEAR = Numeric(answer=250, unit="kN", slips={slips.TOTAL_LOAD: 500}, **HELP)
THRUST = Formula(
    answer=strut.Vv / sp.tan(theta), slips={"Upside down.": strut.Vv * sp.tan(theta)}, **HELP
)
OPTION = Choice(answer="b", replies={"a": "Too flat.", "c": "Too steep."}, **HELP)
BEAM = SolidBeam(b=200, h=600, d=540, a=600, fc=30, rho=0.015, load_plate=150)
V, t, x = sp.symbols("Vv theta x")  # a student's own, with no assumptions


def wide_enough(design):
    beam = BEAM.replace(b=design["b"])
    return None if beam.b >= 300 and design["bars"] == "deformed" else "Too weak."


WIDTH = Design(
    answer={"b": 300, "bars": "deformed"},
    failing={"b": 200, "bars": "deformed"},
    slips={"Half of it.": {"b": 150, "bars": "deformed"}},
    brief=wide_enough,
    **HELP,
)


@pytest.mark.parametrize(
    "answer",
    [250, 252.5, 247.5, np.float32(250), sp.Integer(250), 177 * sp.sqrt(2), [250], np.array(250.0)]
    + [pd.Series([250]), sp.linsolve([x - 250], x), {x: 250}, sp.Eq(250, x)],
)
def test_a_number_within_tolerance_passes_in_any_form(answer):
    assert check(SHEAR, answer).correct


@pytest.mark.parametrize(
    ("answer", "status", "words"),
    [
        (253, "wrong", "close"),
        (-250, "wrong", "sign"),
        (100, "wrong", "Draw it."),
        (251_000, "slip", "N and kN"),
        (499, "slip", "total load"),
        (..., "blank", "a number in kN"),
        (None, "blank", "three dots"),
        ("250", "unreadable", "quotation marks"),
        (math.nan, "unreadable", "finite"),
        (10**400, "unreadable", "finite"),
        ((-4) ** 0.5, "unreadable", "negative number"),
        ((250, 5), "unreadable", "comma"),
        (np.full(3, 250.0), "unreadable", "3 values"),
        ([], "unreadable", "0 values"),
        (True, "unreadable", "truth value"),
        (250 * theta, "unreadable", r"\theta"),
        (strength(specimen("B1"), "gb50608"), "unreadable", "whole result"),
    ],
    ids=lambda value: type(value).__name__,
)
def test_each_other_answer_gets_its_reply(answer, status, words):
    reply = check(SHEAR, answer)
    assert (reply.status, bool(reply)) == (status, False)
    assert words in reply.message


@pytest.mark.parametrize(
    ("degrees", "radians"), [("degrees", "radians"), ("°", "rad"), ("deg", "rad")]
)
def test_an_angle_in_the_other_unit_is_diagnosed(degrees, radians):
    in_degrees = Numeric(answer=45, unit=degrees, tolerance=0, margin=1, **HELP)
    assert check(in_degrees, 45.9)
    assert check(in_degrees, 0.785).message == slips.DEGREES_FOR_RADIANS
    assert check(in_degrees, 1.5).status == "wrong"
    in_radians = Numeric(answer=math.pi / 4, unit=radians, **HELP)
    assert check(in_radians, 45).message == slips.DEGREES_FOR_RADIANS


def test_a_slip_in_the_working_does_not_hide_the_same_slip_in_the_unit():
    angle = Numeric(answer=30, unit="degrees", slips={slips.DEGREES_FOR_RADIANS: 81}, **HELP)
    assert check(angle, 81).status == check(angle, 0.5236).status == "slip"


def test_the_solution_is_only_ever_folded():
    for answer in (..., 100, 500, 250, "x"):
        reply = check(SHEAR, answer)
        shown, folded = reply._repr_markdown_().split("<details>", 1)
        assert "SECRET" in folded
        assert "SECRET" not in shown + repr(reply)
        assert "250" not in shown


def test_a_solution_may_mix_prose_equations_and_steps():
    steps = strut.at_stress(BEAM, 15).steps.only("Cd")
    solution = ["First\n    this.", strut.AREA, steps, sp.sqrt(x)]
    page = check(Numeric(answer=1, hints="Look.", solution=solution), ...)._repr_markdown_()
    for expected in ("First\nthis.", "A_{str} =", r"\times", r"\sqrt{x}", "<b>Hint</b>"):
        assert expected in page


@pytest.mark.parametrize(
    "answer",
    [
        V * sp.cot(t),
        V * sp.cos(t) / sp.sqrt(1 - sp.cos(t) ** 2),
        strut.Vv * (1 + sp.cos(2 * theta)) / sp.sin(2 * t),
        (V + x) * sp.cot(t) - x / sp.tan(t),
        sp.Eq(x, V / sp.tan(t)),
        sp.Eq(V / sp.tan(t), x),
        sp.Symbol("V_v") / sp.tan(sp.Symbol("θ")),
        sp.Eq(sp.Symbol("V_{v}") / sp.tan(sp.Symbol(r"\theta")), x),
        sp.linsolve([x * sp.tan(t) - V], x),
        sp.solve(x * sp.tan(t) - V, x),
        sp.solve(x * sp.tan(t) - V, x, dict=True),
        sp.Derivative(V * sp.log(sp.sin(t)), t),
        0.3333 * 3 * V / sp.tan(t),
    ],
    ids=str,
)
def test_any_equivalent_expression_passes(answer):
    assert check(THRUST, answer).correct


@pytest.mark.parametrize(
    ("answer", "status", "words"),
    [
        (V * sp.sin(t) / sp.cos(t), "slip", "Upside down."),
        (V * sp.cos(t), "wrong", "Draw it."),
        (V * sp.cot(t) + sp.Rational(1, 10**6), "wrong", "Draw it."),
        (1.01 * V * sp.cot(t), "wrong", "Draw it."),
        (sp.sqrt(-V), "wrong", "Draw it."),
        (-V * sp.cot(t), "wrong", "sign"),
        (strut.HORIZONTAL_SHEAR, "wrong", "without $C_d$"),
        (x / sp.tan(t), "wrong", "named `Vv`, `theta`"),
        (sp.Symbol("V_h") / sp.tan(t), "wrong", "named `Vv`, `theta`"),
        (sp.linsolve([x - V, t - 1], x, t), "unreadable", "2 values"),
        (3.5, "wrong", "a formula"),
        ("Vv/tan(theta)", "unreadable", "quotation marks"),
        (V / sp.Integer(0), "unreadable", "division by zero"),
        (sp.Function("f")(t), "unreadable", "unknown function"),
        (sp.Eq(x * sp.tan(t), V), "unreadable", "Solve it"),
        ([V, -V], "unreadable", "2 values"),
        (V > 1, "unreadable", "sympy expression"),
    ],
    ids=str,
)
def test_each_other_expression_gets_its_reply(answer, status, words):
    reply = check(THRUST, answer)
    assert reply.status == status
    assert words in reply.message


def test_a_formula_is_compared_on_both_sides_of_a_limit_and_within_its_range():
    capped = Formula(answer=sp.Min(3.35 / sp.sqrt(x), 0.52), **HELP)
    assert not check(capped, 3.35 / sp.sqrt(x))
    assert not check(capped, 0.52)
    high = Formula(answer=capped.answer, ranges={"x": (50, 100)}, **HELP)
    assert check(high, 3.35 / sp.sqrt(x))
    signed = Formula(answer=sp.Abs(x), ranges={"x": (-1, 1)}, **HELP)
    assert not check(signed, x)


@pytest.mark.parametrize(
    ("answer", "status", "words"),
    [
        ({"b": 300, "bars": "deformed"}, "correct", ""),
        ({"bars": " Deformed", "b": 470.5}, "correct", ""),
        ({"b": 299, "bars": "deformed"}, "wrong", "Too weak."),
        ({"b": 150.2, "bars": "deformed"}, "slip", "Half of it."),
        ({"b": 0.3, "bars": "deformed"}, "wrong", "metres"),
        ({"b": 300, "bars": ...}, "blank", "`b`, `bars`"),
        ({"width": 300, "bars": "plain"}, "unreadable", "misspelt"),
        ({"b": math.nan, "bars": "plain"}, "unreadable", "finite"),
        (300, "unreadable", "`b`, `bars`"),
    ],
)
def test_a_design_is_judged_by_its_brief(answer, status, words):
    reply = check(WIDTH, answer)
    assert reply.status == status
    assert words in reply.message


def test_a_design_may_be_a_tuple_or_a_beam():
    pair = Design(answer=(2, 1), failing=(1, 2), brief=lambda p: "No." * (p[0] / p[1] < 2), **HELP)
    assert check(pair, np.array([9, 3]))
    assert check(pair, (1, 0)).status == "wrong"
    assert check(pair, (1, 2, 3)).status == "unreadable"
    deep = Design(
        answer=BEAM, failing=BEAM.replace(a=2000), brief=lambda b: "No." * (b.a > 1200), **HELP
    )
    assert check(deep, BEAM.replace(a=700))
    assert check(deep, BEAM.replace(a=[700, 800])).status == "unreadable"
    assert check(deep, specimen("B1")).status == "unreadable"


def test_a_choice_is_read_in_any_spelling_and_each_wrong_one_has_its_reply():
    assert all(check(OPTION, answer) for answer in ("b", "B", "(b)", " b. ", sp.Symbol("b")))
    assert [check(OPTION, option).message for option in "ac"] == ["Too flat.", "Too steep."]
    assert '`"a"`, `"b"` or `"c"`' in check(OPTION, "d").message
    line = Choice(answer=3, replies={1: "Sound.", 2: "Also sound."}, **HELP)
    assert all(check(line, answer) for answer in (3, 3.0, "3", "Line 3"))


@pytest.mark.parametrize(
    ("field", "define"),
    [
        ("answer", lambda: Numeric(answer="250", **HELP)),
        ("answer", lambda: Numeric(answer=..., **HELP)),
        ("tolerance", lambda: Numeric(answer=1, tolerance=1, **HELP)),
        ("hints", lambda: Numeric(answer=1, hints=[], solution="")),
        ("slips", lambda: Numeric(answer=1, slips={2: "the wrong way round"}, **HELP)),
        ("answer", lambda: Design(answer=1, failing=2, brief=lambda _: "No.", **HELP)),
        ("failing", lambda: Design(answer=1, failing=2, brief=lambda _: None, **HELP)),
        ("brief", lambda: Design(answer=1, failing=2, brief=lambda v: v < 2, **HELP)),
        ("replies", lambda: Choice(answer="a", replies={"a": "No."}, **HELP)),
        ("exercise", lambda: check("99.1", 1)),
        ("exercise", lambda: check(250, "2.1")),
    ],
)
def test_a_faulty_definition_is_refused_by_name(field, define):
    with pytest.raises(InputError) as caught:
        define()
    assert caught.value.field == field
