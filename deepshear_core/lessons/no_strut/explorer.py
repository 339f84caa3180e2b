"""The strut, the section and bending, as rivals in one span."""

from typing import Any

import numpy as np

from ...beams import SolidBeam
from ...models import Result, strength
from ...models.bending import BENDING_SHEAR, FLEXURE
from ...models.working import Working
from ...views.canvas import Pen
from ...views.charts import varied_chart
from ...views.explorer import Explorer, Readout, Slider, Values
from ...views.style import BLUE, PAPER, SMALL
from . import cracks
from .figures import valley_axes
from .span import span

_RATIOS = np.linspace(0.5, 8, 151)
_MODES = {
    "strut crushing": cracks.CRUSHED,
    "a diagonal crack cuts the strut": cracks.CUT,
    "diagonal cracking": cracks.DIAGONAL,
    "stirrups yield": cracks.YIELDED,
    "web crushing": cracks.CRUSHED,
}


def _in_bending(beam: SolidBeam) -> Result:
    w = Working(beam)
    w.step(FLEXURE)
    return w.result(w.step(BENDING_SHEAR))


def _rivals(v: Values) -> tuple[Result, Result, Any, Any]:
    """The span takes its stronger way of carrying shear, unless the main bars yield first."""
    beam = span(v["ratio"], v["d"], v["rho"], v["rho_v"])
    strut, section = strength(beam, "calibrated-strut"), strength(beam, "ec2-sectional")
    bending = _in_bending(beam).V
    return strut, section, bending, np.minimum(np.maximum(strut.V, section.V), bending)


def _stresses(v: Values) -> list[Any]:
    strut, section, bending, expected = _rivals(v)
    return [V / (strut.beam.b * v["d"]) for V in (expected, strut.V, section.V, bending)]


def _view(v: Values, drawing: Pen, curves: Pen, valley: Pen) -> Readout:
    strut, section, bending, expected = _rivals(v)
    beam: Any = strut.beam
    stronger = strut if strut.V > section.V * 1.001 else section
    mode = cracks.BENT if bending < stronger.V else _MODES[stronger.governs]
    cracks.draw_failure(drawing, beam, mode)
    drawing.title(f"A sketch of the failure to expect: {mode}")
    drawing.dimension((0, 0), (beam.a, 0), f"$a$ = {beam.a:.0f} mm", -14)

    x, ys = v.sweep(_stresses)
    ys = np.where(ys > 1.15 * ys[0].max(), np.nan, ys)
    named = dict(zip(("expected", "strut", "sectional", "bending"), ys, strict=True))
    varied_chart(curves, v, x, named, expected / (beam.b * beam.d), "$V/(b d)$ (MPa)", digits=2)

    *_, bending_along, along = _rivals(v.changed(ratio=_RATIOS))
    valley_axes(valley, 8)
    valley.curve(_RATIOS, along / bending_along, BLUE, 2)
    valley.markers([(v["ratio"], expected / bending)], "o", BLUE, PAPER, 14)
    valley.text((8, 0), "The tests reach only a/d = 2.5", "nw", size=SMALL)
    detail = (
        f"strut {strut.V_kN:.0f} kN · sectional {section.V_kN:.0f} kN · "
        f"bending {bending / 1000:.0f} kN"
    )
    governing = _in_bending(beam) if mode == cracks.BENT else stronger
    notes = governing.notes if governing is strut else []
    headline = f"V = {expected / 1000:.0f} kN: {mode}"
    return Readout(headline, detail, notes, governing.steps, beam, governing)


def valley_explorer() -> Explorer:
    """The fitted strut, Eurocode 2's section and the bending strength of one span."""
    controls = [
        Slider("ratio", "Shear span ratio $a/d$", 0.5, 8, 0.05),
        Slider("rho", r"Main steel $\rho$", 0.003, 0.03, 0.001, "%"),
        Slider("d", "Effective depth $d$", 150, 2000, 10, "mm"),
        Slider("rho_v", r"Stirrups $\rho_v$", 0, 0.006, 0.0001, "%"),
    ]
    start = {"ratio": 1.5, "rho": 0.02, "d": 500, "rho_v": 0.0}
    presets: dict[str, dict[str, Any]] = {
        "short span": {},
        "in the valley": {"ratio": 3},
        "with stirrups": {"ratio": 3, "rho_v": 0.0015},
        "large girder": {"ratio": 3, "d": 2000},
    }
    cells = [(0, 0.56, 1, 0.44), (0, 0, 0.56, 0.56), (0.56, 0, 0.44, 0.56)]
    return Explorer("strut, section or bending", _view, controls, start, presets, cells, 400)
