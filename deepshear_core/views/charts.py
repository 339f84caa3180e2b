"""The charts that explorers share: a strength's parts, rival limits, and the varied curve."""

import re
from collections.abc import Mapping, Sequence
from math import floor, log10
from typing import Any, NamedTuple

import numpy as np

from ..models import Result
from ..models.working import PART_NAMES
from .canvas import Pen
from .canvas.lettering import Lettering
from .explorer import Values
from .style import (
    BLUE,
    COLOURS,
    DASHES,
    DOTTED,
    GREY,
    INK,
    PAPER,
    PARTS,
    SMALL,
    VERMILION,
    tint,
)

COARSE, FINE = (1.5, 2, 3, 4, 6, 8, 10), (1.2, 1.5, 2, 2.5, 3, 4, 5, 6, 8, 10)
TEST_MARKERS = {False: ("D", PAPER, GREY, 6), True: ("D", INK, PAPER, 8)}  # by `Tested.alike`


class Tested(NamedTuple):
    """A published test at the slider's value `x`. It is `alike` if all else is the same too."""

    name: str
    x: float
    y: float
    alike: bool = True


def tested(values: Values, tests: Mapping[str, tuple[Mapping[str, Any], float]]) -> list[Tested]:
    """Place tests, each given as its settings and its strength in kN, on the varied chart."""
    varied = values.varied.name
    return [
        Tested(name, its[varied], kN, all(values[k] == v for k, v in its.items() if k != varied))
        for name, (its, kN) in tests.items()
    ]


def round_up(value: float, steps: Sequence[float] = COARSE) -> float:
    """A round limit above the value. There are few of them, so that axes seldom jump."""
    if not value > 0:
        return 1.0
    decade = 10.0 ** floor(log10(value))
    return next(m * decade for m in steps if m * decade >= value)


def split_bar(
    pen: Pen, parts: Sequence[tuple[str, float, str, str]], full: float, total: str
) -> tuple[float, float]:
    """One bar of parts (words, size, colour, hatch) over their key, on a scale up to `full`.

    Returns the pixels for one unit of size, and the height of the bar's underside.
    """
    width, height = pen.canvas()
    gain = (width - 140) / full
    x, key, y = 8.0, 8.0, height / 2
    for words, size, colour, hatch in parts:
        pen.rectangle(x, y, size * gain, 18, tint(colour), colour, hatch=hatch)
        pen.rectangle(key, y - 18, 16, 12, tint(colour), colour, hatch=hatch)
        pen.text((key + 16, y - 12), words, "e", size=SMALL, fixed=True)
        x += size * gain
        key += 32 + Lettering(re.sub(r"\d+\.\d", "000.0", words), SMALL).extent[0]
    pen.text((x, y + 9), total, "e", gap=6, bold=True)
    return gain, y


def parts_bar(pen: Pen, result: Result, full: float | None = None) -> None:
    """The strength as one bar split into its parts, on a scale that ends at `full` kN."""
    parts = [
        (f"{PART_NAMES[name]} {kN:.1f} kN", kN, *PARTS.get(name, (GREY, "...")))
        for name, kN in result.parts_kN.items()
        if kN > 0
    ]
    total, V = sum(part[1] for part in parts), result.V_kN
    cut = total * (1 - 1e-9) > V
    words = f"{'cut to ' if cut else ''}{V:.1f} kN"
    gain, y = split_bar(pen, parts, max(full or round_up(total), total), words)
    if cut:
        pen.rectangle(8 + V * gain, y - 1, (total - V) * gain + 1, 20, PAPER, None, alpha=0.7)
        pen.line([(8 + V * gain, y - 4), (8 + V * gain, y + 22)], VERMILION, 2)


def limit_bars(
    pen: Pen,
    limits: Mapping[str, float],
    unit: str = "kN",
    title: str = "",
    governs: str = "",
    verdict: str = "governs",
) -> None:
    """A bar for each rival limit. The one that `governs`, the least by default, is marked."""
    width, height = pen.canvas()
    pen.title(title)
    governs = governs or min(limits, key=limits.__getitem__)
    left = 14 + max(Lettering(name, SMALL).extent[0] for name in limits)
    longest = min(max(limits.values()), 4 * min(limits.values()))  # longer bars are cut short
    room, top = (
        width - left - 70 - Lettering(verdict, SMALL, True).extent[0],
        height - (22 if title else 2),
    )
    pitch = min(26.0, (top - 2) / len(limits))
    for i, (name, value) in enumerate(limits.items()):
        y, length = top - (i + 0.5) * pitch, room * min(1, value / round_up(longest))
        colour, hatch = (VERMILION, "////") if name == governs else (GREY, "")
        pen.rectangle(
            left, y - pitch * 0.34, length, pitch * 0.68, tint(colour), colour, hatch=hatch
        )
        if value > round_up(longest):
            pen.line(
                [(left + length - 16, y - pitch / 2), (left + length - 10, y + pitch / 2)], PAPER, 3
            )
        pen.text((left, y), name, "w", size=SMALL, fixed=True)
        words = f"{value:.0f} {unit}" + (f" {verdict}" if name == governs else "")
        pen.text((left + length, y), words, "e", size=SMALL, bold=name == governs, fixed=True)


