"""Chen and Teng (2003): FRP whose stress varies along the crack, by rupture or debonding.

They model the FRP's share alone. We add it to GB 50010's concrete and stirrups.
"""

from typing import Any

import numpy as np
from sympy import Min, cos, pi, sin, sqrt

from ..beams import Feature, StripBeam
from ..equation import Equation, Symbol
from . import frp, gb50010
from .concrete import cylinder_strength
from .frp import Ef, V_f, alpha, ffu, hfe, pitch, tf, wf, zb, zt
from .model import Model
from .symbols import fc
from .working import Result, Working

__all__ = [
    "BOND_LENGTH", "BOND_STRESS", "FREE", "FRP", "HELD", "LONG_SPREAD", "RUPTURE_SPREAD",
    "RUPTURE_STRESS", "SHORT_SPREAD", "sigma_f",
]  # fmt: skip

gamma = Symbol("gamma", r"\gamma", "", "partial factor: 1.25 in design")
k_b = Symbol("k_b", "k_b", "MPa**0.25*mm**0.5", "bond constant: 0.427 mean, 0.315 in design")
f_given = Symbol("f_given", "f_{fu,0}", "MPa", "tensile strength of the FRP as given")
D_r = Symbol("D_r", "D_r", "", "mean over peak stress along the crack, at rupture")
D = Symbol("D", "D_b", "", "mean over peak stress along the crack, at debonding")
sigma_r = Symbol("sigma_r", r"\sigma_r", "MPa", "peak stress at rupture")
sigma_b = Symbol("sigma_b", r"\sigma_b", "MPa", "peak stress at debonding")
sigma_f = Symbol("sigma_f", "f_{fe}", "MPa", "effective stress in the FRP")
ends = Symbol("ends", "n_e", "", "free ends: 1 for a U, 2 for side strips")
Le = Symbol("Le", "L_e", "mm", "effective bond length")
L = Symbol("L", r"\lambda_L", "", "longest bonded length over the effective one")
p = Symbol("p", "p_f", "", "share of the face that strips cover")
beta_w = Symbol("beta_w", r"\beta_w", "", "width factor")
beta_L = Symbol("beta_L", r"\beta_L", "", "length factor")

_RUPTURE, _BOND = "Chen and Teng 2003, rupture", "Chen and Teng 2003, debonding"

USABLE_STRAIN = 0.015
USABLE_STRENGTH = Equation(ffu, lambda: Min(f_given, USABLE_STRAIN * Ef), _RUPTURE, "empirical")
RUPTURE_STRESS = Equation(sigma_r, lambda: 0.8 * ffu / gamma, _RUPTURE, "empirical")
RUPTURE_SPREAD = Equation(D_r, lambda: (1 + zt / zb) / 2, _RUPTURE)
HELD = Equation(sigma_f, lambda: D_r * sigma_r, _RUPTURE)

BOND_LENGTH = Equation(
    Le, lambda: 1.0 * sqrt(Ef * tf / sqrt(fc)), _BOND, "empirical", {1: "mm**0.5*MPa**-0.25"}
)
LENGTH_RATIO = Equation(L, lambda: hfe / (ends * sin(alpha) * Le), _BOND)
LENGTH_FACTOR = Equation(beta_L, lambda: sin(pi * Min(L, 1) / 2), _BOND, "empirical")
COVERAGE = Equation(p, lambda: wf / (pitch * sin(alpha)), _BOND)
WIDTH_FACTOR = Equation(beta_w, lambda: sqrt((2 - p) / (1 + p)), _BOND, "empirical")
BOND_STRESS = Equation(
    sigma_b,
    lambda: Min(k_b / gamma * beta_w * beta_L * sqrt(Ef * sqrt(fc) / tf), sigma_r),
    _BOND,
    "empirical",
)
LONG_SPREAD = Equation(D, lambda: 1 - (pi - 2) / (pi * L), _BOND)
SHORT_SPREAD = Equation(D, lambda: 2 * (1 - cos(pi * L / 2)) / (pi * L * sin(pi * L / 2)), _BOND)
FREE = Equation(sigma_f, lambda: Min(D * sigma_b, D_r * sigma_r), "the weaker of the two modes")

FRP = Equation(
    V_f,
    lambda: 2 * sigma_f * tf * wf * hfe * (sin(alpha) + cos(alpha)) / pitch,
    "Chen and Teng 2003, with a 45° crack",
)


def rupture_stress(w: Working, beam: StripBeam, bonded: Any) -> None:
    """The most stress in a strip, with the working's `gamma`."""
    limited = bonded & (beam.frp_strength > USABLE_STRAIN * beam.frp_modulus)
    w.step(USABLE_STRENGTH, "up to a strain of 1.5 %", limited, f_given=beam.frp_strength)
    w.step(RUPTURE_STRESS, where=bonded)


def _debonding(w: Working, beam: StripBeam, free: Any) -> None:
    """A strip with a free end may peel off before it can rupture."""
    w.let(ends=np.where(beam.frp_scheme == "side", 2.0, 1.0))
    for equation in (BOND_LENGTH, LENGTH_RATIO, LENGTH_FACTOR, COVERAGE, WIDTH_FACTOR, BOND_STRESS):
        w.step(equation, where=free)
    w.step(LONG_SPREAD, where=free & (w["L"] >= 1))
    w.step(SHORT_SPREAD, where=free & (w["L"] < 1))
    stress = w.step(FREE, where=free)
    peels = (stress < HELD(**w.values)) & (w["sigma_b"] < w["sigma_r"])
    w.governs(free & peels, "FRP debonding")


def strength(beam: StripBeam, *, factored: bool = False) -> Result:
    """`factored` takes their design bond constant and factor of 1.25, and GB 50010's factors."""
    w = Working(beam)
    gb50010.concrete_and_stirrups(w, beam, factored)
    cylinder_strength(w)
    bonded = frp.strips(w, beam, frp.PITCH, frp.TOP_DEPTH, frp.CRACK_BOTTOM, frp.CRACK_HEIGHT)
    frp.check_reach(w, beam, w["hfe"], "hfe", "h − 0.9 d")
    frp.note_short_span(w, beam)

    w.let(gamma=1.25 if factored else 1.0, k_b=0.315 if factored else 0.427)
    rupture_stress(w, beam, bonded)
    w.step(RUPTURE_SPREAD, where=bonded)
    held = np.isin(beam.frp_scheme, ("wrapped", "u-anchored"))
    w.step(HELD, where=bonded & held)
    w.governs(bonded, "FRP rupture")
    anchored = bonded & (beam.frp_scheme == "u-anchored")
    w.note(anchored, "the anchors are assumed to hold until the strips rupture")
    _debonding(w, beam, bonded & ~held)
    w.step(FRP, where=bonded)
    return gb50010.total_with_frp(w, factored)


MODEL = Model(
    "chen-teng",
    "Chen and Teng (2003) with GB 50010, FRP strips",
    StripBeam,
    strength,
    counts={Feature.STRIPS, Feature.STIRRUPS, Feature.UNIFORM_LOAD, Feature.AXIAL_TEST},
)
