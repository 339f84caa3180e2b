"""From a file or a DataFrame to a `Table`, stopping to ask wherever it would have to guess."""

import re
from collections.abc import Mapping
from copy import copy
from typing import Any

import numpy as np
import pandas as pd

from ..errors import InputError
from . import checks
from .derived import derive
from .fields import FIELDS, LABELS, is_number
from .files import Cells, read_cells
from .files.cells import Source
from .files.stored import stored_number
from .headers import IGNORE, Reading, is_known, our_field, understand
from .layout import drop_other_rows, take_unit_row
from .numbers import is_blank, marks_shown, read_numbers
from .table import Table
from .units import factor
from .unread import note_unread_web_steel, unread_features
from .vocabulary import word

_MARKS = {"point": ".", ".": ".", "comma": ",", ",": ","}


class Ambiguous(InputError):
    """Columns that cannot be used until the user says what they are."""

    def __init__(self, questions: list[str], readings: list[Reading]) -> None:
        super().__init__("table", None, "\n".join(questions))
        self.readings = readings

    def describe(self, row: int = 0) -> str:
        return self.cure


def _text(value: Any) -> str:
    if isinstance(value, float | np.floating):
        return stored_number(str(value)) if np.isfinite(value) else str(value)
    return str(value).strip()


def _frame_cells(frame: pd.DataFrame) -> Cells:
    """A DataFrame's rows keep their index if it is whole numbers, or are counted from 1."""
    numbered = pd.api.types.is_integer_dtype(frame.index) and frame.index.is_unique
    numbers = frame.index.tolist() if numbered else list(range(1, len(frame) + 1))
    if any(name is not None and is_known(str(name)) for name in frame.index.names):
        frame = frame.reset_index(allow_duplicates=True)
    elif not numbered and pd.api.types.is_string_dtype(frame.index):
        frame = frame.reset_index(names="label", allow_duplicates=True)
    header = [" ".join(map(str, c)) if isinstance(c, tuple) else str(c) for c in frame.columns]
    header = [re.sub(r"Unnamed: \w+", "", text).strip() for text in header]
    columns = []
    for _, column in frame.items():
        codes, distinct = pd.factorize(column.astype(str) if _unhashable(column) else column)
        texts = np.array([*map(_text, distinct), ""], dtype=object)  # a blank's code is -1
        columns.append(texts[codes])
    rows = [(n, list(row)) for n, *row in zip(numbers, *columns, strict=True) if any(row)]
    return Cells(header, [row for _, row in rows], [n for n, _ in rows])


def _unhashable(column: pd.Series) -> bool:
    return column.dtype == object and not all(map(pd.api.types.is_hashable, column))


def _parse(name: str, cells: list[str], unit: str, mark: str | None) -> tuple[Any, dict[int, str]]:
    """One column's values, and the fault of each bad cell."""
    spec = FIELDS[name]
    if name in LABELS:
        return np.array(list(map(str, cells)), dtype=object), {}
    if is_number(name):
        scale = factor(unit, spec.unit) if unit else 1.0
        return read_numbers(cells, mark, scale or np.nan, spec.unit)
    words = {c: word(c, spec.choices) or ("" if is_blank(c) else None) for c in set(cells)}
    cure = f"use {' or '.join(spec.choices)}"
    faults = {i: cure for i, cell in enumerate(cells) if words[cell] is None}
    return np.array([words[cell] or "" for cell in cells], dtype=str), faults


def _fill(table: Table, cells: Cells, decimal: str | None) -> None:
    """Parse every column that is used."""
    used = [(str(r.field), r, cells.column(i)) for i, r in enumerate(table.readings) if r.field]
    shown = {name: marks_shown(column) for name, _, column in used if is_number(name)}
    in_file = set().union(*shown.values())
    for name, reading, column in used:
        # A cell such as 1,234 follows the cells that leave no doubt, unless they disagree.
        marks = {decimal} if decimal else {"."} if shown.get(name) == {"."} else in_file
        if not marks and cells.delimiter in (",", "") and "," not in "".join(column):
            marks = {"."}
        mark = next(iter(marks)) if len(marks) == 1 else None
        table.values[name], faults = _parse(name, column, reading.unit, mark)
        for i, fault in faults.items():
            table.faults.setdefault(i, f"{reading.header or name} = {column[i][:40]!r}: {fault}")


