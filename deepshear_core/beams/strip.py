"""The kind of beam that the formulas for FRP strips take."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, Self

import numpy as np

from ..equation import Number
from ..errors import require
from .base import SCHEMES, Beam, steel_as_areas
from .column import choice, column, stress
from .features import Feature

__all__ = ["StripBeam"]


@dataclass(frozen=True, kw_only=True, repr=False)
class StripBeam(Beam):
    """A `Beam` that must give its `frp_scheme`, and all the sizes and properties of any strips.

    Here alone, `ft` is the axial tensile strength, which a plain `Beam` calls `ft_axial`.
    """

    fyv: Number = stress("yield strength of the stirrups", 0.0, 100, 2500, zero=True)
    frp_scheme: Any = choice("strengthening scheme", *SCHEMES)
    frp_plies: Number = column("", "number of plies on each face", 1.0, high=50, zero=True)
    frp_angle: Number = column(
        "degrees", "angle of the fibres to the axis", 90.0,
        low=3.2, high=134, zero=True, slip="not radians",
    )  # fmt: skip
    ft: Number = stress("measured axial tensile strength of the concrete", None, 0.2, 20)
    As: Number = column("mm²", "area of the main bars", None, zero=True)

    _OWN = (
        "Asv s fyv frp_scheme frp_plies frp_thickness frp_width frp_gap frp_height frp_modulus "
        "frp_strength frp_angle gamma_f gamma_e ft As fy loading"
    )

    def _check_kind(self) -> None:
        bare = np.logical_not(self.strengthened)
        for name in ("frp_thickness", "frp_width", "frp_modulus", "frp_strength"):
            value = getattr(self, name)
            cure = f"give the {self.columns()[name].meaning}, or set frp_scheme to none"
            require(bare | (value > 0), name, value, cure)

    def has(self, feature: Feature) -> Any:
        if feature is Feature.SPLITTING_TEST:
            return False
        if feature is Feature.AXIAL_TEST:
            return self.ft is not None or self.ft_axial is not None
        return super().has(feature)

    def _plain_values(self) -> dict[str, Any]:
        values = self.values()
        if "ft" in values:
            values["ft_axial"] = values.pop("ft")
        if not np.any(values.get("As")):
            values.pop("As", None)  # here, 0 means that it is not known
        return values

    @classmethod
    def _from_values(cls, values: Mapping[str, Any]) -> Self:
        fields = steel_as_areas(values)
        fields["ft"] = fields.pop("ft_axial", None)
        if not np.any(fields.get("frp_plies")):
            fields.setdefault("frp_scheme", "none")
        return cls(**fields)
