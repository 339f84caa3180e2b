"""The shear and the moment on sections through the whole member, from the forces outside it."""

from collections.abc import Iterator

import numpy as np

from .checks import Check, Kind
from .load_case import LoadCase
from .loading import spreads
from .model import Array, Truss
from .statics import Forces

STATIONS = 200  # along the member, at which the true moment is found
# Loads that are gathered at nodes cut the corners of the moment diagram. They may fall short of the
# true moment by this share of its greatest value.
MOMENT_ALLOWANCE = 0.02
FREE_OVERHANG = 1 / 2  # of the depth: a load this far beyond the last node spreads straight to it


def shear_between_nodes(truss: Truss, forces: Forces) -> tuple[Array, Array]:
    """Each x that has a node, and the shear to its right: the sum of the forces up to there."""
    starts, which = np.unique([x for x, _ in truss.nodes.values()], return_inverse=True)
    upward = [forces.outside(node)[1] for node in truss.nodes]
    return starts, np.cumsum(np.bincount(which, weights=upward))


def _moments(points: Array, forces: Array, stations: Array, level: float) -> Array:
    """The size of the moment about each (station, level) of the forces to its left."""
    order = np.argsort(points[:, 0])
    (x, y), (Fx, Fy) = points[order].T, forces[order].T
    about_origin, upward = np.cumsum(np.insert([x * Fy - (y - level) * Fx, Fy], 0, 0, 1), axis=1)
    count = np.searchsorted(x, stations)
    return np.abs(about_origin[count] - stations * upward[count])


def moment_between_nodes(case: LoadCase) -> Iterator[Check]:
    """A truss carries only what is at its nodes, and a distributed load also acts between them.

    So in each bay the true moment must be no more than the truss has at one of the bay's ends.
    The sections are parallel to the greatest distributed load, and the worst bay is listed.
    """
    truss, forces = case.truss, case.forces
    if not (found := list(spreads(truss, forces.case))):
        return
    across, up = np.abs(max(found, key=lambda spread: spread.sizes.sum()).direction)
    axes = [1, 0] if across > up else [0, 1]
    names, places = list(truss.nodes), np.array(list(truss.nodes.values()))[:, axes]
    nodal = np.array([forces.outside(node) for node in names])[:, axes]
    concentrated = [
        np.add(truss.cases[forces.case].get(node, (0, 0)), forces.reactions.get(node, 0))
        for node in names
    ]
    points = np.concatenate([list(truss.nodes.values()), *(each.points for each in found)])[:, axes]
    true = np.concatenate([concentrated, *(np.outer(s.sizes, s.direction) for s in found)])[:, axes]

    x, first = np.unique(places[:, 0], return_index=True)
    overhang, level = FREE_OVERHANG * truss.least_size, places[:, 1].mean()
    stations = np.append(np.linspace(x[0], x[-1], STATIONS), (x[0] - overhang, x[-1] + overhang))
    needed = _moments(points, true, stations, level)
    # Bay i lies between x[i - 1] and x[i]. The first and the last are overhangs, with no truss.
    inside = 1e-6 * np.diff(x)
    at_ends = [_moments(places, nodal, end, level) for end in (x[:-1] + inside, x[1:] - inside)]
    of_bays = np.concatenate([[0], np.maximum(*at_ends), [0]])
    bays = np.searchsorted(x, stations)
    bays[0] = min(1, len(x) - 1)
    available = of_bays[bays] + MOMENT_ALLOWANCE * needed.max()
    worst = np.argmax((needed / np.maximum(available, 1e-9)).round(10))
    beside = [names[first[i]] for i in (bays[worst] - 1, bays[worst]) if 0 <= i < len(x)]
    place = "between nodes" if len(beside) > 1 else "beyond node"
    place = f"{place} {' and '.join(beside)}".replace("{", "{{").replace("}", "}}")
    yield from case.check(
        Kind.MOMENT,
        f"moment from the distributed loads {place}",
        needed=needed[worst],
        available=available[worst],
        quantity="work",
        role="rule",
    )
