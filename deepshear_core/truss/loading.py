"""How line loads and the concrete's weight reach the nodes of a truss.

A distributed load is cut into small pieces, and each piece goes to the nearest joint. Then just
enough is moved to an outermost joint to put the resultant back on its true line. So the reactions
of a simply supported truss are exact.
"""

from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

import numpy as np
import shapely
from numpy.typing import NDArray

from ..panels import LineLoad, Region
from .model import Array, Truss
from .runs import far_end, members_at, passed_through

SLICES = 720  # of a line load; it divides evenly among most numbers of nodes
CELLS = 40  # each way, for the weight
# A load presses on a joint ahead of it. One that is behind it, as a bottom chord is behind a load
# that hangs from the soffit, must lie within this share of the depth. Any other needs a hanger.
MAX_BEHIND = 1 / 4
SAME_PLACE = 1e-6  # mm
ROUND_OFF = 1e-9


class Spread(NamedTuple):
    """The part of a distributed load that acts along one `axis`, which is 0 for x or 1 for y."""

    points: Array  # (pieces, 2) in mm
    forces: Array  # (pieces,) in N, all of one sign
    axis: int
    max_behind: float  # mm


@lru_cache(maxsize=8)
def _cells(region: Region) -> tuple[Array, Array]:
    """The centroids and the areas of the concrete in the cells of a grid."""
    left, bottom, right, top = region.shape.bounds
    x, y = np.meshgrid(np.linspace(left, right, CELLS + 1), np.linspace(bottom, top, CELLS + 1))
    boxes = shapely.box(x[:-1, :-1], y[:-1, :-1], x[1:, 1:], y[1:, 1:]).ravel()
    cut = ~shapely.covers(region.shape, boxes)
    boxes[cut] = shapely.intersection(boxes[cut], region.shape)
    boxes = boxes[shapely.area(boxes) > 0]
    return shapely.get_coordinates(shapely.centroid(boxes)), shapely.area(boxes)


def weight(truss: Truss, case: str) -> Spread:
    centroids, areas = _cells(truss.region)
    return Spread(centroids, -truss.unit_weight(case) * truss.b * areas, axis=1, max_behind=np.inf)


def line_loads(truss: Truss, case: str) -> list[LineLoad]:
    return [load for load in truss.line_loads if load.case in ("", case) and any(load.force)]


def spreads(truss: Truss, case: str) -> Iterator[Spread]:
    """The distributed loads of one load case, each resolved along x and y."""
    shares, max_behind = (np.arange(SLICES) + 0.5) / SLICES, MAX_BEHIND * truss.least_size
    for load in line_loads(truss, case):
        points = load.start + np.outer(shares, np.subtract(load.end, load.start))
        for axis, force in enumerate(load.force):
            if force:
                yield Spread(points, np.full(SLICES, force / SLICES), axis, max_behind)
    if truss.unit_weight(case):
        yield weight(truss, case)


def _joints(truss: Truss, axis: int) -> list[str]:
    """The nodes that can take a load along an axis: supports, and where members change course."""
    meeting = members_at(truss)
    straight = passed_through(truss, meeting)

    def can_take_it(node: str) -> bool:
        held, members = truss.supports.get(node, ""), meeting.get(node, [])
        if "xy"[axis] in held or (len(members) > 1 and node not in straight):
            return True
        # At a roller, a member that slopes can take it, and the roller takes that member's thrust.
        places = (truss.nodes[far_end(truss, member, node)] for member in members)
        return bool(held) and any(at[axis] != truss.nodes[node][axis] for at in places)

    return list(filter(can_take_it, truss.nodes)) or list(truss.nodes)


def _shares(spread: Spread, places: Array, supported: NDArray[np.bool_]) -> Array:
    """The part of a distributed load, in N, that each joint takes."""
    # Each piece's and each joint's distance sideways, which is its lever arm about the origin.
    piece_arms, joint_arms = spread.points[:, 1 - spread.axis], places[:, 1 - spread.axis]
    total = spread.forces.sum()

    # These have the shape (pieces, joints). A load within the span does not go straight to a
    # support, since the struts would then be spared shear that they really carry.
    aside = joint_arms - piece_arms[:, None]
    ahead = np.sign(total) * (places[:, spread.axis] - spread.points[:, spread.axis, None])
    able = ~supported & (ahead >= -spread.max_behind)
    arms = joint_arms[supported]
    beyond = (piece_arms < arms.min(initial=np.inf)) | (piece_arms > arms.max(initial=-np.inf))
    able |= supported & (beyond | ~able.any(axis=1))[:, None]
    distances = np.where(able, np.sqrt(aside**2 + ahead**2), np.inf)
    nearest = distances <= distances.min(axis=1, keepdims=True) + SAME_PLACE
    shares = spread.forces @ (nearest / nearest.sum(axis=1, keepdims=True))

    true_arm, arm = spread.forces @ piece_arms / total, shares @ joint_arms / total
    way = 1 if true_arm > arm else -1
    # If no joint lies that way, the load overhangs, and the joint at the other end holds it down.
    # The moment must go somewhere, so the last resort is a joint that the load cannot press on.
    for usable in (supported | able.any(axis=0), np.ones_like(supported)):
        for lever in (way * (joint_arms - arm), -way * (joint_arms - arm)):
            if (longest := lever[usable].max(initial=0)) > SAME_PLACE:
                outermost = usable & (lever > longest - SAME_PLACE)
                if (outermost & supported).any():
                    outermost &= supported
                moved = (true_arm - arm) / (joint_arms[outermost][0] - arm)
                return (1 - moved) * shares + moved * total * outermost / outermost.sum()
    return shares


def distributed_loads(truss: Truss, case: str) -> dict[str, Array]:
    """(Fx, Fy) in N by node, from the line loads and the weight alone."""
    if not (found := list(spreads(truss, case))):
        return {}
    loads = {node: np.zeros(2) for node in truss.nodes}
    for axis in {spread.axis for spread in found}:
        names = _joints(truss, axis)
        places = np.array([truss.nodes[node] for node in names])
        supported = np.array(["xy"[axis] in truss.supports.get(node, "") for node in names])
        shares = [_shares(spread, places, supported) for spread in found if spread.axis == axis]
        for node, share in zip(names, np.sum(shares, axis=0), strict=True):
            loads[node][axis] = share
    least = ROUND_OFF * np.abs(list(loads.values())).max()
    return {node: force for node, force in loads.items() if np.abs(force).max() > least}


def nodal_loads(truss: Truss, case: str) -> dict[str, Array]:
    """(Fx, Fy) in N by node, from all the loads of one case."""
    loads = distributed_loads(truss, case)
    for node, force in truss.cases[case].items():
        loads[node] = np.add(force, loads.get(node, 0))
    return loads
