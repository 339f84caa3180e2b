"""ACI 440.2R-17, chapter 11: the shear carried by bonded FRP, with ACI 318-14's Vc and Vs."""

from typing import Any

import numpy as np
from sympy import Max, Min, Rational, cos, sin, sqrt

from ..beams import Feature, StripBeam
from ..equation import Equation, Symbol
from . import factors, frp
from .aci318 import fy_given
from .concrete import cylinder_strength
from .frp import Ef, V_f, alpha, dfv, eps_fu, pitch, tf, wf
from .gb50010 import Asv, V_c, V_s, s, stirrups
from .model import Model
from .strut import note_bending
from .symbols import V, b, d, fc, fyv
from .working import Result, Working

__all__ = [
    "BOND_FACTOR", "BOND_LENGTH", "BONDED_STRAIN", "CONCRETE", "DESIGN", "EFFECTIVE_STRESS", "FRP",
    "NOMINAL", "STIRRUPS", "WRAPPED_STRAIN", "sigma_f",
]  # fmt: skip

Le = Symbol("Le", "L_e", "mm", "active bond length")
ends = Symbol("ends", "n_e", "", "free ends: 1 for a U, 2 for side strips")
k1 = Symbol("k1", "k_1", "", "factor for the concrete's strength")
k2 = Symbol("k2", "k_2", "", "share of the strip beyond its bond lengths", "nonnegative")
kappa_v = Symbol("kappa_v", r"\kappa_v", "", "bond reduction coefficient", "nonnegative")
eps_fe = Symbol("eps_fe", r"\varepsilon_{fe}", "", "effective strain in the FRP", "nonnegative")
sigma_f = Symbol("sigma_f", "f_{fe}", "MPa", "effective stress in the FRP", "nonnegative")
psi_f = Symbol("psi_f", r"\psi_f", "", "reduction factor for FRP")
V_lim = Symbol("V_lim", "V_{lim}", "N", "limit on the stirrups and FRP together")
V_used = Symbol("V_used", "V_{f,lim}", "N", "share of the FRP within that limit", "nonnegative")

_ACI, _BOND = "ACI 440.2R-17, ", "ACI 440.2R-17, 11.4.1.2"

CONCRETE = Equation(
    V_c,
    lambda: 0.17 * Min(sqrt(fc), 8.3) * b * d,
    "ACI 318-14, 22.5.5.1",
    "empirical",
    {0.17: "MPa**0.5", 8.3: "MPa**0.5"},
)
DESIGN_YIELD = Equation(fyv, lambda: Min(fy_given, 420), "ACI 318-14, 20.2.2.4", units={420: "MPa"})
STIRRUPS = Equation(V_s, lambda: Asv * fyv * d / s, "ACI 318-14, 22.5.10.5.3")

WRAPPED_STRAIN = Equation(eps_fe, lambda: Min(0.004, 0.75 * eps_fu), _ACI + "11.4.1.1", "empirical")
BOND_LENGTH = Equation(
    Le, lambda: 23300 / (tf * Ef) ** 0.58, _BOND, "empirical", {23300: "mm*(MPa*mm)**0.58"}
)
CONCRETE_FACTOR = Equation(k1, lambda: (fc / 27) ** Rational(2, 3), _BOND, "empirical", {27: "MPa"})
SCHEME_FACTOR = Equation(k2, lambda: Max(0, (dfv - ends * Le) / dfv), _BOND, "empirical")
BOND_FACTOR = Equation(
    kappa_v, lambda: Min(k1 * k2 * Le / (11900 * eps_fu), 0.75), _BOND, "empirical", {11900: "mm"}
)
BONDED_STRAIN = Equation(eps_fe, lambda: Min(kappa_v * eps_fu, 0.004), _BOND, "empirical")
EFFECTIVE_STRESS = Equation(sigma_f, lambda: Ef * eps_fe, _ACI + "11.4")
FRP = Equation(
    V_f, lambda: 2 * tf * wf * sigma_f * (sin(alpha) + cos(alpha)) * dfv / pitch, _ACI + "11.4"
)

