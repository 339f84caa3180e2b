"""The sheet on a repaired beam, and the six repair indices."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike

from ...views import elevation
from ...views.canvas import Picture, columns, sheet
from ...views.drawing import cracked_span
from ...views.style import (
    BLUE,
    CONCRETE,
    DASHED,
    FRP,
    GREY,
    INK,
    SMALL,
    STEEL,
    VERMILION,
    tint,
)


def repair_sheet() -> Picture:
    """The repaired beam from the side, with one band of the sheet, and in section."""
    picture, (side, section) = sheet("a sheet on each face", 760, 400, columns(3, 2))
    result = cracked_span(side, "HSUO0-repaired", (60, 40, 130, 60))
    side.title("From the side: fibres cross both cracks")
    beam, (lower, _) = result.beam, result["cracks"]
    left, right = elevation.ends(beam)
    side.rectangle(left, 96, right - left, 8, FRP, INK, 0.6)
    side.text((right, 100), "one band of the sheet\nacts as a thin bar", "e", gap=8, size=SMALL)
    side.dimension((left, 100), (left, beam.h), "$y_1$", 14)
    side.dimension((left, 0), (left, beam.h), f"$h$ = {beam.h:g} mm", 40)
    corner = (lower.x + lower.run, lower.rise)
    side.dimension((corner[0], 0), corner, r"$\Delta y$", -40)
    side.dimension(corner, (corner[0], beam.h), "$y_{1,top}$", -40)
    side.dimension((lower.x, 0), (corner[0], 0), r"$\Delta x$", -14)

    section.scene((0, beam.b), (0, beam.h), (40, 40, 130, 60))
    section.title("In section, through the opening")
    y, high = result["opening_y"], result["opening_height"]
    for start, end in ((0, y), (y + high, beam.h)):
        section.rectangle(0, start, beam.b, end - start, CONCRETE, INK, 1.2)
        section.lines([[(x, start), (x, end)] for x in (-2, beam.b + 2)], FRP, 3)
    for depth, size in ((beam.d, 14), (result["web_bar_depth"], 12)):
        section.markers([(x, beam.h - depth) for x in (28, 72)], "o", STEEL, size=size)
    section.text((beam.b / 2, y + high / 2), "opening", colour=GREY, size=SMALL)
    words = f"one ply on each face,\n$t_1$ = {result['frp_thickness']:g} mm\n(drawn thicker)"
    section.text((beam.b, y / 2), words, "e", gap=10, size=SMALL)
    section.dimension((0, 0), (beam.b, 0), f"$b$ = {beam.b:g} mm", -14)
    return picture


def repair_indices(
    names: Sequence[str], index: ArrayLike, mean_margin: float, next_margin: float
) -> Picture:
    """Each beam's repair index, with intervals for the mean and for one more beam."""
    values, count = np.asarray(index), len(names)
    ticks = dict(enumerate([*names, "the mean", "the next beam"]))
    picture, (pen,) = sheet("six repair indices and two intervals", 760, 320)
    pen.chart((-0.6, count + 1.6), (0.4, 1.6), "", "Second strength / first strength", xticks=ticks)
    pen.rectangle(-0.6, 0.4, count + 2.2, 0.6, tint(VERMILION, 0.5), None, alpha=0.15)
    pen.line([(-0.6, 1), (count + 1.6, 1)], INK, 1, DASHED)
    pen.text((-0.5, 0.42), "weaker than before", "ne", GREY, size=SMALL)
    pen.markers(np.column_stack([range(count), values]), "D", VERMILION, INK, 8)
    mean = float(values.mean())
    for x, margin in enumerate((mean_margin, next_margin), count):
        low, high = mean - margin, mean + margin
        caps = [[(x - 0.08, y), (x + 0.08, y)] for y in (low, high)]
        pen.lines([[(x, low), (x, high)], *caps], BLUE, 2)
        pen.markers([(x, mean)], "o", BLUE)
        for y in (low, high):
            pen.text((x + 0.08, y), f"{y:.2f}", "e", size=SMALL)
    pen.text((count + 0.9, 1.42), "95 % intervals", "w", BLUE, size=SMALL)
    return picture
