"""Any plane piece of reinforced concrete. The drawing, the stress fields and a truss take it."""

from .files import read_panel, write_panel
from .from_beam import half_beam, whole_beam
from .panel import ReinforcedPanel
from .parts import Bar, LineLoad, Plate, PlateLoad, SelfWeight, Sheet, WebSteel
from .region import Region, circle, rectangle

__all__ = [
    "Bar", "LineLoad", "Plate", "PlateLoad", "Region", "ReinforcedPanel", "SelfWeight", "Sheet",
    "WebSteel", "circle", "half_beam", "read_panel", "rectangle", "whole_beam", "write_panel",
]  # fmt: skip
