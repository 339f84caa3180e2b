"""A truss in its concrete, to scale. The same strokes serve a figure and the editor."""

from collections.abc import Iterator
from functools import lru_cache
from typing import Any

import numpy as np
import shapely

from ..errors import require
from ..fields.elastic.trajectories import sketch_paths
from ..truss import Truss, assess, geometry
from ..truss.assessment import Assessment
from ..truss.statics import Forces, nearest_balance
from ..units import amount, number, scale
from . import member
from .canvas import Picture, sheet
from .style import (
    COMPRESSION,
    DASHED,
    DOTTED,
    GREY,
    INK,
    PAPER,
    SMALL,
    TENSION,
    WIDTH,
    tint,
)  # fmt: skip

__all__ = ["draw_truss"]

FAILED = "#a0186e"
MARGINS = (50, 62, 50, 44)
LABEL = (44, 15)  # the pixels that a force takes
_paths = lru_cache(maxsize=4)(sketch_paths)


def extent(truss: Truss) -> Any:
    """The least and greatest x, and the same for y."""
    points = np.array([*truss.nodes.values(), *truss.outline])
    pad = max(np.ptp(points, axis=0).max(), 100) / 100
    return np.array([points.min(axis=0) - pad, points.max(axis=0) + pad]).T


def height_for(truss: Truss, width: float = WIDTH, most: float = 440) -> float:
    wide, high = np.diff(extent(truss)).ravel()
    return float(np.clip((width - 100) * high / wide + 106, 220, most))


def frame(pen: Any, truss: Truss, margins: Any = MARGINS) -> None:
    pen.scene(*extent(truss), margins)


def concrete(pen: Any, truss: Truss, case: str = "", paths: bool = False) -> None:
    """The outline and its openings, and perhaps the elastic trajectories under a load case."""
    if not truss.region:
        return
    member.concrete(pen, truss.region)
    if paths:
        found = _paths(truss.region, geometry.plates(truss, case))
        for line in found["compression"]:
            pen.line(line[::2], tint(COMPRESSION, 0.45), 0.6)
        for line in found["tension"]:
            pen.line(line[::2], tint(TENSION, 0.45), 0.6, DOTTED)


def dimensioned(pen: Any, truss: Truss, paths: bool = False) -> None:
    """A truss's concrete on its plates, with its dimensions and none of its members."""
    case = next(iter(truss.cases))
    frame(pen, truss, (60, 80, 50, 50))
    concrete(pen, truss, case, paths)
    for node, plate in zip(truss.anchors, geometry.plates(truss, case), strict=True):
        if node in truss.plates:
            outward = member.outward_of(truss.region, plate)
            face = member.plate(pen, plate.start, plate.end, outward)
            member.force(pen, face, plate.force if any(plate.force) else -outward, outward)
            words = f"{node}: plate {truss.plates[node]:g}"
            pen.text(plate.end + 14 * pen.px * outward, words, "e", size=SMALL)
    member.dimensions(pen, truss.region, [truss.nodes[node] for node in truss.anchors])
    pen.title(f"Dimensions in mm; web width {truss.b:g}")


def _bands(pen: Any, checked: Assessment, case: str) -> None:
    """Each strut at the width that it needs, and the zones of the nodes on plates."""
    truss, widths = checked.truss, checked.widths[case]
    lines = shapely.linestrings(truss.ends[[name in widths for name in truss.members]])
    most = np.ptp(truss.outline, axis=0).max()
    bands = shapely.buffer(lines, np.minimum(list(widths.values()), most) / 2, cap_style="flat")
    too_wide = {c.member for c in checked.checks if c.fails and not c.node}
    for name, band, inside in zip(
        widths, bands, shapely.intersection(bands, truss.region.shape), strict=True
    ):
        shown = inside if inside.geom_type == "Polygon" and name not in too_wide else band
        pen.polygon(shapely.get_coordinates(shown.exterior), COMPRESSION, None, alpha=0.22)
    for name in truss.plates | truss.zones:
        pen.polygon(checked.zones[name].corners(), GREY, INK, 0.6, alpha=0.3)


def _force(pen: Any, at: Any, force: Any, words: str, colour: str = INK, label: int = 24) -> None:
    """An arrow that ends near a point, with its label that many pixels back from the point."""
    back = -np.asarray(force) / np.hypot(*force) * pen.px
    pen.arrow(at + 31 * back, at + 7 * back, colour, 1.8)
    side = "e" if abs(back[1]) > abs(back[0]) else "n"
    pen.text(at + label * back, words, side, colour, gap=7, size=SMALL, maths=False)