LIMIT = Equation(
    V_lim, lambda: 0.66 * sqrt(fc) * b * d, _ACI + "11.4.3", "empirical", {0.66: "MPa**0.5"}
)
NOMINAL = Equation(V, lambda: V_c + Min(V_s + V_f, V_lim), _ACI + "11.3, before φ and ψf")
USABLE = Equation(V_used, lambda: Min(V_f, Max(0, V_lim - V_s)), _ACI + "11.4.3")
DESIGN = Equation(V, lambda: factors.phi * (V_c + Min(V_s, V_lim) + psi_f * V_used), _ACI + "11.3")


def _bonded_strain(w: Working, beam: StripBeam, free: Any) -> None:
    """A strip with a free end is held only by its bond."""
    w.let(ends=np.where(beam.frp_scheme == "side", 2.0, 1.0))
    for equation in (BOND_LENGTH, CONCRETE_FACTOR, SCHEME_FACTOR, BOND_FACTOR, BONDED_STRAIN):
        w.step(equation, where=free)
    w.governs(free, "FRP debonding")
    w.governs(free & (w["kappa_v"] == 0.75), "FRP strength limit")
    short = free & (w["k2"] == 0)
    w.note(short, "the strips are no longer than their bond length (k2 ≤ 0), so V_f is 0")
    anchored = beam.frp_scheme == "u-anchored"
    w.note(free & anchored, "anchors earn no credit without tests of their own: taken as a plain U")


def strength(beam: StripBeam, *, factored: bool = False, phi: float | None = None) -> Result:
    """Concrete, stirrups and strips. `factored` applies φ, ψf and the cap on the stirrups' fy."""
    w = Working(beam)
    w.let(**factors.chosen(factored, phi=phi))
    cylinder_strength(w)
    w.step(CONCRETE)
    reinforced = stirrups(w, beam)
    w.step(DESIGN_YIELD, where=np.logical_and(factored, reinforced), fy_given=beam.fyv)
    w.step(STIRRUPS, where=reinforced)
    w.governs(True, "concrete and stirrups")

    bonded = frp.strips(w, beam, frp.PITCH, frp.TOP_DEPTH, frp.BONDED_DEPTH, frp.RUPTURE_STRAIN)
    frp.check_reach(w, beam, w["dfv"], "dfv", "h − d")
    frp.note_short_span(w, beam)
    wrapped = bonded & (beam.frp_scheme == "wrapped")
    w.step(WRAPPED_STRAIN, where=wrapped)
    w.governs(wrapped, "FRP strength limit")
    _bonded_strain(w, beam, bonded & ~wrapped)
    w.governs(w["eps_fe"] == 0.004, "FRP strain limit")
    w.step(EFFECTIVE_STRESS, where=bonded)
    w.step(FRP, where=bonded)

    crushes = w.step(LIMIT) < w["V_s"] + w["V_f"]
    w.governs(crushes, "section limit")
    w.note(crushes, "the section limit cuts the sum of the parts")
    parts = {name: w[name] for name in ("V_c", "V_s", "V_f")}
    if not factored:
        note_bending(w, w.step(NOMINAL))
        return w.result(w["V"], **parts)
    w.let(psi_f=np.where(wrapped, 0.95, 0.85))
    w.step(USABLE)
    parts = {name: w["phi"] * part for name, part in parts.items()}
    parts["V_f"] = w["psi_f"] * parts["V_f"]
    note_bending(w, w.step(DESIGN, "reduced for design"))
    return w.result(w["V"], **parts)


MODEL = Model(
    "aci440",
    "ACI 440.2R-17, FRP strips",
    StripBeam,
    strength,
    counts={Feature.STRIPS, Feature.STIRRUPS, Feature.UNIFORM_LOAD},
)
