"""The strut paper's five steps, with a strut law of our own fitted to 1,024 tests.

The paper's own law, its equation 11, is lost. This is not that equation.
"""

from collections.abc import Mapping
from dataclasses import replace
from numbers import Real

import numpy as np
from sympy import Max, Min, cos, sin, sqrt, tan

from ..beams import Feature, SolidBeam
from ..equation import Equation, Symbol
from ..errors import require
from . import ec2_sectional, strut
from .calibrated_coefficients import COEFFICIENTS, LOWER_BOUND, LOWER_BOUND_ALL
from .ec2_sectional import V_Rdc
from .model import Model
from .softened_strut import note_tested_range
from .strut import Astr, a_s, lv, sigma_d
from .symbols import a, b, d, fc, fyh, fyv, rho, rho_h, rho_v, theta
from .working import Result, Working

__all__ = [
    "COEFFICIENTS", "CROSSING", "CUT", "HORIZONTAL_STEEL", "LOWER_BOUND", "LOWER_BOUND_ALL",
    "OPENING", "SOFTENED", "STRESS", "TIE_STRAIN", "UNSOFTENED", "VERTICAL_STEEL", "WEAKENING",
    "c5", "c8", "c10", "eps_s", "psi", "sigma_0", "sigma_c", "w_c",
]  # fmt: skip

c1 = Symbol("c1", "c_1", "MPa", "strength of a small, square strut of 30 MPa concrete")
c2 = Symbol("c2", "c_2", "", "power of the concrete strength", "nonnegative")
c3 = Symbol("c3", "c_3", "", "power of the strut's thickness over its depth", "nonnegative")
c4 = Symbol("c4", "c_4", "", "size effect for each metre of depth", "nonnegative")
c5 = Symbol("c5", "c_5", "", "softening by the strain of the main steel", "nonnegative")
c6 = Symbol("c6", "c_6", "", "efficiency of the vertical web steel", "nonnegative")
c7 = Symbol("c7", "c_7", "", "efficiency of the horizontal web steel", "nonnegative")
c8 = Symbol("c8", "c_8", "1/mm", "weakening by a crack that cuts the strut", "nonnegative")
c9 = Symbol("c9", "c_9", "rad", "slope of the flattest diagonal crack", "nonnegative")
c10 = Symbol("c10", "c_{10}", "MPa**-0.5", "clamping of that crack by stirrups", "nonnegative")
psi = Symbol("psi", r"\psi", "rad", "angle at which the crack crosses the strut", "nonnegative")
w_c = Symbol("w_c", "w_c", "mm", "stretch of the bars over a length d, which opens the crack")
chi = Symbol("chi", r"\chi", "", "weakening of the strut by that crack", "nonnegative")
sigma_k = Symbol("sigma_k", r"\sigma_k", "MPa", "strength of a strut that a crack crosses")
sigma_0 = Symbol(
    "sigma_0", r"\sigma_0", "MPa", "strength of the strut if the main steel were rigid"
)
eps_s = Symbol("eps_s", r"\varepsilon_s", "", "elastic strain of the main steel at that stress")
sigma_c = Symbol("sigma_c", r"\sigma_c", "MPa", "softened strength of the strut")
V_v = Symbol("V_v", "V_{wv}", "N", "shear added by the vertical web steel", "nonnegative")
V_h = Symbol("V_h", "V_{wh}", "N", "shear added by the horizontal web steel", "nonnegative")

_OURS = "our fitted law"

