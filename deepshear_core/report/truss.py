"""The calculation sheet of a truss."""

import math
from collections.abc import Iterator
from dataclasses import replace
from itertools import groupby
from typing import NamedTuple

from markupsafe import Markup

from ..equation import Steps
from ..truss import Truss
from ..truss.assessment import Assessment
from ..truss.checks import Check
from ..truss.statics import nearest_balance, settled
from ..units import amount, in_inches, number, scale
from ..views.explorer.markup import steps_html
from ..views.truss_drawing import draw_truss
from .sheet import NO_VALUE, inline_svg, web_page

_Row = tuple[str, ...]


class _LoadCase(NamedTuple):
    name: str
    drawing: Markup
    forces: list[_Row]
    notes: list[str]
    checks: list[_Row]


def _length(value: float, truss: Truss) -> str:
    return amount(value, "length", truss.units)


def _node_rows(truss: Truss) -> Iterator[_Row]:
    for name, (x, y) in truss.nodes.items():
        plate = _length(truss.plates[name], truss) if name in truss.plates else ""
        yield name, _length(x, truss), _length(y, truss), truss.supports.get(name, ""), plate


def _input_rows(checked: Assessment) -> Iterator[_Row]:
    truss = checked.truss
    for name in ("b", "d", "cover"):
        if size := getattr(truss, name):
            yield name, _length(size, truss)
    stress, unit = scale(truss.units, "stress"), truss.units.get("stress", "MPa")
    for name in ("fc", "fy"):
        yield name, f"{number(getattr(truss, name) / stress)} {unit}"
    for name in ("rho_v", "rho_h", *checked.rules.factors):
        yield name, f"{checked.rules.values[name]:g}"
    for tie, bars in truss.bars.items():
        yield f"bars of {tie}", f"{bars.number:g} × {_length(bars.diameter, truss)}, {bars.end}"


def _check_row(check: Check, truss: Truss) -> _Row:
    sizes = (amount(x, check.quantity, truss.units) for x in (check.needed, check.available))
    utilisation = NO_VALUE if math.isinf(check.utilisation) else f"{check.utilisation:.2f}"
    if check.fails:
        verdict = "FAILS"
    elif check.role == "advice":
        verdict = "for information"
    else:
        verdict = "passes"
    return check.name, *sizes, utilisation, verdict


def _load_case(truss: Truss, case: str, checked: Assessment | None) -> _LoadCase:
    forces = nearest_balance(truss, case)
    checks = checked.checks if checked else []
    return _LoadCase(
        name=case,
        drawing=inline_svg(draw_truss(checked or truss, case)),
        forces=[
            (member, " to ".join(truss.members[member]), amount(force, "force", truss.units))
            for member, force in forces.members.items()
        ],
        notes=forces.notes,
        checks=[_check_row(check, truss) for check in checks if check.case in (case, "")],
    )


def _working(checked: Assessment) -> Iterator[tuple[str, Markup]]:
    """The worst check at each node and in each member. A step that was shown is not shown again."""

    def place(check: Check) -> tuple[str, str, str]:
        return (check.node, "", check.role) if check.node else ("", check.member, check.role)

    units = "us" if in_inches(checked.truss.units) else "si"
    worked = [c for c in checked.checks if c.steps and (c.role != "advice" or not c.node)]
    seen: set[int] = set()
    for _, group in groupby(sorted(worked, key=place), place):
        worst = max(group, key=lambda check: (check.utilisation, settled(check.needed)))
        unseen = [replace(step, units=units) for step in worst.steps if id(step) not in seen]
        seen |= set(map(id, worst.steps))
        yield checked.in_words(worst), steps_html(Steps(unseen))


def truss_sheet(subject: Truss | Assessment) -> str:
    """A self-contained web page of a truss's forces, with any checks that `assess` made."""
    truss, checked = (subject, None) if isinstance(subject, Truss) else (subject.truss, subject)
    return web_page(
        "report/templates/truss.html",
        f"Strut-and-tie model: {truss.title}" if truss.title else "Strut-and-tie model",
        checked=checked,
        nodes=_node_rows(truss),
        inputs=_input_rows(checked) if checked else (),
        cases=[_load_case(truss, case, checked) for case in truss.cases],
        working=_working(checked) if checked else (),
    )
