"""Principal stresses as shading and trajectories, with the strut or the cracks over them."""

from collections.abc import Mapping

import numpy as np

from ...beams import Feature, SolidBeam
from ...fields import StressField
from ...models import strength, strut
from ...views import elevation, struts
from ...views.canvas import Pen, Picture
from ...views.elastic_field import full_shade, key, stresses
from ...views.style import INK, PAPER, SMALL
from .half_beam import outline, row


def _strut(pen: Pen, beam: SolidBeam) -> None:
    """In outline, so that the stresses show through."""
    result = strut.at_stress(beam, 1)
    its = struts.shape(result)
    for colour, width in ((PAPER, 3.4), (INK, 1.5)):
        for part in (its.strut, its.bottom, its.top):
            pen.polygon(part, None, colour, width)
    pen.markers([its.foot, its.head], "o", PAPER, INK, 6)
    words = f"strut at {np.degrees(result['theta']):.0f}°"
    pen.text(its.strut[:2].mean(axis=0), words, "nw", size=SMALL, backed=True)


def mechanism(pen: Pen, field: StressField) -> None:
    """What the later lessons assume: one strut, or Kong and Sharp's two cracks."""
    beam = field.beam
    if not beam.has(Feature.OPENING):
        if beam.a <= 2 * beam.h:  # a longer span has a B-region, which no one strut crosses
            _strut(pen, SolidBeam.of(beam))
        return
    for crack in strength(beam, "kong-sharp")["cracks"]:
        pen.line(crack.ends, PAPER, 5)
        elevation.crack(pen, *crack.ends)
        side = "se" if crack.name == "lower crack" else "nw"
        pen.text(crack.ends.mean(axis=0), crack.name, side, gap=6, size=SMALL, backed=True)


def corner_tension(pen: Pen, field: StressField) -> None:
    """Ring each corner of the opening that is in tension, and give the stress beside it."""
    if not field.panel.region.openings:
        return
    opening = field.panel.region.openings[0]
    (x0, y0), (x1, y1) = np.min(opening, axis=0), np.max(opening, axis=0)
    for name, stress in field.corners().items():
        if stress >= 0.025 * field.V / (field.beam.b * field.beam.h):
            near, lower = "near" in name, "lower" in name
            corner = (x0 if near else x1, y0 if lower else y1)
            pen.markers([corner], "o", None, PAPER, 16)
            pen.markers([corner], "o", None, INK, 14)
            side = ("s" if lower else "n") + ("w" if near else "e")
            pen.text(corner, f"+{stress:#.2g} MPa", side, gap=9, size=SMALL, bold=True, backed=True)


def draw_load_paths(fields: Mapping[str, StressField], *, mechanisms: bool = False) -> Picture:
    """Solved beams side by side, by title. `mechanisms` adds the strut or the two cracks."""
    picture, scenes, footer = row("Principal stress trajectories", fields)
    full = max(map(full_shade, fields.values()))
    for pen, field in scenes:
        stresses(pen, field, full)
        outline(pen, field)
        if mechanisms:
            mechanism(pen, field)
        corner_tension(pen, field)
    key(footer, full)
    return picture
