"""The four-node rectangle with one point of integration, and the order of its strains."""

from typing import NamedTuple, Self

import numpy as np

from ...equation import Number
from ..mesh import ETA, XI, Mesh


class Blocks(NamedTuple):
    """Strains, or the stresses that go with them. In a vector, the three blocks lie end to end.

    plane: rows of εx, εy and γ, with a column for each element.
    hourglass: two rows, for the ways in which an element bends with no strain at its centre.
    strands: one entry for each strand of reinforcement.
    """

    plane: Number
    hourglass: Number
    strands: Number

    @classmethod
    def of(cls, vector: Number, elements: int) -> Self:
        plane, hourglass, strands = np.split(vector, [3 * elements, 5 * elements])
        return cls(plane.reshape(3, -1), hourglass.reshape(2, -1), strands)

    @property
    def vector(self) -> Number:
        return np.concatenate([*self.plane, *self.hourglass, self.strands])


# An element's moduli, each with the two of its five strains that it joins.
MODULI = {
    "xx": (0, 0), "yy": (1, 1), "shear": (2, 2), "xy": (0, 1), "x_shear": (0, 2), "y_shear": (1, 2),
    "hourglass_x": (3, 3), "hourglass_y": (4, 4),
}  # fmt: skip


def strain_matrix(mesh: Mesh) -> Number:
    """B, of shape (5 strains, elements, 8 displacements), at the centroid of the concrete."""
    width, height = mesh.sides[:, :, None]
    xi, eta = (2 * (mesh.centroids - mesh.centres) / mesh.sides)[:, :, None]
    # The slopes of the four shape functions (1 + ξ ξi)(1 + η ηi)/4.
    by_x, by_y = XI * (1 + eta * ETA) / (2 * width), ETA * (1 + xi * XI) / (2 * height)
    zero, twist = np.zeros_like(by_x), XI * ETA / (2 * np.sqrt(3))
    # A cut element resists its hourglass modes as if it were whole, which steadies its outer nodes.
    twist = twist / np.sqrt(mesh.fill[mesh.solid])[:, None]
    rows = [
        (by_x, zero), (zero, by_y), (by_y, by_x), (twist / width, zero), (zero, twist / height),
    ]  # fmt: skip
    return np.array([np.hstack(on_u_and_v) for on_u_and_v in rows])
