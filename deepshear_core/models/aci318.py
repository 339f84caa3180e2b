"""ACI 318-19, chapter 23: a deep beam as one strut and one tie."""

from typing import Any

import numpy as np
from sympy import Min, sin, sqrt, tan

from ..beams import Feature, SolidBeam
from ..equation import Equation, Number, Symbol
from . import factors, strut, truss
from .concrete import cylinder_strength
from .model import Model
from .strut import Plate
from .symbols import V, b, d, fc, fy, theta
from .truss import As, T_max, V_max, V_truss, f_bottom, f_strut, f_top
from .working import Result, Working

__all__ = [
    "BOTTOM_NODE", "DESIGN", "DIAGONAL_TENSION", "ONE_WAY_STEEL", "SIZE_EFFECT", "STRUT", "TIE",
    "TOP_NODE", "UPPER_LIMIT",
]  # fmt: skip

beta_s = Symbol("beta_s", r"\beta_s", "", "strut coefficient")
beta_n = Symbol("beta_n", r"\beta_n", "", "node coefficient")
lam_s = Symbol("lam_s", r"\lambda_s", "", "size effect factor")
rho_x = Symbol("rho_x", r"\rho_\perp", "", "web steel across the strut", "nonnegative")
rho_w = Symbol("rho_w", r"\rho_w", "", "steel ratio of one layer of web bars", "nonnegative")
alpha1 = Symbol("alpha1", r"\alpha_1", "rad", "angle between those bars and the strut")
V_split = Symbol("V_split", "V_{dt}", "N", "shear that diagonal tension allows")
fy_given = Symbol("fy_given", "f_{y,spec}", "MPa", "specified yield strength")
V_n = Symbol("V_n", "V_n", "N", "nominal strength")

_ACI = "ACI 318-19, "
WEB_STEEL = 0.0025
STRONG, WEAK = 0.75, 0.4  # βs
LEAST_ANGLE = np.radians(25)
GRID, VERTICAL_BARS, HORIZONTAL_BARS, UNSPLIT, WITHOUT_STEEL = range(5)  # the order of `_routes`

# βc = 1 throughout: the plates are taken to be as wide as the web.
STRUT = Equation(f_strut, lambda: 0.85 * beta_s * fc, _ACI + "23.4.3", "empirical")
BOTTOM_NODE = Equation(f_bottom, lambda: 0.85 * beta_n * fc, _ACI + "23.9.2", "empirical")
TOP_NODE = Equation(f_top, lambda: 0.85 * beta_n * fc, _ACI + "23.9.2", "empirical")
DESIGN_YIELD = Equation(
    fy, lambda: Min(fy_given, 550), _ACI + "Table 20.2.2.4(a)", units={550: "MPa"}
)
TIE = Equation(T_max, lambda: As * fy, _ACI + "23.7.2")
ONE_WAY_STEEL = Equation(rho_x, lambda: rho_w * sin(alpha1) ** 2, _ACI + "Table 23.5.1")
SIZE_EFFECT = Equation(
    lam_s,
    lambda: Min(1, sqrt(2 / (1 + 0.004 * d))),
    _ACI + "23.4.4.1",
    "empirical",
    {0.004: "1/mm"},
)
DIAGONAL_TENSION = Equation(
    V_split,
    lambda: 0.42 * tan(theta) * lam_s * sqrt(fc) * b * d,
    _ACI + "23.4.4",
    "empirical",
    {0.42: "MPa**0.5"},
)
UPPER_LIMIT = Equation(
    V_max, lambda: 0.83 * sqrt(fc) * b * d, _ACI + "9.9.2.1", "empirical", {0.83: "MPa**0.5"}
)
NOMINAL = Equation(V_n, lambda: Min(V_truss, V_max), _ACI + "23.3.1")
DESIGN = Equation(V, lambda: factors.phi * V_n, _ACI + "21.2.1")

_CLAUSES = {"tie": "23.7.2", "strut": "23.4.1", "node": "23.9.1", "bearing": "23.9.1"}


def _routes(w: Working) -> list[tuple[Any, ...]]:
    """Each way to a strut in Table 23.4.3(a): where it is open, its limits and its range of θ."""
    strong, weak = ({"f_strut": STRUT(beta_s=beta, fc=w["fc"])} for beta in (STRONG, WEAK))
    # Like the tie, 23.4.4 allows a shear in proportion to tan θ, so it limits the thrust.
    at_45 = {"theta": np.pi / 4, "lam_s": SIZE_EFFECT(d=w["d"])}
    unsplit = strong | {"T_max": np.minimum(w["T_max"], DIAGONAL_TENSION(**w.values | at_45))}
    # Table 23.5.1: one layer is enough if it meets the strut at this angle or more.
    vertical, horizontal = (
        np.maximum(np.radians(40), np.arcsin(np.sqrt(WEB_STEEL / np.maximum(w[layer], WEB_STEEL))))
        for layer in ("rho_v", "rho_h")
    )
    has_v, has_h, upright = w["rho_v"] >= WEB_STEEL, w["rho_h"] >= WEB_STEEL, np.pi / 2
    return [
        (has_v & has_h, strong, 0.0, upright),
        (has_v, strong, 0.0, upright - vertical),
        (has_h, strong, horizontal, upright),
        (True, unsplit, 0.0, upright),
        (True, weak, 0.0, upright),
    ]


