"""The one drawing of a member: its concrete, steel, FRP, bearings, loads and dimensions.

Every figure of a beam, a panel or a truss's concrete is put together from these parts, to scale.
"""

from .body import (
    HEAVY_BAR,
    LIGHT_BAR,
    RightEdge,
    bars,
    blank_outside,
    concrete,
    frame,
    frp,
    outline,
    parallel_lines,
    reinforcement,
    right_edge,
    web_steel,
)
from .labels import bar_labels, bar_levels, dimensions, in_words, plate_centres, wrapped
from .loads import bearing, bearings, force, headroom, line_load, outward_of, plate
