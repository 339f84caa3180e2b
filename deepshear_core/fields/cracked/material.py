"""The laws applied to every element and strand at once: from strains to stresses and moduli.

A step may `trial` any number of strains, which changes nothing. Once one of them balances and is
kept, the step must `commit` it. Only what has been committed is remembered in later steps.
"""

from functools import cached_property
from typing import NamedTuple

import numpy as np
from scipy.optimize import brentq

from ...equation import Number
from ...models.strut import MODULAR_RATIO
from ...panels import ReinforcedPanel
from .. import laws
from ..equations import MODULUS
from ..mesh import Mesh
from .element import MODULI, Blocks
from .strands import Kind, Strands, crack_control

CRACK_SPACING = 0.1  # of the depth
AVERAGING = (
    0.1  # of the depth: the standard deviation of the weights with which strains are averaged
)
HOURGLASS = 0.01  # share of its stiffness with which an element resists bending in its own plane
LEAST_MODULUS = 1e-3  # share of its stiffness that a correction assumes a crack to keep


class Memory(NamedTuple):
    """What each element keeps from the steps that were committed."""

    confinement: Number  # from 0 to 1: the most that a bearing has given it


class State(NamedTuple):
    """The response to one set of strains. Principal values have a row for each direction."""

    strains: Blocks
    stresses: Blocks
    principal_strains: Number
    principal_stresses: Number
    phi: Number
    zeta: Number
    secants: Number  # the concrete's principal stresses over its principal strains


class Average:
    """The mean round each element, with Gaussian weights whose reach does not depend on the mesh.

    A Gaussian is a product of one in x and one in y, so two small matrices do the work.
    """

    def __init__(self, mesh: Mesh, deviation: float) -> None:
        self._mesh, self._fill, self._gaussians = mesh, mesh.fill[mesh.solid], []
        for lines in mesh.lines:
            middles = (lines[1:] + lines[:-1]) / 2
            apart = (middles[:, None] - middles) / deviation
            self._gaussians.append(np.exp(-0.5 * apart**2) * np.diff(lines))
        self._total_weight = self._weighted_sum(1.0)

    def _weighted_sum(self, values: Number) -> Number:
        in_x, in_y = self._gaussians
        return (in_x @ self._mesh.table(values * self._fill) @ in_y.T)[self._mesh.solid]

    def __call__(self, values: Number) -> Number:
        return self._weighted_sum(values) / self._total_weight


