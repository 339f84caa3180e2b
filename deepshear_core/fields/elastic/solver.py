"""The elastic stresses in a panel. Each plate presses evenly, without friction, and may turn."""

from collections.abc import Sequence

import numpy as np
from scipy.ndimage import distance_transform_edt
from scipy.sparse import csr_matrix, identity
from scipy.sparse.linalg import splu
from skfem import Basis, MeshQuad, condense

from ...beams import Beam
from ...beams.column import Column
from ...equation import Number
from ...errors import InputError, require
from ...panels import ReinforcedPanel
from ...panels.from_beam import bare_beam
from ...panels.panel import Loading, Support
from ...panels.region import Point, extent
from ..bearings import bearing_edges, supports_of
from ..mesh import Mesh, check_divisions
from .element import ELEMENT, nodal_stresses, stiffness
from .field import StressField, StressTable
from .meshing import graded_mesh

# Springs, for E = 1: one at each support, and one on every node in case the supports leave play.
STIFF, SOFT = 1e6, 1e-12
GAUSS = np.array([-1, 1]) / np.sqrt(3)


class Elastic:
    """One mesh, with nine nodes to each element."""

    def __init__(self, mesh: Mesh) -> None:
        self.mesh, self._fill = mesh, mesh.fill[mesh.solid]
        corners = mesh.dofs[:, :4] // 2
        points = np.zeros((2, mesh.dof_count // 2))
        points[:, corners] = mesh.corners
        self.basis = Basis(MeshQuad(points, corners.T.copy(), sort_t=False), ELEMENT, intorder=4)

    def _shares(self, elements: Number, points: Number, weights: Number) -> Number:
        """Each node's share of a unit force that acts at points with these weights."""
        local = (points - self.mesh.centres.T[elements]) / self.mesh.sides.T[elements] + 0.5
        shapes = np.array([ELEMENT.lbasis(local.T, node)[0] for node in range(9)])
        nodes = self.basis.element_dofs[:, elements]
        return np.bincount(nodes.ravel(), (shapes * weights / weights.sum()).ravel(), self.basis.N)

    def _along(self, start: Point, end: Point) -> Number:
        if extent([start, end]) == 0:
            return self._shares(self.mesh.elements_at([start]), np.array([start]), np.ones(1))
        ends, elements = self.mesh.cut(start, end)
        half = (ends[:, 1] - ends[:, 0]) / 2
        points = np.concatenate([ends.mean(axis=1) + place * half for place in GAUSS])
        return self._shares(np.tile(elements, 2), points, np.tile(np.hypot(*half.T), 2))

    def _throughout(self) -> Number:
        mesh = self.mesh
        offsets = [np.array([[xi], [eta]]) * mesh.sides / 2 for xi in GAUSS for eta in GAUSS]
        points = np.concatenate([(mesh.centres + offset).T for offset in offsets])
        return self._shares(np.tile(np.arange(mesh.areas.size), 4), points, np.tile(mesh.areas, 4))

    def nodal_forces(self, loading: Loading) -> Number:
        """All the horizontal forces, and then all the vertical ones."""
        forces = np.zeros(2 * self.basis.N)
        if loading.weight:
            forces += np.kron((0, -loading.weight), self._throughout())
        for line in loading.lines:
            forces += np.kron(line.force, self._along(line.start, line.end))
        return forces

    def stresses(self, forces: Number, supports: Sequence[Support], symmetric: bool) -> StressTable:
        """The stresses under nodal forces on a thickness of 1 mm."""
        basis = self.basis
        matrix = stiffness(basis, self._fill) + SOFT * identity(2 * basis.N)
        for start, end, axis in supports:  # only the plate's mean movement is held
            mean = csr_matrix(np.kron(np.eye(2)[axis], self._along(start, end)))
            matrix += STIFF * mean.T @ mean
        on_right_edge = np.flatnonzero(
            np.isclose(basis.doflocs[0], self.mesh.lines[0][-1], 0, 1e-7)
        )
        fixed = on_right_edge if symmetric else on_right_edge[:0]
        matrix, forces, displacements, free = condense(matrix, forces, D=fixed)
        factors = splu(
            matrix.tocsc(), "MMD_AT_PLUS_A", diag_pivot_thresh=0, options={"SymmetricMode": True}
        )
        displacements[free] = factors.solve(forces)
        return self._table(nodal_stresses(basis, displacements.reshape(2, -1), self._fill))

    def _table(self, at_nodes: Number) -> StressTable:
        """The nodes lie on the mesh lines and midway between them, so they fill a table."""
        xs, ys = (np.sort(np.append(a, (a[1:] + a[:-1]) / 2)) for a in self.mesh.lines)
        x, y = self.basis.doflocs
        i, j = (
            np.searchsorted((xs[1:] + xs[:-1]) / 2, x),
            np.searchsorted((ys[1:] + ys[:-1]) / 2, y),
        )
        table = np.full((xs.size, ys.size, 3), np.nan)
        table[i, j] = at_nodes
        # A place in an opening takes the nearest stress, so as to interpolate at its edge.
        empty = np.isnan(table[..., 0])
        nearest = distance_transform_edt(empty, return_distances=False, return_indices=True)
        return StressTable(xs, ys, table[tuple(nearest)])


def solve(
    beam: Beam | ReinforcedPanel,
    V: float,
    *,
    divisions: int = 20,
    overhang: float | None = None,
    gap: float | None = None,
) -> StressField:
    """The stresses in uncracked concrete. Steel and FRP are left out.

    beam: one `Beam`, under two equal loads; or a `ReinforcedPanel` with one load case.
    V: in N, each of the beam's loads; or the total of the panel's rising loads, such as
        `panel.load`. A panel's constant loads act too, as they are.
    divisions: about how many elements lie in the depth, from 4 to 160.
    overhang, gap: for a beam, in mm, as in `half_beam`.
    """
    V = Column("N", "shear force").checked("V", V)
    if np.ndim(V):
        raise InputError("V", None, "give one shear force; the stresses are proportional to it")
    check_divisions(divisions)
    if isinstance(beam, ReinforcedPanel):
        cure = "a panel has its own outline, so leave out overhang and gap"
        require(overhang is None and gap is None, "overhang", None, cure)
        panel, given_beam, factor = beam, None, V / beam.load
    else:
        panel, given_beam, factor = bare_beam(beam, overhang, gap), beam, V  # its loads are 1 N
    elastic = Elastic(graded_mesh(panel.region, bearing_edges(panel), panel.depth, divisions))
    rising, constant = (elastic.nodal_forces(panel.loading(constant)) for constant in (False, True))
    forces = (factor * rising + constant) / panel.thickness
    table = elastic.stresses(forces, supports_of(panel), panel.symmetric)
    return StressField(given_beam, V, panel, *table)
