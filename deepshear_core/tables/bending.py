"""Which of a table's tests reached their bending strength, and so may not have failed in shear."""

from enum import StrEnum
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..beams import Beam, SolidBeam
from ..models.bending import bending_shear, bends_first
from ..models.concrete import CYLINDER_STRENGTH
from .table import Mask, Positions, Table, sifted


class Reached(StrEnum):
    """Whether a test carried its bending strength, with the word that the results use."""

    YES = "yes"
    NO = "no"
    UNKNOWN = "unknown"


def _sections(table: Table, positions: Positions) -> Beam:
    """These rows as solid beams, with only what the bending strength takes."""
    needed = ("b", "h", "d", "a", "fc", "fy")
    fields: dict[str, Any] = {name: table.numbers(name)[positions] for name in needed}
    from_cubes = CYLINDER_STRENGTH(fcu=table.numbers("fcu")[positions])
    fields["fc"] = np.where(np.isnan(fields["fc"]), from_cubes, fields["fc"])
    for name in ("rho_c", "d_c", "rho_h", "fyh"):
        fields[name] = np.nan_to_num(table.numbers(name)[positions])
    # Where a row has both, the models of a solid beam take rho, and the others As.
    solid = table.kinds.get(SolidBeam, np.zeros(len(table), bool))[positions]
    from_ratio = table.numbers("rho")[positions] * fields["b"] * fields["d"]
    return Beam(As=np.where(solid, from_ratio, table.numbers("As")[positions]), **fields)


def _described(table: Table) -> Mask:
    """The rows that give the main bars and their strength, under a point load."""
    bars = (table.numbers("As") > 0) & (table.numbers("fy") > 0)
    return bars & (table.values.get("loading", "") != "uniform")


def bending_strength(table: Table, position: int) -> float | None:
    """The shear in N at which one row's beam fails in bending, if the row gives enough."""
    positions = np.array([position])
    wanted = positions[_described(table)[positions]]
    done = sifted(wanted, lambda rows: bending_shear(_sections(table, rows)), {})
    return float(done[1][0]) if done else None


def reached_bending(table: Table) -> NDArray[np.object_]:
    """The value of a `Reached` for each row, or "" where there is no test."""
    shear = 1000 * table.numbers("V_test")
    yes, no = np.zeros((2, len(table)), bool)
    wanted = np.flatnonzero(_described(table) & (shear > 0))
    if done := sifted(wanted, lambda rows: bends_first(_sections(table, rows), shear[rows]), {}):
        positions, reached = done
        yes[positions], no[positions] = reached, ~reached
    # The bending strength leaves out web bars and horizontal fibres, so these beams have more.
    angle = table.numbers("frp_angle")
    horizontal = np.where(np.isnan(angle), table.blank("frp_scheme"), angle == 0)
    stronger = (table.numbers("web_bar_area") > 0) | (table.has("frp_") & horizontal)
    found = np.full(len(table), "", dtype=object)
    found[shear > 0] = Reached.UNKNOWN.value
    found[no], found[yes & ~stronger] = Reached.NO.value, Reached.YES.value
    return found
