"""What web steel adds, and how its ties yield as the load rises."""

from functools import lru_cache
from typing import Any

import numpy as np

from ...beams import SolidBeam
from ...models import Result, strength
from ...models.softened_strut_iterative import at_shear
from ...views import elevation
from ...views.canvas import Pen
from ...views.charts import FINE, parts_bar, round_up, varied_chart
from ...views.drawing import draw_beam
from ...views.explorer import Explorer, Readout, Slider, Values
from ...views.solid_presets import example_presets, with_stirrups
from ...views.struts import draw_truss, shape
from ...views.style import COMPRESSION, DASHES, DOTTED, GREY, INK, PAPER, PARTS, SMALL, VERMILION
from ...views.trusses import draw_members, path_members

MODEL = "softened-strut-iterative"
TIES = {"h": "horizontal tie", "v": "vertical tie"}
PATHS = {"V_strut": "direct strut", "V_h": TIES["h"], "V_v": TIES["v"]}


@lru_cache(maxsize=1)
def _failure(beam: SolidBeam) -> tuple[Result, Result]:
    """The beam at failure, and at each step of loading, which stay as the load slider moves."""
    result = strength(beam, MODEL)
    shears = np.linspace(1e-6, 1, 201) * result.V
    return result, at_shear(beam.replace(a=np.full(shears.size, beam.a)), shears)


def _state_of(now: Result, tie: str) -> str:
    force, limit = now[f"F{tie}"], now[f"At{tie}"] * now[f"fy{tie}"]
    if not limit:
        return "none"
    if now[f"yields_{tie}"]:
        return f"yielded at {limit / 1000:.0f} kN"
    return f"{force / 1000:.0f} kN, {100 * force / limit:.0f} % of yield" if force else "idle"


def _truss(pen: Pen, now: Result, crushed: bool) -> None:
    beam, (_, _, foot, head) = now.beam, shape(now)
    elevation.shear_span(pen, beam, (34, 62, 50, 52))
    draw_truss(pen, now, hatch="xxx" * crushed)
    for tie in (tie for tie in TIES if now[f"At{tie}"]):
        members, carried = path_members(now, tie), now.parts[f"V_{tie}"] / now.V
        used = now[f"F{tie}"] / (now[f"At{tie}"] * now[f"fy{tie}"])
        thickness = 0.8 + 2 * carried if carried else 0
        draw_members(pen, members, thickness, 1 + 3 * used, now[f"yields_{tie}"])
        (its,) = (member for member in members if member.kind == tie)
        pen.text(its.start if tie == "h" else its.end, f"$F_{tie}$", "w", gap=6, backed=True)
    elevation.plates(pen, beam)
    elevation.main_dimensions(pen, beam)
    if crushed:
        pen.text(0.25 * foot + 0.75 * head, "crushes", "", COMPRESSION, bold=True, backed=True)
    corner = np.array([pen.cell.x0 + 6, pen.cell.y1 - 3]) - pen.to_pixels(foot)
    for row, (tie, name) in enumerate(TIES.items()):
        yielded = bool(now[f"yields_{tie}"])
        words = f"{name.capitalize()} $F_{tie}$: {_state_of(now, tie)}"
        colour, offset = VERMILION if yielded else INK, corner - (0, 15 * row)
        pen.text(foot, words, "se", colour, gap=0, offset=offset, size=SMALL, fixed=True)


