"""The slip of FRP over the concrete, by lesson 16's law of bond.

Each fibre is a chain of short links, with a spring to the concrete at every joint. A link's strain
is that of the concrete beneath it, plus the change of the slip along it. The slips follow from the
balance of each joint: the pulls of its two links differ by the force of the bond. All the chains
lie end to end in one tridiagonal system.

The slips are unknowns, like the displacements. Each of the solver's iterations improves them, with
the secant stiffness of the springs, and a step is balanced only when the joints are too.
"""

from typing import NamedTuple

import numpy as np
from scipy.linalg.lapack import dptsv

from ...equation import Number
from ...models import bond
from ...models.concrete import CUBE_STRENGTH
from ...panels import ReinforcedPanel
from .fibres import Fibre
from .strands import Strands

LINKS = 8  # at least, in one effective bond length
SWEEPS = 3  # secant solutions in each of the solver's iterations
SLACK = 1e-9  # of a link's stiffness: a spring that keeps a fibre in place once it has come off


class Slip(NamedTuple):
    """`slips` has an entry for each joint, and `stresses` for the link that follows it.

    `residual` is the size of the forces, in N, that the joints leave unbalanced.
    """

    slips: Number
    stresses: Number
    residual: float


class BondDamage(NamedTuple):
    debonded: Number  # for each joint: whether it has lost all of its bond
    peeled: Number  # for each fibre: whether it has come off as far as a free end
    snapped: Number  # for each fibre: whether it has broken


class Bond:
    """The joints of all the fibres. A fibre's last joint is followed by a link with no area."""

    def __init__(self, panel: ReinforcedPanel, fibres: list[Fibre], strands: Strands) -> None:
        sheets = [panel.frp[fibre.sheet] for fibre in fibres]
        modulus, thickness = np.array([(s.modulus, s.thickness) for s in sheets]).T
        width, coverage = np.array([(f.width, f.coverage) for f in fibres]).T
        law = bond.joint(
            frp_modulus=modulus, tf=thickness / 2, p=coverage, fcu=CUBE_STRENGTH(fc=panel.fc)
        )

        # Cut each strand into equal links, and close each fibre with a link of no length.
        own = np.flatnonzero(strands.fibre >= 0)
        of_fibre = strands.fibre[own]
        lengths = strands.volume[own] / (thickness * width)[of_fibre]
        counts = np.ceil(LINKS * lengths / law["Le"][of_fibre]).astype(int)
        closing = np.cumsum(np.bincount(of_fibre, counts)).astype(int)
        self.fibre = np.insert(np.repeat(of_fibre, counts), closing, np.arange(len(fibres)))
        self.length = np.insert(np.repeat(lengths / counts, counts), closing, 0.0)
        self._strand = np.insert(np.repeat(own, counts), closing, own[0])
        self._share = np.insert(np.repeat(1 / counts, counts), closing, 0.0)  # of its strand
        self.last = closing + np.arange(len(fibres))
        self.first = np.append(0, self.last[:-1] + 1)

        self.fibres, is_link = fibres, self.length > 0
        self._area = np.where(is_link, (thickness * width)[self.fibre], 0)
        self._modulus = np.where(is_link, modulus[self.fibre], 0)
        self._per_length = np.divide(1, self.length, where=is_link, out=np.zeros(is_link.size))
        self._strength = np.array([s.stress for s in sheets])[self.fibre]
        self._glued = width[self.fibre] * (self.length + np.roll(self.length, 1))  # two faces
        self._law = {name: law[name][self.fibre] for name in ("tau_m", "u0", "uf")}
        self._held = np.zeros(is_link.size, bool)
        self._held[self.first], self._held[self.last] = np.array([f.held for f in fibres]).T
        self._slack = SLACK * (self._area * self._modulus * self._per_length).max()

        # What has been committed. A spring unloads along its secant, and a break is for good.
        self.greatest_slip = np.zeros(is_link.size)
        self.broken = np.zeros(is_link.size, bool)
        self.slips = np.zeros(is_link.size)

    def _springs(self, slips: Number) -> Number:
        reach = np.maximum(np.maximum(abs(slips), self.greatest_slip), self._law["u0"])
        return self._glued * bond.BOND_SLIP(slip=reach, **self._law) / reach + self._slack

    def trial(self, strains: Number, guess: Slip | None) -> Slip:
        """Better slips than the guess, or than the committed ones.

        `strains` are those of the concrete along each strand, since the FRP was glued on.
        """
        slips, beneath = guess.slips if guess else self.slips, strains[self._strand]
        modulus = np.where(self.broken, 0, self._modulus)
        stiffness = self._area * modulus * self._per_length
        unslipped = self._area * modulus * beneath  # each link's pull if nothing slipped
        loads = np.where(self._held, 0, np.diff(unslipped, prepend=0))
        of_links = stiffness + np.roll(stiffness, 1)
        coupling = np.where(self._held[:-1] | self._held[1:], 0, -stiffness[:-1])
        for _ in range(SWEEPS):
            slips = dptsv(of_links + self._springs(slips), coupling, loads)[2]
        stresses = modulus * (beneath + np.diff(slips, append=0) * self._per_length)
        unbalanced = np.diff(self._area * stresses, prepend=0) - self._springs(slips) * slips
        # The joints of one fibre err together, so their errors are added before they are squared.
        per_fibre = np.bincount(self.fibre, np.where(self._held, 0, abs(unbalanced)))
        return Slip(slips, stresses, float(np.linalg.norm(per_fibre)))

    def in_strands(self, slip: Slip, count: int) -> Number:
        """The mean stress in each of the panel's `count` strands. FRP takes no compression."""
        return np.maximum(np.bincount(self._strand, self._share * slip.stresses, count), 0)

    def _peeled(self, slips: Number) -> Number:
        off = abs(slips) >= self._law["uf"]
        return off[self.first] | off[self.last]

    def loses_a_fibre(self, slip: Slip) -> bool:
        """Whether these slips would peel a fibre to a free end, or break one."""
        peels = self._peeled(slip.slips) & ~self._peeled(self.greatest_slip)
        return bool(peels.any() or np.any(slip.stresses > self._strength))

    def commit(self, slip: Slip) -> None:
        """Keep the damage to the bond, and break each fibre that is over its strength."""
        self.slips = slip.slips
        self.greatest_slip = np.maximum(self.greatest_slip, abs(slip.slips))
        most = np.maximum.reduceat(slip.stresses, self.first)[self.fibre]
        self.broken = self.broken | ((slip.stresses > self._strength) & (slip.stresses == most))

    def damage_by(self, slip: Slip | None) -> BondDamage:
        """What has been committed, with what these slips would add."""
        greatest = np.maximum(self.greatest_slip, abs(slip.slips) if slip else 0)
        snapped = np.logical_or.reduceat(self.broken, self.first)
        return BondDamage(greatest >= self._law["uf"], self._peeled(greatest), snapped)
