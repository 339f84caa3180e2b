"""Signs that a table was not meant as it has been read, though every cell is a number."""

import re

import numpy as np

from .fields import FIELDS, is_number
from .files import Cells
from .headers import Reading
from .table import Mask, Table
from .units import USUAL, factor, other_system
from .vocabulary import key

_SHEAR_STRESS = (0.02, 60)  # MPa; V/(b d) in any concrete beam lies well within this


def _refuse(table: Table, rows: Mask, name: str, reason: str) -> None:
    for i in np.flatnonzero(rows).tolist():
        table.faults.setdefault(i, f"{name} = {table.values[name][i]:g}: {reason}")


def _missing_unit(table: Table, reading: Reading) -> None:
    """If most of a bare column is impossible, the rest is in the same unknown unit."""
    spec, values = FIELDS[str(reading.field)], table.values[str(reading.field)]
    given = values > 0

    def possible(scale: float | None) -> bool:
        low, high = np.divide([spec.low, spec.high], scale or np.nan)
        return bool(2 * np.sum(given & (values >= low) & (values <= high)) >= given.sum())

    if possible(1):
        return
    units = [u for u in USUAL.get(spec.unit, ()) if possible(factor(u, spec.unit))]
    if units:
        ours = f"in {spec.unit}" if spec.unit else "as fractions"
        guess = "a percentage" if units == ["%"] else f"in {' or '.join(units)}"
        reason = (
            f"column {reading.header!r} has no unit, and its values are impossible {ours}; "
            f"if it is {guess}, head it '{reading.name} ({units[0]})' "
            f"or use {reading.flag('unit', units[0])}"
        )
        _refuse(table, given, str(reading.field), reason)


def unit_questions(readings: list[Reading], cells: Cells) -> list[str]:
    """In a table mostly in inches or kgf, a column with no unit cannot be assumed to be ours."""
    numeric = [(i, r) for i, r in enumerate(readings) if r.field and is_number(r.field)]
    foreigners = [r for _, r in numeric if other_system(r.unit)]
    if not foreigners:
        return []
    foreign = foreigners[0]
    theirs, questions = other_system(foreign.unit), []
    for i, r in numeric:
        ours = FIELDS[str(r.field)].unit
        # A blank, a zero and a cell with its own unit leave no doubt.
        if not r.unit and ours in theirs and any(map(_is_bare, set(cells.column(i)))):
            ways = " or ".join(r.flag("unit", unit) for unit in (*theirs[ours], ours))
            questions.append(
                f"column {r.header!r} has no unit, and {foreign.header!r} is not in SI units; "
                f"put the unit in its header, or use {ways}"
            )
    return questions if len(questions) < len(foreigners) else []


def _is_bare(cell: str) -> bool:
    return bool(re.fullmatch(r"[\d\s.,'’_+eE-]+", cell) and re.search("[1-9]", cell))


def check_units(table: Table) -> None:
    """Look for columns whose unit was left unsaid and is not ours."""
    numeric = [(r, FIELDS[r.field].unit) for r in table.readings if r.field and is_number(r.field)]
    converted = {ours for r, ours in numeric if r.unit and factor(r.unit, ours) != 1}
    if converted & {"mm", "kN"}:  # another unit for the sizes puts the rest in doubt too
        converted |= {"mm", "mm²", "MPa", "kN"}
    bare = []
    for reading, ours in numeric:
        if not reading.unit:
            _missing_unit(table, reading)
            if ours in converted and (ours or str(reading.field).startswith("rho")):
                bare.append(
                    f"{reading.header} in {ours}" if ours else f"{reading.header} as a fraction"
                )
    if bare:
        table.messages.append(
            f"Other columns have units and these have none, so read: {', '.join(bare)}."
        )


def check_rows(table: Table) -> None:
    """Refuse an impossible test result, and FRP that would be counted as none."""
    shear = table.numbers("V_test")
    with np.errstate(all="ignore"):
        stress = 1000 * shear / (table.numbers("b") * table.numbers("d"))
    sized = (table.numbers("b") >= FIELDS["b"].low) & (table.numbers("d") >= FIELDS["d"].low)
    _refuse(table, shear <= 0, "V_test", "give the shear at failure above zero, or leave it blank")
    _refuse(
        table,
        sized & ((stress < _SHEAR_STRESS[0]) | (stress > _SHEAR_STRESS[1])),
        "V_test",
        "no beam of this size fails at that many kN; if it is in N, use --unit V_test=N",
    )
    uncounted = table.has("opening_") & table.has("frp_") & table.blank("frp_plies")
    for i in np.flatnonzero(uncounted).tolist():
        table.faults.setdefault(i, "frp_plies is blank but the beam has FRP; give the number, or 0")


def check_names(table: Table) -> None:
    """Say what a name may hide."""
    for reading in table.readings:
        if reading.field and reading.set_aside:
            table.messages.append(
                f"{reading.header!r} is taken as the {FIELDS[reading.field].meaning}, "
                f"with no allowance for {reading.set_aside!r}."
            )
        if reading.field == "fc" and key(reading.name) == "fck":
            table.messages.append(
                f"{reading.header!r} is taken as the measured cylinder strength; "
                f"if it is a cube strength, use {reading.flag('column', 'fcu')}."
            )
    names = table.values["specimen"]
    dated = re.compile(r"(19|20)\d\d-\d\d-\d\d|[1-5]\d{4}")
    dates = [i for i, name in enumerate(names) if dated.fullmatch(name)]
    if dates and (len(dates) < len(names) / 2 or "-" in names[dates[0]]):
        table.messages.append(
            f"{len(dates)} of the names, such as {names[dates[0]]} in row {table.rows[dates[0]]}, "
            "look like dates that a spreadsheet made of names like 1-10; they are kept as found."
        )
