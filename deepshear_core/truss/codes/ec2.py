"""EN 1992-1-1:2004, 6.5 and 8.4, for any truss."""

import numpy as np
from sympy import Max, Min, Rational

from ...equation import Equation, Symbol
from ...errors import require
from ...models import ec2
from ...models.ec2 import fcd, fck, nu
from ...models.factors import gamma_c
from ...models.truss import f_strut
from ..bars import bar_area, mandrel_radius
from ..equations import d_b, f_d, l_d, r_b, r_min
from .rules import Embedment, Limit, NodeKind, Rules, StrutLimit

MAX_COT_THETA = 2.5  # from 6.2.3, since 6.5 has no least angle
MAX_FC = 250  # MPa, at which ν′ falls to zero
ALPHA_1_HOOK = 0.7  # if its cover and half its gap exceed this many diameters; any other has 1
HOOK_COVER, STRAIGHT_COVER = 3, 1  # α2 too counts only the cover beyond these
ETA_1_POOR = 0.7
# Figure 8.2, in mm. Bond is good in the lowest part of any member, and below the top of a deep one.
GOOD_FROM_BELOW, DEEP_MEMBER, POOR_FROM_ABOVE = 250, 600, 300
K_ENCLOSED, LEAST_TRANSVERSE = 0.05, 0.25  # Table 8.2, for bars within ties, in a beam
MAX_FC_IN_A_BEND = 55  # MPa
WIDEST_WEB_SPACING = 300  # mm, or twice the web's width; 9.7(2)

_EC2 = "EN 1992-1-1, "
fbd = Symbol("fbd", "f_{bd}", "MPa", "bond strength")
sigma_sd = Symbol("sigma_sd", r"\sigma_{sd}", "MPa", "stress in the bars")
alpha_1 = Symbol("alpha_1", r"\alpha_1", "", "factor for the shape of the bar's end")
alpha_2 = Symbol("alpha_2", r"\alpha_2", "", "factor for the cover")
alpha_3 = Symbol("alpha_3", r"\alpha_3", "", "factor for ties round the bars")
c_d = Symbol("c_d", "c_d", "mm", "least of the covers and half the gap", "real")
c_0 = Symbol("c_0", "c_0", "mm", "cover that the bars' shape already counts on")
K = Symbol("K", "K", "", "effectiveness of the ties")
lam = Symbol(
    "lam", r"\lambda", "", "area of the ties beyond the least, over that of the bars", "real"
)
F_bt = Symbol("F_bt", "F_{bt}", "N", "force in one leg")
a_b = Symbol("a_b", "a_b", "mm", "half the spacing of the loops, or their distance from a face")
eta_1 = Symbol("eta_1", r"\eta_1", "", "factor for poor bond")
eta_2 = Symbol("eta_2", r"\eta_2", "", "factor for bars above 32 mm")


def _as_design_stress(node: Equation) -> Equation:
    """The same formula, as the f_d that every check of a truss uses."""
    return Equation(f_d, lambda: node.written, node.source, "empirical")


UNCRACKED = Equation(f_strut, lambda: fcd, _EC2 + "6.5.2(1)")
CTT = Equation(f_d, lambda: 0.75 * nu * fcd, _EC2 + "6.5.4(4)c", "empirical")
NODES: dict[NodeKind, Equation] = {
    "CCC": _as_design_stress(ec2.TOP_NODE),
    "CCT": _as_design_stress(ec2.BOTTOM_NODE),
    "CTT": CTT,
}
CRACKED_CONCRETE = (ec2.LONG_TERM, ec2.EFFICIENCY)  # fcd and ν′, with which most limits begin
# With the tensile strength of a concrete no stronger than C50.
BOND = Equation(
    fbd,
    lambda: 2.25 * eta_1 * eta_2 * 0.7 * 0.3 * Min(fck, 50) ** Rational(2, 3) / gamma_c,
    _EC2 + "8.4.2",
    "empirical",
    {0.3: "MPa**(1/3)", 50: "MPa"},
)
COVER = Equation(
    alpha_2, lambda: Min(Max(1 - 0.15 * (c_d - c_0) / d_b, 0.7), 1), _EC2 + "Table 8.2", "empirical"
)
CONFINEMENT = Equation(
    alpha_3, lambda: Min(Max(1 - K * lam, 0.7), 1), _EC2 + "Table 8.2", "empirical"
)
LOOP = Equation(
    r_b,
    lambda: Max(F_bt * (1 / a_b + 1 / (2 * d_b)) / (2 * fcd), r_min),
    _EC2 + "8.3(3)",
    "empirical",
)
ANCHORAGE = Equation(
    l_d,
    lambda: Max(alpha_1 * Max(alpha_2 * alpha_3, 0.7) * d_b / 4 * sigma_sd / fbd, 10 * d_b, 100),
    _EC2 + "8.4.3 and 8.4.4",
    "empirical",
    {100: "mm"},
)


