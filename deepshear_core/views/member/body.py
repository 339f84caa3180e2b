"""A member's concrete, steel and FRP."""

from typing import Any, Literal

import numpy as np
import shapely

from ...panels import Region, ReinforcedPanel, Sheet
from ...panels.region import Ring, polygon
from ..canvas import Pen
from ..canvas.panel import Margins
from ..style import CHAIN, CONCRETE, FRP, GREY, INK, PAPER, PLATE, STEEL, tint

RightEdge = Literal["face", "symmetry", "broken"]

KINK = 5  # pixels, in the line where a member is broken off
HEAVY_BAR, LIGHT_BAR = 2.6, 1.6
NOMINAL_SPACING, COVER = 0.2, 0.04  # of the depth, for drawing web steel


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


def _anchors(pen: Pen, sheet: Sheet, covered: shapely.Geometry) -> None:
    """A row of bolts across each end of the fibres."""
    lines = parallel_lines(covered, sheet.angle, 14 * pen.px)
    pen.markers([line[end] for line in lines for end in (0, -1)], "o", INK, None, 4)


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
        if sheet.scheme == "anchored":
            _anchors(pen, sheet, covered)
        elif sheet.scheme != "side" and sheet.angle % 180:
            _strip_ends(pen, sheet, panel.region)
    if panel.frp:
        openings(pen, panel.region)


def right_edge(panel: ReinforcedPanel) -> RightEdge:
    return "symmetry" if panel.symmetric else "face"


def reinforcement(pen: Pen, panel: ReinforcedPanel) -> None:
    web_steel(pen, panel)
    bars(pen, panel)
