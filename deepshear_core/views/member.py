"""The one drawing of a member: its concrete, steel, FRP, bearings, loads and dimensions.

Every figure of a beam, a panel or a truss's concrete is put together from these parts, to scale.
"""

from collections.abc import Iterable, Iterator, Sequence
from typing import Any, Literal

import numpy as np
import shapely

from ..panels import LineLoad, Plate, PlateLoad, Region, ReinforcedPanel, SelfWeight, Sheet
from ..panels.region import Point, Ring, as_circle, polygon
from ..units import for_display, number
from .canvas import Pen
from .canvas.lettering import Lettering
from .canvas.panel import Margins
from .style import CHAIN, CONCRETE, FRP, GREY, INK, PAPER, PLATE, SMALL, STEEL, tint

RightEdge = Literal["face", "symmetry", "broken"]

# In pixels. A plate's length is to scale, but its thickness is not an input.
PLATE_THICKNESS, ARROW, KINK = 6, 26, 5
HEAVY_BAR, LIGHT_BAR = 2.6, 1.6
NOMINAL_SPACING, COVER = 0.2, 0.04  # of the depth, for drawing web steel
UNIT_LOAD = 10  # N: a smaller total only shows where the loads act
TIER = 30  # pixels for each line load and its label
MOST_DIMENSIONS = 12  # in one chain


def frame(pen: Pen, region: Region, margins: Margins) -> None:
    """Set the scale, so that the concrete fills the panel within its margins."""
    left, bottom, right, top = region.shape.bounds
    pen.scene((left, right), (bottom, top), margins)


def _rings(shape: Any) -> list[np.ndarray]:
    """The outer ring of each polygon in a shape."""
    parts = [part for part in shapely.get_parts(shape) if part.area > 0]
    return [shapely.get_coordinates(part.exterior) for part in parts]


def concrete(pen: Any, region: Region, right_edge: RightEdge = "face") -> None:
    pen.polygon(shapely.get_coordinates(region.shape.exterior), CONCRETE, None)
    outline(pen, region, right_edge)


def openings(pen: Any, region: Region) -> None:
    """Each hole, over whatever has been drawn there."""
    for ring in region.shape.interiors:
        pen.polygon(shapely.get_coordinates(ring), PAPER, INK, 1.2)


def blank_outside(pen: Pen, region: Region) -> None:
    """Rub out the part of a rectangular picture that lies beyond the outline."""
    for ring in _rings(region.shape.envelope.difference(shapely.Polygon(region.shape.exterior))):
        pen.polygon(ring, PAPER, PAPER, 1)


def outline(pen: Any, region: Region, right_edge: RightEdge = "face") -> None:
    """The faces and the openings. The right edge may be a line of symmetry, or broken off."""
    openings(pen, region)
    corners = shapely.get_coordinates(region.shape.exterior)
    if right_edge == "face":
        pen.line([*corners, corners[1]], INK, 1.2)
        return
    _, bottom, right, top = region.shape.bounds
    edges = np.stack([corners[:-1], corners[1:]], axis=1)
    pen.lines(edges[~np.isclose(edges[..., 0], right).all(axis=1)], INK, 1.2)
    if right_edge == "symmetry":
        pen.line([(right, bottom - 10 * pen.px), (right, top + 10 * pen.px)], GREY, 0.8, CHAIN)
        return
    kink = np.array([(0, -1), (1, -0.5), (-1, 0.5), (0, 1)]) * KINK * pen.px
    pen.line([(right, bottom), *(kink + (right, (bottom + top) / 2)), (right, top)], GREY, 0.7)


def parallel_lines(shape: Any, angle: float, spacing: float, offset: float = 0.0) -> np.ndarray:
    """The pieces within a shape of lines at `angle` degrees, one being `offset` from the origin."""
    if shape.is_empty:
        return np.empty((0, 2, 2))
    along = np.array([np.cos(np.radians(angle)), np.sin(np.radians(angle))]).round(12)
    across = np.array([along[1], -along[0]]) if angle % 180 else np.array([0, 1])
    corners = shapely.get_coordinates(shape.envelope)
    first, last = (np.sort(corners @ across)[[0, -1]] - offset) / spacing
    places = offset + spacing * np.arange(np.ceil(first), last)
    reach = np.sort(corners @ along)[[0, -1]] + (-1, 1)
    lines = shapely.linestrings(places[:, None, None] * across + reach[:, None] * along)
    pieces = shapely.get_parts(shapely.intersection(lines, shape))
    ends = [(piece.coords[0], piece.coords[-1]) for piece in pieces if piece.length > 0]
    return np.reshape(ends, (-1, 2, 2))


