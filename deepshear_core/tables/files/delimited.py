"""The rows of a CSV file, whatever its delimiter and line ends."""

import csv
import io
import re
from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import lru_cache
from itertools import islice

from ...errors import InputError
from .limits import REMEMBERED, TITLE_ROWS

Row = tuple[int, list[str]]  # the number that a spreadsheet shows, and the cells

_DELIMITERS = ",;\t|"
_HEAD = 100_000  # characters
# What programs write to keep a name text: ="007", or an apostrophe before a formula's sign.
_GUARDED = re.compile(r"""="([^"]*)"|'([=+\-@].*)""", re.DOTALL)


def _unguarded(cell: str) -> str:
    found = _GUARDED.fullmatch(cell)
    return (found[1] or found[2] or "") if found else cell


def rows(text: str, delimiter: str) -> Iterator[Row]:
    """Each row that is not empty, with its cells stripped."""
    guarded = "=" in text or "'" in text
    lines = io.StringIO(text, newline=None)
    strip = lru_cache(REMEMBERED)(str.strip)
    number = 0
    unclosed = "a quotation mark opens a cell and never closes it; remove or double the mark"
    try:
        for number, row in enumerate(
            csv.reader(lines, delimiter=delimiter, skipinitialspace=True), 1
        ):
            joined = "".join(row)
            if "\n" in joined:
                swallowed = (cell.partition("\n")[2] for cell in row if "\n" in cell)
                if any(rest.count(delimiter) > max(3, len(row) - 2) for rest in swallowed):
                    raise InputError(f"row {number}", None, unclosed)
            if joined.strip():
                cells = list(map(strip, row))
                yield number, list(map(_unguarded, cells)) if guarded else cells
    except csv.Error:
        raise InputError(f"row {number + 1}", None, f"a cell is too long, or {unclosed}") from None


def best_delimiter(text: str, known: Callable[[str], bool]) -> tuple[int, str]:
    """The most known names that any delimiter finds in one row, and that delimiter."""

    def merit(delimiter: str) -> tuple[int, int]:
        best = (0, 0)
        with suppress(InputError):
            for _, row in islice(rows(text[:_HEAD], delimiter), TITLE_ROWS):
                best = max(best, (sum(map(known, row)), len(row)))
        return best

    merits = {delimiter: merit(delimiter) for delimiter in _DELIMITERS}
    delimiter = max(merits, key=merits.__getitem__)
    return merits[delimiter][0], delimiter
