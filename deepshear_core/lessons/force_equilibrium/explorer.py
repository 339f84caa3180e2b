"""One strut between its nodes, and its triangle of forces, under sliders."""

from typing import Any

import numpy as np

from ...models import Result
from ...models.strut import at_stress
from ...views.canvas import Pen
from ...views.charts import limit_bars, parts_bar, round_up, varied_chart
from ...views.drawing import draw_beam
from ...views.explorer import Explorer, Readout, Slider, Values
from ...views.solid_presets import (
    CONCRETE,
    DEPTH,
    LOAD_PLATE,
    MAIN_STEEL,
    SUPPORT_PLATE,
    example,
    example_presets,
    solid_beam,
)
from ...views.struts import width_at_support
from ...views.style import COMPRESSION, GREY, INK, SMALL, TENSION


def _solve(v: Values) -> Result:
    return at_stress(solid_beam(v), v["sigma_d"])


def _force_triangle(pen: Pen, result: Result) -> None:
    """The three forces on the support's node, tip to tail."""
    Vv, Vh, Cd = (result[name] / 1000 for name in ("Vv", "Vh", "Cd"))
    full = round_up(max(Vv, Vh))
    pen.scene((0, full), (0, full), (12, 62, 24, 50))
    pen.title("Forces at the support")
    pen.polygon([(0, 0), (Vh, 0), (Vh, Vv)], COMPRESSION, None, alpha=0.08)
    pen.arrow((0, 0), (Vh, 0), TENSION, 2)
    pen.arrow((Vh, 0), (Vh, Vv), INK, 2)
    pen.arrow((Vh, Vv), (0, 0), COMPRESSION, 2)
    pen.text((Vh / 2, 0), f"bars\n$V_h$ = {Vh:.0f} kN", "s", TENSION, gap=6, size=SMALL)
    pen.text((Vh, Vv / 2), f"$V_v$ = {Vv:.0f} kN", "e", gap=6, size=SMALL, upright=True)
    pen.text((0.7 * Vh, Vv), f"strut\n$C_d$ = {Cd:.0f} kN", "nw", COMPRESSION, gap=0, size=SMALL)
    if min(Vv, Vh) > 30 * pen.px:
        pen.angle((0, 0), 0, result["theta"], r"$\theta$", 28)
    pen.line(np.array([(0, -52), (full / 2 / pen.px, -52)]) * pen.px, GREY, 2)
    pen.text((full / 2, -52 * pen.px), f"scale: {full / 2:g} kN", "e", GREY, size=SMALL)


def _notes(v: Values, result: Result, narrowing: float) -> list[str]:
    """The chart has three limits, so its verdict replaces the model's note, which compares two."""
    notes = []
    at_support, at_yield = result.V_kN * narrowing, result["V_y"] / 1000
    if at_yield < min(result.V_kN, at_support):
        notes.append(f"the main bars would yield first, at {at_yield:.0f} kN")
    elif narrowing < 1:
        notes.append(f"the strut would crush first at the support, at {at_support:.0f} kN")
    if result["theta"] < np.radians(25):
        notes.append("the strut is flatter than 25°")
    if at_yield < result.V_kN:  # with no yield strength, the model makes no note of its own on it
        notes += at_stress(solid_beam(v).replace(fy=None), v["sigma_d"]).notes
    else:
        notes += result.notes
    if v.varied.name == "fc":
        notes.append(
            r"here $\sigma_d$ has its own slider, so stronger concrete is only stiffer. That makes "
            "the compression zone and the strut narrower, so $V$ falls. In a real strut "
            r"$\sigma_d$ rises with $f'_c$, and $V$ rises too (lesson 4)"
        )
    return notes


def _view(v: Values, drawing: Pen, triangle: Pen, curve: Pen, parts: Pen, limits: Pen) -> Readout:
    result = _solve(v)
    beam: Any = result.beam
    draw_beam(drawing, result)
    _force_triangle(triangle, result)
    arrays = v.varied.name != "sigma_d"
    x, shear = v.sweep(lambda v: _solve(v).V_kN, 121 if arrays else 2, arrays)  # V ∝ stress
    top = varied_chart(curve, v, x, {"": shear}, result.V_kN, "Shear carried $V_v$ (kN)")
    parts_bar(parts, result, top)

    bar_stress = result["Vh"] / (beam.rho * beam.b * beam.d)
    narrowing = width_at_support(result) / result["a_s"]
    allowed = {
        "strut at the load": result.V_kN,
        "strut at the support": result.V_kN * narrowing,
        f"main bars at $f_y$ = {beam.fy:g} MPa": result["V_y"] / 1000,
    }
    limit_bars(limits, allowed, verdict="is the least")
    detail = (
        f"$\\theta$ = {np.degrees(result['theta']):.1f}° · strut force {result['Cd'] / 1000:.1f} kN"
        f" · bar force {result['Vh'] / 1000:.1f} kN, a stress of {bar_stress:.0f} MPa"
    )
    notes = _notes(v, result, narrowing)
    return Readout(f"V = {result.V_kN:.1f} kN", detail, notes, result.steps, beam, result)


def strut_explorer() -> Explorer:
    """How the shear that one strut carries depends on its slope, width and stress."""
    controls = [
        Slider("a", "Shear span $a$", 200, 1500, 10, "mm"),
        DEPTH,
        Slider("sigma_d", r"Stress in the strut $\sigma_d$", 2, 50, 0.5, "MPa"),
        Slider("b", "Web width $b$", 100, 400, 10, "mm"),
        LOAD_PLATE,
        SUPPORT_PLATE,
        MAIN_STEEL,
        CONCRETE,
    ]
    presets = {name: its | {"sigma_d": 15.0} for name, its in example_presets().items()}
    start = presets["example-plain"] | example().beam.values()
    presets = {"the worked example": start} | presets
    cells = [
        (0, 0.17, 0.44, 0.83),
        (0.44, 0.17, 0.21, 0.83),
        (0.65, 0.17, 0.35, 0.83),
        (0, 0, 0.44, 0.16),
        (0.44, 0, 0.56, 0.16),
    ]
    return Explorer("one diagonal strut", _view, controls, start, presets, cells)