def _within(zone: Ring | None, shape: Any) -> Any:
    return shape if zone is None else shape.intersection(polygon(zone))


def web_steel(pen: Pen, panel: ReinforcedPanel) -> None:
    """Solid lines at the real spacing. Steel that is given only as a ratio is dashed."""
    if not panel.web:
        return
    inside = panel.region.shape.buffer(-COVER * panel.depth, join_style="mitre")
    for layer in panel.web:
        spacing = max(layer.spacing or NOMINAL_SPACING * panel.depth, 3 * pen.px)
        lines = parallel_lines(_within(layer.zone, inside), layer.angle, spacing, 0.75 * spacing)
        if layer.spacing:
            pen.lines(lines, GREY, 0.9)
        else:
            pen.lines(lines, GREY, 0.7, (5, 2))


def bars(pen: Pen, panel: ReinforcedPanel) -> None:
    """The heaviest bars, and any that are nearly so, take the thicker line."""
    heaviest = max((bar.area for bar in panel.bars), default=0)
    for bar in panel.bars:
        pen.line([bar.start, bar.end], STEEL, HEAVY_BAR if bar.area > 0.7 * heaviest else LIGHT_BAR)


def _strip_ends(pen: Pen, sheet: Sheet, region: Region) -> None:
    """A thick line where the FRP turns a corner, and a bolted plate where it is anchored."""
    left, bottom, right, _ = region.shape.bounds
    rings = sheet.strips or (sheet.zone or region.outline,)
    spaced = len(rings) > 1
    gap = polygon(rings[0]).distance(polygon(rings[1])) if spaced else 0
    for corners in map(np.array, rings):
        low, high = corners[:, 1].min(), corners[:, 1].max()
        foot, head = (np.sort(corners[corners[:, 1] == y, 0])[[0, -1]] for y in (low, high))
        foot, head = foot.clip(left, right), head.clip(left, right)
        pen.curve(foot, low - 1.5 * pen.px, FRP, 3)
        if sheet.scheme == "wrapped":
            pen.curve(head, high + 1.5 * pen.px, FRP, 3)
        if sheet.scheme == "u-anchored" and head[1] > head[0]:
            ear, tall = min(32, 0.4 * gap), min(38, (high - bottom) / 4)  # mm, as in the paper
            x0, x1 = (head + (-ear, ear)).clip(left, right)
            pen.rectangle(x0, high - tall, x1 - x0, tall, tint(PLATE, 0.6), INK, 0.8)
            bolts = [(x, high - tall / 2) for x in head + (-ear / 2, ear / 2) if left < x < right]
            pen.markers(bolts, "o", INK, None, 3)


def frp(pen: Pen, panel: ReinforcedPanel, opacity: float = 0.28) -> None:
    """Each strip or sheet, with fine lines along its fibres."""
    for sheet in panel.frp:
        covered = _within(sheet.zone, panel.region.shape)
        if sheet.strips:
            covered = covered.intersection(shapely.union_all([*map(polygon, sheet.strips)]))
        for ring in _rings(covered):
            pen.polygon(ring, FRP, FRP, 0.8, alpha=opacity if sheet.strips else opacity / 2)
        fibres = parallel_lines(covered, sheet.angle, 7 * pen.px)
        pen.lines(fibres, tint(FRP, 0.55), 0.5)
        if sheet.scheme != "side" and sheet.angle % 180:
            _strip_ends(pen, sheet, panel.region)
    if panel.frp:
        openings(pen, panel.region)


def plate(pen: Any, start: Any, end: Any, outward: Any) -> np.ndarray:
    """A plate against the concrete. Returns the middle of its outer face."""
    ends, thickness = np.array([start, end], float), np.multiply(outward, PLATE_THICKNESS * pen.px)
    if np.array_equal(*ends):
        return ends[0]
    pen.polygon([*ends, *(ends + thickness)[::-1]], PLATE, INK, 0.8)
    return ends.mean(axis=0) + thickness


def force(
    pen: Pen, at: Any, direction: Any, outward: Any, label: str = "", side: str = "w"
) -> None:
    """An arrow that stands outside a face, whether it presses on it, pulls it or runs along it."""
    shaft = np.divide(direction, np.hypot(*direction)) * ARROW * pen.px
    tail = np.asarray(at) if shaft @ outward > 0 else at - shaft
    pen.arrow(tail, tail + shaft, INK, 1.8)
    upright = abs(shaft[1]) >= abs(shaft[0])
    pen.text(tail + 0.4 * shaft, label, side if upright else "n", gap=7, fixed=True)


