"""What the FRP models share: the strips' symbols, and each source's own measure of them.

A table gives the clear gap between strips and the bonded height above the soffit, as GB 50608
does. ACI 440.2R and Chen and Teng want the pitch, and depths from the top face.
"""

from typing import Any

import numpy as np
from sympy import sin

from ..beams import StripBeam
from ..equation import Equation, Number, Symbol
from ..errors import require
from .symbols import d, h
from .working import Working

__all__ = [
    "BONDED_DEPTH", "CRACK_BOTTOM", "CRACK_HEIGHT", "PITCH", "RUPTURE_STRAIN", "THICKNESS",
    "TOP_DEPTH", "Ef", "V_f", "alpha", "dfv", "ffu", "gap", "hf", "hfe", "pitch", "tf", "wf", "zb",
    "zt",
]  # fmt: skip

plies = Symbol("frp_plies", "n_f", "", "plies on each face")
ply = Symbol("frp_thickness", "t_1", "mm", "thickness of one ply")
tf = Symbol("tf", "t_f", "mm", "thickness of FRP on one face")
wf = Symbol("frp_width", "w_f", "mm", "width of a strip, across its fibres")
gap = Symbol("frp_gap", "s_{clear}", "mm", "clear gap between strips", "nonnegative")
pitch = Symbol("pitch", "s_f", "mm", "pitch of the strips, centre to centre")
hf = Symbol("frp_height", "h_f", "mm", "bonded height")
hfe = Symbol("hfe", "h_{fe}", "mm", "effective bonded height")
zt = Symbol("zt", "z_t", "mm", "depth to the top of the strips", "nonnegative")
zb = Symbol("zb", "z_b", "mm", "depth to the bottom of the effective strips")
dfv = Symbol("dfv", "d_{fv}", "mm", "depth of strip above the main bars")
Ef = Symbol("frp_modulus", "E_f", "MPa", "elastic modulus of the FRP")
ffu = Symbol("frp_strength", "f_{fu}", "MPa", "tensile strength of the FRP")
eps_fu = Symbol("eps_fu", r"\varepsilon_{fu}", "", "rupture strain of the FRP")
alpha = Symbol("alpha", r"\alpha", "rad", "angle of the fibres to the axis")
V_f = Symbol("V_f", "V_f", "N", "share of the FRP", "nonnegative")

THICKNESS = Equation(tf, lambda: plies * ply, "definition")
PITCH = Equation(pitch, lambda: gap + wf / sin(alpha), "conversion from the clear gap")
TOP_DEPTH = Equation(zt, lambda: h - hf, "conversion from the bonded height")
BONDED_DEPTH = Equation(dfv, lambda: d - zt, "conversion for ACI 440.2R")
CRACK_BOTTOM = Equation(zb, lambda: 0.9 * d, "conversion for Chen and Teng")
CRACK_HEIGHT = Equation(hfe, lambda: zb - zt, "conversion for Chen and Teng")
RUPTURE_STRAIN = Equation(eps_fu, lambda: ffu / Ef, "FRP is linear up to rupture")


def strips(w: Working, beam: StripBeam, *conversions: Equation) -> Any:
    """Work out the strips' thickness and the conversions asked for. Returns where there is FRP."""
    bonded = np.asarray(beam.strengthened)
    cure = "this model counts only fibres that cross the axis; use stress-field for horizontal ones"
    require(~bonded | (beam.frp_angle > 0), "frp_angle", beam.frp_angle, cure)
    w.let(alpha=np.radians(beam.frp_angle), frp_height=w.values.get("frp_height", beam.h))
    for equation in (THICKNESS, *conversions):
        w.step(equation, where=bonded)
    return bonded


def check_reach(w: Working, beam: StripBeam, height: Number, name: str, least: str) -> None:
    """Refuse strips that stop below the crack, and warn of those that it could miss."""
    bonded = np.asarray(beam.strengthened)
    cure = f"the strips stop below the crack ({name} ≤ 0); make frp_height greater than {least}"
    require(~bonded | (height > 0), "frp_height", w["frp_height"], cure)
    missed = bonded & (beam.frp_gap > height)
    w.note(missed, f"the gap exceeds {name}, so a crack can miss every strip")
    w.note(bonded & (beam.frp_angle > 90), "the fibres lean the same way as the crack")


def note_short_span(w: Working, beam: StripBeam) -> None:
    short = beam.strengthened & (beam.a < 2 * beam.d)
    w.note(short, "a/d is below 2, and V_f assumes the 45° crack of a slender beam")
