"""The laws of bond, against hand calculations."""

import numpy as np
import pytest

from deepshear_core import InputError
from deepshear_core.models import bond

STRIP = dict(frp_modulus=240000, tf=0.334, p=0.5, fcu=42.3, frp_width=100, bonded_length=250)


def test_a_strip_by_hand():
    # ft = 0.395·42.3^0.55 = 3.098;  βw = 1;  τm = 4.647;  Gf = 0.308·1.760 = 0.5421;
    # uf = 1.0842/4.647 = 0.2333;  σ = √(1.0842·240000/0.334) = 882.6;
    # Le = 1.5708·√(80160·0.2333/4.647) = 99.65
    by_hand = dict(tau_m=4.647, u0=0.06041, Gf=0.5421, uf=0.2333, sigma_db=882.6, Le=99.65)
    joint = bond.joint(**STRIP)
    assert {name: joint[name] for name in by_hand} == pytest.approx(by_hand, rel=2e-4)
    assert joint["Pu"] == pytest.approx(882.6 * 33.4, rel=2e-4)
    third = bond.joint(**STRIP | {"bonded_length": 99.65 / 3})
    assert third["Pu"] == pytest.approx(882.6 * 33.4 / 2, rel=2e-4)


def test_the_area_under_the_law_is_the_fracture_energy():
    joint, slips = bond.joint(**STRIP), np.linspace(0, 1, 100001)
    stresses = bond.BOND_SLIP(slip=slips, **joint)
    assert stresses.sum() * slips[1] == pytest.approx(joint["Gf"], rel=1e-6)
    assert (stresses.min(), stresses.max()) == pytest.approx((0, joint["tau_m"]), rel=1e-4)


def test_a_given_value_replaces_its_equation():
    joint = bond.joint(**STRIP, Gf=1.0)
    assert joint["sigma_db"] == pytest.approx(1198.8, rel=1e-4)  # √(2·240000/0.334)
    assert not bond.steps(**STRIP, Gf=1.0).only("Gf")


@pytest.mark.parametrize("name", ["frp_modulus", "tf", "fcu", "bonded_length"])
@pytest.mark.parametrize("length", [20, 100, 500])
def test_more_of_anything_never_weakens_a_strip(name, length):
    inputs = STRIP | {"bonded_length": length}
    forces = bond.joint(**inputs | {name: inputs[name] * np.geomspace(0.3, 3, 50)})["Pu"]
    assert np.diff(forces).min() >= -1e-9


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"tf": 0}, "tf = 0: give a number above 0"),
        ({"fcu": np.nan}, "fcu = nan"),
        ({"bonded_length": np.array([100, -1])}, "bonded_length = -1"),
        ({"frp_width": "wide"}, "frp_width = 'wide': give a number"),
        ({"frp_width": ...}, "frp_width = Ellipsis: give a number"),
        ({"p": 1.5}, "cannot be wider than the concrete"),
        ({"frp_strength": 3500}, "frp_strength: it is not used"),
    ],
)
def test_bad_input_is_named(change, message):
    with pytest.raises(InputError, match=message):
        bond.joint(**STRIP | change)


def test_a_missing_input_is_named():
    with pytest.raises(InputError, match="cube strength"):
        bond.joint(frp_modulus=240000, tf=0.334, p=0.5)


def test_a_list_is_taken_as_an_array():
    assert bond.joint(**STRIP | {"tf": [0.167, 0.668]})["Pu"] == pytest.approx([20846, 41692], 1e-4)
