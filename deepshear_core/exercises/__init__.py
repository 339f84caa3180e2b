"""Exercises that check themselves."""

import re
from typing import Any

from ..errors import InputError
from . import slips
from .choice import Choice
from .design import Design
from .exercise import Exercise, Feedback
from .formula import Formula
from .numeric import Numeric
from .truss_design import TrussDesign

__all__ = [
    "Choice",
    "Design",
    "Feedback",
    "Formula",
    "Numeric",
    "TrussDesign",
    "check",
    "guide_answers",
    "slips",
]


def check(exercise: str | Exercise, answer: Any) -> Feedback:
    """Judge an answer to a lesson's exercise, such as "2.1", or to one of your own.

    Make this the last line of a cell, so that the notebook shows the reply.
    """
    if not isinstance(exercise, Exercise):
        exercise = _numbered(exercise)
    return exercise.check(answer)


def guide_answers() -> None:
    """From now on, a slip in a cell that calls `check` gets a reply and does not stop Run All.

    Call it once, in a notebook's first cell. Outside a notebook it does nothing.
    """
    from .answer_cells import install  # which needs `check`

    install()


def _numbered(number: str) -> Exercise:
    from ..lessons import exercises_of  # the one import that runs upward, and only when called

    match = re.fullmatch(r"(\d{1,2})\.\d+", str(number))
    known = exercises_of(int(match[1])) if match else {}
    if not known:
        cure = 'give the number in its heading first, as in check("2.1", answer)'
        raise InputError("exercise", number, cure)
    if str(number) not in known:
        raise InputError("exercise", number, f"this lesson has {', '.join(known)}")
    return known[str(number)]
