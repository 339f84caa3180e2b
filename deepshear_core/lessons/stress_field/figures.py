"""The computed strut beside the assumed one, and one cracked element."""

from typing import Any

import numpy as np

from ...fields import LoadHistory
from ...models import Result
from ...views import elevation, struts
from ...views.canvas import Pen, Picture, columns, sheet
from ...views.charts import round_up
from ...views.runs import draw_plain_field
from ...views.style import BLUE, COMPRESSION, CONCRETE, DASHED, INK, SMALL, STEEL, TENSION


def overlay(pen: Pen, result: Result) -> None:
    """The outline of the strut of lessons 2 and 3."""
    pen.polygon(struts.shape(result).strut, None, INK, 1.4, DASHED)


def strut_profile(history: LoadHistory, result: Result, across: Any, stress: Any) -> Picture:
    """The field under the assumed strut, beside the stress on a cut `across` its middle."""
    picture, (pen, chart) = sheet(
        "the computed strut and the assumed one", height=300, cells=columns(1, 1)
    )
    draw_plain_field(pen, history, history.peak)
    overlay(pen, result)
    shape, theta, half = struts.shape(result), result["theta"], result["a_s"] / 2
    ends = (shape.foot + shape.head) / 2 + np.outer(
        across[[0, -1]], (-np.sin(theta), np.cos(theta))
    )
    pen.line(ends, INK, 1.6)
    assumed = result.V / np.sin(theta) / result["Astr"]
    labels = "Distance along the solid line (mm)", "Compression (MPa)"
    chart.chart((across[0], across[-1]), (0, round_up(1.15 * max(assumed, stress.max()))), *labels)
    chart.curve([-half, -half, half, half], [0, assumed, assumed, 0], INK, 1.4, DASHED)
    chart.curve(across, stress, BLUE, 2)
    chart.text((0, assumed), "lessons 3 and 4", "n", size=SMALL)
    chart.text((across[stress.argmax()], stress.max()), "the field", "s", BLUE, gap=44, size=SMALL)
    return picture


def element() -> Picture:
    """A cracked square in pure shear, and what acts on a vertical cut through it."""
    picture, (whole, cut) = sheet("a cracked element in shear", 700, 260, columns(1, 1))
    for pen, title in ((whole, "An element in pure shear"), (cut, "Its left part, of unit height")):
        pen.scene((-0.3, 1.3), (-0.2, 1.2), (8, 8, 8, 26))
        pen.title(title)
    for pen, width in ((whole, 1.0), (cut, 0.6)):
        pen.rectangle(0, 0, width, 1, CONCRETE, INK, 1)
        for at in (0.2, 0.5, 0.8):
            pen.lines([[(0, at), (width, at)], *[[(at, 0), (at, 1)]] * (at < width)], STEEL, 1.2)
        for y in (-0.35, 0, 0.35, 0.7):
            elevation.crack(pen, *elevation.clipped([(0, y), (1, y + 0.7)], (0, width), (0, 1))[:2])
    for tail, tip in (((0.8, 1.08), (0.2, 1.08)), ((1.08, 0.8), (1.08, 0.2))):
        whole.arrow(tail, tip)
        whole.arrow(np.subtract(1, tail), np.subtract(1, tip))
    whole.text((0.5, 1.08), r"$\tau$", "n")
    whole.angle((0, 0), 0, np.arctan(0.7), r"$\theta$", 42)
    # The part has the shear on three edges, and two resultants at the middle of the cut. The
    # arrows are to one scale, on which the shear on an edge of unit length is 0.4 long.
    shear, slope = 0.4, 0.7
    cut.arrow((-0.08, 0.5 - shear / 2), (-0.08, 0.5 + shear / 2))
    cut.arrow((0.3 + 0.3 * shear, 1.08), (0.3 - 0.3 * shear, 1.08))
    cut.arrow((0.3 - 0.3 * shear, -0.08), (0.3 + 0.3 * shear, -0.08))
    for place, side in (((-0.1, 0.5), "w"), ((0.3, 1.08), "n"), ((0.3, -0.08), "s")):
        cut.text(place, r"$\tau$", side)
    middle, reach = (0.6, 0.5), 0.6 + shear / slope
    elevation.force(cut, middle, (reach, 0.5), r"$\rho_h\,\sigma_s$", "s", TENSION)
    elevation.force(cut, (reach, 0.5 + shear), middle, r"$\sigma_d \cos\theta$", "n", COMPRESSION)
    return picture
