"""How much concrete each node and strut has. Lengths are in mm."""

from collections import defaultdict
from typing import NamedTuple

import numpy as np
import shapely
from numpy.typing import ArrayLike, NDArray

from ..panels import Plate, Region, rectangle
from ..panels.region import Point, Ring
from .model import Array, Truss
from .statics import settled

ROUND_OFF = 1e-9
PARALLEL = np.radians(5)  # an edge within this angle of a member runs along it
MAX_TRIM = 0.499  # of a member's length at each end, so that its middle is always measured
# A square that just touches an edge fits, so it is tried at this share of its size.
SQUARE_TRIAL = 0.999
# A plate's two ends and its middle, as shares of its length. The ends are drawn in a little,
# because a plate may stop exactly at a corner of the concrete.
PLATE_POINTS = (-0.4999995, 0, 0.4999995)
# A force whose component is below this share of it is taken to lie along the other axis.
NEGLIGIBLE_COMPONENT = 0.01


def _edges_in_axes_of(region: Region, origins: ArrayLike, along: ArrayLike) -> tuple[Array, Array]:
    """The region's edges in the local axes of some lines, each with an origin and a unit vector.

    It gives t, along the line, and n, to its left. Each has the shape (lines, edges, 2), where the
    last axis is an edge's two ends. An edge crosses a line where its two n differ in sign.
    """
    offsets = region.edges - np.reshape(origins, (-1, 1, 1, 2))
    x, y = offsets[..., 0], offsets[..., 1]
    unit = np.reshape(along, (-1, 1, 1, 2))
    cos, sin = unit[..., 0], unit[..., 1]
    return cos * x + sin * y, cos * y - sin * x


def reach(region: Region, starts: ArrayLike, along: ArrayLike) -> Array:
    """The distance from each of `starts` to the first edge, or infinity if it meets none.

    `along` is one unit vector for all the points, or one for each.
    """
    t, n = _edges_in_axes_of(region, starts, along)
    t0, t1, n0, n1 = t[..., 0], t[..., 1], n[..., 0], n[..., 1]
    with np.errstate(all="ignore"):  # an edge that is parallel to the line divides by zero
        t_crossing = t0 + (t1 - t0) * n0 / (n0 - n1)
    crosses_ahead = (n0 * n1 <= 0) & (t_crossing >= 0)
    return np.where(crosses_ahead, t_crossing, np.inf).min(axis=1)


class SideRoom(NamedTuple):
    """For each member, the `distance` to the nearest edge beside it, and if that is `parallel`."""

    distance: Array
    parallel: NDArray[np.bool_]


def side_room(region: Region, ends: Array, trim: ArrayLike = 0.0) -> SideRoom:
    """The least distance from each member to an edge, measured square to the member.

    `ends` has the shape (members, 2, 2), as `Truss.ends` has. `trim` is the length to leave out at
    the start and at the end of each member, with the shape (members, 2).

    In a member's own axes, the part that counts runs from t = first to t = last. Each edge is cut
    down to the piece between those two. That piece is straight, so either it crosses the member,
    or it is nearest at one of its ends.
    """
    vectors = ends[:, 1] - ends[:, 0]
    lengths = np.hypot(*vectors.T)[:, None]
    trims = np.minimum(np.broadcast_to(trim, vectors.shape), MAX_TRIM * lengths)
    first, last = trims[:, :1], lengths - trims[:, 1:]  # (members, 1)

    t, n = _edges_in_axes_of(region, ends[:, 0], vectors / lengths)  # (members, edges, 2)
    dt, dn = np.diff(t), np.diff(n)  # (members, edges, 1)
    # Slide each end of an edge along that edge, until its t lies between first and last. An edge
    # that is square to the member has only one t, and stays whole.
    square = np.abs(dt) < ROUND_OFF
    t_cut = np.clip(t, first[..., None], last[..., None])
    n_cut = n[..., :1] + dn * (t_cut - t[..., :1]) / np.where(square, 1, dt)
    n_cut = np.where(square, n, n_cut)

    # From here on, the shape is (members, edges).
    crosses = n_cut[..., 0] * n_cut[..., 1] <= 0
    beside = (t.max(axis=2) >= first) & (t.min(axis=2) <= last)
    distances = np.where(crosses, 0, np.abs(n_cut).min(axis=2))
    distances = np.where(beside, distances, np.inf)
    least = distances.min(axis=1)
    nearest = distances <= least[:, None] * (1 + ROUND_OFF)  # two edges are, at a corner
    parallel = np.abs(dn[..., 0]) < np.tan(PARALLEL) * np.abs(dt[..., 0])
    return SideRoom(distance=least, parallel=(nearest & parallel).any(axis=1))


def least_dimension(truss: Truss) -> float:
    """The lesser of the outline's overall width and height."""
    return np.ptp(truss.outline, axis=0).min()


class Zone(NamedTuple):
    """A nodal zone: the rectangle of concrete round a node. Its `length` lies along any plate."""

    centre: Point
    length: float
    depth: float
    upright: bool = False  # the length is vertical
    side: int = 0  # the plate is above or to the right (1), below or to the left (-1), or absent

    def turned(self, vector: Array) -> Array:
        """A vector's components along the length and the depth, from x and y or back to them."""
        return vector[::-1] if self.upright else vector

    def reach(self, along: Array) -> float:
        """How much of a member that leaves in this direction belongs to a node on a plate."""
        if not self.side:
            return 0.0
        return float(np.abs(self.turned(along)) @ (self.length, self.depth)) / 2

    def corners(self, share: float = 1.0) -> Ring:
        """The corners of the zone, scaled about its centre by `share`."""
        size = self.turned(np.array([self.length, self.depth])) * share
        x, y = self.centre - size / 2
        width, height = size
        return rectangle(x, y, width, height)

    def plate(self) -> tuple[Point, Point]:
        """The two ends of the plate."""

        def end(way: int) -> Point:
            offset = np.array([way * self.length, self.side * self.depth]) / 2
            x, y = self.centre + self.turned(offset)
            return x, y

        return end(-1), end(1)


