"""The truss with the least Σ T·L, by linear programming over a grid of candidate members."""

from collections.abc import Callable
from functools import partial
from itertools import combinations, count
from typing import Any, NamedTuple

import numpy as np
import shapely
from scipy import sparse
from scipy.optimize import linprog

from ..errors import InputError, require
from . import geometry
from .codes import rules_for
from .model import Truss
from .statics import load_vector, nearest_balance, settled

POINTS = 50  # in the grid, roughly
STRUT_COST, JOINT_COST = 0.05, 0.5  # of a tie as long, and of a tie as long as the margin
MEMBER_COST = 0.02  # a member is worth keeping if it saves this share of the steel
TRIES = 100_000  # pairs of points, over all the coarser grids that are tried
FLATTEST = np.radians(25.5)


def _lines(first: Any, then: Any, spacing: float, margin: float) -> list[float]:
    """Grid lines through `first`, through `then` where there is room, and evenly between."""
    lines = sorted(set(first))
    for line in then:
        lines += [line] * bool(np.min(np.abs(np.subtract(lines, line))) > margin / 2)
    lines.sort()
    gaps = zip(lines, lines[1:], strict=False)
    return lines + [
        x for a, b in gaps for x in np.linspace(a, b, round((b - a) / spacing) + 1)[1:-1]
    ]


