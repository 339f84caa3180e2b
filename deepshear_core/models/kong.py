"""Kong's formula for a solid deep beam: concrete, plus every bar that crosses one crack.

The crack runs from the inner edge of the support plate to the outer edge of the load plate.
"""

import numpy as np
from sympy import Max, atan2, cos, sin

from ..beams import Feature, SolidBeam
from ..equation import Equation, Symbol
from .concrete import ft, splitting_strength
from .kong_sharp import C1, C2, V_c, V_main, V_web, bar_constant, concrete_constant
from .model import Model
from .strut import TIE_AREA, note_bending
from .symbols import As, V, a, b, d, h, load_plate, rho_h, rho_v, support_plate
from .working import Result, Working

__all__ = ["CLEAR_SPAN", "CONCRETE", "MAIN_BARS", "SLOPE", "TOTAL", "WEB_BARS"]

x = Symbol("x", "a_{clear}", "mm", "clear shear span", "nonnegative")
alpha = Symbol("alpha", r"\alpha_1", "rad", "slope of the crack")

_KONG = "Kong's solid-beam formula"

CLEAR_SPAN = Equation(x, lambda: Max(0, a - (load_plate + support_plate) / 2), "crack geometry")
SLOPE = Equation(alpha, lambda: atan2(h, x), "crack geometry")
CONCRETE = Equation(V_c, lambda: C1 * (1 - 0.35 * (x / h)) * ft * b * h, _KONG, "empirical")
MAIN_BARS = Equation(V_main, lambda: C2 * As * (d / h) * sin(alpha) ** 2, _KONG, "empirical")
# Horizontal bars fill the depth d, so cross at d/2 on average; stirrups fill x and cross at h/2.
WEB_BARS = Equation(
    V_web,
    lambda: (
        C2
        * (
            (rho_h * b * d) * (d / (2 * h)) * sin(alpha) ** 2
            + (rho_v * b * x) / 2 * cos(alpha) ** 2
        )
    ),
    _KONG + ", bars evenly spread",
    "empirical",
)
TOTAL = Equation(V, lambda: V_c + V_main + V_web, _KONG)


def strength(beam: SolidBeam) -> Result:
    """For normal-weight concrete and deformed bars."""
    w = Working(beam)
    w.let(C1=concrete_constant("normal"), C2=bar_constant("deformed"))
    splitting_strength(w)
    clear = w.step(CLEAR_SPAN)
    w.step(SLOPE)
    concrete = w.step(CONCRETE)
    w.note(concrete < 0, "the concrete term is negative for so long a span: taken as 0")
    w.let(V_c=np.maximum(concrete, 0))
    w.step(TIE_AREA)
    w.step(MAIN_BARS)
    w.step(WEB_BARS, where=(beam.rho_v > 0) | (beam.rho_h > 0))
    w.note(clear > 0.7 * beam.h, "x/h is above 0.7, beyond this formula's usual range")
    w.note(clear == 0, "the plates overlap, so the crack is taken as vertical")
    note_bending(w, w.step(TOTAL))
    return w.result(w["V"], V_c=w["V_c"], V_main=w["V_main"], V_web=w["V_web"])


MODEL = Model(
    "kong",
    "Kong's formula, solid beam",
    SolidBeam,
    strength,
    needs=("support_plate",),
    counts={Feature.STIRRUPS, Feature.HORIZONTAL_STEEL, Feature.SPLITTING_TEST},
)
