"""The three problem sets. Each has its questions and worked solution in notebooks/assignments."""

from functools import lru_cache
from typing import Any

from ...errors import InputError
from . import openings, strengthening, strut
from .problem_set import Given as Given
from .problem_set import ProblemSet, Scheme

SETS: dict[str, ProblemSet] = {s.name: s for s in (strut.SET, openings.SET, strengthening.SET)}


def scheme_for(given: Given) -> Scheme:
    """The marking scheme for one student's numbers."""
    if not isinstance(given, Given) or getattr(given, "problem_set", None) not in SETS:
        raise InputError("given", None, "it has been overwritten; run the cell that sets it again")
    return _scheme(tuple(vars(given).items()))


@lru_cache(maxsize=4)
def _scheme(items: tuple[tuple[str, Any], ...]) -> Scheme:
    given = Given(**dict(items))
    return SETS[given.problem_set].scheme(given)
