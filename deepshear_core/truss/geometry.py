"""How far it is from a point or a line to the edges of the concrete. Lengths are in mm.

Each function takes many points or lines at once, and sets each against every edge.
"""

from collections.abc import Iterable

import numpy as np
from numpy.typing import ArrayLike

from ..panels import Region
from .model import Array

ROUND_OFF = 1e-9
PARALLEL = np.radians(5)  # an edge within this angle of a member runs along it
MAX_PAIRS = 200_000  # of a line and an edge at one time, to bound the memory


def left_of(along: Array) -> Array:
    """Unit vectors, turned through a right angle anticlockwise."""
    return along[..., ::-1] * (-1, 1)


def in_axes_of(edges: Array, origins: ArrayLike, along: ArrayLike) -> tuple[Array, Array]:
    """Edges in the local axes of some lines, each with an origin and a unit vector.

    It gives t, along the line, and n, to its left. Each has the shape (2, lines, edges), where the
    first axis is an edge's two ends. An edge crosses a line where its two n differ in sign.
    """
    (x0, y0), (cos, sin) = (np.reshape(each, (-1, 2)).T[..., None] for each in (origins, along))
    x, y = edges.T[0][:, None] - x0, edges.T[1][:, None] - y0
    return cos * x + sin * y, cos * y - sin * x


def _least_on_edges(f: Array, g: ArrayLike, conditions: Iterable[Array] = ()) -> Array:
    """For each line, the least of max(|f|, |g|) on the edges, where no condition is negative.

    Each of these varies linearly along an edge, and is given at its two ends, as t and n are. The
    conditions cut the edge down to a piece, from the share `low` of its length to the share `high`.
    On that piece the least value lies at an end, or where f = g, or where f = -g.
    """
    g = np.broadcast_to(g, f.shape)
    low, high = np.zeros(f.shape[1:]), np.ones(f.shape[1:])
    with np.errstate(all="ignore"):  # what is constant along an edge has no root
        for start, end in conditions:
            root = start / (start - end)
            low = np.maximum(low, np.where(start < 0, np.where(end < 0, np.inf, root), 0))
            high = np.minimum(high, np.where(end < 0, root, 1))
        roots = [start / (start - end) for start, end in (f - g, f + g)]
        shares = np.array([low, high, *(np.fmin(np.fmax(root, low), high) for root in roots)])
        values = np.maximum(*(np.abs(start + shares * (end - start)) for start, end in (f, g)))
    return np.where(low <= high, values.min(axis=0), np.inf).min(axis=1, initial=np.inf)


def reach(region: Region, starts: ArrayLike, along: ArrayLike) -> Array:
    """The distance from each of `starts` to the first edge, or infinity if it meets none.

    `along` is one unit vector for all the points, or one for each.
    """
    (t0, t1), (n0, n1) = in_axes_of(region.edges, starts, along)
    with np.errstate(all="ignore"):  # an edge that is parallel to the line divides by zero
        t_crossing = t0 + (t1 - t0) * n0 / (n0 - n1)
    crosses_ahead = (n0 * n1 <= 0) & (t_crossing >= 0)
    return np.where(crosses_ahead, t_crossing, np.inf).min(axis=1)


def reach_of_band(region: Region, start: ArrayLike, along: ArrayLike, width: float) -> float:
    """How far a band of this width can go from a point, before any part of it meets an edge."""
    t, n = in_axes_of(region.edges, start, along)
    return _least_on_edges(t, 0, [t, width / 2 - n, width / 2 + n]).item()


def largest_squares(region: Region, centres: ArrayLike) -> Array:
    """The side of the largest upright square round each point that crosses no edge."""
    return 2 * _least_on_edges(*in_axes_of(region.edges, centres, (1, 0)))


def side_room(edges: Array, ends: Array, skews: ArrayLike = 0.0, spread: ArrayLike = 0.0) -> Array:
    """The width of the widest band along each line that crosses none of these edges.

    `ends` has the shape (lines, 2, 2), as `Truss.ends` has. A band is cut off at each end along
    t = skew × n, measured from that end, and `skews` has the shape (lines, 2).

    With a `spread`, a band is also no longer than half its width over that number. That is how far
    two struts overlap, if `spread` is the tangent of the angle between them.
    """
    vectors = ends[:, 1] - ends[:, 0]
    lengths = np.hypot(*vectors.T)[:, None]
    skews = np.broadcast_to(skews, vectors.shape)
    spread = np.broadcast_to(spread, len(ends))[:, None]
    widths, step = np.empty(len(ends)), 1 + MAX_PAIRS // max(len(edges), 1)
    for some in (slice(i, i + step) for i in range(0, len(ends), step)):
        t, n = in_axes_of(edges, ends[some, 0], vectors[some] / lengths[some])
        between = t - skews[some, :1] * n, lengths[some] - t + skews[some, 1:] * n
        widths[some] = 2 * _least_on_edges(n, spread[some] * t, between)
    return widths
