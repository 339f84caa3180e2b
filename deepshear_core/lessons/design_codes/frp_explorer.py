"""One strengthened beam through three FRP models, under sliders."""

from typing import Any

import numpy as np

from ...data.papers import measured_kN, specimen
from ...models import Result, strength
from ...views.canvas import Pen
from ...views.charts import Tested, round_up, varied_chart
from ...views.drawing import FRP_MODELS, SCHEMES, draw_beam
from ...views.explorer import Choice, Explorer, Readout, Slider, Toggle, Values
from ...views.explorer.controls import Control
from ...views.strip_presets import strip_beam
from ...views.style import PARTS, SMALL, tint

TESTED = ("B2", "B3", "B4")


def _solve(v: Values, model: str) -> Result:
    beam = strip_beam(v, gamma_f=1.4 if v["factored"] else 1.0)
    return strength(beam, model, factored=v["factored"])


def _bars(pen: Pen, results: dict[str, Result]) -> None:
    """Each model's concrete, stirrups and FRP end to end, with what limits it."""
    width, height = pen.canvas()
    left, pitch = 100, (height - 20) / len(results)
    per_kN = (width - left - 250) / round_up(
        max(sum(r.parts_kN.values()) for r in results.values())
    )
    for i, (name, result) in enumerate(results.items()):
        x, y = left, height - (i + 0.5) * pitch
        pen.text((x, y), FRP_MODELS[name], "w", size=SMALL, fixed=True)
        for part, kN in result.parts_kN.items():
            colour, hatch = PARTS[part]
            pen.rectangle(x, y - 7, kN * per_kN, 14, tint(colour), colour, hatch=hatch)
            x += kN * per_kN
        words = (
            f"$V_f$ = {result.parts_kN['V_f']:.0f}, $V$ = {result.V_kN:.0f} kN: {result.governs}"
        )
        pen.text((x, y), words, "e", size=SMALL, fixed=True)
    for i, (part, words) in enumerate({"V_c": "concrete", "V_s": "stirrups", "V_f": "FRP"}.items()):
        colour, hatch = PARTS[part]
        pen.rectangle(left + 90 * i, 4, 16, 11, tint(colour), colour, hatch=hatch)
        pen.text((left + 90 * i + 16, 9), words, "e", size=SMALL, fixed=True)


def _tests(v: Values) -> list[Tested]:
    """The anchorage paper's gains over its unstrengthened beam, for the scheme on show."""
    found = []
    for name in TESTED:
        tested: dict[str, Any] = specimen(name).values()
        if tested["frp_scheme"] == v["frp_scheme"]:
            alike = all(v[k] == value for k, value in tested.items() if k != v.varied.name)
            gain = measured_kN(name) - measured_kN("B1")
            found.append(Tested(name, tested[v.varied.name], gain, alike))
    return found


def _view(v: Values, drawing: Pen, curve: Pen, bars: Pen) -> Readout:
    results = {name: _solve(v, name) for name in FRP_MODELS}
    chosen, title = results[v["model"]], FRP_MODELS[v["model"]]
    draw_beam(drawing, chosen.beam)
    _bars(bars, results)
    x, ys = v.sweep(lambda v: [_solve(v, name).parts_kN["V_f"] for name in FRP_MODELS])
    curves = {title: np.empty(0)} | dict(zip(FRP_MODELS.values(), ys, strict=True))
    share = chosen.parts_kN["V_f"]
    varied_chart(curve, v, x, curves, share, "Share of the FRP $V_f$ (kN)", _tests(v))
    headline = f"{title}: $V_f$ = {share:.1f} kN"
    return Readout.of(chosen, f"V = {chosen.V_kN:.1f} kN", headline)


def frp_models_explorer() -> Explorer:
    """One strengthening scheme through GB 50608, ACI 440.2R and Chen and Teng."""
    controls: list[Control] = [
        Slider("frp_plies", "FRP on each face", 1, 6, 1, "plies"),
        Slider("frp_width", "Strip width", 25, 300, 5, "mm"),
        Slider("frp_gap", "Clear gap", 0, 300, 5, "mm"),
        Slider("frp_height", "Bonded height", 100, 400, 5, "mm"),
        Slider("frp_angle", "Fibre angle", 30, 90, 5, "degrees"),
        Slider("fcu", "Concrete $f_{cu}$", 20, 80, 1, "MPa"),
        Slider("frp_modulus", "FRP modulus", 20000, 400000, 5000, "MPa"),
        Slider("frp_strength", "FRP strength", 500, 4500, 50, "MPa"),
        Choice("frp_scheme", "Scheme", {k: words for k, words in SCHEMES.items() if k != "none"}),
        Choice("model", "Model to follow", FRP_MODELS),
        Toggle("factored", "Design strength"),
    ]
    presets = {name: specimen(name).values() for name in ("B4", "B2")}
    start = presets["B4"] | {"model": "aci440", "factored": False}
    cells = [(0, 0.24, 0.54, 0.76), (0.54, 0.24, 0.46, 0.76), (0, 0, 1, 0.24)]
    return Explorer("three FRP models", _view, controls, start, presets, cells, 350)