def _loading(pen: Pen, v: Values, now: Result, history: Result) -> None:
    """The shear in each path as the load rises. A kink is a tie yielding."""
    shares, percent = history.parts_kN, 100 * history.V / history.V[-1]
    top = round_up(1.05 * max(kN[-1] for kN in shares.values()), FINE)
    pen.chart((0, 100), (0, top), v.varied.caption, "Shear in each path (kN)")
    pen.line([(100 * v["load"], 0), (100 * v["load"], top)], GREY, 0.8, DOTTED)
    for i, (part, name) in enumerate(PATHS.items()):
        if (kN := shares[part])[-1] > 1e-6:
            pen.curve(percent, kN, PARTS[part][0], 2, DASHES[i])
            key = top * (0.94 - 0.08 * i)
            pen.line([(4, key), (14, key)], PARTS[part][0], 2, DASHES[i])
            pen.text((14, key), name, "e", size=SMALL, backed=True, fixed=True)
            pen.markers([(100 * v["load"], now.parts_kN[part])], "o", PARTS[part][0], PAPER, 10)
    for tie in TIES:
        if (yielded := history[f"yields_{tie}"])[-1]:
            point = (percent[yielded.argmax()], shares[f"V_{tie}"][-1])
            pen.markers([point], "X", VERMILION, PAPER, 11)
    pen.markers([(9, 0.7 * top)], "X", VERMILION, PAPER, 11)
    pen.text((14, 0.7 * top), "a tie yields", "e", size=SMALL, backed=True, fixed=True)


def _strengths(v: Values) -> list[Any]:
    return [strength(v.beam(SolidBeam), name).V_kN for name in (MODEL, "softened-strut")]


def _view(v: Values, drawing: Pen, chart: Pen, parts: Pen) -> Readout:
    beam = v.beam(SolidBeam)
    result, history = _failure(beam)
    now = at_shear(beam, v["load"] * result.V)
    _truss(drawing, now, v["load"] == 1)
    if v.varied.name == "load":
        _loading(chart, v, now, history)
    else:
        x, (iterative, simplified) = v.sweep(_strengths)
        varied_chart(chart, v, x, {"iterative": iterative, "simplified": simplified}, result.V_kN)
    parts_bar(parts, now, round_up(result.V_kN))
    headline = f"V = {now.V_kN:.1f} kN of a strength of {result.V_kN:.1f} kN"
    return Readout.of(result, f"$\\zeta$ = {result['zeta']:.3f}", headline)


STEEL_AND_SPAN = [
    Slider("rho_v", r"Vertical web steel $\rho_v$", 0, 0.02, 0.0005, "%"),
    Slider("rho_h", r"Horizontal web steel $\rho_h$", 0, 0.02, 0.0005, "%"),
    Slider("a", "Shear span $a$", 200, 1300, 10, "mm"),
    Slider("fc", "Concrete strength $f'_c$", 20, 100, 1, "MPa"),
]


def softening_explorer() -> Explorer:
    """The strut and the two ties share a rising load, until the softened strut crushes."""
    load = Slider("load", "Load, as a share of the strength", 0.02, 1, 0.02, "%")
    start = with_stirrups().values() | {"a": 540, "rho_v": 0.003, "rho_h": 0.003, "load": 0.8}
    presets = {"steel both ways": start} | example_presets()
    return Explorer("ties that yield", _view, [load, *STEEL_AND_SPAN], start, presets)


def _web_and_bars(v: Values) -> list[Any]:
    result = strength(v.beam(SolidBeam), "softened-strut")
    return [result.V_kN, result["V0"] / 1000, result["V_y"] / 1000]


def _index_view(v: Values, drawing: Pen, chart: Pen, parts: Pen) -> Readout:
    result = strength(v.beam(SolidBeam), "softened-strut")
    draw_beam(drawing, result)
    x, (total, alone, bars) = v.sweep(_web_and_bars)
    shown = np.where(bars < 1.3 * total.max(), bars, np.nan)
    curves = {"strength $V$": total, "no web steel $V_0$": alone, "main bars yield": shown}
    parts_bar(parts, result, varied_chart(chart, v, x, curves, result.V_kN))
    return Readout.of(result, f"$K$ = {result['K']:.3f} · $\\zeta$ = {result['zeta']:.3f}")


def web_steel_explorer() -> Explorer:
    """What each direction of web steel adds, by the simplified method."""
    presets = {"the worked example": with_stirrups().values()} | example_presets()
    start = presets["the worked example"]
    return Explorer("what web steel adds", _index_view, STEEL_AND_SPAN, start, presets)
