"""What can pass across the cracks: tension through the steel, and shear through interlock."""

from typing import NamedTuple

import numpy as np
from scipy.sparse import csr_matrix

from ...equation import Number
from ...panels import ReinforcedPanel
from .. import laws
from ..mesh import Mesh
from .strands import Kind, Strands, crack_control

FORMED = 0.0003  # the strain at which a crack has formed, and keeps its direction
LAG = np.radians(10)  # a rough crack lets the compression turn this far before it is sheared


class Crossing(NamedTuple):
    """For each element, at one set of strains.

    reserve: the tension that the steel can add at a crack, with a row for each principal direction.
    sliding: the compression at which the first crack slides.
    """

    width: Number
    reserve: Number
    sliding: Number


class Cracks:
    """The steel is gathered by direction, so most arrays have the shape (directions, elements)."""

    def __init__(self, panel: ReinforcedPanel, mesh: Mesh, strands: Strands) -> None:
        self._fc, self._depth, self._limit = panel.fc, panel.depth, strands.limit
        self._aggregate = laws.AGGREGATE(fc=panel.fc)
        angles, direction = np.unique((strands.angle % np.pi).round(6), return_inverse=True)
        self._angles, count = angles[:, None], mesh.areas.size
        self._shape = angles.size, count

        def gathering(ratio: Number, element: Number, strand: Number) -> csr_matrix:
            """A matrix that takes a stress in each strand to a stress in the concrete."""
            place = direction[strand] * count + element, strand
            return csr_matrix((ratio, place), (angles.size * count, direction.size))

        # Steel adds tension to the concrete for some way round it, but clamps only its own element.
        self._nearby = gathering(*crack_control(panel, mesh, strands))
        fixed = np.flatnonzero(strands.fibre < 0)
        own = strands.element[fixed]
        self._within = gathering(
            strands.volume[fixed] / (panel.thickness * mesh.areas[own]), own, fixed
        )
        self._web = (self._within @ (strands.kind == Kind.WEB)).reshape(self._shape)
        self.remember(np.full(count, np.nan))

    def remember(self, first: Number) -> None:
        """Keep the slope of the normal to each element's first crack, which is NaN for none."""
        self.first, self._formed = first, ~np.isnan(first)
        self._normal = np.nan_to_num(first)
        self._across_first = np.cos(self._normal - self._angles) ** 2

    def commit(self, stretch: Number, phi: Number) -> None:
        self.remember(np.where(~self._formed & (stretch > FORMED), phi, self.first))

    def crossing(self, mean_stretch: Number, phi: Number, in_strands: Number) -> Crossing:
        # Both laws of a bar's reserve are in proportion to ρ (fy − σs), so that is summed first.
        unused = np.maximum(self._limit - np.maximum(in_strands, 0), 0)
        spare = (self._nearby @ unused).reshape(self._shape)
        unit = {"ratio": 1, "fy": 1, "sigma_s": 0, "phi": phi, "alpha": self._angles}
        across, along = laws.RESERVE(**unit), laws.BAR_SHEAR(**unit)

        spacing = laws.CRACK_SPACING(h=self._depth, rho_n=(self._web * across).sum(axis=0))
        width = laws.CRACK_WIDTH(epsilon_1=mean_stretch, s_theta=spacing)
        v_ci = laws.INTERLOCK(fc=self._fc, crack_width=width, a_g=self._aggregate)

        tension, shear = spare * across, spare * along
        dominant = shear * shear.sum(axis=0) > 0  # the bars that pull the way of the net shear
        total, of_dominant = tension.sum(axis=0), tension.sum(axis=0, where=dominant)
        pull = abs(shear.sum(axis=0, where=dominant))
        usable = laws.USABLE_RESERVE(
            f_reserve=of_dominant,
            f_against=total - of_dominant,
            v_bars=np.maximum(pull, 1e-12),
            v_against=abs(shear).sum(axis=0) - pull,
            v_ci=v_ci,
        )
        turn = abs((phi - self._normal + np.pi / 2) % np.pi - np.pi / 2)
        psi = np.where(self._formed, np.maximum(turn - LAG, 0), 0)
        clamp = np.sum((self._within @ unused).reshape(self._shape) * self._across_first, axis=0)
        sliding = laws.SLIDING(v_ci=v_ci, f_clamp=clamp, psi=psi)
        return Crossing(width, np.array([usable, spare.sum(axis=0) - total]), sliding)
