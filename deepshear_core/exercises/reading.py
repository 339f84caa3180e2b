"""Reading what a student typed, and saying kindly why it cannot be read."""

import math
from typing import Any

import numpy as np
import sympy as sp

from ..models import Result


class Unreadable(Exception):
    """An answer in the wrong form. The message is a sentence for the student."""


def is_blank(answer: Any) -> bool:
    """Whether the answer, or any part of it, is still the three dots."""
    if isinstance(answer, dict):
        answer = list(answer.values())
    if isinstance(answer, list | tuple):
        return any(part is ... for part in answer)
    return answer is ... or answer is None or (isinstance(answer, str) and not answer.strip(" ."))


def single(answer: Any) -> Any:
    """The one item of a list or array, such as `solve` returns; anything else as it is."""
    if isinstance(answer, np.ndarray) or hasattr(answer, "to_numpy"):
        answer = np.ravel(answer).tolist()
    if not isinstance(answer, list | tuple | set | sp.FiniteSet | sp.MatrixBase):
        return answer
    if len(answer) == 1:
        return next(iter(answer))
    comma = len(answer) == 2 and all(type(part) is int for part in answer)
    advice = "Write a decimal with a point, not a comma." if comma else "Pick the one you mean."
    raise Unreadable(f"That is {len(answer)} values. {advice if len(answer) else ''}".strip())


def kind_of(answer: Any) -> str:
    """A sentence on what an answer of the wrong type is."""
    if isinstance(answer, str):
        return "That is text. Leave out the quotation marks, and any unit."
    if isinstance(answer, Result):
        return "That is a model's whole result. Pick from it the value that is asked for."
    if isinstance(answer, bool | np.bool_ | sp.logic.boolalg.BooleanAtom):
        return "That is a truth value, as `==` or `<` gives."
    return f"That is a value of type `{type(answer).__name__}`."


def number(answer: Any) -> float:
    """A finite, real number from Python, numpy or sympy."""
    answer = single(answer)
    if isinstance(answer, sp.Expr) and answer.free_symbols:
        left = ", ".join(sorted(f"${sp.latex(symbol)}$" for symbol in answer.free_symbols))
        raise Unreadable(f"That still contains {left}. Put the numbers in with `.subs`.")
    if isinstance(answer, str | bytes | bool | np.bool_) or hasattr(answer, "units"):
        raise Unreadable(kind_of(answer))
    try:
        value = complex(answer)
    except OverflowError:
        value = complex(math.inf)
    except (TypeError, ValueError):
        raise Unreadable(kind_of(answer)) from None
    if not math.isfinite(value.real) or abs(value.imag) > 1e-12 * abs(value.real):
        raise Unreadable(
            "That is not a finite, real number. Look for a division by zero, or the root or "
            "logarithm of a negative number."
        )
    return value.real
