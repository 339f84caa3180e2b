"""The forces in a truss, from the equilibrium of its nodes alone."""

from dataclasses import dataclass

import numpy as np

from ..errors import InputError
from ..units import amount
from .loading import nodal_loads
from .model import Array, Truss
from .runs import straightened
from .slips import drawing_slips

# Coordinates are rounded, so a mechanism seldom balances exactly. The residual forces at all its
# nodes may add up to this share of the largest load, and to a little even where there is no load.
RESIDUAL_SHARE = 0.01
RESIDUAL_FLOOR = 1e-3  # N
# So that a small load cannot hide in that allowance, the residual at a loaded node may be no more
# than this share of the forces that act there in the same direction.
LOCAL_RESIDUAL_SHARE = 0.1

RANK_TOLERANCE = 1e-9  # a singular value below this share of the largest is round-off
ZERO_FORCE = 1e-6  # a force below this share of the largest load is round-off

# A message names only the worst of the nodes that do not balance.
MAX_NODES_NAMED = 6
NEGLIGIBLE_RESIDUAL = 20  # times smaller than the worst


def settled(value: float) -> float:
    """A value less its round-off, so that equals rank in the order listed on every processor."""
    return float(f"{value:.10g}")


def directions(truss: Truss) -> Array:
    """The unit vector from each member's start to its end, in an array of shape (members, 2)."""
    ends = truss.ends
    return (ends[:, 1] - ends[:, 0]) / truss.lengths[:, None]


def restraints(truss: Truss) -> list[tuple[str, int]]:
    """The node and the axis (0 for x, 1 for y) of each reaction."""
    return [(node, "xy".index(axis)) for node, axes in truss.supports.items() for axis in axes]


def equilibrium_matrix(truss: Truss) -> Array:
    """The matrix A for which A·(member forces, reactions) + loads = 0, with tension positive.

    Parameters
    ----------
    truss
        Only its nodes, members and supports are used.

    Returns
    -------
    An array of direction cosines, which have no unit. Each node has a row for x and then one for
    y. Each member has a column, and after them each reaction. All are in the truss's own order.
    """
    index = {node: i for i, node in enumerate(truss.nodes)}
    reactions, along = restraints(truss), directions(truss)
    A = np.zeros((len(index), 2, len(truss.members) + len(reactions)))  # node, axis, unknown
    for column, (start, end) in enumerate(truss.members.values()):
        # A tie pulls its ends together.
        A[index[start], :, column] = along[column]
        A[index[end], :, column] = -along[column]
    for column, (node, axis) in enumerate(reactions, start=len(truss.members)):
        A[index[node], axis, column] = 1
    return A.reshape(2 * len(index), -1)


def load_vector(truss: Truss, case: str) -> Array:
    """The loads of one case in N, in the order of the equilibrium matrix's rows."""
    loads = nodal_loads(truss, case)
    return np.ravel([loads.get(node, (0.0, 0.0)) for node in truss.nodes])


