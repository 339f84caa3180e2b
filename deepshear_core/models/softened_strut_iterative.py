"""The softened strut-and-tie model of Hwang, Lu and Lee (2000), solved in full.

The stress at the node rises with the shear, and the softened strength falls as the ties
stretch. So the two meet exactly once, and bisection always finds the place.
"""

from typing import Any

import numpy as np
from sympy import Max, Min, cos, sin, sqrt, tan

from ..beams import Feature, SolidBeam
from ..equation import Equation, Number, Symbol
from ..errors import require
from . import softened_strut as simplified
from . import strut
from .model import Model
from .softened_strut import Ath, Atv, gamma_h, gamma_v, zeta
from .strut import Astr, Plate, sigma_d
from .symbols import V, fc, fyh, fyv, theta
from .working import Result, Working

__all__ = [
    "DIAGONAL_FORCE", "FORCE_H", "FORCE_V", "INVARIANT", "NODE_STRESS", "PEAK_STRAIN", "RATIO_H",
    "RATIO_V", "SOFTENING", "STRESS_STRAIN", "D", "Fh", "Fv", "Rh", "Rv", "at_shear", "eps_0",
    "eps_d", "eps_h", "eps_r", "eps_v", "sigma_max",
]  # fmt: skip

Rh = Symbol("Rh", "R_h", "", "share of the horizontal tie before any yield", "nonnegative")
Rv = Symbol("Rv", "R_v", "", "share of the vertical tie before any yield", "nonnegative")
Fh = Symbol("Fh", "F_h", "N", "force in the horizontal tie", "nonnegative")
Fv = Symbol("Fv", "F_v", "N", "force in the vertical tie", "nonnegative")
D = Symbol("D", "D", "N", "force in the direct strut", "nonnegative")
sigma_max = Symbol("sigma_max", r"\sigma_{d,max}", "MPa", "stress where the struts meet the node")
eps_0 = Symbol("eps_0", r"\varepsilon_0", "", "strain of a cylinder at its peak stress")
eps_h = Symbol("eps_h", r"\varepsilon_h", "", "horizontal stretch", "nonnegative")
eps_v = Symbol("eps_v", r"\varepsilon_v", "", "vertical stretch", "nonnegative")
eps_d = Symbol("eps_d", r"\varepsilon_d", "", "shortening along the strut")
eps_r = Symbol("eps_r", r"\varepsilon_r", "", "stretch across the strut", "nonnegative")
eps_y = Symbol("eps_y", r"\varepsilon_y", "", "yield strain of ordinary steel")
root = Symbol("root", "V^*", "N", "shear at which the node's stress reaches its strength")

_SOURCE = "Hwang, Lu and Lee 2000"
_STEEL = {200000.0: "MPa"}

RATIO_H = Equation(Rh, lambda: gamma_h * (1 - gamma_v) / (1 - gamma_h * gamma_v), _SOURCE)
RATIO_V = Equation(Rv, lambda: gamma_v * (1 - gamma_h) / (1 - gamma_h * gamma_v), _SOURCE)

# The whole yield sequence: a tie takes its share R of the shear; once the other tie has
# yielded, its share γ of what that tie leaves; and never more than its own yield force.
FORCE_H = Equation(
    Fh, lambda: Min(Max(Rh * V, gamma_h * (V - Atv * fyv)) / tan(theta), Ath * fyh), _SOURCE
)
FORCE_V = Equation(
    Fv, lambda: Min(Max(Rv * V, gamma_v * (V - Ath * fyh * tan(theta))), Atv * fyv), _SOURCE
)
DIAGONAL_FORCE = Equation(D, lambda: (V - Fh * tan(theta) - Fv) / sin(theta), "equilibrium")
NODE_STRESS = Equation(
    sigma_max,
    lambda: (
        (
            D
            + Fh * (1 - sin(theta) ** 2 / 2) / cos(theta)
            + Fv * (1 - cos(theta) ** 2 / 2) / sin(theta)
        )
        / Astr
    ),
    _SOURCE + "; it counts the sloping struts alone",
)

STRAIN_H = Equation(eps_h, lambda: Fh / (200000 * Ath), "Hooke's law, up to yield", units=_STEEL)
STRAIN_V = Equation(eps_v, lambda: Fv / (200000 * Atv), "Hooke's law, up to yield", units=_STEEL)
NO_TIE_H = Equation(eps_h, lambda: eps_y, "assumed where there is no tie")
NO_TIE_V = Equation(eps_v, lambda: eps_y, "assumed where there is no tie")
PEAK_STRAIN = Equation(
    eps_0,
    lambda: 0.002 + 0.001 * ((Min(Max(fc, 20), 100) - 20) / 80),
    _SOURCE,
    "empirical",
    {20: "MPa", 80: "MPa", 100: "MPa"},
)
CRUSHING_STRAIN = Equation(eps_d, lambda: sigma_max / fc * eps_0, "ζ ε0, since σd,max = ζ f′c")
INVARIANT = Equation(eps_r, lambda: eps_h + eps_v + eps_d, "Mohr's circle of strain")
SOFTENING = Equation(
    zeta,
    lambda: Min(5.8 / sqrt(fc), 0.9) / sqrt(1 + 400 * eps_r),
    _SOURCE,
    "empirical",
    {5.8: "MPa**0.5"},
)
STRESS_STRAIN = Equation(
    sigma_d,
    lambda: zeta * fc * (2 * (eps_d / (zeta * eps_0)) - (eps_d / (zeta * eps_0)) ** 2),
    _SOURCE,
    "empirical",
)
SOLUTION = Equation(V, lambda: root, "the next steps repeated, by bisection, until σd,max = ζ f′c")


