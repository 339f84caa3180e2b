"""The rows of an xlsx workbook, as the text that a spreadsheet shows but with every digit.

The sheet is streamed here because neither usual library will do: openpyxl is too slow for
100,000 rows, and both it and calamine return an uncalculated formula as an empty cell,
which in a column of web steel would silently mean "none".
"""

import io
import posixpath
import re
import zlib
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from decimal import Decimal
from functools import lru_cache, partial
from typing import Any
from xml.parsers import expat
from zipfile import BadZipFile, ZipFile

from openpyxl.styles.numbers import BUILTIN_FORMATS, is_date_format
from openpyxl.utils import column_index_from_string as _column
from openpyxl.utils import range_boundaries
from openpyxl.utils.datetime import MAC_EPOCH, WINDOWS_EPOCH, from_excel

from ...errors import InputError
from . import limits
from .delimited import Row
from .merged import Merged
from .stored import UNCALCULATED, stored_number

_EAST_ASIAN_DATES = {*range(27, 37), *range(50, 59)}  # built-in formats that openpyxl omits
_PLAIN_NUMBERS = re.compile(rb'(?:<c r="[A-Z]+\d+"(?: t="n")?><v>[-+.\dEe]+</v></c>){2,}')
_LETTER_AND_VALUE = re.compile(rb'<c r="([A-Z]+)[^>]*><v>([^<]+)')


@contextmanager
def _refusing_damage() -> Iterator[None]:
    try:
        yield
    except InputError:
        raise
    except (
        BadZipFile, zlib.error, expat.ExpatError, EOFError, RuntimeError,
        LookupError, ValueError, ArithmeticError,
    ):  # fmt: skip
        cure = "it is damaged, or is not an xlsx workbook; save it again as xlsx or CSV"
        raise InputError("file", None, cure) from None


def _local(tag: str) -> str:
    return tag.rpartition(":")[2]


def _fold(run: re.Match[bytes]) -> bytes:
    """Neighbouring cells of plain numbers as one element, which saves a quarter of the time.

    A run with a gap in it, like any cell of another form, is left to be read cell by cell.
    """
    letters, values = zip(*_LETTER_AND_VALUE.findall(run[0]), strict=True)
    if _column(letters[-1].decode()) - _column(letters[0].decode()) != len(values) - 1:
        return run[0]
    return b'<c r="%b" run="%b"/>' % (letters[0], b" ".join(values))


def _no_doctype(*_: Any) -> None:
    raise ValueError("a workbook declares no entities")


