"""What every kind of exercise shares: hints, a worked solution and the reply to an answer."""

import inspect
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, Literal

import sympy as sp

from ..errors import InputError
from .reading import Unreadable, is_blank

Status = Literal["correct", "slip", "wrong", "blank", "unreadable"]

_HEADINGS: dict[Status, str] = {
    "correct": "✓ Correct.",
    "slip": "✗ Not yet.",
    "wrong": "✗ Not yet.",
    "blank": "Not answered yet.",
    "unreadable": "That cannot be checked as it stands.",
}


def _markdown(piece: Any) -> str:
    """Text, an equation, worked steps, a sympy expression or a list of these."""
    if hasattr(piece, "_repr_markdown_"):
        return str(piece._repr_markdown_())
    if isinstance(piece, sp.Basic):
        return f"$\\displaystyle {sp.latex(piece)}$"
    if isinstance(piece, list | tuple):
        return "\n\n".join(map(_markdown, piece))
    return inspect.cleandoc(str(piece))


def _folded(title: str, body: Any) -> str:
    # The blank lines make Markdown and mathematics work inside the HTML.
    return f"<details><summary><b>{title}</b></summary>\n\n{_markdown(body)}\n\n</details>"


@dataclass(frozen=True, repr=False)
class Feedback:
    """The reply to an answer. A notebook shows it with the hints and solution folded below.

    `status` is "correct", "slip" (wrong in a known way), "wrong", "blank" or "unreadable".
    """

    status: Status
    message: str
    _exercise: "Exercise"
    fault: str = ""  # what is wrong, without any hint

    @property
    def correct(self) -> bool:
        return self.status == "correct"

    def __bool__(self) -> bool:
        return self.correct

    def _repr_markdown_(self) -> str:
        hints = () if self.correct else self._exercise.hints
        folds = [
            _folded(f"Hint {number}" if len(hints) > 1 else "Hint", hint)
            for number, hint in enumerate(hints, 1)
            if _markdown(hint) not in self.message
        ]
        folds.append(_folded("Worked solution", self._exercise.solution))
        return "\n\n".join([f"**{_HEADINGS[self.status]}** {self.message}".strip(), *folds])

    def __repr__(self) -> str:
        return f"{_HEADINGS[self.status]} {self.message}".strip()


@dataclass(frozen=True, kw_only=True, repr=False, eq=False)
class Exercise:
    """`answer` is a right answer. `slips` maps a diagnosis to the wrong answer that earns it.

    `hints` run from gentle to strong, and the first is shown for a wrong answer that no slip
    explains. `solution` is Markdown, or a list of Markdown, equations and worked steps.
    """

    answer: Any
    hints: Sequence[str]
    solution: Any
    slips: Mapping[str, Any] = field(default_factory=dict)

    def __post_init__(self) -> None:
        hints = (self.hints,) if isinstance(self.hints, str) else tuple(self.hints)
        object.__setattr__(self, "hints", hints)
        if not hints:
            raise InputError("hints", None, "give at least one hint")
        if not isinstance(self.slips, Mapping):
            raise InputError("slips", self.slips, 'write {"diagnosis": wrong answer}')
        for name, value in [("answer", self.answer), *(("slips", v) for v in self.slips.values())]:
            try:
                self._read(value)
            except Unreadable as error:
                cure = f"give a value that a student could give. {error}"
                raise InputError(name, value, cure) from None
        if not (own := self.check(self.answer)):
            cure = f"give an answer that passes its own check, which says: {own!r}"
            raise InputError("answer", self.answer, cure)

    def check(self, answer: Any) -> Feedback:
        """Judge an answer, whatever it is, without raising."""
        if is_blank(answer):
            message = f"Put {self._wanted()} in place of the three dots, and run the cell again."
            return Feedback("blank", message, self)
        try:
            given = self._read(answer)
        except Unreadable as error:
            return Feedback("unreadable", f"{error} This exercise wants {self._wanted()}.", self)
        fault = self._fault(given)
        if fault is None:
            return Feedback("correct", "", self)
        for diagnosis, wrong in self.known_slips().items():
            if self._same(given, self._read(wrong)):
                return Feedback("slip", diagnosis, self, fault)
        if misread := self._misreading(given):
            return Feedback("slip", misread, self, fault)
        hinted = f"{fault} *Hint:* {_markdown(self.hints[0])}".strip()
        return Feedback("wrong", hinted, self, fault)

    def known_slips(self) -> dict[str, Any]:
        """Every diagnosis that this exercise can give, with the answer that earns it."""
        return dict(self.slips)

    def _misreading(self, given: Any) -> str | None:
        """The diagnosis for a wrong answer that would be right if it were read another way."""
        return None

    def _wanted(self) -> str:
        """The form of an answer, such as "a number in kN"."""
        raise NotImplementedError

    def _read(self, answer: Any) -> Any:
        """The answer in the form that is compared, or `Unreadable`."""
        raise NotImplementedError

    def _same(self, given: Any, other: Any) -> bool:
        """Whether two answers, both read, agree."""
        raise NotImplementedError

    def _fault(self, given: Any) -> str | None:
        """None if the answer is right; otherwise what can be said of it, perhaps nothing."""
        return None if self._same(given, self._read(self.answer)) else ""

    def __repr__(self) -> str:
        return f"<Exercise that wants {self._wanted()}>"
