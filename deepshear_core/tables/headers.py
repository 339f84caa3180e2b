"""What one column's header says, and what its cells could be."""

import re
import unicodedata
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from ..units import USUAL, factor, is_unit, parse_unit
from .fields import FIELDS, is_number
from .messages import Message
from .numbers import read_numbers
from .questions import IGNORE, Answer, Question
from .vocabulary import (
    EITHER_SHAPE,
    HEADINGS,
    SHAPES,
    Doubt,
    doubt_about,
    field_named,
    key,
    part_named,
)

CHOOSE_FIELD, CHOOSE_UNIT = "choose what it is in its menu", "choose its unit in its menu"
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
    group: str = ""  # the heading above it
    label: str = ""  # its name in an option: its header, or its place if that is not unique
    sample: tuple[str, ...] = ()  # some of its cells that are not blank
    questions: tuple[Question, ...] = ()
    unsettled: bool = False  # `field` is only our guess
    dismissed: bool = False  # the user left it out, or another column gives its field
    suggested: str = ""  # a field that the table lacks, and that we guess it to be
    told: bool = False  # the user gave its unit
    set_aside: str = ""  # words in the unit's place that the user's own unit replaced

    def answer(self, option: str, value: str) -> Answer:
        return Answer(option, self.label, value)

    def ask(self, text: Message, *guesses: Answer, field: str = "", stops: bool = True) -> Message:
        """Put a question, and return it as the fault of any row that must wait for the answer.

        Reading goes on with any `field` that we guess, to find the other questions.
        """
        if field:
            self.take_as(None if field == IGNORE else field)
            self.unsettled, guesses = True, (self.answer("column", field), *guesses)
        text = text.framed(f"column {self.header or self.label!r}: ", about=self.label)
        text.asked = True
        self.questions += (Question(text, guesses, stops),)
        return text

    def take_as(self, field: str | None) -> None:
        self.field, self.remark, self.dismissed = field, "", False
        if (
            field
            and self.header.endswith(f"_{self.unit}")
            and self.unit
            and not self.scale(self.unit)
        ):
            self.name, self.unit = self.header, ""  # the tf of nf_tf is no tonne-force

    def scale(self, unit: str) -> float | None:
        """What turns this unit into our own for the column's field, if it suits that field."""
        return factor(unit, FIELDS[str(self.field)].unit) if unit else 1.0

    def group_unit(self) -> str:
        """A unit in the heading that suits this column, as in "Sizes (cm)" or "All in inches"."""
        if not (self.field and is_number(self.field)) or FIELDS[self.field].high in (5, 50):
            return ""  # a count or a factor has none
        pieces = re.split(
            r"[(\[,;)\]]|(?:^|\s)(?:in|and)\s", unicodedata.normalize("NFKC", self.group)
        )
        units = [u.strip(" .") for u in pieces[len(pieces) > 1 :] if is_unit(u) and self.scale(u)]
        return units[0] if len(units) == 1 else ""

    @property
    def unexplained(self) -> bool:
        return not (self.field or self.unsettled or self.dismissed)

    @property
    def fraction_of(self) -> str:
        """The a of ax/a, unless what is divided is a size of the beam."""
        found = re.fullmatch(r"(.+)/\s*([ahdl])", self.name.lower())
        return found[2] if found and not field_named(found[1]) else ""

    @cached_property
    def numbers(self) -> np.ndarray:
        """The sample's values above zero, as typed, or none if it is mostly words."""
        values, faults = read_numbers([c.replace(",", ".") for c in self.sample], ".", 1, "")
        return values[values > 0] if 2 * len(faults) <= len(values) else values[:0]

    def likely_unit(self, field: str) -> str | None:
        """The first unit in which most of the cells could be this field. "" is as they stand."""
        spec, taken = FIELDS[field], replace(self)
        taken.take_as(field)
        if is_unit(taken.unit) and not taken.scale(taken.unit):
            return None  # it says that it is another kind of thing
        for unit in ("", *USUAL.get(spec.unit, ())):
            values = self.numbers * (taken.scale(unit or taken.unit) or np.nan)
            if 2 * np.sum((values >= spec.low) & (values <= spec.high)) >= max(1, values.size):
                return unit
        return None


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


def _as_part(own: Reading, group: str) -> Reading | None:
    """What a heading such as "Stirrups", above a name or within it, makes of that name."""
    text = (group or own.name).lower()
    words = next((words for words in HEADINGS if re.search(words, text)), None)
    if words is None:
        return None
    name = HEADINGS[words].get(part_named(re.sub(f"(?i){words}", "", own.name)))
    header = f"{group} {own.header}".strip()
    if name:
        return replace(_read(name), header=header, name=own.name, unit=own.unit, group=group)
    anothers = ("rho", "fy", "As", "s", "b", "h", "d", *["V_test"] * (not HEADINGS[words]))
    if group and (own.field in anothers or not (own.field or own.doubt)):
        return Reading(header, own.name, unit=own.unit, group=group)
    return None


def read_header(header: str, group: str = "") -> Reading:
    """What a header says, with any heading that stands above it."""
    header, group = (" ".join(text.split()) for text in (header, group))
    if len(header) > _LONGEST:
        return Reading(header, header)
    own = _read(header)
    if not own.field or parse_unit(own.unit) is None:
        own = _with_shape(header) or own
    if own.field == "fc" and not re.search(SHAPES["fc"], f"{header} {group}".lower()):
        own.field = "fcu" if re.search(rf"(?<![a-z])({SHAPES['fcu']})", group.lower()) else "fc"
    own.group = group[:_LONGEST]
    unknown = not (own.field or own.doubt)
    return (group and _as_part(own, own.group)) or (unknown and _as_part(own, "")) or own


def _read(header: str) -> Reading:
    splits = list(_splits(unicodedata.normalize("NFKC", header.replace("´", "'"))))
    for name, unit in splits:
        if found := _field(name):
            if found[0] in ("a/d", "a/h") and "/" not in name and unit and factor(unit, "mm²"):
                return Reading(header, name, unit=unit)  # the area of some bars
            reading = Reading(header, name, None, unit, rank=found[1])
            reading.take_as(found[0])
            if reading.name == name:
                return reading
    for name, unit in splits:
        if doubt := doubt_about(name):
            return Reading(header, name, unit=unit, doubt=doubt)
    if (bracketed := _BRACKETED.fullmatch(splits[0][0])) and (found := _field(bracketed[1])):
        return Reading(header, bracketed[1], found[0], bracketed[2], rank=found[1])
    name, unit = splits[1] if len(splits) > 1 else splits[0]
    return Reading(header, name, unit=unit)


def is_known(text: str) -> bool:
    reading = read_header(text)
    return bool(reading.field or reading.doubt or len(text) > 1 and part_named(reading.name))
