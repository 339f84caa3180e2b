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

from ..panels import Region
from .model import Array, Truss
from .runs import members_at, passed_through

SLICES = 720  # of a line load; it divides evenly among most numbers of nodes
CELLS = 40  # each way, for the weight
# A load presses on a joint ahead of it. One that is behind it, as a bottom chord is behind a load
# that hangs from the soffit, must lie within this share of the depth. Any other needs a hanger.
MAX_BEHIND = 1 / 4
SAME_PLACE = 1e-6  # mm
ROUND_OFF = 1e-9


class Spread(NamedTuple):
    """A distributed load, as parallel forces."""

    points: Array  # (pieces, 2) in mm
    sizes: Array  # (pieces,) in N
    direction: Array  # a unit vector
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


def spreads(truss: Truss, case: str) -> Iterator[Spread]:
    """Each distributed load of one load case."""
    for load in truss.line_loads:
        if load.case in ("", case) and (total := float(np.hypot(*load.force))):
            shares = (np.arange(SLICES) + 0.5) / SLICES
            yield Spread(
                points=load.start + np.outer(shares, np.subtract(load.end, load.start)),
                sizes=np.full(SLICES, total / SLICES),
                direction=np.divide(load.force, total),
                max_behind=MAX_BEHIND * truss.least_size,
            )
    if unit_weight := truss.unit_weight(case):
        centroids, areas = _cells(truss.region)
        yield Spread(centroids, unit_weight * truss.b * areas, np.array([0.0, -1.0]), np.inf)


def joints(truss: Truss) -> list[str]:
    """The nodes that can take a load: supports, and where members change course."""
    meeting = members_at(truss)
    straight = passed_through(truss, meeting)
    return [
        node
        for node in truss.nodes
        if node in truss.supports or (len(meeting.get(node, ())) > 1 and node not in straight)
    ]


def _shares(spread: Spread, places: Array, supported: NDArray[np.bool_]) -> Array:
    """The part of a distributed load, in N, that each joint takes."""
    # Each piece's and each joint's distance sideways, which is its lever arm about the origin.
    sideways = spread.direction[::-1] * (-1, 1)
    piece_arms, joint_arms = spread.points @ sideways, places @ sideways

    # These have the shape (pieces, joints). A load within the span does not go straight to a
    # support, since the struts would then be spared shear that they really carry.
    aside = joint_arms - piece_arms[:, None]
    ahead = places @ spread.direction - (spread.points @ spread.direction)[:, None]
    able = ~supported & (ahead >= -spread.max_behind)
    arms = joint_arms[supported]
    beyond = (piece_arms < arms.min(initial=np.inf)) | (piece_arms > arms.max(initial=-np.inf))
    able |= supported & (beyond | ~able.any(axis=1))[:, None]
    distances = np.where(able, np.sqrt(aside**2 + ahead**2), np.inf)
    nearest = distances <= distances.min(axis=1, keepdims=True) + SAME_PLACE
    shares = spread.sizes @ (nearest / nearest.sum(axis=1, keepdims=True))

    total = spread.sizes.sum()
    true_arm, arm = spread.sizes @ piece_arms / total, shares @ joint_arms / total
    usable = supported | able.any(axis=0) | (shares > 0)
    way = 1 if true_arm > arm else -1
    # If no joint lies that way, the load overhangs, and the joint at the other end holds it down.
    for lever in (way * (joint_arms - arm), -way * (joint_arms - arm)):
        if (longest := lever[usable].max()) > SAME_PLACE:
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
    names = joints(truss) or list(truss.nodes)
    places = np.array([truss.nodes[node] for node in names])
    supported = np.array([node in truss.supports for node in names])
    forces = np.sum([np.outer(_shares(s, places, supported), s.direction) for s in found], axis=0)
    sizes = np.hypot(*np.transpose(forces))
    kept = sizes > ROUND_OFF * sizes.max()
    return {node: force for node, force, keep in zip(names, forces, kept, strict=True) if keep}


def nodal_loads(truss: Truss, case: str) -> dict[str, Array]:
    """(Fx, Fy) in N by node, from all the loads of one case."""
    loads = distributed_loads(truss, case)
    for node, force in truss.cases[case].items():
        loads[node] = np.add(force, loads.get(node, 0))
    return loads
