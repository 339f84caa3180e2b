"""A truss in its concrete, to scale. The same strokes serve a figure and the editor."""

from collections.abc import Mapping
from functools import lru_cache
from typing import Any

import numpy as np
import shapely

from ..errors import require
from ..fields.elastic.trajectories import sketch_paths
from ..truss import Truss, assess
from ..truss.assessment import Assessment
from ..truss.loading import distributed_loads
from ..truss.statics import Forces, nearest_balance
from ..truss.zones import Zone, plates
from ..truss.zones import zones as largest_zones
from ..units import amount, in_inches, number, scale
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
MARGINS = (50, 74, 50, 44)
LABEL = (44, 15)  # the pixels that a force takes
CROWDED = 120  # pixels between two plates
LABEL_SHARES = np.array([0.58, 0.5, 0.42, 0.7, 0.3, 0.8, 0.2])[:, None]  # of a member, best first
_paths = lru_cache(maxsize=4)(sketch_paths)


def extent(truss: Truss) -> Any:
    """The least and greatest x, and the same for y."""
    loaded = [end for load in truss.line_loads for end in (load.start, load.end)]
    points = np.array([*truss.nodes.values(), *truss.outline, *loaded])
    pad = max(np.ptp(points, axis=0).max(), 100) / 100
    return np.array([points.min(axis=0) - pad, points.max(axis=0) + pad]).T


def height_for(truss: Truss, width: float = WIDTH, most: float = 440) -> float:
    wide, high = np.diff(extent(truss)).ravel()
    return float(np.clip((width - 100) * high / wide + 118, 220, most))


def frame(pen: Any, truss: Truss, margins: Any = MARGINS) -> None:
    pen.scene(*extent(truss), margins)


def concrete(pen: Any, truss: Truss, case: str = "", paths: bool = False) -> None:
    """The outline and its openings, and perhaps the elastic trajectories under a load case.

    Those are found for point loads alone, so they are left out if there are line loads.
    """
    if not truss.region:
        return
    member.concrete(pen, truss.region)
    if paths and has_paths(truss):
        found = _paths(truss.region, plates(truss, case))
        for line in found["compression"]:
            pen.line(line[::2], tint(COMPRESSION, 0.45), 0.6)
        for line in found["tension"]:
            pen.line(line[::2], tint(TENSION, 0.45), 0.6, DOTTED)


def has_paths(truss: Truss) -> bool:
    return bool(truss.region) and not truss.line_loads


def line_loads(pen: Any, truss: Truss, case: str) -> None:
    """Each stands clear of any earlier one on the same line."""
    drawn: list[shapely.LineString] = []
    for load in truss.line_loads:
        if load.case in ("", case) and any(load.force):
            line = shapely.LineString([load.start, load.end])
            tier = sum(line.buffer(1).intersection(other).length > 3 for other in drawn)
            size = np.hypot(*load.intensity) / scale(truss.units, "line_load")
            against = -np.divide(load.force, np.hypot(*load.force))
            outward = member.outward_of(truss.region, load) if truss.region else against
            member.line_load(pen, load, outward, f"{number(size)} {truss.units['line_load']}", tier)
            drawn.append(line)


def weight_text(truss: Truss, case: str) -> str:
    """Such as "own weight 28.8 kN/m³", or nothing."""
    if not (weight := truss.unit_weight(case)):
        return ""
    unit = truss.units["unit_weight"].replace("3", "³")
    return f"own weight {number(weight / scale(truss.units, 'unit_weight'))} {unit}"


def dimensioned(pen: Any, truss: Truss, paths: bool = False, loads: bool = True) -> None:
    """A truss's concrete on its plates, with its dimensions and none of its members."""
    case, us = next(iter(truss.cases)), in_inches(truss.units)
    pen.units, unit = ("us", 25.4) if us else ("si", 1)
    frame(pen, truss, (60, 96, 50, 56))
    concrete(pen, truss, case, paths)
    if loads:
        line_loads(pen, truss, case)
    for node, plate in zip(truss.anchors, plates(truss, case), strict=True):
        if node in truss.plates and plate.start != plate.end:
            outward = member.outward_of(truss.region, plate)
            face = member.plate(pen, plate.start, plate.end, outward)
            if loads:
                pushes = plate.force if any(plate.force) and not plate.holds else -outward
                member.force(pen, face, pushes, outward)
                words = f"{node}: plate {number(truss.plates[node] / unit)}"
                # The words go to the left if another plate is close by on the right.
                others = np.subtract([truss.nodes[n] for n in truss.plates], truss.nodes[node])
                crowded = ((others[:, 0] > 0) & (np.hypot(*others.T) < CROWDED * pen.px)).any()
                end, side = (plate.start, "w") if crowded else (plate.end, "e")
                pen.text(end + 14 * pen.px * outward, words, side, size=SMALL, maths=False)
    member.dimensions(pen, truss.region, [truss.nodes[node] for node in truss.anchors])
    width = f"; web width {number(truss.b / unit)}" if truss.b else ""
    pen.title(f"Dimensions in {'inches' if us else 'mm'}{width}")


