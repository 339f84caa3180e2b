"""Strains, nodal forces and the stiffness matrix, each as a sparse product prepared beforehand."""

import numpy as np
from scipy.linalg import solveh_banded
from scipy.sparse import csc_matrix, csr_matrix

from ...equation import Number
from ...panels import ReinforcedPanel
from ..mesh import Mesh
from .element import MODULI, Blocks, strain_matrix
from .strands import Strands

SPRING = 1e-3  # MPa: a spring on every node, which steadies a correction and carries no load


class Stiffness:
    """The part of the finite-element method that does not change as the concrete cracks."""

    def __init__(self, panel: ReinforcedPanel, mesh: Mesh, strands: Strands) -> None:
        self._count, self._spring = mesh.areas.size, SPRING * panel.thickness
        self.fixed = mesh.right_edge if panel.symmetric else mesh.right_edge[:0]

        # Each strain, in the order of `Blocks`, has a row of B that acts on eight dofs, and the
        # volume over which its stress works.
        of_elements = strain_matrix(mesh)
        rows = np.concatenate([*of_elements, strands.strain_row])
        own = np.tile(np.arange(self._count), len(of_elements))
        dofs = mesh.dofs[np.append(own, strands.element)]
        volumes = np.append(panel.thickness * mesh.areas[own], strands.volume)
        rows[np.isin(dofs, self.fixed)] = 0

        starts, shape = np.arange(0, rows.size + 1, 8), (len(rows), mesh.dof_count)
        self._B = csr_matrix((rows.ravel(), dofs.ravel(), starts), shape, copy=True)
        self._B.eliminate_zeros()
        self._B_times_volume = self._B.multiply(volumes[:, None]).T.tocsr()
        self._prepare_band(rows, dofs, volumes, first_strand=own.size)

    def _prepare_band(self, rows: Number, dofs: Number, volumes: Number, first_strand: int) -> None:
        """K = Σ modulus × volume × BiᵀBj is linear in the moduli, so one matrix gives its band.

        That matrix has a column for each modulus, which joins the strains i and j. The column
        holds the 36 terms on and above the diagonal of an 8 × 8 block, each in the row that is its
        place in LAPACK's banded storage: by the lesser dof, and then by the distance to the other.
        """
        strands, elements = np.arange(first_strand, len(rows)), np.arange(self._count)
        i, j = (
            np.append(strain[:, None] * self._count + elements, strands)
            for strain in np.transpose(list(MODULI.values()))
        )
        p, q = np.triu_indices(8)
        terms = rows[i][:, p] * rows[j][:, q]
        terms += (i != j)[:, None] * rows[j][:, p] * rows[i][:, q]
        lesser, distance = np.minimum(dofs[:, p], dofs[:, q]), abs(dofs[:, p] - dofs[:, q])
        self._width = int(distance.max()) + 1
        places = (lesser * self._width + distance)[i]
        self._band = csc_matrix(
            ((terms * volumes[i, None]).ravel(), places.ravel(), np.arange(i.size + 1) * p.size),
            (self._B.shape[1] * self._width, i.size),
        )
        self._band.eliminate_zeros()

    def strains(self, displacements: Number) -> Blocks:
        return Blocks.of(self._B @ displacements, self._count)

    def forces(self, stresses: Blocks) -> Number:
        """The nodal forces that these stresses resist."""
        return self._B_times_volume @ stresses.vector

    def correction(self, moduli: Number, residual: Number, held: Number, gaps: Number) -> Number:
        """The displacements that cancel the `residual` forces, and move the plates by `gaps`.

        Each row of `held` gives the mean movement of a plate, and is also the pattern of its force.
        One factorisation gives the response to the residual and to each pattern. The patterns are
        then mixed so that the plates move as they must.
        """
        band = (self._band @ moduli).reshape(-1, self._width).T
        band[0] += self._spring
        forces = np.vstack([residual, held]).T
        responses = solveh_banded(band, forces, overwrite_ab=True, lower=True, check_finite=False)
        to_residual, to_patterns = responses[:, 0], responses[:, 1:]
        mix = np.linalg.solve(held @ to_patterns, gaps + held @ to_residual)
        return to_patterns @ mix - to_residual
