"""How one input of a beam is declared and checked."""

import dataclasses
from dataclasses import MISSING, dataclass
from typing import Any

import numpy as np

from ..equation import Number
from ..errors import InputError, require


@dataclass(frozen=True)
class Column:
    """One input: a number in `unit` ("" for a pure number), or a word among `choices`.

    `low` and `high` bound what can exist, not what has been tested; `slip` is the likely
    reason for a number beyond them. `default` is `MISSING` if the input is required and
    None if a model can do without it. `zero` allows 0 to mean "there is none".
    """

    unit: str
    meaning: str
    default: Any = dataclasses.field(default_factory=lambda: MISSING)
    low: float = 0.0
    high: float = 1e9
    zero: bool = False
    slip: str = ""
    choices: tuple[str, ...] = ()

    @property
    def required(self) -> bool:
        return self.default is MISSING

    def checked(self, name: str, given: Any) -> Any:
        """`given` as a float, a word or an array of them; `InputError` if it is impossible."""
        what = f"the {self.meaning}" + (f" in {self.unit}" if self.unit else "")
        if given is None:
            raise InputError(
                name, None, f"give {what} as {' or '.join(self.choices) or 'a number'}"
            )
        if self.choices:
            words = np.asarray(given, dtype=str)
            require(np.isin(words, self.choices), name, words, f"use {' or '.join(self.choices)}")
            return words if words.ndim else str(words)
        try:
            value = np.array(given, dtype=float)  # a copy, which the caller cannot change
        except (TypeError, ValueError):
            raise InputError(name, given, f"give {what} as a number") from None
        if value.ndim > 1 or value.size == 0:
            raise InputError(name, None, "give one number, or a flat array with one for each beam")
        # Two passes settle the usual case; NaN fails both comparisons.
        least, most = value.min(), value.max()
        if not (most <= self.high and (least > self.low or least == self.low == 0 and self.zero)):
            require(np.isfinite(value), name, value, f"give {what} as a finite number")
            sign = "zero or more" if self.zero else "above zero"
            require(value >= 0 if self.zero else value > 0, name, value, f"{what} must be {sign}")
            possible = ((value >= self.low) & (value <= self.high)) | (value == 0)
            cure = f"{what} must lie between {self.low:g} and {self.high:g}"
            require(possible, name, value, f"{cure}; {self.slip}" if self.slip else cure)
        return value if value.ndim else float(value)


def column(unit: str, meaning: str, default: Any = MISSING, **limits: Any) -> Any:
    """Declare a field of a beam."""
    spec = Column(unit, meaning, default, **limits)
    # A required field defaults to None so that leaving it out raises InputError, with a cure.
    return dataclasses.field(default=None if spec.required else default, metadata={"column": spec})


def size(meaning: str, default: Any = MISSING, **limits: Any) -> Any:
    return column("mm", meaning, default, low=5, high=1e5, slip="was it in metres?", **limits)


def ratio(meaning: str, default: Any = MISSING, high: float = 0.08, **limits: Any) -> Any:
    slip = "give a fraction, not a percentage (1.5 % is 0.015)"
    return column("", meaning, default, high=high, slip=slip, **limits)


def stress(meaning: str, default: Any, low: float, high: float, **limits: Any) -> Any:
    slip = "was it in psi, ksi or GPa?"
    return column("MPa", meaning, default, low=low, high=high, slip=slip, **limits)


def choice(meaning: str, *words: str, default: Any = MISSING) -> Any:
    return column("", meaning, default, choices=words)


def or_zero(value: Number | None) -> Number:
    return 0.0 if value is None else value