def bearing(pen: Pen, x: float, y: float, length: float, label: str = "", side: str = "w") -> None:
    """A level plate with a force that presses on it: from below at y = 0, and else from above."""
    outward = np.array([0, 1 if y else -1])
    face = plate(pen, (x - length / 2, y), (x + length / 2, y), outward)
    force(pen, face, -outward, outward, label, side)


def outward_of(region: Region, part: Plate | PlateLoad | LineLoad) -> np.ndarray:
    """The side of a line on which its plate and arrows are drawn."""
    normal = region.outward(part.start, part.end)
    if normal is None:  # it lies within the concrete
        run = np.subtract(part.end, part.start)
        normal = np.array([run[1], -run[0]]) / np.hypot(*run)
        normal *= -1 if normal @ part.force > 0 else 1
    return normal


def _support(pen: Pen, face: np.ndarray, outward: np.ndarray, holds: str) -> None:
    """A triangle for a pin, and a circle for a roller."""
    size, along = 11 * pen.px, outward[::-1] * (1, -1)
    base = face + size * outward
    if holds == "xy":
        pen.polygon([face, base - 0.6 * size * along, base + 0.6 * size * along], PAPER, INK, 1)
    else:
        pen.markers([(face + base) / 2], "o", PAPER, INK, 11)
    pen.line([base - size * along, base + size * along], INK, 1)
    if holds != "xy" and abs(outward["xy".index(holds)]) < 0.999:
        pen.text(base, f"holds {holds}", "s", size=SMALL)


def _line_load(pen: Pen, load: LineLoad, outward: np.ndarray, label: str, tier: int) -> None:
    """A row of small arrows. Each `tier` stands clear of the one before."""
    shaft = np.divide(load.intensity, np.hypot(*load.intensity)) * 13 * pen.px
    count = 2 + int(np.hypot(*np.subtract(load.end, load.start)) / (24 * pen.px))
    heads = np.linspace(load.start, load.end, count) + outward * (1 + TIER * tier) * pen.px
    tails = heads if shaft @ outward > 0 else heads - shaft
    for tail in tails:
        pen.arrow(tail, tail + shaft, GREY if load.constant else INK, 0.7)
    pen.line(tails[[0, -1]], GREY if load.constant else INK, 0.7)
    pen.text(
        0.8 * tails[0] + 0.2 * tails[-1], label, "n", gap=1, size=SMALL, backed=True, maths=False
    )


def headroom(panel: ReinforcedPanel) -> int:
    """The pixels that line loads may need above a member, beyond those of one load on a plate."""
    count = sum(isinstance(load, LineLoad) for load in panel.loads)
    return TIER * max(min(count, 4) - 1, 0)


def _amount(units: str, size: float, unit: str) -> str:
    value, shown = for_display(size, unit, units)
    return f"{number(float(f'{value:.4g}'))} {shown}"


def bearings(pen: Pen, panel: ReinforcedPanel, factor: float = 1.0) -> None:
    """The supports and the loads, with those that rise multiplied by a `factor`."""
    seats: list[Any] = [*panel.plates, *(x for x in panel.loads if not isinstance(x, SelfWeight))]
    nominal = not panel.cases and factor == 1 and panel.load < UNIT_LOAD
    drawn_lines: list[Any] = []
    for seat in seats:
        outward, size = outward_of(panel.region, seat), np.hypot(*seat.force)
        constant, case = getattr(seat, "constant", False), getattr(seat, "case", "")
        remarks = ", ".join(filter(None, [case.replace("$", ""), "constant" if constant else ""]))
        remarks = f" ({remarks})" if remarks else ""
        size *= 1 if constant else factor
        if isinstance(seat, LineLoad):
            line = shapely.LineString([seat.start, seat.end])
            tier = sum(line.buffer(1).intersection(other).length > 3 for other in drawn_lines)
            if any(seat.force):
                _line_load(
                    pen,
                    seat,
                    outward,
                    _amount(pen.units, size / line.length, "kN/m") + remarks,
                    tier,
                )
                drawn_lines.append(line)
            continue
        face = plate(pen, seat.start, seat.end, outward)
        if getattr(seat, "holds", ""):
            _support(pen, face, outward, seat.holds)
        elif any(seat.force):
            label = "$P$" if nominal else _amount(pen.units, size, "N") + remarks
            force(pen, face, seat.force, outward, label, "e")


def _length(pen: Pen, value: float) -> str:
    """A dimension with no unit."""
    return number(round(for_display(value, "mm", pen.units)[0], 1 if pen.units == "si" else 2))


