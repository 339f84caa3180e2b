"""FRP strips across a 45° crack, and the limit that the code puts on them, under sliders."""

from contextlib import suppress
from functools import cache
from typing import Any

from ...data.papers import measured_kN, specimen, specimen_names
from ...errors import InputError, require_fit
from ...models import Result, strength
from ...models.gb50608 import EFFECTIVE_HEIGHT
from ...views.canvas import Pen
from ...views.charts import limit_bars, parts_bar, tested, varied_chart
from ...views.drawing import SCHEMES, draw_beam
from ...views.explorer import Choice, Control, Explorer, Readout, Slider, Values
from ...views.strip_presets import strip_beam

HELD = ("u-anchored", "wrapped")
FAILURES = dict.fromkeys(("B1", "B2", "B3"), "the top concrete crushed")
FAILURES["B4"] = "the strips peeled off"


@cache
def _tests() -> dict[str, tuple[dict[str, Any], float]]:
    """Each specimen's settings and strength. Bare B1 keeps plies ready for a change of scheme."""
    plies = {"frp_plies": specimen("B2").frp_plies}
    names = specimen_names("strips")
    return {name: (specimen(name).values() | plies, measured_kN(name)) for name in names}


def _solve(v: Values) -> Result:
    return strength(strip_beam(v), "gb50608")


def _rival(v: Values) -> str:
    return "u" if v["frp_scheme"] in HELD else "u-anchored"


def _curves(v: Values) -> tuple[Any, dict[str, Any]]:
    """The scheme itself, then the same strips with their ends held otherwise, then none."""
    x, own = v.sweep(lambda v: _solve(v).V_kN)
    curves = {SCHEMES[v["frp_scheme"]]: own}
    with suppress(InputError):  # a bare beam may leave no room for strips
        _, curves[SCHEMES[_rival(v)]] = v.changed(frp_scheme=_rival(v)).sweep(
            lambda v: _solve(v).V_kN
        )
    _, curves[SCHEMES["none"]] = v.changed(frp_scheme="none").sweep(lambda v: _solve(v).V_kN)
    return x, curves


def _limits(result: Result) -> dict[str, float]:
    """The shear in kN that each limit would allow if it stood alone."""
    beam: Any = result.beam
    if not beam.strengthened:
        allowed = {"concrete and stirrups": result["V_cs"]}
    elif beam.frp_scheme in HELD:
        per_MPa = result["V_f"] / result["sigma_f"]
        stresses = {"FRP strength limit": result["sigma_1"], "FRP strain limit": result["sigma_2"]}
        allowed = {name: result["V_cs"] + per_MPa * stress for name, stress in stresses.items()}
    else:
        allowed = {"FRP debonding": result["V_cs"] + result["V_f"]}
    allowed |= {"section limit": result["V_max"], "main bars yield": result["V_y"]}
    return {name: V / 1000 for name, V in allowed.items()}


def _require_reach(beam: Any) -> None:
    """The model refuses these strips too, but without the numbers."""
    height = EFFECTIVE_HEIGHT(frp_height=beam.frp_height, h=beam.h, d=beam.d)
    require_fit(
        not beam.strengthened or height > 0, "frp_height", "the strips stop below the crack",
        "make frp_height greater than h − 0.9 d",
        "{frp_height} > {h} − 0.9 {d}", frp_height=beam.frp_height, h=beam.h, d=beam.d,
    )  # fmt: skip


def _view(v: Values, drawing: Pen, curve: Pen, parts: Pen, limits: Pen) -> Readout:
    beam = strip_beam(v)
    try:
        result = strength(beam, "gb50608")
    except InputError:
        _require_reach(beam)
        raise
    draw_beam(drawing, result)
    x, curves = _curves(v)
    tests = [test for test in tested(v, _tests()) if test.alike]
    top = varied_chart(curve, v, x, curves, result.V_kN, tests=tests)
    parts_bar(parts, result, top)
    limit_bars(limits, _limits(result), governs=result.governs, verdict="is used")
    detail = f"The code uses its {result.governs.replace('debonding', 'debonding formula')}"
    detail = detail if beam.strengthened else "The concrete and stirrups carry it all"
    if names := [name for name, (its, _) in _tests().items() if its == v]:
        loads = " and ".join(f"{measured_kN(name):.0f}" for name in names)
        detail += f" · {' and '.join(names)} failed at {loads} kN, when {FAILURES[names[0]]}"
    return Readout(f"V = {result.V_kN:.1f} kN", detail, result.notes, result.steps, beam, result)


def strips_explorer() -> Explorer:
    """Change the strips and how their ends are held, and see which limit stops them."""
    controls: list[Control] = [
        Choice("frp_scheme", "Scheme", SCHEMES),
        Slider("frp_gap", "Clear gap $s_f$", 0, 300, 5, "mm"),
        Slider("frp_width", "Strip width $w_f$", 25, 200, 5, "mm"),
        Slider("frp_plies", "FRP on each face", 0, 6, 1, "plies"),
        Slider("frp_height", "Bonded height $h_f$", 50, 400, 5, "mm"),
        Slider("frp_angle", r"Fibre angle $\alpha$", 30, 90, 1, "degrees"),
        Slider("frp_modulus", "FRP modulus $E_f$", 20000, 400000, 5000, "GPa"),
        Slider("frp_strength", "FRP strength $f_{fu}$", 500, 5000, 50, "MPa"),
        Slider("gamma_f", r"FRP material factor $\gamma_f$", 1, 1.6, 0.05),
        Slider("fcu", "Cube strength $f_{cu}$", 20, 80, 1, "MPa"),
    ]
    presets = {name: settings for name, (settings, _) in _tests().items()}
    presets = {
        "B1, no strips": presets["B1"],
        "B2 and B3, anchored": presets["B2"],
        "B4, not anchored": presets["B4"],
    }
    cells = [
        (0, 0.2, 0.6, 0.8),
        (0.6, 0.2, 0.4, 0.8),
        (0, 0, 0.56, 0.19),
        (0.56, 0, 0.44, 0.19),
    ]
    start = presets["B2 and B3, anchored"]
    return Explorer("FRP strips", _view, controls, start, presets, cells)
