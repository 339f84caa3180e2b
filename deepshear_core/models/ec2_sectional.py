"""EN 1992-1-1:2004, 6.2: the shear strength of a section, with β for a load near the support."""

import numpy as np
from sympy import Max, Min, Rational, sqrt

from ..beams import Feature, SolidBeam
from ..equation import Equation, Symbol
from . import ec2, strut
from .ec2 import fcd, fck, fyd, nu
from .factors import gamma_c
from .model import Model
from .symbols import V, a, b, d, load_plate, rho, rho_v, support_plate
from .truss import V_max
from .working import Result, Working

__all__ = ["BETA", "CONCRETE", "CRUSHING", "SIZE", "STIRRUPS"]

a_v = Symbol("a_v", "a_v", "mm", "clear span between the plates", "nonnegative")
beta = Symbol("beta", r"\beta_a", "", "share of a load near the support that counts")
k_s = Symbol("k_s", "k_s", "", "size factor")
cot = Symbol("cot", r"\cot\theta_w", "", "run of the web's struts for each unit of rise")
V_Rdc = Symbol("V_Rdc", "V_{Rd,c}", "N", "strength of a section with no stirrups")
V_Rds = Symbol("V_Rds", "V_{Rd,s}", "N", "shear that the stirrups carry", "nonnegative")
V_near = Symbol("V_near", "V_{Rd,a}", "N", "shear that stirrups allow near a load", "nonnegative")
V_Rdmax = Symbol("V_Rdmax", "V_{Rd,max}", "N", "shear that crushes the web's struts")

_EC2 = "EN 1992-1-1, "

CLEAR_SPAN = Equation(a_v, lambda: Max(a - load_plate / 2 - support_plate / 2, 0), "geometry")
BETA = Equation(beta, lambda: Min(Max(a_v / (2 * d), 0.25), 1), _EC2 + "6.2.2(6)", "empirical")
SIZE = Equation(k_s, lambda: Min(1 + sqrt(200 / d), 2), _EC2 + "6.2.2(1)", "empirical", {200: "mm"})
CONCRETE = Equation(
    V_Rdc,
    lambda: (
        Max(
            0.18 / gamma_c * k_s * (100 * Min(rho, 0.02) * fck) ** Rational(1, 3),
            0.035 * k_s**1.5 * sqrt(fck),
        )
        * b
        * d
    ),
    _EC2 + "6.2.2(1)",
    "empirical",
    {0.18: "MPa**(2/3)", 0.035: "MPa**0.5"},
)
# The struts are as flat as they can be without crushing before the stirrups yield. z = 0.9 d.
SLOPE = Equation(
    cot, lambda: Min(sqrt(Max(0.6 * nu * fcd / (rho_v * fyd) - 1, 1)), 2.5), _EC2 + "6.2.3(2)"
)
STIRRUPS = Equation(
    V_Rds, lambda: rho_v * fyd * b * Min(0.9 * d * cot, a), _EC2 + "6.2.3(3), within the shear span"
)
CRUSHING = Equation(
    V_Rdmax, lambda: b * 0.9 * d * (0.6 * nu) * fcd / (cot + 1 / cot), _EC2 + "6.2.3(3)"
)
NEAR_A_LOAD = Equation(V_near, lambda: rho_v * fyd * b * 0.75 * a_v / beta, _EC2 + "6.2.3(8)")
WITHOUT_STIRRUPS = Equation(V, lambda: Min(V_Rdc / beta, V_max), _EC2 + "6.2.2(6)")
WITH_STIRRUPS = Equation(
    V, lambda: Max(V, Min(Max(V_Rds, V_near), V_Rdmax)), _EC2 + "6.2.3, if greater"
)


def strength(
    beam: SolidBeam,
    *,
    factored: bool = False,
    gamma_c: float | None = None,
    gamma_s: float | None = None,
    alpha_cc: float | None = None,
) -> Result:
    """The concrete alone or the stirrups alone, whichever is stronger. The code never adds them."""
    w = Working(beam)
    ec2.materials(w, factored, gamma_c, gamma_s, alpha_cc)
    for equation in (ec2.EFFICIENCY, ec2.UPPER_LIMIT, CLEAR_SPAN, BETA, SIZE, CONCRETE):
        w.step(equation)
    alone = w.step(WITHOUT_STIRRUPS, "of the concrete alone")
    stirrups = beam.rho_v > 0
    w.step(ec2.STEEL, "of the stirrups", stirrups, fy=beam.fyv)
    for equation in (SLOPE, STIRRUPS, CRUSHING):
        w.step(equation, where=stirrups)
    w.step(NEAR_A_LOAD, where=stirrups & (w["beta"] < 1))
    shear = w.step(WITH_STIRRUPS, where=stirrups)

    steel = shear > alone
    w.governs(True, "diagonal cracking")
    w.governs(steel, "stirrups yield")
    crushes = np.where(steel, shear >= w["V_Rdmax"] * (1 - 1e-9), shear >= w["V_max"])
    w.governs(crushes, "web crushing")
    w.note_range("fc (MPa)", w["fc"], 12, 90, "Eurocode 2")
    strut.note_bending(w, shear)
    return w.result(shear, V_c=shear * ~steel, V_s=shear * steel)


MODEL = Model(
    "ec2-sectional",
    "Eurocode 2 (2004) sectional shear",
    SolidBeam,
    strength,
    ("support_plate",),
    counts={Feature.STIRRUPS},
)
