"""ACI 440.2R and Chen and Teng, against the guide's example, hand calculations and quadrature."""

import numpy as np
import pytest

from deepshear_core import InputError, StripBeam, strength
from deepshear_core.data.papers import specimen

# B4: fc = 33.84, tf = 0.334, strips 100 wide at a pitch of 200, zt = 70, dfv = 274.5,
# zb = 310.05, hfe = 240.05, Ef = 240000, ffu = 3512.7.
B4 = specimen("B4")
MODELS = ["gb50608", "aci440", "chen-teng"]
T_BEAM = StripBeam(
    b=305,
    h=610,
    d=559,
    a=1800,
    fc=20.7,
    frp_scheme="u",
    frp_thickness=0.1651,
    frp_width=254,
    frp_gap=304.8 - 254,
    frp_height=610 - 559 + 406,
    frp_modulus=227530,
    frp_strength=0.95 * 0.017 * 227530,
)


def result(model, factored=False, **change):
    return strength(B4.replace(**change), model, factored=factored)


def test_the_aci_guides_t_beam():
    found = strength(T_BEAM, "aci440")
    assert (found["pitch"], found["dfv"]) == pytest.approx((304.8, 406))
    assert found["Le"] == pytest.approx(51.76, abs=0.006)
    assert found["kappa_v"] == pytest.approx(0.1968, abs=6e-5)
    assert found.parts_kN["V_f"] == pytest.approx(80.81, abs=0.006)
    assert found.governs == "FRP debonding"


def test_aci_side_strips_lose_two_bond_lengths():
    side = strength(T_BEAM.replace(frp_scheme="side"), "aci440")
    assert side.parts_kN["V_f"] == pytest.approx(80.81 * (406 - 103.52) / (406 - 51.76), rel=2e-4)


@pytest.mark.parametrize(
    ("change", "stress", "governs"),
    [
        ({"frp_scheme": "wrapped"}, 960, "FRP strain limit"),
        ({"frp_scheme": "wrapped", "frp_strength": 1000}, 750, "FRP strength limit"),
        ({"frp_plies": 1, "fcu": 70}, 960, "FRP strain limit"),
        ({"frp_strength": 600}, 450, "FRP strength limit"),
    ],
)
def test_aci_limits_on_the_strain(change, stress, governs):
    found = result("aci440", **change)
    assert found.parts["V_f"] == pytest.approx(2 * found["tf"] * 100 * stress * 274.5 / 200)
    assert found.governs == governs


def test_aci_concrete_stirrups_and_their_limit():
    root = 33.84**0.5 * 200 * 344.5
    assert result("aci440", frp_scheme="none").V == pytest.approx(0.17 * root + 93231, rel=1e-5)
    heavy = result("aci440", frp_scheme="wrapped", frp_plies=6)
    assert (heavy.V, heavy.governs) == (pytest.approx(0.83 * root), "section limit")


@pytest.mark.parametrize(("scheme", "psi"), [("u", 0.85), ("side", 0.85), ("wrapped", 0.95)])
def test_aci_factors(scheme, psi):
    parts = result("aci440", frp_scheme=scheme).parts
    expected = 0.75 * (parts["V_c"] + 100.53 * 420 * 344.5 / 200 + psi * parts["V_f"])
    assert result("aci440", True, frp_scheme=scheme).V == pytest.approx(expected)


def test_aci_says_why_strips_too_short_to_bond_add_nothing():
    found = result("aci440", frp_scheme="side", frp_height=110)  # dfv = 54.5, Le = 33.4
    assert found.parts["V_f"] == 0
    assert "no longer than their bond length" in found.note


def test_what_each_model_makes_of_an_anchor():
    def share(model, scheme):
        return result(model, frp_scheme=scheme).parts["V_f"]

    assert share("aci440", "u-anchored") == share("aci440", "u")
    assert share("chen-teng", "u-anchored") == share("chen-teng", "wrapped")
    for model in ("aci440", "chen-teng"):
        assert "anchors" in result(model, frp_scheme="u-anchored").note


def test_chen_teng_rupture_by_hand():
    found = result("chen-teng", frp_scheme="wrapped")
    stress = (1 + 70 / 310.05) / 2 * 0.8 * 3512.7
    assert found.parts["V_f"] == pytest.approx(2 * stress * 0.334 * 100 * 240.05 / 200)
    assert found.governs == "FRP rupture"


