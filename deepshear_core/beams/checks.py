"""Combinations of a beam's fields that cannot exist. Each field is already possible by itself."""

from collections.abc import Collection
from typing import TYPE_CHECKING

import numpy as np

from ..errors import require, require_fit
from .column import or_zero
from .features import Feature

if TYPE_CHECKING:
    from .base import Beam

AGREEMENT = 0.1  # of two forms of one amount: a ratio printed to one decimal can be this far out
# Steel, and the column without which it cannot be counted.
NEEDED_WITH = (
    ("rho_v", "fyv"),
    ("rho_h", "fyh"),
    ("rho_c", "d_c"),
    ("Asv", "s"),
    ("Asv", "fyv"),
    ("web_bar_area", "web_bar_depth"),
)


def check_details(beam: "Beam", columns: Collection[str]) -> None:
    """Refuse steel in these columns that lacks its strength or its place."""
    for steel, needed in NEEDED_WITH:
        if steel in columns and beam._gives(steel):
            value = getattr(beam, needed)
            complete = (getattr(beam, steel) == 0) | (value > 0)
            if needed == "s":
                complete |= beam.rho_v > 0
            cure = f"give the {beam._all_columns()[needed].meaning}, or set {steel} to 0"
            require(complete, needed, value, cure)


def check_steel(beam: "Beam") -> None:
    if beam.rho is not None and beam.As is not None:
        agree = abs(beam.As / (beam.rho * beam.b * beam.d) - 1) <= AGREEMENT
        require(agree, "As", beam.As, "it disagrees with rho × b × d; give only one of them")
    if beam._gives("Asv") and beam._gives("rho_v"):
        area = beam.rho_v * beam.b * beam.s
        agree = (area * beam.Asv == 0) | (abs(beam.Asv - area) <= AGREEMENT * area)
        require(agree, "Asv", beam.Asv, "it disagrees with rho_v × b × s; give only one")
    cure = "the compression steel must lie above the tension steel; make d_c less than d"
    require(beam.d_c < beam.d, "d_c", beam.d_c, cure)
    if "web_bar_area" in beam.columns() or beam._gives("web_bar_depth"):
        depth = beam.web_bar_depth
        inside = (beam.web_bar_area == 0) | ((depth > 0) & (depth < beam.h))
        cure = "the web bars lie outside the beam; give a depth between 0 and h"
        require(inside, "web_bar_depth", beam.web_bar_depth, cure)
    for i, group in enumerate(beam.bars):
        cure = "the bars lie below the soffit; keep their depth within h"
        require(group.depth <= beam.h, f"bars[{i}].depth", group.depth, cure)


def check_opening(beam: "Beam") -> None:
    solid = np.logical_not(beam.has(Feature.OPENING))
    cure = "these bars lie beside an opening; give one, or set diagonal_bar_area to 0"
    require(~solid | (beam.diagonal_bar_area == 0), "diagonal_bar_area", None, cure)
    x, y, diameter = beam.opening_x, beam.opening_y, beam.opening_diameter
    placed = (or_zero(x) > 0) | (or_zero(y) > 0)
    cure = "the opening has a place but no size; give its width and height, or its diameter"
    require(~(solid & placed), "opening_width", None, cure)
    if solid.all():
        return
    width, height = beam.opening_size
    for name, value in (("opening_x", x), ("opening_y", y)):
        require(value is not None, name, None, f"give the {beam._all_columns()[name].meaning}")
    for name, side in (("opening_width", width), ("opening_height", height)):
        require(solid | (side > 0), name, side, f"give the {beam._all_columns()[name].meaning}")
        cure = "the opening is round; give opening_diameter, or a width and a height, not both"
        require((diameter == 0) | np.isclose(side, diameter), name, side, cure)
    require_fit(
        solid | (x + width <= beam.a), "opening_x", "the opening runs outside the shear span",
        "keep opening_x + opening_width within the shear span a",
        "{opening_x} + {opening_width} ≤ {a}", opening_x=x, opening_width=width, a=beam.a,
    )  # fmt: skip
    require_fit(
        solid | (y + height < beam.h), "opening_y", "the opening breaks the top face",
        "keep opening_y + opening_height below h",
        "{opening_y} + {opening_height} < {h}", opening_y=y, opening_height=height, h=beam.h,
    )  # fmt: skip
    require_fit(
        solid | (y > beam.h - beam.d), "opening_y", "the opening cuts the main bars",
        "make opening_y greater than h − d",
        "{opening_y} > {h} − {d}", opening_y=y, h=beam.h, d=beam.d,
    )  # fmt: skip


def check_frp(beam: "Beam") -> None:
    bare = np.logical_not(beam.strengthened)
    if bare.all():
        return
    cure = "give the thickness of one ply, or set frp_plies to 0"
    require(bare | (beam.frp_thickness > 0), "frp_thickness", beam.frp_thickness, cure)
    cure = "give the width of one strip, or set frp_gap to 0 for a continuous sheet"
    require(bare | (beam.frp_gap == 0) | (beam.frp_width > 0), "frp_width", None, cure)
    if beam.frp_height is not None:
        require_fit(
            bare | (beam.frp_height <= beam.h), "frp_height", "the strips rise above the beam",
            "keep frp_height within h",
            "{frp_height} ≤ {h}", frp_height=beam.frp_height, h=beam.h,
        )  # fmt: skip