class Workbook:
    """`sheets` maps the name of each visible sheet to its part of the archive."""

    def __init__(self, data: bytes) -> None:
        with _refusing_damage():
            self._zip = ZipFile(io.BytesIO(data))
            # zipfile never unpacks more than a part declares, so the declared sizes can be trusted.
            if sum(part.file_size for part in self._zip.infolist()) > limits.UNPACKED_BYTES:
                limit = f"{limits.UNPACKED_BYTES / 1e6:g} MB"
                raise limits.too_large(f"unpacked, it is larger than the limit of {limit}")
            parts, kinds = {}, {}
            for tag, link in self._elements("xl/_rels/workbook.xml.rels"):
                if tag == "Relationship":
                    path = posixpath.normpath(posixpath.join("/xl", link["Target"]))[1:]
                    parts[link["Id"]] = kinds[link["Type"].rpartition("/")[2]] = path
            self.sheets: dict[str, str] = {}
            self._epoch = WINDOWS_EPOCH
            for tag, item in self._elements("xl/workbook.xml"):
                if tag == "sheet" and item.get("state", "visible") == "visible":
                    self.sheets[item["name"]] = parts[item["id"]]
                elif tag == "workbookPr" and item.get("date1904") in ("1", "true"):
                    self._epoch = MAC_EPOCH
            if not self.sheets:
                raise ValueError("a workbook has a visible sheet")
            self._formats = self._read_formats(kinds["styles"]) if "styles" in kinds else {}
            strings = kinds.get("sharedStrings")
            self._strings = self._read_strings(strings) if strings else []

    def _parse(self, part: str, start: Callable[..., None], text: Any = None) -> Iterator[None]:
        """Feed a part to the handlers, pausing after each block."""
        parser = expat.ParserCreate()
        parser.buffer_text = True
        parser.StartDoctypeDeclHandler = _no_doctype
        parser.StartElementHandler, parser.CharacterDataHandler = start, text
        with self._zip.open(part) as stream:
            while block := stream.read(1 << 16):
                parser.Parse(_PLAIN_NUMBERS.sub(_fold, block))
                yield
        parser.Parse(b"", True)

    def _elements(self, part: str) -> Iterator[tuple[str, dict[str, str]]]:
        found: list[tuple[str, dict[str, str]]] = []
        for _ in self._parse(part, lambda tag, attributes: found.append((tag, attributes))):
            for tag, attributes in found:
                yield _local(tag), {_local(name): value for name, value in attributes.items()}
            found.clear()

    def _read_strings(self, part: str) -> list[str]:
        strings: list[str] = []
        phonetic = False

        def start(tag: str, _: Any) -> None:
            nonlocal phonetic
            if _local(tag) == "si":
                strings.append("")
                phonetic = False
            elif _local(tag) == "rPh":
                phonetic = True

        def text(piece: str) -> None:
            if strings and not phonetic:
                strings[-1] += piece

        for _ in self._parse(part, start, text):
            limits.check_extent(0, len(strings))
        return [string.strip() for string in strings]

    def _read_formats(self, part: str) -> dict[str | None, Callable[[str], str]]:
        """For each style that changes what a number means, how to show the number."""
        codes: dict[int, str] = dict(BUILTIN_FORMATS) | dict.fromkeys(_EAST_ASIAN_DATES, "yy-mm-dd")
        formats: dict[str | None, Callable[[str], str]] = {}
        style = None
        for tag, item in self._elements(part):
            if tag == "numFmt":
                codes[int(item["numFmtId"])] = item["formatCode"]
            elif tag in ("cellXfs", "cellStyleXfs"):
                style = 0 if tag == "cellXfs" else None
            elif tag == "xf" and style is not None:
                code = codes.get(int(item.get("numFmtId", 0)), "General")
                if "%" in re.sub(r'"[^"]*"|[\\_*].', "", code):
                    formats[str(style)] = lambda value: f"{Decimal(value).scaleb(2):.15g}%"
                elif re.fullmatch("00+", code):
                    formats[str(style)] = partial(_padded, len(code))
                elif is_date_format(code):
                    formats[str(style)] = self._date
                style += 1
        return formats

    def _date(self, value: str) -> str:
        try:
            return str(from_excel(float(value), self._epoch)).removesuffix(" 00:00:00")
        except (OverflowError, ValueError):
            return "#DATE!"

    def rows(self, sheet: str, merged: list[Merged]) -> Iterator[Row]:
        """Each row of a sheet that is not empty. After the last, `merged` has its merged cells."""
        ready: list[Row] = []
        row: list[str] = []
        cell: dict[str, str] = {}
        number = column = 0
        value, reading, formula = "", False, False
        extras = False  # past the rows, where a validation rule may have an <f> of its own
        strings, formats = self._strings, self._formats
        number_text = lru_cache(limits.REMEMBERED)(stored_number)

        def not_a_number(kind: str) -> str:
            shown = value.strip()
            if not shown:
                return UNCALCULATED if formula and kind != "str" else ""
            if kind == "b":
                return "TRUE" if shown == "1" else "FALSE"
            return strings[int(shown)] if kind == "s" else shown

        def start(tag: str, attributes: dict[str, str]) -> None:
            """A cell is finished when the next begins, which spares a handler for every end."""
            nonlocal row, cell, number, column, reading, value, formula, extras
            if ":" in tag:
                tag = _local(tag)
            reading = tag == "v" or tag == "t"
            if reading:
                return
            if tag != "c" and tag != "row":
                formula = formula or (tag == "f" and not extras)
                extras = extras or tag == "extLst"
                if tag == "mergeCell":
                    merged.append(_merged(attributes["ref"]))
                return
            if value or formula:
                kind = cell.get("t", "n")
                if kind == "n" and value and not value.isspace():
                    shown = formats.get(cell.get("s"), number_text)(value)
                else:
                    shown = not_a_number(kind)
                if shown:
                    if len(row) < column - 1:
                        row += [""] * (column - 1 - len(row))
                    row.append(shown)
                value, formula = "", False
            place = attributes.get("r")
            if tag == "c":
                cell = attributes
                column = _column(place.rstrip("0123456789")) if place else column + 1
                if run := attributes.get("run"):
                    row += [""] * (column - 1 - len(row))
                    row += map(number_text, run.split())
                    column = len(row)
            else:
                if row:
                    ready.append((number, row))
                row, column, number = [], 0, int(place or number + 1)

        def text(piece: str) -> None:
            nonlocal value
            if reading:
                value += piece

        with _refusing_damage():
            for _ in self._parse(self.sheets[sheet], start, text):
                limits.check_extent(0, max(len(row), len(merged)))
                yield from ready
                ready.clear()
            start("row", {})
            yield from ready


def _merged(reference: str) -> Merged:
    """A whole row or column, such as C:C, runs to the sheet's edge."""
    left, top, right, bottom = range_boundaries(reference)
    return Merged(left or 1, top or 1, right or 1 << 14, bottom or 1 << 20)


def _padded(width: int, value: str) -> str:
    """7 in the format 000 is the name 007."""
    text = stored_number(value)
    return text.zfill(width) if text.isdigit() else text
