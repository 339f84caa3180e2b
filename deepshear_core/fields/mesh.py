"""The one mesh of both solvers: rectangles between level and plumb lines.

An edge that slopes or curves cuts through cells. Each such cell counts only its share of concrete,
so that an opening of any shape is in the mesh at its true area.
"""

from functools import cached_property

import numpy as np
import shapely
from scipy.ndimage import label

from ..equation import Number
from ..errors import InputError, require
from ..panels.region import ON_EDGE, Point, Region, Ring, extent, polygon

# The corners of an element, anticlockwise from the lower left, with its sides at -1 and 1.
XI, ETA = np.array([-1, 1, 1, -1]), np.array([-1, -1, 1, 1])
MOST = 40_000  # elements
EMPTY = 1e-4  # a cell with a smaller share of concrete is left out
SLIVER = 0.25  # an element with a smaller share has strains that mean little
LONGEST_BRIDGE = 0.15  # of the depth
SPECK = 0.05  # of a cell: a smaller piece of concrete does not count as the far side of a gap


def check_divisions(divisions: int) -> None:
    require(divisions in range(4, 161), "divisions", divisions, "give a whole number from 4 to 160")


def check_count(count: float, divisions: int) -> None:
    cure = (
        f"it would give {count:,.0f} elements; use fewer, for at most {MOST:,}, "
        "or leave out the narrowest openings"
    )
    require(count <= MOST, "divisions", divisions, cure)


class Mesh:
    """The cells between the `lines` of x and of y that hold concrete.

    `fill` and `solid` are tables with a row for each column of cells. Every other array has an
    entry for each element, that is, for each solid cell: `centres` and `sides` of the cell, and
    `areas` and `centroids` of the concrete in it. `whole` marks those that are no mere sliver.
    With `bridging`, an element may span a narrow gap, which will do for a sketch.
    """

    def __init__(self, region: Region, xs: Number, ys: Number, bridging: bool = False) -> None:
        self.region, self.lines = region, (xs, ys)
        cells = shapely.box(xs[:-1, None], ys[:-1], xs[1:, None], ys[1:])
        pieces = cells.copy()
        cut = ~shapely.covers(region.shape, cells)
        pieces[cut] = shapely.intersection(cells[cut], region.shape)
        self.fill = shapely.area(pieces) / shapely.area(cells)
        self.solid = self.fill > EMPTY
        cure = "the mesh is too coarse to keep the concrete in one piece; use more"
        require(label(self.solid)[1] == 1, "divisions", None, cure)
        if not bridging:
            _refuse_gaps(region, cells[cut], pieces[cut])

        i, j = np.nonzero(self.solid)
        self.sides = np.array([np.diff(xs)[i], np.diff(ys)[j]])
        self.centres = np.array([xs[i] + xs[i + 1], ys[j] + ys[j + 1]]) / 2
        self._cells, self._pieces = cells[self.solid], pieces[self.solid]
        self.areas = self.sides.prod(axis=0) * self.fill[self.solid]
        self.whole = self.fill[self.solid] > SLIVER
        self.centroids, partial = self.centres.copy(), cut[self.solid]
        centroids = shapely.centroid(self._pieces[partial])
        self.centroids[:, partial] = shapely.get_coordinates(centroids).T

        # Nodes are numbered across the short way, which keeps the matrix's band narrow.
        i, j = i[:, None] + (XI > 0), j[:, None] + (ETA > 0)
        numbers = i * len(ys) + j if len(xs) >= len(ys) else j * len(xs) + i
        nodes = np.unique(numbers, return_inverse=True)[1].reshape(-1, 4)
        self.dofs = np.hstack([2 * nodes, 2 * nodes + 1])  # an element's four u, then its four v
        self.dof_count = int(self.dofs.max()) + 1
        self.right_edge = np.unique(2 * nodes[i == len(xs) - 1])  # the u of each node on it

    @cached_property
    def _tree(self) -> shapely.STRtree:
        return shapely.STRtree(self._cells)

    @property
    def corners(self) -> Number:
        """The x and the y of each element's four corners."""
        return self.centres[..., None] + self.sides[..., None] / 2 * np.array([XI, ETA])[:, None]

    def elements_at(self, points: Number) -> Number:
        """The element that holds each row (x, y), or the nearest one."""
        return self._tree.nearest(shapely.points(points))

    def shape_functions(self, elements: Number, points: Number) -> Number:
        """The weights of an element's four nodes, at a point in each of these elements."""
        local = 2 * (points - self.centres.T[elements]) / self.sides.T[elements]
        return (1 + local[..., :1] * XI) * (1 + local[..., 1:] * ETA) / 4

    def areas_in(self, zone: Ring | None) -> Number:
        """The area of each element's concrete that lies in a zone."""
        if zone is None:
            return self.areas
        return shapely.area(shapely.intersection(self._pieces, polygon(zone)))

    def cut(self, start: Point, end: Point) -> tuple[Number, Number]:
        """A line cut at the mesh lines: the two ends of each piece, and its element."""
        run, shares = np.subtract(end, start), [np.array([0.0, 1.0])]
        shares += [(self.lines[k] - start[k]) / run[k] for k in (0, 1) if run[k]]
        points = start + np.unique(np.concatenate(shares).clip(0, 1).round(7))[:, None] * run
        ends = np.stack([points[:-1], points[1:]], axis=1)
        return ends, self.elements_at(ends.mean(axis=1))

    def _nodal(self, elements: Number, shares: Number, force: Point) -> Number:
        return np.bincount(
            self.dofs[elements].ravel(), np.kron(force, shares).ravel(), self.dof_count
        )

    def along(self, start: Point, end: Point, force: Point) -> Number:
        """The nodal forces of a force that is spread evenly on a line.

        For a unit force, their product with the displacements is the line's mean movement.
        """
        ends, elements = self.cut(start, end)
        lengths = np.hypot(*(ends[:, 1] - ends[:, 0]).T)
        shapes = self.shape_functions(elements[:, None], ends).mean(axis=1)
        return self._nodal(elements, shapes * (lengths / lengths.sum())[:, None], force)

    def throughout(self, force: Point) -> Number:
        """The nodal forces of a force that is spread evenly over the concrete."""
        elements = np.arange(self.areas.size)
        shapes = self.shape_functions(elements, self.centroids.T)
        return self._nodal(elements, shapes * (self.areas / self.areas.sum())[:, None], force)

    def table(self, values: Number) -> Number:
        """A value for each element, laid out like `solid`, with zeros for the other cells."""
        table = np.zeros(self.solid.shape)
        table[self.solid] = values
        return table


