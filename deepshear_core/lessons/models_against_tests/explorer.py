"""Any model on the tests that pass some filters."""

from collections.abc import Mapping
from functools import partial
from typing import Any

import numpy as np

from ...data.earlier import all_solid_tests
from ...data.frp_tests import frp_database
from ...scoring.comparison import Comparison, frp_comparisons, solid_comparisons
from ...views.canvas import Pen, columns
from ...views.drawing import FRP_MODELS
from ...views.explorer import Choice, Explorer, Readout, Slider, Toggle, Values
from ...views.explorer.controls import Control
from ...views.scores import SCHEMES, on_bending
from .figures import FRP_VARIABLES, SOLID_VARIABLES, VARIABLES, draw_parity, draw_residuals


def _show(v: Values, found: Comparison, rows: Any, parity: Pen, residuals: Pen) -> Readout:
    draw_parity(parity, found, rows)
    share = "total" in v and not v["total"]
    parity.title(found.model + ": the FRP's share" * share)
    draw_residuals(residuals, found, v["against"], rows)
    residuals.title("The heavy line joins medians. Grey tests are filtered out.")
    if np.sum(found.scored & rows) < 2:
        return Readout("Fewer than two tests pass these filters.", "Loosen one.")
    s = found.summary(rows)
    detail = f"unsafe {100 * s.unsafe:.0f} % · 5 % fractile {s.fractile:.2f}"
    lost = np.sum(~found.scored & rows)
    notes = [f"{lost} more pass the filters but cannot be scored"] if lost else []
    detail += f" · {on_bending(found)}"
    headline = f"{s.count} tests: mean {s.mean:.2f}, COV {s.cov:.3f}"
    return Readout(headline, detail, notes, beam=found.beam.pick(found.scored & rows), result=s)


def _against(variables: tuple[str, ...]) -> Choice:
    return Choice("against", "Residuals against", {name: VARIABLES[name][0] for name in variables})


def _solid_view(v: Values, *pens: Pen, scores: Mapping[str, Comparison], flagged: Any) -> Readout:
    found = scores[v["model"]]
    beam = found.beam
    ratio = beam.a / beam.d
    web = {
        "any": True,
        "stirrups": beam.rho_v > 0,
        "no stirrups": beam.rho_v == 0,
        "none": beam.rho_v + beam.rho_h == 0,
        "grid": np.minimum(beam.rho_v, beam.rho_h) >= 0.0025,
    }
    rows = (ratio >= v["least_ratio"]) & (ratio <= v["most_ratio"]) & web[v["web"]]
    rows &= (beam.d >= v["least_d"]) & (beam.fc >= v["least_fc"]) & ~(flagged & v["unflagged"])
    return _show(v, found, rows, *pens)


def solid_scores_explorer(*own: Any) -> Explorer:
    """Any solid-beam model, your `own` included, on the tests that pass the filters."""
    tests = all_solid_tests()
    scores = {name: c.capped() for name, c in solid_comparisons(*own, tests=tests).items()}
    controls: list[Control] = [
        Slider("least_ratio", "Least $a/d$", 0.2, 2.5, 0.1),
        Slider("most_ratio", "Greatest $a/d$", 0.3, 2.6, 0.1),
        Slider("least_d", "Least depth $d$", 100, 1500, 50, "mm"),
        Slider("least_fc", "Least $f'_c$", 10, 100, 5, "MPa"),
        Choice("model", "Model", list(scores)),
        _against(SOLID_VARIABLES),
        Choice(
            "web",
            "Web steel",
            {w: w for w in ("any", "stirrups", "no stirrups", "none")}
            | {"grid": "0.25 % each way"},
        ),
        Toggle("unflagged", "Leave out flagged rows"),
    ]
    start: dict[str, Any] = {"least_ratio": 0.2, "most_ratio": 2.6, "least_d": 100, "least_fc": 10}
    start |= {"model": "ec2", "against": "a/d", "web": "any", "unflagged": False}
    presets: dict[str, dict[str, Any]] = {
        "all tests": {},
        "large, no web steel": {"least_d": 900, "web": "none", "against": "d"},
        "long, no stirrups": {"least_ratio": 2.1, "web": "no stirrups"},
        "high-strength concrete": {"least_fc": 60, "against": "fc"},
    }
    view = partial(_solid_view, scores=scores, flagged=tests.flagged)
    return Explorer("solid-beam scores", view, controls, start, presets, columns(2, 3), 330)


def _frp_view(v: Values, *pens: Pen, scores: Mapping[bool, Any], repeat: Any) -> Readout:
    found = scores[v["total"]][v["model"]]
    beam = found.beam
    stirrups = {"any": True, "with": beam.Asv > 0, "without": beam.Asv == 0}
    rows = (beam.d >= v["least_d"]) & (beam.a >= v["least_ratio"] * beam.d) & ~(repeat & v["once"])
    rows &= stirrups[v["stirrups"]] & ((v["scheme"] == "any") | (beam.frp_scheme == v["scheme"]))
    return _show(v, found, rows, *pens)


def frp_scores_explorer(*own: Any) -> Explorer:
    """Any FRP model on the strengthened beams, or on those that pass the filters."""
    scores = {total: frp_comparisons(*own, total=total) for total in (False, True)}
    controls: list[Control] = [
        Slider("least_d", "Least depth $d$", 50, 600, 25, "mm"),
        Slider("least_ratio", "Least $a/d$", 1, 3.5, 0.1),
        Choice("model", "Model", {name: FRP_MODELS.get(name, name) for name in scores[True]}),
        _against(FRP_VARIABLES),
        Choice("scheme", "Scheme", {"any": "any"} | SCHEMES),
        Choice("stirrups", "Stirrups", ["any", "with", "without"]),
        Toggle("total", "Score the total strength"),
        Toggle("once", "Leave out repeated rows"),
    ]
    start: dict[str, Any] = {
        "least_d": 50,
        "least_ratio": 1,
        "model": "gb50608",
        "against": "stirrups",
    }
    start |= {"scheme": "any", "stirrups": "any", "total": False, "once": False}
    presets: dict[str, dict[str, Any]] = {
        f"{words} strips": {"scheme": scheme} for scheme, words in SCHEMES.items()
    }
    view = partial(_frp_view, scores=scores, repeat=frp_database().repeat)
    return Explorer("FRP scores", view, controls, start, presets, columns(2, 3), 330)
