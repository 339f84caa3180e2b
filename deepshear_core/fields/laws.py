"""The laws of one cracked element, in the order in which they are applied. Tension is positive.

New cracks form as the strain turns, so each principal stress lies along its principal strain. The
shear on a crack is limited by its width, both on the newest crack and on the first.
"""

from sympy import Max, Min, atan2, cos, exp, sin, sqrt

from ..equation import Equation, Symbol
from ..models.softened_strut import zeta
from ..models.softened_strut_iterative import SOFTENING
from ..models.symbols import fc, fy, h
from .equations import E, epsilon_x, phi, sigma_1, sigma_2, sigma_x, sigma_y, tau

__all__ = [
    "BAR_STRAIN", "BESIDE_PLATE", "BRIDGING", "CONCRETE", "CRACKING", "FRACTURE_ENERGY", "FRP",
    "HARDENING", "MAJOR_STRAIN", "MINOR_STRAIN", "RESERVE", "SHEAR_STRESS", "SOFTENING", "STEEL",
    "STIFFENING", "STRAIN_DIRECTION", "STRESS_X", "STRESS_Y", "TENSION", "alpha", "epsilon",
    "epsilon_1", "epsilon_2", "epsilon_y", "gamma",
    "AGGREGATE", "BAR_SHEAR", "CRACK_SPACING", "CRACK_WIDTH", "INTERLOCK", "SLIDING",
    "USABLE_RESERVE",
]  # fmt: skip

epsilon_y = Symbol("epsilon_y", r"\varepsilon_y", "", "vertical strain", "real")
gamma = Symbol("gamma", r"\gamma_{xy}", "", "shear strain", "real")
epsilon_1 = Symbol("epsilon_1", r"\varepsilon_1", "", "greater principal strain", "real")
epsilon_2 = Symbol("epsilon_2", r"\varepsilon_2", "", "lesser principal strain", "real")
epsilon = Symbol("epsilon", r"\varepsilon", "", "strain along the stress", "real")
alpha = Symbol("alpha", r"\alpha", "rad", "slope of the bars or fibres", "real")
zeta_0 = Symbol("zeta_0", r"\zeta_0", "", "softening coefficient of uncracked concrete")
zeta_1 = Symbol("zeta_1", r"\zeta_1", "", "softening coefficient of cracked concrete")
clamp = Symbol("clamp", "c_p", "", "confinement by a bearing, from 0 to 1", "nonnegative")
f_cr = Symbol("f_cr", "f_{cr}", "MPa", "cracking strength of the concrete")
G_F = Symbol("G_F", "G_F", "N/mm", "fracture energy of the concrete")
s_cr = Symbol("s_cr", "s_{cr}", "mm", "spacing of the cracks")
ratio = Symbol("ratio", r"\rho_i", "", "ratio of one set of bars", "nonnegative")
f_between = Symbol("f_between", "f_{t,m}", "MPa", "mean tension between cracks")
f_bridge = Symbol("f_bridge", "f_{t,w}", "MPa", "tension across a narrow crack")
f_reserve = Symbol("f_reserve", "f_{t,s}", "MPa", "tension that bars can add at a crack", "real")
f_tension = Symbol("f_tension", "f_{t,max}", "MPa", "most tension in the concrete", "nonnegative")
sigma_c = Symbol("sigma_c", r"\sigma_c", "MPa", "principal stress in the concrete", "real")
sigma_s = Symbol("sigma_s", r"\sigma_s", "MPa", "stress in the steel", "real")
sigma_f = Symbol("sigma_f", r"\sigma_f", "MPa", "stress in the FRP", "nonnegative")
Es = Symbol("Es", "E_s", "MPa", "elastic modulus of the steel")
Eh = Symbol("Eh", "E_h", "MPa", "slope of the steel's law after yield", "nonnegative")
Ef = Symbol("Ef", "E_f", "MPa", "elastic modulus of the FRP")
f_fe = Symbol("f_fe", "f_{fe}", "MPa", "effective stress in the FRP", "nonnegative")
rho_n = Symbol("rho_n", r"\rho_n", "", "ratio of the web steel across the crack", "nonnegative")
s_theta = Symbol("s_theta", r"s_\theta", "mm", "spacing of the wide cracks")
width = Symbol("crack_width", "w", "mm", "width of a crack", "nonnegative")
a_g = Symbol("a_g", "a_g", "mm", "effective size of the aggregate", "nonnegative")
v_ci = Symbol("v_ci", "v_{ci}", "MPa", "most shear that interlock passes along a crack")
v_bars = Symbol("v_bars", "v_s", "MPa", "pull of the bars along a crack", "real")
v_against = Symbol("v_against", "v_s'", "MPa", "pull of the other bars against it", "nonnegative")
f_against = Symbol("f_against", "f_{t,s}'", "MPa", "tension that those can add", "nonnegative")
f_usable = Symbol("f_usable", "f_{t,u}", "MPa", "tension that bars add with no sliding", "real")
psi = Symbol("psi", r"\psi", "rad", "angle from the first crack to the compression", "nonnegative")
f_clamp = Symbol("f_clamp", "f_{n}", "MPa", "reserve of the steel across it", "nonnegative")
sigma_slide = Symbol("sigma_slide", r"\sigma_{sl}", "MPa", "compression that makes it slide")

FRICTION = 0.6  # between the faces of a crack
STEEL_MODULUS, BREAKING_STRAIN = 200_000.0, 0.05
_STRAINS, _STRESSES = "Mohr's circle of strain", "Mohr's circle"

