"""Where FRP that can peel really lies: as fibres, each a narrow band of a strip from end to end."""

from collections.abc import Iterator
from enum import Enum
from typing import NamedTuple

import numpy as np
import shapely
from shapely.affinity import rotate

from ...panels import ReinforcedPanel, Sheet
from ...panels.region import ON_EDGE, Point, polygon

SHORTEST = 2.0  # mm: a shorter scrap of FRP is left out
WIDEST_GAP = 2.0  # strip widths: more concrete than this beside a strip does not help its bond


class End(Enum):
    FREE = "free"
    ANCHORED = "anchored"
    WRAPPED = "wrapped"


# The lower end, or the left one of a horizontal fibre, and then the other.
ENDS = {
    "side": (End.FREE, End.FREE),
    "u": (End.WRAPPED, End.FREE),
    "u-anchored": (End.WRAPPED, End.ANCHORED),
    "wrapped": (End.WRAPPED, End.WRAPPED),
    "anchored": (End.ANCHORED, End.ANCHORED),
}


class Fibre(NamedTuple):
    """A band of this `width` about the line from `start` to `end`, in one of the panel's sheets.

    `held` says whether each end is kept from slipping. `coverage` is its strip's width over the
    pitch of the strips, on which the bond depends.
    """

    sheet: int
    start: Point
    end: Point
    width: float
    held: tuple[bool, bool]
    coverage: float


def _is_held(panel: ReinforcedPanel, end: End, at: Point) -> bool:
    """An opening cuts a fibre free, and a wrap needs a corner to go round."""
    point, outline = shapely.Point(at), polygon(panel.region.outline)
    if any(polygon(ring).distance(point) < ON_EDGE for ring in panel.region.openings):
        return False
    if panel.symmetric and at[0] > outline.bounds[2] - ON_EDGE:
        return True  # by its own mirror image
    if end is End.WRAPPED:
        return bool(outline.exterior.distance(point) < ON_EDGE)
    return end is End.ANCHORED


def _coverage(width: float, strip: shapely.Polygon, sheet: Sheet) -> float:
    if not sheet.strips:
        return 1.0
    others = (polygon(ring) for ring in sheet.strips)
    gaps = [strip.distance(other) for other in others if not other.equals(strip)]
    return width / (width + min([WIDEST_GAP * width, *gaps]))


def _of_sheet(panel: ReinforcedPanel, index: int, size: float) -> Iterator[Fibre]:
    sheet = panel.frp[index]
    angle, zone = sheet.angle % 180, polygon(sheet.zone or panel.region.outline)

    def turned(shape: shapely.Geometry, degrees: float) -> shapely.Geometry:
        return rotate(shape, degrees, origin=(0, 0))

    for strip in map(polygon, sheet.strips) if sheet.strips else [zone]:
        # Turn the strip so that its fibres lie along x, and cut it into equal bands.
        bonded = turned(strip.intersection(zone).intersection(panel.region.shape), -angle)
        if bonded.area == 0:
            continue
        left, low, right, high = bonded.bounds
        count = int(np.ceil((high - low) / size - 1e-6))
        coverage = _coverage(np.ptp(turned(strip, -angle).bounds[1::2]), strip, sheet)
        for y in low + (np.arange(count) + 0.5) * (high - low) / count:
            line = shapely.LineString([(left - 1, y), (right + 1, y)]).intersection(bonded)
            for part in shapely.get_parts(shapely.line_merge(line, directed=True)):
                if part.length > SHORTEST:
                    start, end = np.round(turned(part, angle).coords, 7)[[0, -1]].tolist()
                    first, last = ENDS[sheet.scheme]
                    held = _is_held(panel, first, start), _is_held(panel, last, end)
                    yield Fibre(index, start, end, (high - low) / count, held, coverage)


def fibres_of(panel: ReinforcedPanel, size: float) -> list[Fibre]:
    """The fibres of every sheet that peels, none of them wider than `size`."""
    peeling = (index for index, sheet in enumerate(panel.frp) if sheet.peels)
    return [fibre for index in peeling for fibre in _of_sheet(panel, index, size)]
