"""What each of the user's actions does to a truss. Positions are in mm."""

from collections.abc import Iterator
from itertools import count
from string import ascii_uppercase
from typing import Any

import numpy as np

from ...errors import require
from ...truss import Truss
from ...truss.model import OF_A_MEMBER
from ...truss.runs import STRAIGHT, far_end, lies_between, members_at, passed_through

Choices = dict[str, Any]  # what is said of one member, by the field of `Truss` that holds it


def move(truss: Truss, node: str, at: Any) -> Truss:
    return truss.replace(nodes=truss.nodes | {node: at})


def fresh_node(truss: Truss) -> str:
    names = (f"{letter}{n or ''}" for n in count() for letter in ascii_uppercase)
    return next(name for name in names if name not in truss.nodes)


def choices_of(truss: Truss, member: str) -> Choices:
    found = {field: getattr(truss, field).get(member) for field in OF_A_MEMBER}
    return found | {"tension_zone": member in truss.tension_zone}


def choose(truss: Truss, member: str, choices: Choices) -> Truss:
    """Set some of a member's fields. None takes one away."""
    changes: dict[str, Any] = {}
    for field, value in choices.items():
        if field == "tension_zone":
            others = [name for name in truss.tension_zone if name != member]
            changes[field] = [*others, member] if value else others
        else:
            kept = {name: each for name, each in getattr(truss, field).items() if name != member}
            changes[field] = kept if value is None else kept | {member: value}
    return truss.replace(**changes)


def _between(truss: Truss, start: str, end: str) -> str | None:
    return next((name for name, ends in truss.members.items() if {*ends} == {start, end}), None)


def _add_member(truss: Truss, start: str, end: str, choices: Choices) -> Truss:
    """A member that is there already stays, and keeps whatever has been chosen for it."""
    if name := _between(truss, start, end):
        own = {field: value for field, value in choices_of(truss, name).items() if value}
        return choose(truss, name, choices | own)
    names = (f"{start}-{end}{'′' * primes}" for primes in count())
    name = next(name for name in names if name not in truss.members)
    return choose(truss.replace(members=truss.members | {name: (start, end)}), name, choices)


def join(truss: Truss, start: str, end: str, choices: Choices) -> Truss:
    """A new member, which joins any nodes that it passes through."""
    there = _between(truss, start, end)
    require(not there, "member", there, "it is there already")
    truss = _add_member(truss, start, end, choices)
    for node, at in list(truss.nodes.items()):
        if lies_between(at, truss.nodes[start], truss.nodes[end]):
            truss = split_at(truss, node)
    return truss


def _members_under(truss: Truss, node: str, reach: float) -> Iterator[tuple[str, Any]]:
    """Each member that passes within `reach` of a node, and where on it that node should lie.

    The node keeps its x on a flat member and its y on a steep one, since those are on the grid.
    """
    at = np.array(truss.nodes[node])
    for (name, ends), (start, end) in zip(truss.members.items(), truss.ends, strict=True):
        run = end - start
        within = max(reach / np.hypot(*run), STRAIGHT)
        if node not in ends and lies_between(truss.nodes[node], start, end, within):
            axis = np.abs(run).argmax()
            if 0 < (share := (at - start)[axis] / run[axis]) < 1:
                yield name, start + share * run


def split_at(truss: Truss, node: str, reach: float = 0) -> Truss:
    """Join a node to each member that it lies on. With a `reach`, it first moves onto the nearest.

    Both halves of a member keep its bars, and any force at which it was fixed.
    """
    if reach and (near := [at for _, at in _members_under(truss, node, reach)]):
        truss = move(truss, node, min(near, key=lambda at: np.hypot(*(at - truss.nodes[node]))))
    for member, _ in list(_members_under(truss, node, 0)):
        (start, end), choices = truss.members[member], choices_of(truss, member)
        truss = _add_member(truss.without(members=[member]), start, node, choices)
        truss = _add_member(truss, node, end, choices)
    return truss


def merge(truss: Truss, node: str, into: str) -> Truss:
    """Give one node's members to another, and take it away."""
    merged = truss.without(nodes=[node])
    for member in members_at(truss).get(node, ()):
        if (other := far_end(truss, member, node)) != into:
            merged = _add_member(merged, other, into, choices_of(truss, member))
    return merged


def delete(truss: Truss, kind: str, name: str) -> Truss:
    """A node that only splits a member leaves that member whole."""
    if kind == "member":
        return truss.without(members=[name])
    require(name not in truss.anchors, "node", name, "it has a load or a support, so it must stay")
    meeting = members_at(truss)
    if name in passed_through(truss, meeting):
        return merge(truss, name, far_end(truss, meeting[name][0], name))
    return truss.without(nodes=[name])
