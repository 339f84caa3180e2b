"""Signs that a table was not meant as it has been read, though every cell is a number."""

import re

import numpy as np

from ..units import USUAL, other_system, units_in
from .fields import FIELDS, is_number
from .headers import CHOOSE_UNIT, Reading
from .messages import Message, sentence
from .table import Table
from .vocabulary import key

_SHEAR_STRESS = (0.02, 60)  # MPa; V/(b d) in any concrete beam lies well within this
_HEAVY_WEB = 0.025  # as a fraction: a web rarely has more
_TOKEN_STEEL = {"rho": 0.001, "rho_v": 0.0004, "rho_h": 0.0004}  # no table has only less


def _ask_unit(table: Table, r: Reading, guessed: dict[Reading, str], margin: str) -> None:
    """If most of a column is impossible, the rest is in the same unknown unit.

    A unit that stands anywhere else in sight may also be the column's own.
    """
    spec, values = FIELDS[str(r.field)], table.values[str(r.field)]
    given, low, high = values > 0, spec.low, spec.high
    if spec.unit == "kN":
        scales = {other.field: other.scale(unit) or 1 for other, unit in guessed.items()}
        area = np.prod([table.numbers(name) * scales.get(name, 1) for name in "bd"], axis=0)
        low, high = np.outer(_SHEAR_STRESS, area / 1000)

    def possible(unit: str) -> bool:
        scaled = values * (r.scale(unit) or np.nan)
        return bool(2 * np.sum(given & ((scaled < low) | (scaled > high))) <= given.sum())

    ours = f"in {spec.unit}" if spec.unit else "as fractions"
    bare = not r.unit and any(cell[-1].isdigit() and not units_in(cell) for cell in r.sample)
    seen = units_in(" ".join([margin, *r.sample])) if bare and spec.unit and given.any() else []
    percents = any("%" in (o.unit, guessed.get(o)) for o in table.readings if o.field == "rho")
    if r.unit == "%" and given.any() and values[given].max() < _TOKEN_STEEL.get(str(r.field), 0):
        guessed[r] = "fraction"
        text, lead = "its values are too small for percentages", "if they are fractions, use"
    elif not (r.unit or possible("")) and (fit := [*filter(possible, USUAL.get(spec.unit, ()))]):
        guessed[r], guess = fit[0], "a percentage" if fit == ["%"] else f"in {' or '.join(fit)}"
        text = f"it has no unit, and its values are impossible {ours}"
        lead = f"if it is {guess}, use"
    elif seen := [unit for unit in seen if r.scale(unit) != 1 and r.scale(unit) and possible(unit)]:
        guessed[r] = seen[0]
        text = f"it has no unit, and the table mentions {seen[0]}"
        lead = f"use {r.answer('unit', spec.unit)}, or"
    elif bare and percents and r.field in ("rho_v", "rho_h") and np.any(values > _HEAVY_WEB):
        guessed[r] = "%"
        text, lead = "it has no unit, and rho is a percentage", "if this is one too, use"
    else:
        return
    answer = r.answer("unit", guessed[r])
    said = Message(text, f"{lead} {answer}", CHOOSE_UNIT)
    table.refuse(given, r.ask(said, answer, stops=False))


def _ask_system(numeric: list[Reading], guessed: dict[Reading, str]) -> None:
    """In a table mostly in inches or kgf, a column with no unit cannot be assumed to be ours."""
    foreign = [(r, other_system(r.unit or guessed.get(r, ""))) for r in numeric]
    foreign = [(r, system) for r, system in foreign if system]
    first, theirs = foreign[0] if foreign else (numeric[0], {})
    # A blank, a zero and a cell with its own unit leave no doubt.
    typed = [r for r in numeric if any(re.fullmatch(r"[^a-z]*[1-9]0*", c) for c in r.sample)]
    bare = [
        r for r in typed if FIELDS[str(r.field)].unit in theirs and not (r.unit or r in guessed)
    ]
    surmised = not first.unit and FIELDS[str(first.field)].unit != "kN"  # as from fc = 4500
    for r in bare if len(bare) < len(foreign) or surmised else ():
        ours = FIELDS[str(r.field)].unit
        unit = theirs[ours][-1 if np.all(r.numbers < 300) else 0]  # ksi, not psi
        ways = " or ".join(str(r.answer("unit", each)) for each in (*theirs[ours], ours))
        text = f"it has no unit, and {first.header!r} is not in SI units"
        r.ask(
            Message(text, f"use {ways}", CHOOSE_UNIT),
            r.answer("unit", unit),
            stops=bool(first.unit),
        )
        guessed[r] = unit


