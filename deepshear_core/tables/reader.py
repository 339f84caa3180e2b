"""From a file or a DataFrame to a `Table`, stopping to ask wherever it would have to guess."""

import re
from collections.abc import Mapping
from copy import copy
from typing import Any

import numpy as np
import pandas as pd

from ..errors import InputError
from ..units import factor
from . import checks, layout, unread
from .columns import name_columns, named, our_field, settle
from .derived import derive
from .fields import FIELDS, LABELS, is_number
from .files import Cells, read_cells
from .files.cells import Source
from .files.stored import stored_number
from .headers import Reading, is_known
from .messages import Message, message
from .numbers import EITHER_MARK, is_blank, marks_shown, read_numbers
from .questions import IGNORE, Answer, Guess
from .supplied import Origin, Supplied
from .table import Table
from .vocabulary import key, likely_words, word

_SAMPLE = 400  # rows from which a column's unit or meaning is guessed
_MARKS = {"point": ".", ".": ".", "comma": ",", ",": ","}


class AlreadyGiven(InputError):
    """A value was set for a field that every row of the table has."""


def _text(value: Any) -> str:
    if isinstance(value, float | np.floating):
        return stored_number(float(str(value))) if np.isfinite(value) else str(value)
    return str(value).strip()


def _frame_cells(frame: pd.DataFrame) -> Cells:
    """A DataFrame's rows keep their index if it is whole numbers, or are counted from 1."""
    numbered = pd.api.types.is_integer_dtype(frame.index) and frame.index.is_unique
    numbers = frame.index.tolist() if numbered else list(range(1, len(frame) + 1))
    if any(name is not None and is_known(str(name)) for name in frame.index.names):
        frame = frame.reset_index(allow_duplicates=True)
    elif not numbered and pd.api.types.is_string_dtype(frame.index):
        frame = frame.reset_index(names="label", allow_duplicates=True)
    levels = [c if isinstance(c, tuple) else (c,) for c in frame.columns]
    header = [re.sub(r"Unnamed: \w+", "", " ".join(map(str, c))).strip() for c in levels]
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


def _ask_codes(table: Table, r: Reading, cells: list[str]) -> None:
    """Words that we do not know. A 0 means no FRP only in a row that gives none."""
    column, choices = np.array(cells, dtype=object), FIELDS[str(r.field)].choices
    codes = sorted(c for c in set(cells) if not (is_blank(c) or word(c, choices)))
    sized = table.frp_sized if r.field == "frp_scheme" else np.ones(len(table), bool)
    codes = ["0"] * bool(r.field == "frp_scheme" and np.any(sized & (column == "0"))) + codes
    in_order = iter(("wrapped", "u", "side") if r.field == "frp_scheme" else choices)
    guesses = []
    for code in codes[:12]:
        near = [] if code.isdigit() else likely_words(code, choices)
        bare = ["none"] * (not sized[column == code].any())
        guess = (bare + near)[:1] or [next(in_order, choices[-1])]
        guesses.append(Answer("map", f"{r.label}:{code}", guess[0]))
    if guesses:
        text = f"we cannot tell what {', '.join(map(repr, codes[:12]))} mean"
        options = f"look each up, and map it to {' or '.join(choices)}, as in {guesses[0]}"
        said = Message(text, options, "look each up, and choose its meaning in its menu")
        table.refuse(np.isin(column, codes), r.ask(said, *guesses, stops=False))