def _grid(truss: Truss) -> tuple[Any, float]:
    """The loaded and supported nodes and then the others, and how far they keep from any edge."""
    shape, anchors = truss.region.shape, np.array([truss.nodes[n] for n in truss.anchors])
    across = np.ptp(truss.outline, axis=0).min()
    margin = np.clip(
        shapely.distance(shape.boundary, shapely.points(anchors)).min(), across / 50, across / 8
    )
    inner = shape.buffer(-margin, join_style="mitre")
    corners, spacing = shapely.get_coordinates(inner), np.sqrt(shape.envelope.area / POINTS)
    corners = corners[:: 1 + len(corners) // 24]
    axes = [_lines(anchors[:, i], corners[:, i], spacing, margin) for i in (0, 1)]
    points = np.reshape(np.meshgrid(*axes), (2, -1)).T
    points = points[shapely.dwithin(inner, shapely.points(points), 0.3 * margin)]
    points = points[np.abs(points[:, None] - anchors).max(axis=2).min(axis=1) > 1e-6]
    cure = "there are too many loads and corners for a grid; combine some, or draw the truss"
    require(len(points) < 6 * POINTS, "truss", None, cure)
    return np.concatenate([anchors, points]), margin


def _candidates(truss: Truss, points: Any, margin: float) -> tuple[Any, Any, Any]:
    """Pairs of points, whether each may be a tie, and the width that each has as a strut.

    Ties run level or plumb, as bars do. A sloping strut keeps 25° from both.
    """
    pairs = np.array(list(combinations(range(len(points)), 2))).reshape(-1, 2)
    run, rise = np.abs(points[pairs[:, 1]] - points[pairs[:, 0]]).T
    slope = np.arctan2(np.minimum(run, rise), np.maximum(run, rise))
    pairs, tie = (x[(slope < 1e-9) | (slope > FLATTEST)] for x in (pairs, slope < 1e-9))
    lines = shapely.linestrings(points[pairs])
    passed = shapely.STRtree(shapely.points(points)).query(lines, "dwithin", 1e-6 * margin)[0]
    shape = truss.region.shape
    usable = (np.bincount(passed) == 2) & shapely.contains_properly(shape, lines)
    usable &= ~tie | (shapely.distance(shape.boundary, lines) > margin / 2)
    pairs, tie = pairs[usable], tie[usable]
    on_plate = np.isin(pairs, [i for i, node in enumerate(truss.anchors) if node in truss.plates])
    return pairs, tie, 2 * geometry.side_room(truss.region, points[pairs], on_plate * margin)[0]


def _least(ground: Truss, points: Any, pairs: Any, costs: Any, most: Any) -> Any:
    """The force in each candidate under each case, in units of the largest load, or None.

    The unknowns are each candidate's greatest pull and push, then each case's forces and reactions.
    """
    run = points[pairs[:, 1]] - points[pairs[:, 0]]
    along, size, cases = run / np.hypot(*run.T)[:, None], len(pairs), len(ground.cases)
    held = [
        2 * i + "xy".index(axis) for i, axes in enumerate(ground.supports.values()) for axis in axes
    ]
    rows = np.r_[(2 * pairs[:, :, None] + [0, 1]).ravel(), held].astype(int)
    columns = np.r_[np.arange(size).repeat(4), size + np.arange(len(held))]
    entries = np.r_[np.stack([along, -along], axis=1).ravel(), np.ones(len(held))]
    A = sparse.coo_array((entries, (rows, columns)), (2 * len(points), size + len(held)))
    loads = np.array(
        [
            np.pad(v, (0, A.shape[0] - v.size))
            for v in (load_vector(ground, c) for c in ground.cases)
        ]
    )
    pick = sparse.block_diag([sparse.eye_array(size, A.shape[1])] * cases)
    each = sparse.vstack([sparse.eye_array(size)] * cases)
    unit = np.abs(loads).max()
    best = linprog(
        np.r_[costs.ravel() / costs.max(), np.zeros(pick.shape[1])],
        A_ub=sparse.block_array([[-each, None, pick], [None, -each, -pick]]),
        b_ub=np.zeros(2 * size * cases),
        A_eq=sparse.hstack(
            [sparse.coo_array((loads.size, 2 * size)), sparse.block_diag([A] * cases)]
        ),
        b_eq=-loads.ravel() / unit,
        bounds=[(0, limit / unit) for limit in most.ravel()] + [(None, None)] * pick.shape[1],
    )
    return unit * (pick @ best.x[2 * size :]).reshape(cases, size) if best.success else None


def _tidied(ground: Truss, points: Any, pairs: Any, forces: Any) -> Truss:
    """Join members that run straight on, and put a node where two struts cross."""
    members = {
        frozenset(map(int, pair)): force for pair, force in zip(pairs, forces.T, strict=True)
    }
    points = list(points)
    for i in range(len(ground.nodes), len(points)):
        if len(two := [ends for ends in members if i in ends]) == 2:
            members[two[0] ^ two[1]] = members.pop(two[0])
            del members[two[1]]

    def crossing() -> Any:
        struts = {
            e: shapely.LineString([points[i] for i in e]) for e, f in members.items() if f.min() < 0
        }
        found = (
            (a, b) for a, b in combinations(struts, 2) if not a & b and struts[a].crosses(struts[b])
        )
        return next(((a, b, struts[a].intersection(struts[b]).coords[0]) for a, b in found), None)

    while found := crossing():
        points.append(found[2])
        for ends in found[:2]:
            force = members.pop(ends)
            members |= {frozenset((i, len(points) - 1)): force for i in ends}
    fresh = (name for name in map("N{}".format, count(1)) if name not in ground.nodes)
    used = sorted(
        {i for ends in members for i in ends if i >= len(ground.nodes)},
        key=lambda i: tuple(points[i]),
    )
    names = dict(enumerate(ground.nodes)) | dict(zip(used, fresh, strict=False))
    truss = ground.replace(
        nodes={name: points[i] for i, name in names.items()},
        members=[[names[i] for i in sorted(ends)] for ends in members],
    )
    for name, force in zip(truss.members, members.values(), strict=True):  # keep the LP's sharing
        found = [nearest_balance(truss, case) for case in truss.cases]
        if not found[0].redundancies:
            break
        if not np.allclose([its[name] for its in found], force, atol=1e-4 * np.abs(forces).max()):
            fixed = (
                dict(zip(truss.cases, force.tolist(), strict=True))
                if force.size > 1
                else force.item()
            )
            truss = truss.replace(fixed=truss.fixed | {name: fixed})
    return truss


class _Layout(NamedTuple):
    """The members that a solution uses, and its Σ T·L."""

    points: Any
    pairs: Any
    forces: Any
    work: float

    @property
    def price(self) -> float:
        straight_on = np.sum(np.bincount(self.pairs.ravel()) == 2)
        return settled((self.work + 1) * (1 + MEMBER_COST) ** (len(self.pairs) - straight_on))


def _best(ground: Truss, points: Any, margin: float, stresses: Any) -> _Layout | None:
    """`stresses` limit a strut that is level or plumb, and one that slopes."""
    pairs, tie, room = _candidates(ground, points, margin)
    length = np.hypot(*(points[pairs[:, 1]] - points[pairs[:, 0]]).T)
    costs = np.array([length, STRUT_COST * length + JOINT_COST * margin * ~tie])
    push = np.where(tie, *stresses) * ground.b * room if stresses else np.full(len(tie), np.inf)
    most = np.array([np.where(tie, np.inf, 0), push])
    if not len(pairs) or (forces := _least(ground, points, pairs, costs, most)) is None:
        return None
    used = np.abs(forces).max(axis=0) > 1e-6 * np.abs(forces).max()
    kept = np.union1d(np.arange(len(ground.nodes)), pairs[used])
    work = np.maximum(forces.max(axis=0), 0) @ length
    return _Layout(points[kept], np.searchsorted(kept, pairs[used]), forces[:, used], work)


def _simplest(points: Any, first: int, solve: Callable[[Any], _Layout | None]) -> _Layout | None:
    """Take away one line of the grid after another, while the price of the best layout falls."""
    best, tries = solve(points), TRIES
    cheapest = [best] if best else []
    while best and tries > 0 and len(best.points) > first:
        movable = np.arange(len(points)) >= first
        lines = [(axis, at) for axis in (0, 1) for at in np.unique(best.points[first:, axis])]
        grids = [points[~movable | (points[:, axis] != at)] for axis, at in lines]
        tries -= sum(len(grid) ** 2 for grid in grids) * len(best.forces) ** 2
        found = [(layout, grid) for grid in grids if (layout := solve(grid))]
        layout, grid = min(found, key=lambda each: each[0].price, default=(best, points))
        if layout.price > 1.05 * best.price or not found:
            break
        best, points = layout, grid
        cheapest.append(best)
    return min(cheapest, key=lambda layout: layout.price, default=None)


def suggest(truss: Truss, code: str = "aci318") -> Truss:
    """A layout for this outline, these loads and these supports, to compare with your own.

    It accepts 2 % more steel for each member that it saves. Given materials, it
    keeps struts within the concrete if it can. It does not check the nodes.
    """
    require(bool(truss.outline), "outline", None, "a suggestion needs the concrete's outline")
    require(any(load_vector(truss, case).any() for case in truss.cases), "loads", None, "give one")
    ground = truss.without([n for n in truss.nodes if n not in truss.anchors], truss.members)
    ground = ground.replace(nodes={name: truss.nodes[name] for name in truss.anchors})
    for node, at in ground.nodes.items():
        require(
            shapely.contains_xy(ground.region.shape, *at), "node", node, "move it into the concrete"
        )
    points, margin = _grid(ground)
    limits: list[Any] = [None]
    if not truss.lacks:
        rules = rules_for(truss, code, factored=True, factors={})
        level, sloping = (
            rules.struts(np.pi / 4, boundary=edge)[0].stress[-1].value for edge in (True, False)
        )
        limits.insert(0, (min(level, rules.nodes["CCT"][-1].value), sloping))
    for stresses in limits:
        solve = partial(_best, ground, margin=margin, stresses=stresses)
        if layout := _simplest(points, len(ground.nodes), solve):
            return _tidied(ground, *layout[:3])
    cure = "no truss of level and plumb ties balances these loads; check the supports and openings"
    raise InputError("truss", None, cure)
