"""`widening-crack` against hand cases, a second implementation and changes of input."""

import math
from io import BytesIO

import numpy as np
import pytest
from scipy.integrate import solve_ivp

from deepshear_core import Beam, InputError, SolidBeam, StripBeam, evaluate, strength
from deepshear_core.data.papers import measured_kN, specimen
from deepshear_core.models.bridging import Strips
from deepshear_core.views import draw

pytestmark = pytest.mark.filterwarnings("error", "ignore::ResourceWarning")
SCHEMES = ("none", "side", "u", "u-anchored", "wrapped")
B2, B4 = specimen("B2"), specimen("B4")


def model(beam):
    return strength(beam, "widening-crack")


def random_beams(n, seed=3):
    rng = np.random.default_rng(seed)
    h, b = rng.uniform(200, 1200, n), rng.uniform(100, 500, n)
    d = h * rng.uniform(0.8, 0.93, n)
    return StripBeam(
        b=b,
        h=h,
        d=d,
        a=d * rng.uniform(0.6, 4, n),
        fcu=rng.uniform(20, 70, n),
        As=b * d * rng.uniform(0.005, 0.04, n) * (rng.random(n) < 0.5),
        Asv=rng.uniform(40, 250, n) * (rng.random(n) < 0.7),
        s=rng.uniform(100, 400, n),
        fyv=rng.uniform(250, 600, n),
        frp_scheme=rng.choice(SCHEMES[1:], n),
        frp_thickness=np.exp(rng.uniform(np.log(0.05), np.log(2), n)),
        frp_width=rng.uniform(30, 200, n),
        frp_gap=rng.uniform(0, 250, n) * (rng.random(n) < 0.7),
        frp_height=h * rng.uniform(0.5, 1, n),
        frp_modulus=rng.uniform(2e4, 3e5, n),
        frp_strength=rng.uniform(400, 4500, n),
        frp_angle=rng.choice([45, 60, 90, 90], n),
    )


def plain_web(m):
    """The most that the stirrups and FRP carry, by brute force, in terms of depths and slips."""
    ft, z, alpha = 0.395 * m.fcu**0.55, 0.9 * m.d, math.radians(m.frp_angle)
    run = min(z, m.a - m.h / 4)
    theta, top, E, t = math.atan(z / run), m.h - m.frp_height, m.frp_modulus, m.frp_thickness
    pitch = m.frp_gap + m.frp_width / math.sin(alpha)
    r = m.frp_width / math.sin(alpha) / pitch
    beta = math.sqrt((2.25 - r) / (1.25 + r))
    tau, energy = 1.5 * beta * ft, 0.308 * beta**2 * math.sqrt(ft)
    last, peel = 2 * energy / tau, math.sqrt(2 * energy * E / t)
    wave = math.sqrt(tau / (last * E * t))
    active, breaks = math.pi / 2 / wave, 0.8 * min(m.frp_strength, 0.015 * E)

    def strip(depth, opening):
        up, down = (depth - top) / math.sin(alpha), (m.h - depth) / math.sin(alpha)
        free, slip = min(up, down) if m.frp_scheme == "side" else up, min(opening / 2, last)
        stress = min(math.sqrt(2 * E / t * tau * (slip - slip**2 / (2 * last))), breaks)
        peeled = max(free - active, 0) + max(min(up, down) - active, 0)
        end = 2 * last + min(peel, breaks) / E * peeled
        if m.frp_scheme in ("u-anchored", "wrapped"):
            whole = opening <= max(breaks / E * (up + down), end)
            return min(max(stress, E * opening / (up + down)), breaks) * whole
        if free < active:
            return min(stress, peel * (1 - slip / last) * math.tan(wave * free))
        return stress * (opening <= end)

    def total(w, n=80):
        force = 0.0
        for i in range(n):
            share = (i + 0.5) / n
            if m.Asv:
                slip, bar = w * share * math.cos(theta) / 2, math.sqrt(2 * m.Asv / math.pi)
                stress = min(math.sqrt(8 * 2 * ft * 200000 * slip / bar), m.fyv)
                force += m.Asv * stress * run / m.s / n
            height = min(m.d - top, z)
            depth = m.d - share * height
            opening = w * (depth - 0.1 * m.d) / z * math.sin(theta + alpha)
            count = height * (run / z + 1 / math.tan(alpha)) / pitch
            force += count / n * 2 * m.frp_width * t * strip(depth, opening) * math.sin(alpha)
        return force

    coarse = max((0.05 * 1.1**i for i in range(76)), key=total)
    return max(m.Asv * m.fyv * run / m.s, *(total(coarse * 1.008**i) for i in range(-12, 13)))


