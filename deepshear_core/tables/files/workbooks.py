"""Which library reads a workbook, and which of its sheets holds the table."""

import io
import warnings
import zlib
from collections.abc import Callable, Iterator
from functools import partial
from itertools import islice
from zipfile import BadZipFile, ZipFile

from python_calamine import CalamineWorkbook, SheetVisibleEnum

from ...errors import InputError
from ..messages import Message, sentence
from . import limits
from .delimited import Row
from .excel import xls_sheets, xlsx_sheets
from .merged import Merged, Sheets
from .ods import ods_sheets
from .stored import stored_number

_VALUES_ONLY = (
    "This workbook is oddly made, so only its values were read: not units in number formats, "
    "footnote marks or failed formulas. If it has any, save it again from a spreadsheet."
)


def _plain_sheets(data: bytes) -> Sheets:
    """calamine opens what the others refuse, but sees only values."""
    book = CalamineWorkbook.from_filelike(io.BytesIO(data))

    def rows(name: str, merged: list[Merged]) -> Iterator[Row]:
        sheet = book.get_sheet_by_name(name)
        limits.check_extent(sheet.total_height, sheet.total_height * sheet.total_width)
        for (top, left), (bottom, right) in sheet.merged_cell_ranges or ():
            merged.append(Merged(left + 1, top + 1, right + 1, bottom + 1))
        for number, row in enumerate(sheet.to_python(skip_empty_area=False), 1):
            yield number, [stored_number(c) if type(c) is float else str(c).strip() for c in row]

    shown = [s.name for s in book.sheets_metadata if s.visible == SheetVisibleEnum.Visible]
    return {name: partial(rows, name) for name in shown}


def _library(data: bytes) -> Callable[[bytes], Sheets]:
    if not data.startswith(b"PK"):
        return xls_sheets
    package = ZipFile(io.BytesIO(data))
    # zipfile never unpacks more than a part declares, so the declared sizes can be trusted.
    if sum(part.file_size for part in package.infolist()) > limits.UNPACKED_BYTES:
        limit = f"{limits.UNPACKED_BYTES / 1e6:g} MB"
        raise limits.too_large(f"unpacked, it is larger than the limit of {limit}")
    return ods_sheets if "content.xml" in package.namelist() else xlsx_sheets


def _choose(sheets: Sheets, known: Callable[[str], bool], wanted: str | None) -> str:
    """The named sheet, or the only one that holds such a table."""
    if wanted is not None:
        for name in sheets:
            if name.strip().casefold() == wanted.strip().casefold():
                return name
        raise InputError("sheet", wanted, f"use one of {', '.join(map(repr, sheets))}")
    merit = dict.fromkeys(sheets, 0)
    for name in sheets if len(sheets) > 1 else ():
        head = islice(limits.filled(sheets[name]([])), limits.TITLE_ROWS)
        merit[name] = max((sum(map(known, row)) for _, row in head), default=0)
    best = max(merit, key=merit.__getitem__)
    rivals = [name for name in merit if merit[name] > merit[best] / 2]
    if len(rivals) > 1:
        text = f"{' and '.join(map(repr, rivals))} each hold a table"
        cure = Message(text, "choose one with --sheet", "type the name of one in the Sheet box")
        raise InputError("sheet", None, cure)
    return best


def read_sheet(
    data: bytes, known: Callable[[str], bool], wanted: str | None
) -> tuple[list[Row], list[Merged], list[str]]:
    """A sheet's rows, its merged cells, and what the user should be told."""
    for notes in ([], [_VALUES_ONLY]):
        merged: list[Merged] = []
        try:
            with warnings.catch_warnings(action="ignore"):  # about parts that we do not use
                sheets = _plain_sheets(data) if notes else _library(data)(data)
                name = _choose(sheets, known, wanted)
                rows = list(limits.filled(sheets[name](merged)))
        except InputError:
            raise
        except (BadZipFile, zlib.error, EOFError, SyntaxError):  # cut short: read no part of it
            break
        except Exception:  # the libraries have no common error for a file that they cannot follow
            continue
        if wanted is None and len(sheets) > 1:
            options, menus = "--sheet chooses another", "the Sheet box chooses another"
            notes.append(sentence(f"Read sheet {name!r}", options, menus))
        return rows, merged, notes
    cure = "it is damaged, has a password or is no workbook; save it again as xlsx or CSV"
    raise InputError("file", None, cure)
