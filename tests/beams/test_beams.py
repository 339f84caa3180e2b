"""Impossible beams are refused by name; possible ones are kept as given."""

import pickle

import numpy as np
import pytest

from deepshear_core import BarGroup, InputError, SolidBeam, strength
from deepshear_core.data.papers import specimen


@pytest.mark.parametrize(
    ("name", "change", "field", "cure"),
    [
        ("example-plain", {"d": 650}, "d", "less than h"),
        ("example-plain", {"rho": 1.5}, "rho", "not a percentage"),
        ("example-plain", {"rho_v": 0.25}, "rho_v", "not a percentage"),
        ("example-plain", {"fc": float("nan")}, "fc", "finite"),
        ("example-plain", {"a": float("inf")}, "a", "finite"),
        ("example-plain", {"fc": 4000}, "fc", "psi"),
        ("example-plain", {"fc": None}, "fc", "or the cube strength"),
        ("example-plain", {"b": -200}, "b", "above zero"),
        ("example-plain", {"b": 0}, "b", "above zero"),
        ("example-plain", {"b": 0.2}, "b", "metres"),
        ("example-plain", {"b": "wide"}, "b", "as a number"),
        ("example-plain", {"b": None}, "b", "number"),
        ("example-plain", {"rho_v": 0.004, "fyv": 0}, "fyv", "set rho_v to 0"),
        ("example-plain", {"rho_c": 0.01}, "d_c", "depth to the compression steel"),
        ("example-plain", {"width": 200}, "width", "no such field"),
        ("example-plain", {"b": [100, 200], "a": [1e3, 2e3, 3e3]}, "a", "3 values"),
        ("HSUO0", {"opening_x": 80}, "opening_x", "outside the shear span"),
        ("HSUO0", {"opening_x": -5}, "opening_x", "zero or more"),
        ("HSUO0", {"opening_y": 270}, "opening_y", "top face"),
        ("HSUO0", {"opening_y": 20}, "opening_y", "main bars"),
        ("HSUO0", {"web_bar_depth": 0}, "web_bar_depth", "between 0 and h"),
        ("HSUO0", {"concrete": "heavy"}, "concrete", "normal or lightweight"),
        ("HSUO0", {"bars": [(100, 50)]}, "bars", "BarGroup"),
        ("HSUO0", {"bars": [BarGroup.horizontal(100, 350)]}, "bars[0].depth", "within h"),
        ("B2", {"frp_modulus": 240}, "frp_modulus", "GPa"),
        ("B2", {"frp_height": 450}, "frp_height", "within h"),
        ("B2", {"frp_angle": 0.785}, "frp_angle", "radians"),
        ("B2", {"frp_width": 0}, "frp_width", "frp_scheme to none"),
        ("B2", {"s": 0}, "s", "stirrup spacing"),
    ],
)
def test_an_impossible_beam_names_the_field_and_the_cure(name, change, field, cure):
    with pytest.raises(InputError) as caught:
        specimen(name).replace(**change)
    assert caught.value.field == field
    assert str(caught.value).startswith(field)
    assert cure in str(caught.value)


def test_an_array_error_marks_every_bad_beam_and_survives_pickling():
    with pytest.raises(InputError) as caught:
        specimen("example-plain").replace(d=[540, 700, 540, 650])
    error = pickle.loads(pickle.dumps(caught.value))
    assert error.rows.tolist() == [False, True, False, True]
    assert str(error).startswith("d = 700:") and "index 1; 2 of 4" in str(error)
    assert error.describe(3).startswith("d = 650:")


def test_a_missing_field_is_named():
    with pytest.raises(InputError, match="rho: give the tension steel ratio"):
        SolidBeam(b=200, h=600, d=540, a=540, fc=30, load_plate=150)


def test_pick_takes_one_beam_from_an_array():
    beams = specimen("HSUO0").replace(opening_y=np.array([150, 130]), web_bar_depth=[85, 105])
    assert beams.shape == (2,)
    assert beams.pick(1) == specimen("HSMO0")


def test_changing_the_callers_array_does_not_change_the_beam():
    widths = np.array([100.0, 200.0])
    beams = specimen("HSUO0").replace(b=widths)
    widths[0] = -1
    assert beams.b.tolist() == [100, 200]


@pytest.mark.parametrize(
    ("model", "options", "message"),
    [
        ("kong-sharpe", {}, "model = 'kong-sharpe': use one of .*kong-sharp"),
        ("gb50608", {}, "has an opening, which this model would ignore"),
        ("kong-sharp", {"plate": "ab"}, "no such option"),
    ],
)
def test_a_model_refuses_what_it_cannot_take(model, options, message):
    with pytest.raises(InputError, match=message):
        strength(specimen("HSUO0"), model, **options)


def test_a_switch_must_be_true_or_false():
    with pytest.raises(InputError, match="factored = 'no': give True or False"):
        strength(specimen("B2"), "gb50608", factored="no")
