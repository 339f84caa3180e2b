"""The members that the linear program chose, and how they become a `Truss`."""

from itertools import combinations, count
from typing import NamedTuple, TypeAlias

import numpy as np
import shapely

from .ground_structure import Pairs
from .model import Array, Pair, Truss
from .statics import nearest_balance

# Each member's force under each load case, by the indices of the two points that it joins.
_Members: TypeAlias = dict[frozenset[int], Array]

SAME_FORCE = 1e-4  # of the largest force; the linear program is exact only to its own tolerance


class Layout(NamedTuple):
    """Members in equilibrium with the loads, in N and mm."""

    points: Array  # (points, 2): the anchors, and then the others that the members use
    pairs: Pairs
    forces: Array  # (load cases, members), with tension positive
    tie_work: float  # Σ T·L


def as_truss(layout: Layout, problem: Truss) -> Truss:
    """Put a layout into a `problem`, which is a truss with only its anchors and no members."""
    anchor_count = len(problem.nodes)
    points: list[Pair] = list(layout.points)
    members = {
        frozenset(pair): forces
        for pair, forces in zip(layout.pairs.tolist(), layout.forces.T, strict=True)
    }
    for point in range(anchor_count, len(points)):
        _join_if_straight(members, point)
    while _split_a_crossing(members, points):
        pass

    # The new nodes are named N1, N2 and so on, from left to right.
    new_points = {point for ends in members for point in ends if point >= anchor_count}
    left_to_right = sorted(new_points, key=lambda point: tuple(points[point]))
    new_names = (f"N{number}" for number in count(1) if f"N{number}" not in problem.nodes)
    names = dict(enumerate(problem.nodes)) | dict(zip(left_to_right, new_names, strict=False))
    truss = problem.replace(
        nodes={name: points[point] for point, name in names.items()},
        members=[[names[point] for point in sorted(ends)] for ends in members],
    )
    wanted = dict(zip(truss.members, members.values(), strict=True))
    return _with_forces(truss, wanted, tolerance=SAME_FORCE * np.abs(layout.forces).max())


def _join_if_straight(members: _Members, point: int) -> None:
    """Two members that meet alone at an unloaded point are in line, so one can replace them."""
    meeting = [ends for ends in members if point in ends]
    if len(meeting) == 2:
        one, other = meeting
        far_ends = one.symmetric_difference(other)
        members[far_ends] = members.pop(one)
        del members[other]


def _split_a_crossing(members: _Members, points: list[Pair]) -> bool:
    """Put a node where two struts cross, since they may overlap only at one. False if none do."""
    struts = {
        ends: shapely.LineString([points[point] for point in ends])
        for ends, forces in members.items()
        if forces.min() < 0
    }
    for one, other in combinations(struts, 2):
        if one.isdisjoint(other) and struts[one].crosses(struts[other]):
            crossing = len(points)
            points.append(struts[one].intersection(struts[other]).coords[0])
            for ends in (one, other):
                forces = members.pop(ends)
                for end in ends:
                    members[frozenset((end, crossing))] = forces
            return True
    return False


def _with_forces(truss: Truss, wanted: dict[str, Array], tolerance: float) -> Truss:
    """Fix members' forces until statics gives the `wanted` ones, which are by load case.

    Left to itself, a redundant truss would share its forces elastically, and need more steel.
    """
    for member, forces in wanted.items():
        solutions = [nearest_balance(truss, case) for case in truss.cases]
        if not solutions[0].redundancies:
            break
        if not np.allclose([solution[member] for solution in solutions], forces, atol=tolerance):
            by_case = dict(zip(truss.cases, forces.tolist(), strict=True))
            fixed = by_case if len(by_case) > 1 else forces.item()
            truss = truss.replace(fixed=truss.fixed | {member: fixed})
    return truss
