"""The beam with FRP strips that two explorers put under sliders."""

from typing import Any

import numpy as np

from ..beams import StripBeam
from .explorer import Values


def strip_beam(v: Values, **changes: Any) -> StripBeam:
    """The sliders' beam. A full wrap reaches the top face, whatever the bonded height is set to."""
    least = v["h"] if v["frp_scheme"] == "wrapped" else 0
    top_bars = {name: v[name] for name in ("rho_c", "d_c") if name in v}  # for the note on bending
    height = np.maximum(v["frp_height"], least)
    return v.beam(StripBeam, frp_height=height, **top_bars, **changes)