def _bands(pen: Any, checked: Assessment, case: str) -> None:
    """Each strut at the width that it needs, and the zones whose sizes are known."""
    truss, widths = checked.truss, checked.widths[case]
    lines = shapely.linestrings(truss.ends[[name in widths for name in truss.members]])
    most = np.ptp(truss.outline, axis=0).max()
    bands = shapely.buffer(lines, np.minimum(list(widths.values()), most) / 2, cap_style="flat")
    too_wide = {name for check in checked.failed if not check.node for name in check.members}
    concrete = truss.region.shape
    cut = ~shapely.covers(concrete, bands) & [name not in too_wide for name in widths]
    inside = shapely.intersection(bands[cut], concrete)
    whole = (shapely.get_type_id(inside) == shapely.GeometryType.POLYGON) & ~shapely.is_empty(
        inside
    )
    bands[cut] = np.where(whole, inside, bands[cut])
    corners, which = shapely.get_coordinates(shapely.get_exterior_ring(bands), return_index=True)
    for i in range(len(bands)):
        pen.polygon(corners[which == i], COMPRESSION, None, alpha=0.22)
    fit = checked.fit
    with_bars = [node for tie in fit.ties if tie in truss.bars for node in fit.truss.members[tie]]
    for name in dict.fromkeys([*truss.plates, *truss.zones, *with_bars]):
        pen.polygon(checked.zones[name].corners(), GREY, INK, 0.6, alpha=0.3)


def _figures(force: float, truss: Truss) -> str:
    """A force in three or four figures, with no unit."""
    shown = force / scale(truss.units, "force")
    return number(float(f"{shown:.{4 if abs(shown) >= 1000 else 3}g}")).replace("-", "−")


def _force(
    pen: Any, at: Any, force: Any, words: str, colour: str = INK, pulls: bool = False
) -> None:
    """An arrow that ends near a point, or that starts near it if it `pulls`."""
    back = -np.asarray(force) / np.hypot(*force) * pen.px
    at = at - 38 * back if pulls else np.asarray(at)
    pen.arrow(at + 31 * back, at + 7 * back, colour, 1.8 if colour != GREY else 1)
    side = "e" if abs(back[1]) > abs(back[0]) else "n"
    if words:
        label = at + (11 if pulls else 24) * back
        pen.text(label, words, side, colour, gap=7, size=SMALL, maths=False)


def outside_forces(
    pen: Any, forces: Forces, zones: Mapping[str, Zone] | None = None, shares: bool = True
) -> None:
    """Each point load and reaction, and in grey each node's share of the distributed loads."""
    truss, middle = forces.truss, extent(forces.truss).mean(axis=1)
    point_loads = truss.cases[forces.case]
    zones = zones or (largest_zones(truss) if truss.region else {})

    def arrow(at: Any, force: Any, outward: Any, colour: str = INK) -> None:
        if np.any(force):
            size = np.hypot(*force)
            words = _figures(size, truss) if colour == GREY else amount(size, "force", truss.units)
            _force(pen, at, force, words, colour, pulls=bool(force @ outward > 0))

    for name in truss.anchors:
        at = np.array(truss.nodes[name])
        outward = at - middle
        if name in zones and (zone := zones[name]).side:
            (start, end), outward = zone.plate(), zone.outward
            member.plate(pen, start, end, outward)
            at = np.add(start, end) / 2
        if name not in truss.supports or not forces.left_over:
            arrow(at, forces.on_plate(name), outward)
        if name in truss.supports and name in point_loads:
            arrow(truss.nodes[name], np.array(point_loads[name]), np.zeros(2))
    for name, share in distributed_loads(truss, forces.case).items() if shares else ():
        # It stands toward the middle, clear of the other arrows.
        arrow(truss.nodes[name], share, middle - truss.nodes[name], GREY)
    for name, force in forces.left_over.items() if truss.members else ():
        _force(pen, truss.nodes[name], force, "", FAILED)


