"""The words under the editor's drawing."""

from collections.abc import Iterator

from ...templating import render
from ...truss.assessment import Assessment
from ...truss.checks import Kind
from ...truss.omissions import unchecked_statics
from ...truss.statics import Forces
from ...units import amount

SHOWN = 4  # failures


def status_html(forces: Forces, checked: Assessment | None, selected: tuple[str, str]) -> str:
    """The verdict and what it leaves out, then the selection, the failures and the notes."""
    truss = forces.truss
    if not truss.members:
        verdict, limits = "There are no members yet.", "Choose Add member, and click two nodes."
        failures, notes = [], []
    elif checked:
        verdict, limits = checked.verdict, checked.limits
        failures, notes = checked.faults or checked.failures, checked.notes
    elif forces.left_over:
        verdict, limits, failures, notes = "Not a valid truss.", "", forces.notes, []
    else:
        verdict = f"Σ T·L = {amount(forces.tie_work, 'work', truss.units)}."
        limits, failures, notes = unchecked_statics(truss), [], forces.notes

    lines = [
        line for line in _selection(forces, checked, *selected) if line not in failures[:SHOWN]
    ]
    lines += [f"✗ {failure}" for failure in failures[:SHOWN]]
    if len(failures) > SHOWN:
        lines.append(f"There are {len(failures) - SHOWN} more.")
    return render(
        "views/editor/templates/status.html", verdict=verdict, limits=limits, lines=lines + notes
    )


def _selection(forces: Forces, checked: Assessment | None, kind: str, name: str) -> Iterator[str]:
    """A member's force and the steel that it needs, and the worst check of a member or a node."""
    if forces.left_over or not name:
        return
    if kind == "member":
        yield f"{name} carries {amount(forces[name], 'force', forces.truss.units)}."
    if not checked or checked.faults:
        return
    own = [
        check
        for check in checked.checks
        if check.case == forces.case
        if (check.node == name if kind == "node" else check.members == (name,))
    ]
    steel = [check for check in own if check.kind is Kind.TIE]
    others = [check for check in own if check.role != "advice" and check.kind is not Kind.TIE]
    worst = sorted(others, key=lambda check: -check.utilisation)[:1]
    yield from map(checked.in_words, steel + worst)
