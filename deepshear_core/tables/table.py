"""A table that has been read: its values in our names and units, and its beams."""

from collections.abc import Callable, Container, Hashable, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, NamedTuple, TypeVar

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from ..beams import Beam, OpeningBeam, SolidBeam, StripBeam
from ..errors import InputError
from ..models.model import would_ignore
from .fields import FIELDS, LABELS, is_number
from .headers import Reading
from .messages import Message, message
from .questions import Ambiguous, Answer, Question
from .supplied import Supplied
from .vocabulary import SPLITTING_NAMES, key, likeness

Positions = NDArray[np.intp]
Mask = NDArray[np.bool_]
T = TypeVar("T")

# What makes a beam more than a plain solid one, by how its columns' names begin.
FEATURES = {"opening_": "an opening", "frp_": "FRP"}
# Columns that another brings with it, and typical values to offer for some that are absent.
_NEEDED_WITH = {
    "rho_v": ("fyv",),
    "rho_h": ("fyh",),
    "rho_c": ("d_c",),
    "Asv": ("s", "fyv"),
    "frp_scheme": ("frp_thickness", "frp_width", "frp_modulus", "frp_strength"),
}
_TYPICAL = {"fy": "420", "fyv": "420", "fyh": "420", "frp_scheme": "u"}
_PLATES_IN_DEPTH = 5  # a typical plate is this many times shorter than the beam is deep
_ALSO_GIVEN_AS = {"fc": ("fcu",), "rho": ("As",), "As": ("rho",)}


class Problem(NamedTuple):
    """Why a row could not be computed. `row` is its number as a spreadsheet shows it."""

    row: int
    specimen: str
    reason: str

    def __str__(self) -> str:
        return str(_line(self))


def _line(problem: Problem, after: str = "") -> Message:
    row, specimen, reason = problem
    name = "" if specimen == f"row {row}" else f" ({specimen[:60]!r})"
    return message(reason).framed(f"Row {row}{name}: ", after)


def by_kind(problems: Sequence[Problem]) -> list[str]:
    """A line for each problem, or one for many that differ only in a value."""
    kinds: dict[Hashable, list[Problem]] = {}
    for problem in problems:
        kinds.setdefault(message(problem.reason).kind, []).append(problem)
    lines: list[str] = []
    for first, *rest in kinds.values():
        if len(rest) > 1:
            rows = ", ".join(str(p.row) for p in rest[:8])
            rows += f" and {len(rest) - 8} more" if len(rest) > 8 else ""
            lines.append(_line(first, f". Likewise rows {rows}"))
        else:
            lines += map(_line, [first, *rest])
    return lines


def sifted(
    positions: Positions,
    compute: Callable[[Positions], T],
    faults: dict[int, str],
    options: Container[str] = (),
) -> tuple[Positions, T] | None:
    """Compute for as many rows as can be, adding the reason for each of the others to `faults`.

    An error in one of the `options` is no row's fault, and is raised.
    """
    while positions.size:
        try:
            return positions, compute(positions)
        except InputError as error:
            if error.field in options:
                raise
            bad = np.ones(positions.size, bool) if error.rows is None else error.rows
            for i in np.flatnonzero(bad).tolist():
                faults[int(positions[i])] = Message(
                    error.describe(i), kind=(error.field, error.cure)
                )
            positions = positions[~bad]
    return None


