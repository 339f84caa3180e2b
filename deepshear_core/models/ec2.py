"""EN 1992-1-1:2004, 6.5: a deep beam as one strut and one tie, with the recommended values."""

import numpy as np
from sympy import Min

from ..beams import SolidBeam
from ..equation import Equation, Symbol
from ..errors import require
from . import truss
from .concrete import cylinder_strength
from .model import Model
from .strut import Plate
from .symbols import V, b, d, fy
from .truss import As, T_max, V_max, V_truss, f_bottom, f_strut, f_top
from .working import Result, Working

__all__ = [
    "BOTTOM_NODE", "CONCRETE", "EFFICIENCY", "STEEL", "STRUT", "TIE", "TOP_NODE", "UPPER_LIMIT",
]  # fmt: skip

fck = Symbol("fc", "f_{ck}", "MPa", "cylinder strength of the concrete")
fcd = Symbol("fcd", "f_{cd}", "MPa", "concrete strength after its partial factor")
fyd = Symbol("fyd", "f_{yd}", "MPa", "yield strength after its partial factor")
gamma_c = Symbol("gamma_c", r"\gamma_C", "", "partial factor for concrete")
gamma_s = Symbol("gamma_s", r"\gamma_S", "", "partial factor for steel")
nu = Symbol("nu", r"\nu'", "", "efficiency factor")

_EC2 = "EN 1992-1-1, "

CONCRETE = Equation(fcd, lambda: fck / gamma_c, _EC2 + "3.1.6 with αcc = 1")
STEEL = Equation(fyd, lambda: fy / gamma_s, _EC2 + "3.2.7")
EFFICIENCY = Equation(nu, lambda: 1 - fck / 250, _EC2 + "6.5.2(2)", "empirical", {250: "MPa"})
STRUT = Equation(f_strut, lambda: 0.6 * nu * fcd, _EC2 + "6.5.2(2)", "empirical")
BOTTOM_NODE = Equation(f_bottom, lambda: 0.85 * nu * fcd, _EC2 + "6.5.4(4)b", "empirical")
TOP_NODE = Equation(f_top, lambda: nu * fcd, _EC2 + "6.5.4(4)a, k1 = 1", "empirical")
TIE = Equation(T_max, lambda: As * fyd, _EC2 + "6.5.3")
UPPER_LIMIT = Equation(
    V_max, lambda: 0.5 * b * d * (0.6 * nu) * fcd, _EC2 + "6.2.2(6)", "empirical"
)
RESISTANCE = Equation(V, lambda: Min(V_truss, V_max), _EC2 + "6.5")

_CLAUSES = {"tie": "6.5.3", "strut": "6.5.2", "node": "6.5.4", "bearing": "6.5.4"}


def strength(beam: SolidBeam, *, factored: bool = False, plate: Plate = "ab") -> Result:
    """The strongest one-panel truss that the code's stress limits allow."""
    w = Working(beam)
    concrete = cylinder_strength(w)
    require(
        concrete < 250, "fc", concrete, "ν′ = 1 − fck/250 leaves no strength; keep fc below 250"
    )
    truss.prepare(w, beam, plate)
    w.let(gamma_c=1.5 if factored else 1.0, gamma_s=1.15 if factored else 1.0)
    for equation in (CONCRETE, STEEL, TIE, EFFICIENCY, UPPER_LIMIT, BOTTOM_NODE, TOP_NODE, STRUT):
        w.step(equation)

    depth = truss.best_depth(w, truss.weakest_at(w))
    allowed = truss.check(w, depth, _CLAUSES)
    w.let(V_truss=truss.least(allowed))
    allowed["upper limit"] = w["V_max"]
    shear = w.step(RESISTANCE)
    truss.name_governing(w, allowed)

    w.note_range("fc (MPa)", concrete, 12, 90, "Eurocode 2")
    w.note(beam.a > 2 * beam.d, "a/d is above 2, where one direct strut is a poor picture")
    at_each_face = np.maximum(0.001, 0.15 / beam.b)
    light = np.minimum(beam.rho_v, beam.rho_h) < 2 * at_each_face * (1 - 1e-9)
    mesh = "0.001, and at least 150 mm²/m, each way at each face"
    w.note(light, f"9.7 asks for web steel of {mesh} in a new deep beam")
    return w.result(shear, V_strut=shear)


MODEL = Model(
    "ec2", "Eurocode 2 (2004) strut-and-tie", SolidBeam, strength, needs=("fy", "support_plate")
)
