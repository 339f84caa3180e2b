"""Drawings are to scale, and their labels can be read."""

import subprocess
import sys
from io import BytesIO

import numpy as np
import pytest

from deepshear_core import BarGroup, InputError, strength, views
from deepshear_core.data.papers import specimen
from deepshear_core.models.strut import at_stress
from deepshear_core.views import elevation
from deepshear_core.views.canvas import sheet
from deepshear_core.views.explorer.screen import Screen

# A ResourceWarning comes whenever the garbage of an earlier test happens to be collected.
pytestmark = pytest.mark.filterwarnings("error", "ignore::ResourceWarning")


def labels(figure):
    return [text.get_text() for ax in figure.axes for text in ax.texts]


def test_a_scene_has_one_scale_and_agrees_with_matplotlib():
    _, (pen,) = sheet("", 600, 300)
    pen.scene((0, 1000), (0, 100), (50, 0, 50, 0))
    corners = [(0, 0), (1000, 100)]
    assert pen.to_pixels(corners) == pytest.approx(np.array([(50, 125), (550, 175)]))
    assert pen.to_pixels(corners) == pytest.approx(pen.ax.transData.transform(corners))
    pen.chart((1, 100), (0, 2), log="x")
    assert pen.to_pixels((20, 1)) == pytest.approx(pen.ax.transData.transform((20, 1)))


def test_clipping_keeps_what_is_inside():
    kept = elevation.clipped([(0, 0), (4, 0), (0, 4)], (0, 2), (0, 3))
    assert set(kept) == {(0, 0), (2, 0), (2, 2), (1, 3), (0, 3)}


def test_labels_step_aside_and_stay_in_their_cell():
    (pen,) = Screen(200, 100, [(0, 0, 1, 1)]).pens
    pen.canvas()
    for text in ("first", "second"):
        pen.text((199, 50), text, "e")
    first, second = pen._labels.sketch.stamps
    assert second.x + second.lettering.extent[0] <= 200
    assert abs(first.y - second.y) > 12 or second.x + second.lettering.extent[0] < first.x


@pytest.mark.parametrize("upright", [False, True])
def test_a_stamped_label_covers_the_same_place_as_real_text(upright):
    screen = Screen(200, 200, [(0, 0, 1, 1)])
    figure, still = sheet("", 200, 200)
    for pen in (*screen.pens, *still):
        pen.canvas()
        pen.text((100, 100), "depth $a_s$ = 254.2 mm", upright=upright)
    raw = BytesIO()
    figure.savefig(raw, format="rgba", dpi=150)
    images = [screen.paint(), np.frombuffer(raw.getvalue(), np.uint8)]
    inked = [np.argwhere(np.reshape(image, (300, 300, 4))[..., 0] < 160) for image in images]
    stamped, real = ([*ink.min(0), *ink.max(0), *ink.mean(0)] for ink in inked)
    assert stamped == pytest.approx(real, abs=5)


@pytest.mark.parametrize("form", ["svg", "pdf", "png"])
def test_each_kind_of_beam_is_drawn_with_its_mechanism(form):
    expected = [
        (at_stress(specimen("example-plain"), 15), "$a_s$ = 254 mm"),
        (strength(specimen("HSUO0"), "kong-sharp"), "main bars 93.9 kN"),
        (strength(specimen("B2"), "gb50608"), "$h_{fe}$ = 240 mm"),
    ]
    for result, label in expected:
        figure = views.draw(result)
        assert label in labels(figure) and label not in labels(views.draw(result.beam))
        assert f"$h$ = {result.beam.h:g} mm" in labels(figure)
        figure.savefig(BytesIO(), format=form)


def test_unusual_beams_are_drawn():
    bars = [BarGroup.vertical(100, 95), BarGroup(100, 20, 200, 135)]
    beams = [
        specimen("HSUO0").replace(bars=bars),
        specimen("B2").replace(frp_scheme="side", frp_angle=130, frp_gap=0, frp_height=None),
        specimen("B1").replace(Asv=0, s=0),
        specimen("example-grid").replace(a=100000, support_plate=None, rho_c=0.01, d_c=50),
    ]
    for beam in beams:
        figure = views.draw(beam, r"$\not maths$")
        figure.savefig(BytesIO(), format="png")
        assert r"$\not maths$" in labels(figure)


def test_draw_refuses_what_it_cannot_draw():
    with pytest.raises(InputError, match="pick"):
        views.draw(specimen("B1").replace(a=[800, 900]))
    with pytest.raises(InputError, match="give a beam"):
        views.draw("B1")


def test_drawing_needs_no_pyplot_and_importing_views_no_matplotlib():
    code = (
        "import sys, deepshear_core.views as views; assert 'matplotlib' not in sys.modules;"
        "from deepshear_core.data.papers import specimen; views.draw(specimen('B2'));"
        "assert not {'matplotlib.pyplot', 'ipywidgets'} & sys.modules.keys()"
    )
    assert subprocess.run([sys.executable, "-c", code]).returncode == 0
