"""The codes' one-panel truss, with its nodes and strut to scale and the governing check marked."""

from typing import Any

import numpy as np

from ..models import Result
from . import elevation
from .canvas import Pen
from .style import CHAIN, COMPRESSION, INK, PAPER, SMALL, STEEL, VERMILION, tint


def corners(result: Result) -> tuple[np.ndarray, np.ndarray]:
    """Each node's three corners: the square one, then the upper and lower ends of its slope."""
    a, h, c, wt = (result[name] for name in ("a", "h", "c", "wt"))
    support, load = result["support_plate"] / 2, result["ab"] / 2
    bottom = np.array([(-support, 0), (-support, wt), (support, 0)])
    top = np.array([(a + load, h), (a - load, h), (a + load, h - c)])
    return bottom, top


def draw_truss(pen: Pen, result: Result, mark: bool = True) -> None:
    """Draw the truss over a shear span that is already on the panel."""
    beam, (bottom, top) = result.beam, corners(result)
    right = elevation.ends(beam)[1]
    foot, head = bottom[1:].mean(axis=0), top[1:].mean(axis=0)
    pen.polygon([bottom[1], top[1], top[2], bottom[2]], COMPRESSION, COMPRESSION, alpha=0.22)
    pen.rectangle(*top[2], right - top[2, 0], result["c"], COMPRESSION, COMPRESSION, alpha=0.22)
    for node in (bottom, top):
        pen.polygon(node, tint(COMPRESSION, 0.6), INK, 1.0)
    pen.line([foot, head, (right, head[1])], COMPRESSION, 0.9, CHAIN)
    elevation.bar(pen, beam, foot[1], STEEL)
    pen.markers([foot, head], "o", PAPER, INK, 6)
    if mark:
        _mark_governing(pen, result, foot, head)


def _mark_governing(pen: Pen, result: Result, foot: np.ndarray, head: np.ndarray) -> None:
    bottom, top = corners(result)
    middle, name = (foot + head) / 2, result.governs
    along = top[1:] - bottom[1:]  # the strut's two edges
    reach = {"strut at the support": (0, 0.25), "strut at the load": (0.75, 1)}
    faces: dict[str, Any] = {
        "tie": [foot, (elevation.ends(result.beam)[1], foot[1])],
        "support bearing": bottom[[0, 2]],
        "load bearing": top[[0, 1]],
        "bottom node": bottom[1:],
        "top node": top[[0, 2]],
        "upper limit": [(middle[0], 0), (middle[0], result.beam.h)],
    }
    if name in reach:
        start, end = (bottom[1:] + share * along for share in reach[name])
        pen.polygon([*start, *end[::-1]], VERMILION, VERMILION, 1.6, hatch="////", alpha=0.3)
        place = end[1] if name.endswith("support") else start[1]
    elif name in faces:
        pen.line(faces[name], VERMILION, 4)
        place = np.mean(faces[name], axis=0)
    else:  # diagonal tension splits the strut along its length
        elevation.crack(pen, foot + 0.2 * (head - foot), foot + 0.8 * (head - foot))
        place = middle
    label = (0.72 * result.beam.a, foot[1] + 0.22 * result["z"])
    pen.line([place, label], VERMILION, 0.8)
    pen.text(label, name, "", VERMILION, size=SMALL, bold=True, backed=True)
