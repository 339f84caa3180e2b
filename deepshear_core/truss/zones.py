"""The nodal zones: the rectangle of concrete that each node may use. Lengths are in mm."""

from functools import lru_cache
from typing import NamedTuple

import numpy as np
import shapely

from ..panels import Plate, Region, rectangle
from ..panels.region import Point, Ring
from . import geometry
from .model import Array, Truss

# A plate's two ends and its middle, as shares of its length. The ends are drawn in a little,
# because a plate may stop exactly at a corner of the concrete.
PLATE_POINTS = (-0.4999995, 0, 0.4999995)
ZONE_TRIAL = 1 - 1e-6  # a zone may touch an edge or another zone, so it is tried a little smaller
REMEMBERED = 64  # zones, since a drag in the editor leaves most of them as they were
# A force whose component is below this share of it is taken to lie along the other axis.
NEGLIGIBLE_COMPONENT = 0.01


class Zone(NamedTuple):
    """A nodal zone: the rectangle of concrete round a node. Its `length` lies along any plate."""

    centre: Point
    length: float
    depth: float
    upright: bool = False  # the length is vertical
    side: int = 0  # the plate is above or to the right (1), below or to the left (-1), or absent
    to_plate: float = 0.0  # the distance from the centre
    plate_length: float = 0.0

    def turned(self, vector: Array) -> Array:
        """A vector's components along the length and the depth, from x and y or back to them."""
        return vector[::-1] if self.upright else vector

    @property
    def outward(self) -> Array:
        """The unit vector toward the plate."""
        return self.turned(np.array([0.0, self.side]))

    def width(self, along: Array) -> float:
        """How wide the zone looks from this direction."""
        cos, sin = self.turned(along).tolist()
        return self.length * abs(sin) + self.depth * abs(cos)

    def reach(self, along: Array) -> float:
        """The distance from the centre to the zone's side, in this direction."""
        cos, sin = self.turned(along).tolist()
        sides = (self.length, abs(cos)), (self.depth, abs(sin))
        return min(size / 2 / part for size, part in sides if part)

    def skew(self, along: Array) -> float:
        """The slope t/n of the face of a member that leaves this way. See `geometry.side_room`.

        A sloping member's face is the diagonal between the two corners that bound it.
        """
        cos, sin = along.tolist()
        wide, high = (self.depth, self.length) if self.upright else (self.length, self.depth)
        if min(abs(cos), abs(sin)) < NEGLIGIBLE_COMPONENT or not wide + high:
            return 0.0
        x, y = -wide * np.sign(sin), high * np.sign(cos)  # toward the corner on the member's left
        return float((x * cos + y * sin) / (y * cos - x * sin))

    def corners(self, share: float = 1.0) -> Ring:
        """The corners of the zone, scaled about its centre by `share`."""
        width, height = (self.depth, self.length) if self.upright else (self.length, self.depth)
        x, y = self.centre
        width, height = share * width, share * height
        return rectangle(x - width / 2, y - height / 2, width, height)

    def plate(self) -> tuple[Point, Point]:
        """The two ends of the plate."""

        def end(way: int) -> Point:
            offset = np.array([way * self.plate_length / 2, self.side * self.to_plate])
            x, y = self.centre + self.turned(offset)
            return x, y

        return end(-1), end(1)


def zones(truss: Truss, outer_faces: bool = True) -> dict[str, Zone]:
    """The most that each node can have, before the bars of its ties are counted.

    A node with no plate may use the largest square round it that lies in the concrete. A size in
    the truss's own `zones` replaces the one that is found here. Plates lie on `outer_faces` if they
    can, and otherwise on any edge.
    """
    sides = geometry.largest_squares(truss.region, list(truss.nodes.values())).tolist()
    found = {
        node: Zone(centre=place, length=side, depth=side)
        for (node, place), side in zip(truss.nodes.items(), sides, strict=True)
    }
    for node in found.keys() & truss.plates:
        found[node] = _zone_on_plate(truss, node, outer_faces and node not in truss.zones)
    for node in found.keys() & truss.zones:
        length, depth = truss.zones[node]
        found[node] = found[node]._replace(length=length, depth=depth)
    return found


