"""Slips of drawing: what looks like one truss on the page, and is another to statics."""

from typing import NamedTuple

import numpy as np

from .model import Truss
from .runs import members_at, passed_through

COS_ALONG = np.cos(np.radians(5))  # members this near to parallel lie along one another
TOUCHING = 1e-3  # of the truss's overall size, which is less than a pixel in a drawing of it


class Fault(NamedTuple):
    """A sentence on why a truss is not valid, and what to mark in a drawing."""

    text: str
    nodes: tuple[str, ...] = ()
    members: tuple[str, ...] = ()


def drawing_slips(truss: Truss) -> list[Fault]:
    """Nodes at one place, and nodes that lie on a member without being joined to it.

    Members that lie on one another always have one or the other. A node with no member, load or
    support does no harm, and is passed over. Nor does one that only splits a member where another
    crosses it.
    """
    if not truss.members:
        return []
    used = {*truss.anchors, *(node for ends in truss.members.values() for node in ends)}
    names = [node for node in truss.nodes if node in used]
    places, members = np.array([truss.nodes[node] for node in names]), list(truss.members)
    touching = TOUCHING * np.ptp(places, axis=0).max()
    joined = set(map(frozenset, truss.members.values()))

    ends, lengths, meeting = truss.ends, truss.lengths, members_at(truss)
    ways = (ends[:, 1] - ends[:, 0]) / lengths[:, None]
    way_of = dict(zip(members, ways, strict=True))
    splits = passed_through(truss, meeting) - {*truss.anchors}

    def only_crosses(node: str, member: str) -> bool:
        return node in splits and abs(way_of[meeting[node][0]] @ way_of[member]) < COS_ALONG

    faults = []
    together = np.abs(places[:, None] - places).max(axis=2) < touching
    for i, j in np.argwhere(np.triu(together, k=1)).tolist():
        crossing = names[j] in splits and only_crosses(names[i], meeting[names[j]][0])
        if frozenset((names[i], names[j])) not in joined and not crossing:
            text = f"Nodes {names[i]} and {names[j]} are at one place; remove one, or move it."
            faults.append(Fault(text, (names[i], names[j])))

    # These have the shape (nodes, members), and are in each member's own axes.
    (cos, sin), (x, y) = ways.T, np.moveaxis(places[:, None] - ends[:, 0], 2, 0)
    along, across = x * cos + y * sin, y * cos - x * sin
    on_member = (np.abs(across) < touching) & (along > touching) & (along < lengths - touching)
    for i in np.flatnonzero(on_member.any(axis=1)).tolist():
        node = names[i]
        under = (members[j] for j in np.flatnonzero(on_member[i]))
        if not (member := next((m for m in under if not only_crosses(node, m)), None)):
            continue
        if any(frozenset((node, end)) in joined for end in truss.members[member]):
            text = f"Member {member} lies on another, which ends at node {node}; remove one."
        else:
            text = f"Node {node} lies on member {member} but is not joined to it; split the "
            text += "member there, or move the node."
        faults.append(Fault(text, (node,)))
    return faults
