"""A ground structure: a grid of points in the concrete, and every member that might join two.

`points` always has the shape (points, 2), in mm. It starts with the truss's `anchors`, in order.
"""

from itertools import combinations, pairwise
from typing import NamedTuple, TypeAlias

import numpy as np
import shapely
from numpy.typing import NDArray

from ..errors import require
from . import geometry
from .geometry import ROUND_OFF
from .model import Array, Truss
from .zones import zones

Pairs: TypeAlias = NDArray[np.int_]  # (members, 2): the rows of `points` that each member joins

# The candidates grow as the square of the points, and a suggestion should take only seconds.
USUAL_POINTS = 50
MAX_POINTS = 6 * USUAL_POINTS
MAX_CORNERS = 24  # that may each have grid lines
ROUND = 8  # an opening with more corners than this gets the grid lines of the rectangle round it

# Members keep a margin from the edges, as the anchors do. These bound it, as shares of the
# outline's lesser size, so that bars have some cover and the truss still has its depth.
MIN_MARGIN, MAX_MARGIN = 1 / 50, 1 / 8
# These are shares of the margin.
MARGIN_TOLERANCE = 0.3  # by which a point may enter it, so that a line a little off is not lost
MIN_LINE_SPACING = 0.5  # a corner that is nearer than this to a grid line gets none of its own
MIN_TIE_CLEARANCE = 0.5  # from a tie to any edge, for its bars and their cover
ON_A_MEMBER = 1e-6  # a point this near to a member lies on it

SAME_POINT = 1e-6  # mm
FLATTEST_STRUT = np.radians(25.5)  # a little more than ACI's least angle between a strut and a tie


class Grid(NamedTuple):
    """The `points` that a truss may use, and the `margin` in mm that they keep from the edges."""

    points: Array
    margin: float


def grid(truss: Truss) -> Grid:
    """Level and plumb lines pass through the anchors, and just inside the concrete's corners."""
    concrete = truss.region.shape
    anchors = np.array([truss.nodes[node] for node in truss.anchors])
    size = truss.least_size
    anchors_to_edge = shapely.distance(concrete.boundary, shapely.points(anchors)).min()
    margin = np.clip(anchors_to_edge, MIN_MARGIN * size, MAX_MARGIN * size)

    core = concrete.buffer(-margin, join_style="mitre")  # the concrete less its margin
    boxes = [shapely.Polygon(ring).envelope for ring in truss.openings if len(ring) > ROUND]
    squared = concrete.difference(shapely.union_all(boxes)) if boxes else concrete
    corners = shapely.get_coordinates(squared.buffer(-margin, join_style="mitre"))
    corners = corners[:: 1 + len(corners) // MAX_CORNERS]
    spacing = np.sqrt(concrete.envelope.area / USUAL_POINTS)
    x, y = (
        _grid_lines(anchors[:, axis], corners[:, axis], spacing=spacing, margin=margin)
        for axis in (0, 1)
    )
    points = np.reshape(np.meshgrid(x, y), (2, -1)).T
    points = points[shapely.dwithin(core, shapely.points(points), MARGIN_TOLERANCE * margin)]
    to_anchors = np.abs(points[:, None] - anchors).max(axis=2)  # (points, anchors)
    points = points[to_anchors.min(axis=1) > SAME_POINT]

    cure = "there are too many loads and corners for a grid; combine some, or draw the truss"
    require(len(points) < MAX_POINTS, "truss", None, cure)
    return Grid(points=np.concatenate([anchors, points]), margin=margin)


def _grid_lines(anchors: Array, corners: Array, *, spacing: float, margin: float) -> list[float]:
    """Along one axis: a line at each anchor, at each corner that has room, and evenly between."""
    lines = sorted(set(anchors))
    for corner in corners:
        if min(abs(line - corner) for line in lines) > MIN_LINE_SPACING * margin:
            lines.append(corner)
    lines.sort()
    between: list[float] = []
    for low, high in pairwise(lines):
        gaps = round((high - low) / spacing)
        between.extend(np.linspace(low, high, gaps + 1)[1:-1])
    return lines + between


class Candidates(NamedTuple):
    """The members that a truss may use. Each array has a row for each member."""

    pairs: Pairs
    lengths: Array
    may_be_tie: NDArray[np.bool_]  # it is level or plumb, as bars are
    widths: Array  # of the concrete that it has as a strut


def candidates(truss: Truss, points: Array, margin: float) -> Candidates:
    """Each member in the concrete that is level or plumb, or else keeps 25° from both."""
    concrete = truss.region.shape
    pairs = np.array(list(combinations(range(len(points)), 2))).reshape(-1, 2)
    run, rise = np.abs(points[pairs[:, 1]] - points[pairs[:, 0]]).T
    angle_to_an_axis = np.arctan2(np.minimum(run, rise), np.maximum(run, rise))
    may_be_tie = angle_to_an_axis < ROUND_OFF
    well_angled = may_be_tie | (angle_to_an_axis > FLATTEST_STRUT)
    pairs, may_be_tie = pairs[well_angled], may_be_tie[well_angled]

    # A member through a third point would only repeat two shorter ones. The query names a line
    # once for each point on it, so a line with only its own ends is named twice.
    lines = shapely.linestrings(points[pairs])
    tree = shapely.STRtree(shapely.points(points))
    lines_named, _ = tree.query(lines, "dwithin", ON_A_MEMBER * margin)
    direct = np.bincount(lines_named) == 2
    inside = shapely.contains_properly(concrete, lines)
    has_cover = shapely.distance(concrete.boundary, lines) > MIN_TIE_CLEARANCE * margin
    usable = direct & inside & (has_cover | ~may_be_tie)
    pairs, may_be_tie = pairs[usable], may_be_tie[usable]

    # At a plate, a strut starts at the diagonal of its node. Any other end is cut square.
    ends = points[pairs]
    lengths = np.hypot(*(ends[:, 1] - ends[:, 0]).T)
    skews, zone_of = np.zeros(pairs.shape), zones(truss)
    for index, node in enumerate(truss.anchors):
        for member, end in np.argwhere(pairs == index) if node in truss.plates else ():
            along = (ends[member, 1] - ends[member, 0]) / lengths[member]
            skews[member, end] = zone_of[node].skew(along)
    return Candidates(
        pairs=pairs,
        lengths=lengths,
        may_be_tie=may_be_tie,
        widths=geometry.side_room(truss.region.edges, ends, skews),
    )
