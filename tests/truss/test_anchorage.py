"""Development lengths and bends, by hand for ACI 318 and against Blueprints for the Eurocode."""

import math
from importlib import import_module
from itertools import product

import pytest

from deepshear_core import InputError
from deepshear_core.data.trusses import example_truss
from deepshear_core.lessons.building_a_truss import BEAM as BARE
from deepshear_core.truss import Truss, assess, read_truss, rectangle
from deepshear_core.truss.files import as_json

BEAM = BARE.replace(members="A-P P-B A-B")  # its tie carries 960 kN
UPSIDE_DOWN = BEAM.replace(
    nodes={"A": (0, 1650), "B": (4800, 1650), "P": (2400, 150)}, loads={"P": (0, 1200e3)}
)


def needed(truss, bars, code="aci318", **changes):
    return assess(truss.replace(bars={"A-B": bars}, **changes), code).worst("anchorage").needed


@pytest.mark.parametrize(
    ("truss", "bars", "changes", "length"),
    [
        (BEAM, (7, 25, "straight"), {}, 1128),  # 420 × 25/(1.7 √30)
        (BEAM, (7, 25, "straight"), {"fy": 550}, 1698),  # × 550/420 × 1.15
        (BEAM, (7, 25, "straight"), {"fy": 690}, 2408),  # × 690/420 × 1.3
        (UPSIDE_DOWN, (7, 25, "straight"), {}, 1466),  # × 1.3
        (BEAM, (7, 25, "straight"), {"layers": {"A-B": (4, 50)}, "rho_v": 0}, 1743),  # 1.1 for 1.7
        (BEAM, (7, 25, "straight"), {"cover": 10}, 1743),
        (BEAM, (7, 16, "straight"), {}, 584),  # 420 × 16/(2.1 √30)
        (BEAM, (2, 43), {}, 1665),  # 420 × 1.6 × 1.25 × 0.8857/(23 √30) × 43^1.5
        (BEAM, (2, 43), {"end_ties": {"A-B": (8, 16)}}, 1665),  # too large to be confined
        (BEAM, (7, 25), {}, 738),
        (UPSIDE_DOWN, (7, 25), {}, 738),  # a hook has no factor for top bars
        (BEAM, (7, 25), {"end_ties": {"A-B": (4, 16)}}, 461),  # 1608 mm² of legs, and 1374 needed
        (BEAM, (7, 25), {"end_ties": {"A-B": (3, 16)}}, 738),
        (BEAM, (2, 25), {}, 461),  # they are 170 mm apart
        (BEAM, (2, 16), {"b": 500, "cover": 100}, 189),  # with 6 diameters of side cover too
    ],
)
def test_aci_by_hand(truss, bars, changes, length):
    assert needed(truss, bars, **changes) == pytest.approx(length, abs=1)


def test_eurocode_by_hand():
    """σ = 391 MPa and fbd = 3.04 MPa. These bars are too close for a hook to count."""
    assert needed(BEAM, (5, 25), "ec2", fy=500) == pytest.approx(804, abs=1)
    assert needed(UPSIDE_DOWN, (5, 25, "straight"), "ec2", fy=500) == pytest.approx(1148, abs=1)


def blueprints(number):
    pytest.importorskip("blueprints", reason="pip install -r requirements-test.txt")
    chapter = (
        "nen_en_1992_1_1_c2_2011.chapter_8_detailing_of_reinforcement_and_prestressing_tendons"
    )
    return import_module(f"blueprints.codes.eurocode.{chapter}.formula_8_{number}")


@pytest.mark.parametrize(("fc", "top"), [*product([20, 45], [False, True])])
def test_eurocode_against_blueprints(fc, top):
    """It has the formulas of chapter 8. The factors of Table 8.2 are worked here from the sizes."""
    bond = blueprints(2)
    for diameter, end, cover, ties, load in product(
        [12, 25, 40], ["hook", "straight"], [30, 90], [0, 6], [5e4, 4e5]
    ):
        truss = (UPSIDE_DOWN if top else BEAM).replace(
            b=600, fc=fc, cover=cover, rho_v=0, rho_h=0, loads={"P": (0, load if top else -load)},
            end_ties={"A-B": (ties, 10)} if ties else {},
        )  # fmt: skip
        in_the_corner = 10 + (20 - diameter / 2) * (1 - math.sqrt(0.5))  # of a hoop
        area, side = 2 * math.pi * diameter**2 / 4, cover + (in_the_corner if ties else 0)
        c_d = min(side, 300 - side - diameter, math.inf if end == "hook" else 150 - diameter / 2)
        beyond = c_d - (3 if end == "hook" else 1) * diameter
        fbd = bond.Form8Dot2UltimateBondStress(
            bond.SubForm8Dot2CoefficientQualityOfBond("other" if top else "good"),
            bond.SubForm8Dot2CoefficientBarDiameter(diameter),
            0.7 * 0.3 * fc ** (2 / 3) / 1.5,
        )
        basic = blueprints(3).Form8Dot3RequiredAnchorageLength(diameter, 0.8 * load / area, fbd)
        theirs = blueprints(4).Form8Dot4DesignAnchorageLength(
            alpha_1=0.7 if end == "hook" and beyond > 0 else 1,
            alpha_2=min(max(1 - 0.15 * beyond / diameter, 0.7), 1),
            alpha_3=min(1 - 0.05 * (ties * math.pi * 25 / area - 0.25), 1),
            alpha_4=1,
            alpha_5=1,
            l_b_rqd=basic,
            l_b_min=blueprints(6).Form8Dot6MinimumTensionAnchorage(basic, diameter),
        )
        assert needed(truss, (2, diameter, end), "ec2") == pytest.approx(theirs)


