"""Sketches of the cracks that a test shows. The beams are to scale; the cracks are typical."""

from typing import Any

import numpy as np

from ...beams import SolidBeam
from ...views import elevation
from ...views.canvas import Pen, Picture, sheet
from ...views.crossed_strut import draw_span
from ...views.style import CRACK, GREY, SMALL, tint
from .span import span

CRUSHED, CUT, DIAGONAL, YIELDED, BENT = (
    "the strut crushes",
    "a crack cuts the strut",
    "diagonal tension",
    "the stirrups yield",
    "the main bars yield",
)
_SPACING = 0.42  # of the bending cracks, over d


def _jagged(pen: Pen, points: Any, width: float, colour: str = CRACK) -> None:
    pieces = [
        elevation.zigzag(pen, *ends, 6, 0.8) for ends in zip(points, points[1:], strict=False)
    ]
    pen.line(np.concatenate(pieces), colour, width)


def _bending_cracks(pen: Pen, beam: SolidBeam, reach: float, rise: float, lean: float) -> None:
    """From the load back over the share `reach` of the span. The further ones lean toward it."""
    for back in np.arange(0, reach * beam.a, _SPACING * beam.d):
        x, top = beam.a - back, rise * beam.d * (1 - 0.45 * (back / (reach * beam.a)) ** 2)
        over = lean * min(back / beam.d, 1) * top
        _jagged(pen, [(x, 0), (x + 0.15 * over, top / 2), (x + over, top)], 0.9, GREY)


def _crushing(pen: Pen, x: float, y: float, size: float) -> None:
    turn = np.linspace(0, 2 * np.pi, 16)
    patch = np.column_stack([x + 1.5 * size * np.cos(turn), y + size * np.sin(turn)])
    pen.polygon(patch, tint(CRACK), CRACK, 0.8, hatch="xxxx")


def _diagonal(beam: SolidBeam) -> list[tuple[float, float]]:
    """A bending crack that has turned over, and flattens as it nears the load plate."""
    a, d, h = beam.a, beam.d, beam.h
    run = min(4, max(1, 0.7 * a // (_SPACING * d))) * _SPACING * d
    return [
        (a - run, 0),
        (a - 0.9 * run, 0.3 * h),
        (a - 0.55 * run, 0.68 * h),
        (a - 0.15 * d, 0.86 * h),
    ]


def draw_failure(pen: Pen, beam: SolidBeam, mode: str, reach: float | None = None) -> None:
    a, d, h = beam.a, beam.d, beam.h
    draw_span(pen, beam, reach, strut=mode in (CRUSHED, CUT))
    _bending_cracks(
        pen, beam, 0.45 if mode == CRUSHED else 0.75, 0.4 if mode == CRUSHED else 0.62, 0.4
    )
    if mode == CRUSHED:
        _jagged(pen, [(0.15 * d, 0), (a - 0.15 * d, 0.85 * h)], 2.2)
        _jagged(pen, [(0.2 * a, 0.33 * h), (0.62 * a, 0.68 * h)], 1.2)
    if mode in (CUT, DIAGONAL, YIELDED):
        _jagged(pen, _diagonal(beam), 2.2)
    if mode == DIAGONAL:  # it continues along the bars, and through the compression zone
        foot, tip = _diagonal(beam)[0][0] + 0.05 * d, _diagonal(beam)[-1]
        _jagged(pen, [(foot, h - 0.95 * d), (max(0.2 * d, foot - 1.2 * d), h - 0.95 * d)], 2.2)
        _jagged(pen, [tip, (a + 0.2 * d, h)], 2.2)
    if mode == YIELDED:
        for x in np.arange(a - 2.3 * d, 0.1 * d, -0.6 * d):
            _jagged(pen, [(x, 0.08 * h), (x + 0.3 * d, 0.4 * h), (x + 0.95 * d, 0.75 * h)], 1.4)
    if mode == BENT:
        for x in (a, a - min(_SPACING * d, a / 2)):
            _jagged(pen, [(x, 0), (x, 0.78 * h)], 2.2)
    if mode != DIAGONAL:
        _crushing(pen, a - 0.18 * d, 0.92 * h, 0.07 * h)


def crack_sequence() -> Picture:
    """Four stages of one test with no stirrups."""
    cells = [(x, y, 0.5, 0.5) for y in (0.5, 0) for x in (0, 0.5)]
    picture, pens = sheet("the order of cracking at a/d = 3", height=380, cells=cells)
    beam = span(3)
    stages = {
        "1. Bending cracks form under the load": (0.3, 0.35, 0),
        "2. They spread and lean, leaving teeth": (0.75, 0.62, 0.4),
        "3. One turns into a diagonal crack": (0.75, 0.62, 0.4),
    }
    for pen, (title, look) in zip(pens, stages.items(), strict=False):
        draw_span(pen, beam)
        _bending_cracks(pen, beam, *look)
        pen.title(title)
    _jagged(pens[2], _diagonal(beam)[:3], 2.2)
    draw_failure(pens[3], beam, DIAGONAL)
    pens[3].title("4. It runs both ways, and the beam falls")
    pens[0].dimension((0, 0), (beam.a, 0), f"$a$ = 3$d$ = {beam.a:g} mm", -16)
    return picture


def failure_modes() -> Picture:
    """Four spans of one section, to one scale."""
    cells = [(0, 0.5, 0.23, 0.5), (0.23, 0.5, 0.34, 0.5), (0.57, 0.5, 0.43, 0.5)]
    cells += [(0, 0, 0.75, 0.5), (0.75, 0, 0.25, 0.5)]
    picture, (*pens, key) = sheet("four ways of failing", height=380, cells=cells)
    modes = {1: CRUSHED, 2.4: CUT, 3.5: DIAGONAL, 6.5: BENT}
    for pen, (ratio, mode) in zip(pens, modes.items(), strict=True):
        beam = span(ratio)
        draw_failure(pen, beam, mode, (pen.cell.width - 34) * 6 + elevation.ends(beam)[0])
        pen.title(f"a/d = {ratio:g}: {mode}")
    words = "Heavy lines: the cracks of failure\nThin lines: bending cracks\n"
    words += "Hatching: crushed concrete\nDashed band: the direct strut"
    key.text((0, key.canvas()[1] / 2), words, "e", size=SMALL)
    return picture