class Material:
    """A panel's concrete and strands. Without `tension`, the steel does not harden either."""

    def __init__(self, panel: ReinforcedPanel, mesh: Mesh, strands: Strands, tension: bool) -> None:
        self.mesh, self.strands, self.tension, self.fc = mesh, strands, tension, panel.fc
        self.E = MODULUS(n=MODULAR_RATIO(fc=panel.fc))
        self.cracking = {
            "f_cr": laws.CRACKING(fc=panel.fc),
            "G_F": laws.FRACTURE_ENERGY(fc=panel.fc),
            "s_cr": CRACK_SPACING * panel.depth,
        }
        self.average = Average(mesh, AVERAGING * panel.depth)
        self._hardening = laws.HARDENING(fy=strands.limit, Es=laws.STEEL_MODULUS) if tension else 0
        self._unsoftened = laws.SOFTENING(fc=panel.fc, eps_r=0)
        self._control = crack_control(panel, mesh, strands)
        self._is_frp = strands.kind == Kind.FRP
        self.memory = Memory(confinement=np.zeros(mesh.areas.size))

    def trial(self, strains: Blocks) -> State:
        """The state that these strains would give."""
        plane = dict(zip(("epsilon_x", "epsilon_y", "gamma"), strains.plane, strict=True))
        major, phi = laws.MAJOR_STRAIN(**plane), laws.STRAIN_DIRECTION(**plane)
        principal = np.array([major, laws.MINOR_STRAIN(**plane, epsilon_1=major)])
        in_strands, stretch = self._strand_stresses(strains.strands), np.maximum(principal, 0)

        softened = laws.SOFTENING(fc=self.fc, eps_r=self.average(stretch[0]))
        zeta = laws.BESIDE_PLATE(
            zeta_1=softened, zeta_0=self._unsoftened, clamp=self.memory.confinement
        )
        most = self._most_tension(stretch, phi, in_strands) if self.tension else 0
        sigma = laws.CONCRETE(epsilon=principal, E=self.E, zeta=zeta, fc=self.fc, f_tension=most)

        mohr = {"sigma_1": sigma[0], "sigma_2": sigma[1], "phi": phi}
        sigma_x = laws.STRESS_X(**mohr)
        in_plane = sigma_x, laws.STRESS_Y(**mohr, sigma_x=sigma_x), laws.SHEAR_STRESS(**mohr)
        secants = _secant(sigma, principal, self.E)
        in_hourglass = HOURGLASS * (secants[0] + secants[1]) / 2 * strains.hourglass
        stresses = Blocks(in_plane, in_hourglass, in_strands)
        return State(strains, stresses, principal, sigma, phi, zeta, secants)

    def commit(self, confinement: Number) -> None:
        """Remember what a balanced step leaves behind: the confinement that its bearings give."""
        self.memory = Memory(confinement=np.maximum(self.memory.confinement, confinement))

    @cached_property
    def cracking_strain(self) -> float:
        """Where the elastic line meets the law of tension between cracks."""

        def excess(strain: float) -> float:
            return self.E * strain - laws.STIFFENING(epsilon=strain, **self.cracking)

        return brentq(excess, 0, self.cracking["f_cr"] / self.E)

    def cracked(self, state: State) -> Number:
        """The elements that carry less tension than they would if they were elastic."""
        strain, stress = state.principal_strains[0], state.principal_stresses[0]
        return (strain > 0) & (stress < self.E * strain - 1e-9)

    def _strand_stresses(self, strains: Number) -> Number:
        modulus, limit = self.strands.modulus, self.strands.limit
        steel = laws.STEEL(epsilon=strains, Es=modulus, fy=limit, Eh=self._hardening)
        if not self._is_frp.any():
            return steel
        return np.where(self._is_frp, laws.FRP(epsilon=strains, Ef=modulus, f_fe=limit), steel)

    def _most_tension(self, stretch: Number, phi: Number, in_strands: Number) -> Number:
        """In each principal direction of each element."""
        ratio, element, strand = self._control
        reserves = laws.RESERVE(
            ratio=ratio,
            fy=self.strands.limit[strand],
            sigma_s=np.maximum(in_strands, 0)[strand],
            alpha=self.strands.angle[strand],
            phi=phi[element] + [[0], [np.pi / 2]],
        )
        return laws.TENSION(
            f_between=laws.STIFFENING(epsilon=stretch, **self.cracking),
            f_bridge=laws.BRIDGING(epsilon=stretch, **self.cracking),
            f_reserve=[np.bincount(element, row, phi.size) for row in reserves],
        )

    def moduli(self, state: State) -> Number:
        """The secant moduli, in the order of `MODULI` and then of the strands.

        They only steer the corrections: the answer is whatever balances the laws' own stresses.
        An element has E1, E2 and G in its principal axes, and these are turned to x and y.
        """
        (strain_1, strain_2), (stress_1, stress_2) = (
            state.principal_strains,
            state.principal_stresses,
        )
        least = LEAST_MODULUS * self.E
        E1, E2 = np.maximum(state.secants, least)
        # This shear modulus keeps σ1 along ε1 as they turn.
        G = np.maximum(_secant(stress_1 - stress_2, strain_1 - strain_2, self.E) / 2, least)
        cos, sin = np.cos(2 * state.phi), np.sin(2 * state.phi)
        mean, half_difference = (E1 + E2) / 2, (E1 - E2) / 2
        coupling = (G - mean / 2) * sin
        moduli = {
            "xx": mean + coupling * sin + half_difference * cos,
            "yy": mean + coupling * sin - half_difference * cos,
            "shear": G - coupling * sin,
            "xy": -coupling * sin,
            "x_shear": half_difference * sin / 2 - coupling * cos,
            "y_shear": half_difference * sin / 2 + coupling * cos,
            "hourglass_x": HOURGLASS * mean,
            "hourglass_y": HOURGLASS * mean,
        }
        of_strands = _secant(state.stresses.strands, state.strains.strands, self.strands.modulus)
        return np.concatenate([*(moduli[name] for name in MODULI), of_strands])


def _secant(stress: Number, strain: Number, elastic: Number) -> Number:
    return np.divide(stress, strain, out=np.full(strain.shape, elastic), where=abs(strain) > 1e-12)
