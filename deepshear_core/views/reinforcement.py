"""The bars of a checked truss, to scale: an elevation, its sections and the bar schedule."""

from collections.abc import Iterator, Sequence
from itertools import cycle, pairwise
from string import ascii_uppercase

import numpy as np
import shapely

from ..truss import Truss
from ..truss.assessment import Assessment
from ..truss.bars import USBar
from ..truss.model import Array
from ..truss.schedule import Mark, Placed, Shape, Use, longest_leg, schedule, web_bars
from ..units import for_display, in_inches, number
from .canvas import Pen, Picture, columns, sheet
from .style import CHAIN, CONCRETE, GREY, INK, PAPER, PIXELS_PER_INCH, SMALL, STEEL, tint
from .truss_drawing import dimensioned, height_for

MOST_SECTIONS = 3
POINTS_PER_PIXEL = 72 / PIXELS_PER_INCH
WEB = (Use.VERTICAL, Use.HORIZONTAL)
POUNDS_PER_KG = 2.20462
SCHEDULE_HEADER = (
    "Mark", "For", "Number", "Size", "Shape", "Outside dimensions", "Inside radius", "Cut length",
    "Mass", "Lies from",
)  # fmt: skip


def size_text(diameter: float, truss: Truss) -> str:
    if isinstance(diameter, USBar):
        return f"#{diameter.number}"
    return f"Ø{number(diameter / 25.4)} in" if in_inches(truss.units) else f"Ø{number(diameter)}"


def length_text(length: float, truss: Truss) -> str:
    """In whole mm, or to a tenth of an inch, with no unit."""
    us = in_inches(truss.units)
    shown = round(for_display(length, "mm", "us" if us else "si")[0], int(us))
    return number(shown).replace("-", "−")


def _rounded(path: Array, radius: float) -> Array:
    """A path of right angles, with an arc in place of each corner."""
    points, turn = [path[0]], np.linspace(0, np.pi / 2, 7)[:, None]
    for before, corner, after in zip(path, path[1:], path[2:], strict=False):
        # Bars that do not fit in the web may have a leg of no length.
        back, on = ((end - corner) / (np.hypot(*(end - corner)) or 1) for end in (before, after))
        points += list(corner + radius * (back * (1 - np.sin(turn)) + on * (1 - np.cos(turn))))
    return np.array([*points, path[-1]])


def stroke(pen: Pen, bar: Placed, path: Array) -> None:
    """A bar at its true thickness, or the thinnest that prints. Web bars are paler."""
    width = max(bar.diameter / pen.px * POINTS_PER_PIXEL, 0.5)
    colour = tint(GREY, 0.55) if bar.use in WEB else STEEL
    pen.line(_rounded(path, bar.radius + bar.diameter / 2), colour, width)


def _labels(marks: Sequence[Mark], checked: Assessment) -> Iterator[tuple[Placed, str]]:
    """One label for the marks of each use and tie, with the bar to point at."""
    truss, groups = checked.truss, dict[object, list[Mark]]()
    for mark in marks:
        bar = mark.placed[0]
        groups.setdefault((bar.use, bar.members), []).append(mark)
    for group in groups.values():
        bar, count = group[-1].placed[-1], sum(mark.number for mark in group)
        size = size_text(bar.diameter, truss)
        numbers = ", ".join(str(mark.mark) for mark in group)
        if bar.use in WEB:
            ratio = truss.rho_v if bar.use is Use.VERTICAL else truss.rho_h
            spacing = length_text(web_bars(checked, ratio)[1], truss)
            yield bar, f"[{numbers}] {bar.use} {size} at {spacing}, each face"
        elif bar.use is Use.END_TIES:
            each_end = truss.end_ties[bar.members[0]].number
            for tie in group[0].placed[each_end - 1 :: each_end]:
                yield tie, f"[{numbers}] {each_end} hoops {size}"
        elif bar.closed and count > 1:
            pitch = checked.fit.arrangement_of(bar.members[0]).layers.spacing
            x, y = np.mean([loop.path.mean(axis=0) for loop in group[-1].placed], axis=0)
            centre = f"({length_text(x, truss)}, {length_text(y, truss)})"
            loops = f"[{numbers}] {count} loops {size} at {length_text(pitch, truss)}"
            yield bar, f"{loops},\ncentred on {centre}"
        else:
            yield bar, f"[{numbers}] {count} {size}"


