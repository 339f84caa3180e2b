"""A web opening with its two cracks, under sliders."""

from typing import Any

from ...models.working import PART_NAMES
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


def _shares(v: Values) -> list[Any]:
    result = solve(v)
    return [result.V_kN, *(result.parts_kN[name] for name in ("V_c", "V_main"))]


def _opening_view(v: Values, drawing: Pen, curve: Pen, parts: Pen) -> Readout:
    result = solve(v)
    draw_beam(drawing, result)
    x, shares = v.sweep(_shares)
    curves = dict(zip(("total", "concrete", "main bars"), shares, strict=True))
    tests = tested(
        v, {name: test for name, test in opening_tests().items() if "repaired" not in name}
    )
    parts_bar(parts, result, varied_chart(curve, v, x, curves, result.V_kN, tests=tests))
    largest = PART_NAMES[max(result.parts, key=result.parts.__getitem__)]
    return Readout.of(result, " · ".join([f"Largest share: {largest}", *against_test(v, result)]))


def opening_explorer() -> Explorer:
    """Move and resize the opening, and see what each crossing of the two cracks carries."""
    controls = [
        HEIGHT,
        *OPENING,
        Slider("a", "Shear span $a$", 100, 250, 2.5, "mm"),
        CONCRETE,
        Slider("As", "Area of main bars", 100, 800, 10, "mm²"),
        Slider("web_bar_area", "Area of bars over opening", 0, 600, 10, "mm²"),
    ]
    beams = presets(repaired=False)
    return Explorer("a web opening", _opening_view, controls, beams["HSUO0"], beams, height=360)
