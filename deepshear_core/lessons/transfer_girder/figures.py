"""The girder, the spreading of a strut, and the bars."""

from collections.abc import Collection

import numpy as np

from ...truss import Truss, geometry
from ...truss.assessment import Assessment
from ...views import elevation, member
from ...views.canvas import Pen, Picture, sheet
from ...views.style import COMPRESSION, DASHED, GREY, INK, PAPER, SMALL, STEEL, TENSION, tint
from ...views.truss_drawing import dimensioned

ACROSS, PITCH = 4, 80  # bars in a layer, and mm between layers or between stirrups


def girder_drawing(truss: Truss) -> Picture:
    picture, (pen,) = sheet("the girder, with its elastic trajectories", height=430)
    dimensioned(pen, truss, paths=True)
    return picture


def bottle() -> Picture:
    """One end of a strut, and the two halves of its force."""
    picture, (pen,) = sheet("a strut that spreads", 620, 270)
    pen.scene((-130, 480), (-200, 200))
    x = np.linspace(0, 400, 30)
    edge = np.column_stack([x, 60 + 140 * np.sin(np.pi * x / 800) ** 2])
    pen.polygon([*edge, *edge[::-1] * (1, -1)], tint(COMPRESSION, 0.2), GREY, 0.6)
    for side in (1, -1):
        path = np.array([(0, 30), (60, 30), (260, 100), (400, 100)]) * (1, side)
        pen.line(path, COMPRESSION, 1.6, DASHED)
        elevation.force(pen, path[0] - (70, 0), path[0], "$F/2$", "w")
        elevation.force(pen, path[-1] + (70, 0), path[-1], "$F/2$", "e")
    pen.line([(60, -30), (60, 30)], COMPRESSION, 1.6, DASHED)
    pen.line([(260, -100), (260, 100)], TENSION, 2.6)
    pen.text((260, 0), "$T_b$", "e", TENSION)
    pen.dimension((-125, -60), (-125, 60), "$w$", 16)
    pen.dimension((400, -200), (400, 200), "$b_{ef}$", -78)
    pen.dimension((60, -130), (260, -130), "$b_{ef}/2$", -30)
    return picture


def _mesh(pen: Pen, truss: Truss, spacing: float) -> None:
    inside = truss.region.shape.buffer(-truss.cover, join_style="mitre")
    for angle in (0, 90):
        pen.lines(member.parallel_lines(inside, angle, spacing, 100), tint(GREY, 0.45), 0.5)


def _tie(pen: Pen, checked: Assessment, name: str, run_on: bool) -> None:
    truss, bars = checked.truss, checked.truss.bars[name]
    ends = np.array(sorted(truss.nodes[node] for node in truss.members[name]))
    along = (ends[1] - ends[0]) / np.hypot(*(ends[1] - ends[0]))
    across, loop = np.abs(along[::-1]), bars.end == "loop"
    room = geometry.reach(truss.region, ends, [-along, along]) - truss.cover
    count = int(np.ceil(bars.number / (2 if loop else ACROSS)))
    if not (loop or run_on):
        room = np.minimum(room, checked.worst("anchorage", name).needed + 100)
    for i in range(count):
        line = ends + np.outer(room * (-1, 1), along) + (i - (count - 1) / 2) * PITCH * across
        tails = line + 12 * bars.diameter * across * (bars.end == "hook")
        pen.line([tails[0], *line, tails[1]], STEEL, 1.5)
    words = f"{bars.number:g} Ø{bars.diameter:g} in {count} layers, hooked"
    words = f"{count} closed stirrups Ø{bars.diameter:g} at {PITCH}" if loop else words
    beside = ends[0] + (0.25 if loop else 0.88) * (ends[1] - ends[0]) + count / 2 * PITCH * across
    pen.text(beside, words, "e" if loop else "n", size=SMALL, backed=True)


def reinforcement_drawing(
    checked: Assessment, mesh: tuple[float, float], run_on: Collection[str] = ()
) -> Picture:
    """The bars to scale, over a `mesh` (diameter, spacing). Ties may `run_on` to the ends."""
    picture, (pen,) = sheet("the girder's reinforcement", height=430)
    truss = checked.truss
    dimensioned(pen, truss)
    _mesh(pen, truss, mesh[1])
    for name in truss.bars:
        _tie(pen, checked, name, name in run_on)
    pen.markers(list(truss.nodes.values()), "o", PAPER, INK, 5)
    words = f"Mesh Ø{mesh[0]:g} at {mesh[1]:g}, each way and each face\n"
    words += f"Cover {truss.cover:g}. Circles mark the nodes"
    pen.text(truss.outline[2], words, "sw", gap=14, size=SMALL, backed=True)
    return picture
