"""What a problem set is: a way to draw a student's numbers, and a marking scheme for them."""

import hashlib
import hmac
import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial
from itertools import count
from types import SimpleNamespace
from typing import Any, TypeVar

from ...exercises import Design, Formula, Numeric
from ...exercises.exercise import Exercise

T = TypeVar("T")


class Given(SimpleNamespace):
    """One student's numbers, such as `given.b`, and the name of their problem set."""

    def __setattr__(self, name: str, value: Any) -> None:
        raise AttributeError(f"given.{name} is fixed; use a variable of your own for another value")


class Dice:
    """Choices that depend on a secret and a text alone, in any version of Python."""

    def __init__(self, secret: str, text: str) -> None:
        self._key, self._text, self._throws = secret.encode(), text, count()

    def pick(self, options: Sequence[T]) -> T:
        message = f"{self._text}\n{next(self._throws)}".encode()
        digest = hmac.digest(self._key, message, hashlib.sha256)
        return options[int.from_bytes(digest) % len(options)]

    def between(self, low: float, high: float, step: int) -> int:
        """A multiple of `step` from `low` to `high`."""
        return step * self.pick(range(-int(-low // step), int(high // step) + 1))


@dataclass(frozen=True)
class Part:
    """One answer, right or wrong, and its marks."""

    marks: int
    exercise: Exercise


def _part(kind: type[Exercise], marks: int, answer: Any, hint: str, **more: Any) -> Part:
    # The worked solution is the problem set's notebook.
    return Part(marks, kind(answer=answer, hints=hint, solution="", **more))


numeric, formula, design = (partial(_part, kind) for kind in (Numeric, Formula, Design))

Scheme = dict[str, dict[str, Part]]  # by task, then by the variable that holds the answer


@dataclass(frozen=True)
class ProblemSet:
    """`propose` throws the dice for a beam, and returns None if it is not a sensible one."""

    name: str
    propose: Callable[[Dice], dict[str, float] | None]
    scheme: Callable[[Given], Scheme]

    def draw(self, secret: str, student: str, taken: Sequence[Any] = ()) -> dict[str, float]:
        """The first sensible numbers for this student that are not already `taken`."""
        dice = Dice(secret, f"{self.name}\n{student}")
        while (numbers := self.propose(dice)) is None or numbers in taken:
            pass
        return numbers


def bar_area(bars: float, diameter: float) -> float:
    return bars * math.pi * diameter**2 / 4
