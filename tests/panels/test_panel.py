"""What a panel refuses, and the bridges to it from a beam and a truss."""

from dataclasses import replace

import numpy as np
import pytest
import shapely
from panels.examples import LOAD, PIN, ROLLER, beam, run

from deepshear_core import BarGroup, Beam, InputError, strength
from deepshear_core.data.papers import specimen
from deepshear_core.data.trusses import example_truss
from deepshear_core.fields import load_to_failure
from deepshear_core.panels import (
    Bar,
    LineLoad,
    Plate,
    PlateLoad,
    Region,
    ReinforcedPanel,
    SelfWeight,
    WebSteel,
    circle,
    half_beam,
    rectangle,
    whole_beam,
)
from deepshear_core.truss import Truss, assess, solve, to_panel, truss_in

ROUND = Beam(
    b=150, h=600, d=540, a=600, fc=32, As=1473, fy=500, load_plate=150, support_plate=150,
    rho_v=0.003, fyv=400, opening_x=225, opening_y=225, opening_diameter=150,
)  # fmt: skip
GIRDER = example_truss("girder")


@pytest.mark.parametrize(
    ("ring", "words"),
    [
        (rectangle(0.225, 0.225, 0.15, 0.15), "metres"),
        (rectangle(2250, 225, 150, 150), "outside the concrete"),
        (rectangle(1800, 225, 150, 150), "outside the concrete"),
        (((0, 0), (9, 9), (9, 0), (0, 9)), "no edges crossing"),
    ],
)
def test_a_bad_opening_is_named_in_a_panel_and_in_a_truss(ring, words):
    openings = [rectangle(900, 225, 100, 100), ring]
    with pytest.raises(InputError, match=rf"openings\[1\].*{words}"):
        beam(openings)
    with pytest.raises(InputError, match=rf"openings\[1\].*{words}"):
        Truss(nodes={"A": (0, 0)}, outline=rectangle(-200, 0, 2000, 600), openings=openings)


def test_a_large_opening_in_metres_is_refused_too():
    with pytest.raises(InputError, match="metres"):
        Region(rectangle(0, 0, 12_700, 6000), [rectangle(2, 2, 6, 2)])


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"thickness": 0.25}, "thickness = 0.25.*metres"),
        ({"region": Region(rectangle(-0.2, 0, 2, 0.6))}, "outline.*2 mm across.*metres"),
        ({"bars": [Bar((0, 0.06), (1.8, 0.06), 3000, 500)]}, r"bars\[0\].*metres"),
        ({"bars": [Bar((0, 60), (1800, 60), 0.003, 500)]}, r"bars\[0\].area = 0.003.*m²"),
        ({"web": [WebSteel(0.003, 400, 0, rectangle(0, 0, 1.8, 0.6))]}, r"web\[0\].zone.*metres"),
        ({"web": [WebSteel(0.003, 400, np.pi / 2)]}, r"web\[0\].angle = 1.57.*radians"),
        ({"loads": [SelfWeight(25)]}, r"loads\[0\].unit_weight = 25.*25e-6"),
        ({"loads": [LineLoad((0, 700), (900, 700), (0, -1))]}, r"loads\[0\].*concrete all the way"),
        ({"loads": [LineLoad((0, 600), (900, 600), -5)]}, r"loads\[0\].intensity = -5.*\(wx, wy\)"),
        ({"loads": [LOAD]}, "list of PlateLoad or LineLoad or SelfWeight"),
        ({"plates": [PIN, ROLLER], "loads": [SelfWeight()]}, "a load that is not constant"),
        (
            {
                "plates": [PIN._replace(holds="y"), ROLLER, LOAD],
                "loads": [PlateLoad((-200, 0), (-200, 99), (9, 0), "wind", constant=True)],
            },
            "in load case 'wind', the loads would slide",
        ),
    ],
)
def test_a_bad_panel_names_the_part_and_the_cure(change, message):
    with pytest.raises(InputError, match=message):
        replace(beam(()), **change)


def test_a_round_opening_is_placed_by_the_corner_of_its_square():
    (ring,) = half_beam(ROUND).region.openings
    hole = shapely.Polygon(ring)
    assert hole.centroid.coords[0] == pytest.approx((300, 300))
    assert hole.area == pytest.approx(np.pi * 75**2)
    assert ring == circle(300, 300, 150)


@pytest.mark.parametrize("square", [False, True])
def test_diagonal_bars_pass_on_both_sides_of_the_opening_and_cross_the_strut(square):
    holed = ROUND.replace(opening_width=150, opening_height=150) if square else ROUND
    panel = half_beam(holed.replace(diagonal_bar_area=226, diagonal_bar_fy=300))
    hole = shapely.Polygon(panel.region.openings[0])
    lines = [shapely.LineString(bar[:2]) for bar in panel.bars[1:]]
    assert [line.distance(hole) for line in lines] == pytest.approx([25, 25], abs=0.2)
    assert lines[0].distance(lines[1]) > 190
    for bar in panel.bars[1:]:
        assert np.divide(*np.subtract(bar.end, bar.start)) == pytest.approx(-1)
        assert (bar.area, bar.fy) == (226, 300)


def test_the_anchorage_papers_beams_have_three_25_mm_top_bars():
    top = half_beam(specimen("B2")).bars[1]
    assert top.area == pytest.approx(3 * np.pi * 25**2 / 4, rel=1e-3)
    assert top.start[1] == 400 - 15 - 8 - 25 / 2


def test_a_whole_beam_carries_twice_the_load_of_its_half():
    whole = whole_beam(ROUND)
    assert len(whole.region.openings) == 2 and len(whole.bars) == 1
    assert run(whole, True).strength == pytest.approx(2 * run(ROUND, True).strength, rel=0.03)


