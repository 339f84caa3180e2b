"""The stresses at a point, whichever solver found them."""

from dataclasses import dataclass

from ..equation import Number
from .equations import DIRECTION, MAJOR, MINOR

__all__ = ["Stress"]


@dataclass(frozen=True)
class Stress:
    """The stresses in MPa at one point or at an array of points. Tension is positive."""

    sigma_x: Number
    sigma_y: Number
    tau: Number

    @property
    def sigma_1(self) -> Number:
        return MAJOR(**vars(self))

    @property
    def sigma_2(self) -> Number:
        return MINOR(**vars(self))

    @property
    def phi(self) -> Number:
        """The slope of σ1 in radians; σ2 is perpendicular to it."""
        return DIRECTION(**vars(self))
