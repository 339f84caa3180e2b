"""Which field each column holds and in what unit, or why that cannot be told."""

import re
import unicodedata
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from difflib import get_close_matches
from shlex import quote

from ..errors import InputError
from .fields import FIELDS, STANDS_FOR, is_number
from .units import DASHES, factor, parse_unit
from .vocabulary import EITHER_SHAPE, SHAPES, Doubt, doubt_about, field_named, key

IGNORE = "ignore"
_LONGEST = 80  # characters; anything longer is a title or a remark
_BRACKETED = re.compile(r"(.+?)[\s,/]*[(\[【]([^【\[]*)[)\]】]\*?")


@dataclass(eq=False)
class Reading:
    """How one column was understood. `field` is None if it is not used, and `remark` says why.

    `name` is the header without its unit, and `unit` is "" if none was given.
    """

    header: str
    name: str
    field: str | None = None
    unit: str = ""
    remark: str = ""
    rank: int = 0
    doubt: Doubt | None = None
    unsettled: bool = False  # the user must say what it is
    set_aside: str = ""  # words in the unit's place that the user's own unit replaced

    def flag(self, option: str, value: str) -> str:
        """The option that settles this column, ready to paste."""
        return f"--{option} {quote(f'{self.header}={value}')}"


def _splits(header: str) -> Iterator[tuple[str, str]]:
    """Each way to take a header as a name and a unit."""
    yield header, ""
    for gap in re.finditer(r"[\s,/_:(\[【]+|(?=[%‰°])", header):
        name, unit = header[: gap.start()], header[gap.end() :].rstrip(")]】*")
        subscript = gap[0] == "_" and unit in ("n", "t")  # V_n is not in newtons
        if name and unit and not subscript and parse_unit(unit) is not None:
            yield name, unit


def _field(name: str) -> tuple[str, int] | None:
    """The field by its name, or by words and a symbol that agree, as in 'Web width, bw'."""
    if found := field_named(name):
        return found
    for gap in re.finditer(r"[\s,(]+|(?<=[\u4e00-\u9fff])(?=[^\u4e00-\u9fff])", name):
        words, symbol = name[: gap.start()], field_named(name[gap.end() :].rstrip(")"))
        said, doubt = field_named(words), doubt_about(words)
        if symbol and (said[0] == symbol[0] if said else doubt and symbol[0] in doubt.fields):
            return symbol
        if said and said[0] == "s" and key(name[gap.end() :].rstrip(")")) in ("sv", "sh"):
            return said  # the words settle which bars are meant
    return None


def _with_shape(header: str) -> Reading | None:
    """A concrete strength that says what was crushed, as in 'fc (cube, MPa)'."""
    rest, shapes = unicodedata.normalize("NFKC", header), {}
    for field, words in SHAPES.items():
        pattern = rf"(?i)(150 ?(mm)? ?)?(?<![a-z])({words})(?![a-z])\.?(试块|試塊|试件|試體)?"
        if found := re.search(pattern, rest):
            rest, shapes[field] = rest.replace(found[0], " "), found[3]
    if not shapes:
        return None
    rest = re.sub(r"(?<=[(\[【])[\s,;]+|[\s,;]+(?=[)\]】])", "", rest)
    rest = re.sub(r"[(\[【][)\]】]", "", rest).strip(" ,_")
    rest = re.sub(r"(?i)^(混凝土)? ?(抗[压壓])?[强強]度|^strength", "concrete strength ", rest)
    plain = _read(" ".join(rest.split()))
    if plain.field not in SHAPES:
        return None
    name = f"{plain.name} ({', '.join(shapes.values())})"
    if plain.field == "fcu" or re.search("(?i)cyl", plain.name):
        shapes.setdefault(plain.field, "")
    if len(shapes) > 1:
        return Reading(header, name, unit=plain.unit, doubt=EITHER_SHAPE)
    return Reading(header, name, next(iter(shapes)), plain.unit, rank=1)


