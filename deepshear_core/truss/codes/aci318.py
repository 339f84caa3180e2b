"""ACI 318-19, chapters 23 and 25, for any truss."""

import numpy as np
from sympy import Max, Min, sqrt

from ...equation import Equation, Symbol
from ...models import aci318 as aci
from ...models.factors import phi
from ...models.symbols import fc, fy
from ...models.truss import f_strut
from ..bars import Bars
from ..equations import d_b, f_d, l_d
from .rules import Limit, NodeKind, Rules, StrutLimit, value_of

BETA_N: dict[NodeKind, float] = {"CCC": 1.0, "CCT": 0.8, "CTT": 0.6}
BETA_S_BOUNDARY = 1.0  # an interior strut has aci.STRONG or aci.WEAK
MAX_DESIGN_YIELD = 550  # MPa; above it, the working shows aci.DESIGN_YIELD
ONE_WAY_ANGLE = np.radians(40)  # web bars in one direction must cross a strut at this or more
ROUND_OFF = 1e-9  # so that a value exactly at its limit passes

# The bond constant is greater for No. 19 bars, which measure 19.1 mm, and for smaller ones.
SMALL_BAR = 19.5  # mm
K_B_SMALL, K_B_LARGE = 2.1, 1.7

_ACI = "ACI 318-19, "
f_node = Symbol("f_node", "f_n", "MPa", "stress limit in the node")
k_b = Symbol("k_b", "k_b", "MPa**0.5", "bond constant of a straight bar")


def _design_stress(nominal: Symbol) -> Equation:
    return Equation(f_d, lambda: phi * nominal, _ACI + "23.3.1")


NODE = Equation(f_node, lambda: aci.BOTTOM_NODE.written, aci.BOTTOM_NODE.source, "empirical")
DESIGN = {nominal: _design_stress(nominal) for nominal in (f_strut, f_node, fy)}
# Uncoated bottom bars. A hook has ties round it, and a beam's thin side cover, for which ψo = 1.25.
STRAIGHT = Equation(
    l_d,
    lambda: Max(fy * d_b / (k_b * Min(sqrt(fc), 8.3)), 300),
    _ACI + "25.4.2.3",
    "empirical",
    {300: "mm", 8.3: "MPa**0.5"},
)
HOOKED = Equation(
    l_d,
    lambda: Max(
        1.25 * fy * Min(fc / 105 + 0.6, 1) / (23 * Min(sqrt(fc), 8.3)) * d_b**1.5, 8 * d_b, 150
    ),
    _ACI + "25.4.3.1",
    "empirical",
    {105: "MPa", 23: "(MPa*mm)**0.5", 150: "mm", 8.3: "MPa**0.5"},
)


class ACI318(Rules):
    title = "ACI 318-19"
    factors = ("phi",)
    least_angle = aci.LEAST_ANGLE
    least_web_steel = aci.WEB_STEEL
    extended_zone = True

    def __init__(self, factored: bool, values: dict[str, float]) -> None:
        super().__init__(factored, values)
        steel = [DESIGN[fy]]
        if factored and values["fy"] > MAX_DESIGN_YIELD:
            steel.insert(0, aci.DESIGN_YIELD)
        self.steel = self.work(*steel, label="of the steel", fy_given=values["fy"])
        self.nodes = {
            kind: self.work(NODE, DESIGN[f_node], label=kind, beta_n=beta_n)
            for kind, beta_n in BETA_N.items()
        }
        self._boundary_strut = self._strut_stress(BETA_S_BOUNDARY, "along an edge")
        self._reinforced_strut = self._strut_stress(aci.STRONG, "with its cracks held")
        self._unreinforced_strut = self._strut_stress(aci.WEAK, "unreinforced")

    def struts(self, theta: float, *, boundary: bool) -> list[StrutLimit]:
        """Table 23.4.3(a)."""
        if boundary:
            return [StrutLimit(self._boundary_strut)]
        if self._has_enough_web_steel(theta):
            return [StrutLimit(self._reinforced_strut)]
        limits = [StrutLimit(self._unreinforced_strut)]
        if self.values["d"] and 0 < theta < np.pi / 2:
            # 23.4.4: a strut needs no web steel while the shear is too small to split it.
            splitting = self.work(aci.SIZE_EFFECT, aci.DIAGONAL_TENSION, theta=theta)
            limits.append(StrutLimit(self._reinforced_strut, shear=self._design_shear(splitting)))
        return limits

    def upper_limit(self) -> Limit:
        return self._design_shear(self.work(aci.UPPER_LIMIT))

    def anchorage(self, bars: Bars, force: float) -> Limit:
        """The length develops the bars' yield strength, whatever their force."""
        equation = HOOKED if bars.end == "hook" else STRAIGHT
        bond = K_B_SMALL if bars.diameter < SMALL_BAR else K_B_LARGE
        return self.work(equation, d_b=bars.diameter, k_b=bond)

    def _has_enough_web_steel(self, theta: float) -> bool:
        """Table 23.5.1: a grid, or bars in one direction that cross the strut steeply enough."""
        rho_v, rho_h = self.values["rho_v"], self.values["rho_h"]
        if min(rho_v, rho_h) >= aci.WEB_STEEL:
            return True
        angle_and_ratio = {np.pi / 2 - theta: rho_v, theta: rho_h}
        for angle, ratio in angle_and_ratio.items():
            across = aci.ONE_WAY_STEEL(rho_w=ratio, alpha1=angle)
            if angle > ONE_WAY_ANGLE - ROUND_OFF and across > aci.WEB_STEEL * (1 - ROUND_OFF):
                return True
        return False

    def _strut_stress(self, beta_s: float, label: str) -> Limit:
        return self.work(aci.STRUT, DESIGN[f_strut], label=label, beta_s=beta_s)

    def _design_shear(self, nominal: Limit) -> Limit:
        return nominal + self.work(aci.DESIGN, V_n=value_of(nominal))
