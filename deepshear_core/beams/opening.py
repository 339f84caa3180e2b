"""The kind of beam that the formula for a web opening takes."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, Self

import numpy as np

from ..equation import Number
from ..errors import require
from .bars import BarGroup
from .base import Beam, steel_as_areas
from .column import column, size
from .features import Feature

__all__ = ["BarGroup", "OpeningBeam"]


@dataclass(frozen=True, kw_only=True, repr=False)
class OpeningBeam(Beam):
    """A `Beam` that must give an opening, its main bars and both plates.

    It has no FRP until `frp_plies` is given.
    """

    As: Number = column("mm²", "area of the main bars", low=5, slip="was it a ratio or in cm²?")
    load_plate: Number = size("length of the load plate")
    support_plate: Number = size("length of the support plate")
    opening_x: Number = column("mm", "distance from the support centre to the opening", zero=True)
    opening_y: Number = size("height of the opening's underside above the soffit")
    opening_width: Number = size("width of the opening", zero=True)
    opening_height: Number = size("height of the opening", zero=True)
    frp_plies: Number = column("", "number of CFRP plies on each face", 0.0, high=50, zero=True)

    _OWN = (
        "As load_plate support_plate opening_x opening_y opening_width opening_height "
        "web_bar_area web_bar_depth frp_plies frp_thickness ft fy concrete bar_surface"
    )

    def _check_kind(self) -> None:
        cure = "the width of the opening must be above zero"
        require(self.has(Feature.OPENING), "opening_width", self.opening_width, cure)

    @classmethod
    def _from_values(cls, values: Mapping[str, Any]) -> Self:
        fields = steel_as_areas(values)
        if "frp_scheme" in fields:
            fields.setdefault("frp_plies", np.where(fields["frp_scheme"] == "none", 0.0, 1.0))
        return cls(**fields)
