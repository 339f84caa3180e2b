"""A file, whatever its format, as a header and rows of text."""

import gc
import os
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from functools import cache
from itertools import islice
from operator import itemgetter
from statistics import mode

from ...errors import InputError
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
    a workbook. `notes` tells the user of any choice that was made.
    """

    header: list[str]
    rows: list[list[str]]
    numbers: list[int]
    delimiter: str = ""
    overlong: set[int] = field(default_factory=set)
    short: set[int] = field(default_factory=set)
    notes: list[str] = field(default_factory=list)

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
        cure = f"cannot be read ({error.strerror}); give the path of a CSV or xlsx file"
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


def _within_limits(rows: Iterable[Row]) -> Iterator[Row]:
    widest = 0
    for count, row in enumerate(rows):
        widest = max(widest, len(row[1]))
        limits.check_extent(count, count * widest)
        yield row


def _sheet(
    data: bytes, known: Known, sheet: str | None, merged: list[Merged]
) -> tuple[Iterator[Row], list[str]]:
    """The named sheet, or the only one that holds such a table."""
    from .xlsx import Workbook  # openpyxl is slow to import, and CSV does not need it

    book = Workbook(data)
    if sheet is not None:
        for name in book.sheets:
            if name.strip().casefold() == sheet.strip().casefold():
                return book.rows(name, merged), []
        raise InputError("sheet", sheet, f"use one of {', '.join(map(repr, book.sheets))}")
    if len(book.sheets) == 1:
        return book.rows(next(iter(book.sheets)), merged), []
    merit = {}
    for name in book.sheets:
        head = islice(book.rows(name, []), limits.TITLE_ROWS)
        merit[name] = max((sum(map(known, row)) for _, row in head), default=0)
    best = max(merit, key=merit.__getitem__)
    rivals = [name for name in merit if merit[name] > merit[best] / 2]
    if len(rivals) > 1:
        cure = f"{' and '.join(map(repr, rivals))} each hold a table; choose one with --sheet"
        raise InputError("sheet", None, cure)
    return book.rows(best, merged), [f"Read sheet {best!r}; --sheet chooses another."]


def _split_at_header(
    rows: list[Row], known: Known, merged: list[Merged]
) -> tuple[list[str], list[Row]]:
    head = [row for _, row in rows[: limits.TITLE_ROWS]]
    merits = [(sum(map(known, row)), sum(map(bool, row)) > 1) for row in head]
    at = merits.index(max(merits))
    header = list(rows[at][1])
    # In a header of two rows, a name merged down through both is stored in the upper one.
    above = rows[at - 1][1] if at and sum(map(bool, rows[at - 1][1])) > 1 else []
    for i, text in enumerate(above):
        if known(text) and not any(header[i : i + 1]):
            header += [""] * (i + 1 - len(header))
            header[i] = text
    fill_merged(header, at, rows, merged)
    return header, rows[at + 1 :]


def read_cells(
    source: Source, known: Known, *, encoding: str | None = None, sheet: str | None = None
) -> Cells:
    """Read a CSV or xlsx file, given as a path or as its bytes.

    `known` says whether a text is the name of a column that the caller wants. The row with
    the most such names is the header, and anything above it is a title.
    """
    data, known, delimiter = _bytes(source), cache(known), ""
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        cure = "it is an old .xls workbook or has a password; save it as plain xlsx or CSV"
        raise InputError("file", None, cure)
    merged: list[Merged] = []
    if data.startswith(b"PK\x03\x04"):
        stream, notes = _sheet(data, known, sheet, merged)
    else:
        if sheet is not None:
            raise InputError("sheet", sheet, "only an xlsx file has sheets; leave --sheet out")
        text, notes = decode(data, encoding, lambda text: delimited.best_delimiter(text, known)[0])
        delimiter = delimited.best_delimiter(text, known)[1]
        stream = delimited.rows(text, delimiter)
    with _no_collection():
        rows = list(_within_limits(stream))
    if not rows:
        raise InputError("file", None, "it is empty; give a header and at least one row")
    header, body = _split_at_header(rows, known, merged)
    cells = Cells(header, [row for _, row in body], [n for n, _ in body], delimiter, notes=notes)
    width = len(header)
    if delimiter and body:
        usual = max(width, mode(map(len, cells.rows)))
        named = max(i for i, text in enumerate(header, 1) if text or i == 1)
        cells.overlong = {n for n, row in body if len(row) > usual or any(row[width:])}
        cells.short = {n for n, row in body if len(row) < named}
    for row in cells.rows:
        row[width:] = [""] * (width - len(row))
    return cells
