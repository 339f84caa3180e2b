"""The members of the softened strut-and-tie model, drawn over a shear span."""

from typing import Any

import numpy as np

from ...models import Result
from ...views import elevation
from ...views.canvas import Pen
from ...views.style import COMPRESSION, DASHED, INK, PAPER, PARTS, VERMILION

TIES = {"h": "horizontal tie", "v": "vertical tie"}


def nodes(result: Result) -> tuple[Any, Any]:
    """The foot and the head of the direct strut."""
    foot = np.array([0, result["h"] - result["d"]])
    return foot, foot + (result["lh"], result["lv"])


def tie_ends(result: Result, tie: str) -> Any:
    """Where the path from the foot meets the tie "h" or "v", and where it leaves for the head."""
    (x0, y0), (x1, y1) = nodes(result)
    x, y = (x0 + x1) / 2, (y0 + y1) / 2
    return np.array([(x1, y), (x0, y)] if tie == "h" else [(x, y1), (x, y0)])


def draw_side_struts(pen: Pen, result: Result, tie: str, width: float) -> None:
    """The two flat or steep struts that load a tie."""
    foot, head = nodes(result)
    first, second = tie_ends(result, tie)
    pen.lines([(foot, first), (second, head)], COMPRESSION, width, DASHED)
    if tie == "h":  # the flat struts' vertical thrust runs along the edges to the nodes
        pen.lines([(foot, second), (first, head)], COMPRESSION, width / 2, DASHED)


def draw_tie(pen: Pen, result: Result, tie: str, width: float, yielded: bool = False) -> None:
    """A straight bar while it is elastic, and a stretched spring once it has yielded."""
    ends = tie_ends(result, tie)
    if yielded:
        pen.line(elevation.zigzag(pen, ends[0], ends[1], 8, 5, least=4), VERMILION, 2)
    else:
        pen.line(ends, PARTS[f"V_{tie}"][0], width)
    pen.markers(ends, "o", PAPER, INK, 6)
