"""The calculation sheet of a truss."""

from dataclasses import replace
from html import escape
from itertools import groupby

from ..equation import Steps
from ..truss import Truss
from ..truss.assessment import Assessment
from ..truss.checks import Check
from ..truss.statics import nearest_balance, settled
from ..units import amount, in_inches, number, scale
from ..views.explorer.markup import steps_html
from ..views.truss_drawing import draw_truss
from .sheet import figure_html, list_html, table_html, web_page


def _inputs(truss: Truss, checked: Assessment | None) -> str:
    def shown(value: float) -> str:
        return amount(value, "length", truss.units)

    rows = [
        (
            n,
            *map(shown, at),
            truss.supports.get(n, ""),
            shown(truss.plates[n]) if n in truss.plates else "",
        )
        for n, at in truss.nodes.items()
    ]
    nodes = table_html(("Node", "x", "y", "Held in", "Plate"), rows, (1, 2, 4))
    if not checked:
        return nodes
    stress, unit = scale(truss.units, "stress"), truss.units.get("stress", "MPa")
    given = [(name, shown(v)) for name in ("b", "d", "cover") if (v := getattr(truss, name))]
    given += [(name, f"{number(getattr(truss, name) / stress)} {unit}") for name in ("fc", "fy")]
    given += [
        (name, f"{checked.rules.values[name]:g}")
        for name in ("rho_v", "rho_h", *checked.rules.factors)
    ]
    given += [
        (f"bars of {k}", f"{v.number:g} × {shown(v.diameter)}, {v.end}")
        for k, v in truss.bars.items()
    ]
    return f'<div class="ds-pair">{nodes}{table_html(("Input", "Value"), given)}</div>'


def _row(check: Check, truss: Truss) -> tuple[str, ...]:
    sizes = (amount(x, check.quantity, truss.units) for x in (check.needed, check.available))
    verdict = "FAILS" if check.fails else "for information" if check.role == "advice" else "passes"
    return check.name, *sizes, f"{check.utilisation:.2f}".replace("inf", "–"), verdict


def _case(truss: Truss, case: str, checked: Assessment | None) -> str:
    forces = nearest_balance(truss, case)
    rows = [
        (k, " to ".join(truss.members[k]), amount(v, "force", truss.units))
        for k, v in forces.members.items()
    ]
    page = f"<section><h2>Load case: {escape(case)}</h2>" if len(truss.cases) > 1 else "<section>"
    page += figure_html(draw_truss(checked or truss, case), "The truss, drawn to scale")
    page += table_html(("Member", "Nodes", "Force, tension positive"), rows, (2,)) + list_html(
        forces.notes
    )
    if checked:
        rows_checked = [_row(check, truss) for check in checked.checks if check.case in (case, "")]
        page += table_html(("Check", "Needs", "Has", "Utilisation", ""), rows_checked, (1, 2, 3))
    return page + "</section>"


def _working(checked: Assessment) -> str:
    """The worst check at each node and in each member. A step that was shown is not shown again."""

    def place(check: Check) -> tuple[str, str, str]:
        return (check.node, "", check.role) if check.node else ("", check.member, check.role)

    us = in_inches(checked.truss.units)
    worked = [c for c in checked.checks if c.steps and (c.role != "advice" or not c.node)]
    page, seen = "<section><h2>Steps</h2>", set()
    for _, group in groupby(sorted(worked, key=place), place):
        worst = max(group, key=lambda check: (check.utilisation, settled(check.needed)))
        fresh = [replace(s, units="us" if us else "si") for s in worst.steps if id(s) not in seen]
        seen |= set(map(id, worst.steps))
        page += f"<h3>{escape(checked.in_words(worst))}</h3>{steps_html(Steps(fresh))}"
    return page + "</section>"


def truss_sheet(subject: Truss | Assessment) -> str:
    """A self-contained web page of a truss's forces, with any checks that `assess` made."""
    truss, checked = (subject, None) if isinstance(subject, Truss) else (subject.truss, subject)
    body = ""
    if checked:
        kind = "design" if checked.rules.factored else "nominal"
        body = f"<p><b>{escape(checked.headline)}</b> Strengths are {kind} values.</p>"
        body += list_html([*checked.failures, *checked.notes])
    body += _inputs(truss, checked) + "".join(_case(truss, case, checked) for case in truss.cases)
    title = "Strut-and-tie model" + f": {truss.title}" * bool(truss.title)
    return web_page(title, "A plane truss", "", body + (_working(checked) if checked else ""))