# Strong concrete is more brittle; a thin strut splits out of its plane; a deep one has wider
# cracks (Bažant's size law). Only two tests are thicker than 4 a_s, so the gain stops there.
UNSOFTENED = Equation(
    sigma_0,
    lambda: c1 * (fc / 30) ** c2 * Min(b / a_s, 4) ** c3 / sqrt(1 + c4 * d / 1000),
    _OURS,
    "empirical",
    {30: "MPa", 1000: "mm"},
)
# The main steel balances the strut's thrust. Its stretch opens the cracks, the more so the
# flatter the strut.
TIE_STRAIN = Equation(
    eps_s,
    lambda: sigma_0 * Astr * cos(theta) / (200000 * rho * b * d),
    "equilibrium and Hooke's law",
    units={200000: "MPa"},
)
SOFTENED = Equation(sigma_c, lambda: sigma_0 / (1 + c5 * eps_s / tan(theta)), _OURS, "empirical")
# A strut that is flatter than any diagonal crack must cross one, and shears along it. The crack
# opens with the bars' strain and the beam's depth, and stirrups clamp it. Lesson 9 explains this.
CROSSING = Equation(psi, lambda: Max(c9 - theta, 0), _OURS, "empirical")
OPENING = Equation(
    w_c, lambda: eps_s * sigma_c / sigma_0 * d, "Hooke's law, at the softened stress"
)
WEAKENING = Equation(
    chi,
    lambda: c8 * w_c * sin(psi) * cos(psi) / (1 + c10 * rho_v * fyv / sqrt(fc)),
    _OURS,
    "empirical",
)
# However badly the strut is cut, the span still has the strength of an ordinary beam.
CUT = Equation(
    sigma_k,
    lambda: Max(sigma_c / (1 + chi), Min(sigma_c, V_Rdc / (Astr * sin(theta)))),
    _OURS,
    "empirical",
)
# Each set of bars adds a fraction of its yield force across the diagonal crack. Bars count
# along a crack between slopes of 1 in 2 and 2 in 1, and until the web would crush first.
VERTICAL_STEEL = Equation(
    V_v, lambda: c6 * Min(rho_v * fyv, fc / 4) * b * Min(a, 2 * lv), _OURS, "empirical"
)
HORIZONTAL_STEEL = Equation(
    V_h, lambda: c7 * Min(rho_h * fyh, fc / 4) * b * Min(lv, 2 * a) * tan(theta), _OURS, "empirical"
)
STRESS = Equation(
    sigma_d,
    lambda: sigma_c + (V_v + V_h) / (Astr * sin(theta)),
    "our fitted law, in place of the paper's lost eq. 11",
    "empirical",
)
CUT_STRESS = replace(STRESS, formula=lambda: STRESS.written.xreplace({sigma_c: sigma_k}))

WHOLE_STRUT = (UNSOFTENED, TIE_STRAIN, SOFTENED)
CUTTING = (OPENING, WEAKENING, ec2_sectional.SIZE, ec2_sectional.CONCRETE, CUT)
WEB_STEEL = (VERTICAL_STEEL, HORIZONTAL_STEEL)
# A fit of seven coefficients has no crack, and every strength is nominal.
UNLESS_GIVEN = {"c8": 0.0, "c9": 0.0, "c10": 0.0, "gamma_c": 1.0}


def _checked(coefficients: Mapping[str, float]) -> Mapping[str, float]:
    whole = (COEFFICIENTS.keys(), COEFFICIENTS.keys() - UNLESS_GIVEN.keys())
    cure = f"give a dictionary of {', '.join(COEFFICIENTS)}, or of the first seven"
    require(
        isinstance(coefficients, Mapping) and set(coefficients) in whole, "coefficients", None, cure
    )
    for name, value in coefficients.items():
        usable = isinstance(value, Real) and 0 <= float(value) < np.inf
        require(usable, name, value, "give a finite number, zero or more")
    return coefficients


def strength(beam: SolidBeam, *, coefficients: Mapping[str, float] | None = None) -> Result:
    """Astr, θ, σd, Cd, then V. `coefficients` replaces the shipped ones with another fit's."""
    w = Working(beam)
    strut.geometry(w)
    w.let(**{**UNLESS_GIVEN, **(COEFFICIENTS if coefficients is None else _checked(coefficients))})
    for equation in WHOLE_STRUT:
        w.step(equation)
    w.let(sigma_k=w["sigma_c"])
    cut = w.step(CROSSING, where=w["c9"] > 0) > 0
    for equation in CUTTING:
        w.step(equation, where=cut)
    for equation in (*WEB_STEEL, CUT_STRESS if np.any(cut) else STRESS, strut.STRUT_FORCE):
        w.step(equation)
    shear = w.step(strut.VERTICAL_SHEAR)
    w.governs(True, "strut crushing")
    # The crack governs once it costs a tenth, or leaves only the strength of an ordinary beam.
    left = 1 / (1 + w["chi"])
    as_a_beam = w["sigma_k"] > 1.0001 * left * w["sigma_c"]
    w.governs((left < 0.9) | as_a_beam, "a diagonal crack cuts the strut")
    note_tested_range(w)
    strut.note_no_strut(w, 2)
    strut.note_bending(w, shear)
    w.note_range("b/as", beam.b / w["a_s"], 0.19, 3.8, "all but two of the tests")
    heavy = np.maximum(beam.rho_v * beam.fyv, beam.rho_h * beam.fyh) > w["fc"] / 4
    w.note(heavy, "web steel beyond ρ fy = fc/4 is not counted")
    return w.result(shear, V_strut=shear - w["V_h"] - w["V_v"], V_h=w["V_h"], V_v=w["V_v"])


MODEL = Model(
    "calibrated-strut",
    "One strut with our fitted law",
    SolidBeam,
    strength,
    counts={Feature.STIRRUPS, Feature.HORIZONTAL_STEEL, Feature.TOP_BARS},
)
