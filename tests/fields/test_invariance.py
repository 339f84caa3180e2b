"""Changes that must not matter to a strength, and changes that must not help it."""

from dataclasses import replace

import numpy as np
import pytest
from panels.examples import LOAD, PIN, ROLLER, beam, regular, run, split, wall

from deepshear_core import Beam, InputError, strength
from deepshear_core.fields.cracked.meshing import mesh_for
from deepshear_core.panels import Bar, LineLoad, Plate, PlateLoad, Region, circle, rectangle

SAW_CUT = ((1010, 600), (1210, 200), (1205, 200), (1005, 600))
NOISY_HOLE = ((225, 225 + 1e-13), (375 - 1e-13, 225), (375, 375 + 1e-13), (225 + 1e-13, 375))


def with_plates(*more):
    return beam(plates=(PIN, ROLLER, LOAD, *more))


SAME = {
    "1 N along the top": with_plates(Plate((-200, 600), (1800, 600), (0, -1))),
    "1 N beside the load": with_plates(Plate((675, 600), (900, 600), (0, -1))),
    "1 N over the opening": with_plates(Plate((301, 375), (303, 375), (0, -1))),
    "1 N within the web": with_plates(Plate((1000, 290), (1007, 310), (0.6, -0.8))),
    "1 N that is constant": beam(loads=[LineLoad((0, 600), (100, 600), (0, -0.01), constant=True)]),
    "a plate with no force": with_plates(Plate((0, 600), (500, 600))),
    "the load in three": beam(plates=(PIN, ROLLER, *split(LOAD, 0.2, 0.7))),
    "the load twice": with_plates(LOAD),
    "a support in two": beam(plates=(*split(PIN, 0.4), ROLLER, LOAD)),
    "a line load": beam(plates=(PIN, ROLLER), loads=[LineLoad(LOAD.start, LOAD.end, (0, -7))]),
    "a named case": beam(plates=(PIN, ROLLER), loads=[PlateLoad(*LOAD[:3], case="live")]),
    "round-off in the corners": beam([NOISY_HOLE]),
    "the corners in reverse": beam([rectangle(225, 225, 150, 150)[::-1]]),
}


@pytest.mark.parametrize("tension", [False, True])
@pytest.mark.parametrize("change", SAME)
def test_this_changes_nothing(change, tension):
    before, after = run(beam(), tension), run(SAME[change], tension)
    assert after.strength == pytest.approx(before.strength, rel=0.01)
    assert after.failure.mode == before.failure.mode


def test_a_uniform_load_is_the_same_as_one_plate_or_thirty():
    whole = Plate((0, 600), (1600, 600), (0, -1e5))
    one, thirty = (
        run(beam((), (PIN, ROLLER, *plates))).strength
        for plates in ([whole], split(whole, *np.arange(1, 30) / 30))
    )
    assert one == pytest.approx(thirty, rel=0.01)


def test_a_mirrored_panel_is_as_strong():
    def flip(point):
        return 1600 - point[0], point[1]

    plates = [p._replace(start=flip(p.start), end=flip(p.end)) for p in (PIN, ROLLER, LOAD)]
    mirrored = beam([circle(1300, 300, 150)], plates)
    assert run(mirrored).strength == pytest.approx(
        run(beam([circle(300, 300, 150)])).strength, rel=0.01
    )


@pytest.mark.parametrize("divisions", [6, 12])
@pytest.mark.parametrize(
    ("ring", "area"),
    [
        (circle(310, 290, 20), np.pi * 100),
        (circle(310, 290, 155), np.pi * 155**2 / 4),
        (((200, 200), (430, 230), (260, 400)), (230 * 200 - 30 * 60) / 2),
        (((200, 200), (230, 200), (430, 400), (400, 400)), 30 * 200),
        (rectangle(201, 333, 7, 90), 630),
        (circle(1000, 600, 200), np.pi * 200**2 / 8),
    ],
    ids=["small", "round", "triangle", "sloping slot", "narrow", "notch"],
)
def test_an_opening_is_in_the_mesh_at_its_true_area(ring, area, divisions):
    mesh = mesh_for(beam([ring]), divisions)
    assert 2000 * 600 - mesh.areas.sum() == pytest.approx(area, rel=1e-3)


def test_strength_falls_smoothly_as_a_round_hole_grows():
    diameters = [20, 60, 100, 140, 150, 160, 180, 200, 220]
    found = [run(beam([circle(300, 300, each)])).strength for each in diameters]
    falls = -np.diff([run(beam(())).strength, *found]) / np.diff([0, *diameters])
    assert falls.min() > 0 and falls[2:].max() < 2 * falls[2:].min()


def test_a_round_hole_lies_between_the_squares_inside_and_outside_it():
    squares = (rectangle(300 - side / 2, 300 - side / 2, side, side) for side in (106, 150))
    inside, outside = (run(beam([square])).strength for square in squares)
    assert outside < run(beam([circle(300, 300, 150)])).strength < inside


def test_a_row_of_ducts_between_the_centres_of_the_cells_weakens_a_wall():
    ducts = wall([regular(x, 991, 220) for x in range(360, 1700, 320)])
    coarse, fine = (run(ducts, divisions=n).strength for n in (12, 20))
    assert coarse == pytest.approx(fine, rel=0.05) and coarse < 0.7 * run(wall()).strength
    assert "finer mesh gives less" in repr(run(ducts, divisions=12))


def test_diagonal_bars_beside_a_round_hole_do_not_depend_on_the_mesh():
    bars = [Bar((x - 180, x + 180), (x + 180, x - 180), 226, 500) for x in (229, 371)]
    found = [
        run(beam([circle(300, 300, 150)], bars=bars), divisions=n).strength for n in (12, 18, 24)
    ]
    assert max(found) < 1.1 * min(found)
    assert min(found) > 1.2 * run(beam([circle(300, 300, 150)])).strength


@pytest.mark.parametrize(
    "region",
    [
        Region(rectangle(-200, 0, 2000, 600), [rectangle(300, 100, 0.2, 400)]),
        Region(rectangle(-200, 0, 2000, 600), [((200, 100), (201, 100), (601, 500), (600, 500))]),
        Region(((-200, 0), (1800, 0), (1800, 600), *SAW_CUT, (-200, 600))),
    ],
    ids=["slit", "sloping slit", "saw cut"],
)
def test_a_gap_that_the_mesh_would_bridge_is_refused(region):
    with pytest.raises(InputError, match="divisions"):
        run(replace(beam(()), region=region))


def test_more_constant_load_leaves_less_strength():
    def dead(force):
        return beam(loads=[PlateLoad(LOAD.start, LOAD.end, (0, -force), constant=True)])

    whole = run(beam()).strength
    for force in (5e4, 2e5):  # on the same plate, so the two must add up to the same
        assert run(dead(force)).strength + force == pytest.approx(whole, rel=0.015)
    with pytest.raises(InputError, match="cannot carry its constant loads"):
        run(dead(1.2 * whole))


def test_an_opening_never_strengthens_a_beam():
    solid = Beam(
        b=200, h=600, d=540, a=700, fc=30, rho=0.02, fy=500, load_plate=150, support_plate=200
    )
    holed = solid.replace(opening_x=450, opening_y=100, opening_width=150, opening_height=150)
    assert run(holed, True).strength > run(solid, True).strength  # the cracks keep out of the strut
    result = strength(holed, "stress-field")
    assert result.V == pytest.approx(strength(solid, "stress-field").V, rel=0.005)
    assert "not counted on" in result.note and "take the lesser" in "".join(run(holed, True).notes)