def zones(truss: Truss) -> dict[str, Zone]:
    """Each node's zone. A size in the truss's own `zones` replaces the one that is found here."""
    found = _square_zones(truss)
    for node in truss.plates:
        found[node] = _zone_on_plate(truss, node)
    for node, (length, depth) in truss.zones.items():
        found[node] = found[node]._replace(length=length, depth=depth)
    return found


def _square_zones(truss: Truss) -> dict[str, Zone]:
    """A node with no plate may use the square round it that reaches the nearest edge.

    Beside a corner or a sloping edge, that square would stick out of the concrete. The node then
    has the square within the circle that reaches the edge.
    """
    concrete, places = truss.region.shape, np.array(list(truss.nodes.values()))
    to_edge = shapely.distance(concrete.boundary, shapely.points(places))
    (x, y), trial = places.T, SQUARE_TRIAL * to_edge
    fits = shapely.covers(concrete, shapely.box(x - trial, y - trial, x + trial, y + trial))
    sizes = 2 * np.where(fits, to_edge, to_edge / np.sqrt(2))
    return {
        node: Zone(centre=place, length=size, depth=size)
        for (node, place), size in zip(truss.nodes.items(), sizes.tolist(), strict=True)
    }


def _zone_on_plate(truss: Truss, node: str) -> Zone:
    """A node on a plate is as long as the plate, and twice as deep as its distance from it.

    The plate lies on the nearer of the two edges that face the node.
    """
    centre, length = truss.nodes[node], truss.plates[node]
    upright = _plate_is_upright(truss, node)
    x_axis, y_axis = np.eye(2)
    along, across = (y_axis, x_axis) if upright else (x_axis, y_axis)
    points = centre + np.outer(PLATE_POINTS, length * along)
    below = reach(truss.region, points, -across).min()  # or to the left
    above = reach(truss.region, points, across).min()  # or to the right
    depth = 2 * min(below, above) if np.isfinite(below + above) else 0.0
    side = 1 if above < below else -1
    return Zone(centre=centre, length=length, depth=depth, upright=upright, side=side)


def _plate_is_upright(truss: Truss, node: str) -> bool:
    """A plate is level, unless its support restrains only x or its load is mostly horizontal."""
    if node in truss.supports:
        return truss.supports[node] == "x"
    Fx, Fy = np.abs([loads.get(node, (0, 0)) for loads in truss.cases.values()]).max(axis=0)
    return bool(Fx > Fy)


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


class Face(NamedTuple):
    """Where one strut, or the resultant of several, meets a nodal zone."""

    members: tuple[str, ...]
    force: float  # N
    theta: float  # radians from the zone's length
    length: float  # its share of the zone's length


class _Quadrant(NamedTuple):
    """The signs of a force's components along a zone and across it. One is 0 on an axis."""

    along: int
    across: int

    @classmethod
    def of(cls, force: Array) -> "_Quadrant":
        negligible = NEGLIGIBLE_COMPONENT * np.hypot(*force)
        along, across = (0 if abs(part) < negligible else np.sign(part) for part in force)
        return cls(along, across)

    @property
    def on_an_axis(self) -> bool:
        return self.along == 0 or self.across == 0

    def includes(self, other: "_Quadrant") -> bool:
        """A quadrant includes itself and the two half-axes that bound it."""
        return other.along in (0, self.along) and other.across in (0, self.across)


def faces(zone: Zone, strut_forces: dict[str, Array]) -> list[Face]:
    """A face for each strut, and one for the resultant of the struts that come from one quadrant.

    `strut_forces` holds each strut's force as (Fx, Fy), pointing away from the node. Each is
    resolved along the zone's length and across it. The sign of the part across tells which of the
    zone's two long sides the strut presses on. The struts on one side share its length in
    proportion to those parts, so that the pressure on it is uniform.
    """
    forces = {strut: zone.turned(force) for strut, force in strut_forces.items()}
    quadrants = {strut: _Quadrant.of(force) for strut, force in forces.items()}
    total_on_side: dict[int, float] = defaultdict(float)
    for strut, (_, across) in forces.items():
        total_on_side[quadrants[strut].across] += abs(across)

    def face(struts: list[str]) -> Face:
        along, across = np.abs(sum(forces[strut] for strut in struts))
        side = max((quadrants[strut].across for strut in struts), key=abs)
        share = min(across / total_on_side[side], 1) if side else 0
        return Face(
            members=tuple(struts),
            force=np.hypot(along, across),
            theta=np.arctan2(across, along),
            length=share * zone.length,
        )

    # A strut on an axis lies between two quadrants, and joins the one with the strongest strut.
    # So the sloping struts are placed first, from the strongest down.
    def order(strut: str) -> tuple[bool, float]:
        return quadrants[strut].on_an_axis, -settled(np.hypot(*forces[strut]))

    groups: dict[_Quadrant, list[str]] = {}
    for strut in sorted(forces, key=order):
        own = quadrants[strut]
        joined = next((quadrant for quadrant in groups if quadrant.includes(own)), own)
        groups.setdefault(joined, []).append(strut)
    resultants = [face(struts) for struts in groups.values() if len(struts) > 1]
    return [face([strut]) for strut in forces] + resultants
