"""The calculation sheet of a truss."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np
from markupsafe import Markup

from ..equation import Steps
from ..errors import require
from ..panels.region import Ring, as_circle
from ..truss import Truss, assess
from ..truss.assessment import Assessment
from ..truss.checks import Check, Kind
from ..truss.loading import distributed_loads, line_loads, weight
from ..truss.omissions import unchecked_statics
from ..truss.schedule import schedule
from ..truss.statics import Forces, nearest_balance, settled
from ..units import amount, in_inches, number, scale
from ..views import reinforcement
from ..views.canvas import sheet
from ..views.explorer.markup import steps_html
from ..views.reinforcement import size_text
from ..views.truss_drawing import dimensioned, draw_truss, height_for, weight_text
from .sheet import NO_VALUE, inline_svg, web_page

_Row = tuple[str, ...]

MOST_CORNERS = 12  # that are listed for one ring


class _LoadCase(NamedTuple):
    name: str
    drawing: Markup
    distributed: list[str]
    loads: list[_Row]
    forces: list[_Row]
    notes: list[str]


class _Worked(NamedTuple):
    heading: str
    steps: Markup
    conclusion: str


class _Details(NamedTuple):
    elevation: Markup
    sections: Markup
    header: Sequence[str]
    schedule: list[_Row]


def _length(value: float, truss: Truss) -> str:
    return amount(value, "length", truss.units)


def _point(point: Sequence[float], truss: Truss) -> str:
    x, y = (number(value / scale(truss.units, "length")).replace("-", "−") for value in point)
    return f"({x}, {y})"


def _ring(ring: Ring, truss: Truss) -> str:
    if found := as_circle(ring):
        return f"Ø{_length(found[2], truss)} at {_point(found[:2], truss)}"
    more = f", and {len(ring) - MOST_CORNERS} more" if len(ring) > MOST_CORNERS else ""
    return ", ".join(_point(corner, truss) for corner in ring[:MOST_CORNERS]) + more


def _input_rows(truss: Truss, checked: Assessment | None) -> Iterator[_Row]:
    if truss.outline:
        yield f"Outline ({truss.units['length']})", _ring(truss.outline, truss)
    for ring in truss.openings:
        yield "Opening", _ring(ring, truss)
    sizes = {"Web width b": truss.b, "Effective depth d": truss.d}
    sizes["Cover to the ties' bars"] = checked and truss.cover
    yield from ((name, _length(size, truss)) for name, size in sizes.items() if size)
    for name, strength in (("Concrete fc", truss.fc), ("Steel fy", truss.fy)):
        if strength:
            yield name, f"{number(strength / scale(truss.units, 'stress'))} {truss.units['stress']}"
    if not checked:
        return
    vertical, horizontal = (amount(rho, "ratio", truss.units) for rho in (truss.rho_v, truss.rho_h))
    yield "Web steel", f"{vertical} vertical, {horizontal} horizontal"
    if bars := truss.web_bars:
        yield "Web bars", f"{size_text(bars.diameter, truss)} at {_length(bars.spacing, truss)}"
    yield "Factors", ", ".join(f"{f} = {checked.rules.values[f]:g}" for f in checked.rules.factors)
    if truss.tension_zone:
        yield "Struts in a tension zone", ", ".join(truss.tension_zone)


def _node_rows(truss: Truss, checked: Assessment | None) -> Iterator[_Row]:
    for name, (x, y) in truss.nodes.items():
        plate = _length(truss.plates[name], truss) if name in truss.plates else ""
        zone = ""
        if checked and name in checked.fit.truss.nodes:
            sizes = checked.zones[name].turned(np.array(checked.zones[name][1:3]))
            zone = " × ".join(_length(size, truss) for size in sizes)
        yield name, _length(x, truss), _length(y, truss), truss.supports.get(name, ""), plate, zone


def _tie_rows(checked: Assessment) -> Iterator[_Row]:
    truss = checked.truss
    for name, bars in truss.bars.items():
        arranged, ties = checked.fit.arrangement_of(name), truss.end_ties.get(name)
        layers = f"{arranged.layer_count} at {_length(arranged.layers.spacing, truss)}"
        yield (
            name,
            f"{bars.number:g} {size_text(bars.diameter, truss)}, {bars.end}",
            amount(bars.area, "area", truss.units),
            layers if arranged.layer_count > 1 else "1",
            f"{ties.number} {size_text(ties.diameter, truss)}" if ties else "",
        )


def _distributed(truss: Truss, case: str) -> Iterator[str]:
    """Each distributed load with its resultant, for a checker to take moments."""

    def sentence(name: str, total: float, centre: Any) -> str:
        size = amount(abs(total), "force", truss.units)
        return f"{name}: {size} in all, through {_point(centre, truss)}."

    for load in line_loads(truss, case):
        name = f"Line load from {_point(load.start, truss)} to {_point(load.end, truss)}"
        yield sentence(name, np.hypot(*load.force), np.add(load.start, load.end) / 2)
    if truss.unit_weight(case):
        points, forces, *_ = weight(truss, case)
        yield sentence(
            f"The {weight_text(truss, case)}", forces.sum(), forces @ points / forces.sum()
        )


def _load_rows(forces: Forces) -> Iterator[_Row]:
    truss = forces.truss
    kinds: dict[str, Mapping[str, Any]] = {
        "point load": truss.cases[forces.case],
        "share of the distributed loads": distributed_loads(truss, forces.case),
        "reaction": {} if forces.left_over else forces.reactions,
    }
    total = np.zeros(2)
    for kind, by_node in kinds.items():
        for node, force in by_node.items():
            total += force
            yield node, kind, *(amount(part + 0.0, "force", truss.units) for part in force)
    yield "", "sum", *(amount(round(part), "force", truss.units) for part in total)


def _load_case(forces: Forces, checked: Assessment | None) -> _LoadCase:
    truss, case = forces.truss, forces.case
    rows: list[_Row] = []
    for (member, force), length in zip(forces.members.items(), truss.lengths, strict=True):
        fixed = truss.fixed.get(member)
        is_fixed = case in fixed if isinstance(fixed, dict) else fixed is not None
        size = NO_VALUE if forces.left_over else amount(force, "force", truss.units)
        ends = " to ".join(truss.members[member])
        rows.append((member, ends, _length(length, truss), size, "fixed" if is_fixed else ""))
    return _LoadCase(
        name=case,
        drawing=inline_svg(draw_truss(checked or truss, case)),
        distributed=list(_distributed(truss, case)),
        loads=list(_load_rows(forces)),
        forces=rows,
        notes=[] if checked else forces.notes,
    )


def _outcome(check: Check) -> str:
    if check.role == "advice":
        return "not checked" if check.kind is Kind.TIE else "for information"
    return "FAILS" if check.fails else "passes"


def _utilisation(check: Check) -> str:
    if math.isinf(check.utilisation) or (check.kind, check.role) == (Kind.TIE, "advice"):
        return NO_VALUE
    return f"{max(check.utilisation, 1.01) if check.fails else check.utilisation:.2f}"


def _rank(check: Check) -> tuple[bool, float, float]:
    return check.role != "advice", check.utilisation, settled(check.needed)


def _by_kind(checked: Assessment) -> dict[Kind, list[Check]]:
    """Each check once, in its worst load case."""
    worst: dict[str, Check] = {}
    for check in checked.checks:
        worst[check.name] = max(worst.get(check.name, check), check, key=_rank)
    found = {kind: [check for check in worst.values() if check.kind is kind] for kind in Kind}
    return {kind: checks for kind, checks in found.items() if checks}


def _check_row(check: Check, checked: Assessment) -> _Row:
    needed, available = (
        amount(size, check.quantity, checked.truss.units)
        for size in (check.needed, check.available)
    )
    if (check.kind, check.role) == (Kind.TIE, "advice"):
        available = "no bars"
    under_case = f", under {check.case}" if check.case and len(checked.forces) > 1 else ""
    return check.name + under_case, needed, available, _utilisation(check), _outcome(check)


def _working(checked: Assessment, by_kind: dict[Kind, list[Check]]) -> Iterator[_Worked]:
    """The worst check of each kind that has a calculation."""
    units = "us" if in_inches(checked.truss.units) else "si"
    for kind, checks in by_kind.items():
        worst = max(checks, key=_rank)
        if worst.steps and (worst.role != "advice" or kind is Kind.TIE):
            steps = Steps(replace(step, units=units) for step in worst.steps)
            conclusion = f"{checked.in_words(worst)} Utilisation {_utilisation(worst)}: it "
            conclusion += f"{_outcome(worst)}."
            if worst.role == "advice":
                conclusion = checked.in_words(worst)
            yield _Worked(kind, steps_html(steps), conclusion)


def _details(checked: Assessment) -> _Details:
    marks = schedule(checked)
    return _Details(
        elevation=inline_svg(reinforcement.elevation(checked, marks)),
        sections=inline_svg(reinforcement.sections(checked, marks)),
        header=reinforcement.SCHEDULE_HEADER,
        schedule=reinforcement.schedule_rows(checked, marks),
    )


def _outline(truss: Truss) -> Markup:
    picture, (pen,) = sheet("the concrete, with its dimensions", height=height_for(truss) + 30)
    dimensioned(pen, truss)
    return inline_svg(picture)


def truss_sheet(
    subject: Truss | Assessment, *, project: str = "", designer: str = "", date: str = ""
) -> str:
    """A self-contained web page of a truss's loads, forces, checks and bars.

    Parameters
    ----------
    subject
        What `assess` gave. A truss alone is checked to ACI 318, if it has an outline and materials.
    project, designer, date
        Text for the title block. What is not given is left blank, to be filled in by hand.

    Returns
    -------
    The page as text, to write to a file as UTF-8. A notebook shows it, with a link to save it.
    """
    known = isinstance(subject, Truss | Assessment)
    require(known, "subject", type(subject).__name__, "give a Truss, or what assess made of one")
    truss = subject if isinstance(subject, Truss) else subject.truss
    checked = subject if isinstance(subject, Assessment) else None if truss.lacks else assess(truss)
    forces = checked.forces if checked else {c: nearest_balance(truss, c) for c in truss.cases}
    by_kind = _by_kind(checked) if checked and not checked.faults else {}
    return web_page(
        "report/templates/truss.html",
        f"Strut-and-tie model: {truss.title}" if truss.title else "Strut-and-tie model",
        project=project,
        designer=designer,
        date=date,
        checked=checked,
        statics_alone=unchecked_statics(truss),
        unit="inches" if in_inches(truss.units) else "mm",
        outline=_outline(truss) if truss.outline else None,
        inputs=list(_input_rows(truss, checked)),
        nodes=_node_rows(truss, checked),
        ties=list(_tie_rows(checked)) if checked else (),
        cases=[_load_case(each, checked) for each in forces.values()],
        working=list(_working(checked, by_kind)) if checked else (),
        checks=[_check_row(c, checked) for same in by_kind.values() for c in same if checked],
        details=_details(checked) if checked and truss.bars and not checked.faults else None,
    )
