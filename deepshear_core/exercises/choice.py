"""An exercise with a few options: a concept question, or the line that holds a mistake."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import sympy as sp

from ..errors import InputError
from . import reading
from .exercise import Exercise
from .reading import Unreadable


def _label(option: Any) -> str:
    """One spelling for "B", "(b)" and "b.", and one for 3, "3" and "line 3"."""
    if not isinstance(option, str | sp.Symbol):
        return f"{reading.number(option):g}"
    return re.sub(r"^(line|step|option) +", "", str(option).lower().strip()).strip(" ().")


@dataclass(frozen=True, kw_only=True, repr=False, eq=False)
class Choice(Exercise):
    """`answer` is the right option, and `replies` says why each of the others is not."""

    replies: Mapping[str, str] | Mapping[int, str]

    def __post_init__(self) -> None:
        if not self.replies or _label(self.answer) in map(_label, self.replies):
            raise InputError("replies", None, "give a reply to each wrong option, and no other")
        if len(set(self.replies.values())) < len(self.replies):
            raise InputError("replies", None, "give each wrong option a reply of its own")
        super().__post_init__()

    def known_slips(self) -> dict[str, Any]:
        return {reply: option for option, reply in self.replies.items()} | dict(self.slips)

    def _wanted(self) -> str:
        options = sorted([self.answer, *self.replies], key=_label)
        *most, last = (f'`"{o}"`' if isinstance(o, str) else f"`{o}`" for o in options)
        return f"one of {', '.join(most)} or {last}"

    def _read(self, answer: Any) -> str:
        label = _label(reading.single(answer))
        if label not in map(_label, [self.answer, *self.replies]):
            raise Unreadable("That is not among the options.")
        return label

    def _same(self, given: str, other: str) -> bool:
        return given == other