def section_places(marks: Sequence[Mark]) -> list[float]:
    """The x of a few upright sections: enough to cut every tie, and one along an upright tie."""
    ties = [mark.placed for mark in marks if mark.placed[0].use is Use.TIE]
    legs = [longest_leg(placed[len(placed) // 2].path) for placed in ties]
    spans = [(leg[:, 0].min(), leg[:, 0].max()) for leg in legs]
    places = [low for low, high in spans if high - low < 1][:1]
    spans = [(low, high) for low, high in spans if high - low >= 1]
    candidates = [low + share * (high - low) for share in (0.5, 0.3, 0.7) for low, high in spans]

    def merit(x: float) -> tuple[int, float]:
        apart = min((abs(x - other) for other in places), default=0)
        return sum(low <= x <= high for low, high in spans), apart

    while spans and len(places) < MOST_SECTIONS:
        places.append(x := max(candidates, key=merit))
        spans = [(low, high) for low, high in spans if not low <= x <= high]
    return sorted(places)


def elevation(checked: Assessment, marks: Sequence[Mark] | None = None) -> Picture:
    """Every bar with its mark, and the lines of the sections. Circles are the nodes."""
    truss, marks = checked.truss, marks or schedule(checked)
    picture, (pen,) = sheet("the bars in elevation", height=height_for(truss, most=480) + 70)
    dimensioned(pen, truss, loads=False)
    bars = [bar for mark in marks for bar in mark.placed]
    for bar in sorted(bars, key=lambda bar: bar.use not in WEB):
        stroke(pen, bar, bar.path)
        ends = (bar.path[end] for end, has in zip((0, -1), bar.anchor_plates, strict=True) if has)
        pen.markers(list(ends), "s", INK, None, 6)
    pen.markers(list(checked.fit.truss.nodes.values()), "o", PAPER, INK, 5)

    left, bottom, right, top = truss.region.shape.bounds
    for letter, x in zip(ascii_uppercase, section_places(marks), strict=False):
        pen.line([(x, bottom - 8 * pen.px), (x, top + 16 * pen.px)], INK, 0.6, CHAIN)
        pen.text((x, top + 16 * pen.px), f"{letter}–{letter}", "w", size=SMALL, bold=True)
    of_the_web, shares = [], cycle((0.75, 0.6, 0.45, 0.55))
    for bar, words in _labels(marks, checked):
        if bar.use in WEB:
            of_the_web.append(words)
            continue
        start, end = sorted(map(tuple, longest_leg(bar.path)))
        upright = abs(end[1] - start[1]) > abs(end[0] - start[0])
        if bar.use is Use.END_TIES:
            at, away = np.array(end), np.array([16, 44])
        else:  # each level bar is pointed at in a place of its own
            share = 0.3 if upright else next(shares)
            at = np.add(start, share * np.subtract(end, start))
            away = np.array([30, 14] if upright else [10, 24])
        away *= np.where(at + (110, 2 * away[1]) * np.array(pen.px) > (right, top), -1, 1)
        pen.line([at, at + away * pen.px], INK, 0.6)
        side = "e" if away[0] > 0 else "w"
        pen.text(at + away * pen.px, words, side, gap=1, size=SMALL, backed=True, maths=False)
    under = (left + right) / 2, bottom - 82 * pen.px
    pen.text(under, ";  ".join(of_the_web), size=SMALL, maths=False, fixed=True)
    return picture


def _section(pen: Pen, checked: Assessment, marks: Sequence[Mark], x: float) -> None:
    """The bars that cross x are dots. Of the upright ones, the nearest of each mark is drawn."""
    truss, half = checked.truss, checked.truss.b / 2
    _, bottom, _, top = truss.region.shape.bounds
    pen.scene((-half, half), (bottom, top), (70, 34, 110, 26))
    cut = truss.region.shape.intersection(shapely.LineString([(x, bottom), (x, top)]))
    for part in shapely.get_parts(cut):
        pen.rectangle(-half, part.bounds[1], truss.b, part.length, CONCRETE, INK, 1)

    layers: dict[float, list[tuple[int, Placed]]] = {}  # each bar that is cut, by its height
    for mark in marks:
        nearest = min(abs(longest_leg(bar.path)[:, 0].mean() - x) for bar in mark.placed)
        for bar in mark.placed:
            (x0, y0), (x1, y1) = leg = longest_leg(bar.path)
            if abs(x1 - x0) > bar.diameter and min(x0, x1) <= x <= max(x0, x1):
                y = y0 + (y1 - y0) * (x - x0) / (x1 - x0)
                colour = GREY if bar.use in WEB else INK
                dots = [(across, y) for across in bar.across]
                pen.markers(dots, "o", colour, None, max(bar.diameter / pen.px, 2))
                if bar.use not in WEB:
                    layers.setdefault(round(y, 1), []).append((mark.mark, bar))
            elif abs(leg[:, 0].mean() - x) == nearest and _in_view(bar, checked, nearest):
                _upright(pen, bar, *sorted((y0, y1)))
                if bar.use is Use.TIE:
                    at = half, (y0 + 2 * y1) / 3
                    pen.text(at, f"[{mark.mark}]", "e", gap=6, size=SMALL, maths=False)
    pen.dimension((-half, bottom), (half, bottom), length_text(truss.b, truss), -14)
    for y, bars in sorted(layers.items()):
        words = f"[{', '.join(str(mark) for mark, _ in bars)}] "
        words += (
            f"{sum(len(bar.across) for _, bar in bars)} {size_text(bars[0][1].diameter, truss)}"
        )
        pen.text((half, y), words, "e", gap=6, size=SMALL, maths=False)
    for low, y in pairwise(sorted({bottom, *layers, top})):
        pen.dimension((-half, low), (-half, y), "", 10)
        pen.text((-half, y), length_text(y - bottom, truss), "w", gap=16, size=SMALL)


def _in_view(bar: Placed, checked: Assessment, distance: float) -> bool:
    """Whether a bar stands upright, and near enough to a section to be seen in it."""
    if np.ptp(longest_leg(bar.path)[:, 0]) > bar.diameter:
        return False
    if bar.use is Use.VERTICAL:
        return distance <= web_bars(checked, checked.truss.rho_v)[1] / 2
    return distance <= 4 * bar.diameter


def _upright(pen: Pen, bar: Placed, low: float, high: float) -> None:
    if bar.closed:
        left, right = min(bar.across), max(bar.across)
        corners = [(0, low), (left, low), (left, high), (right, high), (right, low), (0, low)]
        stroke(pen, bar, np.array(corners))
    else:
        for across in bar.across:
            stroke(pen, bar, np.array([(across, low), (across, high)]))


def sections(checked: Assessment, marks: Sequence[Mark] | None = None) -> Picture:
    """The sections that `elevation` marks, with the height of each layer above the lowest point."""
    marks = marks or schedule(checked)
    places = section_places(marks)
    tall = np.ptp([y for _, y in checked.truss.outline]) / checked.truss.b
    height, cells = float(np.clip(110 * tall, 240, 640)), columns(*[1] * len(places))
    picture, pens = sheet("sections through the bars", 293 * len(places), height, cells)
    for letter, x, pen in zip(ascii_uppercase, places, pens, strict=False):
        _section(pen, checked, marks, x)
        pen.title(f"Section {letter}–{letter}, at x = {length_text(x, checked.truss)}")
    return picture


def schedule_rows(
    checked: Assessment, marks: Sequence[Mark] | None = None
) -> list[tuple[str, ...]]:
    """The cells under `SCHEDULE_HEADER`, and last a row with the total mass."""
    truss, marks = checked.truss, marks or schedule(checked)

    def mass(kg: float) -> str:
        return f"{POUNDS_PER_KG * kg:.0f} lb" if in_inches(truss.units) else f"{kg:.0f} kg"

    def span(lengths: Sequence[float]) -> str:
        return " to ".join(dict.fromkeys(length_text(f(lengths), truss) for f in (min, max)))

    def position(bar: Placed) -> str:
        """The ends of its centre line's longest leg."""
        ends = sorted(map(tuple, longest_leg(bar.path)))
        return " to ".join(f"({length_text(x, truss)}, {length_text(y, truss)})" for x, y in ends)

    rows: list[tuple[str, ...]] = []
    for mark in marks:
        bar = mark.placed[0]
        legs = zip(*(each.legs for each in mark.placed), strict=True) if bar.use in WEB else None
        sizes = map(span, legs or [[leg] for leg in bar.legs])
        plates = sum(bar.anchor_plates)
        rows.append(
            (
                str(mark.mark),
                " ".join([bar.use, ", ".join(bar.members)]).strip(),
                str(mark.number),
                size_text(bar.diameter, truss),
                bar.shape + (f", with {plates} anchor plate{'s' * (plates - 1)}" if plates else ""),
                (" × " if bar.closed else " + ").join(sizes),
                "" if bar.shape is Shape.STRAIGHT else length_text(bar.radius, truss),
                span([each.length for each in mark.placed]),
                mass(mark.mass),
                position(bar) if len(mark.placed) == 1 else "see the elevation",
            )
        )
    return [*rows, ("", "In all", *[""] * 6, mass(sum(mark.mass for mark in marks)), "")]
