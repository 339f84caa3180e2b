"""Hwang and Lee's simplified softened strut-and-tie model (2002)."""

from sympy import Max, Min, sin, sqrt, tan

from ..beams import Feature, SolidBeam
from ..equation import Equation, Number, Symbol
from . import strut
from .model import Model
from .strut import Astr, Plate
from .symbols import V, a, b, d, fc, fyh, fyv, rho_h, rho_v, theta
from .working import Result, Working

__all__ = [
    "BALANCED_FORCE_H", "BALANCED_FORCE_V", "BALANCED_INDEX_H", "BALANCED_INDEX_V", "INDEX",
    "INDEX_H", "INDEX_V", "SHARE_H", "SHARE_V", "SOFTENING", "STRENGTH", "STRUT_ALONE",
    "TIE_AREA_H", "TIE_AREA_V", "V0", "Ath", "Atv", "Fh_bar", "Fv_bar", "K", "Kh", "Kh_bar", "Kv",
    "Kv_bar", "gamma_h", "gamma_v", "zeta",
]  # fmt: skip

zeta = Symbol("zeta", r"\zeta", "", "softening coefficient")
V0 = Symbol("V0", "V_0", "N", "shear that the strut carries with no ties")
gamma_h = Symbol("gamma_h", r"\gamma_h", "", "share of a lone horizontal tie", "nonnegative")
gamma_v = Symbol("gamma_v", r"\gamma_v", "", "share of a lone vertical tie", "nonnegative")
Ath = Symbol("Ath", "A_{th}", "mm**2", "area of the horizontal tie", "nonnegative")
Atv = Symbol("Atv", "A_{tv}", "mm**2", "area of the vertical tie", "nonnegative")
Kh_bar = Symbol("Kh_bar", r"\bar{K}_h", "", "index with an ample horizontal tie")
Kv_bar = Symbol("Kv_bar", r"\bar{K}_v", "", "index with an ample vertical tie")
Fh_bar = Symbol("Fh_bar", r"\bar{F}_h", "N", "balanced force in the horizontal tie", "nonnegative")
Fv_bar = Symbol("Fv_bar", r"\bar{F}_v", "N", "balanced force in the vertical tie", "nonnegative")
Kh = Symbol("Kh", "K_h", "", "index of the horizontal tie")
Kv = Symbol("Kv", "K_v", "", "index of the vertical tie")
K = Symbol("K", "K", "", "strut-and-tie index")

_SOURCE = "Hwang and Lee 2002"
_SPREAD = "our convention for evenly spread bars"

SOFTENING = Equation(
    zeta, lambda: Min(3.35 / sqrt(fc), 0.52), _SOURCE, "empirical", {3.35: "MPa**0.5"}
)
STRUT_ALONE = Equation(V0, lambda: zeta * fc * Astr * sin(theta), _SOURCE)
SHARE_H = Equation(gamma_h, lambda: Min(Max((2 * tan(theta) - 1) / 3, 0), 1), _SOURCE, "empirical")
SHARE_V = Equation(gamma_v, lambda: Min(Max((2 / tan(theta) - 1) / 3, 0), 1), _SOURCE, "empirical")
TIE_AREA_H = Equation(Ath, lambda: 0.75 * rho_h * b * d, _SPREAD)
TIE_AREA_V = Equation(Atv, lambda: 0.75 * rho_v * b * a, _SPREAD)

BALANCED_INDEX_H = Equation(Kh_bar, lambda: 1 / (1 - 0.2 * (gamma_h + gamma_h**2)), _SOURCE)
BALANCED_INDEX_V = Equation(Kv_bar, lambda: 1 / (1 - 0.2 * (gamma_v + gamma_v**2)), _SOURCE)
BALANCED_FORCE_H = Equation(Fh_bar, lambda: gamma_h * Kh_bar * V0 / tan(theta), _SOURCE)
BALANCED_FORCE_V = Equation(Fv_bar, lambda: gamma_v * Kv_bar * V0, _SOURCE)
INDEX_H = Equation(Kh, lambda: 1 + (Kh_bar - 1) * Min(Ath * fyh / Fh_bar, 1), _SOURCE)
INDEX_V = Equation(Kv, lambda: 1 + (Kv_bar - 1) * Min(Atv * fyv / Fv_bar, 1), _SOURCE)
INDEX = Equation(K, lambda: Kh + Kv - 1, _SOURCE)
STRENGTH = Equation(V, lambda: K * V0, _SOURCE)


def note_tested_range(w: Working) -> None:
    """Warn about a beam unlike those on which the strut models were checked."""
    w.note_range("a/d", w["a"] / w["d"], 0.25, 2.51, "the tests")
    w.note_range("fc", w["fc"], 11, 121, "the tests")
    w.note_range("d", w["d"], 132, 2000, "the tests")
    w.note_range("rho", w["rho"], 0.0016, 0.114, "the tests")


def note_limits(w: Working, shear: Number) -> None:
    """Where both softened models are untested, or unsafe."""
    note_tested_range(w)
    strut.note_no_strut(w, 1.5)
    w.note(w["a"] > 2 * w["d"], "above a/d = 2 this model overestimates tests, even with stirrups")
    strut.note_bending(w, shear)


def strength(beam: SolidBeam, *, plate: Plate = "ab") -> Result:
    """The strut crushes at its softened strength, raised by the index K for the web steel."""
    w = Working(beam)
    strut.geometry(w, plate)
    w.step(SOFTENING)
    alone = w.step(STRUT_ALONE)
    for equation in (SHARE_H, TIE_AREA_H, BALANCED_INDEX_H, BALANCED_FORCE_H):
        w.step(equation)
    for equation in (SHARE_V, TIE_AREA_V, BALANCED_INDEX_V, BALANCED_FORCE_V):
        w.step(equation)
    w.let(Kh=1.0, Kv=1.0)  # a tie that takes no share adds nothing
    w.step(INDEX_H, where=w["gamma_h"] > 0)
    w.step(INDEX_V, where=w["gamma_v"] > 0)
    w.step(INDEX)
    shear = w.step(STRENGTH)

    yields_h = (w["Ath"] > 0) & (w["Ath"] * w["fyh"] < w["Fh_bar"])
    yields_v = (w["Atv"] > 0) & (w["Atv"] * w["fyv"] < w["Fv_bar"])
    name_the_failure(w, yields_h, yields_v)
    note_limits(w, shear)
    return w.result(shear, V_strut=alone, V_h=(w["Kh"] - 1) * alone, V_v=(w["Kv"] - 1) * alone)


def name_the_failure(w: Working, yields_h: Number, yields_v: Number) -> None:
    """Say which ties have yielded by the time that the strut crushes."""
    w.let(yields_h=yields_h, yields_v=yields_v)
    w.governs(True, "strut crushing")
    w.governs(yields_h, "strut crushing after the horizontal tie yields")
    w.governs(yields_v, "strut crushing after the vertical tie yields")
    w.governs(yields_h & yields_v, "strut crushing after both ties yield")


MODEL = Model(
    "softened-strut",
    "Softened strut-and-tie, simplified",
    SolidBeam,
    strength,
    counts={Feature.STIRRUPS, Feature.HORIZONTAL_STEEL, Feature.TOP_BARS},
)
