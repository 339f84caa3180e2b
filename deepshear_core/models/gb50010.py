"""GB 50010: the shear carried by concrete and stirrups, and the limit on the section."""

from typing import Any

import numpy as np
from sympy import Max, Min

from ..beams import StripBeam
from ..equation import Equation, Number, Symbol
from .concrete import cube_strength
from .frp import V_f
from .strut import note_bending
from .symbols import V, a, b, fcu, fyh, fyv, rho_v
from .working import Result, Working

__all__ = [
    "AXIAL_STRENGTH", "CONCRETE", "CONCRETE_AND_STIRRUPS", "CONCRETE_FACTOR", "SECTION_LIMIT",
    "SPAN_RATIO", "STIRRUPS", "TENSILE_STRENGTH", "Asv", "V_c", "V_cs", "V_max", "V_s", "alpha_cv",
    "ft", "h0", "lam", "s",
]  # fmt: skip

h0 = Symbol("d", "h_0", "mm", "effective depth")
ft = Symbol("ft", "f_t", "MPa", "axial tensile strength of the concrete")
f_axial = Symbol("f_axial", "f_c", "MPa", "axial (prism) strength of the concrete")
alpha_c1 = Symbol("alpha_c1", r"\alpha_{c1}", "", "prism strength over cube strength")
alpha_c2 = Symbol("alpha_c2", r"\alpha_{c2}", "", "brittleness factor")
beta_c = Symbol("beta_c", r"\beta_c", "", "factor for high-strength concrete")
lam = Symbol("lam", r"\lambda", "", "shear span ratio, held within 1.5 to 3")
alpha_cv = Symbol("alpha_cv", r"\alpha_{cv}", "", "concrete shear factor")
Asv = Symbol("Asv", "A_{sv}", "mm**2", "area of all legs of one stirrup", "nonnegative")
s = Symbol("s", "s", "mm", "stirrup spacing")
c_w = Symbol("c_w", "c_w", "", "web factor, from 0.25 at h₀/b = 4 to 0.20 at 6")
V_c = Symbol("V_c", "V_c", "N", "share of the concrete")
V_s = Symbol("V_s", "V_s", "N", "share of the stirrups", "nonnegative")
V_cs = Symbol("V_cs", "V_{cs}", "N", "share of the concrete and stirrups")
V_max = Symbol("V_max", "V_{max}", "N", "limit on the section")
fck = Symbol("fck", "f_{ck}", "MPa", "characteristic axial strength")
ftk = Symbol("ftk", "f_{tk}", "MPa", "characteristic tensile strength")
fyk = Symbol("fyk", "f_{yk}", "MPa", "characteristic yield strength", "nonnegative")
delta = Symbol("delta", r"\delta", "", "coefficient of variation of the concrete's grade")

_MATERIALS, _LIMIT, _SHEAR = "GB 50010, commentary to 4.1.3", "GB 50010, 6.3.1", "GB 50010, 6.3.4"

# The commentary multiplies this by αc2. The anchorage paper's Vcs follows only without it.
TENSILE_STRENGTH = Equation(
    ft,
    lambda: 0.88 * (0.395 * fcu**0.55),
    "inferred from the anchorage paper",
    "empirical",
    {0.395: "MPa**0.45"},
)
PRISM_FACTOR = Equation(
    alpha_c1,
    lambda: 0.76 + 0.06 * Min(1, Max(0, (fcu - 50) / 30)),
    _MATERIALS,
    "empirical",
    {50: "MPa", 30: "MPa"},
)
BRITTLENESS = Equation(
    alpha_c2,
    lambda: 1 - 0.13 * Min(1, Max(0, (fcu - 40) / 40)),
    _MATERIALS,
    "empirical",
    {40: "MPa"},
)
AXIAL_STRENGTH = Equation(
    f_axial, lambda: 0.88 * alpha_c1 * alpha_c2 * fcu, _MATERIALS, "empirical"
)
BRITTLE_TENSILE_STRENGTH = Equation(
    ft, lambda: TENSILE_STRENGTH.written * alpha_c2, _MATERIALS, "empirical", TENSILE_STRENGTH.units
)
HIGH_STRENGTH = Equation(
    beta_c,
    lambda: 1 - 0.2 * Min(1, Max(0, (fcu - 50) / 30)),
    _LIMIT,
    "empirical",
    {50: "MPa", 30: "MPa"},
)
SPAN_RATIO = Equation(lam, lambda: Min(3, Max(1.5, a / h0)), _SHEAR, "empirical")
CONCRETE_FACTOR = Equation(alpha_cv, lambda: 1.75 / (lam + 1), _SHEAR, "empirical")
CONCRETE = Equation(V_c, lambda: alpha_cv * ft * b * h0, _SHEAR, "empirical")
STIRRUP_SPACING = Equation(s, lambda: Asv / (rho_v * b), "definition")
STIRRUP_AREA = Equation(Asv, lambda: rho_v * b * s, "definition")
STIRRUPS = Equation(V_s, lambda: fyv * (Asv / s) * h0, _SHEAR)
CONCRETE_AND_STIRRUPS = Equation(V_cs, lambda: V_c + V_s, _SHEAR)
WEB_FACTOR = Equation(
    c_w, lambda: 0.25 - 0.05 * Min(1, Max(0, (h0 / b - 4) / 2)), _LIMIT, "empirical"
)
SECTION_LIMIT = Equation(V_max, lambda: c_w * beta_c * f_axial * b * h0, _LIMIT, "empirical")
TOTAL = Equation(V, lambda: Min(V_cs + V_f, V_max), "the parts, within GB 50010, 6.3.1")

