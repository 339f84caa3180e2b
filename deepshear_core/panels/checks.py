"""What is refused in one part of a panel."""

from typing import Any

import numpy as np

from ..beams import Beam
from ..beams.base import SCHEMES
from ..beams.column import Column
from ..errors import InputError, require
from .parts import Plate, Sheet
from .region import (
    IN_METRES,
    SMALLEST_MEMBER,
    Region,
    Ring,
    checked_ring,
    extent,
    in_metres,
    polygon,
)

SHORTEST = 0.01  # mm
THICKEST_FRP = 40  # mm, on both faces
_SCHEMES = (*SCHEMES[1:], "anchored")
_USUAL_ANGLES = np.radians([30, 45, 60, 90, 120, 135, 150, 180])
_BEAM = Beam.columns()
_NUMBERS = {
    "thickness": Column("mm", "thickness", high=1e5),
    "area": Column("mm²", "area of the bars", low=1, slip="was it in m²?"),
    "fy": Column("MPa", "yield strength", low=100, high=2500, slip=_BEAM["fy"].slip),
    "ratio": _BEAM["rho_v"],
    "spacing": Column("mm", "spacing of the bars", low=5, high=1e5, slip="was it in metres?"),
    "modulus": Column("MPa", "modulus of the FRP", low=1000, high=1e6, slip="was it in GPa?"),
    "stress": Column("MPa", "effective stress of the FRP", high=8000, zero=True),
    "angle": Column(
        "degrees", "angle to the x axis", high=180, zero=True, slip="for -45, give 135"
    ),
    "unit_weight": Column(
        "N/mm³", "unit weight", low=3e-6, high=1e-4, slip="25 kN/m³ is 25e-6 N/mm³"
    ),
}
_PAIRS = {
    "start": "give it as (x, y) in mm",
    "end": "give it as (x, y) in mm",
    "force": "give it as (Fx, Fy) in N",
    "intensity": "give it as (wx, wy) in N/mm",
}


def _finite(name: str, given: Any, shape: tuple[int, ...], cure: str) -> None:
    try:
        sound = np.shape(given) == shape and np.isfinite(given).all()
    except (TypeError, ValueError):
        sound = False
    if not sound:
        raise InputError(name, given, cure)


def number(name: str, given: Any, limits: Column) -> float:
    value = limits.checked(name, given)
    _finite(name, given, (), "give one number")
    return value


def flag(name: str, given: Any) -> bool:
    if not isinstance(given, int | np.bool_) or given not in (True, False):
        raise InputError(name, given, "give True or False")
    return bool(given)


def _zone(name: str, given: Any, region: Region) -> Ring:
    ring = checked_ring(name, given)
    require(not in_metres(ring, region.shape), name, None, f"it is tiny; {IN_METRES}")
    overlap = polygon(ring).intersection(region.shape).area
    require(overlap > 0, name, None, "it covers no concrete; move it onto the panel")
    return ring


def _field(name: str, field: str, given: Any, region: Region) -> Any:
    if given is None and field in ("zone", "spacing"):
        return None
    if field in _NUMBERS:
        value = number(name, given, _NUMBERS[field])
        in_radians = field == "angle" and np.isclose(value, _USUAL_ANGLES, atol=0.005).any()
        require(not in_radians, name, value, "it looks like radians; give it in degrees")
        return value
    if field in _PAIRS:
        _finite(name, given, (2,), _PAIRS[field])
        return float(given[0]), float(given[1])
    if field == "zone":
        return _zone(name, given, region)
    if field == "strips":
        require(np.iterable(given), name, None, "give a list with the corners of each strip")
        return tuple(checked_ring(name, ring) for ring in given)
    if field in ("constant", "peels"):
        return flag(name, given)
    if not isinstance(given, str):
        raise InputError(name, given, "give it as text")
    return given


def _line_in_metres(ends: Any, region: Region) -> bool:
    """Whether a line is near the origin, and is under 1 mm long or would fit if it were in m."""
    if extent(ends) == 0 or np.abs(ends).max() > SMALLEST_MEMBER:
        return False
    return extent(ends) < 1 or region.covers(*np.multiply(ends, 1000))


def checked_part(name: str, part: Any, region: Region) -> Any:
    """A bar, a plate, a layer or a load with plain numbers in it, if it can be in this concrete."""
    fields = part._asdict()
    part = part._make(_field(f"{name}.{k}", k, given, region) for k, given in fields.items())
    if "start" in fields:
        ends = part.start, part.end
        if _line_in_metres(ends, region):
            raise InputError(name, ends, f"it is tiny; {IN_METRES}")
        if not (extent(ends) > SHORTEST and region.covers(*ends)):
            raise InputError(name, ends, "give two different ends, with concrete all the way")
    if isinstance(part, Plate):
        cure = "use 'x', 'y' or 'xy' for a support, and leave it out for a plate with a force"
        allowed = ("",) if any(part.force) else ("", "x", "y", "xy")
        require(part.holds in allowed, f"{name}.holds", part.holds, cure)
    if isinstance(part, Sheet):
        cure = f"use {' or '.join(_SCHEMES)}"
        require(part.scheme in _SCHEMES, f"{name}.scheme", part.scheme, cure)
        if part.peels:
            cure = "FRP that peels breaks at this stress, so give one above 0"
            require(part.stress > 0, f"{name}.stress", part.stress, cure)
            cure = "the law of bond is for thin FRP; give its true thickness, on both faces"
            require(part.thickness <= THICKEST_FRP, f"{name}.thickness", part.thickness, cure)
    return part