def _outside_forces(pen: Any, forces: Forces, zones: Any) -> None:
    truss = forces.truss
    for name in truss.anchors:
        at, force = np.array(truss.nodes[name]), forces.outside(name)
        if name in zones and (zone := zones[name]).side:
            (start, end), out = zone.plate(), zone.turned(np.array([0, zone.side]))
            member.plate(pen, start, end, out)
            at = np.add(start, end) / 2
        else:
            out = at - extent(truss).mean(axis=1)
        if pulls := force @ out > 0:  # it pulls, so the whole arrow stands off
            at += force / np.hypot(*force) * 38 * pen.px
        if force.any():
            words = amount(np.hypot(*force), "force", truss.units)
            _force(pen, at, force, words, label=11 if pulls else 24)
    for name, force in forces.left_over.items():
        _force(pen, np.array(truss.nodes[name]), force, "", FAILED)


def _label_places(truss: Truss, px: float) -> Iterator[Any]:
    """For each member, the first of a few places along it that is clear of nodes and labels."""
    taken = np.array(list(truss.nodes.values()))
    for start, end in truss.ends:
        places = start + np.outer((0.58, 0.5, 0.42, 0.7, 0.3, 0.8, 0.2), end - start)
        room = (abs(places[:, None] - taken) / LABEL / px).max(axis=2).min(axis=1)
        taken = np.vstack([taken, places[np.minimum(room, 1).argmax()]])
        yield taken[-1]


def members(pen: Any, forces: Forces, checked: Assessment | None, labels: bool = True) -> None:
    """Struts dashed and ties solid, with their forces. A cross marks whatever fails."""
    truss = forces.truss
    failed = [c for c in checked.checks if c.fails and c.case == forces.case] if checked else []
    failed = [] if forces.left_over else failed
    if checked and checked.widths[forces.case]:
        _bands(pen, checked, forces.case)
    for force, ends in zip(forces.members.values(), truss.ends, strict=True):
        look = (TENSION, 2.4) if force > 0 else (COMPRESSION, 1.5, DASHED)
        pen.line(ends, *(look if force else (GREY, 1, DOTTED)))
    _outside_forces(pen, forces, checked.zones if checked else {})
    pen.markers(
        [at for name, at in truss.nodes.items() if name not in truss.supports], "o", PAPER, INK, 7
    )
    pen.markers([truss.nodes[name] for name in truss.supports], "^", INK, PAPER, 11)
    bad, unit = {c.node for c in failed} | forces.left_over.keys(), scale(truss.units, "force")
    for name, at in truss.nodes.items():
        words, colour = (f"✗ {name}", FAILED) if name in bad else (name, INK)
        pen.text(at, words, "nw", colour, size=SMALL, bold=True, maths=False)
    bad = {name for c in failed if not c.node for name in c.members}
    places = _label_places(truss, pen.px) if labels else ()
    for (name, force), place in zip(forces.members.items(), places, strict=False):
        digits = 4 if abs(force / unit) >= 1000 else 3
        words = number(float(f"{force / unit:.{digits}g}")).replace("-", "−")
        words, colour = (f"✗ {words}", FAILED) if name in bad else (words, INK)
        pen.text(place, words, "", colour, size=SMALL, backed=True, maths=False)


def key(pen: Any, truss: Truss, checked: bool, paths: bool = False) -> None:
    """A scale bar, and what the lines mean."""
    (left, right), (bottom, _) = extent(truss)
    unit, y = scale(truss.units, "length"), bottom - 50 * pen.px
    length = unit * 10 ** np.floor(np.log10((right - left) / 4 / unit))
    x = (left + right) / 2 - 330 * pen.px
    pen.line([(x, y), (x + length, y)], INK, 2)
    words = f"{amount(length, 'length', truss.units)}.   Forces in {truss.units['force']};"
    words += " ties solid, struts dashed"
    if checked:
        words += " and as wide as they need"
    if paths:
        words += "; thin lines elastic"
    pen.text((x + length, y), words + ".", "e", GREY, size=SMALL, maths=False)


def analysed(
    subject: Truss | Assessment, case: str | None, code: str = "aci318"
) -> tuple[Forces, Any]:
    """A load case's forces, and the checks if the truss has what they need."""
    if isinstance(subject, Truss) and subject.lacks:
        return nearest_balance(subject, case or next(iter(subject.cases))), None
    checked = assess(subject, code) if isinstance(subject, Truss) else subject
    return checked.forces[case or next(iter(checked.forces))], checked


def draw_on(pen: Any, forces: Forces, checked: Assessment | None, paths: bool = False) -> None:
    frame(pen, forces.truss)
    concrete(pen, forces.truss, forces.case, paths)
    members(pen, forces, checked)
    key(pen, forces.truss, bool(checked), paths and bool(forces.truss.region))


def draw_truss(
    subject: Truss | Assessment, case: str | None = None, paths: bool = False
) -> Picture:
    """A truss with its forces, or what `assess` made of it. `paths` adds elastic trajectories."""
    truss = subject if isinstance(subject, Truss) else subject.truss
    require(case in (None, *truss.cases), "case", case, f"use one of {', '.join(truss.cases)}")
    picture, (pen,) = sheet(truss.title or "a truss", WIDTH, height_for(truss))
    draw_on(pen, *analysed(subject, case), paths)
    return picture