MAJOR_STRAIN = Equation(
    epsilon_1,
    lambda: (epsilon_x + epsilon_y) / 2 + sqrt((epsilon_x - epsilon_y) ** 2 + gamma**2) / 2,
    _STRAINS,
)
MINOR_STRAIN = Equation(epsilon_2, lambda: epsilon_x + epsilon_y - epsilon_1, _STRAINS)
STRAIN_DIRECTION = Equation(phi, lambda: atan2(gamma, epsilon_x - epsilon_y) / 2, _STRAINS)
BAR_STRAIN = Equation(
    epsilon,
    lambda: (
        epsilon_x * cos(alpha) ** 2 + epsilon_y * sin(alpha) ** 2 + gamma * sin(alpha) * cos(alpha)
    ),
    "perfect bond",
)

HARDENING = Equation(
    Eh, lambda: 0.08 * fy / (BREAKING_STRAIN - fy / Es), "EN 1992-1-1, class B bars", "empirical"
)
STEEL = Equation(
    sigma_s,
    lambda: Max(-fy, Min(Es * epsilon, fy + Eh * (epsilon - fy / Es))),
    "elastic, then plastic",
)
FRP = Equation(
    sigma_f, lambda: Max(0, Min(Ef * epsilon, f_fe)), "elastic up to its effective stress"
)

# SOFTENING is the softened strut's own law. It takes the mean ε1 nearby, and gives ζ1.
BESIDE_PLATE = Equation(
    zeta, lambda: (1 - clamp) * zeta_1 + 1.5 * clamp * zeta_0, "our convention", "empirical"
)

CRACKING = Equation(
    f_cr, lambda: 0.33 * sqrt(fc), "Vecchio and Collins 1986", "empirical", {0.33: "MPa**0.5"}
)
FRACTURE_ENERGY = Equation(
    G_F,
    lambda: 0.073 * fc**0.18,
    "fib Model Code 2010, 5.1-9",
    "empirical",
    {0.073: "mm*MPa**0.82"},
)
STIFFENING = Equation(
    f_between, lambda: f_cr / (1 + sqrt(500 * epsilon)), "Collins and Mitchell 1991", "empirical"
)
BRIDGING = Equation(
    f_bridge,
    lambda: f_cr * exp(-f_cr * epsilon * s_cr / G_F),
    "a crack that takes the fracture energy to open",
    "empirical",
)
RESERVE = Equation(
    f_reserve,
    lambda: ratio * Max(0, fy - sigma_s) * cos(phi - alpha) ** 2,
    "equilibrium at a crack; summed over the sets of bars",
)

# A bare web has one wide crack in about a lever arm. Web steel makes more, and finer ones.
CRACK_SPACING = Equation(
    s_theta,
    lambda: Min(0.8 * h, 100 * (1 + 0.01 / (rho_n + 1e-6))),
    "our convention",
    "empirical",
    {100: "mm"},
)
CRACK_WIDTH = Equation(width, lambda: epsilon_1 * s_theta, "all of the stretch is in the cracks")
# In strong concrete a crack runs through the stones, and is smooth. They are taken as 16 mm.
AGGREGATE = Equation(
    a_g,
    lambda: 16 * Min(1, Max(0, (70 - fc) / 10)),
    "CSA A23.3",
    "empirical",
    {16: "mm", 70: "MPa", 10: "MPa"},
)
INTERLOCK = Equation(
    v_ci,
    lambda: 0.18 * sqrt(fc) / (0.31 + 24 * width / (a_g + 16)),
    "Vecchio and Collins 1986",
    "empirical",
    {0.18: "MPa**0.5", 16: "mm"},
)
# A bar that crosses a crack at a slant also pulls along it. Bars that slant the other way and
# interlock must resist that pull, so the bars that pull harder may not use all of their reserve.
BAR_SHEAR = Equation(
    v_bars,
    lambda: ratio * Max(0, fy - sigma_s) * cos(phi - alpha) * sin(phi - alpha),
    "equilibrium along a crack; summed over the sets of bars that slant one way",
)
USABLE_RESERVE = Equation(
    f_usable,
    lambda: f_against + f_reserve * Min(1, (v_against + v_ci) / v_bars),
    "equilibrium along a crack",
)
TENSION = Equation(
    f_tension, lambda: Min(f_between, f_reserve + f_bridge), "no more than a crack can pass"
)
# A compression that has turned by ψ puts a shear of σ sin ψ cos ψ on the first crack, and presses
# it shut with σ sin²ψ. The factor 2 is tuned.
SLIDING = Equation(
    sigma_slide,
    lambda: (2 * v_ci + f_clamp) / Max(1e-6, sin(psi) * cos(psi) - FRICTION * sin(psi) ** 2),
    "friction and interlock on the first crack; our convention",
    "empirical",
)
CONCRETE = Equation(
    sigma_c, lambda: Max(-zeta * fc, Min(E * epsilon, f_tension)), "elastic, then plastic"
)

STRESS_X = Equation(sigma_x, lambda: sigma_1 * cos(phi) ** 2 + sigma_2 * sin(phi) ** 2, _STRESSES)
STRESS_Y = Equation(sigma_y, lambda: sigma_1 + sigma_2 - sigma_x, _STRESSES)
SHEAR_STRESS = Equation(tau, lambda: (sigma_1 - sigma_2) * sin(phi) * cos(phi), _STRESSES)
