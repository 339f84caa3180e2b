"""Reading what a student typed, and saying kindly why it cannot be read."""

import inspect
import math
import re
from typing import Any

import numpy as np
import sympy as sp

from ..models import Result

_DEEPEST = 4  # containers, one inside another, round a single value


class Unreadable(Exception):
    """An answer in the wrong form. The message is a sentence for the student."""


def is_blank(answer: Any) -> bool:
    """Whether the answer, or any part of it, is still the three dots."""
    if isinstance(answer, dict):
        answer = list(answer.values())
    if isinstance(answer, list | tuple):
        return any(part is ... for part in answer)
    return answer is ... or answer is None or (isinstance(answer, str) and not answer.strip(" ."))


def comma_advice(groups: list[str]) -> str:
    """What to write for a number that was typed with commas between these groups of digits."""
    first, *rest = groups
    readings = []
    if re.fullmatch(r"-?[1-9]\d{0,2}(,\d{3})+(\.\d+)?", ",".join(groups)):
        readings.append(f"If the comma marks thousands, write `{''.join(groups)}`.")
    if len(rest) == 1 and rest[0].isdigit():
        readings.append(f"If the comma marks decimals, write `{first}.{rest[0]}`.")
    return " ".join(["Python reads a comma as the start of another value.", *readings])


def _several(values: Any) -> str:
    """Why several values are not one. Python reads `2,880` as (2, 880), and `2,000` as (2, 0)."""
    if isinstance(values, tuple) and len(values) > 1 and all(type(v) is int for v in values[:-1]):
        last = values[-1]
        if type(last) in (int, float) and all(abs(value) < 1e15 for value in values):
            return comma_advice([str(values[0]), *(str(v) if v else "000" for v in values[1:])])
    return f"That is {len(values)} values." + (" Pick the one you mean." if len(values) else "")


def single(answer: Any) -> Any:
    """The one item in what `solve` or `linsolve` returns, or in an array; else the answer."""
    for _ in range(_DEEPEST):
        if isinstance(answer, np.ndarray) or hasattr(answer, "to_numpy"):
            answer = np.ravel(answer).tolist()
        if isinstance(answer, dict) and len(answer) == 1:
            answer = list(answer.values())
        if not isinstance(answer, list | tuple | set | sp.Tuple | sp.FiniteSet | sp.MatrixBase):
            break
        if len(answer) != 1:
            raise Unreadable(_several(answer))
        (answer,) = answer
    return answer


def kind_of(answer: Any) -> str:
    """A sentence on what an answer of the wrong type is."""
    if isinstance(answer, str):
        return "That is text. Leave out the quotation marks, and any unit."
    if isinstance(answer, Result):
        return "That is a model's whole result. Pick from it the value that is asked for."
    if isinstance(answer, bool | np.bool_ | sp.logic.boolalg.BooleanAtom):
        return "That is a truth value, as `==` or `<` gives."
    if inspect.isroutine(answer) or isinstance(answer, sp.FunctionClass | np.ufunc):
        return "That is a function. Put what it acts on in round brackets after its name."
    return f"That is a value of type `{type(answer).__name__}`."


def number(answer: Any) -> float:
    """A finite, real number from Python, numpy or sympy."""
    answer = single(answer)
    if isinstance(answer, sp.Equality) and (answer.lhs.is_Symbol or answer.rhs.is_Symbol):
        answer = answer.rhs if answer.lhs.is_Symbol else answer.lhs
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