def varied_chart(
    pen: Pen,
    values: Values,
    x: Any,
    curves: Mapping[str, Any],
    now: float,
    ylabel: str = "Shear strength $V$ (kN)",
    tests: Sequence[Tested] = (),
    top: float | None = None,
    digits: int = 1,
    gaps: str = "impossible",
) -> float:
    """Curves against the slider that moved last, with the point `now` on the first.

    A key names each curve whose name is not "", and `gaps` says why the first has NaN in it.
    Returns the top of the y axis.
    """
    slider = values.varied
    heights = np.concatenate([*curves.values(), [now], [test.y for test in tests]])
    top = max(top or 0, round_up(1.08 * float(np.nanmax(heights)), FINE))
    rows = _key_rows(pen, list(curves), {test.alike for test in tests})
    margins = (54, 42, 18, 12 + 14 * max(len(rows), 0.7))
    pen.chart((x[0], x[-1]), (0, top), slider.caption, ylabel, margins=margins)
    _key(pen, rows)
    first = next(iter(curves.values()))
    _shade_gaps(pen, x, first, top, gaps)
    for i, y in reversed(list(enumerate(curves.values()))):
        pen.curve(x, y, *_look(i))

    here = (slider.shown(values[slider.name]), now)
    pen.line([(here[0], 0), here, (x[0], now)], GREY, 0.8, DOTTED)
    pen.markers([here], "o", BLUE, PAPER, 14)
    places = [(test.x * slider.factor, test.y) for test in tests]
    for alike, look in TEST_MARKERS.items():
        chosen = [place for place, t in zip(places, tests, strict=True) if t.alike == alike]
        pen.markers(chosen, *look)
    along = (here[0] - x[0]) / (x[-1] - x[0])
    rising = np.interp(here[0] + (x[-1] - x[0]) / 20, x, first) >= now
    side = ("nw" if rising else "sw") if along > 0.82 else "se" if rising else "ne"
    pen.text(here, f"{now:.{digits}f}", side, BLUE, gap=7, bold=True, backed=True)
    for place, test in zip(places, tests, strict=True):
        if test.alike and 0 <= (along := (place[0] - x[0]) / (x[-1] - x[0])) <= 1:
            side = "ne" if along < 0.08 else "nw" if along > 0.92 else "n"
            pen.text(place, test.name, side, gap=8, size=SMALL - 1, maths=False)
    return top


def _look(i: int) -> tuple[str, float, tuple[float, ...]]:
    return COLOURS[i % len(COLOURS)], 1.2 if i else 2.0, DASHES[i % len(DASHES)]


def _key_rows(
    pen: Pen, names: Sequence[str], tests: set[bool]
) -> list[list[tuple[float, str, Any]]]:
    """The key's entries in rows that fit the cell: where each starts, its words and its sign."""
    curves = [(name, _look(i)) for i, name in enumerate(names) if name]
    kinds = {True: "tests with these inputs", False: "other tests"}
    marks = [(words, TEST_MARKERS[alike]) for alike, words in kinds.items() if alike in tests]
    rows: list[list[tuple[float, str, Any]]] = []
    for entries in (curves, marks):
        x = np.inf
        for words, sign in entries:
            length = 34 + Lettering(words, SMALL).extent[0]
            if x + length > pen.cell.width + 6:
                rows.append([])
                x = 24.0
            rows[-1].append((x, words, sign))
            x += length
    return rows


def _key(pen: Pen, rows: Sequence[Sequence[tuple[float, str, Any]]]) -> None:
    with pen.in_pixels():
        for i, row in enumerate(rows):
            y = pen.cell.height - 10 - 14 * i
            for x, words, sign in row:
                if sign in TEST_MARKERS.values():
                    pen.markers([(x + 10, y)], *sign)
                else:
                    pen.line([(x, y), (x + 20, y)], *sign)
                pen.text((x + 20, y), words, "e", size=SMALL, fixed=True)


def _shade_gaps(pen: Pen, x: Any, y: Any, top: float, words: str) -> None:
    edges = np.flatnonzero(np.diff(np.r_[False, np.isnan(y), False])).reshape(-1, 2)
    for start, stop in edges:
        left, right = x[max(start - 1, 0)], x[min(stop, len(x) - 1)]
        pen.rectangle(left, 0, right - left, top, GREY, None, alpha=0.12)
        if right - left > (x[-1] - x[0]) / 16:
            middle = ((left + right) / 2, top / 4)
            pen.text(middle, words, "", GREY, size=SMALL, upright=True, fixed=True)
