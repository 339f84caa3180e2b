"""The sheet on which a model does its working, and the result that it hands back."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from ..beams import Beam
from ..equation import Equation, Number, Step, Steps
from ..errors import InputError, require
from ..units import checked_units, for_display, quantity_text

__all__ = ["Result"]

# What each part of a strength is called. Models share these names, so tables line up.
PART_NAMES = {
    "V_c": "concrete",
    "V_strut": "diagonal strut",
    "V_main": "main bars",
    "V_web": "web bars",
    "V_s": "stirrups",
    "V_h": "horizontal web steel",
    "V_v": "vertical web steel",
    "V_f": "FRP",
}


def add_note(notes: Any, rows: Any, text: str) -> None:
    """Join a text to the notes of some rows. Rows that read alike share one string."""
    joined = {old: f"{old}; {text}" if old else text for old in set(notes[rows])}
    notes[rows] = [joined[old] for old in notes[rows]]


@dataclass(frozen=True, repr=False, eq=False)
class Result:
    """A model's answer for one beam or an array of them.

    `V` and `parts` are in N. The parts add up to `V` unless an upper limit cuts the sum.
    `checks` holds the shear that each of several rival limits allows, for models that have them.
    `result["theta"]` is any value of the working, in N, mm, MPa or radians.
    """

    beam: Beam
    V: Number
    parts: Mapping[str, Number]
    checks: Mapping[str, Number]
    values: Mapping[str, Number]
    _steps: list[Step] = field(default_factory=list)
    _notes: list[tuple[Any, str]] = field(default_factory=list)
    _governs: list[tuple[Any, str]] = field(default_factory=list)
    units: str = "si"

    def in_units(self, units: str) -> "Result":
        """The same result, printed, stepped through and drawn in "us" or "si" units."""
        return replace(self, units=checked_units(units))

    def _noting(self, where: Any, text: str) -> "Result":
        """The same result, with a further warning about the beams for which `where` holds."""
        return replace(self, _notes=[*self._notes, (where, text)]) if np.any(where) else self

    def __getitem__(self, name: str) -> Number:
        return self.values[name]

    @property
    def V_kN(self) -> Number:
        return self.V / 1000

    @property
    def V_kip(self) -> Number:
        return for_display(self.V, "N", "us")[0]

    @property
    def parts_kN(self) -> dict[str, Number]:
        return {name: part / 1000 for name, part in self.parts.items()}

    @property
    def steps(self) -> Steps:
        """The worked steps of a single beam."""
        if self.beam.shape:
            raise InputError("beam", None, "worked steps need a single beam; use beam.pick(index)")
        return Steps(replace(step, units=self.units) for step in self._steps)

    @property
    def governs(self) -> Any:
        """The limit that sets the strength: a text, or one for each beam."""
        texts = np.full(self.beam.shape, "", dtype=object)
        for where, text in self._governs:
            texts[np.broadcast_to(where, texts.shape)] = text
        return texts[()]

    @property
    def notes(self) -> list[str]:
        """Every warning that applies to the beam, or to any beam of an array."""
        return [text for _, text in self._notes]

    @property
    def note(self) -> Any:
        """The warnings joined: a text, or one for each beam."""
        texts = np.full(self.beam.shape, "", dtype=object)
        for where, text in self._notes:
            add_note(texts, np.broadcast_to(where, texts.shape), text)
        return texts[()]

    def __repr__(self) -> str:
        if self.beam.shape:
            return f"<Result for {self.beam.shape[0]} beams>"
        lines = [f"V = {quantity_text(self.V, 'N', self.units)}"]
        lines += [
            f"  {PART_NAMES[k]}: {quantity_text(v, 'N', self.units)}" for k, v in self.parts.items()
        ]
        lines += [f"Governed by: {self.governs}"] if self.governs else []
        return "\n".join(lines + [f"Note: {text}" for text in self.notes])


class Working:
    """Holds a beam's values by name, and records each equation applied to them."""

    def __init__(self, beam: Beam) -> None:
        self.beam = beam
        self.values: dict[str, Any] = beam.values()
        self._steps: list[Step] = []
        self._notes: list[tuple[Any, str]] = []
        self._governs: list[tuple[Any, str]] = []
        self._checks: dict[str, Number] = {}

    def __getitem__(self, name: str) -> Number:
        return self.values[name]

    def let(self, **values: Number) -> None:
        """Name values that need no equation, such as a code's tabulated factor."""
        self.values.update(values)

    def step(self, equation: Equation, label: str = "", where: Any = True, **given: Any) -> Number:
        """Apply an equation, keep its value under its symbol's name and return it.

        `given` supplies inputs for this step alone. Beams outside `where` keep the value
        that they had, or 0, so the branches of a clause are one call each.
        """
        name = equation.symbol.name
        value = self.values.get(name, 0.0)
        if np.any(where):
            known = self.values | given
            with np.errstate(all="ignore"):  # a branch may not suit the beams outside `where`
                new = equation(**known)
            value = new if np.all(where) else np.where(where, new, value)
            inputs = {s.name: known[s.name] for s in equation.inputs}
            self._steps.append(Step(equation, inputs, value, label))
        self.values[name] = value
        return value

    def note(self, where: Any, text: str) -> None:
        """Warn about the beams for which `where` holds."""
        if np.any(where):
            self._notes.append((where, text))

    def note_range(self, name: str, value: Number, low: float, high: float, basis: str) -> None:
        """Warn where `value` is outside `low` to `high`, the range of `basis`."""
        outside = (value < low) | (value > high)
        self.note(outside, f"{name} is outside {low:g} to {high:g}, the range of {basis}")

    def governs(self, where: Any, text: str) -> None:
        """Name the governing limit where `where` holds. A later call overrides an earlier one."""
        self._governs.append((where, text))

    def weakest(self, checks: Mapping[str, Number]) -> None:
        """Record the shear that each named limit allows; the least governs, the first in a tie."""
        self._checks.update(checks)
        least = np.inf
        for text, allowed in checks.items():
            self.governs(allowed < least, text)
            least = np.minimum(least, allowed)

    def result(self, V: Number, **parts: Number) -> Result:
        """Finish with the strength and its parts in N, named as in `PART_NAMES`."""
        shape = self.beam.shape

        def each(value: Number) -> Number:
            return np.broadcast_to(value, shape) if shape else float(value)

        V = each(V)
        cure = "the model gives this beam no strength in N; check its dimensions and units"
        require((V > 0) & np.isfinite(V), "V", V, cure)
        return Result(
            self.beam,
            V,
            {name: each(part) for name, part in parts.items()},
            {name: each(allowed) for name, allowed in self._checks.items()},
            self.values,
            self._steps,
            self._notes,
            self._governs,
        )