@dataclass(frozen=True, repr=False)
class Forces:
    """The forces of one load case, in N. `forces["A-B"]` is the force in that member.

    Attributes
    ----------
    truss, case
        The truss, and the name of the load case.
    members
        The force by member, with tension positive.
    reactions
        (Rx, Ry) by supported node.
    left_over
        The residual (Fx, Fy) by node, the worst first. It is empty if the truss balances.
    mechanisms
        The number of independent ways in which the truss can move with no member changing length.
    loads
        (Fx, Fy) by node: its point load, and its share of any distributed loads.
    redundancies
        The number of forces that neither equilibrium nor the truss's `fixed` forces determine.
    """

    truss: Truss
    case: str
    members: dict[str, float]
    reactions: dict[str, Array]
    left_over: dict[str, Array]
    mechanisms: int
    redundancies: int
    loads: dict[str, Array]

    def __getitem__(self, member: str) -> float:
        return self.members[member]

    @property
    def tie_work(self) -> float:
        """The sum of tie force times length, in N·mm. Over the steel's stress, it is its volume."""
        return float(np.maximum(list(self.members.values()), 0) @ self.truss.lengths)

    def outside(self, node: str) -> Array:
        """The external force on a node: its load and its reaction together."""
        return np.add(self.loads.get(node, (0, 0)), self.reactions.get(node, 0))

    def on_plate(self, node: str) -> Array:
        """The force that a plate at a node passes on: its reaction, or else its point load."""
        load = self.truss.cases[self.case].get(node, (0.0, 0.0))
        return self.reactions.get(node, np.array(load))

    @property
    def imbalance(self) -> str:
        """What is left over and the cure, as words to follow "The truss"."""
        residuals = ", ".join(
            f"{amount(np.hypot(*force), 'force', self.truss.units)} at node {node}"
            for node, force in list(self.left_over.items())[:MAX_NODES_NAMED]
        )
        if len(self.left_over) > MAX_NODES_NAMED:
            residuals += ", and less elsewhere"
        cure = "add a member or a support, or move a node"
        if self.truss.fixed:
            cure += ", or free a force"
        if self.truss.line_loads or self.truss.self_weight:
            cure += " (every joint takes a share of the distributed loads)"
        if slips := drawing_slips(self.truss):
            cure = slips[0].text[0].lower() + slips[0].text[1:].removesuffix(".")
        return f"cannot balance its loads: it leaves {residuals}; {cure}"

    @property
    def notes(self) -> list[str]:
        """A sentence on each way in which the truss is not statically determinate."""
        if self.left_over:
            return [f"The truss {self.imbalance}."]
        notes = []
        if self.mechanisms:
            notes.append(
                "This truss is a mechanism. It balances these loads, and may not balance others."
            )
        if self.redundancies:
            notes.append(
                f"This truss is redundant to degree {self.redundancies}, so its forces are those "
                "for which the sum of force² × length is least, as in an elastic truss of equal "
                "members. Fix a member's force to share them another way."
            )
        return notes

    def __repr__(self) -> str:
        lines = [
            f"{member}: {amount(force, 'force', self.truss.units)}"
            for member, force in self.members.items()
        ]
        return "\n".join(lines + self.notes)


def nearest_balance(truss: Truss, case: str) -> Forces:
    """The forces that come nearest to equilibrium under one load case, even if none reach it.

    The equations are A·forces + loads = 0, where A has the shape (2 × nodes, members + reactions).
    The fixed forces join the loads, and the free ones are found by least squares. That one method
    serves a determinate truss, a redundant one and a mechanism. The rank of A tells which it is.
    """
    loads = nodal_loads(truss, case)
    # Pieces that are fixed at different forces stay apart, and the node between them then shows it.
    fixed = {
        name: force for name in truss.fixed if (force := _fixed(truss, name, case)) is not None
    }
    simple, pieces = straightened(truss, truss.members, loads, lambda one, other: True)
    if any(len({fixed[name] for name in fixed.keys() & run}) > 1 for run in pieces.values()):
        simple, pieces = straightened(truss, truss.members, loads, lambda one, other: False)

    A, member_count = equilibrium_matrix(simple), len(pieces)
    load = np.ravel([loads.get(node, (0.0, 0.0)) for node in simple.nodes])
    forces = np.zeros(A.shape[1])  # the members' and then the reactions
    free = np.ones(A.shape[1], bool)
    for column, run in enumerate(pieces.values()):
        for name in fixed.keys() & run:
            forces[column], free[column] = fixed[name], False
    lengths = np.zeros(len(forces))  # a reaction has none, so it stores no energy
    lengths[:member_count] = simple.lengths
    forces[free], rank = _least_squares(A[:, free], -load - A @ forces, lengths[free])
    redundancies = int(free.sum() - rank)
    if fixed and rank < len(A):  # a member whose force is fixed still stops the truss from moving
        rank = int(np.linalg.matrix_rank(A, rtol=RANK_TOLERANCE))

    restrained = A[:, member_count:].any(axis=1)  # a load in such a row goes straight to ground
    largest_load = np.abs(load[~restrained]).max(initial=0)
    # Every force on every node, with the shape (nodes, x or y, members + reactions + the load).
    on_nodes = np.column_stack([A * forces, load]).reshape(-1, 2, len(forces) + 1)
    forces[np.abs(forces) < ZERO_FORCE * (largest_load or 1)] = 0

    reactions = {node: np.zeros(2) for node in truss.supports}
    for (node, axis), reaction in zip(restraints(truss), forces[member_count:], strict=True):
        reactions[node][axis] = reaction
    of_runs = zip(pieces.values(), forces.tolist(), strict=False)
    of_members = {name: force for run, force in of_runs for name in run}
    return Forces(
        truss=truss,
        case=case,
        members={name: of_members[name] for name in truss.members},
        reactions=reactions,
        left_over=_unbalanced(dict(zip(simple.nodes, on_nodes, strict=True)), largest_load),
        mechanisms=int(len(A) - rank),
        redundancies=redundancies,
        loads=loads,
    )


