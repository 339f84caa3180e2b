"""The one error that bad input raises."""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

__all__ = ["InputError"]


class Rule(NamedTuple):
    """A rule of geometry with its numbers, so that an explorer can show it in its own symbols."""

    fault: str  # what breaking it means
    inequality: str  # such as "{d} < {h}"
    sizes: dict[str, Any]  # in mm, by the names in the inequality


class InputError(ValueError):
    """Input that cannot be used. The message names the field, its value and the cure.

    For an array of beams, `rows` marks every beam with this fault and the message
    describes the first, so a caller can set those rows aside and compute the rest.
    """

    rule: Rule | None = None

    def __init__(
        self, field: str, value: Any, cure: str, rows: NDArray[np.bool_] | None = None
    ) -> None:
        super().__init__(field, value, cure, rows)
        self.field, self.value, self.cure, self.rows = field, value, cure, rows

    def describe(self, row: int = 0) -> str:
        """The message for one beam of an array."""
        value = self.value
        if isinstance(value, np.ndarray):
            value = value.item(row if value.size > 1 and self.rows is not None else 0)
        if value is None:
            return f"{self.field}: {self.cure}"
        shown = f"{value:g}" if isinstance(value, float) else repr(value)
        return f"{self.field} = {shown}: {self.cure}"

    def __str__(self) -> str:
        if self.rows is None:
            return self.describe()
        bad = np.flatnonzero(self.rows)
        return f"{self.describe(bad[0])} (index {bad[0]}; {bad.size} of {self.rows.size} beams)"


def require(ok: Any, field: str, value: Any, cure: str) -> None:
    """Raise `InputError` unless `ok`, a truth value or an array of them, holds throughout."""
    if np.all(ok):
        return
    if np.ndim(ok) == 0:
        raise InputError(field, np.asarray(value), cure)
    raise InputError(field, np.broadcast_to(value, np.shape(ok)), cure, ~np.asarray(ok))


def require_fit(ok: Any, field: str, fault: str, cure: str, inequality: str, **sizes: Any) -> None:
    """`require` for sizes that must fit together, of which `field` is one."""
    try:
        require(ok, field, sizes[field], f"{fault}; {cure}")
    except InputError as error:
        error.rule = Rule(fault, inequality, sizes)
        raise
