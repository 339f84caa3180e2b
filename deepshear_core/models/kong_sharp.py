"""Kong and Sharp (1977): a deep beam with a web opening, as the openings paper applies it."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from sympy import Max, atan2, sin

from ..beams import Feature, OpeningBeam
from ..equation import Equation, Number, Symbol
from .concrete import ft, splitting_strength
from .cracks import Crack, bar_lines, line_cuts_opening
from .model import Model
from .strut import note_bending
from .symbols import V, a, b, h, load_plate, support_plate
from .working import Result, Working

__all__ = [
    "A", "BAR", "C1", "C2", "CONCRETE", "LOWER_RISE", "LOWER_RUN", "SHEET_AREA", "SHEET_DEPTH",
    "SLOPE", "TOTAL", "UPPER_RISE", "UPPER_RUN", "V_bar", "V_c", "alpha1", "frp_plies",
    "frp_thickness", "k1x", "k2h", "lam", "opening_height", "opening_width", "opening_x",
    "opening_y", "rise", "run", "t", "u", "y1", "y_top",
]  # fmt: skip

opening_x = Symbol(
    "opening_x", "x_o", "mm", "distance from the support to the opening", "nonnegative"
)
opening_y = Symbol("opening_y", "y_o", "mm", "height of the opening above the soffit")
opening_width = Symbol("opening_width", "w_o", "mm", "width of the opening")
opening_height = Symbol("opening_height", "h_o", "mm", "height of the opening")
k1x = Symbol("k1x", "k_1x", "mm", "run of the lower crack", "nonnegative")
k2h = Symbol("k2h", "k_2h", "mm", "rise of the lower crack")
u = Symbol("u", r"\Delta x_u", "mm", "run of the upper crack", "nonnegative")
t = Symbol("t", r"\Delta y_u", "mm", "rise of the upper crack")
run = Symbol("run", r"\Delta x", "mm", "run of a crack", "nonnegative")
rise = Symbol("rise", r"\Delta y", "mm", "rise of a crack")
y_top = Symbol("y_top", "y_{1,top}", "mm", "depth to the top of a crack", "nonnegative")
C1 = Symbol("C1", "C_1", "", "concrete constant: 1.4 normal weight, 1.35 lightweight")
C2 = Symbol("C2", "C_2", "MPa", "bar constant: 300 deformed, 130 plain")
lam = Symbol("lam", r"\lambda", "", "bar factor: 1.0 for main bars, 1.5 for web bars and CFRP")
A = Symbol("A", "A", "mm**2", "area that crosses the crack")
y1 = Symbol("y1", "y_1", "mm", "depth at which a bar meets the crack")
alpha1 = Symbol("alpha1", r"\alpha_1", "rad", "angle between the bar and the crack")
frp_plies = Symbol("frp_plies", "n_f", "", "plies on each face", "nonnegative")
frp_thickness = Symbol("frp_thickness", "t_1", "mm", "thickness of one ply", "nonnegative")
V_c = Symbol("V_c", "V_c", "N", "share of the concrete", "real")
V_bar = Symbol("V_bar", "V_i", "N", "share of one crossing", "nonnegative")
V_main = Symbol("V_main", "V_{main}", "N", "share of the main bars", "nonnegative")
V_web = Symbol("V_web", "V_{web}", "N", "share of the web bars", "nonnegative")
V_f = Symbol("V_f", "V_f", "N", "share of the FRP", "nonnegative")

_PAPER = "Kong and Sharp 1977; openings paper, eq. 1"
_INFERRED = "inferred from the openings paper"

CONCRETE = Equation(V_c, lambda: C1 * (1 - 0.35 * (k1x / k2h)) * ft * b * k2h, _PAPER, "empirical")
BAR = Equation(V_bar, lambda: lam * C2 * A * (y1 / h) * sin(alpha1) ** 2, _PAPER, "empirical")
TOTAL = Equation(V, lambda: V_c + V_main + V_web + V_f, _PAPER)

LOWER_RUN = Equation(k1x, lambda: Max(0, opening_x + opening_width - support_plate / 2), _INFERRED)
LOWER_RISE = Equation(k2h, lambda: opening_y, _INFERRED)
UPPER_RUN = Equation(u, lambda: Max(0, a - opening_x - load_plate / 2), _INFERRED)
UPPER_RISE = Equation(t, lambda: h - opening_y - opening_height, _INFERRED)
SLOPE = Equation(alpha1, lambda: atan2(rise, run), "crack geometry, for a horizontal bar")
SHEET_AREA = Equation(A, lambda: 2 * frp_plies * frp_thickness * rise, _INFERRED)
SHEET_DEPTH = Equation(y1, lambda: y_top + rise / 2, _INFERRED)

MAIN_BARS, WEB_BARS = 1.0, 1.5  # λ


def concrete_constant(concrete: Any) -> Number:
    return np.where(concrete == "lightweight", 1.35, 1.4)


def bar_constant(surface: Any) -> Number:
    return np.where(surface == "plain", 130.0, 300.0)


@dataclass(frozen=True)
class Crossing:
    """Where bars or a sheet meet a crack, and the shear in N that they add to `part`."""

    name: str
    part: str
    x: Number
    y: Number
    V: Number


def _cracks(w: Working, beam: OpeningBeam) -> tuple[Crack, Crack]:
    """Support plate to the far lower corner, and near upper corner to the load plate."""
    run, rise = w.step(LOWER_RUN), w.step(LOWER_RISE)
    lower = Crack("lower crack", beam.opening_x + w["opening_width"] - run, 0.0, run, rise)
    run, rise = w.step(UPPER_RUN), w.step(UPPER_RISE)
    return lower, Crack("upper crack", beam.opening_x, beam.h - rise, run, rise)


def _bar_crossings(w: Working, beam: OpeningBeam, cracks: tuple[Crack, Crack]) -> list[Crossing]:
    crossings = []
    for bars in bar_lines(beam):
        w.let(lam=MAIN_BARS if bars.main else WEB_BARS, C2=bar_constant(bars.surface), A=bars.area)
        idle = np.asarray(bars.area > 0)
        for crack in cracks:
            crosses, x, y = crack.meets(bars)
            if not np.any(crosses):
                continue
            idle = idle & ~crosses
            name = f"{bars.name} on the {crack.name}"
            w.let(alpha1=crack.angle_to(bars), y1=np.maximum(beam.h - y, 0), V_bar=0.0)
            w.step(SLOPE, name, crosses & (bars.angle == 0), rise=crack.rise, run=crack.run)
            share = w.step(BAR, name, crosses)
            crossings.append(Crossing(name, "V_main" if bars.main else "V_web", x, y, share))
        w.note(idle, f"{bars.name}: neither crack is crossed, so nothing is added")
        cut = line_cuts_opening(beam, bars.x, bars.y, bars.angle) & (bars.area > 0) & ~idle
        w.note(cut, f"{bars.name}: cut by the opening, and counted as if anchored at its edges")
    return crossings


def _sheet_crossings(w: Working, beam: OpeningBeam, cracks: tuple[Crack, Crack]) -> list[Crossing]:
    """A sheet on both faces counts as horizontal deformed web bars at mid-height of each crack."""
    covered = beam.has(Feature.SHEET)
    crossings = []
    for crack in cracks if np.any(covered) else ():
        name = f"CFRP on the {crack.name}"
        w.let(lam=WEB_BARS, C2=bar_constant("deformed"), V_bar=0.0)
        w.let(run=crack.run, rise=crack.rise, y_top=beam.h - crack.y - crack.rise)
        for equation in (SHEET_AREA, SHEET_DEPTH, SLOPE, BAR):
            w.step(equation, name, covered)
        middle = (crack.x + crack.run / 2, crack.y + crack.rise / 2)
        crossings.append(Crossing(name, "V_f", *middle, w["V_bar"]))
    return crossings


def _range_notes(w: Working, beam: OpeningBeam) -> None:
    w.note(beam.a > beam.h, "a/h is above 1, and the beams checked here have 0.39")
    on_path = line_cuts_opening(beam, 0.0, 0.0, np.arctan2(beam.h, beam.a))
    w.note(~on_path, "the opening misses the line from support to load, so check it as solid too")
    thin = np.minimum(w["k2h"], w["t"]) < beam.h / 5
    w.note(thin, "under h/5 of concrete is left above or below the opening; the tests had over h/4")
    w.note(w["k1x"] == 0, "the opening is over the support plate, so the lower crack is vertical")
    w.note(w["u"] == 0, "the opening is under the load plate, so the upper crack is vertical")
    many = "only one ply of CFRP was checked here, and in other tests four added far less than this"
    sheet = beam.has(Feature.SHEET)
    w.note(sheet & (beam.frp_plies > 1), many)
    own = sheet & ((beam.frp_modulus > 0) | (beam.frp_strength > 0))
    w.note(own, "frp_modulus and frp_strength are not used: any sheet counts as the paper's CFRP")
    w.note(beam.diagonal_bar_fy > 0, "diagonal_bar_fy is not used: the bars count by their area")
    w.note(beam.opening_spans == "one", "the span with no opening is not checked")
    w.note(beam.opening_diameter > 0, "the round opening is taken as the square round it")
    strong = w.values.get("fc", 0) > 102  # absent only if ft was measured and fcu given
    w.note(strong, "fc is above the 101.4 MPa of the strongest beams checked here")


def strength(beam: OpeningBeam) -> Result:
    """Concrete below the opening, plus every bar and sheet that crosses either crack."""
    w = Working(beam)
    width, height = beam.opening_size
    w.let(opening_width=width, opening_height=height)
    splitting_strength(w)
    cracks = _cracks(w, beam)
    concrete = w.step(CONCRETE, C1=concrete_constant(beam.concrete))
    w.note(concrete < 0, "the concrete term is negative for so low and far an opening: taken as 0")
    crossings = _bar_crossings(w, beam, cracks) + _sheet_crossings(w, beam, cracks)
    parts = {"V_c": np.maximum(concrete, 0)}
    for part in ("V_main", "V_web", "V_f"):
        parts[part] = sum(c.V for c in crossings if c.part == part)
    w.let(cracks=cracks, crossings=crossings, **parts)
    _range_notes(w, beam)
    note_bending(w, w.step(TOTAL))
    return w.result(w["V"], **parts)


MODEL = Model(
    "kong-sharp",
    "Kong and Sharp (1977), web opening",
    OpeningBeam,
    strength,
    counts={
        Feature.OPENING,
        Feature.SHEET,
        Feature.WEB_BARS,
        Feature.DIAGONAL_BARS,
        Feature.BAR_GROUPS,
        Feature.LIGHTWEIGHT,
        Feature.PLAIN_BARS,
        Feature.SPLITTING_TEST,
    },
)
