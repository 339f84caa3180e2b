"""The one-panel truss that ACI 318 and Eurocode 2 both check: a strut, a tie and two nodes.

A code supplies three stress limits and the tie's strength. The geometry is the same for both.
"""

from collections.abc import Callable
from functools import cache, reduce
from typing import Any

import numpy as np
import sympy as sp
from sympy import Min, atan, cos, sin, tan

from ..beams import SolidBeam
from ..equation import Equation, Number, Symbol
from ..errors import require
from .strut import TIE_AREA, Plate, ab, plate_length
from .symbols import As, a, b, d, h, support_plate, theta
from .working import Result, Working

__all__ = [
    "ANGLE", "BOTTOM_WIDTH", "CHECKS", "LEVER_ARM", "TIE_AREA", "TIE_WIDTH", "TOP_WIDTH", "As",
    "T_max", "c", "f_bottom", "f_strut", "f_top", "w_bottom", "w_top", "wt", "z",
]  # fmt: skip

c = Symbol("c", "c", "mm", "depth of the top node")
c_best = Symbol("c_best", "c^*", "mm", "least depth at which the weakest check is greatest")
z = Symbol("z", "z", "mm", "lever arm")
wt = Symbol("wt", "w_t", "mm", "depth of the bottom node, centred on the bars")
w_bottom = Symbol("w_bottom", "w_{s1}", "mm", "width of the strut at the support")
w_top = Symbol("w_top", "w_{s2}", "mm", "width of the strut at the load")
T_max = Symbol("T_max", "T_{max}", "N", "strength of the tie")
f_strut = Symbol("f_strut", "f_{s}", "MPa", "stress limit in the strut")
f_bottom = Symbol("f_bottom", "f_{n1}", "MPa", "stress limit in the bottom node")
f_top = Symbol("f_top", "f_{n2}", "MPa", "stress limit in the top node")
V_truss = Symbol("V_truss", "V_{truss}", "N", "least of the truss's checks")
V_max = Symbol("V_max", "V_{max}", "N", "upper limit on the section")

_GEOMETRY = "truss geometry"
TIE_WIDTH = Equation(wt, lambda: 2 * (h - d), _GEOMETRY)
NODE_DEPTH = Equation(
    c, lambda: c_best, "solved for: the least depth that gives the strongest truss allowed"
)
LEVER_ARM = Equation(z, lambda: d - c / 2, _GEOMETRY)
ANGLE = Equation(theta, lambda: atan(z / a), _GEOMETRY)
BOTTOM_WIDTH = Equation(w_bottom, lambda: support_plate * sin(theta) + wt * cos(theta), _GEOMETRY)
TOP_WIDTH = Equation(w_top, lambda: ab * sin(theta) + c * cos(theta), _GEOMETRY)
_SHAPE = (LEVER_ARM, ANGLE, BOTTOM_WIDTH, TOP_WIDTH)


def _check(name: str, tex: str, what: str, formula: Callable[[], Any]) -> Equation:
    return Equation(Symbol(name, tex, "N", f"shear that {what} allows"), formula, "equilibrium")


# The shear at which each piece of the truss reaches its limit.
CHECKS = {
    "tie": _check("V_tie", "V_{t}", "the tie", lambda: T_max * tan(theta)),
    "strut at the support": _check(
        "V_strut_bottom",
        "V_{s1}",
        "the strut's lower end",
        lambda: f_strut * b * w_bottom * sin(theta),
    ),
    "bottom node": _check(
        "V_node_bottom", "V_{n1}", "the bottom node", lambda: f_bottom * b * w_bottom * sin(theta)
    ),
    "strut at the load": _check(
        "V_strut_top", "V_{s2}", "the strut's upper end", lambda: f_strut * b * w_top * sin(theta)
    ),
    "top node": _check(
        "V_node_top",
        "V_{n2}",
        "the top node",
        lambda: f_top * b * Min(c * tan(theta), w_top * sin(theta)),
    ),
    "support bearing": _check(
        "V_bearing_bottom", "V_{b1}", "the support plate", lambda: f_bottom * b * support_plate
    ),
    "load bearing": _check("V_bearing_top", "V_{b2}", "the load plate", lambda: f_top * b * ab),
}


