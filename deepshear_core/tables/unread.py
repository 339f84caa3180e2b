"""Columns that are not read, beside evidence that they change the strength."""

import re

import numpy as np

from .fields import FIELDS
from .files import Cells
from .headers import CHOOSE_FIELD, Reading
from .messages import Message, sentence
from .numbers import is_blank
from .questions import IGNORE, Question
from .table import FEATURES, Table
from .vocabulary import key, word

_FEATURE_WORDS = {
    "opening_": r"(?<!crack )opening|(?<!w)hole|(?<!pro)ducts?\b|void|cut-?out|perforat|"
    r"孔|洞|[开開]口",
    "frp_": r"frp|(?<!un)strengthen|retrofit|碳[纤纖][维維]|(?<!未)加固|[补補][强強]",
}
_FEATURE_SYMBOLS = {
    "opening_": r"[xy]_?[o0]\b|[a-z]_?op(en)?\b",
    "frp_": r"(ρ|rho|a|ε|eps)_?f[uv]?\b",
}
_FRP_DETAIL = re.compile(r"orient|inclin|direction|anchor|^d_?f|[锚錨]")
# Words above or below a column that make it another thing: the words, and what it would then be.
_OTHER_MEANINGS = (
    ("fc", r"\bcubes?\b|立方", "fcu"),
    ("V_test", r"total load|总荷载|總荷載", "2V"),
    ("V_test", r"^(aci|ec ?2|eurocode|csa|gb|stm|theor\w+|model)\b(?!.*(test|exp))", IGNORE),
)
_OPENING_GUESSES = {  # tried in order, on the header without any "/a" or "/h"
    "opening_x": r"(^|[^a-z])(x|[km]_?1)",
    "opening_y": r"(^|[^a-z])(y|[km]_?2)",
    "opening_diameter": r"diam|\bdia\b|ø|直[径徑]",
    "opening_height": r"height|depth|高|[y2]$|^[hd]_?o",
    "opening_width": "",
}
_WEB_STEEL = re.compile(
    r"stirrup|\blinks?\b|hoop|箍|腹筋|分[布佈][钢鋼]?筋|"
    r"(web|shear|transverse|vertical|horizontal|skin)[\s_-]*(reinf|steel|bar|rebar)|"
    r"\bties\b|^(vert|horiz|trans)\w*\.?\s*(reinf|\(%|%)"
)
_WEB_SYMBOL = re.compile(
    r"(rho|fy|as|[rp])s?[vwht](?!e[sx]|ot|id|ei|h?e?o).*|rho(?!b|m[ai]|f).+|ω[vwh]|av?h|s[vwht]"
)
_HORIZONTAL = re.compile(r"horiz|skin|水平|^(ρ|rho|fy|a|[rps])[_,]?[svw]?[hx]")
_VERTICAL = re.compile("stirrup|link|hoop|vertical|transverse|箍|竖|豎|垂直")
_BARS_AT = re.compile(r"\d ?[@＠] ?\d|[ØøφϕΦ⌀#RT]\d\d? ?(c?/|-) ?\d{2,3}\b")  # R8@150, Ø8/150
_NOTHING = re.compile(
    r"0+([.,]0*)?\s*(mm|cm|in|%)?|n|false|否|without|(https?://|www\.).*", re.IGNORECASE
)


def _says_none(cell: str) -> bool:
    return is_blank(cell) or bool(_NOTHING.fullmatch(cell) or word(cell, ("none",)))


def _like_an_opening(spare: list[Reading]) -> list[Reading]:
    """Unknown fractions of both the span and the depth, sizes with the subscript o, or Kong's."""
    parts = [r for r in spare if r.fraction_of and r.numbers.size and r.numbers.max() <= 1]
    over = {r.fraction_of for r in parts}
    sizes = [r for r in spare if re.fullmatch("[abdhlw]o|a[xy]", key(r.name))]
    kongs = [r for r in spare if re.fullmatch("[ak][12]", key(r.name))]
    parts *= bool(over & {"a", "l"} and over & {"h", "d"})
    return parts + sizes * (len(sizes) > 1) + kongs * (len(kongs) == 4)


def _guess(r: Reading, feature: str, taken: set[str | None]) -> str:
    if feature == "frp_" or not r.numbers.size:
        schemes = all(word(cell, FIELDS["frp_scheme"].choices) for cell in r.sample)
        return "frp_scheme" if schemes and "frp_scheme" not in taken else IGNORE
    if r.numbers.max() <= 1 and not (r.fraction_of or r.unit):  # fractions, but of what?
        return IGNORE
    name = r.name.lower().partition("/")[0]
    field = next(f for f, sign in _OPENING_GUESSES.items() if re.search(sign, name))
    field += f"/{r.fraction_of}" if r.fraction_of else ""
    return field if field in FIELDS and field not in taken else IGNORE


