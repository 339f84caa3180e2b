"""One shear span of a beam, broken off beyond the load, and the marks that lessons put on it.

The member itself is drawn by `member`. x runs from the centre of the support toward the load, and
y up from the soffit, in mm.
"""

from functools import lru_cache
from typing import Any

import numpy as np

from ..beams import Beam
from ..panels import ReinforcedPanel
from ..panels.from_beam import span_panel
from . import member
from .canvas import Pen
from .canvas.panel import Margins
from .style import CRACK, INK, SMALL, STEEL, TENSION

BEYOND_PLATE = 0.12  # of the depth


def _plates(beam: Beam) -> tuple[float, float]:
    """The lengths of the support and load plates, 0 where the beam does not give one."""
    return beam.support_plate or 0.0, beam.load_plate or 0.0


def ends(beam: Beam) -> tuple[float, float]:
    """Where the drawn piece of beam starts and is broken off."""
    support, load = _plates(beam)
    if beam.strengthened and beam.frp_gap:  # the last strip stands under the load
        load = max(load, min(beam.frp_width, beam.h / 2))
    return -support / 2 - BEYOND_PLATE * beam.h, beam.a + load / 2 + BEYOND_PLATE * beam.h


@lru_cache(maxsize=8)
def _panel(beam: Beam) -> ReinforcedPanel:
    return span_panel(beam, *ends(beam))


def clipped(points: Any, x: tuple[float, float], y: tuple[float, float]) -> list[Any]:
    """The part of a convex polygon, or of a line given by its two ends, within a rectangle."""
    kept = [(float(px), float(py)) for px, py in points]
    for axis, limit, sign in ((0, x[0], 1), (0, x[1], -1), (1, y[0], 1), (1, y[1], -1)):
        corners, kept = kept, []
        for p, q in zip(corners, corners[1:] + corners[:1], strict=True):
            inside, following = sign * (p[axis] - limit), sign * (q[axis] - limit)
            if inside >= 0:
                kept.append(p)
            if inside * following < 0:
                t = inside / (inside - following)
                kept.append((p[0] + t * (q[0] - p[0]), p[1] + t * (q[1] - p[1])))
    return kept


def shear_span(
    pen: Pen, beam: Beam, margins: Margins = (50, 62, 50, 40), reach: float | None = None
) -> None:
    """Set the scale and draw the concrete. A `reach` in mm holds the scale as `a` varies."""
    left, right = ends(beam)
    pen.scene((left, max(right, reach or 0)), (0, beam.h), margins)
    member.concrete(pen, _panel(beam).region, "broken")


def plates(pen: Pen, beam: Beam, label: str = "$V$") -> None:
    """The support and load plates, each with the shear that it passes to this span."""
    support, load = _plates(beam)
    member.bearing(pen, 0, 0, support, label)
    member.bearing(pen, beam.a, beam.h, load, label)


def bar(pen: Pen, beam: Beam, y: float, colour: str = STEEL) -> None:
    """The line of the main bars, or another at the height `y`."""
    pen.curve(ends(beam), y, colour, member.HEAVY_BAR)


def reinforcement(pen: Pen, beam: Beam) -> None:
    """All the steel. The main bars are drawn even if their area is not known."""
    member.reinforcement(pen, _panel(beam))
    bar(pen, beam, beam.h - beam.d)


def frp(pen: Pen, beam: Beam) -> None:
    member.frp(pen, _panel(beam))


def zigzag(pen: Pen, start: Any, end: Any, pitch: float, swing: float, least: int = 2) -> Any:
    """Points that stray `swing` pixels to each side of a line, every `pitch` pixels."""
    run = np.subtract(end, start)
    length = float(np.hypot(*run))
    count = max(least, round(length / pen.px / pitch))
    aside = np.r_[0, (-1.0) ** np.arange(count - 1), 0] * swing * pen.px / max(length, 1e-9)
    return np.linspace(start, end, count + 1) + np.outer(aside, (-run[1], run[0]))


def crack(pen: Pen, start: Any, end: Any) -> None:
    """A crack, drawn slightly jagged about its straight line."""
    pen.line(zigzag(pen, start, end, 7, 1.2), CRACK, 1.8)


def span_and_width(pen: Pen, beam: Beam) -> None:
    pen.dimension(
        (0, -34 * pen.px), (beam.a, -34 * pen.px), f"$a$ = {pen.amount(beam.a, '.5g')}", -8
    )
    words = f"$b$ = {pen.amount(beam.b)}"
    pen.text((ends(beam)[1], 0), words, "se", size=SMALL, gap=6, offset=(-30, -4))


def main_dimensions(pen: Pen, beam: Beam) -> None:
    """The shear span, the width and the two depths."""
    left, right = ends(beam)
    span_and_width(pen, beam)
    pen.dimension((left, 0), (left, beam.h), f"$h$ = {pen.amount(beam.h, '.5g')}", 12)
    pen.dimension(
        (right, beam.h - beam.d), (right, beam.h), f"$d$ = {pen.amount(beam.d, '.5g')}", -14
    )


def force(pen: Pen, tail: Any, tip: Any, name: str, side: str, colour: str = INK) -> None:
    """An arrow with its name at the end that is away from the body."""
    pen.arrow(tail, tip, colour, 2)
    pen.text(tip if colour == TENSION else tail, name, side, colour, size=10)
