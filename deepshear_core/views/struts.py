"""A strut between nodal zones that sit on the plates, drawn the same way for every model."""

from typing import Any, NamedTuple

import numpy as np

from ..models import Result
from ..models.truss import BOTTOM_WIDTH, TIE_WIDTH
from . import elevation
from .canvas import Pen
from .style import CHAIN, COMPRESSION, INK, PAPER, SMALL, STEEL, VERMILION, tint


class Shape(NamedTuple):
    """Each node's corners: the square one, then the upper and lower ends of its sloping face.

    The strut's force acts from `foot` to `head`, where it meets the other forces on each node.
    """

    bottom: np.ndarray
    top: np.ndarray
    foot: np.ndarray
    head: np.ndarray

    @property
    def strut(self) -> np.ndarray:
        return np.array([self.bottom[1], self.top[1], self.top[2], self.bottom[2]])


def seated(beam: Any) -> Any:
    """The beam with a support plate to draw: its own, or else one as long as the load plate."""
    return beam if beam.support_plate else beam.replace(support_plate=beam.load_plate)


def shape(result: Result) -> Shape:
    """The top node is as deep as a code's truss makes it, or else as the compression zone."""
    a, h, d = (result[name] for name in "ahd")
    coded = "c" in result.values
    depth, arm = (result["c"], result["z"]) if coded else (result["k"] * d, result["lv"])
    support, load = seated(result.beam).support_plate / 2, result["ab"] / 2
    bottom = np.array([(-support, 0), (-support, min(TIE_WIDTH(h=h, d=d), h)), (support, 0)])
    top = np.array([(a + load, h), (a - load, h), (a + load, h - depth)])
    return Shape(bottom, top, np.array([0, h - d]), np.array([a, h - d + arm]))


def width_at_support(result: Result) -> float:
    """The width of strut that the support's node can take, perpendicular to the strut."""
    _, (left, wt), (right, _) = shape(result).bottom
    return BOTTOM_WIDTH(support_plate=right - left, wt=wt, theta=result["theta"])


def draw_truss(pen: Pen, result: Result, strength: float = 0.22, hatch: str = "") -> None:
    """The strut, the top chord, both nodes and the tie, over a shear span that is on the panel."""
    beam, its = seated(result.beam), shape(result)
    (left, right), (x, y) = elevation.ends(beam), its.top[2]
    strut, bottom, top = (
        elevation.clipped(part, (left, right), (0, beam.h)) for part in (its.strut, *its[:2])
    )
    pen.polygon(strut, COMPRESSION, COMPRESSION, hatch=hatch, alpha=strength)
    pen.rectangle(x, y, right - x, beam.h - y, COMPRESSION, COMPRESSION, alpha=strength)
    for node in (bottom, top):
        pen.polygon(node, tint(COMPRESSION, 0.6), INK, 1.0)
    pen.line([its.foot, its.head, (right, its.head[1])], COMPRESSION, 0.9, CHAIN)
    elevation.bar(pen, beam, its.foot[1], STEEL)
    pen.markers([its.foot, its.head], "o", PAPER, INK, 6)


def mark_widths(pen: Pen, result: Result) -> None:
    """The depth that a strut model counts, and the width at the support if that is less."""
    its, theta, depth = shape(result), result["theta"], result["a_s"]
    pen.arrow(its.top[1], its.top[2], INK, 1.0, both=True)
    along = np.array([np.cos(theta), np.sin(theta)])
    words = f"$a_s$ = {pen.amount(depth, '.0f')}"
    pen.text(its.top[1:].mean(axis=0), words, "sw", gap=7, size=SMALL, backed=True)
    if (width := width_at_support(result)) < 0.99 * depth:
        corner, across = its.bottom[2], along[::-1] * (-1, 1)
        pen.arrow(corner, corner + width * across, VERMILION, 1.4, both=True)
        plate = "" if result.values.get("support_plate") else "\n(plate assumed)"
        words = f"only {pen.amount(width, '.0f')}{plate}"
        pen.text(corner + width * across, words, "ne", VERMILION, size=SMALL, backed=True)


def mark_governing(pen: Pen, result: Result) -> None:
    """The piece of a code's truss that sets its strength."""
    bottom, top, foot, head = shape(result)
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
