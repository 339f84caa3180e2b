"""Values format themselves, in the units that their labels name."""

import math

import pytest
import sympy as sp

from deepshear_core import InputError
from deepshear_core.models.symbols import V, theta
from deepshear_core.views.showing import show, tabulate


@pytest.mark.parametrize(
    ("label", "value", "shown"),
    [
        ("Load (kN)", 208_340.0, "208.3 kN"),
        ("Moment (kN·m)", 45e6, "45.0 kN·m"),
        ("Slope (°)", math.pi / 6, "30.0°"),
        ("Steel (%)", 0.015, "1.50 %"),
        ("Stress (MPa)", -2.345678, "−2.35 MPa"),
        ("Beams", 840, "840"),
        (V, 1e5, "$V$ = 100.0 kN"),
        ("Limit", sp.oo, r"$\displaystyle \infty$"),
    ],
)
def test_a_value_is_shown_after_its_label(label, value, shown):
    words, number = show({label: value}).data.split(": &ensp;")
    assert words and number == shown


def test_a_column_shares_its_decimals_and_a_single_value_is_repeated():
    lines = tabulate({theta: [0.1, 1.0], "Beam": "B1"}).data.splitlines()
    assert lines[0] == r"| $\theta$ (°) | Beam |"
    assert lines[2:] == ["| 5.7 | B1 |", "| 57.3 | B1 |"]


def test_columns_of_unequal_length_are_refused_by_name():
    with pytest.raises(InputError, match="Short.*give 3"):
        tabulate({"Long": [1, 2, 3], "Short": [1, 2]})