def _zone_on_plate(truss: Truss, node: str, outer_face: bool) -> Zone:
    """A plate is level, unless its support restrains only x or its load is mostly horizontal.

    It lies on an outer face, and a hole between it and its node must not draw it inward. It lies on
    the edge of an opening only if no outer face can serve, or the zone's size is given.
    """
    Fx, Fy = zip(*(loads.get(node, (0, 0)) for loads in truss.cases.values()), strict=True)
    if node in truss.supports:
        upright, pressed_from = truss.supports[node] == "x", -1
    else:
        upright = max(map(abs, Fx)) > max(map(abs, Fy))
        pressed_from = 1 if sum(Fx if upright else Fy) < 0 else -1
    plate = truss.nodes[node], truss.plates[node], upright, pressed_from
    if outer_face:
        solid = truss.without_holes
        if solid is not truss.uncut and not _lies_flat(_zone_in(solid, *plate), solid):
            solid = truss.uncut  # a notch under only a part of it is no seat for it either
        if fits(zone := _zone_in(solid, *plate), solid):
            return zone
    return _zone_in(truss.region, *plate)


@lru_cache(maxsize=REMEMBERED)
def _lies_flat(zone: Zone, region: Region) -> bool:
    """Whether there is a face along the whole of a zone's plate."""
    points = zone.centre + np.outer(PLATE_POINTS, zone.turned(np.array([zone.length, 0])))
    distances = geometry.reach(region, points, zone.outward)
    return bool(distances.max() <= distances.min() + np.tan(geometry.PARALLEL) * zone.length)


@lru_cache(maxsize=REMEMBERED)
def fits(zone: Zone, region: Region) -> bool:
    return bool(region.shape.covers(footprint(zone)))


@lru_cache(maxsize=REMEMBERED)
def footprint(zone: Zone) -> shapely.Polygon:
    """The zone and the concrete between it and its plate, a very little smaller."""
    on_plate = zone.centre + ZONE_TRIAL * np.subtract(zone.plate(), zone.centre)
    return shapely.multipoints([*zone.corners(ZONE_TRIAL), *on_plate]).convex_hull


@lru_cache(maxsize=REMEMBERED)
def _zone_in(
    region: Region, centre: Point, length: float, upright: bool, pressed_from: int
) -> Zone:
    """A node on a plate is as long as the plate, and twice as deep as its distance from it.

    The plate lies on the nearer of the two edges that face the node. Midway between them, it lies
    on the side that it is `pressed_from`.
    """
    x_axis, y_axis = np.eye(2)
    along, across = (y_axis, x_axis) if upright else (x_axis, y_axis)
    points = centre + np.outer(PLATE_POINTS, length * along)
    below, above = (geometry.reach(region, points, way * across).min() for way in (-1, 1))
    distance = float(min(below, above)) if np.isfinite(below + above) else 0.0
    side = pressed_from if np.isclose(above, below, rtol=1e-6) else 1 if above < below else -1
    return Zone(centre, length, 2 * distance, upright, side, to_plate=distance, plate_length=length)


def plates(truss: Truss, case: str) -> tuple[Plate, ...]:
    """Where the concrete itself is loaded and supported: a plate for each of `truss.anchors`.

    A node with no plate has one of no length.
    """
    zone_of, loads = zones(truss), truss.cases[case]
    found = []
    for node in truss.anchors:
        zone = zone_of[node]
        start, end = zone.plate() if zone.side else (zone.centre, zone.centre)
        force, restrained = loads.get(node, (0.0, 0.0)), truss.supports.get(node, "")
        found.append(Plate(start, end, force, restrained))
    return tuple(found)
