"""The strut paper's five steps, with a strut law of our own fitted to 840 tests.

The paper's own law, its equation 11, is lost. This is not that equation.
"""

from collections.abc import Mapping
from numbers import Real

import numpy as np
from sympy import Min, cos, sin, sqrt, tan

from ..beams import SolidBeam
from ..equation import Equation, Symbol
from ..errors import require
from . import strut
from .calibrated_coefficients import COEFFICIENTS, LOWER_BOUND
from .model import Model
from .softened_strut import note_tested_range
from .strut import Astr, a_s, lv, sigma_d
from .symbols import a, b, d, fc, fyh, fyv, rho, rho_h, rho_v, theta
from .working import Result, Working

__all__ = [
    "COEFFICIENTS", "HORIZONTAL_STEEL", "LOWER_BOUND", "SOFTENED", "STRESS", "TIE_STRAIN",
    "UNSOFTENED", "VERTICAL_STEEL", "c5", "eps_s", "sigma_0", "sigma_c",
]  # fmt: skip

c1 = Symbol("c1", "c_1", "MPa", "strength of a small, square strut of 30 MPa concrete")
c2 = Symbol("c2", "c_2", "", "power of the concrete strength", "nonnegative")
c3 = Symbol("c3", "c_3", "", "power of the strut's thickness over its depth", "nonnegative")
c4 = Symbol("c4", "c_4", "", "size effect for each metre of depth", "nonnegative")
c5 = Symbol("c5", "c_5", "", "softening by the strain of the main steel", "nonnegative")
c6 = Symbol("c6", "c_6", "", "efficiency of the vertical web steel", "nonnegative")
c7 = Symbol("c7", "c_7", "", "efficiency of the horizontal web steel", "nonnegative")
sigma_0 = Symbol(
    "sigma_0", r"\sigma_0", "MPa", "strength of the strut if the main steel were rigid"
)
eps_s = Symbol("eps_s", r"\varepsilon_s", "", "elastic strain of the main steel at that stress")
sigma_c = Symbol("sigma_c", r"\sigma_c", "MPa", "softened strength of the strut")
V_v = Symbol("V_v", "V_{wv}", "N", "shear added by the vertical web steel", "nonnegative")
V_h = Symbol("V_h", "V_{wh}", "N", "shear added by the horizontal web steel", "nonnegative")

_OURS = "our fitted law"

# Strong concrete is more brittle; a thin strut splits out of its plane; a deep one has wider
# cracks (Bažant's size law). No test is thicker than 4 a_s, so the gain stops there.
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
LAW = (UNSOFTENED, TIE_STRAIN, SOFTENED, VERTICAL_STEEL, HORIZONTAL_STEEL, STRESS)


def _checked(coefficients: Mapping[str, float]) -> Mapping[str, float]:
    names = ", ".join(COEFFICIENTS)
    complete = isinstance(coefficients, Mapping) and coefficients.keys() == COEFFICIENTS.keys()
    require(complete, "coefficients", None, f"give a dictionary of {names}")
    for name, value in coefficients.items():
        usable = isinstance(value, Real) and 0 <= float(value) < np.inf
        require(usable, name, value, "give a finite number, zero or more")
    return coefficients


def strength(beam: SolidBeam, *, coefficients: Mapping[str, float] | None = None) -> Result:
    """Astr, θ, σd, Cd, then V. `coefficients` replaces the shipped ones with another fit's."""
    w = Working(beam)
    strut.geometry(w)
    w.let(**(COEFFICIENTS if coefficients is None else _checked(coefficients)))
    for equation in (*LAW, strut.STRUT_FORCE):
        w.step(equation)
    shear = w.step(strut.VERTICAL_SHEAR)
    w.governs(True, "strut crushing")
    note_tested_range(w)
    strut.note_bending(w, shear)
    w.note_range("b/as", beam.b / w["a_s"], 0.19, 3.8, "the 840 tests")
    heavy = np.maximum(beam.rho_v * beam.fyv, beam.rho_h * beam.fyh) > w["fc"] / 4
    w.note(heavy, "web steel beyond ρ fy = fc/4 is not counted")
    return w.result(shear, V_strut=shear - w["V_h"] - w["V_v"], V_h=w["V_h"], V_v=w["V_v"])


MODEL = Model("calibrated-strut", "One strut with our fitted law", SolidBeam, strength)
