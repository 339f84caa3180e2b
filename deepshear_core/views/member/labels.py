"""A member's dimensions, and the words that go with its drawing."""

from collections.abc import Iterable, Iterator, Sequence

import numpy as np

from ...panels import Plate, PlateLoad, Region, ReinforcedPanel, SelfWeight
from ...panels.region import Point, as_circle
from ...units import for_display, number, quantity_text
from ..canvas import Pen
from ..canvas.lettering import Lettering
from ..style import SMALL

MOST_DIMENSIONS = 12  # in one chain


def _length(pen: Pen, value: float) -> str:
    """A dimension with no unit."""
    return number(round(for_display(value, "mm", pen.units)[0], 1 if pen.units == "si" else 2))


def chain(pen: Pen, places: Iterable[float], axis: int, at: float, offset: float) -> None:
    """Dimensions from each place to the next along an axis, `offset` pixels to the left of it."""
    stations = np.unique(np.round(list(places), 3))
    for start, end in zip(stations, stations[1:], strict=False):
        first, second = ((start, at), (end, at)) if axis == 0 else ((at, start), (at, end))
        pen.dimension(first, second, _length(pen, end - start), offset)


def _clearance(centres: Sequence[Point], x: float) -> float:
    """The pixels between an upright face and its dimensions, with room for any support on it."""
    return 18 if any(np.isclose(centre[0], x) for centre in centres) else 4


def dimensions(pen: Pen, region: Region, centres: Sequence[Point]) -> None:
    """A chain below and one on the left, through the corners, the openings and these `centres`.

    A round opening is placed by its centre. A chain that would be crowded leaves the openings out.
    """
    left, bottom, right, top = region.shape.bounds
    of_openings: list[Point] = []
    for ring in region.openings:
        if found := as_circle(ring):
            of_openings.append(found[:2])
            pen.text(found[:2], f"Ø{_length(pen, found[2])}", size=SMALL - 1, backed=True)
        else:
            of_openings += [np.min(ring, axis=0), np.max(ring, axis=0)]
    corners = region.outline if len(region.outline) <= MOST_DIMENSIONS else ()
    for axis, ends, at, offset in (
        (0, (left, right), bottom - 30 * pen.px, -8),
        (1, (bottom, top), left - _clearance(centres, left) * pen.px, 12),
    ):
        places = {*ends, *(corner[axis] for corner in corners)}
        for more in (centres if axis == 0 else (), of_openings):
            added = places | {float(np.clip(point[axis], *ends)) for point in more}
            places = added if len(added) <= MOST_DIMENSIONS else places
        chain(pen, places, axis, at, offset)
        if len(np.unique(np.round(list(places), 3))) > 2:
            chain(pen, ends, axis, at, 3.6 * offset if axis == 0 else 2.6 * offset)


def plate_centres(panel: ReinforcedPanel) -> list[Point]:
    seats: list[Plate | PlateLoad] = [
        *panel.plates,
        *(load for load in panel.loads if isinstance(load, PlateLoad)),
    ]
    return [tuple(np.add(seat.start, seat.end) / 2) for seat in seats]


def bar_levels(pen: Pen, panel: ReinforcedPanel) -> None:
    """The heights of the level bars, as a chain on the right."""
    _, bottom, right, top = panel.region.shape.bounds
    levels = {bar.start[1] for bar in panel.bars if bar.start[1] == bar.end[1]}
    if 0 < len(levels) < MOST_DIMENSIONS:
        chain(
            pen,
            {bottom, *levels, top},
            1,
            right + _clearance(plate_centres(panel), right) * pen.px,
            -12,
        )


def bar_labels(pen: Pen, panel: ReinforcedPanel) -> None:
    if len(panel.bars) <= MOST_DIMENSIONS:
        for bar in panel.bars:
            place = np.multiply(bar.start, 0.3) + np.multiply(bar.end, 0.7)
            pen.text(
                place,
                quantity_text(bar.area, "mm**2", pen.units),
                "n",
                gap=2,
                size=SMALL,
                backed=True,
            )


def in_words(panel: ReinforcedPanel, units: str) -> Iterator[str]:
    """What the drawing cannot show."""
    yield "dimensions in mm" if units == "si" else "dimensions in inches"
    yield f"thickness {quantity_text(panel.thickness, 'mm', units)}"
    yield f"$f'_c$ = {quantity_text(panel.fc, 'MPa', units)}"
    for layer in panel.web:
        spacing = f", {quantity_text(layer.spacing, 'mm', units)} apart" if layer.spacing else ""
        yield f"web steel {100 * layer.ratio:.3g} % at {layer.angle:g}°{spacing}"
    for sheet in panel.frp:
        mean = " on average" if sheet.strips and not sheet.peels else ""
        yield f"FRP at {sheet.angle:g}°, {quantity_text(sheet.thickness, 'mm', units)} in all{mean}"
    for load in panel.loads:
        if isinstance(load, SelfWeight):
            yield f"own weight {quantity_text(1e6 * load.unit_weight, 'kN/m**3', units)}"
    if panel.symmetric:
        yield "the right edge is a line of symmetry"


def wrapped(phrases: Iterable[str], width: float) -> str:
    """Each different phrase, with as many to a line as fit in `width` pixels."""
    lines: list[str] = []
    for phrase in dict.fromkeys(phrases):
        if lines and Lettering(longer := f"{lines[-1]},  {phrase}", SMALL).extent[0] < width - 20:
            lines[-1] = longer
        else:
            lines.append(phrase)
    return "\n".join(lines)
