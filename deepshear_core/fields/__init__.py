"""Stress fields of a panel. So far there is one: elastic, before the first crack."""

from .field import StressField
from .solver import solve

__all__ = ["StressField", "solve"]
