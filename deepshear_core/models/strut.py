"""The diagonal strut of the strut paper, equations 1 to 7: its angle, area and equilibrium."""

from typing import Literal

import numpy as np
from sympy import Max, atan, cos, sin, sqrt

from ..beams import Beam, SolidBeam
from ..equation import Equation, Number, Symbol
from ..errors import require
from .bending import bends_first
from .concrete import cylinder_strength
from .symbols import As, a, b, d, fc, fy, load_plate, rho, theta
from .working import Result, Working

__all__ = [
    "ANGLE", "AREA", "BARS_YIELD", "DEPTH_FACTOR", "DEPTH_FACTOR_SINGLY", "HALF_PLATE",
    "HORIZONTAL_ARM", "HORIZONTAL_SHEAR", "MODULAR_RATIO", "STRUT_DEPTH", "STRUT_FORCE",
    "VERTICAL_ARM", "VERTICAL_SHEAR", "Astr", "Cd", "Vh", "Vv", "a_s", "ab", "at_stress", "d_c",
    "k", "lh", "lv", "n", "rho_c", "sigma_d",
]  # fmt: skip

Vv = Symbol("Vv", "V_v", "N", "vertical shear")
Vh = Symbol("Vh", "V_h", "N", "horizontal shear")
Cd = Symbol("Cd", "C_d", "N", "force in the diagonal strut")
lv = Symbol("lv", r"\ell_v", "mm", "lever arm of the horizontal couple")
lh = Symbol("lh", r"\ell_h", "mm", "lever arm of the vertical couple")
n = Symbol("n", "n", "", "modular ratio")
k = Symbol("k", "k", "", "depth of the compression zone over d")
rho_c = Symbol("rho_c", r"\rho'", "", "compression steel ratio", "nonnegative")
d_c = Symbol("d_c", "d'", "mm", "depth to the compression steel", "nonnegative")
ab = Symbol("ab", "a_b", "mm", "length of load plate that feeds the strut")
a_s = Symbol("a_s", "a_s", "mm", "depth of the strut")
Astr = Symbol("Astr", "A_{str}", "mm**2", "area of the strut")
sigma_d = Symbol("sigma_d", r"\sigma_d", "MPa", "compressive stress in the strut")
V_y = Symbol("V_y", "V_y", "N", "shear at which the main bars yield")
v_min = Symbol(
    "v_min", r"(\rho_v f_{yv})_{min}", "MPa", "least stirrups that hold a crack together"
)

VERTICAL_SHEAR = Equation(Vv, lambda: Cd * sin(theta), "strut paper, eq. 1")
HORIZONTAL_SHEAR = Equation(Vh, lambda: Cd * cos(theta), "strut paper, eq. 2")
ANGLE = Equation(theta, lambda: atan(lv / lh), "strut paper, eq. 4")
AREA = Equation(Astr, lambda: a_s * b, "strut paper, eq. 5")
STRUT_DEPTH = Equation(a_s, lambda: sqrt((k * d) ** 2 + ab**2), "strut paper, eq. 6")
DEPTH_FACTOR = Equation(
    k,
    lambda: (
        sqrt((n * rho + (n - 1) * rho_c) ** 2 + 2 * (n * rho + (n - 1) * rho_c * d_c / d))
        - (n * rho + (n - 1) * rho_c)
    ),
    "strut paper, eq. 7",
)
DEPTH_FACTOR_SINGLY = Equation(
    k, lambda: sqrt((n * rho) ** 2 + 2 * n * rho) - n * rho, "strut paper, eq. 7 with ρ′ = 0"
)
STRUT_FORCE = Equation(Cd, lambda: sigma_d * Astr, "strut paper, eq. 9, from its prose")