def chain(pen: Pen, places: Iterable[float], axis: int, at: float, offset: float) -> None:
    """Dimensions from each place to the next along an axis, `offset` pixels to the left of it."""
    stations = np.unique(np.round(list(places), 3))
    for start, end in zip(stations, stations[1:], strict=False):
        first, second = ((start, at), (end, at)) if axis == 0 else ((at, start), (at, end))
        pen.dimension(first, second, _length(pen, end - start), offset)


def dimensions(pen: Pen, region: Region, centres: Sequence[Point]) -> None:
    """A chain below and one on the left, through the corners, the openings and these `centres`.

    A round opening is placed by its centre. A chain that would be crowded leaves the openings out.
    """
    left, bottom, right, top = region.shape.bounds
    of_openings: list[Point] = []
    for ring in region.openings:
        if found := as_circle(ring):
            of_openings.append(found[:2])
            pen.text(found[:2], f"Ø{_length(pen, found[2])}", size=SMALL - 1, backed=True)
        else:
            of_openings += [np.min(ring, axis=0), np.max(ring, axis=0)]
    corners = region.outline if len(region.outline) <= MOST_DIMENSIONS else ()
    for axis, ends, at, offset in (
        (0, (left, right), bottom - 30 * pen.px, -8),
        (1, (bottom, top), left - 4 * pen.px, 12),
    ):
        places = {*ends, *(corner[axis] for corner in corners)}
        for more in (centres if axis == 0 else (), of_openings):
            added = places | {float(np.clip(point[axis], *ends)) for point in more}
            places = added if len(added) <= MOST_DIMENSIONS else places
        chain(pen, places, axis, at, offset)
        if len(places) > 2:
            chain(pen, ends, axis, at, 3.6 * offset if axis == 0 else 2.6 * offset)


def plate_centres(panel: ReinforcedPanel) -> list[Point]:
    seats: list[Plate | PlateLoad] = [
        *panel.plates,
        *(load for load in panel.loads if isinstance(load, PlateLoad)),
    ]
    return [tuple(np.add(seat.start, seat.end) / 2) for seat in seats]


def bar_levels(pen: Pen, panel: ReinforcedPanel) -> None:
    """The heights of the level bars, as a chain on the right."""
    _, bottom, right, top = panel.region.shape.bounds
    levels = {bar.start[1] for bar in panel.bars if bar.start[1] == bar.end[1]}
    if 0 < len(levels) < MOST_DIMENSIONS:
        chain(pen, {bottom, *levels, top}, 1, right + 4 * pen.px, -12)


def bar_labels(pen: Pen, panel: ReinforcedPanel) -> None:
    if len(panel.bars) <= MOST_DIMENSIONS:
        for bar in panel.bars:
            place = np.multiply(bar.start, 0.3) + np.multiply(bar.end, 0.7)
            pen.text(
                place, _amount(pen.units, bar.area, "mm**2"), "n", gap=2, size=SMALL, backed=True
            )


def in_words(panel: ReinforcedPanel, units: str) -> Iterator[str]:
    """What the drawing cannot show."""
    yield "dimensions in mm" if units == "si" else "dimensions in inches"
    yield f"thickness {_amount(units, panel.thickness, 'mm')}"
    yield f"$f'_c$ = {_amount(units, panel.fc, 'MPa')}"
    for layer in panel.web:
        spacing = f", {_amount(units, layer.spacing, 'mm')} apart" if layer.spacing else ""
        yield f"web steel {100 * layer.ratio:.3g} % at {layer.angle:g}°{spacing}"
    for sheet in panel.frp:
        mean = " on average" if sheet.strips else ""
        yield f"FRP at {sheet.angle:g}°, {_amount(units, sheet.thickness, 'mm')} in all{mean}"
    for load in panel.loads:
        if isinstance(load, SelfWeight):
            yield f"own weight {_amount(units, 1e6 * load.unit_weight, 'kN/m**3')}"
    if panel.symmetric:
        yield "the right edge is a line of symmetry"


def wrapped(phrases: Iterable[str], width: float) -> str:
    """Each different phrase, with as many to a line as fit in `width` pixels."""
    lines: list[str] = []
    for phrase in dict.fromkeys(phrases):
        if lines and Lettering(longer := f"{lines[-1]},  {phrase}", SMALL).extent[0] < width - 20:
            lines[-1] = longer
        else:
            lines.append(phrase)
    return "\n".join(lines)


def right_edge(panel: ReinforcedPanel) -> RightEdge:
    return "symmetry" if panel.symmetric else "face"


def reinforcement(pen: Pen, panel: ReinforcedPanel) -> None:
    web_steel(pen, panel)
    bars(pen, panel)
