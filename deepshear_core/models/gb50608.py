"""GB 50608-2020: the shear carried by bonded FRP, as the anchorage paper prints it."""

from typing import Any

import numpy as np
from sympy import Min, cos, sin, sqrt

from ..beams import Feature, StripBeam
from ..equation import Equation, Symbol
from . import frp, gb50010
from .frp import THICKNESS, Ef, V_f, alpha, ffu, hf, hfe, tf, wf
from .gb50010 import TOTAL, ft, h0
from .model import Model
from .symbols import h
from .working import Result, Working

__all__ = [
    "ANCHORED", "BOND_STRENGTH", "COVERAGE", "DEBONDING", "DEBONDING_FACTOR", "DESIGN_STRENGTH",
    "EFFECTIVE_HEIGHT", "EFFECTIVE_STRESS", "STRAIN_LIMIT", "STRENGTH_LIMIT", "THICKNESS", "TOTAL",
    "WIDTH_FACTOR", "Ef", "Kf", "V_f", "alpha", "beta_w", "eta", "ffd", "ffu", "gamma_e",
    "gamma_f", "hf", "hfe", "p", "phi", "psi_v", "sf", "sigma_f", "tau_b", "tf", "wf",
]  # fmt: skip

sf = Symbol("frp_gap", "s_f", "mm", "clear gap between strips", "nonnegative")
ffd = Symbol("ffd", "f_{fd}", "MPa", "design strength of the FRP")
gamma_f = Symbol("gamma_f", r"\gamma_f", "", "material factor of the FRP")
gamma_e = Symbol("gamma_e", r"\gamma_e", "", "environmental factor")
eta = Symbol("eta", r"\eta", "", "factor for where the strip's ends lie")
psi_v = Symbol("psi_v", r"\psi_v", "", "factor for load carried before strengthening")
sigma_1 = Symbol("sigma_1", r"\sigma_{f,u}", "MPa", "stress allowed by the strength limit")
sigma_2 = Symbol("sigma_2", r"\sigma_{f,\varepsilon}", "MPa", "stress allowed by the strain limit")
sigma_f = Symbol("sigma_f", r"\sigma_{f,vd}", "MPa", "effective stress in the FRP")
phi = Symbol("phi", r"\phi", "", "scheme factor: 1.3 for a U, 1.0 for side strips")
p = Symbol("p", "p_f", "", "share of the face that strips cover")
beta_w = Symbol("beta_w", r"\beta_w", "", "width factor")
tau_b = Symbol("tau_b", r"\tau_b", "MPa", "bond strength")
Kf = Symbol("Kf", "K_f", "", "debonding factor")

_EQ = "GB 50608; anchorage paper, eq. "

EFFECTIVE_HEIGHT = Equation(hfe, lambda: hf - (h - 0.9 * h0), _EQ + "3")

DESIGN_STRENGTH = Equation(ffd, lambda: ffu / (gamma_f * gamma_e), "our convention")
STRENGTH_LIMIT = Equation(sigma_1, lambda: 0.4 * ffd, _EQ + "2", "empirical")
STRAIN_LIMIT = Equation(sigma_2, lambda: 0.006 * Ef / (gamma_f * gamma_e), _EQ + "2", "empirical")
EFFECTIVE_STRESS = Equation(sigma_f, lambda: Min(sigma_1, sigma_2), _EQ + "2")
ANCHORED = Equation(
    V_f,
    lambda: (
        eta
        * psi_v
        * (2 * wf * tf * hfe / (sf + wf / sin(alpha)))
        * sigma_f
        * (sin(alpha) + cos(alpha))
    ),
    _EQ + "1",
)

COVERAGE = Equation(p, lambda: wf / (sf + wf), _EQ + "7")
WIDTH_FACTOR = Equation(beta_w, lambda: sqrt((2.25 - p) / (1.25 + p)), _EQ + "7", "empirical")
BOND_STRENGTH = Equation(tau_b, lambda: 1.2 * beta_w * ft, _EQ + "6", "empirical")
DEBONDING_FACTOR = Equation(
    Kf,
    lambda: phi * (sin(alpha) * sqrt(Ef * tf) / (sin(alpha) * sqrt(Ef * tf) + 0.3 * hfe * ft)),
    _EQ + "5",
    "empirical",
    {0.3: "(MPa*mm)**-0.5"},
)
DEBONDING = Equation(
    V_f,
    lambda: Kf * tau_b * wf * (hfe**2 / (sf + wf / sin(alpha))) * (sin(alpha) + cos(alpha)),
    _EQ + "4",
    "empirical",
)


def _anchored(w: Working, held: Any, factored: bool) -> None:
    """Wrapped or anchored strips reach an effective stress."""
    w.let(eta=1.0, psi_v=1.0)  # ends in the compression zone, bonded to an unloaded beam
    for equation in (DESIGN_STRENGTH, STRENGTH_LIMIT, STRAIN_LIMIT, EFFECTIVE_STRESS, ANCHORED):
        w.step(equation, where=held)
    w.governs(held, "FRP strength limit")
    w.governs(held & (w["sigma_2"] < w["sigma_1"]), "FRP strain limit")
    if factored:
        w.note(held & (w["gamma_f"] == 1), "gamma_f is 1, so V_f is not a design value; use 1.4")
    else:
        text = "V_f includes γf·γe, so set gamma_f and gamma_e to 1 to compare with a test"
        w.note(held & (w["gamma_f"] * w["gamma_e"] > 1), text)


def _debonding(w: Working, beam: StripBeam, free: Any) -> None:
    """Strips with a free end peel off."""
    w.let(phi=np.where(beam.frp_scheme == "u", 1.3, 1.0))
    for equation in (COVERAGE, WIDTH_FACTOR, BOND_STRENGTH, DEBONDING_FACTOR, DEBONDING):
        w.step(equation, where=free)
    w.governs(free, "FRP debonding")
    if np.any(free):
        with np.errstate(all="ignore"):
            held = w.values | {"eta": 1, "psi_v": 1, "ffd": DESIGN_STRENGTH(**w.values)}
            stress = EFFECTIVE_STRESS(sigma_1=STRENGTH_LIMIT(**held), sigma_2=STRAIN_LIMIT(**held))
            above = free & (w["V_f"] > ANCHORED(**held | {"sigma_f": stress}))
        w.note(above, "the debonding formula gives more than the same strips would if anchored")


def strength(beam: StripBeam, *, factored: bool = False) -> Result:
    """Concrete and stirrups by GB 50010, plus the strips, within the limit on the section.

    `factored` takes design strengths for the concrete and the stirrups. The FRP's own factors
    are the beam's `gamma_f` and `gamma_e`, and apply either way.
    """
    w = Working(beam)
    gb50010.concrete_and_stirrups(w, beam, factored)
    bonded = frp.strips(w, beam, EFFECTIVE_HEIGHT)
    frp.check_reach(w, beam, w["hfe"], "hfe", "h − 0.9 d")
    held = np.isin(beam.frp_scheme, ("wrapped", "u-anchored"))
    _anchored(w, bonded & held, factored)
    _debonding(w, beam, bonded & ~held)
    return gb50010.total_with_frp(w, factored)


MODEL = Model(
    "gb50608",
    "GB 50608-2020 with GB 50010, FRP strips",
    StripBeam,
    strength,
    counts={Feature.STRIPS, Feature.STIRRUPS, Feature.UNIFORM_LOAD, Feature.AXIAL_TEST},
)
