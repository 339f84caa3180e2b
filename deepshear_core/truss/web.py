"""The web bars that give a truss's ratios of web steel. Lengths are in mm."""

import math

from ..units import in_inches
from .bars import INCH, USBar, WebBars, bar_area
from .model import Truss

# Metric and US bars of about one size, from which we choose when the truss names none.
SIZES = [(10.0, USBar(3)), (12.0, USBar(4)), (16.0, USBar(5)), (20.0, USBar(6)), (25.0, USBar(8))]
CLOSEST = 150  # a larger bar is taken if a smaller one would be closer than this
ROUND_OFF = 1e-6


def _sizes(truss: Truss) -> tuple[float, float]:
    ratio = max(truss.rho_v, truss.rho_h)
    enough = (pair for pair in SIZES if WebBars(min(pair), CLOSEST).ratio(truss.b) >= ratio)
    return next(enough, SIZES[-1])


def allowance(truss: Truss) -> float:
    """The thickness to leave for the web bars in each face. It is the same in any units."""
    if truss.web_bars:
        return truss.web_bars.diameter
    return max(_sizes(truss)) if truss.rho_v or truss.rho_h else 0.0


def bars_for(truss: Truss, ratio: float, widest: float) -> WebBars:
    """The truss's own web bars, or else some at a round spacing that give this ratio."""
    if truss.web_bars:
        return truss.web_bars
    metric, us = _sizes(truss)
    diameter, step = (us, INCH / 2) if in_inches(truss.units) else (metric, 10)
    spacing = min(2 * bar_area(diameter) / (ratio * truss.b), widest)
    return WebBars(diameter, step * max(math.floor(spacing / step + ROUND_OFF), 1))
