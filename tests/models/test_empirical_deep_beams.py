"""GB 50010 appendix G and Kong's formula, by hand and against their neighbours."""

import pytest

from deepshear_core import StripBeam, strength
from deepshear_core.data.papers import specimen
from deepshear_core.models import kong_sharp

# b = 200, h = 600, d = 540, fcu = 37.5, so ft = 0.88·0.395·37.5^0.55 = 2.5515.
GRID = specimen("example-plain").replace(rho_v=0.004, rho_h=0.003)


def deep(factored=False, **change):
    return strength(GRID.replace(**change), "gb50010-deep", factored=factored)


def test_a_deep_beam_takes_nothing_from_its_stirrups():
    found = deep(span=1100)  # r = 2, λ = 0.25
    expected = {"V_c": 1.4 * 2.5515 * 108000, "V_v": 0, "V_h": 0.5 * 420 * 0.003 * 108000}
    assert found.parts == pytest.approx(expected, rel=1e-4)
    assert found.checks["section limit"] == pytest.approx(0.2 * (0.88 * 0.76 * 37.5) * 108000)


@pytest.mark.parametrize(("a", "lam"), [(300, 0.89), (700, 700 / 540), (1000, 1.64)])
def test_a_short_beam(a, lam):
    # r = 3.5: λ within 0.42·3.5 − 0.58 = 0.89 and 0.92·3.5 − 1.58 = 1.64
    per_area = {"V_c": 1.75 / (lam + 1) * 2.5515, "V_v": 0.5 * 1.68, "V_h": 0.25 * 1.26}
    expected = {name: stress * 108000 for name, stress in per_area.items()}
    assert deep(span=2100, a=a).parts == pytest.approx(expected, rel=1e-4)


@pytest.mark.parametrize("b", [200, 108, 60])
@pytest.mark.parametrize("factored", [False, True])
def test_appendix_g_meets_the_ordinary_beam_at_a_span_of_five_depths(b, factored):
    ordinary = StripBeam(
        b=b, h=600, d=540, a=1200, fc=30, Asv=0.4 * b, s=100, fyv=420, frp_scheme="none"
    )
    expected = strength(ordinary, "gb50608", factored=factored)
    found = deep(factored, span=3000, a=1200, b=b)
    assert found.V == pytest.approx(expected.V)
    assert found.checks["section limit"] == pytest.approx(expected["V_max"])
    assert "no deep member" in found.note


def test_the_section_limit_governs_and_a_missing_span_is_noted():
    found = deep(rho_h=0.03, b=90)  # h0/b = 6
    assert found.V == pytest.approx(9 / 60 * (0.88 * 0.76 * 37.5) * 90 * 540)
    assert found.governs == "section limit"
    assert "l0 = 2a is assumed" in found.note


@pytest.mark.parametrize(("grade", "fc", "ft"), [(30, 14.3, 1.43), (40, 19.1, 1.71)])
def test_design_strengths_are_those_that_gb_50010_tabulates(grade, fc, ft):
    found = deep(True, fc=None, fcu=grade, fyv=400, fyh=335)
    assert found["f_axial"] == pytest.approx(fc, abs=0.05)
    assert found["ft"] == pytest.approx(ft, abs=0.006)
    assert (found["fyv"], found["fyh"]) == pytest.approx((360, 335 / 1.1))


def test_high_strength_concrete_is_brittle():
    found = deep(fc=None, fcu=80)
    assert found["f_axial"] == pytest.approx(0.88 * 0.82 * 0.87 * 80)
    assert found["ft"] == pytest.approx(0.88 * 0.395 * 80**0.55 * 0.87)
    assert found["beta_c"] == pytest.approx(0.8)


def test_kong_by_hand():
    # x = 450, so the crack is a 3-4-5 triangle: sin²α = 0.64, cos²α = 0.36.
    found = strength(GRID.replace(a=600, ft=3), "kong")
    horizontal = 300 * (0.003 * 200 * 540) * (270 / 600) * 0.64
    vertical = 300 * (0.004 * 200 * 450) * 0.5 * 0.36
    expected = {
        "V_c": 1.4 * (1 - 0.35 * 0.75) * 3 * 200 * 600,
        "V_main": 300 * 1620 * 0.9 * 0.64,
        "V_web": horizontal + vertical,
    }
    assert found.parts == pytest.approx(expected)
    assert "x/h is above 0.7" in found.note


def test_kong_is_the_printed_formula_for_openings_with_no_opening():
    found = strength(GRID, "kong")
    whole = {"k1x": 390, "k2h": 600, "y1": 540, "A": 1620, "lam": 1, "alpha1": found["alpha"]}
    assert found.parts["V_c"] == pytest.approx(kong_sharp.CONCRETE(**found.values | whole))
    assert found.parts["V_main"] == pytest.approx(kong_sharp.BAR(**found.values | whole))


def test_kongs_concrete_term_is_never_negative():
    found = strength(GRID.replace(a=2000), "kong")
    assert found.parts["V_c"] == 0
    assert "taken as 0" in found.note


def test_gb50010_says_which_effective_depth_it_takes_for_a_wall():
    beam = specimen("example-plain")
    assert "h0 is taken as d" in strength(beam.replace(span=1200), "gb50010-deep").note
    assert "h0 is taken as d" not in strength(beam.replace(span=1300), "gb50010-deep").note
