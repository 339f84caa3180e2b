"""The lesson's pull test: the anchorage paper's sheet and concrete, as a strip on a block."""

from typing import Any

from ...data.papers import specimen
from ...equation import Number

_beam: Any = specimen("B4")
PLY, SHEET_STRENGTH, BLOCK_WIDTH = _beam.frp_thickness, _beam.frp_strength, _beam.b


def strip(plies: Number = 2, **changes: Number) -> dict[str, Number]:
    """The inputs of `bond.joint` for that test, with any changes."""
    inputs = {"fcu": _beam.fcu, "frp_modulus": _beam.frp_modulus, "tf": plies * PLY}
    inputs |= {"frp_width": _beam.frp_width, "bonded_length": 250} | changes
    return {"p": inputs["frp_width"] / BLOCK_WIDTH} | inputs
