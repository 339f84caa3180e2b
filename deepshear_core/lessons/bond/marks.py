"""Marks that the lesson's figures and its explorer share."""

from typing import Any

import numpy as np

from ...views.canvas import Pen
from ...views.style import BLUE, tint

GLUE = "#fdf3d9"


def under(pen: Pen, x: Any, y: Any, colour: str, hatch: str = "", alpha: float = 1.0) -> None:
    """A curve, with the area under it shaded."""
    outline = [(x[0], 0), *np.column_stack([x, y]), (x[-1], 0)]
    pen.polygon(outline, tint(colour, 0.25), None, hatch=hatch, alpha=alpha)
    pen.curve(x, y, colour, 2)


def bond_arrows(pen: Pen, places: Any, level: float, lengths: Any) -> None:
    """Arrows for the bond stress, centred on their places. A negative length points left."""
    for x, length in zip(places, np.broadcast_to(lengths, np.shape(places)), strict=True):
        if abs(length) > 3 * pen.px:
            pen.arrow((x - length / 2, level), (x + length / 2, level), BLUE, 1.2)
