"""Columns that are not read, but seem to describe something that changes the strength."""

import re
from shlex import quote

import numpy as np

from .fields import FIELDS
from .files import Cells
from .headers import IGNORE, Reading
from .numbers import is_blank
from .table import Table
from .vocabulary import key, word

_FEATURE_WORDS = {
    "opening_": r"opening|(?<!w)hole|(?<!pro)ducts?\b|孔|洞",
    "frp_": "frp|碳纤维|碳纖維",
}
_WEB_STEEL = re.compile(
    r"stirrup|\blinks?\b|hoop|箍|腹筋|分[布佈][钢鋼]?筋|"
    r"(web|shear|transverse|vertical|horizontal|skin)[\s_-]*(reinf|steel|bar|rebar)"
)
_HORIZONTAL = re.compile("horiz|skin|水平")
_VERTICAL = re.compile("stirrup|link|hoop|vertical|transverse|箍|竖|豎|垂直")
_HORIZONTAL_AREAS = ("ah", "ash", "avh", "awh")
_WEB_SYMBOLS = (*_HORIZONTAL_AREAS, "sv", "sh", "rhow")
_BARS_AT = re.compile(r"\d ?[@＠] ?\d")  # as in R8@150
_NOTHING = re.compile(r"0+([.,]0*)?\s*(mm|cm|in|%)?|n|false|否", re.IGNORECASE)


def _says_none(cell: str) -> bool:
    return is_blank(cell) or bool(_NOTHING.fullmatch(cell) or word(cell, ("none",)))


def unread_features(readings: list[Reading], cells: Cells, fields: set[str]) -> list[str]:
    """An opening or FRP under names that we do not know must not pass for a solid beam."""
    questions = []
    if not fields & {"frp_scheme", "frp_plies", "frp_width", "frp_modulus"}:
        for r in readings:
            if r.rank and r.field and key(r.name) in ("tf", "hf"):
                r.unsettled = True
                cure = f"use {r.flag('column', r.field)} or {r.flag('column', IGNORE)}"
                questions.append(f"column {r.header!r}: it could be FRP or a flange; {cure}")
    for start, words in _FEATURE_WORDS.items():
        if any(name.startswith(start) for name in fields):
            continue
        for i, r in enumerate(readings):
            unread = not r.field and r.remark != "as asked" and re.search(words, r.header.lower())
            if unread and not all(map(_says_none, set(cells.column(i)))):
                r.unsettled = True
                ours = ", ".join(name for name in FIELDS if name.startswith(start))
                questions.append(
                    f"column {r.header!r}: these may not be plain solid beams; map it with "
                    f"--column to one of {ours}, or use {r.flag('column', IGNORE)}"
                )
    return questions


def note_unread_web_steel(table: Table, cells: Cells) -> None:
    """Note each row that shows web steel in an unused column, and has none that is counted."""
    for i, r in enumerate(table.readings):
        if r.field or r.remark == "as asked" or "is used for" in r.remark:
            continue
        header, column = r.header.lower(), cells.column(i)
        distinct = set(column)
        if _WEB_STEEL.search(header) or key(r.name) in _WEB_SYMBOLS:
            steel = {cell for cell in distinct if not _says_none(cell)}
        else:
            steel = {cell for cell in distinct if len(cell) < 80 and _BARS_AT.search(cell)}
        if not steel:
            continue
        vertical, horizontal = ["rho_v", "Asv"], ["rho_h", "web_bar_area"]
        if _HORIZONTAL.search(header) or key(r.name) in _HORIZONTAL_AREAS:
            fields, cure = horizontal, "rho_h"
        elif _VERTICAL.search(header):
            fields, cure = vertical, "rho_v, or Asv and s"
        else:
            fields, cure = vertical + horizontal, "rho_v or rho_h"
        rows = np.array([cell in steel for cell in column])
        rows &= ~np.any([table.numbers(name) > 0 for name in fields], axis=0)
        name = r.header or f"#{i + 1}"
        table.note(rows, f"column {name!r} looks like web steel, which is not counted")
        if rows.any():
            table.messages.append(
                f"Column {name!r} looks like web steel, which is not counted in {rows.sum()} of "
                f"the rows; give {cure}, or use --column {quote(f'{name}={IGNORE}')}."
            )
