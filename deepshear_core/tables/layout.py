"""The rows of a table that are not specimens: units, statistics, remarks and repeated headers."""

import re

from .files import Cells
from .numbers import is_blank
from .units import parse_unit

_STATISTIC = re.compile(
    r"(overall |grand )?(mean|average|avg|ave|median|c\.?o\.?v|c\.?v|std|stdev|s\.?d|st\.? ?dev|"
    r"std\.? ?dev|standard deviation|coefficient of variation|min(imum)?|max(imum)?|sum|totals?|"
    r"count|平均值?|均值|[变變][异異][系係][数數]|[标標][准準]差|最[大小]值|[合总總][计計])"
    r"(?![\w-])( value)?[\s.:：=]*([(（].*[)）])?",
    re.IGNORECASE,
)
_NEVER_A_NAME = {"mean", "average", "cov", "平均", "平均值"}
_REMARK = re.compile(r"^[*#†注註]|[:：]|\S+ \S+ \S+")


def _keep(cells: Cells, kept: list[int]) -> None:
    cells.rows, cells.numbers = [cells.rows[i] for i in kept], [cells.numbers[i] for i in kept]


def take_unit_row(cells: Cells) -> list[str]:
    """Remove and return the row of units under the header, if there is one."""
    row = cells.rows[0] if cells.rows else []
    units = [(unit := parse_unit(cell)) is not None and bool(unit.powers) for cell in row]
    others = [cell for cell, is_unit in zip(row, units, strict=True) if not is_unit]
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
        if sized and kept and _NEVER_A_NAME.isdisjoint((label.lower(), name.lower())):
            kept.append(at)
            continue
        words = [label, *(row[i] for i in labels)] if sized else row
        found = _STATISTIC.fullmatch if sized else _STATISTIC.match
        statistic = next(filter(found, words), None)
        if statistic:
            why = f"{statistic!r} is a statistic"
        elif row == cells.header:
            why = "it repeats the header"
        elif all(map(is_blank, row)) or set("".join(row)) <= set("-=_`"):
            why = "it is empty"
        elif _REMARK.search(label) and not any(row[i][:1].isdigit() for i in sizes):
            why = f"{label[:40]!r} is a remark"
        else:
            kept.append(at)
            continue
        messages.append(f"Row {cells.numbers[at]} is left out: {why}.")
    _keep(cells, kept[::-1])
    return messages[::-1]
