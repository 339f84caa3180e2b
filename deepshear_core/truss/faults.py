"""The reasons why a drawing is no truss in its concrete at all."""

from collections.abc import Iterator, Mapping

import numpy as np
import shapely

from ..units import amount
from .model import Truss
from .slips import Fault, drawing_slips
from .statics import Forces
from .zones import NEGLIGIBLE_COMPONENT, Zone, fits, footprint

_FACES = {(0, 1): "top", (0, -1): "underside", (1, 0): "right face", (-1, 0): "left face"}


def all_faults(
    truss: Truss, forces: Mapping[str, Forces], zones: Mapping[str, Zone]
) -> list[Fault]:
    """A slip of drawing is the likely cause of any imbalance, so it is given in place of that."""
    balanced = {case: each for case, each in forces.items() if not each.left_over}
    return [
        *(drawing_slips(truss) or imbalances(forces)),
        *outside_the_concrete(truss, zones),
        *_pulling_plates(truss, balanced, zones),
        *_too_deep(truss),
    ]


def imbalances(forces_by_case: Mapping[str, Forces]) -> Iterator[Fault]:
    for case, forces in forces_by_case.items():
        if forces.left_over:
            subject = f"Under {case}, the truss" if len(forces_by_case) > 1 else "The truss"
            yield Fault(f"{subject} {forces.imbalance}.")


def outside_the_concrete(truss: Truss, zones: Mapping[str, Zone]) -> Iterator[Fault]:
    """What does not fit in the concrete. A node outside it is named once, and not its members."""
    concrete = truss.region.shape
    x, y = np.transpose(list(truss.nodes.values()))
    outside = set()
    for node, inside in zip(truss.nodes, shapely.contains_xy(concrete, x, y), strict=True):
        if not inside:
            outside.add(node)
            yield Fault(f"Node {node} is not inside the concrete.", (node,))

    members_inside = shapely.contains_properly(concrete, shapely.linestrings(truss.ends))
    for (member, ends), inside in zip(truss.members.items(), members_inside, strict=True):
        if not inside and outside.isdisjoint(ends):
            text = f"Member {member} leaves the concrete, or touches an opening."
            yield Fault(text, members=(member,))

    # Any other node's zone is only the room that it might use, so it always fits and may overlap.
    sized = [node for node in truss.plates | truss.zones if node not in outside]
    shapes = np.array([footprint(zones[node]) for node in sized])
    for node in sized:
        if not fits(zones[node], truss.region):
            cure = "move it nearer its plate" if node in truss.plates else "make the zone smaller"
            yield Fault(f"The zone of node {node} does not fit in the concrete; {cure}.", (node,))
    order = list(truss.nodes)
    for i, j in np.argwhere(np.triu(shapely.intersects(shapes[:, None], shapes), k=1)).tolist():
        one, other = sorted((sized[i], sized[j]), key=order.index)
        yield Fault(f"The zones of nodes {one} and {other} overlap.", (one, other))


def _pulling_plates(
    truss: Truss, forces_by_case: Mapping[str, Forces], zones: Mapping[str, Zone]
) -> Iterator[Fault]:
    for node in truss.plates:
        outward = zones[node].outward
        for case, forces in forces_by_case.items():
            force = forces.on_plate(node)
            if (pull := float(force @ outward)) > NEGLIGIBLE_COMPONENT * np.hypot(*force):
                face = _FACES[round(outward[0]), round(outward[1])]
                under_case = f" under {case}" if len(truss.cases) > 1 else ""
                text = (
                    f"The plate of node {node} lies on the {face}, which is the nearer face, and "
                    f"pulls on it with {amount(pull, 'force', truss.units)}{under_case}. A bearing "
                    "only presses; move the node nearer to the face that is pressed, or remove "
                    "the plate and hang the force from a tie."
                )
                yield Fault(text, (node,))
                break


def _too_deep(truss: Truss) -> Iterator[Fault]:
    height = np.ptp([y for _, y in truss.outline])
    if truss.d and truss.d >= height:
        d, h = (amount(size, "length", truss.units) for size in (truss.d, height))
        yield Fault(f"The effective depth d is {d} in concrete that is {h} deep; make d less.")