TIE_AREA = Equation(As, lambda: rho * b * d, "definition")
BARS_YIELD = Equation(V_y, lambda: As * fy * lv / lh, "equilibrium")
VERTICAL_ARM = Equation(lv, lambda: d - k * d / 3, "our convention")
HORIZONTAL_ARM = Equation(lh, lambda: a, "our convention")
HALF_PLATE = Equation(ab, lambda: load_plate / 2, "half-plate convention")
MODULAR_RATIO = Equation(
    n,
    lambda: 200000 / (4700 * sqrt(fc)),
    "Es/Ec, our convention",
    "empirical",
    {200000: "MPa", 4700: "MPa**0.5"},
)
LEAST_STIRRUPS = Equation(
    v_min,
    lambda: Max(0.062 * sqrt(fc), 0.35),
    "ACI 318-19, 9.6.3.4",
    "empirical",
    {0.062: "MPa**0.5", 0.35: "MPa"},
)

Plate = Literal["ab", "ab/2"]


def plate_length(w: Working, plate: Plate) -> None:
    """Work out ab: the whole load plate, or half of it."""
    require(plate in ("ab", "ab/2"), "plate", plate, "use 'ab' (the whole load plate) or 'ab/2'")
    w.let(ab=w["load_plate"])
    w.step(HALF_PLATE, where=plate == "ab/2")


def _neutral_axis(w: Working) -> None:
    cylinder_strength(w)
    w.step(MODULAR_RATIO)
    w.step(DEPTH_FACTOR if np.any(w.beam.rho_c) else DEPTH_FACTOR_SINGLY, d_c=w.beam.d_c)


def geometry(w: Working, plate: Plate = "ab") -> None:
    """Work out k, θ and Astr: the first two of the paper's five steps."""
    _neutral_axis(w)
    plate_length(w, plate)
    for equation in (STRUT_DEPTH, AREA, VERTICAL_ARM, HORIZONTAL_ARM, ANGLE):
        w.step(equation)


def note_bending(w: Working, shear: Number) -> None:
    """For a model that ignores bending: warn if the main bars, where known, are too weak."""
    scrap = Working(w.beam)  # so that the model's own steps and symbols stay as they are
    if "fy" not in scrap.values or not {"rho", "As"} & scrap.values.keys():
        return
    if "rho" in scrap.values:
        scrap.step(TIE_AREA)
    else:
        scrap.let(rho=scrap["As"] / (w.beam.b * w.beam.d))
    if "lv" not in w.values:
        _neutral_axis(scrap)
    arm = w["lv"] if "lv" in w.values else scrap.step(VERTICAL_ARM)
    w.let(V_y=scrap.step(BARS_YIELD, lv=arm, lh=w.beam.a))
    yields = (w["V_y"] > 0) & (w["V_y"] < shear)
    w.note(yields, "the main bars would yield first, at a lower shear; this model ignores bending")
    crushes = bends_first(w.beam, shear, among=np.logical_not(yields))
    w.note(crushes, "the top would crush first, at a lower shear; this model ignores bending")


def no_strut(beam: Beam, beyond: float) -> tuple[Number, str]:
    """The spans with few stirrups and an a/d `beyond` a limit, and the warning for them."""
    few = beam.stirrup_ratio * beam.fyv < LEAST_STIRRUPS(fc=cylinder_strength(Working(beam)))
    risk = "a diagonal crack can cut the strut, and many such tests failed well below this model"
    return few & (beam.a > beyond * beam.d), f"with few stirrups and a/d above {beyond:g}, {risk}"


def note_no_strut(w: Working, beyond: float) -> None:
    """Warn from the a/d at which tests fall short of this model."""
    w.note(*no_strut(w.beam, beyond))


def at_stress(beam: SolidBeam, sigma_d: float, *, plate: Plate = "ab") -> Result:
    """The shear that the strut carries at a stress of `sigma_d` MPa."""
    require(np.isfinite(sigma_d) and sigma_d > 0, "sigma_d", sigma_d, "give a stress above 0 MPa")
    beam = SolidBeam.of(beam)
    w = Working(beam)
    geometry(w, plate)
    w.let(sigma_d=sigma_d)
    w.note(sigma_d > w["fc"], "the strut stress is above the strength of the concrete")
    w.note(beam.a > 2 * beam.h, "a/h is above 2, where one direct strut is a poor picture")
    note_no_strut(w, 1.5)
    w.step(STRUT_FORCE)
    w.step(HORIZONTAL_SHEAR)
    shear = w.step(VERTICAL_SHEAR)
    note_bending(w, shear)
    return w.result(shear, V_strut=shear)