def _fill(table: Table, cells: Cells, maps: Mapping[str, Any], decimal: str | None) -> None:
    """Parse every column that is used."""
    used = {r: cells.column(i) for i, r in enumerate(table.readings) if r.field}
    for theirs, codes in maps.items():
        r = named(table.readings, theirs)
        if r not in used or not isinstance(codes, Mapping):
            cure = "give a column that is used, and what its codes mean, as in scheme:0=wrapped"
            raise InputError("map", theirs, cure)
        meanings = {_text(code).casefold(): _text(meaning) for code, meaning in codes.items()}
        used[r] = [meanings.get(cell.casefold(), cell) for cell in used[r]]
    shown = {r: marks_shown(column) for r, column in used.items() if is_number(str(r.field))}
    in_file = set().union(*shown.values())
    for r in sorted(used, key=lambda r: r not in shown):  # the FRP's sizes before its codes
        name, column = str(r.field), used[r]
        # A cell such as 1,234 follows the cells that leave no doubt, unless they disagree.
        marks = {decimal} if decimal else {"."} if shown.get(r) == {"."} else in_file
        if not marks and cells.delimiter in (",", "") and "," not in "".join(column):
            marks = {"."}
        mark = next(iter(marks)) if len(marks) == 1 else None
        table.values[name], faults = _parse(name, column, r.unit, mark)
        if FIELDS[name].choices:
            _ask_codes(table, r, column)
        doubtful = []
        for i, fault in faults.items():
            said, cell = message(fault), f"{r.header or name} = {column[i][:40]!r}: "
            table.faults.setdefault(i, said.framed(cell, about=name))
            if said.kind == EITHER_MARK:
                doubtful.append(column[i])
        if doubtful:
            small = FIELDS[name].unit == "" or doubtful[0].startswith("0")
            guess = Answer("decimal", "", "comma" if small == ("," in doubtful[0]) else "point")
            text = f"the mark in {doubtful[0]} may be a decimal mark or a thousands separator"
            options = "use --decimal point or --decimal comma"
            r.ask(Message(text, options, "choose the decimal mark"), guess, stops=False)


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
            options = f"to replace it, add {header.answer('column', IGNORE)}"
            raise AlreadyGiven(name, text, Message("every row has it already", options))
    table.values[name] = np.where(blank, parsed, table.values.get(name, parsed))
    if name not in LABELS:
        origin = Origin.GUESS if isinstance(value, Guess) else Origin.SET
        supplied = Supplied(name, blank, origin, parsed.item())
        table.supplied.append(supplied)
        table.note(blank, str(supplied))
        table.messages.append(f"In {blank.sum()} of the {len(table)} rows, {supplied}.")


def _guessed(
    readings: list[Reading],
    columns: Mapping[str, str],
    units: Mapping[str, str],
    maps: Mapping[str, Any],
    decimal: str | None,
) -> list[Answer]:
    """Those of the answers that are our own guesses."""
    answers = [
        named(readings, theirs, or_ours=option == "unit").answer(option, value)
        for option, given in (("column", columns), ("unit", units))
        for theirs, value in given.items()
        if isinstance(value, Guess)
    ]
    answers += [
        Answer("map", f"{named(readings, theirs).label}:{code}", value)
        for theirs, codes in maps.items()
        for code, value in codes.items()
        if isinstance(value, Guess)
    ]
    return [*answers, Answer("decimal", "", decimal)] if isinstance(decimal, Guess) else answers


def read_table(
    source: Source | pd.DataFrame | Cells,
    *,
    columns: Mapping[str, str] | None = None,
    units: Mapping[str, str] | None = None,
    values: Mapping[str, Any] | None = None,
    maps: Mapping[str, Mapping[Any, Any]] | None = None,
    encoding: str | None = None,
    sheet: str | None = None,
    decimal: str | None = None,
) -> Table:
    """Read a table of beams from a CSV file, a workbook (a path or bytes) or a DataFrame.

    Each keyword matches an option of the command: `columns={"Pu": "2V"}` is `--column Pu=2V`,
    `units={"rho": "%"}` is `--unit rho=%`, `values={"fy": 420}` is `--set fy=420` and
    `maps={"scheme": {0: "wrapped"}}` is `--map scheme:0=wrapped`.
    A fault in one row is kept for that row; a fault in the whole table raises `InputError`.
    """
    table = draft(source, columns, units, values, maps, encoding, sheet, decimal)
    if not any(r.field and is_number(r.field) for r in table.readings):
        table.require(table.kind)
    table.questions()
    return table


