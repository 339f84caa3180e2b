"""The truss with the least Σ T·L, by linear programming over a ground structure.

The best layout on a fine grid has too many members to build. So lines are taken out of the grid one
at a time, and the layout that best trades steel against members is kept.
"""

from typing import NamedTuple

import numpy as np
import shapely
from scipy import sparse
from scipy.optimize import linprog

from ..errors import InputError, require
from . import ground_structure
from .codes import rules_for
from .codes.rules import value_of
from .ground_structure import Candidates, Grid, Pairs
from .layout import Layout, as_truss
from .model import Array, Truss
from .statics import load_vector, nearest_balance, restraints, settled

# A tie costs its force times its length. Struts cost a little too, or the program would wander
# among the many layouts that have the same steel.
STRUT_COST = 0.05  # of a tie as long
JOINT_COST = 0.5  # of a tie as long as the margin, for each sloping strut, so that few are used
MEMBER_COST = 0.02  # a member is worth keeping if it saves this share of the steel

MAX_PRICE_RISE = 1.05  # the search accepts a step this much dearer, as the next may be cheaper
MAX_EFFORT = 100_000  # (points × load cases)², summed over the coarser grids, to bound the time
UNUSED = 1e-6  # a force below this share of the largest is round-off
TYPICAL_SLOPE = np.pi / 4  # at which the code's limit on a strut is taken, before any is drawn
_DISTRIBUTED = "no layout was found for its distributed loads; give them as point loads, or draw it"


class StrutStresses(NamedTuple):
    """The stress in MPa that a strut may carry."""

    level_or_plumb: float
    sloping: float


def suggest(truss: Truss, code: str = "aci318") -> Truss:
    """A layout with little steel for this outline, these loads and these supports.

    Its ties are level or plumb, and it accepts 2 % more steel for each member that it saves. It
    does not check the nodes, so `assess` may fail it. It is there to compare with your own.

    Parameters
    ----------
    truss
        It needs an outline, loads and supports. Its members, and any nodes that are neither loaded
        nor supported, are ignored. If it has `b`, `fc` and `fy`, the struts are kept within the
        concrete where that is possible.
    code
        "aci318" or "ec2", for the design strength of those struts.

    Returns
    -------
    A copy of the truss with new members, new nodes named N1, N2 and so on, and no bars. If it is
    redundant, some of its forces may be `fixed`.
    """
    problem = _problem(truss)
    grid = ground_structure.grid(problem)
    layout = None
    if not problem.lacks:
        layout = _simplest_layout(problem, grid, _strut_stresses(problem, code))
    if layout is None:
        layout = _simplest_layout(problem, grid, stresses=None)
    if layout is None:
        cure = (
            "no truss of level and plumb ties balances these loads; check the supports and openings"
        )
        raise InputError("truss", None, cure)
    suggested = as_truss(layout, problem)
    # New nodes take their own shares of a distributed load, which a mechanism may not balance.
    if any(nearest_balance(suggested, case).left_over for case in suggested.cases):
        raise InputError("truss", None, _DISTRIBUTED)
    return suggested


def _problem(truss: Truss) -> Truss:
    """The truss with no members, and with only its anchors for nodes, in their order."""
    require(bool(truss.outline), "outline", None, "a suggestion needs the concrete's outline")
    require(any(load_vector(truss, case).any() for case in truss.cases), "loads", None, "give one")
    point_loads = any(any(force) for loads in truss.cases.values() for force in loads.values())
    require(point_loads, "truss", None, _DISTRIBUTED)
    anchors = {node: truss.nodes[node] for node in truss.anchors}
    for node, (x, y) in anchors.items():
        inside = shapely.contains_xy(truss.region.shape, x, y)
        require(inside, "node", node, "move it into the concrete")
    other_nodes = [node for node in truss.nodes if node not in anchors]
    return truss.without(nodes=other_nodes, members=truss.members).replace(nodes=anchors)


