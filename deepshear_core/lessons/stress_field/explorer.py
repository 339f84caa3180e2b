"""A beam that is solved when its shape changes, and replayed under the load slider."""

from functools import lru_cache
from typing import Any

from ...errors import require_fit
from ...fields import LoadHistory, load_to_failure
from ...fields.cracked.notes import LONG_SPAN
from ...models import strength
from ...views import cracked_field, runs
from ...views.canvas import Pen
from ...views.explorer import Choice, Control, Explorer, Readout, Slider, Toggle, Values
from ...views.style import BLUE, PAPER
from . import figures
from .panels import BEAM, altered

_SHAPE = ("a", "rho_v", "side", "x", "y", "plies", "tension", "divisions")


@lru_cache(maxsize=4)
def _solved(*shape: Any) -> tuple[Any, LoadHistory, Any]:
    a, rho_v, side, x, y, plies, tension, divisions = shape
    beam = BEAM.replace(a=a, rho_v=rho_v)
    fault, cure = "the opening runs outside the shear span", "keep x + side within the span a"
    require_fit(
        not side or x + side <= a, "x", fault, cure, "{x} + {side} ≤ {a}", x=x, side=side, a=a
    )
    fault, cure = "less than 60 mm of concrete is left above the opening", "lower it"
    require_fit(
        not side or y + side <= 540, "y", fault, cure, "{y} + {side} ≤ 540 mm", y=y, side=side
    )
    loaded = altered(beam, (x, y, side) if side else None, plies)
    history = load_to_failure(loaded, tension=tension, divisions=divisions)
    return beam, history, strength(beam, "softened-strut")


def _doubts(beam: Any, v: Values) -> list[str]:
    doubts = []
    if beam.a > LONG_SPAN * beam.d:
        doubts.append(f"above a/d = {LONG_SPAN} some tests failed well below this model")
    if v["plies"]:
        doubts.append("real strips with a free end may peel much sooner")
    return doubts


def _view(v: Values, field: Pen, curve: Pen, key: Pen) -> Readout:
    beam, history, by_strut = _solved(*(v[name] for name in _SHAPE))
    step = runs.step_at(history, v["share"])
    runs.draw_plain_field(field, history, step)
    if v["strut"]:
        figures.overlay(field, by_strut)
    cracked_field.draw_key(key, bool(v["plies"]))
    runs.curve_axes(curve, [(history.deflection, history.load)], "shear")
    curve.curve(history.deflection, history.load / 1000, BLUE, 2)
    curve.markers([(step.deflection, step.load / 1000)], "o", BLUE, PAPER, 14)
    detail = "This run did not converge, so it gives no strength."
    if history.failure:
        detail = f"Fails at {history.strength / 1000:.0f} kN: {history.failure.mode}"
    if v["tension"]:
        detail += f" · widest crack now {step.crack_width.max():.2f} mm"
    if not (v["side"] or v["plies"]):
        detail += f" · softened strut {by_strut.V_kN:.0f} kN"
    notes = _doubts(beam, v)
    if not (history.converged or v["tension"]):
        notes += ["with no tension, only bars can hold a crack: try stirrups or CFRP"]
    headline = f"V = {step.load / 1000:.0f} kN at {step.deflection:.2f} mm"
    return Readout(headline, detail, notes, beam=beam, result=history)


def stress_field_explorer() -> Explorer:
    """A half beam loaded to failure. Its `result` is the whole `LoadHistory`."""
    controls: list[Control] = [
        Slider("share", "Load, of the greatest", 0, 1, 0.05, "%"),
        Slider("a", "Shear span $a$", 400, 1200, 50, "mm"),
        Slider("rho_v", r"Stirrups $\rho_v$", 0, 0.01, 0.001, "%"),
        Slider("plies", "CFRP on each face", 0, 4, 1, "plies"),
        Slider("side", "Opening's side", 0, 200, 50, "mm"),
        Slider("x", "Opening from support $x_o$", 50, 550, 25, "mm"),
        Slider("y", "Opening above soffit $y_o$", 100, 400, 25, "mm"),
        Choice("divisions", "Elements in the depth", {8: "8", 12: "12", 18: "18"}),
        Toggle("tension", "Tension in the concrete"),
        Toggle("strut", "Show lesson 3's strut"),
    ]
    start: dict[str, Any] = {"share": 0.5, "a": 700, "rho_v": 0, "plies": 0, "side": 0, "x": 275}
    start |= {"y": 225, "divisions": 12, "tension": True, "strut": False}
    presets: dict[str, dict[str, Any]] = {
        "plain": {},
        "stirrups": {"rho_v": 0.003},
        "opening": {"side": 150},
        "opening and CFRP": {"side": 150, "plies": 2},
    }
    cells = [(0, 0.1, 0.6, 0.9), (0.6, 0.1, 0.4, 0.9), (0, 0, 1, 0.1)]
    return Explorer("a cracked field", _view, controls, start, presets, cells, 330, slow=_SHAPE)
