"""What an assessment left out, as phrases to follow "Not checked:"."""

from collections.abc import Iterator, Mapping, Sequence

import numpy as np

from ..units import amount
from .bars import USBar
from .codes.rules import Rules
from .model import Truss
from .statics import Forces
from .zones import NEGLIGIBLE_COMPONENT, Zone

MAX_NAMED = 6
LARGEST_BAR = 1.01 * USBar(18)  # mm


def listed(names: Sequence[str]) -> str:
    """Such as "A, B and C", with a count in place of the rest of a long list."""
    if len(names) > MAX_NAMED:
        names = [*names[: MAX_NAMED - 1], f"{len(names) - MAX_NAMED + 1} more"]
    return " and ".join(filter(None, [", ".join(names[:-1]), names[-1]]))


def unread_keys(truss: Truss) -> Iterator[str]:
    if truss.unread:
        keys = listed([f'"{key}"' for key in truss.unread])
        yield f"whatever the file has under {keys}, which was not read"


def unchecked_statics(truss: Truss) -> str:
    """What is said in place of a verdict, for a truss that is only for statics."""
    lacks = f"every limit of a code, since the truss lacks {', '.join(truss.lacks)}"
    return f"Not checked: {'; '.join([*unread_keys(truss), lacks])}."


def without_plates(truss: Truss, forces: Mapping[str, Forces]) -> list[str]:
    """The nodes at which a point load or a reaction acts, with no plate to say how it enters."""
    return [
        node
        for node in truss.anchors
        if node not in truss.plates and any(each.on_plate(node).any() for each in forces.values())
    ]


def left_out(
    truss: Truss,
    forces: Mapping[str, Forces],
    zones: Mapping[str, Zone],
    ties: Sequence[str],
    rules: Rules,
) -> Iterator[str]:
    """What depends on the truss comes first, and what is never checked comes last."""
    yield from unread_keys(truss)
    if bare := [tie for tie in ties if tie not in truss.bars]:
        yield f"the bars and anchorage of {listed(bare)}, which are not chosen"
    if bare := without_plates(truss, forces):
        yield f"the bearing at {listed(bare)}, with no plate given"

    for name, (low, high) in rules.scope.items():
        if not low <= getattr(truss, name) <= high:
            yield f"whether the code holds for this {name}, which is outside its scope"
    chosen = truss.bars.items()
    if odd := [tie for tie, bars in chosen if bars.number % 1 or bars.diameter > LARGEST_BAR]:
        yield f"whether the number and size of bars in {listed(odd)} can be had"
    if truss.zones:
        yield f"the size that is given for the zone of {listed(list(truss.zones))}"

    sideways: dict[str, float] = {}
    for node in truss.plates:
        for each in forces.values():
            force = each.on_plate(node)
            along = abs(zones[node].turned(force)[0])
            if along > NEGLIGIBLE_COMPONENT * np.hypot(*force):
                sideways[node] = max(along, sideways.get(node, 0))
    if sideways:
        greatest = amount(max(sideways.values()), "force", truss.units)
        size = f"{'up to ' if len(sideways) > 1 else ''}{greatest}"
        yield f"the sideways force of {size} on the plate at {listed(list(sideways))}"
    if both := [n for n in truss.supports if any(n in loads for loads in truss.cases.values())]:
        yield f"how the load on the support at {listed(both)} enters the concrete"
    if anchored := [tie for tie in ties if tie in truss.bars and truss.bars[tie].end == "plate"]:
        yield f"the anchor plates of {listed(anchored)}"
    if truss.line_loads or truss.self_weight:
        spans = ", and how the concrete spans the openings" if truss.openings else ""
        yield f"how the distributed loads get to the nodes{spans if truss.line_loads else ''}"
    if not truss.d:
        yield "the upper limit on the shear, which needs d"
    if not truss.web_bars:
        yield "the spacing of the web bars"
    yield "cracking in service, durability, fire, laps, and forces or buckling out of the plane"
