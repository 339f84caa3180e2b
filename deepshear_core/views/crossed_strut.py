"""A strut that is flatter than the diagonal crack, and so has to cross it."""

import numpy as np

from ..beams import Beam, SolidBeam
from ..models.calibrated_strut import COEFFICIENTS
from . import elevation
from .canvas import Pen, Picture, sheet
from .style import COMPRESSION, CRACK, DOTTED, SMALL, tint

_HEAD = 0.87  # the height of the top node in a sketch, over h


def draw_span(pen: Pen, beam: Beam, reach: float | None = None, strut: bool = False) -> None:
    """A shear span for a sketch of its cracks, with or without a band for the direct strut."""
    elevation.shear_span(pen, beam, (22, 36, 12, 40), reach)
    if strut:
        low, high, half = beam.h - beam.d, _HEAD * beam.h, 0.12 * beam.d
        band = [(0, low - half), (beam.a, high - half), (beam.a, high + half), (0, low + half)]
        pen.polygon(band, tint(COMPRESSION, 0.2), COMPRESSION, 0.6, (4, 2))
    elevation.reinforcement(pen, beam)
    elevation.plates(pen, beam, "")


def cut_strut() -> Picture:
    """A span with a/d = 4, and a crack at the angle of the fitted law."""
    picture, (pen,) = sheet("a diagonal crack across a flat strut", 700, 250)
    beam = SolidBeam(
        b=250, h=560, d=500, a=2000, fc=30, rho=0.02, load_plate=150, support_plate=150
    )
    draw_span(pen, beam, strut=True)
    foot, head = np.array([(0, beam.h - beam.d), (beam.a, _HEAD * beam.h)])
    theta, slope = np.arctan2(*(head - foot)[::-1]), COEFFICIENTS["c9"]
    meet, along = 0.4 * foot + 0.6 * head, np.array([1 / np.tan(slope), 1])
    pen.line([foot, head], COMPRESSION, 0.8, DOTTED)
    elevation.crack(pen, meet - meet[1] * along, meet + (0.98 * beam.h - meet[1]) * along)
    pen.angle(foot, 0, theta, r"$\theta$", 75)
    pen.angle(meet - meet[1] * along, 0, slope, "$c_9$", 40)
    pen.angle(meet, theta, slope, r"$\psi$", 110)
    pen.text(meet, "the crack crosses the strut", "se", CRACK, gap=22, size=SMALL)
    return picture
