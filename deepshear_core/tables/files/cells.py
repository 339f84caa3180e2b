"""A file, whatever its format, as a header and rows of text."""

import gc
import os
import re
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from functools import cache
from itertools import zip_longest
from operator import itemgetter
from statistics import mode

from ...errors import InputError
from ..messages import Message
from . import delimited, limits
from .delimited import Row
from .encoding import decode
from .merged import Merged, fill_merged

Source = str | os.PathLike[str] | bytes
Known = Callable[[str], bool]


@dataclass
class Cells:
    """Stripped text, with every row as long as the header and no empty row.

    `numbers` holds each row's number as a spreadsheet shows it. `overlong` and `short` hold the
    numbers of CSV rows with more or fewer cells than they should have. `delimiter` is "" for
    a workbook. `groups` holds any heading above each column, `margin` all the words round
    the table, and `notes` any choice that was made.
    """

    header: list[str]
    rows: list[list[str]]
    numbers: list[int]
    delimiter: str = ""
    groups: list[str] = field(default_factory=list)
    overlong: set[int] = field(default_factory=set)
    short: set[int] = field(default_factory=set)
    notes: list[str] = field(default_factory=list)
    margin: tuple[str, ...] = ()

    def column(self, index: int) -> list[str]:
        return list(map(itemgetter(index), self.rows))


def _bytes(source: Source) -> bytes:
    if isinstance(source, bytes):
        limits.check_size(len(source))
        return source
    if not isinstance(source, str | os.PathLike):
        raise InputError("file", type(source).__name__, "give a file's path, or its bytes")
    try:
        with open(source, "rb") as file:
            limits.check_size(os.fstat(file.fileno()).st_size)
            return _bytes(file.read(limits.FILE_BYTES + 1))  # a pipe has no size to ask for
    except OSError as error:
        cure = f"cannot be read ({error.strerror}); give the path of a CSV file or a workbook"
        raise InputError("file", os.fspath(source), cure) from None


@contextmanager
def _no_collection() -> Iterator[None]:
    """Rows hold no cycles, and looking for them among so many lists doubles the time."""
    was_on = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_on:
            gc.enable()


def _find_header(rows: list[Row], known: Known) -> int:
    """The row with the most known names, or the one under it if that divides its headings."""
    head = [row for _, row in rows[: limits.TITLE_ROWS]]
    # Under headings that we do not know, a specimen named B or V1 must not pass for the header.
    worded = [2 * sum(c[:1].isdigit() for c in row) <= sum(map(bool, row)) for row in head]
    merits = [
        (sum(map(known, row)) if words else 0, sum(map(bool, row)) > 1)
        for row, words in zip(head, worded, strict=True)
    ]
    at = merits.index(max(merits))
    below = rows[at + 1][1] if at + 1 < len(rows) else []
    names = len(set(filter(known, below))) > 1 and not any(c[:1].isdigit() for c in below)
    divides = any(low and not up for up, low in zip_longest(head[at], below))
    return at + (names and divides)


def _headings(above: Row, header: list[str], known: Known, merged: list[Merged]) -> list[str]:
    """The heading over each column. A name that stands above its column moves into `header`."""
    number, upper = above
    if upper[0].count("(") > upper[0].count(")"):  # a title, cut at its commas
        upper = [",".join(filter(None, upper))]
    ends = {m.left - 1: m.right for m in merged if m.top == number}
    header += [""] * (len(upper) - len(header))
    several = sum(map(bool, upper)) > 1
    if not several and upper[0] and (not ends or ends.get(0, 0) >= len(header)):
        return ["".join(re.findall(r"\(.*?\)|\sin\s+\w+\W*$", upper[0]))] * len(header)  # a title
    groups, group, end = [], "", 0
    for i, (up, name) in enumerate(zip_longest(upper, header, fillvalue="")):
        if up:  # with no merged cells, as in CSV, a heading runs on to the next
            group, end = up, ends.get(i, i + 1 if ends else len(header))
        if several and known(up) and not known(name):
            header[i], group = f"{up} {name}".strip(), ""
        groups.append(group if i < end else "")
    return groups


def read_cells(
    source: Source, known: Known, *, encoding: str | None = None, sheet: str | None = None
) -> Cells:
    """Read a CSV, xlsx, xls or ods file, given as a path or as its bytes.

    `known` says whether a text is the name of a column that the caller wants. The row with
    the most such names is the header, and anything above it is a title.
    """
    data, known, delimiter = _bytes(source), cache(known), ""
    merged: list[Merged] = []
    with _no_collection():
        if data.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0")):
            from .workbooks import read_sheet  # slow to import, and CSV does not need it

            rows, merged, notes = read_sheet(data, known, sheet)
        elif sheet is not None:
            cure = Message("only a workbook has sheets", "leave --sheet out", "empty the Sheet box")
            raise InputError("sheet", sheet, cure)
        else:
            text, notes = decode(data, encoding, lambda t: delimited.best_delimiter(t, known)[0])
            delimiter = delimited.best_delimiter(text, known)[1]
            rows = list(limits.filled(delimited.rows(text, delimiter)))
    if not rows:
        raise InputError("file", None, "it is empty; give a header and at least one row")
    at = _find_header(rows, known)
    header, body = list(rows[at][1]), rows[at + 1 :]
    groups = _headings(rows[at - 1], header, known, merged) if at else []
    fill_merged(header, at, rows, merged)
    cells = Cells(header, [row for _, row in body], [n for n, _ in body], delimiter, groups)
    cells.notes = notes
    cells.margin = tuple(text for _, row in rows[:at] for text in row if text)
    width = len(header)
    if delimiter and body:
        usual = max(width, mode(map(len, cells.rows)))
        named = max(i for i, text in enumerate(header, 1) if text or i == 1)
        cells.overlong = {n for n, row in body if len(row) > usual or any(row[width:])}
        cells.short = {n for n, row in body if len(row) < named}
    for row in cells.rows:
        row[width:] = [""] * (width - len(row))
    return cells
