"""The nine-node quadrilateral in plane stress, assembled by scikit-fem."""

from typing import Any

import numpy as np
from scipy.sparse import bmat
from skfem import Basis, BilinearForm, ElementQuad2

from ...equation import Number
from ..equations import POISSON

ELEMENT = ElementQuad2()
# Hooke's law for E = 1. Under given loads, the stresses do not depend on E.
DIRECT, CROSS, SHEAR = np.array([1, POISSON, (1 - POISSON) / 2]) / (1 - POISSON**2)


def stiffness(basis: Basis, fill: Number = 1.0) -> Any:
    """The matrix for all the horizontal displacements followed by all the vertical ones.

    `fill` is each element's share of concrete.
    """
    weight = np.reshape(fill, (-1, 1))

    def products(i: int, j: int) -> Any:
        return BilinearForm(lambda u, v, _: weight * v.grad[i] * u.grad[j]).assemble(basis)

    xx, yy, xy = products(0, 0), products(1, 1), products(0, 1)
    coupling = CROSS * xy + SHEAR * xy.T
    blocks = [[DIRECT * xx + SHEAR * yy, coupling], [coupling.T, DIRECT * yy + SHEAR * xx]]
    return bmat(blocks, format="csr")


def nodal_stresses(basis: Basis, displacements: Number, fill: Number) -> Number:
    """σx, σy and τ at each node, averaged over the concrete of the elements that meet there."""
    at_nodes = Basis(basis.mesh, ELEMENT, quadrature=(ELEMENT.doflocs.T, np.ones(9)))
    (ux_x, ux_y), (uy_x, uy_y) = (at_nodes.interpolate(u).grad for u in displacements)
    stresses = DIRECT * ux_x + CROSS * uy_y, CROSS * ux_x + DIRECT * uy_y, SHEAR * (ux_y + uy_x)
    nodes, weights = basis.element_dofs.T.ravel(), np.repeat(fill, 9)
    sums = [np.bincount(nodes, weights * stress.ravel()) for stress in stresses]
    return np.transpose(sums / np.bincount(nodes, weights))