def test_chen_teng_debonding_by_hand():
    # √fc = 5.8172;  Le = √(80160/5.8172) = 117.39;  λ = 2.0449;  D = 1 − 1.1416/6.4243 = 0.8223;
    # p = 0.5, so βw = 1;  σ = 0.427·√(240000·5.8172/0.334) = 873.0
    found = result("chen-teng")
    assert found.parts["V_f"] == pytest.approx(0.8223 * 873.0 * 0.334 * 240.05, rel=1e-4)
    assert found.governs == "FRP debonding"
    design = result("chen-teng", True).parts["V_f"]
    assert design == pytest.approx(found.parts["V_f"] * 0.315 / 0.427 / 1.25)


@pytest.mark.parametrize("scheme", ["u", "side"])
@pytest.mark.parametrize("plies", [1, 4, 12])
@pytest.mark.parametrize("angle", [90, 45])
def test_chen_teng_debonding_is_the_sum_of_every_fibres_bond_strength(scheme, plies, angle):
    """Each fibre holds what its own bonded length allows; no distribution factor is used here."""
    t, alpha = 0.167 * plies, np.radians(angle)
    above = (np.arange(20000) + 0.5) / 20000 * 240.05
    length = (above if scheme == "u" else np.minimum(above, 240.05 - above)) / np.sin(alpha)
    share = np.minimum(length / np.sqrt(240000 * t / 33.84**0.5), 1)
    pitch = 100 + 100 / np.sin(alpha)
    p = 100 / np.sin(alpha) / pitch
    stress = (
        0.427 * np.sqrt((2 - p) / (1 + p) * 240000 * 33.84**0.5 / t) * np.sin(np.pi * share / 2)
    )
    expected = 2 * stress.mean() * t * 100 * 240.05 * (np.sin(alpha) + np.cos(alpha)) / pitch
    found = result("chen-teng", frp_scheme=scheme, frp_plies=plies, frp_angle=angle)
    assert found.parts["V_f"] == pytest.approx(expected, rel=1e-6)


def test_chen_teng_weak_strips_rupture_before_they_peel():
    found = result("chen-teng", frp_strength=800)
    assert found.governs == "FRP rupture"
    assert found.V == result("chen-teng", frp_strength=800, frp_scheme="wrapped").V


def test_gb_design_strengths():
    # C30: ft = 1.43.  HRB400: fyv = 360.
    found = result("gb50608", True, fcu=30, fyv=400, frp_scheme="none")
    assert found.parts["V_c"] == pytest.approx(1.75 / 3.6125 * 1.43 * 200 * 344.5, rel=3e-3)
    assert found.parts["V_s"] == pytest.approx(360 * 100.53 / 200 * 344.5)
    assert result("gb50608", True, ft=2.8)["ft"] == pytest.approx(2)
    assert "not a design value" in result("gb50608", True, frp_scheme="wrapped").note


@pytest.mark.parametrize("model", MODELS)
def test_either_concrete_strength_will_do(model):
    assert result(model, fcu=None, fc=33.84).parts == pytest.approx(result(model).parts)
    assert list(result(model).parts) == ["V_c", "V_s", "V_f"]


@pytest.mark.parametrize("model", MODELS)
def test_strips_below_the_crack_are_refused(model):
    with pytest.raises(InputError, match="frp_height = 50: the strips stop below the crack"):
        result(model, frp_height=50)


def test_chen_and_teng_count_no_strain_beyond_one_and_a_half_per_cent():
    glass = specimen("B2").replace(frp_scheme="wrapped", frp_modulus=73000, frp_strength=2000)
    assert strength(glass, "chen-teng")["sigma_r"] == pytest.approx(0.8 * 0.015 * 73000)
    assert strength(glass.replace(frp_strength=1000), "chen-teng")["sigma_r"] == pytest.approx(800)


@pytest.mark.parametrize("model", ["gb50608", "aci440", "chen-teng", "widening-crack"])
def test_stirrups_given_as_an_area_and_a_ratio_need_no_spacing(model):
    usual = specimen("B4")
    other = StripBeam(**usual.values() | {"s": 0, "rho_v": usual.Asv / (200 * 200)})
    assert strength(other, model).V == pytest.approx(strength(usual, model).V)
