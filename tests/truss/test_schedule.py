"""The bars that are drawn are those that were checked, and they can be placed."""

import math
from itertools import combinations

import numpy as np
import pytest
import shapely
from bs4 import BeautifulSoup
from truss.random_trusses import random_truss

from deepshear_core.data.trusses import example_truss
from deepshear_core.lessons.building_a_truss import BEAM
from deepshear_core.report import truss_sheet
from deepshear_core.truss import assess
from deepshear_core.truss.schedule import Shape, Use, longest_leg, schedule

GIRDER = example_truss("girder")


def test_a_hooked_bar_by_hand():
    checked = assess(BEAM.replace(members="A-P P-B A-B", bars={"A-B": (2, 25)}))
    (bar,) = schedule(checked)[0].placed
    # It runs from cover to cover, and each tail is the radius, the bar and 12 diameters.
    assert bar.shape is Shape.TWO_HOOKS and bar.legs == pytest.approx((400, 5520, 400))
    assert bar.length == pytest.approx(5520 - 200 + 2 * 300 + math.pi * 87.5)


@pytest.mark.parametrize("seed", range(40))
def test_a_passing_design_has_its_steel_its_cover_and_room_between_its_bars(seed):
    designs = (assess(*random_truss(s, with_bars=True)) for s in range(seed, 2000, 40))
    checked = next(design for design in designs if design.ok)
    truss, bars = checked.truss, [bar for mark in schedule(checked) for bar in mark.placed]
    for bar in bars:
        axis = shapely.LineString(bar.path)
        assert truss.region.shape.covers(
            axis.buffer(0.99 * truss.cover + bar.diameter / 2, cap_style="flat")
        )
        assert max(map(abs, bar.across)) + bar.diameter / 2 <= truss.b / 2 - truss.cover + 1e-6
    assert sum(bar.use is Use.CARRIER for bar in bars) <= 1  # their hangers all end at the top
    for tie, chosen in truss.bars.items():
        own = [bar for bar in bars if bar.use is Use.TIE and tie in bar.members]
        assert sum(len(bar.across) for bar in own) >= chosen.number
        ends = np.array([truss.nodes[node] for node in truss.members[tie]])
        across = (ends[1] - ends[0])[::-1] * (-1, 1) / np.hypot(*(ends[1] - ends[0]))
        centres = [(z, longest_leg(bar.path)[0] @ across) for bar in own for z in bar.across]
        gaps = [math.dist(*pair) - chosen.diameter for pair in combinations(centres, 2)]
        assert min(gaps, default=99) >= max(25, chosen.diameter) - 1e-6
        for one, other in combinations(own, 2):  # nested hooks never cross
            apart = shapely.distance(*map(shapely.LineString, (one.path, other.path)))
            assert apart > chosen.diameter or set(one.across).isdisjoint(other.across)


def test_bars_that_are_cut_off_and_bars_for_the_stirrups_to_wrap():
    truss = GIRDER.replace(members=[*GIRDER.members, "A-D"], bars=GIRDER.bars | {"A-D": (2, 25)})
    bars = [bar for mark in schedule(assess(truss)) for bar in mark.placed]
    starts = [
        round(bar.path[:, 0].min()) for bar in bars if "D-B" in bar.members for _ in bar.across
    ]
    assert sorted(starts) == [-448] * 2 + [1550] * 7  # 1044 mm from the extended zone, rounded up
    (carriers,) = (bar for bar in bars if bar.use is Use.CARRIER)
    assert carriers.number == 2 and 3050 < carriers.path[0, 1] < 3140


@pytest.mark.parametrize("seed", range(5))
def test_the_sheet_of_any_truss_with_bars(seed):
    truss, code = random_truss(seed, with_bars=True)
    if seed % 2:
        truss = truss.replace(units={"length": "in", "force": "kip", "stress": "ksi"})
    checked = assess(truss, code)
    sheet = truss_sheet(checked, project="Hall <2>")
    page = BeautifulSoup(sheet, "html.parser")
    assert "Hall <2>" in page.select_one(".ds-title-block").text and "Checked by" in page.text
    assert len(page.select("figure")) == 4 and "Bar schedule" in page.text
    assert ("Do not build" in page.text) != checked.ok
    worked = [heading.text for heading in page.select(".ds-worked h3")]
    assert len(worked) == len(set(worked)) >= 5
    assert {check.name for check in checked.checks} <= {cell.text for cell in page.select("td")}
    assert "<iframe" in sheet._repr_html_()


def test_the_sheet_lists_loads_reactions_and_fixed_forces():
    truss = GIRDER.replace(members=[*GIRDER.members, "A-D"], supports={"A": "xy", "B": "xy"})
    page = BeautifulSoup(truss_sheet(truss.replace(fixed={"A-D": 0})), "html.parser")
    rows = [[cell.text for cell in row.select("td")] for row in page.select("tr")]
    assert ["P", "point load", "0 kN", "−2100 kN"] in rows and [
        "B",
        "reaction",
        "0 kN",
        "875 kN",
    ] in rows
    assert ["A-D", "A to D", "2300 mm", "0 kN", "fixed"] in rows
    assert ["Opening", "(500, 500), (2000, 500), (2000, 1500), (500, 1500)"] in rows
    assert "✗" not in truss_sheet(BEAM).partition("<svg")[2]  # a problem with no members yet
