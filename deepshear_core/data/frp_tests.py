"""The public database of 381 beams with bonded FRP, read as its compiler published it.

Its references are left out: each sits in the middle of its group of rows, and nothing marks
where a group ends. A test is known here by its row of the compiler's spreadsheet.
"""

from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy.io import loadmat

from ..beams import StripBeam
from .databases import database_path

__all__ = ["FrpTests", "frp_database"]

_HEADER_ROWS = 3
_SCHEMES = {"Side": "side", "U": "u", "W": "wrapped"}


@dataclass(frozen=True, repr=False, eq=False)
class FrpTests:
    """Tested beams. `V_test` is the shear at failure and `Vf_test` the FRP's share of it, in N.

    `unusable` says why a row's share cannot be scored, and is "" where it can.
    `repeat` marks a row with the section, scheme, thickness and results of an earlier one.
    """

    beam: StripBeam
    row: NDArray[np.int_]
    V_test: NDArray[np.float64]
    Vf_test: NDArray[np.float64]
    unusable: NDArray[np.str_]
    repeat: NDArray[np.bool_]

    def __len__(self) -> int:
        return len(self.row)

    def __repr__(self) -> str:
        return f"<{len(self)} tests of beams with bonded FRP>"


def _beam(column: dict[str, Any], forms: list[str]) -> StripBeam:
    # Some rows give a spacing and a yield strength for stirrups that are not there,
    # so the bar's diameter decides. The file's own steel ratios imply two legs.
    stirrups = column["D"] > 0
    # Sf is the pitch. A continuous sheet at 45° has Wf = 1 and Sf = 1.414, just short of √2.
    gap = column["Sf"] - column["Wf"] / np.sin(np.radians(column["b"]))
    return StripBeam(
        b=column["bw"],
        h=column["h"],
        d=column["d"],
        a=column["s"],
        fc=column["f'c"],
        Asv=np.where(stirrups, 2 * np.pi * column["D"] ** 2 / 4, 0),
        s=np.where(stirrups, column["Ss"], 0),
        fyv=np.where(stirrups, column["fy"], 0),
        frp_scheme=[_SCHEMES[form] for form in forms],
        frp_thickness=column["tf"],  # all the plies of one face
        frp_width=column["Wf"],
        frp_gap=np.where(np.abs(gap) < 1e-3, 0, gap),
        frp_height=column["dfrp"] - column["dfrp,t"],  # a few stop above the soffit
        frp_modulus=column["Ef"],
        frp_strength=column["ff"],
        frp_angle=column["b"],
        gamma_f=1.0,  # these are tests, not designs
    )


def _repeats(*columns: Any) -> NDArray[np.bool_]:
    """Rows equal to an earlier one in every column. A blank equals nothing."""
    rows = np.column_stack(columns)
    return np.tril((rows[:, None] == rows[None]).all(axis=2), -1).any(axis=1)


@cache
def _read(path: Path) -> FrpTests:
    file = loadmat(path)
    text = [[str(cell[0]).strip() if len(cell) else "" for cell in row] for row in file["tmpTXT"]]
    header = text[_HEADER_ROWS - 1]
    # The text has one more column than the numbers, and it is empty.
    column = dict(zip(header, file["TEST_DATABASE_NUM"][_HEADER_ROWS:].T, strict=False))
    forms = [row[header.index("Form")] for row in text[_HEADER_ROWS:]]
    total, share = 1000 * column["Vtotal,test"], 1000 * column["Vf,test"]
    unusable = np.select(
        [np.isnan(share), share == 0, share >= total],
        ["no FRP share is given", "the FRP share is given as 0", "the FRP share exceeds the total"],
        "",
    )
    scheme = np.unique(forms, return_inverse=True)[1]
    repeat = _repeats(column["bw"], column["h"], scheme, column["tf"].round(2), total, share)
    row = np.arange(len(forms)) + _HEADER_ROWS + 1
    return FrpTests(_beam(column, forms), row, total, share, unusable, repeat)


def frp_database() -> FrpTests:
    """The tests of shear_database.mat. `InputError` says how to get the file if it is missing."""
    return _read(database_path("frp"))
