"""Members that run straight through a node at which nothing happens are one member.

Statics and the checks both work on such runs, so splitting a member changes no result.
"""

import copy
import math
from collections import defaultdict
from collections.abc import Callable, Collection, Iterable

from ..panels.region import Point
from .model import Truss

STRAIGHT = 1e-3  # a node may stand this share of a run's length from its axis

Pieces = dict[str, tuple[str, ...]]  # the members of each run in order, by the run's name


def members_at(truss: Truss, members: Iterable[str] | None = None) -> dict[str, list[str]]:
    """The members that meet at each node, for the nodes that have any."""
    found = defaultdict(list)
    for member in truss.members if members is None else members:
        for node in truss.members[member]:
            found[node].append(member)
    return dict(found)


def far_end(truss: Truss, member: str, node: str) -> str:
    start, end = truss.members[member]
    return end if node == start else start


def lies_between(point: Point, start: Point, end: Point, tolerance: float = STRAIGHT) -> bool:
    """Whether a point is between two others, and within a share of their distance of their line."""
    (x, y), (dx, dy) = ((p[0] - start[0], p[1] - start[1]) for p in (point, end))
    squared = dx * dx + dy * dy
    return 0 < x * dx + y * dy < squared and math.fabs(x * dy - y * dx) <= tolerance * squared


def passed_through(truss: Truss, meeting: dict[str, list[str]]) -> set[str]:
    """The nodes at which two members meet alone and in line."""
    found = set()
    for node, members in meeting.items():
        if len(members) == 2:
            start, end = (truss.nodes[far_end(truss, member, node)] for member in members)
            if lies_between(truss.nodes[node], start, end):
                found.add(node)
    return found


def straightened(
    truss: Truss,
    members: Collection[str],
    loaded: Collection[str],
    alike: Callable[[str, str], bool],
) -> tuple[Truss, Pieces]:
    """Some `members` as a truss of runs, each named after one of its pieces.

    A run ends at a support, at a `loaded` node, and between members that are not `alike`. Other
    nodes are left out. The result only serves the calculation, and is not checked as input is.
    """
    meeting = members_at(truss, members)
    stops = {*loaded, *truss.supports}
    inner = {node for node in passed_through(truss, meeting) - stops if alike(*meeting[node])}

    def onward(member: str, node: str) -> tuple[list[str], list[str]]:
        """The further members and the nodes of a run, from one end of a member."""
        further, nodes = list[str](), [node]
        while node in inner and len(further) < len(members):  # a ring must not go on for ever
            (member,) = (other for other in meeting[node] if other != member)
            further.append(member)
            nodes.append(node := far_end(truss, member, node))
        return further, nodes

    pieces: Pieces = {}
    ends: dict[str, tuple[str, str]] = {}
    taken: set[str] = set()
    for member in members:
        if member in taken:
            continue
        (before, back), (after, ahead) = (onward(member, node) for node in truss.members[member])
        start, end = truss.nodes[back[-1]], truss.nodes[ahead[-1]]
        # Many slight kinks can add up to a curve, which is no run.
        if all(lies_between(truss.nodes[node], start, end) for node in back[:-1] + ahead[:-1]):
            pieces[member], ends[member] = (*before[::-1], member, *after), (back[-1], ahead[-1])
        else:
            inner -= {*back, *ahead}
            pieces[member], ends[member] = (member,), truss.members[member]
        taken.update(pieces[member])

    used = stops | {node for pair in ends.values() for node in pair}
    simple = copy.copy(truss)
    vars(simple).update(
        nodes={node: place for node, place in truss.nodes.items() if node in used}, members=ends
    )
    return simple, pieces
