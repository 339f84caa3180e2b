"""Answers that are right but for a power of ten, and what to say about each."""

from .slips import N_FOR_KN, PERCENT_FOR_FRACTION

# For each unit that is wanted, the other units, with the number of them in one of it.
_OTHERS = {
    "mm": {"m": 1e-3, "cm": 0.1},
    "mm²": {"m²": 1e-6, "cm²": 1e-2},
    "MPa": {"kPa": 1e3, "Pa": 1e6, "GPa": 1e-3},
    "kN": {"MN": 1e-3},
    "kN·m": {"N·m or kN·mm": 1e3, "N·mm": 1e6},
}
_NAMED = {"kN": {N_FOR_KN: 1e3}, "N": {N_FOR_KN: 1e-3}, "%": {PERCENT_FOR_FRACTION: 0.01}}


def unit_slips(unit: str, answer: float = 0) -> dict[str, float]:
    """Each likely slip of units, with the factor by which it changes an answer."""
    if not unit and answer != round(answer):  # a ratio, and not a count
        return {PERCENT_FOR_FRACTION: 100}
    others = {
        f"It looks as if that is in {other}. The answer is wanted in {unit}.": factor
        for other, factor in _OTHERS.get(unit, {}).items()
    }
    return _NAMED.get(unit, {}) | others


def powers_of_ten() -> dict[str, float]:
    """The same for a slip that could be anywhere in the working."""
    return {
        f"That is {10**power:,} times too {size}. Look for a slip in the units, or in the "
        "decimal point.": 10.0 ** (sign * power)
        for power in range(1, 10)
        for size, sign in (("large", 1), ("small", -1))
    }
