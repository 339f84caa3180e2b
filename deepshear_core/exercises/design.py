"""An exercise with many right answers: any design that meets the brief."""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from ..beams import Beam
from ..errors import InputError
from . import reading
from .exercise import Exercise
from .reading import Unreadable
from .unit_slips import unit_slips


def apart(value: float, limit: float, places: int = 0) -> str:
    """`value` with enough decimals that it does not read the same as the limit that it misses."""
    while places < 9 and round(value, places) == round(limit, places):
        places += 1
    return f"{value:.{places}f}"


def _shaped(given: Any, model: Any) -> Any:
    """`given` read in the form of `model`: a number, a word, a beam, a tuple or a dict."""
    if isinstance(model, dict):
        if not isinstance(given, dict):
            raise Unreadable(reading.kind_of(given))
        if given.keys() != model.keys():
            raise Unreadable("Some names are missing or misspelt.")
        return {name: _shaped(given[name], model[name]) for name in model}
    if isinstance(model, list | tuple):
        given = given.tolist() if isinstance(given, np.ndarray) else given
        if not isinstance(given, list | tuple) or len(given) != len(model):
            raise Unreadable(f"That is not {len(model)} values.")
        return tuple(map(_shaped, given, model))
    if isinstance(model, Beam):
        if not isinstance(given, type(model)):
            raise Unreadable(reading.kind_of(given))
        if given.shape:
            raise Unreadable("That is an array of beams. Pick one.")
        return given
    if isinstance(model, str):
        if not isinstance(given, str):
            raise Unreadable("A word must be in quotation marks.")
        return given.strip().lower()
    return reading.number(given)


def _alike(one: Any, other: Any) -> bool:
    if isinstance(one, Beam):
        return _alike(one.values(), other.values())
    if isinstance(one, dict):
        return one.keys() == other.keys() and all(_alike(one[k], other[k]) for k in one)
    if isinstance(one, tuple):
        return all(map(_alike, one, other))
    return one == other if isinstance(one, str) else math.isclose(one, other, rel_tol=0.01)


@dataclass(frozen=True, kw_only=True, repr=False, eq=False)
class Design(Exercise):
    """`brief(design)` returns None if the design will do, or a sentence on why it will not.

    `answer` is one design that does, and sets the form of all: a number in `unit`, a beam, or
    a tuple or dict of numbers and words. `failing` is one that does not, to prove the brief.
    `misreadings` maps a diagnosis to a function that undoes that slip in any design.
    """

    brief: Callable[[Any], str | None]
    failing: Any
    unit: str = ""
    misreadings: Mapping[str, Callable[[Any], Any]] = field(default_factory=dict)

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.check(self.failing).status not in ("wrong", "slip"):
            raise InputError("failing", self.failing, "give a design that the brief turns down")

    def _wanted(self) -> str:
        unit = f" in {self.unit}" if self.unit else ""
        if isinstance(self.answer, dict):
            return f"your values of {', '.join(f'`{name}`' for name in self.answer)}"
        if isinstance(self.answer, list | tuple):
            return f"{len(self.answer)} values{unit} (with commas between them)"
        if isinstance(self.answer, Beam):
            return f"a beam of type `{type(self.answer).__name__}`"
        return "a word in quotation marks" if isinstance(self.answer, str) else f"a number{unit}"

    def _read(self, answer: Any) -> Any:
        return _shaped(answer, self.answer)

    def _same(self, given: Any, other: Any) -> bool:
        return _alike(given, other)

    def _misreading(self, given: Any) -> str | None:
        for diagnosis, undo in self.misreadings.items():
            if self._fault(undo(given)) is None:
                return diagnosis
        if isinstance(given, float):  # it need only be near, since the search was in that unit
            right = self._read(self.answer)
            factors = unit_slips(self.unit, right)
            near = [why for why, f in factors.items() if 0.7 * f * right < given < 1.4 * f * right]
            return near[0] if near else None
        if isinstance(given, tuple) and all(isinstance(part, float) for part in given):
            for diagnosis, factor in unit_slips(self.unit).items():
                if self._fault(tuple(round(part / factor, 6) for part in given)) is None:
                    return diagnosis
        return None

    def _fault(self, given: Any) -> str | None:
        try:
            fault = self.brief(given)
        except InputError as error:
            return f"That cannot be built ({error})."
        except (ArithmeticError, ValueError):
            return "The strength of that design cannot be worked out. Check its sizes and units."
        if not (fault is None or isinstance(fault, str)):
            raise InputError("brief", fault, "return None for a good design, or else a sentence")
        return fault or None
