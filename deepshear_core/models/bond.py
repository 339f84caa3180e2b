"""Bond between FRP and concrete: a bond-slip law, and what a glued strip carries under it.

The slip u of a strip on rigid concrete obeys Ef tf u″ = τ(u). Lesson 16 derives the results here
from that equation. The law's three constants are empirical. Papers write s or δ for the slip.
"""

import numpy as np
from sympy import Max, Min, pi, sqrt

from ..equation import Equation, Number, Step, Steps, Symbol
from ..errors import InputError, require
from .chen_teng import LENGTH_FACTOR, Le, beta_L
from .chen_teng import L as length_ratio
from .frp import Ef, tf, wf
from .gb50010 import ft
from .gb50608 import WIDTH_FACTOR, beta_w, p
from .symbols import fcu

__all__ = [
    "BOND_SLIP", "DEBONDING_STRESS", "EFFECTIVE_LENGTH", "FINAL_SLIP", "FRACTURE_ENERGY", "LAW",
    "LENGTH_FACTOR", "LENGTH_RATIO", "PEAK_SLIP", "PEAK_STRESS", "PULL_STRENGTH",
    "TENSILE_STRENGTH", "WIDTH_FACTOR", "Ef", "Gf", "Lb", "Le", "Pu", "beta_L", "beta_w", "ft",
    "joint", "p", "sigma_db", "steps", "tau", "tau_m", "tf", "u", "u0", "uf", "wf",
]  # fmt: skip

u = Symbol("slip", "u", "mm", "slip of the strip over the concrete", "nonnegative")
tau = Symbol("tau", r"\tau", "MPa", "bond stress", "nonnegative")
tau_m = Symbol("tau_m", r"\tau_m", "MPa", "peak bond stress")
u0 = Symbol("u0", "u_0", "mm", "slip at the peak bond stress")
uf = Symbol("uf", "u_f", "mm", "slip at which the bond is lost")
Gf = Symbol("Gf", "G_f", "N/mm", "fracture energy of the joint")
sigma_db = Symbol("sigma_db", r"\sigma_{db}", "MPa", "debonding stress of a long strip")
Lb = Symbol("bonded_length", "L_b", "mm", "bonded length")
Pu = Symbol("Pu", "P_u", "N", "pull that debonds the strip")

_LU = "Lu, Teng, Ye and Jiang 2005"

# Their width factor is GB 50608's, with p the strip's width over the concrete's. Their tensile
# strength is that of a laboratory's concrete, so it lacks GB 50010's factor of 0.88.
TENSILE_STRENGTH = Equation(ft, lambda: 0.395 * fcu**0.55, _LU, "empirical", {0.395: "MPa**0.45"})
PEAK_STRESS = Equation(tau_m, lambda: 1.5 * beta_w * ft, _LU, "empirical")
PEAK_SLIP = Equation(u0, lambda: 0.0195 * beta_w * ft, _LU, "empirical", {0.0195: "mm/MPa"})
FRACTURE_ENERGY = Equation(
    Gf, lambda: 0.308 * beta_w**2 * sqrt(ft), _LU, "empirical", {0.308: "mm*MPa**0.5"}
)
FINAL_SLIP = Equation(uf, lambda: 2 * Gf / tau_m, "the area of the triangle")
BOND_SLIP = Equation(
    tau, lambda: tau_m * Max(0, Min(u / u0, (uf - u) / (uf - u0))), _LU, "empirical"
)

DEBONDING_STRESS = Equation(sigma_db, lambda: sqrt(2 * Gf * Ef / tf), "energy, for any bond law")
# These are exact for a law that falls in a straight line from τm at no slip to nothing at uf.
# Chen and Teng's length factor is then exact too.
EFFECTIVE_LENGTH = Equation(Le, lambda: pi / 2 * sqrt(Ef * tf * uf / tau_m), "linear softening")
LENGTH_RATIO = Equation(length_ratio, lambda: Lb / Le, "definition")
PULL_STRENGTH = Equation(Pu, lambda: beta_L * sigma_db * wf * tf, "linear softening")

# From ft and p to the constants of the law, in the order in which a model applies them.
LAW = (WIDTH_FACTOR, PEAK_STRESS, PEAK_SLIP, FRACTURE_ENERGY, FINAL_SLIP)


def steps(**given: Number) -> Steps:
    """The calculation of one glued strip, worked. It takes what `joint` takes."""
    equations = [TENSILE_STRENGTH, *LAW, DEBONDING_STRESS, EFFECTIVE_LENGTH]
    if Lb.name in given:
        equations += [LENGTH_RATIO, LENGTH_FACTOR, PULL_STRENGTH]
    symbols = {s.name: s for equation in equations for s in (equation.symbol, *equation.inputs)}
    for name, value in given.items():
        if name not in symbols:
            raise InputError(name, None, f"it is not used; give only {', '.join(symbols)}")
        cure = f"give a number above 0 for the {symbols[name].meaning}"
        numbers = np.asarray(value)
        if numbers.dtype.kind not in "iuf":
            raise InputError(name, value, cure)
        require(np.isfinite(numbers) & (numbers > 0), name, numbers, cure)
    share = given.get(p.name, 1)
    require(np.asarray(share) <= 1, p.name, share, "a strip cannot be wider than the concrete")

    values, worked = dict(given), []
    for equation in equations:
        if (name := equation.symbol.name) not in given:
            values[name] = equation(**values)
            inputs = {s.name: values[s.name] for s in equation.inputs}
            worked.append(Step(equation, inputs, values[name]))
    return Steps(worked)


def joint(**given: Number) -> dict[str, Number]:
    """Every quantity of a glued strip, by its symbol's name, in N, mm and MPa.

    Give these as numbers or arrays:
    frp_modulus, tf: the strip's elastic modulus, and the thickness of all its plies.
    p: its width over the concrete's, or over the pitch of a row of strips.
    fcu or ft: the concrete's cube strength or its tensile strength.
    bonded_length, frp_width: both or neither. With them the result also has the force `Pu`.

    Any other value that is given, such as a measured `Gf`, takes the place of its equation.
    """
    return given | {step.equation.symbol.name: step.value for step in steps(**given)}
