"""ACI 318-19, chapters 23 and 25, for any truss."""

import numpy as np
from sympy import Max, Min, sqrt

from ...equation import Equation, Symbol
from ...models import aci318 as aci
from ...models.factors import phi
from ...models.symbols import As, fc, fy
from ...models.truss import f_strut, wt
from ..equations import d_b, f_d, l_d, r_b, r_min
from .rules import Embedment, Limit, NodeKind, Rules, StrutLimit, value_of

BETA_N: dict[NodeKind, float] = {"CCC": 1.0, "CCT": 0.8, "CTT": 0.6}
BETA_S_BOUNDARY = 1.0  # an interior strut has aci.STRONG or aci.WEAK
MAX_DESIGN_YIELD = 550  # MPa; above it, the working shows aci.DESIGN_YIELD
ONE_WAY_ANGLE = np.radians(40)  # web bars in one direction must cross a strut at this or more
ROUND_OFF = 1e-9  # so that a value exactly at its limit passes

# The bond constant is greater for No. 19 bars, which measure 19.1 mm, and for smaller ones.
SMALL_BAR = 19.5  # mm
K_B_SMALL, K_B_LARGE = 2.1, 1.7
K_B_SMALL_CROWDED, K_B_LARGE_CROWDED = 1.4, 1.1  # with too little cover or space
# ψg, by the greatest yield strength of each grade. Grade 80 is 551.6 MPa.
GRADES = {420.5: 1.0, 552: 1.15, np.inf: 1.3}
TOP_BAR_DEPTH, PSI_T_TOP = 300, 1.3  # mm of fresh concrete below, and the factor for more
LARGEST_GOOD_HOOK = 36  # mm; a larger bar always takes both of these factors
PSI_R_UNCONFINED, PSI_O_THIN_COVER = 1.6, 1.25
CONFINING_SHARE = 0.4  # of the hooked bars' area, in the legs of at least two ties
WELL_SPACED = 6  # diameters: between the centres of hooks, or of side cover
# Tables 25.3.1 and 25.3.2: the inside radius in diameters, by the largest bar in mm.
RADII = {25.5: 3.0, 36: 4.0, np.inf: 5.0}
RADII_OF_TIES = {16.5: 2.0} | RADII
WIDEST_WEB_SPACING, WEB_SPACINGS_IN_DEPTH = 304.8, 5  # 9.9.4.3: 12 inches, and d/5

_ACI = "ACI 318-19, "
f_node = Symbol("f_node", "f_n", "MPa", "stress limit in the node")
k_b = Symbol("k_b", "k_b", "MPa**0.5", "bond constant of a straight bar")
psi_t = Symbol("psi_t", r"\psi_t", "", "factor for top bars")
psi_g = Symbol("psi_g", r"\psi_g", "", "factor for the grade of steel")
psi_r = Symbol("psi_r", r"\psi_r", "", "factor for ties round a hook")
psi_o = Symbol("psi_o", r"\psi_o", "", "factor for a hook's side cover")


def _design_stress(nominal: Symbol) -> Equation:
    return Equation(f_d, lambda: phi * nominal, _ACI + "23.3.1")


NODE = Equation(f_node, lambda: aci.BOTTOM_NODE.written, aci.BOTTOM_NODE.source, "empirical")
DESIGN = {nominal: _design_stress(nominal) for nominal in (f_strut, f_node, fy)}
# Uncoated bars in normal-weight concrete.
STRAIGHT = Equation(
    l_d,
    lambda: Max(fy * psi_t * psi_g * d_b / (k_b * Min(sqrt(fc), 8.3)), 300),
    _ACI + "25.4.2.3",
    "empirical",
    {300: "mm", 8.3: "MPa**0.5"},
)
HOOKED = Equation(
    l_d,
    lambda: Max(
        fy * psi_r * psi_o * Min(fc / 105 + 0.6, 1) / (23 * Min(sqrt(fc), 8.3)) * d_b**1.5,
        8 * d_b,
        150,
    ),
    _ACI + "25.4.3.1",
    "empirical",
    {105: "MPa", 23: "(MPa*mm)**0.5", 150: "mm", 8.3: "MPa**0.5"},
)
LOOP = Equation(r_b, lambda: Max(As * fy / (wt * fc), r_min), _ACI + "23.10.2", "empirical")


def _first_that_holds(table: dict[float, float], value: float) -> float:
    return next(entry for limit, entry in table.items() if value <= limit)


class ACI318(Rules):
    title = "ACI 318-19"
    factors = ("phi",)
    least_angle = aci.LEAST_ANGLE
    least_web_steel = aci.WEB_STEEL
    extended_zone = True
    loops_need_bond = False
    ends_helped_by_ties = ("hook",)
    scope = {"fc": (17, np.inf), "fy": (0, 690)}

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
        self.strut_in_tension_zone = self._strut_stress(aci.WEAK, "in a tension zone")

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

    def anchorage(self, where: Embedment) -> Limit:
        """The length develops the bars' yield strength, whatever their force."""
        return self._hooked(where) if where.bars.end == "hook" else self._straight(where)

    def _straight(self, where: Embedment) -> Limit:
        """Table 25.4.2.3. Bars may be half as far apart if the web steel crosses them."""
        diameter = where.bars.diameter
        crossed = min(self.values["rho_v"], self.values["rho_h"]) >= aci.WEB_STEEL
        spaced = where.clear_spacing + ROUND_OFF >= (1 if crossed else 2) * diameter
        covered = min(where.side_cover, where.face_cover) + ROUND_OFF >= diameter
        if spaced and covered:
            bond = K_B_SMALL if diameter < SMALL_BAR else K_B_LARGE
        else:
            bond = K_B_SMALL_CROWDED if diameter < SMALL_BAR else K_B_LARGE_CROWDED
        top = where.level and where.below - diameter / 2 > TOP_BAR_DEPTH
        label = f"straight{', at the top' if top else ''}"
        return self.work(
            STRAIGHT,
            label=label if spaced and covered else f"{label}, with little cover or space",
            d_b=diameter,
            k_b=bond,
            psi_t=PSI_T_TOP if top else 1,
            psi_g=_first_that_holds(GRADES, self.values["fy"]),
        )

    def _hooked(self, where: Embedment) -> Limit:
        """Table 25.4.3.2."""
        diameter, ties = where.bars.diameter, where.end_ties
        small, wide = diameter <= LARGEST_GOOD_HOOK, WELL_SPACED * diameter - ROUND_OFF
        enclosed = ties and ties.number > 1 and ties.area >= CONFINING_SHARE * where.bars.area
        confined = small and (enclosed or where.clear_spacing + diameter >= wide)
        return self.work(
            HOOKED,
            label="with hooks" if confined else "with hooks that are not confined",
            d_b=diameter,
            psi_r=1 if confined else PSI_R_UNCONFINED,
            psi_o=1 if small and where.side_cover >= wide else PSI_O_THIN_COVER,
        )

    def least_radius(self, diameter: float, *, closed: bool) -> float:
        return diameter * _first_that_holds(RADII_OF_TIES if closed else RADII, diameter)

    def loop_radius(self, where: Embedment, tie_width: float) -> Limit:
        least = self.least_radius(where.bars.diameter, closed=True)
        return self.work(LOOP, As=where.bars.area, wt=tie_width, r_min=least)

    def widest_web_spacing(self, depth: float) -> float:
        return min(WIDEST_WEB_SPACING, depth / WEB_SPACINGS_IN_DEPTH)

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
