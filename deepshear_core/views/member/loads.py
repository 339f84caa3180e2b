"""A member's plates, supports and loads."""

from typing import Any

import numpy as np
import shapely

from ...panels import LineLoad, Plate, PlateLoad, Region, ReinforcedPanel, SelfWeight
from ...units import quantity_text
from ..canvas import Pen
from ..canvas.lettering import Lettering
from ..style import GREY, INK, PAPER, PLATE, SMALL, TEXT

# In pixels. A plate's length is to scale, but its thickness is not an input.
PLATE_THICKNESS, ARROW = 6, 26
TIER = 30  # pixels for each line load and its label
SUPPORT, SMALL_ARROW, ARROW_PITCH, LABEL_MARGIN = 11, 13, 24, 10  # pixels
OVERLAP = 3  # mm: line loads that share more than this are stacked
UNIT_LOAD = 10  # N: a smaller total only shows where the loads act


def plate(pen: Any, start: Any, end: Any, outward: Any) -> np.ndarray:
    """A plate against the concrete. Returns the middle of its outer face."""
    ends, thickness = np.array([start, end], float), np.multiply(outward, PLATE_THICKNESS * pen.px)
    if np.array_equal(*ends):
        return ends[0]
    pen.polygon([*ends, *(ends + thickness)[::-1]], PLATE, INK, 0.8)
    return ends.mean(axis=0) + thickness


def force(
    pen: Pen, at: Any, direction: Any, outward: Any, label: str = "", side: str = "w"
) -> None:
    """An arrow that stands outside a face, whether it presses on it, pulls it or runs along it."""
    shaft = np.divide(direction, np.hypot(*direction)) * ARROW * pen.px
    tail = np.asarray(at) if shaft @ outward > 0 else at - shaft
    pen.arrow(tail, tail + shaft, INK, 1.8)
    upright = abs(shaft[1]) >= abs(shaft[0])
    pen.text(tail + 0.4 * shaft, label, side if upright else "n", gap=7, fixed=True)


def bearing(pen: Pen, x: float, y: float, length: float, label: str = "", side: str = "w") -> None:
    """A level plate with a force that presses on it: from below at y = 0, and else from above."""
    outward = np.array([0, 1 if y else -1])
    face = plate(pen, (x - length / 2, y), (x + length / 2, y), outward)
    force(pen, face, -outward, outward, label, side)


def outward_of(region: Region, part: Plate | PlateLoad | LineLoad) -> np.ndarray:
    """The side of a line on which its plate and arrows are drawn."""
    normal = region.outward(part.start, part.end)
    if normal is None:  # it lies within the concrete
        run = np.subtract(part.end, part.start)
        normal = np.array([run[1], -run[0]]) / np.hypot(*run)
        normal *= -1 if normal @ part.force > 0 else 1
    return normal


def _support(pen: Pen, face: np.ndarray, outward: np.ndarray, holds: str) -> None:
    """A triangle for a pin, and a circle for a roller."""
    size, along = SUPPORT * pen.px, outward[::-1] * (1, -1)
    base = face + size * outward
    if holds == "xy":
        pen.polygon([face, base - 0.6 * size * along, base + 0.6 * size * along], PAPER, INK, 1)
    else:
        pen.markers([(face + base) / 2], "o", PAPER, INK, SUPPORT)
    pen.line([base - size * along, base + size * along], INK, 1)
    # A roller is read as holding along its face's normal, so any other direction is named.
    if holds != "xy" and abs(outward["xy".index(holds)]) < 0.999:
        pen.text(base, f"holds {holds}", "s", size=SMALL)


def line_load(pen: Pen, load: LineLoad, outward: np.ndarray, label: str, tier: int) -> None:
    """A row of small arrows. Each `tier` stands clear of the one before."""
    shaft = np.divide(load.intensity, np.hypot(*load.intensity)) * SMALL_ARROW * pen.px
    count = 2 + int(np.hypot(*np.subtract(load.end, load.start)) / (ARROW_PITCH * pen.px))
    heads = np.linspace(load.start, load.end, count) + outward * (1 + TIER * tier) * pen.px
    tails = heads if shaft @ outward > 0 else heads - shaft
    for tail in tails:
        pen.arrow(tail, tail + shaft, GREY if load.constant else INK, 0.7)
    pen.line(tails[[0, -1]], GREY if load.constant else INK, 0.7)
    hangs = shaft @ outward > 0 and outward[1] < 0
    at = tails.mean(axis=0) + shaft if hangs else 0.8 * tails[0] + 0.2 * tails[-1]
    pen.text(at, label, "s" if hangs else "n", gap=1, size=SMALL, backed=True, maths=False)


def headroom(panel: ReinforcedPanel) -> int:
    """The pixels that line loads may need above a member, beyond those of one load on a plate."""
    count = sum(isinstance(load, LineLoad) for load in panel.loads)
    return TIER * max(min(count, 4) - 1, 0)


def _label(text: str, load: PlateLoad | LineLoad) -> str:
    """A load's size, with its case and whether it is constant."""
    remarks = [load.case.replace("$", "")] if load.case else []
    if load.constant:
        remarks.append("constant")
    return f"{text} ({', '.join(remarks)})" if remarks else text


def _plate_load(pen: Pen, region: Region, load: PlateLoad, label: str) -> None:
    outward = outward_of(region, load)
    face = plate(pen, load.start, load.end, outward)
    if any(load.force):
        room = pen.cell.x1 - pen.to_pixels(face)[0]
        side = "e" if room > Lettering(label, TEXT).extent[0] + LABEL_MARGIN else "w"
        force(pen, face, load.force, outward, label, side)


def bearings(pen: Pen, panel: ReinforcedPanel, factor: float = 1.0) -> None:
    """The supports and the loads, with those that rise multiplied by a `factor`."""
    region = panel.region
    for support in (each for each in panel.plates if each.holds):
        outward = outward_of(region, support)
        _support(pen, plate(pen, support.start, support.end, outward), outward, support.holds)

    on_plates = [PlateLoad(p.start, p.end, p.force) for p in panel.plates if not p.holds]
    nominal = not panel.cases and factor == 1 and panel.load < UNIT_LOAD
    loaded_lines: list[shapely.LineString] = []
    for load in [*on_plates, *(each for each in panel.loads if not isinstance(each, SelfWeight))]:
        size = np.hypot(*load.force) * (1 if load.constant else factor)
        if isinstance(load, PlateLoad):
            label = "$P$" if nominal else _label(quantity_text(size, "N", pen.units), load)
            _plate_load(pen, region, load, label)
        elif any(load.force):
            line = shapely.LineString([load.start, load.end])
            tier = sum(
                line.buffer(1).intersection(other).length > OVERLAP for other in loaded_lines
            )
            label = _label(quantity_text(size / line.length, "kN/m", pen.units), load)
            line_load(pen, load, outward_of(region, load), label, tier)
            loaded_lines.append(line)
