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
from .cracks import Cracks
from .element import MODULI, Blocks
from .fibres import Fibre
from .slip import Bond, Slip
from .strands import Kind, Strands

FINE_CRACK_SPACING = 0.1  # of the depth, for the fine cracks that still pass tension
AVERAGING = 0.1  # of the depth: the standard deviation of the weights that average the strains
HOURGLASS = 0.01  # share of its stiffness with which an element resists bending in its own plane
LEAST_MODULUS = 1e-3  # share of its stiffness that a correction assumes a crack to keep


class Damage(NamedTuple):
    """What loading has left in each element, which a later loading inherits."""

    first_crack: Number  # the slope of its normal, or NaN
    stretch: Number  # the greatest principal strain so far
    zeta: Number  # the strength over fc at which it crushed, or infinity


class State(NamedTuple):
    """The response to one set of strains. Principal values have a row for each direction."""

    strains: Blocks
    stresses: Blocks
    principal_strains: Number
    principal_stresses: Number
    phi: Number
    zeta: Number
    secants: Number  # the concrete's principal stresses over its principal strains
    crack_width: Number
    slides: Number  # whether it is sliding on the first crack, not softening, that sets zeta
    slip: Slip | None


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
    """A panel's concrete and strands.

    Without `tension`, the steel does not harden and no crack slides, as in a design by plasticity.
    """

    def __init__(
        self,
        panel: ReinforcedPanel,
        mesh: Mesh,
        strands: Strands,
        fibres: list[Fibre],
        tension: bool,
        inherited: Damage | None = None,
    ) -> None:
        self.mesh, self.strands, self.tension, self.fc = mesh, strands, tension, panel.fc
        self.E = MODULUS(n=MODULAR_RATIO(fc=panel.fc))
        self.cracking = {
            "f_cr": laws.CRACKING(fc=panel.fc),
            "G_F": laws.FRACTURE_ENERGY(fc=panel.fc),
            "s_cr": FINE_CRACK_SPACING * panel.depth,
        }
        self.average = Average(mesh, AVERAGING * panel.depth)
        self._hardening = laws.HARDENING(fy=strands.limit, Es=laws.STEEL_MODULUS) if tension else 0
        self._unsoftened = laws.SOFTENING(fc=panel.fc, eps_r=0)
        self._is_frp = strands.kind == Kind.FRP
        self._has_frp = bool(self._is_frp.any())
        self.cracks = Cracks(panel, mesh, strands)
        self.bond = Bond(panel, fibres, strands) if fibres else None

        count = mesh.areas.size
        self._inherited = inherited
        self.damage = inherited or Damage(
            self.cracks.first, np.zeros(count), np.full(count, np.inf)
        )
        self.cracks.remember(self.damage.first_crack)
        self._confinement = np.zeros(count)  # from 0 to 1: the most that a bearing has given
        self._strain_at_gluing: Number = None

    def glue(self, state: State) -> None:
        """Bond the FRP to the concrete as it stands. Until now it has carried nothing."""
        self._strain_at_gluing = state.strains.strands

    def trial(self, strains: Blocks, slip: Slip | None = None) -> State:
        """The state that these strains would give. `slip` is a guess at that of the FRP."""
        plane = dict(zip(("epsilon_x", "epsilon_y", "gamma"), strains.plane, strict=True))
        major, phi = laws.MAJOR_STRAIN(**plane), laws.STRAIN_DIRECTION(**plane)
        principal = np.array([major, laws.MINOR_STRAIN(**plane, epsilon_1=major)])
        in_strands, slip = self._strand_stresses(strains.strands, slip)
        stretch = np.maximum(principal, 0)
        mean_stretch = self.average(stretch[0])

        softened = laws.SOFTENING(fc=self.fc, eps_r=mean_stretch)
        zeta = laws.BESIDE_PLATE(zeta_1=softened, zeta_0=self._unsoftened, clamp=self._confinement)
        if self._inherited:
            zeta = np.minimum(zeta, self._inherited.zeta)
        most, width, slides = 0, np.zeros(phi.size), np.zeros(phi.size, bool)
        if self.tension:
            width, reserve, sliding = self.cracks.crossing(mean_stretch, phi, in_strands)
            most = self._most_tension(stretch, reserve)
            # A bearing's confinement holds the crack too. The 0.999 avoids a division by zero.
            sliding = sliding / (self.fc * (1 - 0.999 * self._confinement))
            slides, zeta = sliding < zeta, np.minimum(zeta, sliding)
        sigma = laws.CONCRETE(epsilon=principal, E=self.E, zeta=zeta, fc=self.fc, f_tension=most)

        mohr = {"sigma_1": sigma[0], "sigma_2": sigma[1], "phi": phi}
        sigma_x = laws.STRESS_X(**mohr)
        in_plane = sigma_x, laws.STRESS_Y(**mohr, sigma_x=sigma_x), laws.SHEAR_STRESS(**mohr)
        secants = _secant(sigma, principal, self.E)
        in_hourglass = HOURGLASS * (secants[0] + secants[1]) / 2 * strains.hourglass
        stresses = Blocks(in_plane, in_hourglass, in_strands)
        return State(strains, stresses, principal, sigma, phi, zeta, secants, width, slides, slip)

    def at_strength(self, state: State) -> Number:
        """The elements whose compression can rise no further, by crushing or by sliding."""
        return self.mesh.whole & (state.principal_stresses[1] <= -state.zeta * self.fc)

    def commit(self, state: State, confinement: Number) -> None:
        """Remember what a balanced step leaves behind."""
        self._confinement = np.maximum(self._confinement, confinement)
        self.cracks.commit(state.principal_strains[0], state.phi)
        crushed_at = np.where(self.at_strength(state) & ~state.slides, state.zeta, np.inf)
        self.damage = Damage(
            self.cracks.first,
            np.maximum(self.damage.stretch, state.principal_strains[0]),
            np.minimum(self.damage.zeta, crushed_at),
        )
        if self.bond and state.slip:
            self.bond.commit(state.slip)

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

    def _strand_stresses(self, strains: Number, guess: Slip | None) -> tuple[Number, Slip | None]:
        modulus, limit, slip = self.strands.modulus, self.strands.limit, None
        steel = laws.STEEL(epsilon=strains, Es=modulus, fy=limit, Eh=self._hardening)
        if not self._has_frp:
            return steel, None
        if self._strain_at_gluing is None:
            return np.where(self._is_frp, 0, steel), None
        since = strains - self._strain_at_gluing
        frp = laws.FRP(epsilon=since, Ef=modulus, f_fe=limit)
        if self.bond:
            slip = self.bond.trial(since, guess)
            frp = np.where(self.strands.fibre >= 0, self.bond.in_strands(slip, since.size), frp)
        return np.where(self._is_frp, frp, steel), slip

    def _most_tension(self, stretch: Number, reserve: Number) -> Number:
        """In each principal direction. An inherited crack reopens along a line to its widest."""
        reach = stretch.copy()
        if self._inherited:
            reach[0] = np.maximum(stretch[0], self._inherited.stretch)
        most = laws.TENSION(
            f_between=laws.STIFFENING(epsilon=reach, **self.cracking),
            f_bridge=laws.BRIDGING(epsilon=reach, **self.cracking),
            f_reserve=reserve,
        )
        if self._inherited:
            most[0] *= stretch[0] / np.maximum(reach[0], 1e-12)
        return most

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
        if self._has_frp:  # where FRP slips, its stress is not that of the strain beneath it
            bounded = np.clip(of_strands, 0, self.strands.modulus)
            of_strands = np.where(self._is_frp, bounded, of_strands)
        return np.concatenate([*(moduli[name] for name in MODULI), of_strands])


def _secant(stress: Number, strain: Number, elastic: Number) -> Number:
    return np.divide(stress, strain, out=np.full(strain.shape, elastic), where=abs(strain) > 1e-12)