@dataclass(repr=False, eq=False)
class Table:
    """What `read_table` returns. `frame` holds the values and `columns` how each was understood.

    `messages` says what was left out or taken for granted.
    """

    rows: NDArray[np.int64]
    readings: list[Reading]
    messages: list[str]
    values: dict[str, Any] = field(default_factory=dict)  # NaN or "" where blank
    faults: dict[int, str] = field(default_factory=dict)  # by position
    notes: list[tuple[Mask, str]] = field(default_factory=list)
    derived: dict[str, str] = field(default_factory=dict)  # a field, and the one that gave it
    underived: dict[str, tuple[Mask, str]] = field(default_factory=dict)
    asked: list[Question] = field(default_factory=list)  # besides those about one column
    supplied: list[Supplied] = field(default_factory=list)  # the values that no cell holds
    guessed: list[Answer] = field(default_factory=list)  # our own answers on how to read it

    def __len__(self) -> int:
        return len(self.rows)

    def __repr__(self) -> str:
        return f"<Table of {len(self)} beams>"

    @cached_property
    def frame(self) -> pd.DataFrame:
        """Every row in mm, MPa and kN, under its number in the file. NaN marks a blank."""
        ordered = {name: self.values[name] for name in FIELDS if name in self.values}
        return pd.DataFrame(ordered, index=pd.Index(self.rows, name="row"))

    @property
    def columns(self) -> pd.DataFrame:
        """How each column of the file was understood."""
        return describe(self.readings)

    def find(self, specimen: str | int) -> Positions:
        """The positions of the rows with this name, or of the row with this number."""
        among = self.values["specimen"] if isinstance(specimen, str) else self.rows
        found = np.flatnonzero(among == specimen)
        if not found.size:
            names = ", ".join(map(repr, self.values["specimen"][:3]))
            raise InputError(
                "specimen", specimen, f"the table has no such row; its names begin {names}"
            )
        return found

    def position(self, specimen: str | int) -> int:
        found = self.find(specimen)
        if found.size > 1:
            rows = ", ".join(map(str, self.rows[found[:10]]))
            raise InputError(
                "specimen", specimen, f"rows {rows} have that name; give the row number"
            )
        return int(found[0])

    def numbers(self, name: str) -> NDArray[np.float64]:
        """A column's values, all NaN if the table does not have it."""
        return self.values[name] if name in self.values else np.full(len(self), np.nan)

    def blank(self, name: str) -> Mask:
        if name in self.values and not is_number(name):
            return self.values[name] == ""
        return np.isnan(self.numbers(name))

    def note(self, where: Mask, text: str) -> None:
        if where.any():
            self.notes.append((where, text))

    def refuse(self, where: Mask, reason: str, name: str = "") -> None:
        """Give rows a fault, which begins with their value of any `name`."""
        said = message(reason)
        for i in np.flatnonzero(where).tolist():
            value = f"{name} = {self.values[name][i]:g}: " if name else ""
            self.faults.setdefault(i, said.framed(value, about=name) if name else said)

    @property
    def assumed(self) -> Mask:
        """The rows with a value that was set or guessed, and so rests on nothing in the table."""
        masks = [s.rows for s in self.supplied if s.assumed]
        return np.any([np.zeros(len(self), bool), *masks], axis=0)

    def supplied_at(self, position: int) -> dict[str, Supplied]:
        """The fields of one row that no cell of it holds."""
        return {s.name: s for s in self.supplied if s.rows[position]}

    def problems(self, faults: dict[int, str]) -> list[Problem]:
        names = self.values["specimen"]
        return [Problem(int(self.rows[i]), names[i], faults[i]) for i in sorted(faults)]

    def has(self, feature: str) -> Mask:
        """The rows that have an opening, or FRP."""
        found = np.zeros(len(self), bool)
        for name, values in self.values.items():
            if name.startswith(feature) and is_number(name) and name != "frp_angle":
                found |= np.nan_to_num(values) != 0
        if feature == "frp_":
            scheme = self.values.get("frp_scheme", "")
            found = (found | (scheme != "")) & (scheme != "none") & (self.numbers("frp_plies") != 0)
        return found

    @property
    def frp_sized(self) -> Mask:
        sizes = np.nan_to_num(self.numbers("frp_thickness")) + np.nan_to_num(
            self.numbers("frp_modulus")
        )
        return (sizes > 0) & (self.numbers("frp_plies") != 0)

    @property
    def kinds(self) -> dict[type[Beam], Mask]:
        """The rows of each kind of beam that the table holds.

        In a table of strips, a row with no FRP is a `StripBeam` too, and so needs no plates.
        """
        holed = self.has("opening_")
        strips = ~holed & (self.has("frp_") | ("frp_scheme" in self.values))
        found = {OpeningBeam: holed, StripBeam: strips, SolidBeam: ~holed & ~strips}
        return {kind: rows for kind, rows in found.items() if rows.any()}

    @property
    def kind(self) -> type[Beam]:
        """The kind of beam that the table seems to describe."""
        return next(iter(self.kinds), SolidBeam)

    def foreign(self, kind: type[Beam]) -> dict[str, Mask]:
        """For each feature that this kind of beam cannot have, the rows that have it."""
        own = kind.columns()
        lacks = [start for start in FEATURES if not any(name.startswith(start) for name in own)]
        return {FEATURES[start]: self.has(start) for start in lacks}

    def missing(self, kind: type[Beam], needs: Sequence[str] = ()) -> list[str]:
        """The columns that the table would need to describe this kind of beam."""
        names = [name for name, spec in kind.columns().items() if spec.required]
        names += [] if "fcu" in self.values else ["fc"]
        return [name for name in dict.fromkeys([*names, *needs]) if name not in self.values]

    def candidate(self, name: str, least: float = 0.5) -> tuple[Answer, ...]:
        """The options that would map the unused column most like a field, if any is."""
        pairs = [
            (likeness(r.name, form), r, form)
            for form in (name, *_ALSO_GIVEN_AS.get(name, ()))
            for r in self.readings
            if r.unexplained and r.suggested in ("", form)
            if not is_number(form) or r.likely_unit(form) is not None
        ]
        score, best, form = max(pairs, key=lambda pair: pair[0], default=(0, None, name))
        if best is None or score < least:
            return ()
        best.suggested, unit = form, is_number(form) and best.likely_unit(form)
        return (best.answer("column", form), *([best.answer("unit", unit)] if unit else []))

    def _typical(self, name: str) -> str | None:
        depths = self.numbers("h")
        if name.endswith("_plate") and np.any(depths >= 50):
            return f"{np.nanmedian(depths) / _PLATES_IN_DEPTH:.0f}"
        return _TYPICAL.get(name)

    def _ask_for(self, name: str, stops: bool) -> Question:
        text = f"the table lacks {name} ({FIELDS[name].meaning})"
        options, menus = self.cure(name), "choose its column, or give a value for every row"
        if guesses := self.candidate(name):
            options = f"it may be column {guesses[0].name!r}"
        elif value := self._typical(name):
            caution = f". Our {value} is only typical, so put in the real value"
            options, menus = options + caution, menus + caution
            guesses = (Answer("set", name, value),)
        return Question(Message(text, options, menus), guesses, stops, lacking=name)

    def cure(self, name: str) -> str:
        return f"map a column with --column THEIRS={name}, or use --set {name}=VALUE"

    def require(self, kind: type[Beam], needs: Sequence[str] = ()) -> None:
        """Refuse a table that cannot describe this kind of beam."""
        self.questions((kind, needs))

    def questions(self, *kinds: tuple[type[Beam], Sequence[str]]) -> list[Question]:
        """Every question about the table, for these kinds of beam and their models' needs.

        If any must be answered before a row can be computed, all are raised.
        """
        wanted = {name: True for kind in kinds for name in self.missing(*kind)}
        for name, others in _NEEDED_WITH.items():
            used = self.has("frp_") if name == "frp_scheme" else self.numbers(name) > 0
            guessed = any(r.suggested == name for r in self.readings)
            if (guessed or used.any()) and any(name in kind.columns() for kind, _ in kinds):
                wanted = {n: False for n in others if n not in self.values} | wanted
        found = [question for r in self.readings for question in r.questions] + self.asked
        found += [self._ask_for(name, stops) for name, stops in wanted.items()]
        if any(question.stops for question in found):
            # Only some models need fy, so it stops nothing, but it may as well be settled now.
            if "fy" not in {*self.values, *wanted} and self.candidate("fy"):
                found.append(self._ask_for("fy", stops=False))
            raise Ambiguous(found)
        return found

    @cached_property
    def axial_ft(self) -> Mask:
        """The rows whose `ft` the formulas for strips take as axial, as in a table of strips."""
        header = next((r.name for r in self.readings if r.field == "ft"), "")
        if "ft_axial" in self.values or key(header) in SPLITTING_NAMES:
            return np.zeros(len(self), bool)
        return self.kinds.get(StripBeam, False) & ~self.blank("ft")

    @cached_property
    def _inputs(self) -> dict[str, tuple[Any, Mask]]:
        """The values and the blanks of each column of a plain `Beam` that the table has."""
        return {n: (self.values[n], self.blank(n)) for n in Beam.columns() if n in self.values}

    def _inputs_of(self, kind: type[Beam]) -> dict[str, tuple[Any, Mask]]:
        """A solid beam has no use for what a control's row holds under an opening or FRP."""
        unused = (*FEATURES, "gamma_") if kind is SolidBeam else ()
        found = {name: pair for name, pair in self._inputs.items() if not name.startswith(unused)}
        if kind is StripBeam and self.axial_ft.any():
            ft, blank = found["ft"]
            found |= {"ft": (ft, blank | self.axial_ft), "ft_axial": (ft, ~self.axial_ft)}
        return found

    def beam(self, kind: type[Beam], positions: Positions | int) -> Beam:
        """The beam of one row, or of several that leave the same optional fields blank."""
        fields = {}
        for name, (column, blanks) in self._inputs_of(kind).items():
            values, blank = column[positions], blanks[positions]
            if not blank.any():
                fields[name] = values
            elif not blank.all():
                fields[name] = np.where(blank, Beam.columns()[name].default, values)
        return kind._from_values(fields)

    def _faults_for(self, kind: type[Beam], needs: Sequence[str]) -> dict[int, str]:
        """The first reason that each row cannot be such a beam."""
        own = kind.columns()
        reasons = [(rows, would_ignore(feature)) for feature, rows in self.foreign(kind).items()]
        if kind is OpeningBeam:
            reasons.append((~self.has("opening_"), "this model is only for beams with an opening"))
        reasons += [reason for name, reason in self.underived.items() if name in own]
        for name in [name for name in own if own[name].required] + list(needs):
            reasons.append((self.blank(name), f"{name} is blank; give the {FIELDS[name].meaning}"))
        faults = dict(self.faults)
        for rows, reason in reasons:
            for i in np.flatnonzero(rows).tolist():
                faults.setdefault(i, reason)
        return faults

    def groups(
        self, kind: type[Beam], needs: Sequence[str] = ()
    ) -> tuple[list[Positions], dict[int, str]]:
        """The rows that can share an array of beams, and the fault of each row in no group."""
        self.require(kind, needs)
        faults = self._faults_for(kind, needs)
        pattern = np.zeros(len(self), np.int64)
        for name, (_, blank) in self._inputs_of(kind).items():
            if Beam.columns()[name].default is None:
                pattern = 2 * pattern + blank
        pattern[list(faults)] = -1
        return [np.flatnonzero(pattern == p) for p in np.unique(pattern[pattern >= 0])], faults

    def batches(
        self, kind: type[Beam], needs: Sequence[str] = ()
    ) -> tuple[list[tuple[Positions, Any]], list[Problem]]:
        """Arrays of beams with their positions in `frame`, and the rows that make no such beam.

        There is one array unless an optional column is blank in some rows only.
        """
        groups, faults = self.groups(kind, needs)
        batches = [sifted(group, lambda rows: self.beam(kind, rows), faults) for group in groups]
        return [batch for batch in batches if batch], self.problems(faults)


def describe(readings: list[Reading]) -> pd.DataFrame:
    """A row for each column of a file: what it was read as, and in what unit."""
    rows = []
    for r in readings:
        spec = FIELDS.get(r.field or "")
        if spec is None:
            if r.header:
                rows.append((r.header, "not used", "", r.remark))
        elif r.field in LABELS or spec.choices:
            rows.append((r.header, str(r.field), "", spec.meaning))
        else:
            assumed = f"{spec.unit} (assumed)" if spec.unit else "pure number"
            rows.append((r.header, str(r.field), r.unit or assumed, spec.meaning))
    return pd.DataFrame(rows, columns=["column", "read as", "unit", "meaning"]).set_index("column")