def _prepare(beam: SolidBeam, plate: Plate) -> Working:
    """Everything that does not depend on the load."""
    w = Working(beam)
    strut.geometry(w, plate)
    for equation in (simplified.SHARE_H, simplified.SHARE_V, RATIO_H, RATIO_V):
        w.step(equation)
    for equation in (simplified.TIE_AREA_H, simplified.TIE_AREA_V, PEAK_STRAIN):
        w.step(equation)
    w.let(eps_y=0.002)
    w.step(NO_TIE_H, where=w["Ath"] == 0)
    w.step(NO_TIE_V, where=w["Atv"] == 0)
    return w


def _share_out(w: Working) -> None:
    """Equilibrium under the shear w["V"]."""
    for equation in (FORCE_H, FORCE_V, DIAGONAL_FORCE, NODE_STRESS):
        w.step(equation)


def _reserve(w: Working) -> Number:
    """Softened strength less the node's stress, if the strut were at its peak under w["V"]."""
    _share_out(w)
    w.step(STRAIN_H, where=w["Ath"] > 0)
    w.step(STRAIN_V, where=w["Atv"] > 0)
    for equation in (CRUSHING_STRAIN, INVARIANT, SOFTENING):
        w.step(equation)
    return w["zeta"] * w["fc"] - w["sigma_max"]


def _failure_shear(w: Working) -> Number:
    # Every path loads the node by at least half the shear that it carries, so `high` crushes it.
    high = 2 * w["fc"] * w["Astr"]
    low = np.zeros_like(high)
    for _ in range(44):
        middle = (low + high) / 2
        trial = Working(w.beam)  # scrap paper, so that only the last trial is shown
        trial.let(**w.values, V=middle)
        holds = _reserve(trial) > 0
        low, high = np.where(holds, middle, low), np.where(holds, high, middle)
    return (low + high) / 2


def _yielded(w: Working) -> tuple[Any, Any]:
    ties = (w["Fh"], w["Ath"] * w["fyh"]), (w["Fv"], w["Atv"] * w["fyv"])
    horizontal, vertical = ((limit > 0) & (force >= limit) for force, limit in ties)
    return horizontal, vertical


def _result(w: Working) -> Result:
    direct = np.maximum(w["D"], 0) * np.sin(w["theta"])  # rounding can leave D just below zero
    return w.result(w["V"], V_strut=direct, V_h=w["Fh"] * np.tan(w["theta"]), V_v=w["Fv"])


def at_shear(beam: SolidBeam, V: Number, *, plate: Plate = "ab") -> Result:
    """How the strut and the ties share a shear of `V` newtons, whether or not the beam can bear it.

    For one beam, `V` is one number; for an array of beams, one number or one for each.
    """
    require(np.shape(V) in ((), beam.shape), "V", None, "give one shear, or one for each beam")
    require(np.isfinite(V) & (np.asarray(V) > 0), "V", V, "give a shear above 0, in N")
    w = _prepare(SolidBeam.of(beam), plate)
    w.let(V=V)
    _share_out(w)
    yields_h, yields_v = _yielded(w)
    w.let(yields_h=yields_h, yields_v=yields_v)
    return _result(w)


def strength(beam: SolidBeam, *, plate: Plate = "ab") -> Result:
    """The shear at which equilibrium, compatibility and the softening law all hold at the peak."""
    w = _prepare(beam, plate)
    w.step(SOLUTION, root=_failure_shear(w))
    _reserve(w)
    simplified.name_the_failure(w, *_yielded(w))
    simplified.note_limits(w, w["V"])
    w.note_range("fc", w["fc"], 20, 100, "the formula for ε0, which is held at its end value")
    for name, area, share in (("horizontal", "Ath", "gamma_h"), ("vertical", "Atv", "gamma_v")):
        idle = (w[area] > 0) & (w[share] == 0)
        w.note(idle, f"the {name} tie takes no force, so however light it counts as unstretched")
    return _result(w)


MODEL = Model(
    "softened-strut-iterative",
    "Softened strut-and-tie, iterative",
    SolidBeam,
    strength,
    counts={Feature.STIRRUPS, Feature.HORIZONTAL_STEEL, Feature.TOP_BARS},
)
