"""The two cracks at a web opening, and where a straight bar meets them.

Points are (x, y) in mm: x from the centre of the support, y up from the soffit.
"""

from dataclasses import dataclass
from typing import Any

import numpy as np

from ..beams import Beam
from ..equation import Number

DIAGONAL_COVER = 25.0  # mm from an opening to the centre of the diagonal bars beside it


@dataclass(frozen=True)
class Bars:
    """A line of bars through (x, y), at `angle` radians above the x axis."""

    name: str
    area: Number
    x: Number
    y: Number
    angle: Number
    main: bool
    surface: Any
    fy: Number = 0.0  # 0 unless they have a yield strength of their own


def bar_lines(beam: Beam) -> list[Bars]:
    """The main bars, the horizontal web bars, any diagonal bars and each further group."""
    surface = beam.bar_surface
    lines = [
        Bars("main bars", beam.main_area, 0.0, beam.h - beam.d, 0.0, True, surface),
        Bars("web bars", beam.web_bar_area, 0.0, beam.h - beam.web_bar_depth, 0.0, False, surface),
    ]
    if np.any(beam.diagonal_bar_area):
        lines += _diagonal_bars(beam)
    for i, g in enumerate(beam.bars, 1):
        place = (g.x, beam.h - g.depth, np.radians(g.angle))
        lines.append(Bars(f"bar group {i}", g.area, *place, g.main, g.surface or surface))
    return lines


def _diagonal_bars(beam: Beam) -> list[Bars]:
    """One line on each side of the opening. Each leans toward the support, across the cracks."""
    angle = np.pi - np.radians(beam.diagonal_bar_angle)
    x, y = _centre(beam)
    clear = _reach(beam, angle) + DIAGONAL_COVER
    dx, dy = clear * np.sin(angle), -clear * np.cos(angle)
    kind = (angle, False, beam.bar_surface, beam.diagonal_bar_fy)
    return [
        Bars("lower diagonal bars", beam.diagonal_bar_area, x - dx, y - dy, *kind),
        Bars("upper diagonal bars", beam.diagonal_bar_area, x + dx, y + dy, *kind),
    ]


def _centre(beam: Beam) -> tuple[Number, Number]:
    width, height = beam.opening_size
    return beam.opening_x + width / 2, beam.opening_y + height / 2


def _reach(beam: Beam, angle: Number) -> Number:
    """How far the opening reaches to each side of a line through its centre."""
    width, height = beam.opening_size
    of_corners = (width * np.abs(np.sin(angle)) + height * np.abs(np.cos(angle))) / 2
    return np.where(beam.opening_diameter > 0, width / 2, of_corners)[()]


@dataclass(frozen=True)
class Crack:
    """A straight crack from (x, y), climbing `rise` over `run` toward the load."""

    name: str
    x: Number
    y: Number
    run: Number
    rise: Number

    @property
    def ends(self) -> Any:
        return np.array([(self.x, self.y), (self.x + self.run, self.y + self.rise)])

    @property
    def slope(self) -> Number:
        return np.arctan2(self.rise, self.run)

    def meets(self, bars: Bars) -> tuple[Any, Number, Number]:
        """Whether the bars cross the crack, and the point (x, y) at which they do."""
        along, up = np.cos(bars.angle), np.sin(bars.angle)
        across = self.run * up - self.rise * along
        parallel = np.abs(across) < 1e-9
        # The share of the crack's length at which it meets the line of the bars.
        share = ((bars.x - self.x) * up - (bars.y - self.y) * along) / np.where(parallel, 1, across)
        crosses = ~parallel & (share > -1e-9) & (share < 1 + 1e-9) & (bars.area > 0)
        return crosses, self.x + share * self.run, self.y + share * self.rise

    def angle_to(self, bars: Bars) -> Number:
        """The acute angle between the crack and the bars."""
        return np.arccos(np.abs(np.cos(self.slope - bars.angle)))


def line_cuts_opening(beam: Beam, x: Number, y: Number, angle: Number) -> Any:
    """Whether the line through (x, y) at `angle` passes through the inside of the opening."""
    x_centre, y_centre = _centre(beam)
    aside = (x_centre - x) * np.sin(angle) - (y_centre - y) * np.cos(angle)
    return np.abs(aside) < _reach(beam, angle) - 1e-9
