"""Formulas print in the order written, and worked steps show their numbers."""

import copy

import pytest
from sympy import sin, sqrt

from deepshear_core import InputError, strength
from deepshear_core.data.papers import specimen
from deepshear_core.equation import Equation, Symbol
from deepshear_core.statistics import summarise
from deepshear_core.units import number

x, y, z = (Symbol(name, name, "", "a number") for name in "xyz")


@pytest.mark.parametrize(
    ("formula", "latex"),
    [
        (lambda: z * y + x, r"z\,y + x"),
        (lambda: z - (y - x), r"z - \left(y - x\right)"),
        (lambda: z - y * x / 3, r"z - \frac{y\,x}{3}"),
        (lambda: z - (y + x) / 2, r"z - \frac{y + x}{2}"),
        (lambda: z - (-y + x), r"z - \left(-y + x\right)"),
        (lambda: 1 / (z * y), r"\frac{1}{z\,y}"),
        (lambda: z * (y / x) * sin(y) ** 2, r"z\,\frac{y}{x}\,\sin^{2} y"),
        (lambda: 0.5 * sqrt(x) * 3, r"0.5\,\sqrt{x} \times 3"),
        (lambda: (y * x) ** 2, r"{\left(y\,x\right)}^{2}"),
    ],
)
def test_terms_keep_their_order_and_brackets(formula, latex):
    assert Equation(x, formula, "made up").formula_latex == latex


def test_a_worked_step_reads_formula_numbers_result():
    (step,) = strength(specimen("HSUO0"), "kong-sharp").steps.only("V_c")
    assert step.pieces == [
        "V_c",
        r"C_1\,\left(1 - 0.35\,\frac{k_1x}{k_2h}\right)\,f_t\,b\,k_2h",
        r"1.4 \times \left(1 - 0.35 \times \frac{60}{150}\right) \times 5.035 \times 100"
        r" \times 150",
        r"90.93\,\mathrm{kN}",
    ]


@pytest.mark.parametrize(
    ("value", "text"),
    [(208.34, "208.3"), (240000.0, "240000"), (0.0016350, "0.001635"), (-0.0, "0"), (-2.5, "-2.5")],
)
def test_numbers_have_four_figures(value, text):
    assert number(value) == text


def test_symbols_of_one_name_but_two_meanings_stay_apart():
    gap, pitch = Symbol("sf", "s_f", "mm", "gap"), Symbol("sf", "s_f", "mm", "pitch")
    assert gap - pitch != 0
    assert copy.deepcopy(gap) == gap


def test_calling_an_equation_without_an_input_names_it():
    with pytest.raises(InputError, match="y: give"):
        Equation(x, lambda: y * z, "made up")(z=1)


def test_summary_by_hand():
    # mean 1; squares about it 0.04 + 0 + 0.04, over n − 1 = 2, give a deviation of 0.2
    summary = summarise([0.8, 1.0, 1.2])
    assert (summary.mean, summary.cov, summary.unsafe) == pytest.approx((1, 0.2, 1 / 3))
    assert summarise([1.1]).cov is None
    with pytest.raises(InputError, match="ratios = nan"):
        summarise([1, float("nan")])