# For design, the strengths given are read as characteristic values.
_GRADES = (15, 20, 25, 30, 35, 40, 45, 50, 55, 60)
_SCATTER = (0.21, 0.18, 0.16, 0.14, 0.13, 0.12, 0.12, 0.11, 0.11, 0.10)  # δ of each grade
CHARACTERISTIC_TENSILE = Equation(
    ftk,
    lambda: TENSILE_STRENGTH.written * (1 - 1.645 * delta) ** 0.45 * alpha_c2,
    _MATERIALS,
    "empirical",
    TENSILE_STRENGTH.units,
)
DESIGN_TENSILE = Equation(ft, lambda: ftk / 1.4, "GB 50010, 4.1.4, for design")
DESIGN_AXIAL = Equation(f_axial, lambda: fck / 1.4, "GB 50010, 4.1.4, for design")
DESIGN_STIRRUPS, DESIGN_HORIZONTAL = (
    Equation(f, lambda: Min(fyk / 1.1, 360), "GB 50010, 4.2.3, for design", units={360: "MPa"})
    for f in (fyv, fyh)
)


def _brittleness(w: Working) -> None:
    cube_strength(w)
    w.step(BRITTLENESS, where="alpha_c2" not in w.values)


def crushing_strength(w: Working, factored: bool) -> None:
    """The axial strength and βc, which the limit on a section needs."""
    w.note_range("fcu (MPa)", cube_strength(w), 15, 80, "GB 50010")
    w.step(PRISM_FACTOR)
    _brittleness(w)
    w.step(DESIGN_AXIAL, "for design", factored, fck=w.step(AXIAL_STRENGTH))
    w.step(HIGH_STRENGTH)


def design_tensile_strength(w: Working) -> None:
    """ft as the code tabulates it for the concrete's grade."""
    _brittleness(w)
    w.step(CHARACTERISTIC_TENSILE, delta=np.interp(w["fcu"], _GRADES, _SCATTER))
    w.step(DESIGN_TENSILE)


def stirrups(w: Working, beam: StripBeam) -> Any:
    """Where there are stirrups. Only Asv/s matters, so a bare ratio gives the area in a metre."""
    as_ratio = np.logical_and(beam.rho_v > 0, beam.Asv == 0)
    if as_ratio.any():
        w.let(s=np.where(as_ratio, 1000.0, beam.s))
        w.step(STIRRUP_AREA, "taking all those in one metre as one", as_ratio)
    w.step(STIRRUP_SPACING, where=(w["Asv"] > 0) & (w["s"] == 0))  # an area and a ratio give it
    return w["Asv"] > 0


def concrete_and_stirrups(w: Working, beam: StripBeam, factored: bool = False) -> Number:
    """Vcs, with the tensile strength as measured or from the cube strength."""
    cube_strength(w)
    if beam.ft is not None:
        w.step(DESIGN_TENSILE, where=factored, ftk=beam.ft)
    elif factored:
        design_tensile_strength(w)
    else:
        w.step(TENSILE_STRENGTH)
    point = beam.loading == "point"
    w.let(alpha_cv=0.7)  # under a spread load
    w.step(SPAN_RATIO, where=point)
    w.step(CONCRETE_FACTOR, where=point)
    w.note(point & (beam.a < 1.5 * beam.d), "a/h0 is below 1.5, so λ is held at 1.5")
    w.step(CONCRETE)
    reinforced = stirrups(w, beam)
    w.step(DESIGN_STIRRUPS, where=np.logical_and(factored, reinforced), fyk=beam.fyv)
    w.step(STIRRUPS, where=reinforced)
    w.governs(True, "concrete and stirrups")
    return w.step(CONCRETE_AND_STIRRUPS)


def total_with_frp(w: Working, factored: bool) -> Result:
    """Vcs and Vf, up to the shear at which the web crushes however much reinforcement it has."""
    crushing_strength(w, factored)
    w.step(WEB_FACTOR)
    crushes = w.step(SECTION_LIMIT) < w["V_cs"] + w["V_f"]
    w.governs(crushes, "section limit")
    w.note(crushes, "the section limit cuts the sum of the parts")
    note_bending(w, w.step(TOTAL))
    return w.result(w["V"], V_c=w["V_c"], V_s=w["V_s"], V_f=w["V_f"])
