"""Evenly spaced lines that follow a principal stress.

Each line starts one spacing to the side of an earlier one, and ends where it comes within
half a spacing of another, leaves the concrete, or has next to no stress to follow.
"""

from collections import deque
from collections.abc import Callable, Iterator, Sequence
from itertools import product
from typing import Any, Literal

import numpy as np
from scipy.interpolate import RegularGridInterpolator

from ...equation import Number
from ...panels import Plate, PlateLoad, Region
from ...panels.panel import Loading, Support
from ..stress import Stress
from .field import StressField
from .meshing import even_mesh
from .solver import Elastic

CELLS = 10  # cells of the working grid in one spacing
FAINT = 0.08  # of the average shear stress V/(b h)
SKETCH_ELEMENTS, SKETCH_FAINT = 700, 0.15  # the second is a share of the mean stress
SHARPEST_TURN = 0.8  # the cosine of the most that a line may turn in one cell
NEAREST, NEAREST_SEED, SHORTEST = 0.5, 0.9, 1.5  # spacings: to another line, and a line's length

Kind = Literal["compression", "tension"]


def _disc(radius: float) -> Number:
    """The offsets, as (2, n) whole numbers, of the cells within `radius` of a cell."""
    offsets = np.mgrid[-CELLS : CELLS + 1, -CELLS : CELLS + 1].reshape(2, -1)
    return offsets[:, np.hypot(*offsets) <= radius]


def _follow(
    start: complex, heading: complex, slopes: list[list[complex]], free: Number
) -> Iterator[complex]:
    """Step a cell at a time. Points are complex numbers, and `slopes` holds exp(2i·slope)."""

    def direction(at: complex) -> complex:
        # A doubled angle can be interpolated: it is the same for both senses of a line.
        i, j = int(at.real), int(at.imag)
        s, t, left, right = at.real - i, at.imag - j, slopes[i], slopes[i + 1]
        doubled = (1 - s) * ((1 - t) * left[j] + t * left[j + 1]) + s * (
            (1 - t) * right[j] + t * right[j + 1]
        )
        unit = (doubled / abs(doubled)) ** 0.5 if doubled else heading
        return unit if (unit / heading).real >= 0 else -unit

    point = start
    for _ in range(2 * sum(free.shape)):
        turned = direction(point + direction(point) / 2)
        if (turned / heading).real < SHARPEST_TURN:  # where σ1 = σ2 there is no direction to follow
            return
        point, heading = point + turned, turned
        if not free[round(point.real), round(point.imag)]:
            return
        yield point


def trajectories(field: StressField, kind: Kind, spacing: float) -> list[Number]:
    """Lines about `spacing` mm apart, each an array of rows (x, y)."""
    panel, bounds = field.panel, field.panel.region.shape.bounds
    faint = FAINT * field.V / (panel.thickness * panel.depth)
    middle = panel.region.shape.envelope.centroid
    start = complex(field.beam.a / 2 if field.beam else middle.x, middle.y)
    return trace(field.at, panel.region.holds, bounds, faint, start, kind, spacing)


def sketch_paths(region: Region, plates: Sequence[Plate]) -> dict[Kind, list[Number]]:
    """Both kinds of line in any concrete, on a coarse mesh: for the eye, and not for numbers.

    A plate may be a single point, and the supports need not be enough to hold the loads.
    """
    elastic = Elastic(even_mesh(region, SKETCH_ELEMENTS))
    loads = Loading(tuple(PlateLoad(p.start, p.end, p.force) for p in plates), weight=0)
    supports = [Support(p.start, p.end, "xy".index(axis)) for p in plates for axis in p.holds]
    xs, ys, values = elastic.stresses(elastic.nodal_forces(loads), supports, symmetric=False)
    between_nodes = RegularGridInterpolator((xs, ys), values, bounds_error=False, fill_value=None)

    def at(x: Number, y: Number) -> Stress:
        return Stress(*np.moveaxis(between_nodes((x, y)), -1, 0))

    faint, spacing = SKETCH_FAINT * np.abs(values).mean(), 3 * max(xs[1] - xs[0], ys[1] - ys[0])
    middle = complex(*region.shape.envelope.centroid.coords[0])
    kinds: tuple[Kind, ...] = ("compression", "tension")
    return {
        k: trace(at, region.holds, region.shape.bounds, faint, middle, k, spacing) for k in kinds
    }


def trace(
    at: Callable[[Number, Number], Stress],
    inside: Callable[[Number, Number], Any],
    bounds: tuple[float, float, float, float],
    faint: float,
    start: complex,
    kind: Kind,
    spacing: float,
) -> list[Number]:
    """The same for any stresses `at` a point, from `start`, wherever they exceed `faint`."""
    (left, bottom, right, top), cell = bounds, spacing / CELLS
    # The grid has a margin of empty cells, so that no step or mark can fall off it.
    margin = 2 * CELLS
    origin = complex(left, bottom) + cell * (0.501 - margin) * (1 + 1j)
    counts = [int(length / cell) + 2 * margin for length in (right - left, top - bottom)]
    x, y = np.indices(counts) * cell + np.reshape([origin.real, origin.imag], (2, 1, 1))
    stress = at(np.clip(x, left, right), np.clip(y, bottom, top))
    size, sign = (stress.sigma_1, 1) if kind == "tension" else (-stress.sigma_2, -1)
    for dx, dy in product((-cell / 2, cell / 2), repeat=2):  # only cells wholly in concrete
        size = size * inside(x + dx, y + dy)
    slopes = (sign * np.exp(2j * stress.phi)).tolist()
    free = size > faint  # where a line may go
    roomy = free.copy()  # where one may start
    discs = (free, _disc(NEAREST * CELLS)), (roomy, _disc(NEAREST_SEED * CELLS))

    # Begin at the start; afterwards, try any patch that the lines have not reached.
    middle = (start - origin) / cell
    patches = np.argwhere(free[::CELLS, ::CELLS]) * CELLS @ [1, 1j]
    seeds = deque([middle, *sorted(patches.tolist(), key=lambda seed: abs(seed - middle))])
    lines = []
    while seeds:
        seed = seeds.popleft()
        i, j = round(seed.real), round(seed.imag)
        if not roomy[i, j]:
            continue
        heading = slopes[i][j] ** 0.5
        back, on = (list(_follow(seed, way, slopes, free)) for way in (-heading, heading))
        line = np.array([*back[::-1], seed, *on])
        if line.size < SHORTEST * CELLS:
            continue
        cells = np.rint([line.real, line.imag]).astype(int)
        for mask, disc in discs:
            mask[tuple(cells[:, ::2, None] + disc[:, None, :])] = False
        # New seeds lie one spacing to each side, and those beside this line's own seed come first.
        aside = 1j * CELLS * np.gradient(line)
        order = np.argsort(-np.abs(np.arange(line.size) - len(back)))[::3]
        seeds.extendleft(np.column_stack([line + aside, line - aside])[order].ravel().tolist())
        points = origin + cell * line
        lines.append(np.column_stack([points.real, points.imag]))
    return lines