class EC2(Rules):
    title = "EN 1992-1-1:2004"
    factors = ("gamma_c", "gamma_s", "alpha_cc")
    least_angle = np.arctan(1 / MAX_COT_THETA)
    extended_zone = False
    loops_need_bond = True
    ends_helped_by_ties = ("hook", "straight", "loop")
    scope = {"fc": (12, 90), "fy": (400, 600)}

    def __init__(self, factored: bool, values: dict[str, float]) -> None:
        super().__init__(factored, values)
        fc = values["fc"]
        require(fc < MAX_FC, "fc", fc, f"ν′ leaves no strength; keep it below {MAX_FC}")
        self.steel = self.work(ec2.STEEL)
        self.nodes = {
            kind: self.work(*CRACKED_CONCRETE, stress, label=kind) for kind, stress in NODES.items()
        }
        self.least_web_steel = ec2.least_mesh(values["b"])
        self._cracked_strut = self.work(*CRACKED_CONCRETE, ec2.STRUT)
        self.strut_in_tension_zone = self._cracked_strut
        self._uncracked_strut = self.work(ec2.LONG_TERM, UNCRACKED)

    def struts(self, theta: float, *, boundary: bool) -> list[StrutLimit]:
        """Only a strut along an edge is taken to have no tension across it."""
        return [StrutLimit(self._uncracked_strut if boundary else self._cracked_strut)]

    def upper_limit(self) -> Limit:
        return self.work(*CRACKED_CONCRETE, ec2.UPPER_LIMIT)

    def anchorage(self, where: Embedment) -> Limit:
        """Table 8.2. Pressure across the bars is not counted, and ties are shared among them."""
        bars, diameter = where.bars, where.bars.diameter
        hooked = bars.end != "straight"
        cover = min(
            where.clear_spacing / 2, where.side_cover, np.inf if hooked else where.face_cover
        )
        counted_on = (HOOK_COVER if hooked else STRAIGHT_COVER) * diameter
        deep = where.below + where.above > DEEP_MEMBER
        high = where.above < POOR_FROM_ABOVE if deep else where.below > GOOD_FROM_BELOW
        poor = where.level and high
        # Only one leg of a tie crosses the crack that would split a bar's cover.
        ties = where.end_ties.number * bar_area(where.end_ties.diameter) if where.end_ties else 0
        return self.work(
            BOND,
            COVER,
            CONFINEMENT,
            ANCHORAGE,
            label=(f"with {bars.end}s" if hooked else "straight")
            + (", in poor bond" if poor else ""),
            alpha_1=ALPHA_1_HOOK if hooked and cover > counted_on else 1,
            c_d=cover,
            c_0=counted_on,
            K=K_ENCLOSED,
            lam=max(ties / bars.area - LEAST_TRANSVERSE, 0),
            d_b=diameter,
            eta_1=ETA_1_POOR if poor else 1,
            eta_2=min(1, (132 - diameter) / 100),  # 8.4.2: it is 1 for bars up to 32 mm
            sigma_sd=where.force / bars.area,
        )

    def least_radius(self, diameter: float, *, closed: bool) -> float:
        return mandrel_radius(diameter)

    def loop_radius(self, where: Embedment, tie_width: float) -> Limit:
        diameter = where.bars.diameter
        return self.work(
            ec2.LONG_TERM,
            LOOP,
            fc=min(self.values["fc"], MAX_FC_IN_A_BEND),
            F_bt=where.force / where.bars.number,
            a_b=min(where.layer_spacing / 2, max(where.face_cover, 0) + diameter / 2),
            d_b=diameter,
            r_min=self.least_radius(diameter, closed=True),
        )

    def widest_web_spacing(self, depth: float) -> float:
        return min(WIDEST_WEB_SPACING, 2 * self.values["b"])