def read_header(header: str) -> Reading:
    """What a header says on its own."""
    header = " ".join(header.split())
    if len(header) > _LONGEST:
        return Reading(header, header)
    plain = _read(header)
    if plain.field and parse_unit(plain.unit) is not None:
        return plain
    return _with_shape(header) or plain


def _read(header: str) -> Reading:
    splits = list(_splits(unicodedata.normalize("NFKC", header.replace("´", "'"))))
    for name, unit in splits:
        if found := _field(name):
            if found[0] in ("a/d", "a/h") and "/" not in name and factor(unit, "mm²"):
                return Reading(header, name, unit=unit)  # the area of some bars
            return Reading(header, name, found[0], unit, rank=found[1])
    for name, unit in splits:
        if doubt := doubt_about(name):
            return Reading(header, name, unit=unit, doubt=doubt)
    if (bracketed := _BRACKETED.fullmatch(splits[0][0])) and (found := _field(bracketed[1])):
        return Reading(header, bracketed[1], found[0], bracketed[2], rank=found[1])
    name, unit = splits[1] if len(splits) > 1 else splits[0]
    return Reading(header, name, unit=unit)


def is_known(text: str) -> bool:
    reading = read_header(text)
    return bool(reading.field or reading.doubt)


def our_field(name: str) -> str:
    """The field that a user names in an option."""
    if found := field_named(name):
        return found[0]
    close = get_close_matches(name, FIELDS, 1)
    hint = f"did you mean {close[0]}?" if close else f"use one of {', '.join(FIELDS)}"
    raise InputError("field", name, f"there is none of that name; {hint}")


def _named(readings: list[Reading], theirs: str) -> Reading:
    """The column that a user names: by its header, its name without the unit, or its place."""
    for found in (
        [r for r in readings if r.header == theirs.strip()],
        [r for r in readings if r.name == theirs.strip()],
        [r for r in readings if r.header and key(theirs) in (key(r.header), key(r.name))],
        [r for place, r in enumerate(readings, 1) if theirs == f"#{place}"],
    ):
        if len(found) == 1:
            return found[0]
        if found:
            places = " or ".join(f"'#{i}'" for i, r in enumerate(readings, 1) if r in found)
            raise InputError("column", theirs, f"several have that name; say {places}")
    headers = ", ".join(r.header for r in readings if r.header)
    raise InputError("column", theirs, f"the table has none of that name; it has {headers}")


def _unit_fault(reading: Reading) -> str:
    """Why the column's unit does not suit its field, or ""."""
    if not (reading.field and reading.unit and is_number(reading.field)):
        return ""
    spec = FIELDS[reading.field]
    if reading.unit in DASHES:
        reading.unit = ""
    elif factor(reading.unit, spec.unit) is None:
        cure = reading.flag("unit", spec.unit or "fraction")
        if parse_unit(reading.unit) is not None:
            cure = f"give one, as in {cure}"
        else:
            cure = (
                "it may change what the column means. Only if the column is "
                f"the {spec.meaning} all the same, give its unit, as in {cure}"
            )
            if reading.field == "fc":
                cure += f"; for a cube strength, add {reading.flag('column', 'fcu')}"
        ignore = reading.flag("column", IGNORE)
        return f"{reading.unit!r} is not a unit of the {spec.meaning}; {cure}; or use {ignore}"
    return ""


def _choose(field: str, rivals: list[Reading], readings: list[Reading]) -> list[str]:
    """Keep the one column that is best named for a field; return what stands in the way."""
    faults = {r: _unit_fault(r) for r in rivals}
    sound = [r for r in rivals if not faults[r]]
    if not sound or any(r.rank == 0 and faults[r] for r in rivals):
        return [f"column {r.header!r}: {faults[r]}" for r in rivals if faults[r]]
    best, *tied = (r for r in sound if r.rank == min(r.rank for r in sound))
    if tied and (is_number(field) or FIELDS[field].choices or best.rank == 0):
        for rival in (best, *tied):
            rival.unsettled = True
        names = " and ".join(repr(r.header) for r in (best, *tied))
        cure = f"choose with {best.flag('column', field)}"
        if best.rank == 0:
            cure = "map only one of them"
        elif best.header == tied[0].header:
            place = readings.index(best) + 1
            cure = f"rename one, or choose by its place with --column '#{place}={field}'"
        return [f"columns {names} could each be {field}, the {FIELDS[field].meaning}; {cure}"]
    for other in rivals:
        if other is not best:
            other.field, other.remark = None, f"{best.header!r} is used for {field}"
    return []