def _strongest(w: Working, flattest: Number) -> tuple[Number, Any]:
    """The depth of the top node, and the route, of the strongest truss that the code allows."""
    depth, route, most = np.array(0.0), np.array(WITHOUT_STEEL), np.array(0.0)
    peaks: dict[int, Number] = {}
    for number, (is_open, limits, low, high) in enumerate(_routes(w)):
        if not np.any(is_open):
            continue
        carried = truss.weakest_at(w, **limits)
        if id(limits) not in peaks:
            peaks[id(limits)] = truss.best_depth(w, carried)
        # The strength has one peak, so the best depth within a range is the one nearest to it.
        least = np.maximum(truss.depth_at(w, high), 0)
        greatest = np.minimum(truss.depth_at(w, np.maximum(low, flattest)), truss.deepest(w))
        possible = is_open & (least <= greatest)
        trial = np.clip(peaks[id(limits)], least, np.where(possible, greatest, least))
        shear = np.where(possible, carried(trial), 0)
        better = shear > most * (1 + 1e-9)
        depth, route = np.where(better, trial, depth), np.where(better, number, route)
        most = np.where(better, shear, most)
    return depth[()], route[()]


def _justify(w: Working, depth: Number, route: Any) -> None:
    """Show why the strut has its βs."""
    angle = truss.ANGLE(z=truss.LEVER_ARM(d=w["d"], c=depth), a=w["a"])
    for number, name, layer, meets in (
        (VERTICAL_BARS, "vertical", "rho_v", np.pi / 2 - angle),
        (HORIZONTAL_BARS, "horizontal", "rho_h", angle),
    ):
        label = f"from the {name} bars alone; {WEB_STEEL} is enough"
        w.step(ONE_WAY_STEEL, label, route == number, rho_w=w[layer], alpha1=meets)
    w.let(beta_s=np.where(route == WITHOUT_STEEL, WEAK, STRONG)[()])
    w.step(STRUT, "with enough web steel", route < UNSPLIT)
    w.step(STRUT, "with too little web steel but within 23.4.4", route == UNSPLIT)
    w.step(STRUT, "with too little web steel", route == WITHOUT_STEEL)


def strength(
    beam: SolidBeam, *, factored: bool = False, plate: Plate = "ab", phi: float | None = None
) -> Result:
    """The strongest one-panel truss that the code allows."""
    w = Working(beam)
    w.let(**factors.chosen(factored, phi=phi))
    cylinder_strength(w)
    truss.prepare(w, beam, plate)
    w.step(UPPER_LIMIT)
    w.step(DESIGN_YIELD, "for design", np.logical_and(factored, beam.fy > 550), fy_given=beam.fy)
    w.step(TIE)
    w.step(BOTTOM_NODE, "which anchors one tie", beta_n=0.8)
    w.step(TOP_NODE, "which anchors none", beta_n=1.0)
    # Where even the shallowest node leaves the strut too flat, the limit is set aside and noted.
    room = truss.depth_at(w, LEAST_ANGLE)
    depth, route = _strongest(w, np.where(room > 0, LEAST_ANGLE, 0))
    _justify(w, depth, route)

    splits = route == UNSPLIT
    allowed = truss.check(w, depth, _CLAUSES)
    if np.any(splits):
        w.let(V_split=np.inf)  # no limit for the other beams of an array
        w.step(SIZE_EFFECT, where=splits)
        allowed = {"diagonal tension": w.step(DIAGONAL_TENSION, where=splits)} | allowed
    w.let(V_truss=truss.least(allowed))
    allowed["upper limit"] = w["V_max"]
    shear = w.step(NOMINAL)
    if factored:
        shear = w.step(DESIGN, "reduced for design")
        allowed = {name: DESIGN(phi=w["phi"], V_n=value) for name, value in allowed.items()}
    truss.name_governing(w, allowed)

    flat = "θ is below the 25° of 23.2.7, so the code does not allow this one-panel truss"
    w.note(room <= 0, flat)
    held = "the least angle of 23.2.7 keeps the top node shallow, so two panels may carry more"
    w.note(depth == room, held)
    strut.note_no_strut(w, 2)
    light = np.minimum(beam.rho_v, beam.rho_h) < WEB_STEEL
    w.note(light, "9.9.3.1 asks for web steel of 0.0025 each way in a new deep beam")
    return w.result(shear, V_strut=shear)


MODEL = Model(
    "aci318",
    "ACI 318-19 strut-and-tie",
    SolidBeam,
    strength,
    needs=("fy", "support_plate"),
    counts={Feature.STIRRUPS, Feature.HORIZONTAL_STEEL},
)
