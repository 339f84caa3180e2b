"""Values under their labels, so that a lesson's cell holds no formatting.

A label is a symbol, which knows its meaning and unit, or a text that ends with a unit in
brackets. Values are given as they are calculated, in N, mm, MPa, radians and fractions, and
"(kN)", "(kN·m)", "(°)" or "(%)" converts them.
"""

import math
import re
from collections.abc import Mapping
from numbers import Integral, Real
from typing import Any

import numpy as np
import sympy as sp
from IPython.display import Markdown

from ..equation import Symbol
from ..errors import InputError
from ..units import for_display
from .tables import table

_FACTORS = {shown: factor for factor, shown in (for_display(1, u) for u in ("N", "N*mm", "rad"))}
_FACTORS["%"] = 100


def _words_and_unit(label: Any) -> tuple[str, str]:
    if isinstance(label, Symbol):
        return label.meaning[0].upper() + label.meaning[1:], for_display(1, label.unit)[1]
    if isinstance(label, sp.Basic):
        return "", ""
    found = re.fullmatch(r"(.*) \(([^()$]+)\)", label)
    return (found[1], found[2]) if found else (label, "")


def _tex(label: sp.Basic) -> str:
    return label.tex if isinstance(label, Symbol) else sp.latex(label)


def _is_number(value: Any) -> bool:
    """Exact sympy numbers are left to be typeset as they stand."""
    if isinstance(value, sp.Basic):
        return bool(value.is_number and value.has(sp.Float))
    return isinstance(value, Real) and not isinstance(value, bool)


def _rounded(values: list[Any], unit: str) -> list[Any]:
    """The numbers among the values, converted, with the decimals that suit the largest."""
    factor = _FACTORS.get(unit, 1)
    sizes = [abs(float(value)) * factor for value in values if _is_number(value)]
    whole = factor == 1 and all(isinstance(v, Integral) for v in values if _is_number(v))
    places = 2 - math.floor(math.log10(max(sizes, default=0) or 100))  # three figures
    places = max(places, 1 if unit in ("kN", "%") else 0)

    def text(value: float) -> str:
        return f"{value * factor:z.{0 if whole else places}f}".replace("-", "−")

    return [text(float(value)) if _is_number(value) else value for value in values]


def _line(label: Any, value: Any) -> str:
    words, unit = _words_and_unit(label)
    if _is_number(value):
        (shown,) = _rounded([value], unit)
        shown += unit if unit in ("", "°") else f" {unit}"
        shown = f"${_tex(label)}$ = {shown}" if isinstance(label, sp.Basic) else shown
    elif isinstance(value, sp.Basic | sp.MatrixBase):
        left = f"{_tex(label)} = " if isinstance(label, sp.Basic) else ""
        shown = f"$\\displaystyle {left}{sp.latex(value)}$"
        words = "" if left else label
    else:
        shown = value._repr_markdown_() if hasattr(value, "_repr_markdown_") else str(value)
    return f"{words}: &ensp;{shown}" if words else shown


def show(labelled: Mapping[Any, Any]) -> Markdown:
    """A line for each number, formula or equation. What `sp.solve` returns will do."""
    return Markdown("\n\n".join(_line(label, value) for label, value in labelled.items()))


def tabulate(columns: Mapping[Any, Any]) -> Markdown:
    """A table with a column for each label. A single value is repeated down its column."""
    lists = {
        label: list(values) if np.iterable(values) and not isinstance(values, str) else [values]
        for label, values in columns.items()
    }
    length = max(map(len, lists.values()))
    header, cells = [], []
    for label, values in lists.items():
        if len(values) not in (1, length):
            raise InputError(str(label), None, f"has {len(values)} values; give {length}, or one")
        unit = _words_and_unit(label)[1]
        symbolic = isinstance(label, sp.Basic)
        header.append(f"${_tex(label)}$" + f" ({unit})" * bool(unit) if symbolic else label)
        cells.append(_rounded(values * (length // len(values)), unit))
    return table(header, zip(*cells, strict=True))
