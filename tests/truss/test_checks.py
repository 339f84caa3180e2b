"""Checks against the published examples, the one-panel models and hand calculations."""

import numpy as np
import pytest
from models.test_properties import solid

from deepshear_core import InputError, strength
from deepshear_core.data.trusses import example_truss
from deepshear_core.lessons.building_a_truss import BEAM, LONG_BEAM
from deepshear_core.truss import Truss, assess, rectangle, suggest

IN, KSI, KIP = 25.4, 6.89476, 4448.22
MESH = {"rho_v": 0.003, "rho_h": 0.003}
GIRDER = example_truss("girder")


def in_inches(name, length, h, b, fc, plate, **more):
    truss = example_truss(name)
    sizes = {"outline": rectangle(0, 0, length * IN, h * IN), "b": b * IN, "fc": fc * KSI}
    plates = dict.fromkeys(truss.anchors, plate * IN)
    return truss.replace(fy=60 * KSI, **MESH, **sizes | {"plates": plates} | more)


def inches(check):
    return pytest.approx((check.needed / IN, check.available / IN), abs=0.06)


def steel(checked, *names, unit=IN**2):
    return pytest.approx([checked.steel[name] / unit for name in names], rel=0.011)


def sp208_opening():
    outline = [(-350, 0), (12350, 0), (12350, 3500), (8250, 3500), (8250, 6000), (-350, 6000)]
    return example_truss("sp208_opening").replace(
        outline=outline, openings=[rectangle(2000, 2000, 4000, 2000)], b=305, fc=4.5 * KSI,
        fy=60 * KSI, plates={"B": 400, "C": 400, "A1": 300, "A2": 300}, **MESH,
    )  # fmt: skip


def test_sp208_deep_beam():
    truss = in_inches("sp208_deep_beam", 176, 48, 14, 4, 16, cover=2.125 * IN)
    checked = assess(truss.replace(bars={"6": (6, IN)}))
    assert [3.4, 6.8, 4.8] == steel(checked, "6", "7", "5")
    assert (9.2, 17.7) == inches(checked.worst("node 1 against 3"))
    assert checked.worst("strut 4 at node 4").available / IN == pytest.approx(18.8, abs=0.06)
    assert [checked.widths["loads"][k] / IN for k in "12"] == pytest.approx([4.3, 8.6], abs=0.03)
    assert (14.3, 8) == inches(checked.about("CTT node 3 behind 7")[0])
    bearing = checked.worst("bearing at node 1")
    assert bearing.utilisation * 0.85 * 0.8 * 4000 == pytest.approx(1274, abs=1)  # V/φA in psi
    assert checked.worst("anchorage").available / IN == pytest.approx(16.7, abs=0.06)


def test_sp208_opening():
    checked = assess(sp208_opening().replace(zones={"B": (400, 10.75 * IN)}))
    ties = ["T1", "T2", "T4", "T6", "T7", "T8", "T9"]
    assert [3.72, 3.18, 1.66, 3.33, 2.46, 4.93, 7.40] == steel(checked, *ties)
    printed = {"bearing at node B": (300, 434), "B behind T7": (111, 296), "C8 + C7": (319, 509)}
    for words, (force, capacity) in printed.items():
        check = checked.about(*words.split())[0]
        assert check.steps[2].inputs["F"] / KIP == pytest.approx(force, abs=1)
        assert force / check.utilisation == pytest.approx(capacity, rel=0.005)
    assert np.degrees(check.steps[-1].inputs["theta"]) == pytest.approx(69.68, abs=0.02)
    assert "zone of node B does not fit" in checked.faults[0]  # the bars are 100 mm from the soffit


def test_fhwa_deep_beam():
    checked = assess(in_inches("fhwa_deep_beam", 348, 72, 48, 5, 14), phi=0.9)
    assert [18.75, 11.11] == steel(checked, "BC", "BD")
    faces = [checked.worst(f"strut CF at node {node}").available / IN for node in "FC"]
    assert faces == pytest.approx([12.3, 15.7], abs=0.06)