def _strut_stresses(truss: Truss, code: str) -> StrutStresses:
    """A level or plumb strut is taken to run along an edge, and to end at a CCT node."""
    rules = rules_for(truss, code, factored=True, factors={})
    boundary = rules.struts(TYPICAL_SLOPE, boundary=True)[0]
    interior = rules.struts(TYPICAL_SLOPE, boundary=False)[0]
    return StrutStresses(
        level_or_plumb=min(value_of(boundary.stress), value_of(rules.nodes["CCT"])),
        sloping=value_of(interior.stress),
    )


def _simplest_layout(problem: Truss, grid: Grid, stresses: StrutStresses | None) -> Layout | None:
    """A greedy search. Each round takes away the grid line whose loss leaves the lowest price."""
    layout = _lightest_layout(problem, grid, stresses)
    if layout is None:
        return None
    anchor_count, layouts, effort = len(problem.nodes), [layout], 0
    while effort < MAX_EFFORT and len(layout.points) > anchor_count:
        trials = []
        for coarser in _coarser_grids(grid, layout, anchor_count):
            effort += (len(coarser.points) * len(problem.cases)) ** 2
            if trial := _lightest_layout(problem, coarser, stresses):
                trials.append((trial, coarser))
        if not trials:
            break
        cheapest, grid = min(trials, key=lambda layout_and_grid: _price(layout_and_grid[0]))
        if _price(cheapest) > MAX_PRICE_RISE * _price(layout):
            break
        layout = cheapest
        layouts.append(layout)
    return min(layouts, key=_price)


def _coarser_grids(grid: Grid, layout: Layout, anchor_count: int) -> list[Grid]:
    """The grid less one line, for each line that the layout uses. The anchors always stay."""
    is_anchor = np.arange(len(grid.points)) < anchor_count
    return [
        grid._replace(points=grid.points[is_anchor | (grid.points[:, axis] != line)])
        for axis in (0, 1)
        for line in np.unique(layout.points[anchor_count:, axis])
    ]


def _price(layout: Layout) -> float:
    """Σ T·L, raised for each member. Two that meet alone at a point count as one.

    It adds 1 N·mm, so that of two layouts with no ties the simpler is still the cheaper.
    """
    members_at_point = np.bincount(layout.pairs.ravel())
    member_count = len(layout.pairs) - np.sum(members_at_point == 2)
    return settled((layout.tie_work + 1) * (1 + MEMBER_COST) ** member_count)


def _lightest_layout(problem: Truss, grid: Grid, stresses: StrutStresses | None) -> Layout | None:
    """The best layout on one grid, if any balances. With no `stresses`, struts never crush."""
    members = ground_structure.candidates(problem, grid.points, grid.margin)
    if len(members.pairs) == 0:
        return None
    forces = _least_cost_forces(problem, grid, members, stresses)
    if forces is None:
        return None
    greatest_force = np.abs(forces).max(axis=0)
    used = greatest_force > UNUSED * greatest_force.max()
    kept_points = np.union1d(np.arange(len(problem.nodes)), members.pairs[used])
    return Layout(
        points=grid.points[kept_points],
        pairs=np.searchsorted(kept_points, members.pairs[used]),  # numbered among those kept
        forces=forces[:, used],
        tie_work=np.maximum(forces.max(axis=0), 0) @ members.lengths,
    )


