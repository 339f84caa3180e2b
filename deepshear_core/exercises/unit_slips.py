"""Answers that are right but for their unit, and what to say about each."""

import math

from .slips import DEGREES_FOR_RADIANS, N_FOR_KN, PERCENT_FOR_FRACTION

# For each unit that is wanted, the other units, with the number of them in one of it.
_OTHERS = {
    "mm": {"m": 1e-3, "cm": 0.1},
    "mm²": {"m²": 1e-6, "cm²": 1e-2},
    "MPa": {"kPa": 1e3, "Pa": 1e6, "GPa": 1e-3},
    "kN": {"MN": 1e-3},
    "kN·m": {"N·m or kN·mm": 1e3, "N·mm": 1e6},
}
# The slip that goes with a unit, and the factor by which it changes the answer.
NAMED = {
    "kN": (N_FOR_KN, 1000.0),
    "N": (N_FOR_KN, 0.001),
    "%": (PERCENT_FOR_FRACTION, 0.01),
    **dict.fromkeys(("degrees", "degree", "deg", "°"), (DEGREES_FOR_RADIANS, math.pi / 180)),
    **dict.fromkeys(("radians", "radian", "rad"), (DEGREES_FOR_RADIANS, 180 / math.pi)),
}
# Other ways to write a unit that has slips here.
_SPELLINGS = {
    "mm2": "mm²", "mm^2": "mm²", "mm**2": "mm²", "N/mm²": "MPa", "N/mm2": "MPa", "kNm": "kN·m",
    "kN m": "kN·m", "kN*m": "kN·m", "kN.m": "kN·m", "per cent": "%", "percent": "%",
}  # fmt: skip


def usual_spelling(unit: str) -> str:
    return _SPELLINGS.get(unit, unit)


def unit_slips(unit: str, answer: float = 0) -> dict[str, float]:
    """Each likely slip of units, with the factor by which it changes an answer."""
    if not unit and answer != round(answer):  # a ratio, and not a count
        return {PERCENT_FOR_FRACTION: 100}
    others = {
        f"It looks as if that is in {other}. The answer is wanted in {unit}.": factor
        for other, factor in _OTHERS.get(usual_spelling(unit), {}).items()
    }
    named = NAMED.get(usual_spelling(unit))
    return dict([named]) | others if named else others


def powers_of_ten() -> dict[str, float]:
    """The same for a slip that could be anywhere in the working."""
    return {
        f"That is {10**power:,} times too {size}. Look for a slip in the units, or in the "
        "decimal point.": 10.0 ** (sign * power)
        for power in range(1, 10)
        for size, sign in (("large", 1), ("small", -1))
    }
