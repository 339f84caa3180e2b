"""The openings paper's beams, and the sliders that several explorers put on them."""

from functools import cache
from typing import Any

import numpy as np

from ..beams import OpeningBeam
from ..data.papers import measured_kN, specimen, specimen_names
from ..models import Result, strength
from ..models.concrete import SPLITTING_STRENGTH
from .explorer import Slider, Values

BAR_COVER = 25.0  # mm from the opening up to the web bars, as in the tests
HEIGHT = Slider("opening_y", "Opening above soffit $y_o$", 30, 240, 2, "mm")
OPENING = [
    Slider("opening_x", "Opening from support $x_o$", 0, 120, 1, "mm"),
    Slider("opening_width", "Opening width", 20, 140, 2, "mm"),
    Slider("opening_height", "Opening height", 20, 140, 2, "mm"),
]
CONCRETE = Slider("fc", "Concrete strength $f'_c$", 20, 110, 1, "MPa")


@cache
def opening_tests() -> dict[str, tuple[dict[str, Any], float]]:
    """Each specimen's settings and measured strength. The paper takes its concrete as intact."""
    tests = {}
    for name in specimen_names("openings"):
        settings = specimen(name).values() | {"intact": 1.0}
        del settings["web_bar_depth"]
        tests[name] = (settings, measured_kN(name))
    return tests


def web_bar_depth(h: Any, opening_y: Any, opening_height: Any) -> Any:
    """The web bars follow the opening, and halve the room above it where that is tight."""
    above = np.maximum(h - opening_y - opening_height, 1)
    return np.maximum(above - BAR_COVER, above / 2)


def solve(v: Values) -> Result:
    others = {"web_bar_depth": web_bar_depth(v["h"], v["opening_y"], v["opening_height"])}
    if np.any(v["intact"] < 1):
        others["ft"] = v["intact"] * SPLITTING_STRENGTH(fc=v["fc"])
    return strength(v.beam(OpeningBeam, **others), "kong-sharp")


def against_test(v: Values, result: Result) -> list[str]:
    return [
        f"{name} failed at {kN:g} kN, {kN / result.V_kN:.2f} times this"
        for name, (settings, kN) in opening_tests().items()
        if settings == v
    ]


def presets(repaired: bool) -> dict[str, dict[str, Any]]:
    return {
        name: its for name, (its, _) in opening_tests().items() if ("repaired" in name) == repaired
    }
