"""Symbols that several models share. Those named as a beam's field take its value."""

from ..equation import Symbol

__all__ = [
    "As", "V", "a", "b", "d", "fc", "fcu", "fy", "fyh", "fyv", "h", "load_plate", "rho", "rho_h",
    "rho_v", "support_plate", "theta",
]  # fmt: skip

V = Symbol("V", "V", "N", "shear strength")
b = Symbol("b", "b", "mm", "web width")
h = Symbol("h", "h", "mm", "overall depth")
d = Symbol("d", "d", "mm", "effective depth")
a = Symbol("a", "a", "mm", "shear span between plate centres")
load_plate = Symbol("load_plate", "a_b", "mm", "length of the load plate")
support_plate = Symbol("support_plate", "a_p", "mm", "length of the support plate")
theta = Symbol("theta", r"\theta", "rad", "angle of the strut to the horizontal")
fc = Symbol("fc", "f'_c", "MPa", "cylinder strength of the concrete")
fcu = Symbol("fcu", "f_{cu}", "MPa", "cube strength of the concrete")
As = Symbol("As", "A_s", "mm**2", "area of the main bars")
rho = Symbol("rho", r"\rho", "", "tension steel ratio")
rho_v = Symbol("rho_v", r"\rho_v", "", "vertical web steel ratio", "nonnegative")
rho_h = Symbol("rho_h", r"\rho_h", "", "horizontal web steel ratio", "nonnegative")
fy = Symbol("fy", "f_y", "MPa", "yield strength of the tension steel")
fyv = Symbol("fyv", "f_{yv}", "MPa", "yield strength of the vertical web steel", "nonnegative")
fyh = Symbol("fyh", "f_{yh}", "MPa", "yield strength of the horizontal web steel", "nonnegative")
