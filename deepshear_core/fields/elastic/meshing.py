"""Where the elastic solver's mesh lines go: closest where the stress changes fastest."""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np
from scipy.integrate import cumulative_trapezoid

from ...equation import Number
from ...panels.region import Point, Region
from ..mesh import Mesh, check_count, shaped_openings, straight_edges

# An element's length, times the divisions: at a feature as a share of the depth, and its growth
# with the distance from it.
AT_PLATE, FROM_PLATE = 0.5, 4
AT_CORNER, FROM_CORNER = 0.08, 14
LONGEST = 1.8
ACROSS_OPENING = 0.8  # elements across a round or sloping opening, for each division
SAME_LINE = 1e-5  # of the depth


def _graded(
    edges: Sequence[float],
    plates: Sequence[float],
    bands: Sequence[tuple[float, float, float]],
    depth: float,
    divisions: int,
) -> Number:
    """Lines on all the `edges` and `plates`. The first two edges are the outermost.

    Each band is the low end, the high end and the least width of an opening.
    """
    corners = [edge for edge in edges if edges[0] < edge < edges[1]]
    fixed = np.sort([*edges, *plates, *(end for band in bands for end in band[:2])])
    fixed = fixed[np.diff(fixed, prepend=-np.inf) > SAME_LINE * depth]
    lines = [fixed[0]]
    for start, end in pairwise(fixed):
        at = np.linspace(start, end, 400)
        sizes = [np.full(at.size, LONGEST * depth)]
        sizes += [AT_PLATE * depth + FROM_PLATE * abs(at - plate) for plate in plates]
        sizes += [AT_CORNER * depth + FROM_CORNER * abs(at - corner) for corner in corners]
        for low, high, width in bands:
            sizes.append(width / ACROSS_OPENING + FROM_PLATE * abs(at - at.clip(low, high)))
        # The integral of 1/size counts elements, so equal steps in it place the lines.
        count = cumulative_trapezoid(divisions / np.min(sizes, axis=0), at, initial=0)
        steps = np.linspace(0, count[-1], int(np.ceil(count[-1])) + 1)
        lines += [*np.interp(steps[1:-1], count, at), end]
    return np.array(lines)


def graded_mesh(region: Region, bearings: Sequence[Point], depth: float, divisions: int) -> Mesh:
    """Elements of about depth/divisions: shorter at a bearing's end, far shorter at a corner."""
    openings, lines = shaped_openings(region), []
    for axis in (0, 1):
        bands = [(low[axis], high[axis], width) for (low, high), width in openings]
        plates = [point[axis] for point in bearings]
        lines.append(_graded(straight_edges(region, axis), plates, bands, depth, divisions))
    check_count(len(lines[0]) * len(lines[1]) / 4, divisions)  # it may have four times as many
    return Mesh(region, *lines)


def even_mesh(region: Region, count: int) -> Mesh:
    """About this many equal elements in the rectangle round the concrete."""
    low, high = np.reshape(region.shape.bounds, (2, 2))
    counts = np.ceil((high - low) / np.sqrt(np.prod(high - low) / count)).astype(int)
    xs, ys = map(np.linspace, low, high, counts + 1)
    return Mesh(region, xs, ys, bridging=True)
