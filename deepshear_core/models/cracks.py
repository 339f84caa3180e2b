"""The two cracks at a web opening, and where a straight bar meets them.

Points are (x, y) in mm: x from the centre of the support, y up from the soffit.
"""

from dataclasses import dataclass
from typing import Any

import numpy as np

from ..beams import OpeningBeam
from ..equation import Number


@dataclass(frozen=True)
class Bars:
    """A line of bars through (x, y), at `angle` radians above the x axis."""

    name: str
    area: Number
    x: Number
    y: Number
    angle: float
    main: bool
    surface: Any


def bar_lines(beam: OpeningBeam) -> list[Bars]:
    """The main bars, the horizontal web bars and each further group."""
    surface = beam.bar_surface
    lines = [
        Bars("main bars", beam.As, 0.0, beam.h - beam.d, 0.0, True, surface),
        Bars("web bars", beam.web_bar_area, 0.0, beam.h - beam.web_bar_depth, 0.0, False, surface),
    ]
    for i, g in enumerate(beam.bars, 1):
        place = (g.x, beam.h - g.depth, np.radians(g.angle))
        lines.append(Bars(f"bar group {i}", g.area, *place, g.main, g.surface or surface))
    return lines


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


def line_cuts_opening(beam: OpeningBeam, x: Number, y: Number, angle: Number) -> Any:
    """Whether the line through (x, y) at `angle` passes through the inside of the opening."""
    along, up = np.cos(angle), np.sin(angle)
    to_x = beam.opening_x + beam.opening_width / 2 - x
    to_y = beam.opening_y + beam.opening_height / 2 - y
    reach = (beam.opening_width * np.abs(up) + beam.opening_height * np.abs(along)) / 2
    return np.abs(to_x * up - to_y * along) < reach - 1e-9
