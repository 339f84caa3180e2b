"""Straight bars in any direction, beyond those that a row of a table can give."""

from dataclasses import dataclass
from typing import Any, Self

from .column import Column

SURFACES = ("deformed", "plain")


@dataclass(frozen=True)
class BarGroup:
    """Straight bars of total `area` (mm²) through the point (`x`, `depth`).

    `angle` is in degrees above the x axis: 0 is horizontal, 90 vertical, 135 perpendicular to a
    45° crack. `main` marks flexural bars. `surface` is the beam's own unless it is given.
    """

    area: float
    x: float
    depth: float
    angle: float
    main: bool = False
    surface: str | None = None

    def __post_init__(self) -> None:
        Column("mm²", "area of the bar group").checked("area", self.area)
        Column("mm", "distance from the support", zero=True).checked("x", self.x)
        Column("mm", "depth below the top face", zero=True).checked("depth", self.depth)
        Column("degrees", "bars' slope", high=180, zero=True).checked("angle", self.angle)
        if self.surface is not None:
            Column("", "surface of the bars", choices=SURFACES).checked("surface", self.surface)

    @classmethod
    def horizontal(cls, area: float, depth: float, **kind: Any) -> Self:
        return cls(area, 0.0, depth, 0.0, **kind)

    @classmethod
    def vertical(cls, area: float, x: float, **kind: Any) -> Self:
        return cls(area, x, 0.0, 90.0, **kind)
