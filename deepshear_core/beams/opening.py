"""A deep beam with a rectangular web opening, and the bars around it.

x runs from the centre of the support toward the load; a depth is measured from the top face.
"""

from dataclasses import dataclass
from typing import Any, Self

import numpy as np

from ..equation import Number
from ..errors import InputError, require
from .base import Beam, Column, choice, column, size, stress

__all__ = ["BarGroup", "OpeningBeam"]


@dataclass(frozen=True)
class BarGroup:
    """Straight bars of total `area` (mm²) through the point (`x`, `depth`).

    `angle` is in degrees above the x axis: 0 is horizontal, 90 vertical, 135 square to a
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
            OpeningBeam.columns()["bar_surface"].checked("surface", self.surface)

    @classmethod
    def horizontal(cls, area: float, depth: float, **kind: Any) -> Self:
        return cls(area, 0.0, depth, 0.0, **kind)

    @classmethod
    def vertical(cls, area: float, x: float, **kind: Any) -> Self:
        return cls(area, x, 0.0, 90.0, **kind)


@dataclass(frozen=True, kw_only=True, repr=False)
class OpeningBeam(Beam):
    """A shear span with one opening. `bars` adds any number of further bar groups."""

    As: Number = column("mm²", "area of the main bars", low=5, slip="was it a ratio or in cm²?")
    load_plate: Number = size("length of the load plate")
    support_plate: Number = size("length of the support plate")
    opening_x: Number = column("mm", "distance from the support centre to the opening", zero=True)
    opening_y: Number = size("height of the opening's underside above the soffit")
    opening_width: Number = size("width of the opening")
    opening_height: Number = size("height of the opening")
    web_bar_area: Number = column("mm²", "area of the horizontal web bars", 0.0, zero=True)
    web_bar_depth: Number = column("mm", "depth to the horizontal web bars", 0.0, zero=True)
    frp_plies: Number = column("", "number of CFRP plies on each face", 0.0, high=50, zero=True)
    frp_thickness: Number = column("mm", "thickness of one ply", 0.0, high=20, zero=True)
    ft: Number = stress("measured splitting strength of the concrete", None, 0.2, 20)
    fy: Number = stress("yield strength of the tension steel", None, 100, 2500, zero=True)
    concrete: Any = choice("kind of concrete", "normal", "lightweight", default="normal")
    bar_surface: Any = choice("surface of the bars", "deformed", "plain", default="deformed")
    bars: tuple[BarGroup, ...] = ()

    def _check(self) -> None:
        require(
            self.opening_x + self.opening_width <= self.a,
            "opening_x",
            self.opening_x,
            "the opening runs outside the shear span; keep opening_x + opening_width within a",
        )
        require(
            self.opening_y + self.opening_height < self.h,
            "opening_y",
            self.opening_y,
            "the opening breaks the top face; keep opening_y + opening_height below h",
        )
        cure = "the opening cuts the main bars; make opening_y greater than h − d"
        require(self.opening_y > self.h - self.d, "opening_y", self.opening_y, cure)
        require(
            (self.web_bar_area == 0) | ((self.web_bar_depth > 0) & (self.web_bar_depth < self.h)),
            "web_bar_depth",
            self.web_bar_depth,
            "the web bars lie outside the beam; give a depth between 0 and h",
        )
        has_thickness = (self.frp_plies == 0) | (self.frp_thickness > 0)
        cure = "give the thickness of one ply, or set frp_plies to 0"
        require(has_thickness, "frp_thickness", self.frp_thickness, cure)
        if not (np.iterable(self.bars) and all(isinstance(g, BarGroup) for g in self.bars)):
            raise InputError("bars", self.bars, "give a list of BarGroup objects")
        object.__setattr__(self, "bars", tuple(self.bars))
        for i, group in enumerate(self.bars):
            cure = "the bars lie below the soffit; keep their depth within h"
            require(group.depth <= self.h, f"bars[{i}].depth", group.depth, cure)
