"""The rows of a table that are not specimens: units, statistics, remarks and repeated headers."""

import re
from typing import Any

import numpy as np

from ..units import is_unit
from .fields import is_number
from .files import Cells
from .numbers import is_blank
from .table import Table

_STATISTIC = re.compile(
    r"(overall |grand )?(mean|average|avg|ave|median|c\.?o\.?v|c\.?v|std|stdev|s\.?d|st\.? ?dev|"
    r"std\.? ?dev|standard deviation|coefficient of variation|min(imum)?|max(imum)?|sum|totals?|"
    r"count|平均值?|均值|[变變][异異][系係][数數]|[标標][准準]差|最[大小]值|[合总總][计計])"
    r"(?![\w-])( value)?[\s.:：=]*([(（].*[)）])?",
    re.IGNORECASE,
)
_NEVER_A_NAME = re.compile(r"(?i)(^|\s)(mean|average|avg|cov)(?![\w-])|平均")
_REMARK = re.compile(r"^[*#†注註]|[:：]|\S+ \S+ \S+")


def _keep(cells: Cells, kept: list[int]) -> None:
    cells.rows, cells.numbers = [cells.rows[i] for i in kept], [cells.numbers[i] for i in kept]


def take_unit_row(cells: Cells) -> list[str]:
    """Remove and return the row of units under the header, if there is one."""
    row = cells.rows[0] if cells.rows else []
    units = list(map(is_unit, row))
    others = [cell for cell, unit in zip(row, units, strict=True) if not unit]
    if not any(units) or any(cell[:1].isdigit() and cell != "1" for cell in others):
        return []
    _keep(cells, list(range(1, len(cells.rows))))
    return ["" if is_blank(cell) or cell == "1" else cell for cell in row]


def drop_other_rows(cells: Cells, fields: list[str | None]) -> list[str]:
    """Remove the rows that describe no beam, and say which they were."""
    sizes = [i for i, field in enumerate(fields) if field in ("b", "h", "d", "a", "fc", "fcu")]
    labels = [i for i, field in enumerate(fields) if field == "specimen"]
    kept: list[int] = []
    messages = []
    for at in reversed(range(len(cells.rows))):
        row = cells.rows[at]
        label = next(filter(None, row), "")
        # Among the specimens, a row that has a beam's sizes is a beam, even one named "Max".
        sized = sum(row[i][:1].isdigit() for i in sizes) >= min(3, len(sizes))
        name = row[labels[0]] if labels else label  # a merged series may stand before "Mean"
        summary = next(filter(_NEVER_A_NAME.search, (label, name)), None)
        if sized and kept and not summary:
            kept.append(at)
            continue
        words = [label, *(row[i] for i in labels)] if sized else row
        found = _STATISTIC.fullmatch if sized else _STATISTIC.match
        statistic = next(filter(found, words), summary if sized else None)
        if statistic:
            why = f"{statistic!r} is a statistic"
        elif row == cells.header:
            why = "it repeats the header"
        elif all(map(is_blank, row)) or set("".join(row)) <= set("-=_`"):
            why = "it is empty"
        elif _REMARK.search(label) and not any(row[i][:1].isdigit() for i in sizes):
            cells.margin += tuple(filter(None, row))
            why = f"{label[:40]!r} is a remark"
        else:
            kept.append(at)
            continue
        messages.append(f"Row {cells.numbers[at]} is left out: {why}.")
    _keep(cells, kept[::-1])
    return messages[::-1]


def _statistic(row: Any, above: Any, names: tuple[str, ...]) -> str:
    """Which of these statistics of the rows above a row holds, to the digits that it shows."""
    judged = ~np.isnan(row) & (np.fmax.reduce(above) > np.fmin.reduce(above))
    row, above = row[judged], above[:, judged]
    last_place = [0.1 ** len(f"{value:.10f}".rstrip("0").partition(".")[2]) for value in row]
    slack = np.clip(0.51 * np.array(last_place), 0.005 * row, 0.04 * row)
    for name in names if len(row) >= 3 else ():
        for options in [{"ddof": 0}, {"ddof": 1}] if name == "std" else [{}]:
            if np.all(np.abs(getattr(np, f"nan{name}")(above, 0, **options) - row) <= slack):
                return name
    return ""


def drop_unlabelled_statistics(table: Table) -> None:
    """Remove rows at the foot that have no name and hold the mean or sum of those above."""
    nameless = table.blank("specimen")
    columns = [values for name, values in table.values.items() if is_number(name)]
    if not columns:
        return
    numbers = np.column_stack(columns)
    for at in range(max(3, len(table) - 6), len(table)):
        if not _statistic(numbers[at], numbers[:at], ("mean", "sum")):
            continue
        others = ("mean", "sum", "median", "min", "max", "std")
        foot = [_statistic(row, numbers[:at], others) for row in numbers[at:]]
        if not (nameless[at:].all() and all(foot)):
            table.note(np.arange(len(table)) == at, f"this may be the {foot[0]} of the rows above")
            return
        for row, name in zip(table.rows[at:], foot, strict=True):
            table.messages.append(f"Row {row} is left out: it is the {name} of the rows above.")
        table.rows, table.values = table.rows[:at], {k: v[:at] for k, v in table.values.items()}
        table.faults = {i: fault for i, fault in table.faults.items() if i < at}
        nameless = nameless[:at]
        break
    table.note(nameless & ~nameless.all(), "the row has no name, so it may not be a specimen")
