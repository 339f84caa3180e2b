"""Sections through the whole member, and what distributed loads do between the nodes."""

from collections.abc import Iterator

import numpy as np

from ..panels import LineLoad
from .checks import Check, Kind
from .load_case import LoadCase
from .loading import Spread, line_loads, spreads
from .model import Array, Truss
from .runs import lies_between
from .statics import Forces

STATIONS = 400  # along the member, at which the true moment is found
# Loads that are gathered at nodes cut the corners of the moment diagram, and miss a short overhang.
# They may fall short of the true moment by this share of its greatest value, or by what would give
# this bending stress in MPa, which is about a tenth of what cracks concrete.
MOMENT_ALLOWANCE, STRESS_ALLOWANCE = 0.02, 0.25


def shear_between_nodes(truss: Truss, forces: Forces) -> tuple[Array, Array]:
    """Each x that has a node, and the shear to its right: the sum of the forces up to there."""
    starts, which = np.unique([x for x, _ in truss.nodes.values()], return_inverse=True)
    upward = [forces.outside(node)[1] for node in truss.nodes]
    return starts, np.cumsum(np.bincount(which, weights=upward))


def _moments(points: Array, forces: Array, stations: Array, level: float) -> Array:
    """The moment about each (station, level) of the forces to its left."""
    order = np.argsort(points[:, 0])
    (x, y), (Fx, Fy) = points[order].T, forces[order].T
    about_origin, upward = np.cumsum(np.insert([x * Fy - (y - level) * Fx, Fy], 0, 0, 1), axis=1)
    count = np.searchsorted(x, stations)
    return stations * upward[count] - about_origin[count]


def distributed_load_checks(case: LoadCase) -> Iterator[Check]:
    found = list(spreads(case.truss, case.forces.case))
    for axis in (1, 0):
        if along_axis := [spread for spread in found if spread.axis == axis]:
            yield from _moment_between_nodes(case, axis, along_axis)
    yield from _bearing_of_line_loads(case)


def _moment_between_nodes(case: LoadCase, axis: int, found: list[Spread]) -> Iterator[Check]:
    """A truss carries only what is at its nodes, and a distributed load also acts between them.

    So in each bay, the truss must have at one end as great a moment as the true one, and of the
    same sign. The sections are parallel to these loads, and the worst bay is listed. In what
    follows, x is across the loads.
    """
    truss, forces, turned = case.truss, case.forces, [1 - axis, axis]
    names, places = list(truss.nodes), np.array(list(truss.nodes.values()))[:, turned]
    nodal = np.array([forces.outside(node) for node in names])[:, turned]
    # The true forces have these loads where they really act, in place of the nodes' shares of them.
    points = np.concatenate([places, *(spread.points[:, turned] for spread in found)])
    true = np.concatenate([nodal, *(np.outer(spread.forces, (0, 1)) for spread in found)])
    for i, node in enumerate(names):
        point_load = truss.cases[forces.case].get(node, (0, 0))
        true[i, 1] = point_load[axis] + forces.reactions.get(node, (0, 0))[axis]

    x, first = np.unique(places[:, 0], return_index=True)
    margin, level = 1e-6 * truss.least_size, places[:, 1].mean()
    evenly = np.linspace(points[:, 0].min() - margin, points[:, 0].max() + margin, STATIONS)
    stations = np.concatenate([x - margin, x + margin, evenly])
    moments = _moments(points, true, stations, level)
    # Bay i lies between x[i - 1] and x[i]. The first and the last are overhangs, with no truss.
    at_ends = [_moments(places, nodal, end, level) for end in (x[:-1] + margin, x[1:] - margin)]
    bays = np.searchsorted(x, stations)
    carried = (np.sign(moments) * np.pad(at_ends, ((0, 0), (1, 1)))[:, bays]).max(axis=0)
    allowance = max(
        MOMENT_ALLOWANCE * np.abs(moments).max(),
        STRESS_ALLOWANCE * truss.b * truss.least_size**2 / 6,
    )
    available = np.maximum(carried, 0) + allowance
    worst = np.argmax((np.abs(moments) / available).round(10))
    beside = [names[first[i]] for i in (bays[worst] - 1, bays[worst]) if 0 <= i < len(x)]
    place = "between nodes" if len(beside) > 1 else "beyond node"
    place = f"{place} {' and '.join(beside)}".replace("{", "{{").replace("}", "}}")
    return case.check(
        Kind.MOMENT,
        f"moment from the {'' if axis else 'horizontal '}distributed loads {place}",
        needed=abs(moments[worst]),
        available=available[worst],
        quantity="work",
        role="rule",
    )


def _bearing_of_line_loads(case: LoadCase) -> Iterator[Check]:
    """Where the line loads are most intense, they press on the concrete as a plate would."""
    loads = line_loads(case.truss, case.forces.case)
    if not loads:
        return

    def intensity_on(load: LineLoad) -> float:
        x, y = np.add(load.start, load.end) / 2
        there = [each.intensity for each in loads if lies_between((x, y), each.start, each.end)]
        return float(np.hypot(*np.sum(there, axis=0)))

    worst = max(loads, key=intensity_on)
    length = float(np.hypot(*np.subtract(worst.end, worst.start)))
    yield from case.width_check(
        Kind.BEARING,
        "bearing under the heaviest line load",
        force=intensity_on(worst) * length,
        stress=case.rules.nodes["CCC"],
        width=length,
    )
