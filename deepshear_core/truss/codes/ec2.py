"""EN 1992-1-1:2004, 6.5 and 8.4, for any truss."""

import numpy as np
from sympy import Max, Min, Rational

from ...equation import Equation, Symbol
from ...errors import require
from ...models import ec2
from ...models.ec2 import fcd, fck, nu
from ...models.factors import gamma_c
from ...models.truss import f_strut
from ..bars import Bars
from ..equations import d_b, f_d, l_d
from .rules import Limit, NodeKind, Rules, StrutLimit

MAX_COT_THETA = 2.5  # from 6.2.3, since 6.5 has no least angle
MAX_FC = 250  # MPa, at which ν′ falls to zero
ALPHA_1_HOOK = 0.7  # a straight bar has 1

_EC2 = "EN 1992-1-1, "
fbd = Symbol("fbd", "f_{bd}", "MPa", "bond strength")
sigma_sd = Symbol("sigma_sd", r"\sigma_{sd}", "MPa", "stress in the bars")
alpha_1 = Symbol("alpha_1", r"\alpha_1", "", "factor for the shape of the bar's end")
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
# Good bond, and the tensile strength of a concrete no stronger than C50.
BOND = Equation(
    fbd,
    lambda: 2.25 * eta_2 * 0.7 * 0.3 * Min(fck, 50) ** Rational(2, 3) / gamma_c,
    _EC2 + "8.4.2",
    "empirical",
    {0.3: "MPa**(1/3)", 50: "MPa"},
)
ANCHORAGE = Equation(
    l_d,
    lambda: Max(alpha_1 * d_b / 4 * sigma_sd / fbd, 10 * d_b, 100),
    _EC2 + "8.4.3 and 8.4.4",
    "empirical",
    {100: "mm"},
)


class EC2(Rules):
    title = "EN 1992-1-1:2004"
    factors = ("gamma_c", "gamma_s", "alpha_cc")
    least_angle = np.arctan(1 / MAX_COT_THETA)
    extended_zone = False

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
        self._uncracked_strut = self.work(ec2.LONG_TERM, UNCRACKED)

    def struts(self, theta: float, *, boundary: bool) -> list[StrutLimit]:
        """Only a strut along an edge is taken to have no tension across it."""
        return [StrutLimit(self._uncracked_strut if boundary else self._cracked_strut)]

    def upper_limit(self) -> Limit:
        return self.work(*CRACKED_CONCRETE, ec2.UPPER_LIMIT)

    def anchorage(self, bars: Bars, force: float) -> Limit:
        return self.work(
            BOND,
            ANCHORAGE,
            alpha_1=ALPHA_1_HOOK if bars.end == "hook" else 1,
            d_b=bars.diameter,
            eta_2=min(1, (132 - bars.diameter) / 100),  # 8.4.2: it is 1 for bars up to 32 mm
            sigma_sd=force / bars.area,
        )
