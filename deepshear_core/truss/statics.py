"""The forces in a truss, from the equilibrium of its nodes alone."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from scipy.linalg import null_space

from ..errors import InputError
from ..units import amount
from .model import Truss

SLACK = 0.01  # of the largest load may be left over in all, since coordinates are rounded
SHARING = "the sum of force² × length is least, as in an elastic truss of equal members"


def settled(value: float) -> float:
    """A value less its round-off, so that equals rank in the order listed on every processor."""
    return float(f"{value:.10g}")


def equilibrium_matrix(truss: Truss) -> Any:
    """A, such that A·(member forces, reactions) + loads = 0. A node has a row for x and for y."""
    row = {name: i for i, name in enumerate(truss.nodes)}
    held = [(node, axis) for node, axes in truss.supports.items() for axis in axes]
    A = np.zeros((len(row), 2, len(truss.members) + len(held)))
    along = np.diff(truss.ends, axis=1)[:, 0] / truss.lengths[:, None]
    for j, (start, end) in enumerate(truss.members.values()):
        # A tie pulls its ends together.
        A[row[start], :, j], A[row[end], :, j] = along[j], -along[j]
    for j, (node, axis) in enumerate(held, len(truss.members)):
        A[row[node], "xy".index(axis), j] = 1
    return A.reshape(2 * len(row), -1)


def load_vector(truss: Truss, case: str) -> Any:
    return np.ravel([truss.cases[case].get(node, (0.0, 0.0)) for node in truss.nodes])


@dataclass(frozen=True, repr=False)
class Forces:
    """One load case, in N. `left_over` holds the nodes that do not balance, the worst first."""

    truss: Truss
    case: str
    members: dict[str, float]
    reactions: dict[str, Any]
    left_over: dict[str, Any]
    mechanisms: int
    redundancies: int

    def __getitem__(self, member: str) -> float:
        return self.members[member]

    @property
    def tie_work(self) -> float:
        """The sum of tie force times length, in N·mm. Over the steel's stress, it is its volume."""
        return float(np.maximum(list(self.members.values()), 0) @ self.truss.lengths)

    def outside(self, node: str) -> Any:
        """The load and the reaction on a node, together."""
        return np.add(self.truss.cases[self.case].get(node, (0, 0)), self.reactions.get(node, 0))

    @property
    def imbalance(self) -> str:
        sizes = [
            f"{amount(np.hypot(*force), 'force', self.truss.units)} at node {node}"
            for node, force in list(self.left_over.items())[:6]
        ]
        others = ", and less elsewhere" * (len(self.left_over) > 6)
        cure = "add a member or a support, or move a node" + ", or free a force" * bool(
            self.truss.fixed
        )
        return f"cannot balance its loads: it leaves {', '.join(sizes)}{others}; {cure}"

    @property
    def notes(self) -> list[str]:
        if self.left_over:
            return [f"The truss {self.imbalance}."]
        loose = "This truss is a mechanism. It balances these loads, and may not balance others."
        spare = f"This truss is redundant to degree {self.redundancies}, so its forces are those"
        spare += f" for which {SHARING}. Fix a member's force to share them another way."
        return [loose] * bool(self.mechanisms) + [spare] * bool(self.redundancies)

    def __repr__(self) -> str:
        lines = [f"{k}: {amount(v, 'force', self.truss.units)}" for k, v in self.members.items()]
        return "\n".join(lines + self.notes)


def nearest_balance(truss: Truss, case: str) -> Forces:
    """The forces that leave the least over, whether or not that is nothing."""
    A, loads = equilibrium_matrix(truss), load_vector(truss, case)
    forces = np.full(A.shape[1], np.nan)
    for j, fixed in enumerate(map(truss.fixed.get, truss.members)):
        forces[j] = fixed.get(case) if isinstance(fixed, dict) else fixed  # None is NaN
    free = np.isnan(forces)
    forces[free] = 0
    forces[free], _, rank, _ = np.linalg.lstsq(A[:, free], -loads - A @ forces, rcond=1e-9)

    # Forces that balance with no load may be added. Add those that make Σ F² L least.
    if redundancies := int(free.sum() - rank):
        spare = null_space(A[:, free], rcond=1e-9)
        weight = np.sqrt(np.pad(truss.lengths, (0, len(forces) - len(truss.members))))[free]
        forces[free] -= spare @ np.linalg.lstsq(weight[:, None] * spare, weight * forces[free])[0]

    supported = A[:, len(truss.members) :].any(axis=1)
    largest = np.abs(loads[~supported]).max(initial=0)
    left = dict(zip(truss.nodes, (A @ forces + loads).reshape(-1, 2), strict=True))
    sizes = {node: settled(np.hypot(*force)) for node, force in left.items()}
    unbalanced = sum(sizes.values()) > SLACK * largest + 1e-3
    worst = sorted(left, key=sizes.__getitem__, reverse=True) if unbalanced else []
    found = iter(np.where(np.abs(forces) < 1e-6 * (largest or 1), 0, forces).tolist())
    return Forces(
        truss,
        case,
        members={name: next(found) for name in truss.members},
        reactions={
            node: np.array([next(found) if axis in axes else 0 for axis in "xy"])
            for node, axes in truss.supports.items()
        },
        left_over={node: left[node] for node in worst if sizes[node] > sizes[worst[0]] / 20},
        mechanisms=len(A) - np.linalg.matrix_rank(A, rtol=1e-9) if truss.fixed else len(A) - rank,
        redundancies=redundancies,
    )


def solve(truss: Truss, case: str | None = None) -> Forces:
    """The forces under one load case, by default the first. A truss that cannot balance raises."""
    if case is not None and case not in truss.cases:
        raise InputError("case", case, f"use one of {', '.join(truss.cases)}")
    forces = nearest_balance(truss, case or next(iter(truss.cases)))
    if forces.left_over:
        which = f"under load case {forces.case} " * (len(truss.cases) > 1)
        raise InputError("truss", None, f"{which}it {forces.imbalance}")
    return forces
