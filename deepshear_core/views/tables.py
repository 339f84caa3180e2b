"""Small tables for lessons, in Markdown so that they can hold mathematics."""

from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING

import sympy as sp
from IPython.display import Markdown

from ..equation import Symbol
from ..units import for_display, number

if TYPE_CHECKING:
    from ..data.published import PublishedNumber

__all__ = ["published_table", "symbol_table", "table"]


def _cell(value: object) -> str:
    if isinstance(value, sp.Basic):
        return f"${sp.latex(value)}$".replace("|", r"\vert ")
    return number(value) if isinstance(value, float) else str(value).replace("|", r"\|")


def table(header: Sequence[str], rows: Iterable[Sequence[object]]) -> Markdown:
    """A table. Floats show four significant figures; pass text for any other rounding."""
    lines = [header, [":--"] * len(header), *rows]
    return Markdown("\n".join(f"| {' | '.join(map(_cell, line))} |" for line in lines))


def symbol_table(*symbols: Symbol) -> Markdown:
    """Each symbol with its meaning and the unit that it has in a calculation."""
    units = {"": "–", "N": "N", "N*mm": "N·mm", "rad": "rad"}
    rows = [
        (f"${s.tex}$", s.meaning, units.get(s.unit) or for_display(1, s.unit)[1]) for s in symbols
    ]
    return table(["Symbol", "Meaning", "Unit"], rows)


def published_table(numbers: Sequence["PublishedNumber"]) -> Markdown:
    """Printed figures beside ours, which show one more decimal."""
    rows = [
        (
            n.where,
            n.quantity + (f" ({n.unit})" if n.unit else ""),
            n.specimen,
            n.printed,
            "–" if n.ours is None else f"{n.ours + 1e-9:.{n.places + 1}f}",
            n.status.replace("-", " "),
            n.remark,
        )
        for n in numbers
    ]
    header = ["Where", "Quantity", "Specimen", "Printed", "Ours", "Status", "Inferred, or remark"]
    used = [i for i in range(len(header)) if any(row[i] for row in rows)]
    return table([header[i] for i in used], [[row[i] for i in used] for row in rows])