def _refuse_gaps(region: Region, cells: Number, pieces: Number) -> None:
    """A cell with concrete on both sides of a gap passes forces across the gap.

    That does no harm at the tip of a sharp corner, but along a slot it does.
    """
    parts, owners = shapely.get_parts(pieces, return_index=True)
    sizeable = shapely.area(parts) > SPECK * shapely.area(cells[owners])
    bridges = cells[np.bincount(owners[sizeable], minlength=cells.size) > 1]
    longest = LONGEST_BRIDGE * np.ptp(region.outline, axis=0).min()
    for stretch in shapely.get_parts(shapely.union_all(shapely.buffer(bridges, ON_EDGE))):
        if not stretch.is_empty and extent(shapely.get_coordinates(stretch)) > longest:
            x, y = stretch.centroid.coords[0]
            cure = (
                f"the gap near ({x:.0f}, {y:.0f}) mm is narrower than the elements, which would "
                "bridge it; use more divisions, or make the gap wider"
            )
            raise InputError("openings", None, cure)


def straight_edges(region: Region, axis: int) -> list[float]:
    """The x of the plumb edges, for axis 0, or the y of the level ones, outermost first."""
    start, end = region.edges[:, 0, axis], region.edges[:, 1, axis]
    return [start.min(), start.max(), *np.unique(start[np.abs(start - end) < 1e-5])]


def shaped_openings(region: Region) -> list[tuple[Number, float]]:
    """The lower and upper corners round each opening with a sloping edge, and its least width.

    Four times the area over the perimeter is the diameter of a circle, and twice a slot's width.
    """
    found, whole = [], polygon(region.outline)
    for ring in region.openings:
        if np.abs(np.diff(ring, axis=0, append=ring[:1])).min(axis=1).max() > 1e-5:
            hole = polygon(ring)
            bounds = np.reshape(hole.intersection(whole).bounds, (2, 2))
            found.append((bounds, 4 * hole.area / hole.length))
    return found
