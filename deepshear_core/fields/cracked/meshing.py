"""Where the cracked solver's mesh lines go."""

from collections.abc import Iterable, Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from ...equation import Number
from ...errors import InputError
from ...panels import ReinforcedPanel
from ...panels.region import polygon
from ..bearings import bearing_edges
from ..mesh import Mesh, check_count, shaped_openings, straight_edges

# Elements across an opening that is not a rectangle. A narrow one has fewer, to save slivers.
ACROSS_OPENING, ACROSS_NARROW = 8, 4
SMALL_OPENING = 0.5  # of an element: a smaller opening only takes its area from the elements
EDGE_GAP, OTHER_GAP = 0.01, 0.25  # of an element: the least room beside a line on an edge, or other
STRETCH = 0.3  # of an element: a gap with more than this left over gets one more element


class Band(NamedTuple):
    """A stretch along one axis, in which the elements have this `size`."""

    low: float
    high: float
    size: float


def _spaced(kept: list[float], places: Iterable[float], least_gap: float) -> None:
    for place in places:
        if all(abs(place - other) > least_gap for other in kept):
            kept.append(place)


def _lines(
    edges: Iterable[float], wishes: Iterable[float], bands: Sequence[Band], size: float
) -> Number:
    """A line on every edge, on each wish that leaves no sliver, and evenly between them."""
    kept: list[float] = []
    _spaced(kept, edges, EDGE_GAP * size)
    for band in bands:
        _spaced(kept, (band.low, band.high), OTHER_GAP * band.size)
    _spaced(kept, wishes, OTHER_GAP * size)
    lines = [[max(kept)]]
    for start, end in pairwise(sorted(kept)):
        local = min([size, *(b.size for b in bands if b.low < (start + end) / 2 < b.high)])
        count = max(1, int((end - start) / local + 1 - STRETCH))
        lines.append(np.linspace(start, end, count, endpoint=False).tolist())
    return np.sort(np.concatenate(lines))


def mesh_for(panel: ReinforcedPanel, divisions: int) -> Mesh:
    """Elements of about depth/divisions, and smaller ones in line with a round or sloping opening.

    Lines follow the edges, and then the bars and the bearings.
    """
    region, size = panel.region, panel.depth / divisions
    check_count(region.shape.envelope.area / size**2, divisions)
    seen = [
        (bounds, min(max(width, size) / ACROSS_OPENING, width / ACROSS_NARROW))
        for bounds, width in shaped_openings(region)
        if np.ptp(bounds, axis=0).max() > SMALL_OPENING * size
    ]
    bearings, lines = bearing_edges(panel), []
    for axis in (0, 1):
        bar_ends = [(bar.start[axis], bar.end[axis]) for bar in panel.bars]
        wishes = [start for start, end in bar_ends if abs(start - end) < 1e-5]
        wishes += [point[axis] for point in bearings]
        wishes += [end for ends in bar_ends for end in ends]
        bands = [Band(low[axis], high[axis], min(fine, size)) for (low, high), fine in seen]
        lines.append(_lines(straight_edges(region, axis), wishes, bands, size))
    check_count((len(lines[0]) - 1) * (len(lines[1]) - 1), divisions)
    mesh = Mesh(region, *lines)
    _refuse_slits(panel, mesh, size)
    return mesh


def _refuse_slits(panel: ReinforcedPanel, mesh: Mesh, size: float) -> None:
    """A long opening must have cells of its own, or the elements beside it would be joined."""
    x, y = ((lines[1:] + lines[:-1]) / 2 for lines in mesh.lines)
    for i, ring in enumerate(panel.region.openings):
        x0, y0, x1, y1 = polygon(ring).intersection(panel.region.shape.envelope).bounds
        within = np.ix_((x0 < x) & (x < x1), (y0 < y) & (y < y1))
        if max(x1 - x0, y1 - y0) > size and np.all(mesh.fill[within] > 0.5):
            cure = "it is too narrow for the elements to see; use more divisions, or make it wider"
            raise InputError(f"openings[{i}]", None, cure)
