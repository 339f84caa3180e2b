"""Which field each column holds and in what unit, from its header and the user's options."""

from collections.abc import Mapping
from difflib import get_close_matches

from ..errors import InputError
from ..units import DASHES, UNSURE, factor, parse_unit
from .fields import FIELDS, STANDS_FOR, is_number
from .files import Cells
from .headers import CHOOSE_FIELD, CHOOSE_UNIT, Reading, read_header
from .messages import Message
from .questions import IGNORE, Answer
from .vocabulary import field_named, key


def our_field(name: str) -> str:
    """The field that a user names in an option."""
    if found := field_named(name):
        return found[0]
    close = get_close_matches(name, FIELDS, 1)
    hint = f"did you mean {close[0]}?" if close else f"use one of {', '.join(FIELDS)}"
    raise InputError("field", name, f"there is none of that name; {hint}")


def named(readings: list[Reading], theirs: str, or_ours: bool = True) -> Reading:
    """The column that a user names: by its header, its name alone, its place or its field."""
    for found in (
        [r for r in readings if r.header == theirs.strip()],
        [r for r in readings if r.name == theirs.strip()],
        [r for r in readings if or_ours and r.field == theirs],
        [r for r in readings if r.header and key(theirs) in (key(r.header), key(r.name))],
        [r for place, r in enumerate(readings, 1) if theirs == f"#{place}"],
        [r for r in readings if r.header.endswith(f" {theirs}")],  # without its group's heading
    ):
        if len(found) == 1:
            return found[0]
        if found:
            places = " or ".join(f"'#{i}'" for i, r in enumerate(readings, 1) if r in found)
            raise InputError("column", theirs, f"several have that name; say {places}")
    headers = ", ".join(r.header for r in readings if r.header)
    raise InputError("column", theirs, f"the table has none of that name; it has {headers}")


def _wrong_unit(r: Reading) -> bool:
    return bool(r.unit and r.field and is_number(r.field) and not r.scale(r.unit))


def _choose(field: str, rivals: list[Reading]) -> None:
    """Keep the one column that is best named for a field."""
    sound = [r for r in rivals if r.rank == 0 or not _wrong_unit(r)] or rivals
    sound.sort(key=lambda r: key(r.name) != key(field))
    best, *tied = (r for r in sound if r.rank == min(r.rank for r in sound))
    names = " and ".join(repr(r.header) for r in (best, *tied))
    text = f"{names} could each be {field}, the {FIELDS[field].meaning}"
    if tied and best.rank == 0:
        said = Message(text, "map only one of them", "choose it in only one of their menus")
        best.ask(said, *(r.answer("column", IGNORE) for r in tied))
    elif tied and (is_number(field) or FIELDS[field].choices):
        options = f"choose one, as in {best.answer('column', field)}"
        best.ask(Message(text, options, "choose it in the menu of the right one"), field=field)
    for other in rivals:
        if other is not best:
            other.field, other.remark = None, f"{best.header!r} is used for {field}"
            other.dismissed = True


def _ask_doubt(r: Reading, present: set[str]) -> None:
    """A doubtful name matters unless the table gives everything that it might be."""
    if not r.doubt or (r.doubt.beside and r.doubt.beside not in present):
        return
    given = {STANDS_FOR.get(name, name) for name in present}
    open_ = [name for name in r.doubt.fields if STANDS_FOR.get(name, name) not in given]
    if open_ and (any(n.startswith("frp_") for n in present) or not open_[0].startswith("frp_")):
        ways = "".join(f"{r.answer('column', f)} for the {FIELDS[f].meaning}; " for f in open_)
        options = f"use {ways}or {r.answer('column', IGNORE)}"
        menus = f"choose {' or '.join(open_)} in its menu, or leave it unused"
        r.ask(Message(r.doubt.question, options, menus), field=open_[0])
        present.add(open_[0])


def _ask_unit(r: Reading) -> None:
    """A unit that does not suit the field, or other words in its place."""
    spec = FIELDS[str(r.field)]
    text = f"{r.unit!r} is not a unit of the {spec.meaning}"
    options = f"give its unit, as in {r.answer('unit', spec.unit or 'fraction')}"
    menus = CHOOSE_UNIT
    if parse_unit(r.unit) is None:
        text += ", and may change what the column means"
        only = f"only if the column is the {spec.meaning} all the same"
        options, menus = f"{only}, {options}", f"{only}, {menus}"
    if r.field == "fc":
        options += f"; for a cube strength, add {r.answer('column', 'fcu')}"
        menus += "; for a cube strength, choose fcu first"
    options += f"; or use {r.answer('column', IGNORE)}"
    r.unit = UNSURE.get(r.unit.lower()) or r.likely_unit(str(r.field)) or spec.unit or "fraction"
    r.ask(Message(text, options, menus), Answer("unit", r.label, r.unit))


def name_columns(cells: Cells, columns: Mapping[str, str]) -> list[Reading]:
    """A reading for each column, by its header unless the user has said otherwise."""
    groups = cells.groups or [""] * len(cells.header)
    readings = [read_header(*texts) for texts in zip(cells.header, groups, strict=False)]
    headers = [r.header for r in readings]
    for place, r in enumerate(readings, 1):
        r.label = r.header if r.header and headers.count(r.header) == 1 else f"#{place}"
    for theirs, ours in columns.items():
        r = named(readings, theirs, or_ours=False)
        r.doubt, r.rank, r.field = None, 0, None
        r.dismissed, r.remark = True, "as asked"
        if ours.strip().lower() not in (IGNORE, ""):
            r.take_as(our_field(ours.strip()))
    return readings


def settle(
    readings: list[Reading], unit_row: list[str], units: Mapping[str, str], supplied: set[str]
) -> None:
    """Give each field one column and each column one unit, asking where that is a guess."""
    chosen = {named(readings, theirs): unit for theirs, unit in units.items()}
    for r, unit in zip(readings, unit_row, strict=False):
        if not r.unit:
            r.unit = unit.strip("()[]（） ")
        elif r.field and unit and parse_unit(r.unit) and r not in chosen:  # noqa: SIM102
            if abs((factor(unit, r.unit) or 0) - 1) > 1e-9:
                guess = r.answer("unit", r.unit)
                text = f"the units row says {unit!r}"
                r.ask(Message(text, f"choose, as in {guess}", CHOOSE_UNIT), guess)
    for r, unit in chosen.items():
        r.set_aside = r.unit if parse_unit(r.unit) is None else ""
        r.unit, r.told = unit, True
    for r in readings:
        r.unit = "" if r.unit in DASHES else r.unit or r.group_unit()
    depths = sorted((r for r in readings if r.field == "d"), key=lambda r: r.numbers.sum())
    if len(depths) == 2 and "h" not in supplied | {r.field for r in readings}:
        text = f"it is greater than {depths[0].header!r}, so it may be h"
        depths[1].ask(Message(text, menus=CHOOSE_FIELD), field="h")
    for field in dict.fromkeys(r.field for r in readings if r.field):
        _choose(field, [r for r in readings if r.field == field])
    present = {r.field for r in readings if r.field} | supplied
    absent = {key(name): name for name in FIELDS if name not in present and len(name) > 2}
    for r in readings:
        _ask_doubt(r, present)
        if _wrong_unit(r):
            _ask_unit(r)
        unexplained = not (r.field or r.dismissed or key(r.name) in absent)  # Ah is not a/h
        if unexplained and (close := get_close_matches(key(r.name), absent, 1, 0.75)):
            r.remark = f"did you mean {absent[close[0]]}?"
