"""What a run assumed, and each reason to doubt its result, whether it was of a beam or a panel."""

from collections.abc import Iterator, Sequence

import numpy as np
import shapely

from ...beams import Beam, Feature
from ...models.strut import no_strut
from ...panels import ReinforcedPanel, SelfWeight
from ...panels.region import extent, polygon
from ...units import quantity_text
from ..bearings import SLIGHT, supports_of
from .confinement import Bearing
from .history import Failure, Mode
from .meshing import SMALL_OPENING

BEARING = 1.35  # times fc: the most that the laws allow, which a short plate can slip past
PULL = 0.05  # MPa: less is round-off
LONG_SPAN, LONG_IF_LARGE, LARGE = 2, 1.5, 800  # a/d, and h in mm
USUAL_DEPTH = 0.9  # d/h, for a panel, which has no d
OPPOSED = 0.9  # loads oppose if their resultant is less than this share of their sizes
FEW_BARS = 0.0015  # of b d: with less, cracking decides the strength
OPENING_CAN_HELP = (
    "an opening away from the struts can raise this model's strength by a tenth, "
    "so run the panel without it too, and take the lesser"
)
_RISK = "and many such tests failed well below this model"


def _on_span(span_ratio: float, depth: float) -> Iterator[str]:
    if span_ratio > LONG_SPAN:
        yield f"a/d is above {LONG_SPAN}, {_RISK}"
    if depth > LARGE and span_ratio > LONG_IF_LARGE:
        yield f"h is above {LARGE} mm with a/d above {LONG_IF_LARGE}, {_RISK}"


def _on_beam(beam: Beam, tension: bool) -> Iterator[str]:
    yield from _on_span(beam.a / beam.d, beam.h)
    at_risk, warning = no_strut(beam, LONG_SPAN)
    if at_risk and not beam.strengthened:
        yield warning
    if tension and (beam.main_area or 0) < FEW_BARS * beam.b * beam.d:
        yield "with so few main bars, the strength rests on the concrete's tension"
    if beam.has(Feature.OPENING) and beam.strengthened:
        yield "beams repaired with CFRP failed up to a third below this model"


def _span_ratio(panel: ReinforcedPanel) -> float:
    """About a/d: from the furthest load that matters to the support that is nearest to it."""
    supports = [np.add(s.start, s.end)[0] / 2 for s in panel.supports if s.axis == 1]
    loading = panel.loading()
    spans = [
        np.abs(np.add(line.start, line.end)[0] / 2 - np.array(supports)).min()
        for line in loading.lines
        if supports and abs(line.force[1]) > SLIGHT * loading.total
    ]
    return max(spans, default=0) / (USUAL_DEPTH * panel.depth)


def _on_loads(panel: ReinforcedPanel) -> Iterator[str]:
    if constant := panel.loading(constant=True).total:
        total = quantity_text(constant, "N", panel.units)
        yield f"constant loads of {total} act throughout, and are not counted in the strength"
    rising = panel.loading()
    resultant = np.hypot(*np.sum([(0, -rising.weight), *(x.force for x in rising.lines)], axis=0))
    seats = [shapely.LineString([s.start, s.end]) for s in panel.supports]
    on_support = any(
        shapely.LineString([line.start, line.end]).intersection(seat).length > 0
        for line in rising.lines
        for seat in seats
        if np.hypot(*line.force) > SLIGHT * rising.total
    )
    if on_support or resultant < OPPOSED * rising.total:
        yield (
            "the total adds the sizes of all the rising loads, even those that oppose one another "
            "or stand on a support, so judge the panel by its load factor"
        )
    if not any(isinstance(load, SelfWeight) for load in panel.loads):
        yield "the panel's own weight is left out"
    if len(supports_of(panel)) < len(panel.supports):
        yield "supports that touch act as one plate, which is free to turn"


def _on_thrust(panel: ReinforcedPanel, reactions: Sequence[float]) -> Iterator[str]:
    """Supports that push against one another, or against the other half, make an arch."""
    pairs = list(zip(supports_of(panel), reactions, strict=True))
    sideways = np.array([force for support, force in pairs if support.axis == 0])
    thrust = np.abs(sideways).sum()
    if not panel.symmetric:
        thrust = (thrust - abs(sideways.sum())) / 2
    if thrust > SLIGHT * np.abs(reactions).sum() > 0:
        yield (
            f"the supports hold a horizontal thrust of {quantity_text(thrust, 'N', panel.units)}, "
            "on which the strength depends; if one can slide, let it hold y alone"
        )


def _on_bearings(panel: ReinforcedPanel, bearings: Sequence[Bearing]) -> Iterator[str]:
    pressures = [bearing.pressure for bearing in bearings]
    if max(pressures, default=0) > BEARING * panel.fc:
        yield f"a plate presses at over {BEARING} fc, so check its bearing by hand"
    if min(pressures, default=0) < -PULL:
        x, y = (quantity_text(v, "mm", panel.units) for v in min(bearings).at)
        yield (
            f"a load or a support pulls on the concrete at ({x}, {y}), so it must be anchored; "
            "a finer mesh can then give a far lower strength, so try one"
        )


def _stretches_at_an_opening(panel: ReinforcedPanel, failure: Failure, within: float) -> bool:
    place = shapely.Point(failure.x, failure.y)
    beside = any(polygon(ring).distance(place) < within for ring in panel.region.openings)
    return beside and Mode(failure.mode) is Mode.STRETCHING


def notes_on(
    panel: ReinforcedPanel,
    beam: Beam | None,
    tension: bool,
    element_size: float,
    bearings: Sequence[Bearing],
    reactions: Sequence[float],
    failure: Failure | None,
) -> tuple[str, ...]:
    """`bearings` and `reactions` are those at the greatest load."""
    notes = list(panel.notes)
    if not tension:
        notes.append("the concrete carries no tension and the steel does not harden, as in design")
    if beam is None:
        notes += [*_on_span(_span_ratio(panel), panel.depth), *_on_loads(panel)]
        notes += _on_thrust(panel, reactions)
    else:
        notes += _on_beam(beam, tension)
    notes += _on_bearings(panel, bearings)
    if panel.region.openings:
        notes.append("only six openings were checked, and they failed up to 11 % below it")
        notes.append(OPENING_CAN_HELP)
        if failure and _stretches_at_an_opening(panel, failure, element_size):
            notes.append(
                "the steel breaks beside an opening, where its strain gathers in one row of "
                "elements, so a much finer mesh gives less"
            )
    if any(extent(ring) < SMALL_OPENING * element_size for ring in panel.region.openings):
        notes.append("an opening is smaller than the elements, so check it with more divisions")
    if panel.frp:
        notes.append("the FRP never peels off here, which is unsafe without anchors")
    return tuple(notes)
