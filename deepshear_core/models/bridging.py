"""The stress in a stirrup or an FRP strip that bridges a crack, for any width of the crack.

The crack is straight, and opens as a wedge about its tip. A place on it is named by ξ, which is 0
at the tip and 1 at the foot. Lesson 17 derives these laws, from lesson 16's laws of bond.
"""

from collections.abc import Mapping
from typing import Any

import numpy as np
from sympy import Max, Min, cos, pi, sin, sqrt, tan

from ..equation import Equation, Number, Symbol
from .bond import LENGTH_RATIO, Lb, Le, ft, length_ratio, sigma_db, uf
from .chen_teng import sigma_r
from .frp import Ef, alpha, zt
from .symbols import d, fyv, h
from .truss import z

__all__ = [
    "BOND_STRESS", "BREAKING_OPENING", "HELD_STRESS", "MEAN_STIRRUP_STRESS", "OPENING",
    "PEELING_OPENING", "STIRRUP_STRESS", "YIELD_OPENING", "Delta", "Delta_y", "Es", "d_s",
    "theta_c", "width", "xi",
]  # fmt: skip

width = Symbol("crack_width", "w", "mm", "width of the crack at its foot", "nonnegative")
theta_c = Symbol("theta_c", r"\theta_c", "rad", "angle of the crack to the axis")
xi = Symbol("xi", r"\xi", "", "place on the crack, from 0 at its tip to 1 at its foot")
Delta = Symbol("Delta", r"\Delta", "mm", "opening along a stirrup or strip", "nonnegative")
Delta_y = Symbol("Delta_y", r"\Delta_y", "mm", "opening that yields a stirrup")
Delta_p = Symbol("Delta_p", r"\Delta_p", "mm", "opening at which a free end lets go")
Delta_r = Symbol("Delta_r", r"\Delta_r", "mm", "opening that breaks a held strip")
d_s = Symbol("d_s", "d_s", "mm", "diameter of a stirrup's bar")
Es = Symbol("Es", "E_s", "MPa", "elastic modulus of the steel")
sigma_s = Symbol("sigma_s", r"\sigma_{sv}", "MPa", "stress in a stirrup", "nonnegative")
sigma_sm = Symbol("sigma_sm", r"\bar\sigma_{sv}", "MPa", "mean stress in the stirrups")
sigma_u = Symbol("sigma_u", r"\sigma_u", "MPa", "stress that bond builds up", "nonnegative")
sigma_x = Symbol("sigma_x", r"\sigma_f", "MPa", "stress in a strip at the crack", "nonnegative")
above = Symbol("above", "L_1", "mm", "length of strip above the crack")
below = Symbol("below", "L_2", "mm", "length of strip below the crack")

_WEDGE = "a crack that opens as a wedge"
_BAR = "pull-out under a uniform bond stress"
_STRIP = "bond that softens in a straight line"

OPENING = Equation(Delta, lambda: xi * width * sin(theta_c + alpha), _WEDGE)

STIRRUP_STRESS = Equation(sigma_s, lambda: Min(sqrt(8 * ft * Es * Delta / d_s), fyv), _BAR)
YIELD_OPENING = Equation(Delta_y, lambda: fyv**2 * d_s / (8 * ft * Es), _BAR)
# Here Δ is the opening at the foot. One factor is for a foot short of yield, and one for beyond.
MEAN_STIRRUP_STRESS = Equation(
    sigma_sm,
    lambda: fyv * sqrt(Min(Delta / Delta_y, 1)) * (1 - Min(Delta_y / Delta, 1) / 3),
    "the mean over the wedge",
)

LENGTH_ABOVE = Equation(above, lambda: (d - (1 - xi) * z - zt) / sin(alpha), "geometry")
LENGTH_BELOW = Equation(below, lambda: (h - d + (1 - xi) * z) / sin(alpha), "geometry")
FREE_LENGTH = Equation(Lb, lambda: above, "the lower end goes round the soffit")
SIDE_LENGTH = Equation(Lb, lambda: Min(above, below), "the nearer of two free ends")

# The strip slips by Δ/2 on each side of the crack. It starts to peel when that reaches uf.
BOND_STRESS = Equation(
    sigma_u, lambda: Min(sigma_db * sqrt(1 - (1 - Min(Delta / (2 * uf), 1)) ** 2), sigma_r), _STRIP
)
# A strip shorter than Le lets go before it can peel. A longer one peels on both sides of the
# crack, and the peeled lengths stretch, until only Le is left toward the free end.
PEELING_OPENING = Equation(
    Delta_p,
    lambda: (
        2 * uf * (1 - cos(pi * Min(length_ratio, 1) / 2))
        + Min(sigma_db, sigma_r) / Ef * (Max(Lb - Le, 0) + Max(Min(above, below) - Le, 0))
    ),
    _STRIP,
)
# After that, a short strip slides off as its bond fades, and a long one is lost at once.
SLIDING_STRESS = Equation(
    sigma_x,
    lambda: Min(sigma_u, sigma_db * Max(1 - Delta / (2 * uf), 0) * tan(pi * length_ratio / 2)),
    _STRIP,
)
# A held strip peels too. Once it is loose from end to end, it stretches as a tie.
HELD_STRESS = Equation(
    sigma_x, lambda: Min(Max(sigma_u, Ef * Delta / (above + below)), sigma_r), "Hooke's law"
)
# It breaks when the tie's stress reaches σr, and never before a free strip would have been lost.
BREAKING_OPENING = Equation(
    Delta_r, lambda: Max(sigma_r / Ef * (above + below), Delta_p, 2 * uf), "Hooke's law"
)


def is_held(scheme: Any) -> Any:
    """Whether the strips have no free end."""
    return np.isin(scheme, ("wrapped", "u-anchored"))


class Strips:
    """The strips that cross a crack at the places `xi`, for a beam whose working is `values`.

    `peak_width` is the width of the crack at which each strip carries its most for the last time.
    For an array of beams, the last axis of `xi` runs over the beams.
    """

    def __init__(self, values: Mapping[str, Any], xi: Number) -> None:
        self.held = is_held(values["frp_scheme"])
        v = self.values = dict(values, xi=xi)
        v.update(above=LENGTH_ABOVE(**v), below=LENGTH_BELOW(**v))
        v[Lb.name] = np.where(v["frp_scheme"] == "side", SIDE_LENGTH(**v), FREE_LENGTH(**v))
        v[length_ratio.name] = LENGTH_RATIO(**v)
        v[Delta_p.name] = PEELING_OPENING(**v)
        peak_opening = np.where(self.held, BREAKING_OPENING(**v), v[Delta_p.name])
        self.peak_width = peak_opening / self.opening(1.0)

    def opening(self, crack_width: Number) -> Number:
        """How far the crack opens along each strip."""
        return OPENING(**self.values | {width.name: crack_width})

    def stress(self, crack_width: Number) -> Number:
        """The stress in each strip, where it crosses the crack."""
        v = self.values | {Delta.name: self.opening(crack_width)}
        v[sigma_u.name] = BOND_STRESS(**v)
        before = np.where(self.held, HELD_STRESS(**v), v[sigma_u.name])
        short = ~self.held & (v[length_ratio.name] < 1)
        after = np.where(short, SLIDING_STRESS(**v), 0.0)
        return np.where(crack_width <= self.peak_width, before, after)