def test_the_radius_of_loops():
    looped = BEAM.replace(bars={"A-B": (7, 25, "loop")})
    bend = assess(looped).worst("radius")  # 3436 × 420/(300 × 30), and (300 - 80 - 50)/2
    assert (bend.needed, bend.available) == pytest.approx((160.4, 85), abs=0.1) and bend.fails
    mandrel = blueprints(1).Form8Dot1RequiredMinimumMandrelDiameter(960 / 7, 65 / 2, 25, 20)
    assert assess(looped, "ec2").worst("radius").needed == pytest.approx(mandrel / 2)
    light = BEAM.replace(bars={"A-B": (2, 20, "loop")}, loads={"P": (0, -1e4)}, fy=280, fc=60)
    assert [assess(light, c).worst("radius").needed for c in ("aci318", "ec2")] == [60, 70]


def test_the_eurocode_anchors_loops_over_a_bearing_but_not_stirrups():
    looped = BEAM.replace(b=500, bars={"A-B": (6, 28, "loop")})
    assert needed(looped, (6, 28, "loop"), "ec2") == pytest.approx(7 * 259.8 / 3.041, abs=1)
    short = assess(looped.replace(outline=rectangle(-150, 0, 5100, 1800)))
    assert "loops of A-B to go round node A" in " ".join(short.failures)
    names = [check.name for check in assess(example_truss("girder"), "ec2").about("anchorage")]
    assert not [name for name in names if "G-D" in name]


def test_anchorage_starts_at_the_extended_zone_of_a_node_with_no_plate():
    girder = example_truss("girder")
    room = 460 + 165 + 165 * 2300 / 1250
    assert assess(girder).worst("anchorage", "U").available == pytest.approx(room)
    assert assess(girder).worst("innermost", "U").available == pytest.approx(room - 3 * 50)
    assert assess(girder, "ec2").worst("anchorage", "U").available == pytest.approx(460 + 165)
    beside = girder.replace(openings=[*girder.openings, rectangle(-400, 1860, 60, 60)])
    assert assess(beside).worst("anchorage", "U").available == pytest.approx(room - 160)


def test_a_hook_needs_room_to_turn_unless_bond_alone_will_do():
    shallow = Truss(
        nodes={"A": (0, 70), "B": (900, 70), "P": (450, 330)}, members="A-P P-B A-B",
        supports={"A": "xy", "B": "y"}, loads={"P": (0, -1e5)}, bars={"A-B": (2, 25)},
        outline=rectangle(-500, 0, 1900, 400), b=300, fc=30, fy=420, rho_v=0.003, rho_h=0.003,
    )  # fmt: skip
    assert "hooks of A-B at node A needs 387.5 mm and has 290" in assess(shallow).failures[0]
    long = assess(shallow.replace(outline=rectangle(-1500, 0, 3900, 400)))
    assert long.ok and long.terminations["A-B", "A"].end == "straight"


@pytest.mark.parametrize("size", ["#8", "# 8", "No. 8", "no 8"])
def test_a_us_size_has_its_tabulated_area_and_is_saved_by_name(size):
    truss = BEAM.replace(bars={"A-B": (6, size)})
    assert truss.bars["A-B"].area == pytest.approx(6 * 0.79 * 25.4**2)
    assert '"#8"' in as_json(truss) and "'#8'" in truss.as_python()
    assert read_truss(as_json(truss).encode()).bars["A-B"].area == truss.bars["A-B"].area


@pytest.mark.parametrize("size", ["#25", "25", "#", "8#"])
def test_any_other_text_is_no_size(size):
    with pytest.raises(InputError, match="size of the bars of A-B.*#3, #4"):
        BEAM.replace(bars={"A-B": (6, size)})
