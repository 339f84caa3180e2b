"""Beam theory, Hooke's law and the principal stresses. Tension is positive.

x runs from the centre of the support toward the load, and y up from the soffit.
"""

from sympy import atan2, sqrt

from ..equation import Equation, Symbol
from ..models.strut import n
from ..models.symbols import b, h

__all__ = [
    "BEAM_BENDING", "BEAM_SHEAR", "DIRECTION", "MAJOR", "MINOR", "STRAIN", "E", "M", "V",
    "epsilon_x", "nu", "phi", "sigma_1", "sigma_2", "sigma_x", "sigma_y", "tau", "x", "y",
]  # fmt: skip

x = Symbol("x", "x", "mm", "distance from the centre of the support", "real")
y = Symbol("y", "y", "mm", "height above the soffit", "nonnegative")
V = Symbol("V", "V", "N", "shear force")
M = Symbol("M", "M", "N*mm", "bending moment", "real")
E = Symbol("E", "E_c", "MPa", "elastic modulus of the concrete")
nu = Symbol("nu", r"\nu", "", "Poisson's ratio", "nonnegative")
sigma_x = Symbol("sigma_x", r"\sigma_x", "MPa", "horizontal stress", "real")
sigma_y = Symbol("sigma_y", r"\sigma_y", "MPa", "vertical stress", "real")
tau = Symbol("tau", r"\tau", "MPa", "shear stress", "real")
sigma_1 = Symbol("sigma_1", r"\sigma_1", "MPa", "greater principal stress", "real")
sigma_2 = Symbol("sigma_2", r"\sigma_2", "MPa", "lesser principal stress", "real")
phi = Symbol("phi", r"\theta_1", "rad", "slope of the greater principal stress", "real")
epsilon_x = Symbol("epsilon_x", r"\varepsilon_x", "", "horizontal strain", "real")

POISSON = 0.2

BEAM_BENDING = Equation(sigma_x, lambda: 12 * M * (h / 2 - y) / (b * h**3), "beam theory")
BEAM_SHEAR = Equation(tau, lambda: -6 * V * y * (h - y) / (b * h**3), "beam theory")

MODULUS = Equation(E, lambda: 200000 / n, "Es/n", "empirical", {200000: "MPa"})
STRAIN = Equation(epsilon_x, lambda: (sigma_x - nu * sigma_y) / E, "Hooke's law in plane stress")

MAJOR = Equation(
    sigma_1,
    lambda: (sigma_x + sigma_y) / 2 + sqrt(((sigma_x - sigma_y) / 2) ** 2 + tau**2),
    "Mohr's circle",
)
MINOR = Equation(
    sigma_2,
    lambda: (sigma_x + sigma_y) / 2 - sqrt(((sigma_x - sigma_y) / 2) ** 2 + tau**2),
    "Mohr's circle",
)
DIRECTION = Equation(phi, lambda: atan2(2 * tau, sigma_x - sigma_y) / 2, "Mohr's circle")