def test_the_web_agrees_with_a_plain_implementation():
    beams = random_beams(16)
    found = model(beams).parts
    expected = [plain_web(beams.pick(i)) for i in range(16)]
    assert found["V_s"] + found["V_f"] == pytest.approx(expected, rel=0.02)


@pytest.mark.parametrize("place", [0.25, 0.35])
def test_a_short_strip_follows_the_equation_of_slip(place):
    """Integrate Ef tf u″ = τ(u) from the free end, for slips there before and after the peak."""
    v = model(B4).values
    strip, K = Strips(v, place), 240000 * 0.334
    length = 34.45 + place * 310.05 - 70

    def slope(x, y):
        return [y[1], v["tau_m"] * (1 - y[0] / v["uf"]) / K]

    for free_slip in (0.0, 0.05, 0.15):
        slip, strain = solve_ivp(slope, (0, length), [free_slip, 0], rtol=1e-9, atol=1e-12).y[:, -1]
        width = 2 * slip / (place * math.cos(math.pi / 4))
        assert strip.stress(width) == pytest.approx(240000 * strain, rel=1e-5)


def test_no_frp_by_hand():
    # ft = 0.395 × 42.3^0.55 = 3.098, so Vc = 1.75/3.612 × 3.098 × 200 × 344.5 = 103.4 kN.
    # Vs = 100.53 × 538.4 × 310.05/200 = 83.9 kN.
    found = model(specimen("B1").replace(As=None))
    assert found.parts_kN == pytest.approx({"V_c": 103.4, "V_s": 83.9, "V_f": 0}, abs=0.06)
    assert found.governs == "concrete and stirrups"
    assert "As is not given" in found.note and "no plate is given" in found.note


def test_a_thick_wrap_by_hand():
    # Bond hardly matters, so the stress runs from 0 to 0.8 × 3000 MPa, and averages 0.4 × 3000.
    # The foot stretches by 0.8 × 3000/200000 × 1000 = 12 mm, so w = 12/cos 45° = 16.97 mm.
    wrap = StripBeam(
        b=5000, h=1000, d=900, a=3000, fc=30, frp_scheme="wrapped", frp_thickness=5,
        frp_width=100, frp_modulus=200000, frp_strength=3000,
    )  # fmt: skip
    found = model(wrap)
    assert found.parts["V_f"] == pytest.approx(2 * 5 * 810 * 1200, rel=0.02)
    assert found["crack_width"] == pytest.approx(16.97, rel=0.015)
    assert found.governs == "FRP rupture"


def test_the_anchorage_papers_gains():
    """The tests gained 60 % and 10 %. The model overstates both, and GB 50608 gives B4 39 %."""
    b1, b2, b4 = (model(specimen(name)) for name in ("B1", "B2", "B4"))
    assert b1.V_kN == pytest.approx(measured_kN("B1"), rel=0.05)
    assert 1.45 < b2.V / b1.V < 1.75 and 1.1 < b4.V / b1.V < 1.3
    assert b4.governs == "FRP debonding" and b4.parts["V_s"] < 0.9 * b1.parts["V_s"]


def test_a_short_span_takes_its_concrete_from_the_strut():
    bare = dict(b=200, h=600, d=540, a=540, fc=30, rho=0.015, load_plate=150, support_plate=150)
    found = model(Beam(**bare, rho_v=0.002, fyv=400))
    assert found.parts["V_c"] == pytest.approx(strength(SolidBeam(**bare), "calibrated-strut").V)
    assert found.parts["V_s"] == pytest.approx(0.002 * 400 * 200 * (540 - 150))
    assert "not given" not in found.note


def test_a_long_span_takes_it_from_the_section():
    # 0.18 × (1 + √(200/450)) × (2 × 32)^(1/3) × 200 × 450 = 108 kN
    assert model(Beam(b=200, h=500, d=450, a=3000, fc=32, rho=0.02)).V == pytest.approx(108000)