def check_units(table: Table, margin: str) -> None:
    """Look for columns whose unit was left unsaid and is not ours."""
    numeric = [r for r in table.readings if r.field and is_number(r.field)]
    if not numeric:
        return
    guessed: dict[Reading, str] = {}
    for forces in (False, True):  # what force is possible depends on the sizes' units
        for r in numeric:
            if (FIELDS[str(r.field)].unit == "kN") == forces and not (r.told or r in guessed):
                _ask_unit(table, r, guessed, margin)
        _ask_system(numeric, guessed)
    ours = {r: FIELDS[str(r.field)].unit for r in numeric if r not in guessed}
    converted = {unit for r, unit in ours.items() if r.scale(r.unit) != 1}
    if converted & {"mm", "kN"}:  # another unit for the sizes puts the rest in doubt too
        converted |= {"mm", "mm²", "MPa", "kN"}
    bare = [
        f"{r.header} in {unit}" if unit else f"{r.header} as a fraction"
        for r, unit in ours.items()
        if not r.unit and unit in converted and (unit or str(r.field).startswith("rho"))
    ]
    if bare:
        said = f"Other columns have units and these have none, so read: {', '.join(bare)}."
        table.messages.append(said)


def check_rows(table: Table) -> None:
    """Refuse an impossible test result, and say where FRP would be counted as none."""
    shear, b, d = map(table.numbers, ("V_test", "b", "d"))
    low, high = np.outer(_SHEAR_STRESS, b * d / 1000)
    sized = (b >= FIELDS["b"].low) & (d >= FIELDS["d"].low)
    table.refuse(shear <= 0, "give the shear at failure above zero, or leave it blank", "V_test")
    text = "no beam of this size fails at that many kN"
    cure = Message(text, "if it is in N, use --unit V_test=N", CHOOSE_UNIT)
    table.refuse(sized & ((shear < low) | (shear > high)), cure, "V_test")
    uncounted = table.has("opening_") & table.has("frp_") & table.blank("frp_plies")
    uncounted &= table.blank("frp_scheme")  # with a scheme, one ply is assumed
    table.refuse(uncounted, "frp_plies is blank but the beam has FRP; give the number, or 0")
    unused = table.frp_sized & (table.values.get("frp_scheme", "") == "none")
    table.note(unused, "frp_scheme is none, so the FRP's sizes are not used")


def check_names(table: Table) -> None:
    """Say what a name may hide."""
    for reading in table.readings:
        if reading.field and reading.set_aside:
            table.messages.append(
                f"{reading.header!r} is taken as the {FIELDS[reading.field].meaning}, "
                f"with no allowance for {reading.set_aside!r}."
            )
        if reading.field == "fc" and key(reading.name) == "fck":
            text = f"{reading.header!r} is taken as the measured cylinder strength"
            cube = "if it is a cube strength"
            options = f"{cube}, use {reading.answer('column', 'fcu')}"
            table.messages.append(sentence(text, options, f"{cube}, choose fcu in its menu"))
    names = table.values["specimen"]
    dated = re.compile(r"(19|20)\d\d-\d\d-\d\d|[1-5]\d{4}")
    dates = [i for i, name in enumerate(names) if dated.fullmatch(name)]
    if dates and (len(dates) < len(names) / 2 or "-" in names[dates[0]]):
        table.messages.append(
            f"{len(dates)} of the names, such as {names[dates[0]]} in row {table.rows[dates[0]]}, "
            "look like dates that a spreadsheet made of names like 1-10; they are kept as found."
        )
