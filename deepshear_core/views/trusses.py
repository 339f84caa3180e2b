"""Three load paths across a shear span, each a whole truss of centre lines."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from ..models import Result
from . import elevation
from .canvas import Pen
from .struts import shape
from .style import COMPRESSION, DASHED, INK, PAPER, PARTS, STEEL, VERMILION


class Member(NamedTuple):
    """`kind` is "strut", "bars" for the main steel, or "h" or "v" for a tie of web steel."""

    kind: str
    start: Any
    end: Any


def path_members(result: Result, path: str) -> list[Member]:
    """The truss of the path "direct", or of the path through the tie "h" or "v".

    Each ends with the top chord and the main bars, which continue to the cut.
    """
    _, _, foot, head = shape(result)
    (x0, y0), (x1, y1), cut = foot, head, elevation.ends(result.beam)[1]
    x, y = (foot + head) / 2
    struts: list[tuple[Any, Any]] = [(foot, head)]
    ties = []
    if path == "h":  # two flat struts, and two vertical ones that take their thrust to the nodes
        struts = [(foot, (x1, y)), ((x0, y), head), (foot, (x0, y)), ((x1, y), head)]
        ties = [Member("h", (x0, y), (x1, y))]
    if path == "v":  # two steep struts, and a length of top chord that takes the first one's thrust
        struts = [(foot, (x, y1)), ((x, y0), head), ((x, y1), head)]
        ties = [Member("v", (x, y0), (x, y1))]
    joints = [foot, (x, y0), (cut, y0)] if path == "v" else [foot, (cut, y0)]
    bars = [Member("bars", *ends) for ends in zip(joints, joints[1:], strict=False)]
    return [*(Member("strut", *ends) for ends in [*struts, (head, (cut, y1))]), *ties, *bars]


def draw_members(
    pen: Pen, members: Sequence[Member], strut: float = 2, tie: float = 3, yielded: bool = False
) -> None:
    """Struts dashed and ties solid, at these widths. A tie that has `yielded` is a zigzag."""
    for kind, start, end in members:
        if kind == "strut":
            pen.line([start, end] if strut else [], COMPRESSION, strut, DASHED)
        elif kind == "bars":
            pen.line([start, end], STEEL, 2.6)
        elif yielded:
            pen.line(elevation.zigzag(pen, start, end, 8, 5, least=4), VERMILION, 2)
        else:
            pen.line([start, end], PARTS[f"V_{kind}"][0], tie)
    joints = np.array([end for member in members for end in member[1:]])
    pen.markers(np.unique(joints[joints[:, 0] < joints[:, 0].max()], axis=0), "o", PAPER, INK, 7)
