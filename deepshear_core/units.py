"""Units: as people spell them, as a file names them, and as a result is shown.

Every calculation runs in N, mm, MPa and radians. pint converts what comes in. It evaluates the
text that it parses, so it is only ever given the names in `SPELLINGS`.
"""

import math
import re
import unicodedata
from dataclasses import dataclass
from functools import cache
from typing import Any

from .errors import InputError

# The factor and the unit with which each of our own is shown, in SI and in US units.
SHOWN_AS = {"N": (1e-3, "kN"), "N*mm": (1e-6, "kN·m"), "rad": (180 / math.pi, "°")}
_POUND, _INCH = 4.4482216152605, 25.4
_US = {
    "N": (1e-3 / _POUND, "kip"),
    "N*mm": (1e-3 / _POUND / _INCH, "kip·in"),
    "mm": (1 / _INCH, "in"),
    "mm**2": (1 / _INCH**2, "in²"),
    "MPa": (_INCH**2 / _POUND, "psi"),
    "N/mm": (_INCH / _POUND, "lbf/in"),
    "kN/m": (12e-3 * _INCH / _POUND, "kip/ft"),
    "kN/m**3": (1e-6 * (12 * _INCH) ** 3 / _POUND, "pcf"),
}
# The kinds of quantity for which a JSON file names its units, and our own unit for each.
FILE_UNITS = {"length": "mm", "force": "N", "stress": "MPa"}
# These two are named apart, since nobody gives a load in kN/mm. Each is in N and mm.
_FOOT = 12 * _INCH
_COMPOUND = {
    "line_load": {
        "kN/m": 1.0,
        "N/mm": 1.0,
        "kip/ft": 1000 * _POUND / _FOOT,
        "kip/in": 1000 * _POUND / _INCH,
        "lbf/ft": _POUND / _FOOT,
    },
    "unit_weight": {"kN/m3": 1e-6, "kN/m³": 1e-6, "pcf": _POUND / _FOOT**3},
}
SYSTEMS_OF_FILES = {
    system: dict(zip([*FILE_UNITS, *_COMPOUND], names.split(), strict=True))
    for system, names in {"si": "mm kN MPa kN/m kN/m3", "us": "in kip ksi kip/ft pcf"}.items()
}

# pint's name for a unit, and its spellings in lower case.
SPELLINGS = {
    "millimeter": "mm millimetre millimetres millimeter millimeters 毫米 公釐",
    "centimeter": "cm centimetre centimetres centimeter centimeters 厘米 公分",
    "meter": "m metre metres meter meters 米 公尺",
    "inch": 'in inch inches "',
    "foot": "ft foot feet",
    "newton": "n newton newtons",
    "kilonewton": "kn kilonewton kilonewtons 千牛",
    "meganewton": "mn",
    "force_kilogram": "kgf kg kp",
    "force_metric_ton": "tf t tonf tonne tonnes 吨 噸 公噸",
    "force_pound": "lbf lb lbs",
    "kip": "kip kips",
    "pascal": "pa",
    "kilopascal": "kpa",
    "megapascal": "mpa 兆帕",
    "gigapascal": "gpa",
    "psi": "psi",
    "ksi": "ksi",
    "percent": "% percent pct",
    "permille": "‰",
    "degree": "° deg degree degrees 度",
    "radian": "rad radian radians",
}
# The units to offer or suspect for a column, by our own unit for it.
USUAL = {
    "": ("fraction", "%"),
    "mm": ("mm", "cm", "m", "in"),
    "mm²": ("mm²", "cm²", "in²"),
    "MPa": ("MPa", "GPa", "psi", "ksi", "kgf/cm²"),
    "kN": ("kN", "N", "kip", "tf"),
    "degrees": ("degrees", "rad"),
}
# Systems other than SI: pint's names for their units, and what each uses in place of ours.
_SYSTEMS: tuple[tuple[set[str], dict[str, tuple[str, ...]]], ...] = (
    (
        {"inch", "foot", "force_pound", "kip", "psi", "ksi"},
        {"mm": ("in",), "mm²": ("in2",), "MPa": ("psi", "ksi"), "kN": ("kip",)},
    ),
    (
        {"force_kilogram", "force_metric_ton"},
        {"mm": ("cm",), "mm²": ("cm2",), "MPa": ("kgf/cm2",), "kN": ("tf",)},
    ),
)
_NAMES = {spelling: name for name, text in SPELLINGS.items() for spelling in text.split()}
UNSURE = {"k": "kip", "ton": "tf", "tons": "tf"}  # each has other meanings, so it is only a guess
_ANGLES = {"degree", "radian"}
DASHES = {"-", "–", "—", "−", "/"}
_PURE = DASHES | {"fraction", "ratio", "nounit", "dimensionless"}
_POWER_OF_TEN = re.compile(r"[x×*]?10\^?([1-9]?)[x×*·]?(?=[a-z])")
_SHAPES = (
    (re.compile(r"(\D+)"), (1,)),
    (re.compile(r"(\D+)2"), (2,)),
    (re.compile(r"(?:sq|square)(\D+)"), (2,)),
    (re.compile(r"(\D+)/(\D+)2"), (1, -2)),
    (re.compile(r"(\D+)[·⋅•*](\D+)[-−]2"), (1, -2)),
)


@dataclass(frozen=True)
class Unit:
    """`scale` times a product of pint's units, each to a power. With none, a pure number."""

    powers: tuple[tuple[str, int], ...] = ()
    scale: float = 1.0


