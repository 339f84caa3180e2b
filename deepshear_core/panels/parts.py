"""What a panel holds, and what loads it.

Units are N, mm and MPa. Angles are in degrees from 0 to 180, from the x axis toward the y axis.
"""

from typing import NamedTuple

import numpy as np

from .region import Point, Ring

UNIT_WEIGHT = 25e-6  # N/mm³, which is 25 kN/m³


class Plate(NamedTuple):
    """A bearing from `start` to `end`, which presses evenly and is free to turn.

    force: (Fx, Fy) in N, which rises to failure in every load case.
    holds: "x", "y" or "xy" for a support: the directions in which it cannot move.
    """

    start: Point
    end: Point
    force: Point = (0.0, 0.0)
    holds: str = ""


class Bar(NamedTuple):
    """Straight bars of total `area` in mm² and strength `fy` in MPa, bonded from end to end."""

    start: Point
    end: Point
    area: float
    fy: float


class WebSteel(NamedTuple):
    """Bars that are close enough to be smeared.

    ratio: their area over the concrete's, as a fraction.
    fy: their yield strength in MPa.
    angle: 90 for stirrups, and 0 for horizontal bars.
    zone: the corners of the part that has them, or None for the whole panel.
    spacing: in mm, if it is known. It serves only the drawing.
    """

    ratio: float
    fy: float
    angle: float
    zone: Ring | None = None
    spacing: float | None = None


class Sheet(NamedTuple):
    """Bonded FRP. A single strip is a sheet with a narrow zone.

    thickness: in mm, on both faces together.
    modulus, stress: its elastic modulus, and the most stress that it can carry, in MPa.
    angle: that of its fibres.
    zone: the corners of the part that it covers, or None for the whole panel.
    strips: if it is made of separate strips, the corners of each.
    scheme: how the fibres end. Both ends are free in "side", bolted down in "anchored", and turn a
        corner in "wrapped". In "u" the lower end turns a corner and the other is free, and in
        "u-anchored" that other is bolted down.
    peels: if true, the FRP lies in its `strips`, slips on the concrete, and breaks at `stress`.
        If false, it is smeared over the zone and holds `stress` for ever, so give an effective
        stress and a smeared thickness. `strips` and `scheme` then serve only the drawing.
    """

    thickness: float
    modulus: float
    stress: float
    angle: float
    zone: Ring | None = None
    strips: tuple[Ring, ...] = ()
    scheme: str = "side"
    peels: bool = False


class PlateLoad(NamedTuple):
    """A `force` (Fx, Fy) in N, on a plate from `start` to `end`.

    case: the name of its load case, or "" if it acts in every case.
    constant: whether it goes on first and stays as it is, while the other loads rise.
    """

    start: Point
    end: Point
    force: Point
    case: str = ""
    constant: bool = False


class LineLoad(NamedTuple):
    """An `intensity` (wx, wy) in N/mm, which is kN/m, along the line from `start` to `end`.

    `case` and `constant` are as in `PlateLoad`.
    """

    start: Point
    end: Point
    intensity: Point
    case: str = ""
    constant: bool = False

    @property
    def force(self) -> Point:
        """The whole load, in N."""
        length = float(np.hypot(*np.subtract(self.end, self.start)))
        return self.intensity[0] * length, self.intensity[1] * length


class SelfWeight(NamedTuple):
    """The concrete's own weight, which acts in -y.

    unit_weight: in N/mm³, so 25 kN/m³ is 25e-6.
    `case` and `constant` are as in `PlateLoad`, but a weight is constant unless you say otherwise.
    """

    unit_weight: float = UNIT_WEIGHT
    case: str = ""
    constant: bool = True


Load = PlateLoad | LineLoad | SelfWeight