def _label_places(truss: Truss, px: float) -> Any:
    """For each member, the first of a few places along it that is clear of nodes and labels."""
    ends, count, size = truss.ends, len(truss.nodes), np.multiply(LABEL, px)
    choices = ends[:, :1] + LABEL_SHARES * (ends[:, 1:] - ends[:, :1])  # (members, shares, x or y)
    taken = np.concatenate([list(truss.nodes.values()), choices[:, 0]]) / size
    for i, places in enumerate(choices / size, start=count):
        room = abs(places[:, None] - taken[:i]).max(axis=2).min(axis=1)
        taken[i] = places[np.minimum(room, 1).argmax()]
    return taken[count:] * size


def _failing(forces: Forces, checked: Assessment | None) -> tuple[set[str], set[str]]:
    """The nodes and the members to mark. A problem that has no members yet has not failed."""
    if not forces.truss.members:
        return set(), set()
    nodes, members = set(forces.left_over), set[str]()
    for fault in checked.found_faults if checked else ():
        nodes.update(fault.nodes)
        members.update(fault.members)
    for check in checked.failed if checked and not forces.left_over else ():
        if check.case in (forces.case, ""):
            nodes.add(check.node)
            members.update(() if check.node else check.members)
    return nodes, members


def members(pen: Any, forces: Forces, checked: Assessment | None, labels: bool = True) -> None:
    """Struts dashed and ties solid, with their forces. A cross marks whatever fails.

    A truss that does not balance has no forces, so its members are plain lines.
    """
    truss, balanced = forces.truss, not forces.left_over
    if checked and balanced and checked.widths[forces.case]:
        _bands(pen, checked, forces.case)
    for force, ends in zip(forces.members.values(), truss.ends, strict=True):
        look = (TENSION, 2.4) if force > 0 else (COMPRESSION, 1.5, DASHED)
        pen.line(ends, *((GREY, 1.2) if not balanced else look if force else (GREY, 1, DOTTED)))
    outside_forces(pen, forces, checked.zones if checked else None)
    pen.markers(
        [at for name, at in truss.nodes.items() if name not in truss.supports], "o", PAPER, INK, 7
    )
    pen.markers([truss.nodes[name] for name in truss.supports], "^", INK, PAPER, 11)
    bad_nodes, bad_members = _failing(forces, checked)
    for name, at in truss.nodes.items():
        words, colour = (f"✗ {name}", FAILED) if name in bad_nodes else (name, INK)
        pen.text(at, words, "nw", colour, size=SMALL, bold=True, maths=False)
    places = _label_places(truss, pen.px) if labels and truss.members else ()
    for (name, force), place in zip(forces.members.items(), places, strict=False):
        words = _figures(force, truss) if balanced else ""
        words, colour = (f"✗ {words}", FAILED) if name in bad_members else (words, INK)
        if words:
            pen.text(place, words, "", colour, size=SMALL, backed=True, maths=False)


def key(pen: Any, truss: Truss, case: str, checked: bool, paths: bool = False) -> None:
    """A scale bar, and what the lines mean."""
    (left, right), (bottom, _) = extent(truss)
    unit, y = scale(truss.units, "length"), bottom - 50 * pen.px
    length = unit * 10 ** np.floor(np.log10((right - left) / 4 / unit))
    x = (left + right) / 2 - 380 * pen.px
    pen.line([(x, y), (x + length, y)], INK, 2)
    words = f"{amount(length, 'length', truss.units)}.   Forces in {truss.units['force']};"
    words += " ties solid, struts dashed"
    if checked:
        words += " and as wide as they need"
    if paths and has_paths(truss):
        words += "; thin lines elastic"
    pen.text((x + length, y), words + ".", "e", GREY, size=SMALL, maths=False)
    spread = [weight_text(truss, case), "line loads" if truss.line_loads else ""]
    if any(spread):
        words = (
            f"Grey arrows are the nodes' shares of the {' and the '.join(filter(None, spread))}."
        )
        pen.text((x + length, y - 14 * pen.px), words, "e", GREY, size=SMALL, maths=False)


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
    line_loads(pen, forces.truss, forces.case)
    members(pen, forces, checked)
    key(pen, forces.truss, forces.case, bool(checked), paths)


def draw_truss(
    subject: Truss | Assessment, case: str | None = None, paths: bool = False
) -> Picture:
    """A truss with its forces, or what `assess` made of it. `paths` adds elastic trajectories."""
    truss = subject if isinstance(subject, Truss) else subject.truss
    require(case in (None, *truss.cases), "case", case, f"use one of {', '.join(truss.cases)}")
    picture, (pen,) = sheet(truss.title or "a truss", WIDTH, height_for(truss))
    draw_on(pen, *analysed(subject, case), paths)
    return picture
