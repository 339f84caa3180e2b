"""The made-up solid beams, and the sliders that several explorers put on them."""

from typing import Any

from ..beams import SolidBeam
from ..data.papers import specimen, specimen_names
from ..models import Result
from ..models.strut import at_stress
from .explorer import Slider, Values

DEPTH = Slider("d", "Effective depth $d$", 200, 1200, 10, "mm")
MAIN_STEEL = Slider("rho", r"Tension steel ratio $\rho$", 0.002, 0.04, 0.001, "%")
CONCRETE = Slider("fc", "Concrete strength $f'_c$", 15, 100, 1, "MPa")
LOAD_PLATE = Slider("load_plate", "Load plate length $a_b$", 50, 400, 10, "mm")


def example() -> Result:
    """The worked example of the single strut."""
    return at_stress(specimen("example-plain"), 15.0)


def example_presets() -> dict[str, dict[str, Any]]:
    """The made-up solid beams. Each keeps its depth below the bars as `d` varies."""
    beams = {name: specimen(name) for name in specimen_names("solid")}
    return {name: beam.values() | {"below_bars": beam.h - beam.d} for name, beam in beams.items()}


def solid_beam(v: Values) -> SolidBeam:
    return v.beam(SolidBeam, h=v["d"] + v["below_bars"])
