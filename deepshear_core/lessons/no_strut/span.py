"""The lesson's symbols, and a shear span that keeps its shape at any size."""

from typing import Any

from ...beams import SolidBeam
from ...equation import Number, Symbol
from ...models.bending import Mn, bending_moment
from ...models.concrete import ft
from ...models.truss import z
from ...views.tables import symbol_table

T = Symbol("T", "T", "N", "force in the main bars")
dx = Symbol("dx", r"\Delta x", "mm", "width of a tooth: the spacing of the cracks")
s = Symbol("s", "s_t", "mm", "length of a tooth, from the bars to its root")
y0 = Symbol("y0", "y_0", "mm", "depth of the compression zone in bending")
V_b = Symbol("V_b", "V_b", "N", "shear that beam action can carry")
SYMBOLS = symbol_table(T, z, dx, s, ft, y0, Mn, V_b)


def span(ratio: Any, d: Any = 500, rho: Any = 0.02, rho_v: Any = 0.0) -> SolidBeam:
    """A span of this a/d, half as wide as d, of 30 MPa concrete and 420 MPa steel."""
    plates = {"load_plate": 0.3 * d, "support_plate": 0.3 * d}
    steel = {"rho": rho, "rho_v": rho_v, "fy": 420, "fyv": 420}
    return SolidBeam(b=d / 2, h=1.12 * d, d=d, a=ratio * d, fc=30, **plates, **steel)


def bending_strength(beam: SolidBeam) -> Number:
    return bending_moment(beam)
