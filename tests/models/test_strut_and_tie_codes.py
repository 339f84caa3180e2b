"""ACI 318 and Eurocode 2, against hand calculations, outside figures and a brute-force search."""

import math

import numpy as np
import pytest

from deepshear_core import InputError, SolidBeam, strength
from deepshear_core.data.papers import specimen

# b = 200, h = 600, d = 540, a = 540, fc = 30, As = 1620, fy = 420, both plates 150, wt = 120.
PLAIN = specimen("example-plain")
GRID = PLAIN.replace(rho_v=0.0025, rho_h=0.0025)
PSI, INCH, KIP = 0.00689476, 25.4, 4448.22


def test_the_strut_by_hand():
    # Equal plates, so the strut is best with equal ends: c = wt = 120, z = 480, length 722.5,
    # sin θ = 0.6644, cos θ = 0.7474, width 150·0.6644 + 120·0.7474 = 189.34.
    per_mpa = 200 * 189.34 * 0.6644
    aci, ec2 = strength(GRID, "aci318"), strength(GRID, "ec2")
    assert (aci["c"], ec2["c"]) == pytest.approx((120, 120))
    assert aci.V == pytest.approx(0.85 * 0.75 * 30 * per_mpa, rel=2e-4)
    assert ec2.V == pytest.approx(0.6 * 0.88 * 30 * per_mpa, rel=2e-4)
    assert aci.governs == ec2.governs == "strut at the support"
    assert aci.checks["bottom node"] == pytest.approx(0.85 * 0.8 * 30 * per_mpa, rel=2e-4)
    assert ec2.checks["bottom node"] == pytest.approx(0.85 * 0.88 * 30 * per_mpa, rel=2e-4)
    assert ec2.checks["top node"] == pytest.approx(0.88 * 30 * 200 * 120 * 480 / 540)


@pytest.mark.parametrize(("model", "top_stress"), [("aci318", 25.5), ("ec2", 26.4)])
def test_a_yielding_tie_gives_the_stress_block_of_bending(model, top_stress):
    force = 0.004 * 200 * 540 * 420
    block = force / (top_stress * 200)
    found = strength(GRID.replace(rho=0.004), model)
    assert found["c"] == pytest.approx(block)
    assert found.V * 540 == pytest.approx(force * (540 - block / 2))
    assert found.governs == "tie"


@pytest.mark.parametrize(
    ("change", "governs", "V"),
    [
        ({"support_plate": 40}, "support bearing", 20.4 * 200 * 40),
        ({"load_plate": 40}, "load bearing", 25.5 * 200 * 40),
        ({"load_plate": 250, "support_plate": 250}, "upper limit", 0.83 * 30**0.5 * 108000),
    ],
)
def test_limits_that_do_not_depend_on_the_node(change, governs, V):
    found = strength(GRID.replace(**change), "aci318")
    assert (found.governs, found.V) == (governs, pytest.approx(V))
    # The node is then no deeper than that shear needs.
    assert min(found.checks["top node"], found.checks["strut at the load"]) == pytest.approx(V)


def test_half_a_plate_is_a_plate_half_as_long():
    assert strength(GRID, "ec2", plate="ab/2").V == pytest.approx(
        strength(GRID.replace(load_plate=75), "ec2").V
    )
    assert "use plate='ab/2'" in strength(GRID.replace(span=1080), "ec2").note
    assert strength(GRID.replace(span=1500), "ec2").note == ""


def test_aci_upper_limit_against_a_published_example():
    # StructurePoint's transfer girder: 4000 psi, 20 in by 54 in, φVn = 512.3 kip.
    beam = GRID.replace(fc=4000 * PSI, b=20 * INCH, d=54 * INCH, h=60 * INCH)
    limit = strength(beam, "aci318", factored=True).checks["upper limit"]
    assert limit / KIP == pytest.approx(512.3, rel=1e-3)


def test_aci_diagonal_tension_against_its_inch_pound_form():
    beam = PLAIN.replace(load_plate=100, support_plate=100, a=400)
    found = strength(beam, "aci318")
    size = math.sqrt(2 / (1 + 540 / INCH / 10))
    pounds = 5 * math.tan(found["theta"]) * size * math.sqrt(30 / PSI) * 108000 / INCH**2
    assert found.governs == "diagonal tension"
    assert found["beta_s"] == 0.75
    assert found.V == pytest.approx(pounds * KIP / 1000, rel=0.02)  # 0.42 rounds 0.415