@pytest.mark.parametrize("steel", [None, 2454])
def test_no_jump_as_the_span_shortens_until_the_plates_meet(steel):
    V = model(B4.replace(As=steel, a=np.linspace(60, 1500, 721))).V
    assert np.abs(np.diff(np.log(V))).max() < 0.02


def test_fibres_that_the_crack_does_not_stretch_carry_nothing():
    for beam in (B2.replace(a=90), B2.replace(a=250, frp_angle=130)):
        found = model(beam)
        assert found.parts["V_f"] == 0 and "no fibre is stretched" in found.note


def test_a_trace_of_frp_is_lost_before_the_stirrups_give_their_best():
    found = model(B4.replace(frp_width=3, frp_gap=200))
    assert found.V == pytest.approx(model(specimen("B1")).V)
    assert found.governs == "stirrups yield after the FRP is lost"


BEAMS = random_beams(150)


@pytest.mark.parametrize(
    ("name", "factor", "slack"),
    [
        ("Asv", 1.3, 0),
        ("s", 0.8, 0),
        ("fyv", 1.2, 0),
        ("fcu", 1.1, 0),
        ("frp_strength", 1.2, 0),
        ("frp_width", 1.3, 1e-3),
        ("frp_gap", 0.7, 1e-3),
        ("frp_thickness", 1.3, 1e-2),  # a thick, short strip lets go while the stirrups are slack
    ],
)
def test_more_of_anything_does_not_hurt(name, factor, slack):
    more = model(BEAMS.replace(**{name: factor * getattr(BEAMS, name)})).V
    assert np.all(more >= model(BEAMS).V * (1 - slack - 1e-12))


def test_each_better_scheme_and_a_higher_strip_is_at_least_as_strong():
    V = [model(BEAMS.replace(frp_scheme=scheme)).V for scheme in SCHEMES]
    assert np.all(np.diff(np.log(V), axis=0) > -1e-3)
    assert np.all(model(BEAMS.replace(frp_height=BEAMS.h)).V >= model(BEAMS).V)


@pytest.mark.parametrize("beam", [B2, B4])
@pytest.mark.parametrize(
    "same",
    [
        dict(frp_plies=1, frp_thickness=0.334),
        dict(frp_width=50, frp_gap=50),
        dict(gamma_f=1.4, gamma_e=1.2),
        dict(fcu=None, fc=0.8 * 42.3),
        dict(rho_v=100.53 / 200 / 200),
        dict(rho_v=100.53 / 200 / 200, Asv=100.53, s=0),
        dict(load_plate=100),
    ],
    ids=str,
)
def test_another_way_to_say_the_same_beam(beam, same):
    assert model(beam.replace(**same)).V == pytest.approx(model(beam).V)


def test_a_sheet_does_not_depend_on_its_nominal_width():
    wide, narrow = (model(B4.replace(frp_gap=0, frp_width=w, frp_angle=45)).V for w in (500, 1))
    assert wide == pytest.approx(narrow)


def test_strips_that_stop_below_the_crack_are_refused():
    with pytest.raises(InputError, match="frp_height"):
        model(B4.replace(frp_height=50))


def test_a_table_passes_its_plates_and_bars(tmp_path):
    path = tmp_path / "deep.csv"
    deep = dict(
        b=150, h=500, d=450, a=500, fc=30, rho=0.02, load_plate=80, support_plate=60, rho_v=0.002,
        fyv=400, frp_scheme="u", frp_thickness=0.167, frp_width=50, frp_gap=50,
        frp_modulus=230000, frp_strength=3500,
    )  # fmt: skip
    path.write_text(",".join(deep) + "\n" + ",".join(map(str, deep.values())) + "\n")
    found, alone = evaluate(path, "widening-crack").frame, model(Beam(**deep))
    assert found["V_calc"].item() == pytest.approx(alone.V_kN, rel=1e-3)
    assert "taken as 10 mm" in found["note"].item() and "As is" not in found["note"].item()


@pytest.mark.parametrize("beam", [specimen("B1"), B2, B4.replace(a=300, load_plate=80)])
def test_a_result_can_be_drawn_with_or_without_plates(beam):
    svg = BytesIO()
    draw(model(beam)).savefig(svg, format="svg")
    assert svg.getvalue().count(b"<path") > 20