def test_corbel_and_dapped_end():
    outline = rectangle(0, -5 * IN, 24 * IN, 23 * IN)  # the plate's 72 in² is spread over b
    corbel = in_inches("sp208_corbel", 0, 0, 14, 5, 0, outline=outline, plates={"C": 72 / 14 * IN})
    checked = assess(corbel)
    assert [0.77, 0.25] == steel(checked, "CB", "DA")
    assert checked.worst("bearing").utilisation == pytest.approx(781 / 2550, rel=0.002)
    sizes = {"outline": rectangle(-100, 0, 3400, 700), "b": 400, "fc": 40, "fy": 400}
    dapped = assess(example_truss("cac_dapped_end").replace(**sizes), phi=0.85)
    assert [1179, 1797, 1432] == steel(dapped, "AD", "CB", "CF", unit=1)


@pytest.mark.parametrize("code", ["aci318", "ec2"])
@pytest.mark.parametrize("factored", [False, True])
def test_one_panel_agrees_with_the_model(code, factored):
    beams = solid(np.random.default_rng(3), 60)
    for beam in map(beams.pick, range(60)):
        result = strength(beam, code, factored=factored)
        span, low, top = 2 * beam.a + beam.h, beam.h - beam.d, beam.h - result["c"] / 2
        truss = Truss(
            nodes={"A": (0, low), "P": (beam.a, top), "Q": (span - beam.a, top), "B": (span, low)},
            members="A-P P-Q Q-B A-B",
            supports={"A": "xy", "B": "y"},
            loads=dict.fromkeys("PQ", (0, -1e5)),
            outline=rectangle(-beam.h / 2, 0, span + beam.h, beam.h),
            plates=dict.fromkeys("AB", beam.support_plate) | dict.fromkeys("PQ", beam.load_plate),
            bars={"A-B": (result["As"] / np.pi / 100, 20)},
            **{name: getattr(beam, name) for name in ("b", "d", "fc", "fy", "rho_v", "rho_h")},
        )
        assert 1e5 * assess(truss, code, factored=factored).load_factor == pytest.approx(result.V)


def test_anchorage_and_node_limits_by_hand():
    straight = GIRDER.replace(bars={"D-B": (8, 28, "straight")})
    # 420 × 28/(1.7 √35). Beyond the node there is 500 − 40, before it 200 + 200/tan 33.7°.
    check = assess(straight).worst("anchorage", "B")
    assert (check.needed, check.available) == pytest.approx((1169.3, 960), abs=0.1)
    # σ = 1312.5/4.926 = 266.4 and fbd = 2.25 × 0.21 × 10.70/1.5 = 3.370, so 7 × 266.4/3.370.
    eurocode = assess(straight, "ec2")
    check = eurocode.worst("anchorage", "B")
    assert (check.needed, check.available) == pytest.approx((553.4, 660), abs=0.2)
    assert eurocode.steps("CTT node D")[2].value == pytest.approx(0.75 * 0.86 * 35 / 1.5)


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"nodes": GIRDER.nodes | {"E": (1000, 1000)}}, "Node E is not inside"),
        ({"openings": [rectangle(500, 500, 1500, 1300)]}, "Member U-E leaves the concrete"),
        ({"openings": [rectangle(50, 500, 1500, 1000)]}, "strut A-U within the concrete needs"),
        ({"nodes": GIRDER.nodes | {"E": (4100, 1750)}}, "angle between P-E and G-E at node E"),
        ({"plates": GIRDER.plates | {"A": 100}}, "bearing at node A needs 137.3 mm and has 100"),
        ({"plates": GIRDER.plates | {"G": 1000}}, "zones of nodes P and G overlap"),
        ({"bars": {"G-D": (8, 20, "loop")}}, "tie G-D needs 4036 mm² and has 2513"),
        ({"bars": {"U-E": (12, 28, "plate")}, "zones": {"U": (500, 200)}}, "U behind U-E"),
        ({"openings": [rectangle(500, 500, 1500, 1245)], "bars": {}}, "round the bars of U-E"),
        ({"bars": {"D-B": (100, 40)}}, "round the bars of D-B"),
        ({"loads": {"P": (0, -2e6), "A": (0, -5e6)}}, "bearing at node A"),
        ({"plates": GIRDER.plates | {"A": 20}, "zones": {"A": (700, 300)}}, "bearing at node A"),
        ({"rho_h": 0.002}, "horizontal web steel needs 0.25 % and has 0.2 %"),
        ({"loads": {"a": {"P": (0, -1e6)}, "b": {"P": (0, -3e6)}}}, "under b"),
    ],
)
def test_each_fault_is_named(changes, words):
    checked = assess(GIRDER.replace(**changes))
    assert not checked.ok and words in " ".join(checked.failures)


