"""What a run assumed, and each reason to doubt its result, whether it was of a beam or a panel."""

from collections.abc import Iterator, Sequence

import numpy as np
import shapely

from ...beams import Beam
from ...panels import ReinforcedPanel, SelfWeight
from ...panels.region import extent, polygon
from ...units import quantity_text
from ..bearings import SLIGHT, supports_of
from .confinement import Bearing
from .fibres import ENDS, End
from .field import CrackedField
from .history import Failure, Mode
from .meshing import SMALL_OPENING

BEARING = 1.35  # times fc: the most that the laws allow, which a short plate can slip past
PULL = 0.05  # MPa: less is round-off
LONG_SPAN, LARGE = 2, 800  # a/d, and h in mm
USUAL_DEPTH = 0.9  # d/h, for a panel, which has no d
OPPOSED = 0.9  # loads oppose if their resultant is less than this share of their sizes
FEW_BARS = 0.0015  # of b d: with less, cracking decides the strength
OPENING_CAN_HELP = (
    "an opening away from the struts can raise this model's strength by a fifth, "
    "so run the panel without it too, and take the lesser"
)
_RISK = "failed well below this model"


def _on_span(span_ratio: float, depth: float) -> Iterator[str]:
    if span_ratio > LONG_SPAN:
        yield f"a/d is above {LONG_SPAN}, where tests scatter widely, and some {_RISK}"
    if span_ratio > LONG_SPAN and depth > LARGE:
        yield f"h is above {LARGE} mm too; with no stirrups, most such slender beams {_RISK}"


def _on_beam(beam: Beam, tension: bool) -> Iterator[str]:
    yield from _on_span(beam.a / beam.d, beam.h)
    if tension and (beam.main_area or 0) < FEW_BARS * beam.b * beam.d:
        yield "with so few main bars, the strength rests on the concrete's tension"


def _on_frp(panel: ReinforcedPanel) -> Iterator[str]:
    ends = {end for sheet in panel.frp if sheet.peels for end in ENDS[sheet.scheme]}
    if not all(sheet.peels for sheet in panel.frp):
        yield "FRP that is smeared never peels off here, which is unsafe without anchors"
    if End.FREE in ends:
        yield "FRP with a free end peels too late here: one such test failed at 0.64 of this model"
    if ends - {End.FREE}:
        yield "anchors and wrapped corners are taken not to slip or fail"
    if panel.frp and panel.region.openings:
        yield "beams with an opening that were repaired with CFRP failed up to 32 % below it"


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
    return (*notes, *_on_frp(panel))


def notes_on_stages(
    panel: ReinforcedPanel, earlier: CrackedField | None, held: float, peak: CrackedField
) -> tuple[str, ...]:
    """What came before this loading, and what was lost on the way to its peak."""
    notes = []
    if earlier:
        notes.append(
            "it keeps the cracks and crushing of an earlier loading, but no permanent strain, and "
            "any FRP is taken as new"
        )
    if held:
        notes.append(f"the FRP is glued on under {quantity_text(held, 'N', panel.units)}")
    if any(fibre.peeled or fibre.broken for fibre in peak.fibres):
        notes.append("some FRP has peeled off or broken before the greatest load")
    return tuple(notes)