def _supply(table: Table, name: str, value: Any, decimal: str | None) -> None:
    """Give one value to every row that has none."""
    text = _text(value)
    parsed, faults = _parse(name, [text], "", decimal or (None if "," in text else "."))
    if faults or (is_blank(text) and not word(text, FIELDS[name].choices)):
        raise InputError(name, text, faults.get(0, "give a value to set"))
    blank = table.blank(name)
    if name in table.values:
        header = next(r for r in table.readings if r.field == name)
        if not blank.any():
            cure = f"every row has it already; to replace it, add {header.flag('column', IGNORE)}"
            raise InputError(name, text, cure)
        table.messages.append(f"{name} = {text} fills the {blank.sum()} blank cells of its column.")
    table.values[name] = np.where(blank, parsed, table.values.get(name, parsed))


def read_table(
    source: Source | pd.DataFrame | Cells,
    *,
    columns: Mapping[str, str] | None = None,
    units: Mapping[str, str] | None = None,
    values: Mapping[str, Any] | None = None,
    encoding: str | None = None,
    sheet: str | None = None,
    decimal: str | None = None,
) -> Table:
    """Read a table of beams from a CSV or xlsx file (its path or its bytes) or a DataFrame.

    Each keyword matches an option of the command: `columns={"Pu": "2V"}` is `--column Pu=2V`,
    `units={"rho": "%"}` is `--unit rho=%` and `values={"fy": 420}` is `--set fy=420`.
    A fault in one row is kept for that row; a fault in the whole table raises `InputError`.
    """
    if decimal is not None and decimal not in _MARKS:
        raise InputError("decimal", decimal, "use point or comma")
    if isinstance(source, Cells):
        cells = copy(source)
    elif isinstance(source, pd.DataFrame):
        cells = _frame_cells(source)
    else:
        cells = read_cells(source, is_known, encoding=encoding, sheet=sheet)
    supplied = {our_field(name): value for name, value in (values or {}).items()}
    unit_row = take_unit_row(cells)
    readings, questions = understand(
        cells.header, unit_row, columns or {}, units or {}, set(supplied)
    )
    messages = cells.notes + drop_other_rows(cells, [r.field for r in readings])
    fields = {r.field for r in readings if r.field}
    if not any(map(is_number, fields)):
        found = ", ".join(cells.header)[:80]
        questions = [
            f"no column of a beam was found in {found!r}; name them b, h, d, a, fc and so on"
        ]
    questions += checks.unit_questions(readings, cells)
    if questions := questions + unread_features(readings, cells, fields | set(supplied)):
        raise Ambiguous(questions, readings)
    if not cells.rows:
        raise InputError("table", None, "it has a header but no beams; add a row for each")

    table = Table(np.array(cells.numbers), readings, messages)
    for i in np.flatnonzero(np.isin(table.rows, list(cells.overlong))).tolist():
        table.faults[i] = (
            f"it has more cells than the header; quote any that holds {cells.delimiter!r}"
        )
    table.note(np.isin(table.rows, list(cells.short)), "the row has fewer cells than the header")
    _fill(table, cells, _MARKS.get(decimal or ""))
    checks.check_units(table)
    for name, value in supplied.items():
        _supply(table, name, value, _MARKS.get(decimal or ""))
    _complete(table)
    note_unread_web_steel(table, cells)
    unused = [
        (repr(r.header) if r.header else f"'#{i + 1}' (no name)")
        + (f" ({r.remark})" if r.remark else "")
        for i, r in enumerate(readings)
        if not r.field and (r.header or any(cells.column(i)))
    ]
    if unused:
        messages.append(f"Columns not used: {', '.join(unused)}.")
    return table


def _complete(table: Table) -> None:
    """Work out what the table implies, and check the whole."""
    names = table.values.get("specimen", [""] * len(table))
    named = [name or f"row {row}" for name, row in zip(names, table.rows, strict=True)]
    table.values["specimen"] = np.array(named, dtype=object)
    if "frp_scheme" in table.values:
        bare = table.blank("frp_scheme") & ~table.has("frp_")
        table.values["frp_scheme"] = np.where(bare, "none", table.values["frp_scheme"])
    derive(table)
    checks.check_rows(table)
    checks.check_names(table)
