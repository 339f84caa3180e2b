"""The kind of beam that the formulas for a solid web take."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, Self

import numpy as np

from ..equation import Number
from ..errors import require
from .base import Beam
from .column import ratio, size, stress
from .features import Feature

__all__ = ["SolidBeam"]


@dataclass(frozen=True, kw_only=True, repr=False)
class SolidBeam(Beam):
    """A `Beam` with no opening and no FRP, which must give its main bars and its load plate."""

    rho: Number = ratio("tension steel ratio As/(b d)", high=0.15)
    fy: Number = stress("yield strength of the tension steel", None, 100, 2500)
    load_plate: Number = size("length of the load plate")

    _OWN = "rho fy rho_v fyv rho_h fyh load_plate support_plate rho_c d_c span ft"

    def _check_kind(self) -> None:
        cure = "a SolidBeam has no opening and no FRP; use Beam.of(beam), which may have both"
        require(np.logical_not(self.has(Feature.OPENING)), "opening_x", self.opening_x, cure)
        require(np.logical_not(self.strengthened), "frp_plies", self.plies, cure)

    @classmethod
    def _from_values(cls, values: Mapping[str, Any]) -> Self:
        """The steel becomes ratios."""
        fields = dict(values)
        if (area := fields.pop("As", None)) is not None:
            fields.setdefault("rho", area / (fields["b"] * fields["d"]))
        if np.any(legs := fields.pop("Asv", 0.0)):
            given, spacing = fields.get("rho_v", 0.0), fields.get("s", 0.0)
            cure = "give the stirrup spacing, or set Asv to 0"
            require((legs == 0) | (given > 0) | (spacing > 0), "s", spacing, cure)
            from_area = legs / (fields["b"] * np.where(spacing > 0, spacing, np.inf))
            fields["rho_v"] = np.where(given > 0, given, from_area)
        if not np.any(fields.get("fy")):
            fields.pop("fy", None)  # in the other kinds, 0 means that it is not known
        return cls(**fields)
