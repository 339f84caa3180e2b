"""Writing tables, with names that a spreadsheet will not run as formulas."""

import csv
import io
import os
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Any

from ...errors import InputError
from ...storage import write_atomically

_XLSX_ROWS = 1_048_576


def guarded(text: str) -> str:
    """Text for a CSV cell: an apostrophe stops a spreadsheet from running it as a formula."""
    return f"'{text}" if text != "-" and text.lstrip().startswith(("=", "+", "-", "@")) else text


def _blank(cell: Any) -> bool:
    return cell is None or cell != cell


def csv_text(header: Sequence[str], rows: Iterable[Sequence[Any]]) -> str:
    """CSV in which None and NaN are blank and no text is a formula."""
    text = io.StringIO()
    csv.writer(text, lineterminator="\n").writerows(
        [guarded(c) if isinstance(c, str) else "" if _blank(c) else c for c in row]
        for part in ([header], rows)
        for row in part
    )
    return text.getvalue()


def xlsx_bytes(header: Sequence[str], rows: Iterable[Sequence[Any]]) -> bytes:
    """A workbook in which every str is a text cell, so that 007, 1-10 and =A1 stay as typed."""
    from openpyxl import Workbook
    from openpyxl.cell.cell import ILLEGAL_CHARACTERS_RE, WriteOnlyCell
    from openpyxl.utils import get_column_letter

    rows = list(rows)
    if len(rows) >= _XLSX_ROWS:
        raise InputError("output", None, "there are more rows than a sheet holds; write CSV")
    book = Workbook(write_only=True)
    sheet = book.create_sheet("deepshear")
    sheet.freeze_panes = "A2"
    for i, name in enumerate(header):
        column = sheet.column_dimensions[get_column_letter(i + 1)]
        column.width = max(10, len(name) + 2)
        if rows and isinstance(rows[0][i], str):  # so that a name typed in later stays text too
            column.width, column.number_format = 24, "@"

    def cell(value: Any) -> Any:
        if _blank(value) or value == "":
            return None
        if not isinstance(value, str):
            return value
        text = WriteOnlyCell(sheet, ILLEGAL_CHARACTERS_RE.sub("\ufffd", value))
        text.data_type, text.number_format = "s", "@"
        return text

    for row in (header, *rows):
        sheet.append([cell(value) for value in row])
    content = io.BytesIO()
    book.save(content)
    return content.getvalue()


def is_xlsx(path: str | os.PathLike[str]) -> bool:
    return Path(path).suffix.lower() == ".xlsx"


def write_rows(
    path: str | os.PathLike[str], header: Sequence[str], rows: Iterable[Sequence[Any]]
) -> None:
    """Write xlsx or CSV, by the path's suffix. Only in xlsx does 007 open as 007."""
    if is_xlsx(path):
        write_atomically(path, xlsx_bytes(header, rows))
    else:
        text = csv_text(header, rows)
        # Without the mark, Excel reads UTF-8 in the local code page.
        write_atomically(path, text if text.isascii() else "\ufeff" + text)
