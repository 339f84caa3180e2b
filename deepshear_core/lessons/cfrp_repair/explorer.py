"""A failed beam and its repair, under sliders."""

from typing import Any

from ...views.canvas import Pen
from ...views.charts import parts_bar, tested, varied_chart
from ...views.drawing import draw_beam
from ...views.explorer import Explorer, Readout, Slider, Values
from ...views.opening_presets import (
    CONCRETE,
    HEIGHT,
    OPENING,
    against_test,
    opening_tests,
    presets,
    solve,
)


def _before_and_after(v: Values) -> list[Any]:
    return [solve(v).V_kN, solve(v.changed(frp_plies=0.0, intact=1.0)).V_kN]


def _repair_view(v: Values, drawing: Pen, curve: Pen, parts: Pen) -> Readout:
    result = solve(v)
    original = solve(v.changed(frp_plies=0.0, intact=1.0))
    draw_beam(drawing, result)
    x, (after, before) = v.sweep(_before_and_after)
    tests = [test for test in tested(v, opening_tests()) if test.alike]
    tests = [test._replace(name=test.name.replace("-", " ")) for test in tests]
    curves = {"repaired": after, "when new": before}
    parts_bar(parts, result, varied_chart(curve, v, x, curves, result.V_kN, tests=tests))
    index = f"Repair index {result.V / original.V:.2f} by the formula, from {original.V_kN:.1f} kN"
    return Readout.of(result, " · ".join([index, *against_test(v, result)]))


def repair_explorer() -> Explorer:
    """Add CFRP to a failed beam, and see how much damage to the concrete it can make up for."""
    controls = [
        Slider("frp_plies", "CFRP on each face", 0, 5, 1, "plies"),
        Slider("frp_thickness", "Thickness of one ply $t_1$", 0.1, 0.5, 0.01, "mm"),
        Slider("intact", "Tensile strength $f_t$ left", 0.1, 1, 0.05, "%"),
        CONCRETE,
        HEIGHT,
        *OPENING,
    ]
    beams = presets(repaired=True)
    start = beams["HSUO0-repaired"]
    return Explorer("repair with CFRP", _repair_view, controls, start, beams, height=360)