# The checks that the top node's depth is chosen to satisfy.
_SIZED = ("strut at the load", "top node")


@cache
def _weakest_at_depth() -> tuple[list[str], Callable[..., Number]]:
    """The least of the checks and the upper limit, as one numpy function of c and the rest."""
    checks = sp.Tuple(*(equation.expr for equation in CHECKS.values()), V_max)
    for equation in reversed(_SHAPE):
        checks = checks.xreplace({equation.symbol: equation.expr})
    rest = sorted(checks.free_symbols - {c}, key=lambda s: s.name)
    weakest = Min(*checks, evaluate=False)
    return [s.name for s in rest], sp.lambdify([c, *rest], weakest, "numpy", cse=True)


def deepest(w: Working) -> Number:
    """The two nodes may not overlap."""
    return w["h"] - w["wt"]


def depth_at(w: Working | Result, angle: Number) -> Number:
    """The depth of top node that lays the strut at this angle. A deeper one flattens it."""
    return 2 * (w["d"] - w["a"] * np.tan(angle))


def weakest_at(w: Working, **limits: Number) -> Callable[[Number], Number]:
    """The shear that the truss carries, as a function of c. `limits` overrides the working."""
    names, function = _weakest_at_depth()
    inputs = [(w.values | limits)[name] for name in names]
    return lambda depth: function(depth, *inputs)


def best_depth(w: Working, carried: Callable[[Number], Number]) -> Number:
    """The shallowest top node that gives the strongest truss.

    A deeper node is stronger but shortens the lever arm, so the weakest check rises to one
    peak or plateau, which a golden-section search finds.
    """
    shrink = (np.sqrt(5) - 1) / 2
    # The answer lies between `near` and `far`, and `best` is the best depth tried so far.
    near, far = 0.0, deepest(w)
    best = (1 - shrink) * far
    most = carried(best)
    for _ in range(52):
        trial = near + shrink * (far - near)
        shear = carried(trial)
        better = (shear > most) | ((shear == most) & (trial < best))
        near, far = np.where(better, best, trial), np.where(better, far, near)
        best, most = np.where(better, trial, best), np.maximum(shear, most)
    return best[()]


def prepare(w: Working, beam: SolidBeam, plate: Plate) -> None:
    """The sizes that do not depend on the top node."""
    plate_length(w, plate)
    cure = "a node centred on the bars would fill the beam; the truss needs d above h/2"
    require(beam.d > beam.h / 2, "d", beam.d, cure)
    if beam.span is not None and plate == "ab":
        central = beam.span < 2 * beam.a + beam.load_plate / 2
        w.note(central, "a central load shares its plate between two spans: use plate='ab/2'")
    w.step(TIE_AREA)
    w.step(TIE_WIDTH)


def check(w: Working, depth: Number, clauses: dict[str, str]) -> dict[str, Number]:
    """Lay the truss out with this top node, and find the shear that each piece allows.

    `clauses` gives the code's clause for a tie, a strut, a node and a bearing.
    """
    w.step(NODE_DEPTH, c_best=depth)
    for equation in _SHAPE:
        w.step(equation)
    w.note(
        depth > w["d"] / 2, "the top node is deeper than d/2, which asks much of brittle concrete"
    )
    allowed = {}
    for name, equation in CHECKS.items():
        clause = next(text for piece, text in clauses.items() if piece in name)
        allowed[name] = w.step(equation, clause)
    return allowed


def checks_at(result: Result, depth: Number) -> dict[str, Number]:
    """The shear that each piece of a result's truss would allow with another top node."""
    values = dict(result.values, c=depth)
    for equation in _SHAPE:
        values[equation.symbol.name] = equation(**values)
    return {name: equation(**values) for name, equation in CHECKS.items()}


def least(allowed: dict[str, Number]) -> Number:
    return reduce(np.minimum, allowed.values())


def name_governing(w: Working, allowed: dict[str, Number]) -> None:
    """Record the checks. Where the top node is sized to match another check, that one is named."""
    w.weakest(allowed)
    limit = least(allowed) * (1 + 1e-7)
    for name in reversed(sorted(allowed, key=_SIZED.__contains__)):
        w.governs(allowed[name] <= limit, name)