def _fixed(truss: Truss, member: str, case: str) -> float | None:
    fixed = truss.fixed.get(member)
    return fixed.get(case) if isinstance(fixed, dict) else fixed


def _least_squares(A: Array, right_side: Array, lengths: Array) -> tuple[Array, int]:
    """Of the forces that come nearest to A·forces = right_side, those with the least Σ F² L.

    It also gives the rank of A. Any two such sets of forces differ by a state of self-stress, which
    balances with no load. Those states span the null space of A. Σ F² L is the squared length of
    the vector √L·F, so the amount of each state to take away is found by least squares again.
    """
    U, singular, Vt = np.linalg.svd(A)
    rank = int(np.sum(singular > RANK_TOLERANCE * singular.max(initial=0)))
    forces = Vt[:rank].T @ (U[:, :rank].T @ right_side / singular[:rank])
    if rank < len(forces):
        self_stresses, weights = Vt[rank:].T, np.sqrt(lengths)
        amounts, *_ = np.linalg.lstsq(weights[:, None] * self_stresses, weights * forces)
        forces -= self_stresses @ amounts
    return forces, rank


def _unbalanced(on_nodes: dict[str, Array], largest_load: float) -> dict[str, Array]:
    """The residual forces that are worth naming, the worst first, or none if the truss balances.

    `on_nodes` has every force on each node as a column (Fx, Fy), with the load last.
    """
    residuals = {node: forces.sum(axis=1) for node, forces in on_nodes.items()}
    sizes = {node: settled(np.hypot(*force)) for node, force in residuals.items()}

    def loses_its_load(node: str) -> bool:
        if sizes[node] < RESIDUAL_FLOOR + RANK_TOLERANCE * largest_load:
            return False
        in_that_direction = np.abs(residuals[node] @ on_nodes[node]).sum() / sizes[node]
        loaded = bool(on_nodes[node][:, -1].any())
        return loaded and sizes[node] > LOCAL_RESIDUAL_SHARE * in_that_direction

    worst_first = sorted(sizes, key=lambda node: sizes[node], reverse=True)
    if sum(sizes.values()) <= RESIDUAL_SHARE * largest_load + RESIDUAL_FLOOR:
        return {node: residuals[node] for node in worst_first if loses_its_load(node)}
    negligible = max(sizes.values()) / NEGLIGIBLE_RESIDUAL
    return {node: residuals[node] for node in worst_first if sizes[node] > negligible}


def solve(truss: Truss, case: str | None = None) -> Forces:
    """The forces in a truss under one load case, from the equilibrium of its nodes.

    A mechanism is accepted if it balances these loads. A redundant truss takes the forces with the
    least sum of force² × length. A truss that cannot balance raises `InputError`.

    Parameters
    ----------
    truss
        It needs no outline or materials.
    case
        The name of a load case. The default is the first.

    Returns
    -------
    Forces in N, with tension positive: `forces["A-B"]` for a member, and `forces.reactions`.
    `forces.tie_work` is the sum of tie force × length, in N·mm.
    """
    if case is not None and case not in truss.cases:
        raise InputError("case", case, f"use one of {', '.join(truss.cases)}")
    return balanced(nearest_balance(truss, case or next(iter(truss.cases))))


def balanced(forces: Forces) -> Forces:
    """These forces, or an `InputError` if they do not balance."""
    if forces.left_over:
        under_case = f"under load case {forces.case} " if len(forces.truss.cases) > 1 else ""
        raise InputError("truss", None, f"{under_case}it {forces.imbalance}")
    return forces