def _least_cost_forces(
    problem: Truss, grid: Grid, members: Candidates, stresses: StrutStresses | None
) -> Array | None:
    """The linear program. It gives forces in N with the shape (load cases, members), or None.

    Each member is sized for a tension T and a compression C. Under each load case k the members
    have forces F_k, and the supports have reactions R_k. Then:

        minimise    tension_cost·T + compression_cost·C
        subject to  A·(F_k, R_k) + loads_k = 0    equilibrium, in every case
                    -C ≤ F_k ≤ T                  each member is sized for its worst case
                    0 ≤ T ≤ max_tension, and 0 ≤ C ≤ max_compression

    The unknowns are one vector: (T, C, F_1, R_1, F_2, R_2, ...). The forces are divided by the
    largest load and the costs by the largest cost, since the solver's tolerances are absolute.
    """
    member_count, case_count = len(members.pairs), len(problem.cases)
    tension_cost = members.lengths
    joint_cost = np.where(members.may_be_tie, 0, JOINT_COST * grid.margin)
    compression_cost = STRUT_COST * members.lengths + joint_cost
    max_tension = np.where(members.may_be_tie, np.inf, 0)
    max_compression = np.full(member_count, np.inf)
    if stresses:
        stress = np.where(members.may_be_tie, stresses.level_or_plumb, stresses.sloping)
        max_compression = stress * problem.b * members.widths

    A = _sparse_equilibrium_matrix(problem, grid.points, members.pairs)
    equation_count, unknowns_per_case = A.shape
    loads = np.zeros((case_count, equation_count))  # only the anchors, which come first, have any
    loads[:, : 2 * len(problem.nodes)] = [load_vector(problem, case) for case in problem.cases]
    largest_load = np.abs(loads).max()

    # The unknowns are in two parts: the sizes (T, C), and the forces (F_1, R_1, F_2, ...).
    size_count, force_count = 2 * member_count, case_count * unknowns_per_case
    size_costs = np.concatenate([tension_cost, compression_cost])
    max_sizes = np.concatenate([max_tension, max_compression]) / largest_load
    # Both of these have a row for each member in each case. The first picks its F_k from the
    # forces, and the second picks its own entry of T or of C.
    pick_force = sparse.block_diag([sparse.eye_array(member_count, unknowns_per_case)] * case_count)
    pick_size = sparse.vstack([sparse.eye_array(member_count)] * case_count)
    within_sizes = sparse.block_array(
        [
            [-pick_size, None, pick_force],  # F_k - T ≤ 0
            [None, -pick_size, -pick_force],  # -F_k - C ≤ 0
        ]
    )
    no_sizes = sparse.coo_array((loads.size, size_count))
    equilibrium = sparse.hstack([no_sizes, sparse.block_diag([A] * case_count)])
    result = linprog(
        np.concatenate([size_costs / size_costs.max(), np.zeros(force_count)]),
        A_ub=within_sizes,
        b_ub=np.zeros(within_sizes.shape[0]),
        A_eq=equilibrium,
        b_eq=-loads.ravel() / largest_load,
        bounds=[(0, limit) for limit in max_sizes] + [(None, None)] * force_count,
    )
    if not result.success:
        return None
    return largest_load * (pick_force @ result.x[size_count:]).reshape(case_count, member_count)


def _sparse_equilibrium_matrix(problem: Truss, points: Array, pairs: Pairs) -> sparse.coo_array:
    """As `equilibrium_matrix`, for more members than a `Truss` may have.

    Point i has rows 2i and 2i + 1. A member's column has four entries: its direction cosines at its
    start, and their negatives at its end. A reaction's column has a single 1.
    """
    member_count = len(pairs)
    vectors = points[pairs[:, 1]] - points[pairs[:, 0]]
    along = vectors / np.hypot(*vectors.T)[:, None]
    # Before they are flattened, these two have the shape (members, start or end, x or y).
    member_entries = np.stack([along, -along], axis=1).ravel()
    member_rows = (2 * pairs[:, :, None] + [0, 1]).ravel()
    member_columns = np.arange(member_count).repeat(4)

    index = {node: i for i, node in enumerate(problem.nodes)}
    reaction_rows = np.array([2 * index[node] + axis for node, axis in restraints(problem)], int)
    reaction_count = len(reaction_rows)

    entries = np.concatenate([member_entries, np.ones(reaction_count)])
    rows = np.concatenate([member_rows, reaction_rows])
    columns = np.concatenate([member_columns, member_count + np.arange(reaction_count)])
    shape = (2 * len(points), member_count + reaction_count)
    return sparse.coo_array((entries, (rows, columns)), shape)
