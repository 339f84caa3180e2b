"""Any plane piece of concrete: an outline, less its openings. Points are (x, y) in mm."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
import shapely

from ..equation import Number
from ..errors import InputError, require

Point = tuple[float, float]
Ring = tuple[Point, ...]

ROUND_OFF = 1e-6  # mm: coordinates that are closer than this are the same
ON_EDGE = 1e-3  # mm: a bar or a plate may stray this far outside the concrete
SMALLEST_MEMBER, SMALLEST_OPENING = 50.0, 5.0  # mm: anything smaller was given in metres
CIRCLE_CORNERS = 48
IN_METRES = "was it in metres? Give every size in mm"


def rectangle(x: float, y: float, width: float, height: float) -> Ring:
    """The corners of a rectangle whose lower left corner is at (`x`, `y`), in mm."""
    return (x, y), (x + width, y), (x + width, y + height), (x, y + height)


def circle(x: float, y: float, diameter: float) -> Ring:
    """The corners of a polygon with the area of a circle whose centre is at (`x`, `y`), in mm."""
    require(diameter > 0, "diameter", diameter, "give it in mm, above zero")
    step = 2 * np.pi / CIRCLE_CORNERS
    radius, angles = diameter / 2 * np.sqrt(step / np.sin(step)), step * np.arange(CIRCLE_CORNERS)
    return tuple((x + radius * np.cos(t).item(), y + radius * np.sin(t).item()) for t in angles)


def as_circle(ring: Ring) -> tuple[float, float, float] | None:
    """The centre and the diameter of a regular polygon of 12 or more corners, or else None."""
    polygon = shapely.Polygon(ring)
    x, y = polygon.centroid.coords[0]
    radii = np.hypot(*np.subtract(ring, (x, y)).T)
    if len(ring) < 12 or np.ptp(radii) > 0.01 * radii.max():
        return None
    full = polygon.area > 0.95 * np.pi * radii.max() ** 2
    return (x, y, float(np.sqrt(4 * polygon.area / np.pi))) if full else None


def checked_ring(name: str, given: Any) -> Ring:
    """Corners as floats, if they make a polygon."""
    cure = "give three or more corners (x, y) in order, with no edges crossing"
    try:
        corners = np.array(given, dtype=float)
    except (TypeError, ValueError):
        raise InputError(name, None, cure) from None
    listed = corners.ndim == 2 and corners.shape[0] > 2 and corners.shape[1] == 2
    require(listed and np.isfinite(corners).all() and polygon(corners).is_valid, name, None, cure)
    return tuple(map(tuple, corners.tolist()))


def polygon(ring: Any) -> Any:
    """A shapely polygon, less the round-off that would tilt a level edge."""
    return shapely.Polygon(np.round(np.asarray(ring, float) / ROUND_OFF) * ROUND_OFF)


def extent(ring: Any) -> float:
    """The longer side of the rectangle round some points."""
    return float(np.ptp(ring, axis=0).max())


def in_metres(ring: Ring, concrete: Any) -> bool:
    """Whether a part is too small to be real, or would only lie in the concrete if it were in m."""
    x0, y0, x1, y1 = concrete.bounds
    if max(x1 - x0, y1 - y0) < SMALLEST_MEMBER:  # a sketch with no units, which is all to one scale
        return False
    near_origin = np.abs(ring).max() < SMALLEST_MEMBER
    fits = near_origin and concrete.buffer(1).covers(polygon(np.multiply(ring, 1000)))
    return bool(extent(ring) < SMALLEST_OPENING or fits)


@dataclass(frozen=True)
class Region:
    """A piece of concrete.

    outline: its corners (x, y) in mm, in order. See `rectangle`.
    openings: the corners of each opening. See `circle`. One that crosses the outline is a notch.
    """

    outline: Ring
    openings: tuple[Ring, ...] = ()

    def __post_init__(self) -> None:
        object.__setattr__(self, "outline", checked_ring("outline", self.outline))
        require(np.iterable(self.openings), "openings", None, "give a list of them")
        whole, rings = polygon(self.outline), []
        for i, given in enumerate(self.openings):
            name = f"openings[{i}]"
            rings.append(ring := checked_ring(name, given))
            (x0, y0), (x1, y1) = np.min(ring, axis=0), np.max(ring, axis=0)
            which = f"this opening, from ({x0:g}, {y0:g}) to ({x1:g}, {y1:g}),"
            require(not in_metres(ring, whole), name, None, f"{which} is tiny; {IN_METRES}")
            cure = f"{which} lies outside the concrete; move it inside the outline, or remove it"
            require(whole.intersection(polygon(ring)).area > 0, name, None, cure)
        object.__setattr__(self, "openings", tuple(rings))
        one_piece = self.shape.geom_type == "Polygon" and self.shape.area > 0
        require(one_piece, "openings", None, "they must leave the concrete in one piece")

    @cached_property
    def shape(self) -> Any:
        """The concrete as a shapely polygon."""
        holes = shapely.union_all([polygon(ring) for ring in self.openings])
        shape = polygon(self.outline).difference(holes)
        shapely.prepare(shape)
        return shape

    @cached_property
    def _with_edges(self) -> Any:
        shape = self.shape.buffer(ON_EDGE, join_style="mitre")
        shapely.prepare(shape)
        return shape

    @cached_property
    def edges(self) -> Number:
        """Each straight edge as its two ends."""
        rings = map(shapely.get_coordinates, shapely.get_rings(self.shape))
        return np.concatenate([np.stack([ring[:-1], ring[1:]], axis=1) for ring in rings])

    def holds(self, x: Number, y: Number) -> Any:
        """Whether there is concrete at (x, y). Edges count as concrete."""
        return shapely.intersects_xy(self._with_edges, x, y)

    def covers(self, start: Point, end: Point) -> bool:
        """Whether there is concrete all along a line."""
        return bool(self._with_edges.covers(shapely.LineString([start, end])))

    def outward(self, start: Point, end: Point) -> Number | None:
        """The unit normal that points out of the concrete from a line on an edge, or else None."""
        run = np.subtract(end, start)
        normal, middle = np.array([run[1], -run[0]]) / np.hypot(*run), np.add(start, end) / 2
        for side in (normal, -normal):
            if not self.holds(*(middle + 10 * ON_EDGE * side)):
                return side
        return None
