"""What any code's checks have in common: what a force needs, and what a face offers."""

from sympy import Max, Min, sqrt

from ..equation import Equation, Step, Symbol
from ..models import truss as panel
from ..models.symbols import a, b, d, fc, support_plate

__all__ = ["BOTTLE", "CRACKING", "FACE", "NEEDED_STEEL", "NEEDED_WIDTH"]

F = Symbol("F", "F", "N", "size of the force")
f_d = Symbol("f_d", "f_d", "MPa", "design stress")
l_n = Symbol("l_n", r"\ell_n", "mm", "length of the node that serves this face", "nonnegative")
h_n = Symbol("h_n", "h_n", "mm", "depth of the node")
w = Symbol("w", "w", "mm", "width of the face")
w_req = Symbol("w_req", "w_{req}", "mm", "width that the force needs")
A_req = Symbol("A_req", "A_{req}", "mm**2", "area of steel that the tie needs")
d_b = Symbol("d_b", "d_b", "mm", "diameter of a bar")
l_d = Symbol("l_d", r"\ell_d", "mm", "length that anchors the bars")
r_b = Symbol("r_b", "r_b", "mm", "inside radius that the bend needs")
r_min = Symbol("r_min", "r_{min}", "mm", "least radius to which the bar may be bent")
b_ef = Symbol("b_ef", "b_{ef}", "mm", "width to which the strut spreads")
L = Symbol("L", "L", "mm", "length of the strut")
T_b = Symbol("T_b", "T_b", "N", "tension across each end of the strut")
V_cr = Symbol("V_cr", "V_{cr}", "N", "shear at which a diagonal crack may form")

# A strut's face is as wide as in the one-panel truss, with any node's length and depth.
FACE = Equation(
    w, lambda: panel.BOTTOM_WIDTH.written.xreplace({support_plate: l_n, panel.wt: h_n}), "geometry"
)
NEEDED_WIDTH = Equation(w_req, lambda: F / (f_d * b), "equilibrium")
NEEDED_STEEL = Equation(A_req, lambda: F / f_d, "equilibrium")

# Lesson 14 uses these three. `assess` applies none of them.
BOTTLE = Equation(T_b, lambda: F / 4 * (1 - w / b_ef), "EN 1992-1-1, 6.5.3(3)")
FREE_BOTTLE = Equation(
    T_b, lambda: F / 4 * (1 - 0.7 * w / (L / 2)), "EN 1992-1-1, 6.5.3(3), unchecked", "empirical"
)
CRACKING = Equation(
    V_cr,
    lambda: 0.083 * Min(Max(6.5 - 3 * a / d, 2), 5) * sqrt(fc) * b * d,
    "Birrcher and others 2009, unchecked",
    "empirical",
    {0.083: "MPa**0.5"},
)


def worked(equation: Equation, label: str = "", **values: float) -> Step:
    """An equation with these values in it, and its result. It ignores any that it does not use."""
    return Step(equation, values, float(equation(**values)), label)
