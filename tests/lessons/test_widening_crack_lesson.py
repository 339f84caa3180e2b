"""What lesson 17 says of its explorer, and that its curves are the model's."""

import numpy as np
import pytest

from deepshear_core import strength
from deepshear_core.data.papers import specimen
from deepshear_core.lessons.widening_crack.crack import Crack, papers_crack, shares

NARROW = specimen("B4").replace(frp_width=25, frp_gap=25, s=100)
WIDTHS = np.linspace(0, 10, 2001)


def total(beam):
    return sum(force.sum(axis=1) for force in Crack(beam, np.pi / 4).forces(WIDTHS))


@pytest.mark.parametrize("name", ["B2", "B4"])
def test_many_separate_members_carry_what_the_smeared_model_does(name):
    # The stirrups' bars stay as they are, so only their number is scaled back.
    fine = specimen(name).replace(frp_width=2.5, frp_gap=2.5, s=5)
    widths = np.array([0.2, 1.0, 4.0])
    stirrups, strips = (force.sum(axis=1) for force in Crack(fine, np.pi / 4).forces(widths))
    expected = shares(specimen(name), widths)
    assert stirrups / 40 == pytest.approx(expected[0], rel=0.02)
    assert strips == pytest.approx(expected[1], rel=0.03, abs=300)


@pytest.mark.parametrize("name", ["B2", "B4"])
def test_the_curves_peak_at_the_models_strength(name):
    result = strength(specimen(name), "widening-crack")
    peak = sum(shares(specimen(name), WIDTHS)).max()
    assert peak + result.parts["V_c"] == pytest.approx(result.V, rel=1e-3)


def test_the_answers_under_the_explorer():
    crack = Crack(NARROW, np.pi / 4)
    assert [crack.gone(w).sum() for w in (1.56, 1.57, 1.7)] == [0, 1, 3] and crack.gone(1.57)[0]
    assert list(crack.stirrup_stresses(1.57) == NARROW.fyv) == [True, True, False]
    two, four = total(NARROW), total(NARROW.replace(frp_plies=4))
    assert four.max() - two.max() == pytest.approx(12000, abs=500)
    assert four.argmax() < two.argmax()
    held = total(NARROW.replace(frp_scheme="u-anchored"))
    assert WIDTHS[held.argmax()] == pytest.approx(5.65, abs=0.01)
    assert list(papers_crack(specimen("B4")).gone(1.3)) == [False, True, False]
