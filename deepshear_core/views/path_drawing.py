"""The load paths of a truss, and the forces that hold each of their bends."""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from ..truss.runs import far_end, members_at
from ..truss.statics import Forces
from . import truss_drawing as drawing
from .canvas import Pen
from .style import COMPRESSION, DASHED, INK, PAPER, SMALL, TENSION

LONGEST_ARROW = 46  # pixels
SMALL_SHARE = 0.05  # of the greatest: a bend that needs less than this gets no arrow


def _holding_force(forces: Forces, paths: Sequence[Sequence[str]], node: str) -> np.ndarray:
    """What all the members that are on no path do to a node."""
    truss, total = forces.truss, np.zeros(2)
    on_a_path = {frozenset(step) for path in paths for step in pairwise(path)}
    for member in members_at(truss)[node]:
        other = far_end(truss, member, node)
        if frozenset((node, other)) not in on_a_path:
            run = np.subtract(truss.nodes[other], truss.nodes[node])
            total += forces[member] * run / np.hypot(*run)
    return total


def draw_paths(pen: Pen, forces: Forces, paths: Sequence[Sequence[str]]) -> None:
    """Each path through its nodes, from a load to a support, with the forces that hold it.

    The arrows are to one scale. A path is dashed in compression and solid in tension.
    """
    truss = forces.truss
    by_ends = {frozenset(ends): member for member, ends in truss.members.items()}
    nodes = list(dict.fromkeys(node for path in paths for node in path))
    holding = [(node, _holding_force(forces, paths, node)) for node in nodes]
    greatest = max(np.hypot(*force) for _, force in holding)
    for step in (step for path in paths for step in pairwise(path)):
        pulled = forces[by_ends[frozenset(step)]] > 0
        look = (TENSION, 2.6) if pulled else (COMPRESSION, 2.6, DASHED)
        pen.line([truss.nodes[node] for node in step], *look)
    for node, force in holding:
        if np.hypot(*force) > SMALL_SHARE * greatest:
            at = np.array(truss.nodes[node])
            pen.arrow(at, at + force / greatest * LONGEST_ARROW * pen.px, INK, 1.4)
    pen.markers([truss.nodes[node] for node in nodes], "o", PAPER, INK, 7)
    for node in nodes:
        pen.text(truss.nodes[node], node, "nw", size=SMALL, bold=True)
    drawing.outside_forces(pen, forces, shares=False)
