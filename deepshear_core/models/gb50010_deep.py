"""GB 50010, appendix G: deep flexural members under a point load."""

from sympy import Max, Min

from ..beams import Feature, SolidBeam
from ..equation import Equation, Symbol
from . import gb50010
from .gb50010 import V_c, V_max, beta_c, f_axial, ft, h0
from .model import Model
from .strut import note_bending, note_no_strut
from .symbols import V, a, b, fyh, fyv, h, rho_h, rho_v
from .working import Result, Working

__all__ = [
    "CONCRETE", "HORIZONTAL_STEEL", "SECTION_LIMIT", "SLENDERNESS", "SPAN_RATIO", "TOTAL",
    "VERTICAL_STEEL", "r",
]  # fmt: skip

span = Symbol("span", "l_0", "mm", "span")
r = Symbol("r", "r_l", "", "span over depth, held within 2 to 5")
lam = Symbol("lam", r"\lambda", "", "shear span ratio, within the limits that the span sets")
c_w = Symbol("c_w", "c_w", "", "web term, from 10 at h₀/b = 4 to 7 at 6")
V_v = Symbol("V_v", "V_{wv}", "N", "shear added by the vertical web steel", "nonnegative")
V_h = Symbol("V_h", "V_{wh}", "N", "shear added by the horizontal web steel", "nonnegative")

_LIMIT, _SHEAR = "GB 50010, G.0.3", "GB 50010, G.0.4"

ASSUMED_SPAN = Equation(span, lambda: 2 * a, "our assumption where no span is given")
SLENDERNESS = Equation(r, lambda: Min(5, Max(2, span / h)), _SHEAR)
SPAN_RATIO = Equation(
    lam, lambda: Min(0.92 * r - 1.58, Max(0.42 * r - 0.58, a / h0)), _SHEAR, "empirical"
)
CONCRETE = Equation(V_c, lambda: 1.75 / (lam + 1) * ft * b * h0, _SHEAR, "empirical")
# The code writes Asv/sh and Ash/sv, which are ρv b and ρh b.
VERTICAL_STEEL = Equation(V_v, lambda: (r - 2) / 3 * fyv * rho_v * b * h0, _SHEAR, "empirical")
HORIZONTAL_STEEL = Equation(V_h, lambda: (5 - r) / 6 * fyh * rho_h * b * h0, _SHEAR, "empirical")
WEB_TERM = Equation(c_w, lambda: 10 - 3 * Min(1, Max(0, (h0 / b - 4) / 2)), _LIMIT, "empirical")
SECTION_LIMIT = Equation(
    V_max, lambda: (c_w + r) / 60 * beta_c * f_axial * b * h0, _LIMIT, "empirical"
)
TOTAL = Equation(V, lambda: Min(V_c + V_v + V_h, V_max), "GB 50010, G.0.3 and G.0.4")


def strength(beam: SolidBeam, *, factored: bool = False) -> Result:
    """Concrete and both layers of web steel, within the limit on the section."""
    w = Working(beam)
    gb50010.crushing_strength(w, factored)
    if factored:
        gb50010.design_tensile_strength(w)
        w.step(gb50010.DESIGN_STIRRUPS, where=beam.rho_v > 0, fyk=beam.fyv)
        w.step(gb50010.DESIGN_HORIZONTAL, where=beam.rho_h > 0, fyk=beam.fyh)
    else:
        w.step(gb50010.BRITTLE_TENSILE_STRENGTH)

    w.step(ASSUMED_SPAN, where=beam.span is None)
    w.note(beam.span is None, "no span was given, so l0 = 2a is assumed")
    slender = w["span"] >= 5 * beam.h
    w.note(slender, "l0/h is 5 or more, so this is no deep member: taken as 5, an ordinary beam")
    w.let(lam=0.25)  # for l0/h up to 2
    w.step(SPAN_RATIO, where=w.step(SLENDERNESS) > 2)
    wall = (w["r"] == 2) & (beam.d > 0.8 * beam.h)
    w.note(wall, "h0 is taken as d, though for l0/h up to 2 some designers take 0.8 h at a support")
    parts = {
        "V_c": w.step(CONCRETE),
        "V_v": w.step(VERTICAL_STEEL, where=beam.rho_v > 0),
        "V_h": w.step(HORIZONTAL_STEEL, where=beam.rho_h > 0),
    }
    w.step(WEB_TERM)
    added, limit = sum(parts.values()), w.step(SECTION_LIMIT)
    w.weakest({"concrete and web steel": added, "section limit": limit})
    w.note(limit < added, "the section limit cuts the sum of the parts")
    note_bending(w, w.step(TOTAL))
    note_no_strut(w, 2)
    return w.result(w["V"], **parts)


MODEL = Model(
    "gb50010-deep",
    "GB 50010 appendix G, deep members",
    SolidBeam,
    strength,
    counts={Feature.STIRRUPS, Feature.HORIZONTAL_STEEL},
)
