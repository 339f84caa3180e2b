"""EN 1992-1-1:2004, 6.5: a deep beam as one strut and one tie."""

import numpy as np
from sympy import Min

from ..beams import Feature, SolidBeam
from ..equation import Equation, Number, Symbol
from ..errors import require
from . import factors, strut, truss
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
nu = Symbol("nu", r"\nu'", "", "efficiency factor")

_EC2 = "EN 1992-1-1, "

CONCRETE = Equation(fcd, lambda: fck / factors.gamma_c, _EC2 + "3.1.6 with αcc = 1")
LONG_TERM = Equation(fcd, lambda: factors.alpha_cc * CONCRETE.written, _EC2 + "3.1.6")
STEEL = Equation(fyd, lambda: fy / factors.gamma_s, _EC2 + "3.2.7")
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


def least_mesh(width: Number) -> Number:
    return 2 * np.maximum(0.001, 0.15 / width)  # 9.7, for both faces


def materials(
    w: Working, factored: bool, gamma_c: float | None, gamma_s: float | None, alpha_cc: float | None
) -> None:
    """Set the partial factors, and work out fcd."""
    given = cylinder_strength(w)
    require(given < 250, "fc", given, "ν′ = 1 − fck/250 leaves no strength; keep fc below 250")
    w.let(**factors.chosen(factored, gamma_c=gamma_c, gamma_s=gamma_s, alpha_cc=alpha_cc))
    w.step(CONCRETE if alpha_cc is None else LONG_TERM)


def strength(
    beam: SolidBeam,
    *,
    factored: bool = False,
    plate: Plate = "ab",
    gamma_c: float | None = None,
    gamma_s: float | None = None,
    alpha_cc: float | None = None,
) -> Result:
    """The strongest one-panel truss that the code's stress limits allow."""
    w = Working(beam)
    materials(w, factored, gamma_c, gamma_s, alpha_cc)
    truss.prepare(w, beam, plate)
    for equation in (STEEL, TIE, EFFICIENCY, UPPER_LIMIT, BOTTOM_NODE, TOP_NODE, STRUT):
        w.step(equation)

    depth = truss.best_depth(w, truss.weakest_at(w))
    allowed = truss.check(w, depth, _CLAUSES)
    w.let(V_truss=truss.least(allowed))
    allowed["upper limit"] = w["V_max"]
    shear = w.step(RESISTANCE)
    truss.name_governing(w, allowed)

    w.note_range("fc (MPa)", w["fc"], 12, 90, "Eurocode 2")
    w.note(beam.a > 2 * beam.d, "a/d is above 2, where one direct strut is a poor picture")
    strut.note_no_strut(w, 1.5)
    light = np.minimum(beam.rho_v, beam.rho_h) < least_mesh(beam.b) * (1 - 1e-9)
    mesh = "0.001, and at least 150 mm²/m, each way at each face"
    w.note(light, f"9.7 asks for web steel of {mesh} in a new deep beam")
    return w.result(shear, V_strut=shear)


MODEL = Model(
    "ec2",
    "Eurocode 2 (2004) strut-and-tie",
    SolidBeam,
    strength,
    needs=("fy", "support_plate"),
    counts={Feature.STIRRUPS, Feature.HORIZONTAL_STEEL},  # as a condition of the method
)
