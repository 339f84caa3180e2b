"""Text to numbers, with either decimal mark and any thousands separator."""

import re
import unicodedata
from collections.abc import Iterable

import numpy as np
from numpy.typing import NDArray

from ..units import UNSURE, factor
from .files.stored import UNCALCULATED, Stored
from .messages import Message

EITHER_MARK = "decimal"  # the kind of fault of a cell such as 1,234
BLANKS = {"", "-", "--", "---", "–", "—", "——", "−", "－", "/", "n/a", "na", "n.a.", "none", "nil"}
BLANKS |= {"无", "無"}

_NUMBER = re.compile(r"([+-]?[0-9.,](?:[0-9.,]|[ '’_](?=[0-9]{3}))*)([eE][+-]?[0-9]{1,3})?\s*(.*)")
_PLAIN = re.compile(r"[0-9.\n]*")
_EITHER = re.compile(r"[+-]?[1-9][0-9]{0,2}[.,][0-9]{3}")  # 1,234: a thousand, or about one?
_WITH_MARK = {
    mark: re.compile(
        rf"[+-]?(?:[0-9]*|[1-9][0-9]{{0,2}}(?:[{other} '’_][0-9]{{3}})+"
        rf"|[1-9][0-9]?(?:{other}[0-9]{{2}})+{other}[0-9]{{3}})(?:[{mark}][0-9]*)?"
    )
    for mark, other in ((".", ","), (",", r"\."))
}
_LONGEST = 60  # characters


def is_blank(cell: str) -> bool:
    return cell.casefold() in BLANKS


def _pieces(cell: str) -> re.Match[str] | None:
    """The digits, the exponent and whatever follows."""
    if len(cell) > _LONGEST:
        return None
    if not cell.isascii():
        if re.match(r"[0-9.,]+[²³¹]", cell):  # a footnote mark must not become a digit
            return None
        cell = unicodedata.normalize("NFKC", cell).replace("−", "-").replace("\u200b", "")
    return _NUMBER.fullmatch(cell.removeprefix("'"))


def _marks(digits: str) -> list[str]:
    """The decimal marks with which these digits make sense."""
    return [mark for mark, pattern in _WITH_MARK.items() if pattern.fullmatch(digits)]


def marks_shown(cells: Iterable[str]) -> set[str]:
    """The decimal marks that some cell leaves in no doubt, as 0,015 and 1,234.5 do."""
    shown: set[str] = set()
    distinct = set(cells)
    commas = any("," in cell for cell in distinct)
    for cell in distinct:
        if ("." in cell or "," in cell) and (found := _pieces(cell)):
            if len(marks := _marks(found[1])) == 1:
                shown.add(marks[0])
            if len(shown) == 1 + commas:
                break
    return shown


def _value(cell: str, mark: str | None, scale: float, unit: str) -> float | str:
    """The cell's value in our unit, NaN if it is blank, or the reason that it has none."""
    if is_blank(cell):
        return np.nan
    if cell == UNCALCULATED:
        return "the formula has no saved value; recalculate the file in a spreadsheet and save it"
    found = _pieces(cell)
    if not (found and re.search("[0-9]", found[1]) and (marks := _marks(found[1]))):
        if cell.startswith("="):
            return "formulas are never evaluated; give the number"
        return "this is not a number; give one, or leave the cell blank"
    digits, exponent, suffix = found.groups("")
    if _EITHER.fullmatch(digits):
        if mark is None and not exponent:
            whole, decimal = re.sub("[.,]", "", digits), digits.replace(",", ".")
            options, menus = "use --decimal point or --decimal comma", "choose the decimal mark"
            return Message(f"this could be {whole} or {decimal}", options, menus, kind=EITHER_MARK)
        marks = [digits[-4] if exponent or mark is None else mark]
    if suffix in UNSURE:
        if scale == 1:
            options = "give the column's unit, as with --unit V=kip"
            return Message(f"{suffix!r} has several meanings", options, "choose the column's unit")
    elif suffix:
        if not (own := factor(suffix, unit)) or not re.search(r"[^\W\d]|[%‰°\"]", suffix):
            return f"give one number{f', in {unit} or a like unit' if unit else ''}"
        scale = own
    plain = re.sub(rf"[^0-9+\-{marks[0]}]", "", digits).replace(",", ".")
    value = float(plain + exponent) * scale
    return value if np.isfinite(value) else "this is too large; give a finite number"


def read_numbers(
    cells: list[str], mark: str | None, scale: float, unit: str
) -> tuple[NDArray[np.float64], dict[int, str]]:
    """A column's values in `unit`, NaN where there is none, and the fault of each bad cell.

    `mark` is the decimal mark for a cell such as 1,234, or None if it is not known.
    `scale` converts a cell that has no unit of its own.
    """
    joined = "\n".join(cells)
    if (mark == "." or "." not in joined) and _PLAIN.fullmatch(joined):
        try:
            filled = [cell or "nan" for cell in cells] if "" in cells else cells
            return np.fromiter(map(float, filled), float, len(cells)) * scale, {}
        except ValueError:
            pass  # such as 1.2.3, which the slower way below explains
    stored = {cell for cell in cells if type(cell) is Stored}
    parsed = {c: _value(c, "." if c in stored else mark, scale, unit) for c in set(cells)}
    values = [parsed[cell] for cell in cells]
    faults = {i: value for i, value in enumerate(values) if isinstance(value, str)}
    for i in faults:
        values[i] = np.nan
    return np.array(values, dtype=float), faults