@pytest.mark.parametrize(
    ("web", "beta_s"),
    [
        ({}, 0.4),
        ({"rho_v": 0.0025, "rho_h": 0.0024}, 0.4),
        ({"rho_v": 0.0025, "rho_h": 0.0025}, 0.75),
        ({"rho_v": 0.0030}, 0.4),  # even at 25°, stirrups need 0.0025/cos²25° = 0.00304
        ({"rho_v": 0.0045}, 0.75),
        ({"rho_h": 0.0050}, 0.4),  # horizontal bars would need 45°, and so no top node at all
        ({"rho_h": 0.0057}, 0.75),
        ({"rho_h": 0.02, "a": 650}, 0.4),  # no strut is as steep as 40°
    ],
)
def test_aci_strut_coefficient(web, beta_s):
    assert strength(PLAIN.replace(**web), "aci318")["beta_s"] == beta_s


def test_ec2_upper_limit_is_the_worked_value():
    beam = GRID.replace(b=300, d=500)
    assert strength(beam, "ec2", factored=True).checks["upper limit"] == pytest.approx(792000)


@pytest.mark.parametrize("fck", [12, 30, 55, 90])
def test_ec2_against_structuralcodes(fck):
    code = pytest.importorskip("structuralcodes.codes.ec2_2004")
    found = strength(GRID.replace(fc=fck), "ec2", factored=True)
    fcd = code.fcd(fck, alpha_cc=1, gamma_c=1.5)
    assert found["f_strut"] == pytest.approx(code.shear.v(fck) * fcd)
    assert found["T_max"] == pytest.approx(1620 * code.fyd(420, 1.15))
    assert found.checks["upper limit"] == pytest.approx(code.VEdmax_unreinf(200, 540, fck, fcd))


def test_factors():
    assert strength(GRID, "aci318", factored=True).V == pytest.approx(
        0.75 * strength(GRID, "aci318").V
    )
    assert strength(GRID, "ec2", factored=True).V == pytest.approx(strength(GRID, "ec2").V / 1.5)


def by_search(beam, strut, bottom, top):
    """The best of 20,000 trusses, written from the triangle of forces with no shared code."""
    wt = 2 * (beam.h - beam.d)
    c = np.linspace(0, beam.h - wt, 20001)[1:]
    z = beam.d - c / 2
    length = np.hypot(z, beam.a)
    lower = (beam.support_plate * z + wt * beam.a) / length
    upper = (beam.load_plate * z + c * beam.a) / length
    diagonal = strut * beam.b * np.minimum(lower, upper)
    thrust = np.minimum(beam.rho * beam.b * beam.d * beam.fy, top * beam.b * c)
    truss = np.minimum(diagonal * z / length, thrust * z / beam.a).max()
    return min(truss, bottom * beam.b * beam.support_plate, top * beam.b * beam.load_plate)


def test_the_solver_finds_the_strongest_truss():
    rng = np.random.default_rng(8)
    for _ in range(200):
        h, fc = rng.uniform(300, 2000), rng.uniform(15, 90)
        beam = GRID.replace(
            h=h,
            d=h * rng.uniform(0.7, 0.97),
            a=h * rng.uniform(0.25, 2.5),
            fc=fc,
            rho=rng.uniform(0.002, 0.06),
            load_plate=h * rng.uniform(0.03, 0.5),
            support_plate=h * rng.uniform(0.03, 0.5),
        )
        limit = (1 - fc / 250) * fc
        expected = min(
            by_search(beam, 0.6 * limit, 0.85 * limit, limit), 0.3 * limit * 200 * beam.d
        )
        assert strength(beam, "ec2").V == pytest.approx(expected, rel=2e-4)


def aci_by_search(beam):
    """The best of 200,000 depths, with Tables 23.4.3(a) and 23.5.1 and 25° tested at each."""
    wt = 2 * (beam.h - beam.d)
    c = np.linspace(0, beam.h - wt, 200001)[1:]
    z = beam.d - c / 2
    slope, length = np.degrees(np.arctan(z / beam.a)), np.hypot(z, beam.a)
    width = np.minimum(beam.support_plate * z + wt * beam.a, beam.load_plate * z + c * beam.a)
    per_beta = 0.85 * beam.fc * beam.b * width / length * z / length
    steel = (
        (min(beam.rho_v, beam.rho_h) >= 0.0025)
        | ((slope <= 50) & (beam.rho_v * (beam.a / length) ** 2 >= 0.0025))
        | ((slope >= 40) & (beam.rho_h * (z / length) ** 2 >= 0.0025))
    )
    web = math.sqrt(beam.fc) * beam.b * beam.d
    split = 0.42 * z / beam.a * min(1, math.sqrt(2 / (1 + 0.004 * beam.d))) * web
    strut = np.where(steel, 0.75 * per_beta, np.clip(split, 0.4 * per_beta, 0.75 * per_beta))
    node = 0.85 * beam.fc * beam.b
    thrust = np.minimum(beam.rho * beam.b * beam.d * beam.fy, node * c)
    allowed = slope >= 25 if beam.d > beam.a * math.tan(math.radians(25)) else slope > 0
    truss = np.minimum(strut, thrust * z / beam.a)[allowed].max()
    return min(truss, 0.8 * node * beam.support_plate, node * beam.load_plate, 0.83 * web)


