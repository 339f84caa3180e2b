"""ACI 318-19, 22.5: one-way shear, as the concrete's share plus the stirrups'."""

import numpy as np
from sympy import Min, Rational, sqrt

from ..beams import Feature, SolidBeam
from ..equation import Equation, Symbol
from . import aci318, aci440, factors, strut
from .aci318 import V_n, lam_s
from .aci440 import V_c, V_s
from .concrete import cylinder_strength
from .model import Model
from .symbols import b, d, fc, fyv, rho, rho_v
from .working import Result, Working

__all__ = ["CONCRETE", "STIRRUPS"]

root = Symbol("root_fc", "r_c", "MPa**0.5", "square root of the concrete's strength, as it counts")

_ACI = "ACI 318-19, "

ROOT = Equation(root, lambda: sqrt(fc), _ACI + "22.5.3.2")
LIMITED_ROOT = Equation(
    root, lambda: Min(sqrt(fc), 8.3), _ACI + "22.5.3.1", units={8.3: "MPa**0.5"}
)
CONCRETE = Equation(
    V_c,
    lambda: Min(0.66 * lam_s * rho ** Rational(1, 3), 0.42) * root * b * d,
    _ACI + "Table 22.5.5.1",
    "empirical",
    {0.66: "MPa**0.5", 0.42: "MPa**0.5"},
)
STIRRUPS = Equation(V_s, lambda: rho_v * fyv * b * d, _ACI + "22.5.8.5.3")
NOMINAL = Equation(
    V_n,
    lambda: V_c + Min(V_s, 0.66 * sqrt(fc) * b * d),
    _ACI + "22.5.1",
    "empirical",
    {0.66: "MPa**0.5"},
)


def strength(beam: SolidBeam, *, factored: bool = False, phi: float | None = None) -> Result:
    """The minimum of stirrups removes the size effect, and the limit on the concrete's strength."""
    w = Working(beam)
    w.let(**factors.chosen(factored, phi=phi), lam_s=1.0)
    cylinder_strength(w)
    capped = np.logical_and(factored, beam.fyv > 420)
    w.step(aci440.DESIGN_YIELD, "for design", capped, fy_given=beam.fyv)
    few = beam.rho_v * w["fyv"] < w.step(strut.LEAST_STIRRUPS)
    w.step(aci318.SIZE_EFFECT, "with fewer stirrups than that", few)
    w.step(LIMITED_ROOT, where=few)
    w.step(ROOT, where=~few)
    concrete, steel = w.step(CONCRETE), w.step(STIRRUPS)
    nominal = w.step(NOMINAL)
    shear = w.step(aci318.DESIGN, "reduced for design") if factored else nominal

    w.governs(True, "diagonal cracking")
    w.governs(steel > 0, "stirrups yield")
    w.governs(concrete + steel > nominal * (1 + 1e-9), "section limit")
    w.note(beam.a < 2 * beam.h, "a is below 2 h, where 9.9 asks for a strut-and-tie model")
    strut.note_bending(w, shear)
    return w.result(shear, V_c=w["phi"] * concrete, V_s=w["phi"] * steel)


MODEL = Model(
    "aci318-sectional", "ACI 318-19 one-way shear", SolidBeam, strength, counts={Feature.STIRRUPS}
)
