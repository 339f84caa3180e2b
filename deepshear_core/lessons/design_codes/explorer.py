"""One solid beam through three codes, under sliders."""

from typing import Any

import numpy as np

from ...beams import SolidBeam
from ...models import Result, strength
from ...models.aci318 import LEAST_ANGLE
from ...models.truss import depth_at
from ...views.canvas import Pen
from ...views.charts import varied_chart
from ...views.explorer import Choice, Explorer, Readout, Slider, Toggle, Values
from ...views.explorer.controls import Control
from ...views.solid_presets import example_presets
from .figures import CODES, draw_checks, draw_code


def _solve(v: Values, code: str) -> Result:
    return strength(v.beam(SolidBeam, d=0.9 * v["h"]), code, factored=v["factored"])


def _strengths(v: Values) -> list[Any]:
    """ACI's curve stops where the code allows no truss of one panel."""
    aci, *others = (_solve(v, code) for code in CODES)
    allowed = depth_at(aci, LEAST_ANGLE) > 0
    return [np.where(allowed, aci.V_kN, np.nan), *(result.V_kN for result in others)]


def _view(v: Values, drawing: Pen, bars: Pen, curve: Pen) -> Readout:
    chosen = v["code"]
    result = _solve(v, chosen)
    draw_code(drawing, result, CODES[chosen])
    draw_checks(bars, result)
    x, ys = v.sweep(_strengths)
    curves = dict(zip(CODES.values(), ys, strict=True))
    curves = {CODES[chosen]: curves[CODES[chosen]]} | curves
    varied_chart(curve, v, x, curves, result.V_kN, digits=0, gaps="not allowed")
    kind = "design" if v["factored"] else "nominal"
    return Readout.of(result, headline=f"{CODES[chosen]}, {kind}: V = {result.V_kN:.1f} kN")


def codes_explorer() -> Explorer:
    """One solid beam through ACI 318, Eurocode 2 and GB 50010, with d = 0.9 h."""
    controls: list[Control] = [
        Slider("a", "Shear span $a$", 300, 1500, 10, "mm"),
        Slider("h", "Depth $h$", 400, 1500, 10, "mm"),
        Slider("b", "Width $b$", 100, 500, 10, "mm"),
        Slider("fc", "Concrete $f'_c$", 15, 90, 1, "MPa"),
        Slider("rho", r"Main steel $\rho$", 0.003, 0.04, 0.001, "%"),
        Slider("rho_v", r"Stirrups $\rho_v$", 0, 0.01, 0.0001, "%"),
        Slider("rho_h", r"Horizontal steel $\rho_h$", 0, 0.01, 0.0001, "%"),
        Slider("support_plate", "Support plate $a_p$", 40, 300, 5, "mm"),
        Slider("load_plate", "Load plate $a_b$", 40, 300, 5, "mm"),
        Choice("code", "Code", CODES),
        Toggle("factored", "Design strength"),
    ]
    presets = example_presets()
    start = presets["example-stirrups"] | {"code": "aci318", "factored": False}
    cells = [(0, 0, 0.53, 1), (0.53, 0, 0.47, 0.38), (0.53, 0.38, 0.47, 0.62)]
    return Explorer("three codes", _view, controls, start, presets, cells, 350)
