"""The one drawing of a member, and the plots of a run."""

from dataclasses import replace

import numpy as np
import pytest
import shapely
from panels.examples import beam, run

from deepshear_core import Beam, InputError, strength
from deepshear_core.data.papers import specimen
from deepshear_core.data.trusses import example_truss
from deepshear_core.fields import solve
from deepshear_core.panels import LineLoad, circle, rectangle, whole_beam
from deepshear_core.truss import to_panel
from deepshear_core.views import draw, member, truss_drawing
from deepshear_core.views.canvas import sheet
from deepshear_core.views.runs import draw_curves, draw_fields
from deepshear_core.views.style import FRP, GREY

GIRDER = example_truss("girder")
DUCTED = beam([circle(300, 300, 150)], loads=[LineLoad((0, 600), (1600, 600), (0, -12.5))])


def words(picture):
    return [text.get_text() for ax in picture.axes for text in ax.texts]


def strokes(picture, colour):
    sketches = (artist for ax in picture.axes for artist in ax.artists)
    return [stroke for sketch in sketches for stroke in sketch.strokes if stroke.edge == colour]


def test_a_panel_has_its_dimensions_and_loads():
    shown = set(words(draw(DUCTED)))
    assert {"200", "300", "1000", "2000", "600", "60", "Ø150", "100 kN", "12.5 kN/m"} <= shown
    in_inches = set(words(draw(replace(DUCTED, units="us"))))
    assert {"78.74", "Ø5.91", "22.48 kip", "0.8565 kip/ft"} <= in_inches


def test_stirrups_lie_at_their_spacing_and_stop_at_an_opening():
    shape = shapely.Polygon(rectangle(0, 0, 500, 300), [rectangle(200, 100, 100, 100)])
    lines = member.parallel_lines(shape, 90, 100, 50)
    assert sorted(lines[:, 0, 0]) == [50, 150, 250, 250, 350, 450]
    assert np.ptp(lines[..., 1], axis=1).sum() == 5 * 300 - 100


def test_strips_and_stirrups_are_drawn_on_a_beam_a_panel_and_a_field():
    b2 = specimen("B2")
    spans = [(b2, 4), (whole_beam(b2), 8), (strength(b2, "stress-field", divisions=4), 4)]
    for subject, count in spans:
        picture = draw(subject)
        assert sum(stroke.fill == FRP for stroke in strokes(picture, FRP)) == count
        assert any(stroke.width == 0.9 for stroke in strokes(picture, GREY))


def test_a_field_shows_the_load_of_its_step():
    history = run(beam())
    step = history.steps[-8]
    for subject, load in (
        (history, history.strength),
        (step, step.load),
        (solve(beam(), 5e4), 5e4),
    ):
        assert f"{load / 1000:.4g} kN" in words(draw(subject))
    assert words(draw(beam(), field=history)) == words(draw(history))


def test_a_truss_lies_over_its_panel():
    assert {"2254", "−2565", "8200", "1225 kN"} <= set(words(draw(to_panel(GIRDER), truss=GIRDER)))


def test_a_truss_alone_keeps_its_title():
    assert {"Level 2", "2254"} <= set(words(draw(GIRDER, "Level 2")))


def test_a_truss_with_a_round_opening_can_be_dimensioned():
    picture, (pen,) = sheet("")
    truss_drawing.dimensioned(pen, GIRDER.replace(openings=[circle(1200, 1000, 600)]))
    assert {"Ø600", "1200", "1800", "1000"} <= set(words(picture))


def test_every_curve_is_drawn_and_the_load_is_rightly_named():
    history = run(beam())
    shown = words(
        picture := draw_curves({f"run {i}": history for i in range(11)}, ([0, 1], [0, 9e4]))
    )
    assert {f"run {i}" for i in range(11)} | {"Measured"} <= set(shown)
    assert picture.axes[0].get_ylabel() == "Total load (kN)"
    of_beam = run(specimen("HSUO0"), divisions=4)
    ax = draw_curves(of_beam, at=(150, 0)).axes[0]
    assert (ax.get_xlabel(), ax.get_ylabel()) == (
        "Downward deflection at (150, 0) (mm)",
        "Shear (kN)",
    )
    assert len(draw_fields([history, of_beam], shares=[0.5, 1]).axes) == 4 + 1


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: draw("B2"), "subject = 'str': give a beam, a panel"),
        (lambda: draw(DUCTED, field=run(beam())), "another outline"),
        (lambda: draw(DUCTED, truss=DUCTED), "give a Truss"),
        (lambda: draw(Beam.of(specimen("B2")).replace(a=[800, 900])), "single beam"),
        (lambda: draw_curves(beam()), "what load_to_failure returns"),
        (lambda: draw_curves(run(beam()), ([0, 1], [0, 300])), "in N, not kN"),
        (lambda: draw_curves(run(beam()), ([0, 1], [0])), "same length"),
        (lambda: draw_fields(run(beam()), shares=[50]), "from 0 to 1"),
    ],
)
def test_what_cannot_be_drawn_is_refused_with_the_cure(call, message):
    with pytest.raises(InputError, match=message):
        call()
