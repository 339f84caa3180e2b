"""Shear strength of reinforced-concrete deep beams: the package that the lessons drive."""

import sys
from importlib import import_module
from typing import TYPE_CHECKING, Any

from ._moved import OldPaths
from .beams import BarGroup, Beam, OpeningBeam, SolidBeam, StripBeam
from .errors import InputError
from .models import MODELS, Result, strength

if TYPE_CHECKING:
    from .scoring.calibration import calibrate
    from .tables import evaluate, read_table

__all__ = [
    "MODELS",
    "BarGroup",
    "Beam",
    "InputError",
    "OpeningBeam",
    "Result",
    "SolidBeam",
    "StripBeam",
    "calibrate",
    "evaluate",
    "read_table",
    "strength",
]

sys.meta_path.append(OldPaths())  # last, so that it answers only where there is no file


def __getattr__(name: str) -> Any:
    """The table functions need pandas, which a lesson on one beam should not wait for."""
    homes = {"calibrate": "scoring.calibration", "evaluate": "tables", "read_table": "tables"}
    if name in homes:
        return getattr(import_module(f"{__name__}.{homes[name]}"), name)
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
