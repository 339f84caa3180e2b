"""An exercise whose answer is a number."""

from dataclasses import dataclass
from typing import Any

from ..errors import require
from . import reading
from .exercise import Exercise
from .unit_slips import NAMED, powers_of_ten, unit_slips, usual_spelling


@dataclass(frozen=True, kw_only=True, repr=False, eq=False)
class Numeric(Exercise):
    """A number in `unit`, right within `tolerance` (a fraction of it) or `margin` (in `unit`).

    Degrees for radians, and any slip of units by a power of ten, are diagnosed unasked.
    """

    unit: str = ""
    tolerance: float = 0.01
    margin: float = 0.0

    def __post_init__(self) -> None:
        cure = "give a fraction from 0 to 0.5 (1 % is 0.01)"
        require(0 <= self.tolerance <= 0.5, "tolerance", self.tolerance, cure)
        require(self.margin >= 0, "margin", self.margin, "give zero or more")
        super().__post_init__()

    def known_slips(self) -> dict[str, Any]:
        if usual_spelling(self.unit) not in NAMED:
            return dict(self.slips)
        diagnosis, factor = NAMED[usual_spelling(self.unit)]
        while diagnosis in self.slips:  # the same slip can also be made inside the working
            diagnosis += f" The answer is wanted in {self.unit}."
        return {**self.slips, diagnosis: self._read(self.answer) * factor}

    def _misreading(self, given: float) -> str | None:
        right = self._read(self.answer)
        factors = unit_slips(self.unit, right) | powers_of_ten()
        return next((why for why, f in factors.items() if self._same(given / f, right)), None)

    def _wanted(self) -> str:
        return f"a number in {self.unit}" if self.unit else "a number"

    def _read(self, answer: Any) -> float:
        return reading.number(answer)

    def _same(self, given: float, other: float, slack: float = 1) -> bool:
        # The margin suits the answer's size; it shrinks with a slip that is much smaller.
        right = abs(self._read(self.answer))
        margin = self.margin * min(1, abs(other) / right) if right and other else self.margin
        allowed = max(self.tolerance * abs(other), margin)
        return abs(given - other) <= slack * allowed + 1e-12 * abs(other)

    def _fault(self, given: float) -> str | None:
        right = self._read(self.answer)
        if self._same(given, right):
            return None
        if self._same(given, right, slack=2.5):
            return "That is close. Keep four figures at each step, and check the smaller terms."
        return "Check the sign." if self._same(-given, right) else ""
