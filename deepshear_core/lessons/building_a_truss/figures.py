"""The steps of the load-path method, and two trusses beside each other."""

from collections.abc import Mapping

import numpy as np

from ...truss import Truss, solve
from ...views import member
from ...views import truss_drawing as drawing
from ...views.canvas import Pen, Picture, columns, sheet
from ...views.path_drawing import draw_paths
from ...views.style import CHAIN, COMPRESSION, DASHED, GREY


def _wall(pen: Pen, truss: Truss, title: str) -> None:
    drawing.frame(pen, truss, (14, 50, 60, 62))
    drawing.concrete(pen, truss)
    drawing.line_loads(pen, truss, "loads")
    pen.title(title)


def side_by_side(trusses: Mapping[str, Truss]) -> Picture:
    picture, pens = sheet(" and ".join(trusses), height=310, cells=columns(*[1] * len(trusses)))
    for pen, (title, truss) in zip(pens, trusses.items(), strict=True):
        _wall(pen, truss, f"{title} (forces in kN)")
        drawing.members(pen, *drawing.analysed(truss, None))
    return picture


def load_path_steps(wall: Truss) -> Picture:
    """The paths from P and Q to A and B: first as curves, and then as straight lines."""
    picture, (curved, straight) = sheet("the load-path method", height=310, cells=columns(1, 1))
    _wall(curved, wall, "Steps 1 to 3: split the load, and draw its paths")
    left, bottom, right, top = wall.region.shape.bounds
    curved.line([((left + right) / 2, bottom), ((left + right) / 2, top)], GREY, 0.8, CHAIN)
    share = np.linspace(0, 1, 40)
    for load, support in ("PA", "QB"):
        start, end = wall.nodes[load][0], wall.nodes[support][0]
        x = start + (end - start) * np.sin(np.pi * share / 2) ** 2
        curved.curve(x, top + (bottom - top) * share, COMPRESSION, 2.6, DASHED)
        member.bearing(curved, end, bottom, wall.plates[support], "$qL/2$", "e")
    _wall(straight, wall, "Step 4: straighten each path, and hold its bends")
    draw_paths(straight, solve(wall), ["PA", "QB"])
    return picture