def test_an_opening_in_one_span_gives_the_shear_of_that_span():
    one = ROUND.replace(opening_spans="one")
    assert len(whole_beam(one).region.openings) == 1
    assert strength(one, "stress-field").V == pytest.approx(run(ROUND, True).strength, rel=0.03)
    with pytest.raises(InputError, match="opening_spans = 'one'.*whole_beam"):
        half_beam(one)
    # With so much steel at the opening, the other span is the weaker.
    strong = strength(one.replace(diagonal_bar_area=900), "stress-field")
    solid = Beam.of(ROUND).replace(opening_x=None, opening_y=None, opening_diameter=0)
    assert strong.V == pytest.approx(strength(solid, "stress-field").V, rel=0.06)


def test_a_truss_with_its_bars_gives_a_panel():
    panel = to_panel(GIRDER, anchorage=300, run_on=["D-B"])
    assert (panel.region, panel.thickness, panel.fc) == (GIRDER.region, 400, 35)
    assert [bar[:2] for bar in panel.bars] == [
        ((-300, 1750), (4200, 1750)), ((2300, 40), (2300, 3160)), ((-460, 200), (7660, 200)),
    ]  # fmt: skip
    assert panel.bars[0].area == pytest.approx(15 * np.pi * 25**2 / 4)
    assert panel.plates[2] == Plate((2750, 3200), (3250, 3200), (0, -2100e3))
    assert {(layer.ratio, layer.angle) for layer in panel.web} == {(0.0028, 0), (0.0028, 90)}


def test_ties_in_line_do_not_count_twice_where_they_meet():
    truss = Truss(
        nodes={"A": (0, 150), "M": (2400, 150), "B": (4800, 150), "P": (2400, 1650)},
        members="A-P P-B A-M M-B",
        supports={"A": "xy", "B": "y"},
        loads={"P": (0, -1e6)},
        outline=rectangle(-400, 0, 5600, 1800),
        plates=dict.fromkeys("ABP", 300),
        bars={"A-M": (6, 25), "M-B": (4, 25)},
        b=300, fc=30, fy=420,
    )  # fmt: skip
    bars = to_panel(truss, anchorage=300).bars
    counts = [
        sum(b.area for b in bars if min(b[:2])[0] < x < max(b[:2])[0]) for x in (2300, 2500, 2800)
    ]
    assert np.divide(counts, np.pi * 25**2 / 4) == pytest.approx([6, 6, 4])


def test_a_truss_takes_a_panel_and_gives_it_back():
    cases = GIRDER.replace(loads={"full": {"P": (0, -2e6)}, "side": {"P": (1e5, -1e6)}})
    panel = to_panel(cases.replace(loads={"full": {"P": (0, -2e6)}, "half": {"P": (0, -1e6)}}))
    truss = truss_in(panel, GIRDER.nodes, GIRDER.members, bars=GIRDER.bars)
    assert solve(truss, "half").reactions["B"][1] == pytest.approx(1e6 * 3000 / 7200)
    assert to_panel(truss) == panel
    same = truss_in(to_panel(GIRDER), GIRDER.nodes, GIRDER.members, bars=GIRDER.bars)
    assert assess(same).headline == assess(GIRDER).headline


@pytest.mark.parametrize("order", [1, -1])
def test_a_node_with_two_plates_takes_the_shorter_and_both_holds(order):
    supports = [
        Plate((0, 0), (200, 0), holds="x"),
        Plate((0, 0), (200, 0), holds="y"),
        Plate((1800, 0), (2000, 0), holds="y"),
    ]
    loads = [
        PlateLoad((950, 800), (1050, 800), (0, -5e5), "column"),
        PlateLoad((800, 800), (1200, 800), (0, -5e5), "wall"),
    ]
    panel = ReinforcedPanel(
        Region(rectangle(0, 0, 2000, 800)), 200, 30, supports[::order], loads=loads[::order]
    )
    truss = truss_in(panel, {"A": (100, 80), "B": (1900, 80), "P": (1000, 720)})
    assert truss.plates == {"A": 200, "B": 200, "P": 100}
    assert truss.supports == {"A": "xy", "B": "y"}


def test_details_of_bars_that_a_model_does_not_use_are_named():
    plain = ROUND.replace(bars=[BarGroup.horizontal(200, 100, surface="plain")])
    assert any("plain bars as fully bonded" in note for note in half_beam(plain).notes)
    diagonal = ROUND.replace(diagonal_bar_area=226, diagonal_bar_fy=300)
    assert any("diagonal_bar_fy is not used" in n for n in strength(diagonal, "kong-sharp").notes)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: to_panel(GIRDER.replace(bars={})), "choose bars for U-E, G-D, D-B"),
        (lambda: to_panel(GIRDER.replace(plates={"A": 400})), "give one at B, P"),
        (lambda: to_panel(GIRDER, run_on=["A-B"]), "run_on = 'A-B'"),
        (lambda: truss_in(beam(), {"A": (0, 60)}), r"plate at \(1600, 0\) mm has no node"),
        (lambda: truss_in(half_beam(ROUND), {"A": (0, 60)}), "whole_beam"),
        (lambda: strength(beam(), "stress-field"), "give a panel to load_to_failure"),
        (lambda: assess(ROUND), "truss_in"),
        (lambda: load_to_failure(GIRDER), "to_panel"),
    ],
)
def test_the_wrong_description_is_told_what_to_do(call, message):
    with pytest.raises(InputError, match=message):
        call()
