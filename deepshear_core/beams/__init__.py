"""A beam as one row of a table, and the three kinds of it that the formulas take."""

from .base import Beam
from .features import Feature
from .opening import BarGroup, OpeningBeam
from .solid import SolidBeam
from .strip import StripBeam

__all__ = ["BarGroup", "Beam", "Feature", "OpeningBeam", "SolidBeam", "StripBeam"]