@cache
def _registry() -> Any:
    import pint  # slow to start, and a table in our own units never needs it

    return pint.UnitRegistry()


@cache
def parse_unit(text: str) -> Unit | None:
    """The unit that a text spells, if any."""
    text = unicodedata.normalize("NFKC", text.replace("º", "°")).casefold()
    text = re.sub(r"^in\s+(?=[a-z%])|^unit:|[\s^.()\[\]{}]|\*\*", "", text.strip())
    if not text or text in _PURE:
        return Unit()
    scale = 1.0
    if power := _POWER_OF_TEN.match(text):
        scale, text = 10.0 ** int(power[1] or 1), text[power.end() :]
    for shape, exponents in _SHAPES:
        if (found := shape.fullmatch(text)) and all(name in _NAMES for name in found.groups()):
            names = (_NAMES[name] for name in found.groups())
            return Unit(tuple(zip(names, exponents, strict=True)), scale)
    return None


def is_unit(text: str) -> bool:
    """Whether a text names a unit, as a dash or "ratio" does not."""
    return bool((parse_unit(text) or Unit()).powers)


@cache
def factor(theirs: str, ours: str) -> float | None:
    """What to multiply by to convert, or None if `theirs` is no unit of that kind."""
    given, wanted = parse_unit(theirs), parse_unit(ours)
    if given is None or wanted is None:
        return None
    if given.powers == wanted.powers:
        return given.scale
    angular = [any(name in _ANGLES for name, _ in unit.powers) for unit in (given, wanted)]
    if angular[0] != angular[1]:  # to pint, a degree and a percentage are both pure numbers
        return None
    quantity = _registry().Quantity(given.scale)
    for sign, unit in ((1, given), (-1, wanted)):
        for name, power in unit.powers:
            quantity = quantity * _registry().Unit(name) ** (sign * power)
    return float(quantity.m_as("dimensionless")) if quantity.dimensionless else None


def units_in(text: str) -> list[str]:
    """The units in a piece of prose, but for those that are also words or symbols."""
    words = re.findall(r"[a-z]{2,}(?:/[a-z]+)?[2²]?", text.lower())
    return [w for w in dict.fromkeys(words) if is_unit(w) and w not in ("in", "ft", "tf", "lb")]


def other_system(text: str) -> dict[str, tuple[str, ...]]:
    """If a unit is not SI, the units that its system has in place of each of ours."""
    names = {name for name, _ in (parse_unit(text) or Unit()).powers}
    return next((units for members, units in _SYSTEMS if names & members), {})


def for_display(value: float, unit: str, units: str = "si") -> tuple[float, str]:
    """A value and its unit as a reader expects them, in "si" or "us" units."""
    factor, shown = SHOWN_AS.get(unit, (1.0, unit))
    if units == "us":
        factor, shown = _US.get(unit, (factor, shown))
    return value * factor, shown.replace("**2", "²").replace("**3", "³").replace("*", "·")


def checked_units(units: str) -> str:
    if str(units).lower() not in ("si", "us"):
        raise InputError("units", units, "use si (kN, mm, MPa) or us (kip, inch, psi)")
    return units.lower()


def number(value: float) -> str:
    """Four significant figures, or every digit before the point, without an exponent."""
    if value == 0 or not math.isfinite(value):
        return f"{abs(value):g}"
    places = min(9, max(0, 3 - math.floor(math.log10(abs(value)))))
    text = f"{value:.{places}f}"
    return text.rstrip("0").rstrip(".") if places else text


def quantity_text(value: float, unit: str, units: str = "si") -> str:
    """Such as '208.3 kN'."""
    value, shown = for_display(value, unit, units)
    return f"{number(value)}{'' if shown in ('', '°') else ' '}{shown}"


def scale(units: Any, kind: str) -> float:
    """Our units in one of a file's. Stresses are in MPa unless another unit is named."""
    if kind == "area":
        return scale(units, "length") ** 2
    unit = units.get(kind, "MPa" if kind == "stress" else None) if isinstance(units, dict) else None
    if kind in _COMPOUND:
        if not (isinstance(unit, str) and unit in _COMPOUND[kind]):
            cure = f'give "{kind}" under units, as {" or ".join(_COMPOUND[kind])}'
            raise InputError(f"unit of {kind}", unit, cure)
        return _COMPOUND[kind][unit]
    if not (isinstance(unit, str) and (found := factor(unit, FILE_UNITS[kind]))):
        example = '{"length": "in", "force": "kip", "stress": "ksi"}'
        raise InputError(f"unit of {kind}", unit, f"name one under units, as in {example}")
    return found


def in_inches(units: Any) -> bool:
    """Whether a file's lengths are in inches or feet."""
    return round(scale(units, "length"), 1) in (25.4, 304.8)


def amount(value: float, kind: str, units: Any) -> str:
    """A "length", "area", "force", "work", "angle" or "ratio" in a file's units."""
    length, force = units["length"], units["force"]
    mm, newtons = scale(units, "length"), scale(units, "force")
    arm, arm_in_mm = ("m", 1000) if length == "mm" else (length, mm)
    size, unit = {
        "length": (mm, f" {length}"),
        "area": (mm**2, f" {length}²"),
        "force": (newtons, f" {force}"),
        "work": (newtons * arm_in_mm, f" {force}·{arm}"),
        "angle": (math.radians(1), "°"),
        "ratio": (0.01, " %"),
    }[kind]
    return number(value / size).replace("-", "−") + unit
