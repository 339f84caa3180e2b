"""A glued strip that is pulled at one end, solved exactly for the bilinear bond law.

x runs from the far end A to the loaded end B. The law has three straight branches, and on each
Ef tf u″ = τ(u) has a closed solution. So the slip and the strain at A fix the whole strip: follow
each branch until the slip reaches its end, and start the next from there. One of the two is zero,
the strain at a free end and the slip at an anchor. The other is the `state`, and as it grows from
zero the strip passes through every stage of the test.
"""

from dataclasses import dataclass
from enum import Enum, auto
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
from scipy.optimize import brentq

from ...equation import Number
from ...models.bond import BOND_SLIP


class Failure(Enum):
    DEBONDING = auto()
    RUPTURE = auto()


class Profile(NamedTuple):
    """Values along the strip, in mm and MPa."""

    x: Any
    slip: Any
    stress: Any
    bond: Any


class History(NamedTuple):
    """The test as the loaded end is moved, up to failure: that end's slip and stress."""

    state: Any
    slip: Any
    stress: Any
    failure: Failure


@dataclass(frozen=True)
class Pull:
    """A strip and its bond law, named as in `models.bond`. An anchor is rigid and never fails."""

    frp_modulus: float
    tf: float
    bonded_length: float
    tau_m: float
    u0: float
    uf: float
    anchored: bool = False
    frp_strength: float = np.inf

    @classmethod
    def of(cls, joint: dict[str, Number], **others: Any) -> "Pull":
        """The pull test on what `bond.joint` returns."""
        names = ("frp_modulus", "tf", "bonded_length", "tau_m", "u0", "uf")
        values: dict[str, Any] = {name: float(joint[name]) for name in names}
        return cls(**values, **others)

    def _rate(self, branch: float) -> float:
        """The ω, per mm, of a branch of the law that spans this much slip."""
        return float(np.sqrt(self.tau_m / (self.frp_modulus * self.tf * branch)))

    def _along(self, state: Number, x: Number) -> tuple[Any, Any]:
        """The slip and the strip's stress at x. Either argument may be an array."""
        slip, strain = (0.0, state) if self.anchored else (state, 0.0)

        # Rising branch: cosh and sinh, up to u0. A free end may be past u0 already.
        omega = self._rate(self.u0)
        a, b = slip, strain / omega
        with np.errstate(divide="ignore"):  # an unloaded strip never reaches u0
            growth = np.divide(self.u0 + np.sqrt(np.maximum(self.u0**2 - a**2 + b**2, 0)), a + b)
        elastic = np.minimum(x, np.log(np.maximum(growth, 1)) / omega)
        cosh, sinh = np.cosh(omega * elastic), np.sinh(omega * elastic)
        slip, strain = a * cosh + b * sinh, omega * (a * sinh + b * cosh)

        # Falling branch: the slip that remains before uf is a cosine, down to zero.
        omega = self._rate(self.uf - self.u0)
        a, b = self.uf - slip, strain / omega
        softened = np.minimum(x - elastic, np.arctan2(a, b) / omega)
        cos, sin = np.cos(omega * softened), np.sin(omega * softened)
        slip, strain = self.uf - a * cos + b * sin, omega * (a * sin + b * cos)

        # Debonded: no bond stress, so the strain stays as it is.
        return slip + strain * (x - elastic - softened), self.frp_modulus * strain

    def _at_load(self, state: Number) -> tuple[Any, Any]:
        return self._along(state, self.bonded_length)

    def _states(self) -> Any:
        """States from no load to past failure, close enough together to draw the test.

        The far end of a long strip hardly moves for most of the test, so they start in
        geometric steps.
        """
        omega = self._rate(self.u0)
        peak, last = self.u0, self.uf
        if self.anchored:  # strains, to just past rupture or a strain that no FRP survives
            last = 1.01 * min(self.frp_strength / self.frp_modulus, 0.1)
            peak = min(omega * self.u0, last / 2)
        first = 0.01 * peak * np.exp(-omega * self.bonded_length)
        early = np.geomspace(first, peak / 20, 200, endpoint=False)
        middle = np.linspace(peak / 20, peak, 300, endpoint=False)
        return np.concatenate([[0], early, middle, np.linspace(peak, last, 100)])

    def _state_where(self, which: int, target: float, states: Any, values: Any) -> float:
        """The first state at which the loaded end's slip (0) or stress (1) reaches a target."""
        after = int(np.argmax(values >= target))
        if after == 0 or np.isclose(values[after], target, rtol=1e-9, atol=0):
            return float(states[after])
        low, high = states[after - 1], states[after]
        return brentq(lambda s: self._at_load(s)[which] - target, low, high, xtol=1e-10 * high)

    @cached_property
    def history(self) -> History:
        """A free strip flies off at its greatest slip, since the later states need less."""
        states = self._states()
        slip, stress = self._at_load(states)
        if stress.max() < self.frp_strength:
            kept = slice(int(slip.argmax()) + 1)
            return History(states[kept], slip[kept], stress[kept], Failure.DEBONDING)
        breaks = self._state_where(1, self.frp_strength, states, stress)
        states = np.append(states[states < breaks], breaks)
        return History(states, *self._at_load(states), Failure.RUPTURE)

    def at_slip(self, slip: float, points: int = 241) -> Profile | None:
        """The strip when its loaded end has slipped so far, or None if it has failed by then."""
        history = self.history
        if slip > history.slip[-1]:
            return None
        x = np.linspace(0, self.bonded_length, points)
        slips, stress = self._along(self._state_where(0, slip, history.state, history.slip), x)
        bond = BOND_SLIP(slip=slips, tau_m=self.tau_m, u0=self.u0, uf=self.uf)
        return Profile(x, slips, stress, bond)