def _doubts(readings: list[Reading], present: set[str]) -> Iterator[str]:
    """A doubtful name matters unless the table gives everything that it might be."""
    has_frp = any(name.startswith("frp_") for name in present)
    given = {STANDS_FOR.get(name, name) for name in present}
    for reading in readings:
        if reading.doubt and reading.doubt.beside and reading.doubt.beside not in present:
            continue
        fields = reading.doubt.fields if reading.doubt else ()
        open_ = [name for name in fields if STANDS_FOR.get(name, name) not in given]
        if reading.doubt and open_ and (has_frp or not open_[0].startswith("frp_")):
            reading.unsettled = True
            ways = [f"{reading.flag('column', f)} for the {FIELDS[f].meaning}" for f in open_]
            ways.append(f"or {reading.flag('column', IGNORE)}")
            yield f"column {reading.header!r}: {reading.doubt.question}; use {'; '.join(ways)}"


def understand(
    header: list[str],
    unit_row: list[str],
    columns: Mapping[str, str],
    units: Mapping[str, str],
    supplied: set[str],
) -> tuple[list[Reading], list[str]]:
    """A reading for each column, and the questions that must be answered before going on."""
    readings = [read_header(text) for text in header]
    questions = []
    for theirs, ours in columns.items():
        reading = _named(readings, theirs)
        reading.doubt, reading.rank = None, 0
        if ours.strip().lower() in (IGNORE, ""):
            reading.field, reading.remark = None, "as asked"
        else:
            reading.field = our_field(ours.strip())
    chosen = {_unit_target(readings, theirs): unit for theirs, unit in units.items()}
    for reading, unit in zip(readings, unit_row, strict=False):
        if not reading.unit:
            reading.unit = unit.strip("()[]（） ")
        elif parse_unit(reading.unit) is None or reading in chosen:
            continue
        elif reading.field and unit and not _same_unit(unit, reading.unit):
            cure = f"choose with {reading.flag('unit', reading.unit)}"
            questions.append(f"column {reading.header!r}: the units row says {unit!r}; {cure}")
    for reading, unit in chosen.items():
        if parse_unit(reading.unit) is None:
            reading.set_aside = reading.unit
        reading.unit = unit
    for field in dict.fromkeys(r.field for r in readings if r.field):
        questions += _choose(field, [r for r in readings if r.field == field], readings)
    present = {r.field for r in readings if r.field} | supplied
    absent = {key(name): name for name in FIELDS if name not in present and len(name) > 2}
    for reading in readings:
        told_apart = key(reading.name) in absent  # as Ah is from a/h
        unexplained = not (reading.field or reading.remark or told_apart)
        if unexplained and (close := get_close_matches(key(reading.name), absent, 1, 0.75)):
            reading.remark = f"did you mean {absent[close[0]]}?"
    return readings, questions + list(_doubts(readings, present))


def _same_unit(one: str, other: str) -> bool:
    return parse_unit(one) == parse_unit(other) or abs((factor(one, other) or 0) - 1) < 1e-9


def _unit_target(readings: list[Reading], name: str) -> Reading:
    """A unit may be given for a column by our name for it as well as by theirs."""
    ours = [r for r in readings if r.field == name]
    theirs = any(name in (r.header, r.name) for r in readings)
    return ours[0] if len(ours) == 1 and not theirs else _named(readings, name)