def test_struts_that_cross_are_refused():
    truss = Truss(
        nodes={"A": (0, 200), "B": (2000, 200), "P": (0, 1800), "Q": (2000, 1800)},
        members="A-Q B-P P-Q A-B",
        supports={"A": "xy", "B": "y"},
        loads=dict.fromkeys("PQ", (0, -1e5)),
        outline=rectangle(-500, 0, 3000, 2000), b=300, fc=30, fy=420, **MESH,
    )  # fmt: skip
    assert "space between struts A-Q and B-P" in assess(truss).failures[0]


def test_two_struts_cannot_each_use_the_whole_of_a_neck():
    truss = Truss(
        nodes={"P": (0, 2850), "A": (-160, 150), "B": (160, 150)}, members="P-A P-B A-B",
        supports={"A": "xy", "B": "y"}, loads={"P": (0, -1700e3)},
        outline=rectangle(-1000, 0, 2000, 3000), plates={"P": 600, "A": 300, "B": 300},
        openings=[rectangle(x, 2300, 600, 100) for x in (120, -720)], b=300, fc=30, fy=420, **MESH,
    )  # fmt: skip
    # 240 × 300 mm at 0.75 × 0.85 × 0.75 × 30 MPa carries 1033 kN.
    assert 1700 * assess(truss).load_factor == pytest.approx(1033, rel=0.01)


def test_a_sloping_edge_and_a_strut_in_pieces_change_nothing_much():
    beam = BEAM.replace(members="A-P P-B A-B")
    assert assess(beam.replace(outline=[(-400, 0), (5200, 0), (5200, 1828), (-400, 1772)])).ok
    pieces = beam.replace(
        nodes=beam.nodes | {"M": (1200, 900), "K": (1232, 920)}, members="A-M M-K K-P P-B A-B"
    )
    assert assess(pieces).load_factor == pytest.approx(assess(beam).load_factor)


def test_what_is_left_over_cannot_hide_among_many_nodes():
    chain = ["A", *map(str, range(1, 11)), "B"]
    nodes = BEAM.nodes | {name: (400 * int(name), 150) for name in chain[1:-1]}
    members = ["A-P", "P-B", *zip(chain, chain[1:], strict=False)]
    assert assess(BEAM.replace(nodes=nodes, members=members, fixed={"A-1": 920e3})).faults


def test_what_the_checks_need_is_asked_for():
    with pytest.raises(InputError, match="outline, b, fc, fy"):
        assess(example_truss("sp208_corbel"))
    with pytest.raises(InputError, match="no such factor"):
        assess(GIRDER, "ec2", phi=0.7)


def test_a_solid_beam_is_given_the_triangle_and_an_opening_a_lean_simple_truss():
    plain = assess(suggest(GIRDER.replace(openings=())))
    assert len(plain.truss.members) == 3  # 1225 × 3000/2800 kN over 7.2 m
    assert plain.tie_work == pytest.approx(1312.5e3 * 7200)
    for truss in (GIRDER, sp208_opening()):
        ours = assess(suggest(truss))
        assert not ours.faults and len(ours.truss.members) <= 25
        assert ours.tie_work < assess(truss).tie_work


def test_a_suggestion_balances_every_case_or_says_that_it_cannot():
    cases = {"down": {"P": (0, -1e6)}, "aside": {"P": (3e5, -1e6)}}
    assert not assess(suggest(GIRDER.replace(loads=cases))).faults
    with pytest.raises(InputError, match="check the supports"):
        suggest(GIRDER.replace(supports={"A": "y"}))


@pytest.mark.parametrize("b", range(300, 380, 10))
def test_of_two_mirrored_checks_the_first_governs_whatever_the_round_off(b):
    assert assess(LONG_BEAM.replace(members="A-P P-B A-B", b=b)).governs.member == "A-P"
