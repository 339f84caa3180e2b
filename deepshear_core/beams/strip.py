"""A beam strengthened in shear with bonded FRP strips."""

from dataclasses import dataclass
from typing import Any

from ..equation import Number
from ..errors import require
from .base import Beam, choice, column, size, stress

__all__ = ["StripBeam"]


@dataclass(frozen=True, kw_only=True, repr=False)
class StripBeam(Beam):
    """A beam with stirrups and FRP strips.

    `frp_width` is measured square to the fibres. `frp_gap` is the clear gap along the beam,
    0 for a continuous sheet. `frp_height` rises from the soffit and is h unless given.
    `As` and `fy` serve only to warn of bending.
    """

    Asv: Number = column("mm²", "area of all legs of one stirrup", 0.0, zero=True)
    s: Number = size("stirrup spacing", 0.0, zero=True)
    fyv: Number = stress("yield strength of the stirrups", 0.0, 100, 2500, zero=True)
    frp_scheme: Any = choice("strengthening scheme", "none", "side", "u", "u-anchored", "wrapped")
    frp_plies: Number = column("", "number of plies on each face", 1.0, high=50, zero=True)
    frp_thickness: Number = column("mm", "thickness of one ply", 0.0, high=20, zero=True)
    frp_width: Number = column("mm", "width of one strip", 0.0, zero=True)
    frp_gap: Number = column("mm", "clear gap between strips", 0.0, zero=True)
    frp_height: Number = size("bonded height above the soffit", None, zero=True)
    frp_modulus: Number = stress("elastic modulus of the FRP", 0.0, 1000, 1e6, zero=True)
    frp_strength: Number = stress("tensile strength of the FRP", 0.0, 20, 10000, zero=True)
    frp_angle: Number = column(
        "degrees", "angle of the fibres to the axis", 90.0, low=3.2, high=134, slip="not radians"
    )
    gamma_f: Number = column("", "GB 50608 material factor of the FRP", 1.4, low=1, high=5)
    gamma_e: Number = column("", "GB 50608 environmental factor", 1.0, low=1, high=5)
    ft: Number = stress("measured axial tensile strength of the concrete", None, 0.2, 20)
    As: Number = column("mm²", "area of the main bars", None, zero=True)
    fy: Number = stress("yield strength of the tension steel", None, 100, 2500, zero=True)
    loading: Any = choice("kind of load", "point", "uniform", default="point")

    @property
    def strengthened(self) -> Any:
        """Whether there is any FRP: a truth value, or one for each beam."""
        return (self.frp_scheme != "none") & (self.frp_plies > 0)

    def _check(self) -> None:
        for name in ("s", "fyv"):
            value = getattr(self, name)
            cure = f"give the {self.columns()[name].meaning}, or set Asv to 0"
            require((self.Asv == 0) | (value > 0), name, value, cure)
        bare = (self.frp_scheme == "none") | (self.frp_plies == 0)
        for name in ("frp_thickness", "frp_width", "frp_modulus", "frp_strength"):
            value = getattr(self, name)
            cure = f"give the {self.columns()[name].meaning}, or set frp_scheme to none"
            require(bare | (value > 0), name, value, cure)
        if self.frp_height is not None:
            cure = "the strips rise above the beam; keep frp_height within h"
            require(bare | (self.frp_height <= self.h), "frp_height", self.frp_height, cure)