def draft(
    source: Source | pd.DataFrame | Cells,
    columns: Mapping[str, str] | None = None,
    units: Mapping[str, str] | None = None,
    values: Mapping[str, Any] | None = None,
    maps: Mapping[str, Any] | None = None,
    encoding: str | None = None,
    sheet: str | None = None,
    decimal: str | None = None,
) -> Table:
    """The table as we guess it to be meant. Its `questions` are put all at once."""
    if decimal is not None and decimal not in _MARKS:
        raise InputError("decimal", decimal, "use point or comma")
    if isinstance(source, Cells):
        cells = copy(source)
    elif isinstance(source, pd.DataFrame):
        cells = _frame_cells(source)
    else:
        cells = read_cells(source, is_known, encoding=encoding, sheet=sheet)
    supplied = {our_field(name): value for name, value in (values or {}).items()}
    unit_row, readings = layout.take_unit_row(cells), name_columns(cells, columns or {})
    messages = cells.notes + layout.drop_other_rows(cells, [r.field for r in readings])
    some = cells.rows[:: 1 + len(cells.rows) // _SAMPLE]
    for i, r in enumerate(readings):
        r.sample = tuple(row[i] for row in some if not is_blank(row[i]))
    settle(readings, unit_row, units or {}, set(supplied))
    if not any(r.numbers.size or (r.field and is_number(r.field)) for r in readings):
        cure = "no column of a beam was found; give their numbers under b, h, d, a, fc and so on"
        raise InputError("header", ", ".join(cells.header)[:80], cure)
    if not cells.rows:
        raise InputError("table", None, "it has a header but no beams; add a row for each")
    unread.ask_features(readings, cells, set(supplied))

    table, mark = Table(np.array(cells.numbers), readings, messages), _MARKS.get(decimal or "")
    cure = f"it has more cells than the header; quote any that holds {cells.delimiter!r}"
    table.refuse(np.isin(table.rows, list(cells.overlong)), cure)
    _fill(table, cells, maps or {}, mark)
    table.guessed = _guessed(readings, columns or {}, units or {}, maps or {}, decimal)
    if table.guessed:
        messages.append(f"By our guess, {'; '.join(guess.meaning for guess in table.guessed)}.")
    layout.drop_unlabelled_statistics(table)
    table.note(np.isin(table.rows, list(cells.short)), "the row has fewer cells than the header")
    told = [cell for r in readings if key(r.name) in ("unit", "units") for cell in r.sample]
    checks.check_units(table, " ".join([*cells.margin, *told]))
    for name, value in supplied.items():
        _supply(table, name, value, mark)
    _complete(table)
    unread.note_web_steel(table, cells)
    unread.note_words(table, cells)
    unused = [
        (repr(r.header) if r.header else f"{r.label!r} (no name)")
        + f" ({r.remark})" * bool(r.remark)
        for r in readings
        if not r.field and (r.header or r.sample)
    ]
    messages += [f"Columns not used: {', '.join(unused)}."] * bool(unused)
    return table


def _complete(table: Table) -> None:
    """Work out what the table implies, and check the whole."""
    names = table.values.get("specimen", [""] * len(table))
    filled = [name or f"row {row}" for name, row in zip(names, table.rows, strict=True)]
    table.values["specimen"] = np.array(filled, dtype=object)
    if "frp_scheme" in table.values:
        bare = table.blank("frp_scheme") & ~table.has("frp_")
        table.values["frp_scheme"] = np.where(bare, "none", table.values["frp_scheme"])
        table.supplied.append(Supplied("frp_scheme", bare, Origin.DEFAULT, "none"))
    derive(table)
    checks.check_rows(table)
    checks.check_names(table)
