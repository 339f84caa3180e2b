"""How much concrete each node and strut has."""

from collections import defaultdict
from typing import Any, NamedTuple

import numpy as np
import shapely

from ..panels import Plate, Region, rectangle
from .model import Truss
from .statics import settled


def _seen_along(region: Region, starts: Any, along: Any) -> tuple[Any, Any]:
    """For each line, how far along it and how far to its left the ends of every edge lie."""
    x, y = np.moveaxis(region.edges - np.reshape(starts, (-1, 1, 1, 2)), -1, 0)
    c, s = np.reshape(along, (-1, 2)).T[..., None, None]
    return c * x + s * y, c * y - s * x


def reach(region: Region, starts: Any, along: Any) -> Any:
    """The distance from each point, in a direction, to the first edge."""
    t, n = _seen_along(region, starts, along)
    with np.errstate(all="ignore"):
        meets = t[..., 0] + (t[..., 1] - t[..., 0]) * n[..., 0] / (n[..., 0] - n[..., 1])
    return np.where((n[..., 0] * n[..., 1] <= 0) & (meets >= 0), meets, np.inf).min(axis=1)


def side_room(region: Region, ends: Any, trim: Any = 0.0) -> tuple[Any, Any]:
    """The least distance sideways from each member to an edge, and whether that edge is parallel.

    `trim` leaves out a length at each end.
    """
    run = ends[:, 1] - ends[:, 0]
    length = np.hypot(*run.T)[:, None]
    trim = np.minimum(np.broadcast_to(trim, run.shape), 0.499 * length)
    t, n = _seen_along(region, ends[:, 0], run / length)
    low, high = trim[:, :1, None], (length - trim[:, 1:])[..., None]
    dt, dn = np.diff(t), np.diff(n)
    square = np.abs(dt) < 1e-9
    n = np.where(square, n, n[..., :1] + dn * (np.clip(t, low, high) - t[..., :1]) / (dt + square))
    gaps = np.where(n[..., 0] * n[..., 1] <= 0, 0, np.abs(n).min(axis=2))
    gaps = np.where((t.max(axis=2) >= low[..., 0]) & (t.min(axis=2) <= high[..., 0]), gaps, np.inf)
    parallel = np.abs(dn[..., 0]) < np.tan(np.radians(5)) * np.abs(dt[..., 0])
    least = gaps.min(axis=1)
    return least, np.any(parallel & (gaps <= least[:, None] * (1 + 1e-9)), axis=1)


class Zone(NamedTuple):
    """The rectangle of concrete round a node. Its `length` lies along any plate."""

    centre: tuple[float, float]
    length: float
    depth: float
    upright: bool = False  # the length is vertical
    side: int = 0  # the plate is above or to the right (1), below or to the left (-1), or absent

    def turned(self, vector: Any) -> Any:
        """A vector's parts along the length and the depth, or the reverse."""
        return vector[::-1] if self.upright else vector

    def reach(self, along: Any) -> float:
        """How much of a member that leaves in this direction belongs to a node on a plate."""
        return bool(self.side) * float(np.abs(self.turned(along)) @ (self.length, self.depth)) / 2

    def corners(self, share: float = 1.0) -> Any:
        size = self.turned(np.array([self.length, self.depth])) * share
        return rectangle(*(self.centre - size / 2), *size)

    def plate(self) -> tuple[Any, Any]:
        """The ends of the plate."""
        ends = ([end * self.length, self.side * self.depth] for end in (-0.5, 0.5))
        start, end = (tuple(self.centre + self.turned(np.multiply(e, (1, 0.5)))) for e in ends)
        return start, end


def zones(truss: Truss) -> dict[str, Zone]:
    """A node on a plate is as long as the plate, and twice as deep as its distance from it.

    Any other node may use the square round it that reaches the nearest edge.
    """
    region, places = truss.region, np.array(list(truss.nodes.values()))
    half = shapely.distance(region.shape.boundary, shapely.points(places))
    squares = shapely.box(*(places - 0.999 * half[:, None]).T, *(places + 0.999 * half[:, None]).T)
    half = np.where(shapely.covers(region.shape, squares), half, half / np.sqrt(2))
    found = {
        name: Zone(at, 2 * c, 2 * c)
        for (name, at), c in zip(truss.nodes.items(), half.tolist(), strict=True)
    }
    for name, length in truss.plates.items():
        Fx, Fy = np.abs([loads.get(name, (0, 0)) for loads in truss.cases.values()]).max(axis=0)
        upright = truss.supports[name] == "x" if name in truss.supports else bool(Fx > Fy)
        across = np.array([upright, not upright], float)
        spread = truss.nodes[name] + np.outer([-0.4999995, 0, 0.4999995], length * across[::-1])
        below, above = (reach(region, spread, way * across).min() for way in (-1, 1))
        depth = 2 * min(below, above) if np.isfinite(below + above) else 0.0
        found[name] = Zone(truss.nodes[name], length, depth, upright, 1 if above < below else -1)
    for name, (length, depth) in truss.zones.items():
        found[name] = found[name]._replace(length=length, depth=depth)
    return found


def plates(truss: Truss, case: str) -> tuple[Plate, ...]:
    """Where the concrete itself is loaded and held."""
    found, loads = zones(truss), truss.cases[case]
    seats = {
        n: found[n].plate() if found[n].side else (found[n].centre,) * 2 for n in truss.anchors
    }
    return tuple(
        Plate(seat[0], seat[1], loads.get(name, (0.0, 0.0)), truss.supports.get(name, ""))
        for name, seat in seats.items()
    )


class Face(NamedTuple):
    """Where one strut, or several combined, meet a node. `theta` is from the zone's length."""

    members: tuple[str, ...]
    force: float
    theta: float
    length: float  # its share of the zone's


def faces(zone: Zone, pushes: dict[str, Any]) -> list[Face]:
    """A face for each strut, and one for the resultant of the struts that come from one quarter.

    `pushes` holds each strut's force, pointing away from the node. The struts on one side of the
    zone share its length in proportion to what they press on it.
    """
    parts = {name: zone.turned(push) for name, push in pushes.items()}
    signs = {
        k: tuple(0 if abs(x) < 0.01 * np.hypot(*v) else np.sign(x) for x in v)
        for k, v in parts.items()
    }
    totals: dict[Any, float] = defaultdict(float)
    for name, (_, side) in signs.items():
        totals[side] += abs(parts[name][1])

    def face(*members: str) -> Face:
        along, across = np.abs(sum(parts[name] for name in members))
        side = max((signs[name][1] for name in members), key=abs)
        share = min(across / totals[side], 1) if side else 0
        return Face(
            members, np.hypot(along, across), np.arctan2(across, along), share * zone.length
        )

    quarters: dict[Any, list[str]] = {}
    for name in sorted(
        parts, key=lambda name: (0 in signs[name], -settled(np.hypot(*parts[name])))
    ):
        beside = (
            q for q in quarters if all(s in (0, t) for s, t in zip(signs[name], q, strict=True))
        )
        quarters.setdefault(next(beside, signs[name]), []).append(name)
    return [face(name) for name in parts] + [face(*q) for q in quarters.values() if len(q) > 1]