def test_aci_finds_the_strongest_truss_that_the_code_allows():
    rng, governed = np.random.default_rng(9), set()
    for _ in range(400):
        h = rng.uniform(300, 2000)
        beam = PLAIN.replace(
            h=h,
            d=h * rng.uniform(0.7, 0.97),
            a=h * rng.uniform(0.25, 2.3),
            fc=rng.uniform(15, 90),
            rho=rng.uniform(0.002, 0.06),
            rho_v=rng.choice([0, rng.uniform(0.002, 0.007)]),
            rho_h=rng.choice([0, rng.uniform(0.002, 0.008)]),
            load_plate=h * rng.uniform(0.05, 0.5),
            support_plate=h * rng.uniform(0.05, 0.5),
        )
        found = strength(beam, "aci318")
        one_step = beam.fc * beam.b * h / 200000  # of the search, in N
        assert found.V == pytest.approx(aci_by_search(beam), rel=1e-4, abs=one_step), beam
        assert (found["theta"] < math.radians(25) - 1e-9) == ("below the 25°" in found.note)
        governed.add(found.governs)
    assert len(governed) >= 7


@pytest.mark.parametrize(("a", "depth"), [(615, 127.2), (600, 150.5), (550, 227.9)])
def test_a_deeper_node_flattens_the_strut_until_the_stirrups_count(a, depth):
    # 0.004 cos²θ = 0.0025 at θ = 37.76°, where the strut is 186.7 mm wide at the support.
    found = strength(specimen("example-stirrups").replace(a=a), "aci318")
    assert found["c"] == pytest.approx(depth, abs=0.1)
    assert found.V == pytest.approx(0.85 * 0.75 * 30 * 200 * 186.72 * 0.61237, rel=1e-4)


def test_a_shallower_node_keeps_the_strut_at_25_degrees():
    # c = 2 (540 − 1050 tan 25°) = 100.75 mm, and V = 25.5 × 200 × c × tan 25°.
    found = strength(GRID.replace(a=1050), "aci318")
    assert (found["c"], found.V_kN) == pytest.approx((100.75, 239.6), abs=0.05)
    assert found.governs == "top node" and "two panels" in found.note and "25°" not in found.note


def test_aci_caps_the_yield_strength_for_design_alone():
    beam = specimen("example-stirrups").replace(rho=0.005, rho_v=0.003, rho_h=0.003, fy=690)
    # T = 540 × 550 N, c = 58.2 mm, and φ T z/a = 0.75 × 297 × 510.9/900 kN.
    assert strength(beam, "aci318", factored=True).V_kN == pytest.approx(126.44, abs=0.01)
    assert strength(beam, "aci318")["T_max"] == pytest.approx(540 * 690)


@pytest.mark.parametrize(
    ("b", "ratio", "noted"), [(100, 0.002, True), (100, 0.003, False), (150, 0.002, False)]
)
def test_ec2_asks_for_150_square_mm_a_metre_in_each_face(b, ratio, noted):
    assert ("9.7" in strength(PLAIN.replace(b=b, rho_v=ratio, rho_h=ratio), "ec2").note) == noted


def test_a_flat_strut_gets_its_result_with_a_note():
    assert "below the 25°" in strength(GRID.replace(a=1300), "aci318").note
    assert strength(GRID, "aci318").note == ""


@pytest.mark.parametrize(
    ("model", "change", "message"),
    [
        ("aci318", {"fy": None}, "fy: aci318 needs the yield strength"),
        ("ec2", {"support_plate": None}, "support_plate: ec2 needs"),
        ("ec2", {"fc": 260}, "fc = 260: .*below 250"),
        ("aci318", {"d": 290}, "d = 290: .*above h/2"),
    ],
)
def test_refusals(model, change, message):
    with pytest.raises(InputError, match=message):
        strength(GRID.replace(**change), model)


def test_a_cube_strength_is_converted_in_a_step():
    beam = SolidBeam(**GRID.values() | {"fc": None, "fcu": 37.5})
    found = strength(beam, "aci318")
    assert found.V == pytest.approx(strength(GRID, "aci318").V)
    assert found.steps[0].equation.symbol.name == "fc"
