"""Stress fields of a panel: elastic before the first crack, and cracked up to failure."""

from ..panels import Bar, Plate, Region, ReinforcedPanel, Sheet, WebSteel, half_beam, rectangle
from .cracked.field import CrackedField
from .cracked.history import Gauge, LoadHistory
from .cracked.loading import load_to, load_to_failure
from .elastic.field import StressField
from .elastic.solver import solve

__all__ = [
    "Bar", "CrackedField", "Gauge", "LoadHistory", "Plate", "Region", "ReinforcedPanel", "Sheet",
    "StressField", "WebSteel", "half_beam", "load_to", "load_to_failure", "rectangle", "solve",
]  # fmt: skip