def ask_features(readings: list[Reading], cells: Cells, supplied: set[str]) -> None:
    """An opening or FRP under names that we do not know must not pass for a solid beam."""
    fields = {r.field for r in readings if r.field} | supplied
    spare = [r for r in readings if r.unexplained]
    if not fields & {"frp_scheme", "frp_plies", "frp_width", "frp_modulus"}:
        for r in readings:
            if r.rank and r.field and key(r.name) in ("tf", "hf"):
                cure = f"use {r.answer('column', r.field)} or {r.answer('column', IGNORE)}"
                r.ask(Message("it could be FRP or a flange", cure, CHOOSE_FIELD), field=IGNORE)
    for start, words in _FEATURE_WORDS.items():
        if any(name.startswith(start) for name in fields):
            continue
        likely = _like_an_opening(spare) if start == "opening_" else []
        for r in spare:
            signs = f"{words}|^({_FEATURE_SYMBOLS[start]})"
            suspect = r in likely or re.search(signs, r.header.lower())
            if suspect and not all(map(_says_none, set(cells.column(readings.index(r))))):
                guess = _guess(r, start, {other.field for other in readings})
                what = f"the {FIELDS[guess].meaning}" if guess in FIELDS else "to be ignored"
                ways = f"map it to a field that begins {start}, or use {r.answer('column', IGNORE)}"
                text = "these may not be plain solid beams"
                options = f"we guess that it is {what}; {ways}"
                r.ask(Message(text, options, CHOOSE_FIELD), field=guess)


def note_web_steel(table: Table, cells: Cells) -> None:
    """Note each row that shows signs of web steel, and has none that is counted."""
    vertical, horizontal = ("rho_v", "Asv"), ("rho_h", "web_bar_area")

    def note(rows: np.ndarray, text: str, counted: tuple[str, ...], least: float) -> None:
        if any(name in table.values for name in counted):  # its cell may be the faulty one
            rows[list(table.faults)] = False
        if rows.any():
            text += ", which is not counted"
            table.note(rows, text)
            options = f"give {counted[0]}, with --column if the table has it"
            menus = f"if the table has {counted[0]}, choose that in its column's menu"
            table.messages.append(sentence(f"In {rows.sum()} of the rows {text}", options, menus))
            taken = any(r.suggested == counted[0] for r in table.readings)
            if not taken and (guess := table.candidate(counted[0], least)):
                text = f"column {guess[0].name!r} may be {counted[0]}"
                table.asked.append(Question(Message(text, menus=CHOOSE_FIELD), guess))

    for sign, counted in (("fyv", vertical), ("s", vertical), ("fyh", horizontal)):
        unsaid = np.all([table.blank(name) for name in counted], axis=0)  # 0 says there is none
        text = f"{sign} is given without {counted[0]}, so there may be web steel"
        note((table.numbers(sign) > 0) & unsaid, text, counted, 0.3)
    for i, r in enumerate(table.readings):
        if not r.unexplained:
            continue
        header, column = r.header.lower(), cells.column(i)
        named = _WEB_STEEL.search(header) or _WEB_SYMBOL.fullmatch(key(r.name))
        steel = {c for c in set(column) if (not _says_none(c) if named else _BARS_AT.search(c))}
        fields: tuple[str, ...] = vertical if _VERTICAL.search(header) else vertical + horizontal
        fields = horizontal if _HORIZONTAL.search(header) else fields
        if steel and not r.suggested:
            rows = np.array([cell in steel for cell in column[: len(table)]])
            rows &= ~np.any([table.numbers(name) > 0 for name in fields], axis=0)
            note(rows, f"column {r.label!r} looks like web steel", fields, 0.6)


def note_words(table: Table, cells: Cells) -> None:
    """Note what the table says in words, in unused cells or round its edge, that is not counted."""
    for i, r in enumerate(table.readings):
        if r.unexplained and r.sample and not r.numbers.size:
            column = cells.column(i)[: len(table)]
            for start, words in _FEATURE_WORDS.items():
                said = {c for c in set(column) if re.search(words, c.lower())}
                said -= {
                    c for c in said if re.search(r"(?i)\b(no|non|not|without|w/o)\b|[无無]", c)
                }
                rows = np.array([cell in said for cell in column]) & ~table.has(start)
                text = f"column {r.label!r} speaks of {FEATURES[start]}, which is not counted"
                table.note(rows, text)
        if r.unexplained and _FRP_DETAIL.search(r.header.lower()):
            rows = np.array([not _says_none(cell) for cell in cells.column(i)[: len(table)]])
            text = f"column {r.label!r} may describe the FRP, and is not counted"
            table.note(rows & table.has("frp_"), text)
        around = [r.group, *(text for text in cells.margin if r.name in text or "*" in r.header)]
        for field, words, other in _OTHER_MEANINGS:
            found = [text for text in around if r.field == field and re.search(words, text.lower())]
            if found and r.rank and "cyl" not in f"{r.header} {found[0]}".lower():
                text = f"column {r.label!r} is taken as the {FIELDS[field].meaning}"
                table.note(np.ones(len(table), bool), text := f"{text}, despite {found[0][:40]!r}")
                table.asked.append(Question(Message(text), (r.answer("column", other),)))
