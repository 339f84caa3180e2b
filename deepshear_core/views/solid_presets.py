"""The made-up solid beams, and the sliders that several explorers put on them."""

from typing import Any

from ..beams import OpeningBeam, SolidBeam, StripBeam
from ..data.papers import specimen, specimen_names
from ..models import Result
from ..models.strut import at_stress
from .explorer import Slider, Values

DEPTH = Slider("d", "Effective depth $d$", 200, 1200, 10, "mm")
MAIN_STEEL = Slider("rho", r"Tension steel ratio $\rho$", 0.002, 0.04, 0.001, "%")
CONCRETE = Slider("fc", "Concrete strength $f'_c$", 15, 100, 1, "MPa")
SUPPORT_PLATE = Slider("support_plate", "Support plate length $a_p$", 50, 400, 5, "mm")
LOAD_PLATE = Slider("load_plate", "Load plate length $a_b$", 50, 400, 5, "mm")


def on_a_wall() -> SolidBeam:
    """The worked example of the single strut. Its support is long enough for the whole strut."""
    return specimen("example-plain").replace(support_plate=350)


def example() -> Result:
    return at_stress(on_a_wall(), 15.0)


def with_stirrups() -> SolidBeam:
    """The worked example with web steel. Its bars and support are strong enough for its web."""
    return specimen("example-stirrups").replace(fy=690, support_plate=350)


def example_presets() -> dict[str, dict[str, Any]]:
    """The made-up solid beams. Each keeps its depth below the bars as `d` varies."""
    beams = {name: specimen(name) for name in specimen_names("solid")}
    return {name: beam.values() | {"below_bars": beam.h - beam.d} for name, beam in beams.items()}


def solid_beam(v: Values) -> SolidBeam:
    return v.beam(SolidBeam, h=v["d"] + v["below_bars"])


def as_solid(beam: OpeningBeam | StripBeam) -> SolidBeam:
    """A solid beam with the same section, main bars and plates, and no other steel.

    A beam that gives no plates gets one of 50 mm, which has no effect on the lever arms.
    """
    kept = SolidBeam.columns().keys() - {"fyv", "rho_c", "d_c"}
    fields: dict[str, Any] = {"load_plate": 50} | {
        k: v for k, v in beam.values().items() if k in kept
    }
    return SolidBeam(**fields, rho=beam.As / (beam.b * beam.d))
