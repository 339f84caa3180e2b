"""The horizontal strain across a section, against the straight line of plane sections."""

from collections.abc import Mapping, Sequence

import numpy as np

from ...equation import Number
from ...fields import StressField
from ...fields.elastic.field import Section
from ...views.canvas import Pen, Picture, sheet
from ...views.charts import round_up
from ...views.style import (
    BLUE,
    COMPRESSION,
    CONCRETE,
    DASHED,
    GREY,
    INK,
    PAPER,
    SMALL,
    TENSION,
    tint,
)
from .half_beam import left_end, outline, row


def _profile(pen: Pen, section: Section, zero: float, scale: float) -> None:
    """Strains drawn sideways from `zero`, with tension to the right."""
    y, strain = section.y, section.strain * scale
    for part, colour in ((np.maximum(strain, 0), TENSION), (np.minimum(strain, 0), COMPRESSION)):
        edge = np.column_stack([zero + part, y])
        pen.polygon([(zero, 0), *edge, (zero, y[-1])], tint(colour, 0.4), None)
    pen.line([(zero, 0), (zero, y[-1])], GREY, 0.7)
    pen.curve(np.where(section.concrete, zero + strain, np.nan), y, INK, 1.6)
    pen.curve(zero + section.straight_line * scale, y, INK, 0.9, DASHED)


def _key(pen: Pen, x: float, y: float) -> None:
    for left, words, width, dash in (
        (x, "elastic solution", 1.6, ()),
        (x + 130, "plane sections", 0.9, DASHED),
    ):
        pen.line([(left, y), (left + 24, y)], INK, width, dash)
        pen.text((left + 24, y), words, "e", size=SMALL, fixed=True)


def _largest(section: Section) -> float:
    return max(np.abs(section.strain).max(), section.straight_line.max())


def strain_chart(pen: Pen, footer: Pen, section: Section) -> None:
    limit, h = round_up(1.05e6 * _largest(section)), section.y[-1]
    labels = r"Strain $\varepsilon_x$ (millionths; tension +)", "Height $y$ (mm)"
    pen.chart((-limit, limit), (0, h), *labels, margins=(54, 42, 16, 38))
    pen.title(f"Section S, at $x$ = {section.x:.0f} mm")
    _profile(pen, section, 0, 1e6)
    if not section.concrete.all():
        low, high = section.y[~section.concrete][[0, -1]]
        pen.rectangle(-limit, low, 2 * limit, high - low, GREY, None, alpha=0.12)
        pen.text((limit, (low + high) / 2), "opening", "w", GREY, size=SMALL, fixed=True)
    _, height = footer.canvas()
    _key(footer, 44, height - 10)


def draw_strains(fields: Mapping[str, StressField]) -> Picture:
    """Solved beams side by side, by title, with the strains in the middle of each shear span."""
    picture, scenes, footer = row("Strains at the middle of the shear span", fields)
    for pen, field in scenes:
        left, h = left_end(field), field.beam.h
        pen.rectangle(left, 0, field.midspan - left, h, CONCRETE, None)
        outline(pen, field)
        section = field.section(field.beam.a / 2)
        _profile(pen, section, section.x, 0.3 * h / _largest(section))
    width, height = footer.canvas()
    _key(footer, width / 2 - 300, height / 2)
    words = "tension to the right; each profile to its own scale"
    footer.text((width / 2 - 20, height / 2), words, "e", GREY, size=SMALL)
    return picture


def draw_departure(ratios: Sequence[float], departures: Number) -> Picture:
    """How far the strains lie from the straight line, as a fraction, against a/h."""
    picture, (pen,) = sheet("Departure from plane sections against a/h", 600, 280)
    percent = 100 * np.asarray(departures)
    limits = (0, 1.04 * max(ratios)), (0, round_up(percent.max()))
    pen.chart(*limits, "Shear span over depth, $a/h$", "Departure from the straight line (%)")
    pen.rectangle(0, 0, 2, limits[1][1], BLUE, None, alpha=0.07)
    pen.line([(2, 0), (2, limits[1][1])], GREY, 0.9, DASHED)
    high = (2, 0.9 * limits[1][1])
    pen.text(high, "section within $h$ of the plates", "w", gap=8, size=SMALL)
    pen.text(high, "farther away", "e", gap=8, size=SMALL)
    pen.curve(ratios, percent, BLUE, 2)
    pen.markers(np.column_stack([ratios, percent]), "o", BLUE, PAPER, 9)
    for point in zip(ratios, percent, strict=True):
        pen.text(point, f"{point[1]:.0f}", "ne", BLUE, size=SMALL)
    return picture
