"""Text for cells that a workbook or a DataFrame stored as something other than plain text."""

import re
from collections.abc import Iterable
from decimal import Decimal
from typing import Any

from ...units import UNSURE, is_unit

UNCALCULATED = "#UNCALCULATED!"  # a formula whose value was never saved
_TAKES_A_POWER = re.compile(r"(?i)((?<![a-z])([cm]?m|in|ft)\.?|[x×*·(] ?10)$")


class Stored(str):
    """The text of a stored number, whose point is a decimal point even in 1.234."""

    __slots__ = ()


def stored_number(value: Any, label: str = "", percent: bool = False) -> str:
    """A number to the 15 digits that a spreadsheet keeps, with any unit shown beside it."""
    if percent:
        return Stored(f"{float(Decimal(str(value)).scaleb(2)):.15g}%")
    digits = str(value) if isinstance(value, int) else f"{float(value):.15g}"
    label = label.strip(" *†")
    return Stored(f"{digits} {label}" if label in UNSURE or label and is_unit(label) else digits)


def without_footnotes(runs: Iterable[tuple[str, bool]]) -> str:
    """Runs of text, each raised or not. A raised one is kept only as a prime or a unit's power."""
    text = ""
    for run, raised in runs:
        if not raised or re.fullmatch("['′’]", run) or _TAKES_A_POWER.search(text):
            text += run
    return text.strip()
