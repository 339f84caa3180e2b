"""The public database of 1,539 pull tests on FRP bonded to concrete. No row is dropped.

It names no authors, and does not say whether a test had one lap or two. Nor does it say whether
its concrete strength is a cylinder's or a cube's: we take it as a cylinder's.
"""

from dataclasses import dataclass
from functools import cache
from pathlib import Path

import numpy as np
from numpy.typing import NDArray
from python_calamine import CalamineWorkbook

from ..models.concrete import CUBE_STRENGTH
from .databases import database_path


@dataclass(frozen=True, repr=False, eq=False)
class BondTests:
    """`inputs` are the arguments of `models.bond.joint`. `P_test` is the greatest pull, in N."""

    inputs: dict[str, NDArray[np.float64]]
    P_test: NDArray[np.float64]

    def __len__(self) -> int:
        return len(self.P_test)

    def __repr__(self) -> str:
        return f"<{len(self)} pull tests of FRP bonded to concrete>"


@cache
def _read(path: Path) -> BondTests:
    with path.open("rb") as file:
        header, *rows = CalamineWorkbook.from_filelike(file).get_sheet_by_index(0).to_python()
    column = dict(zip(header, np.array(rows, float).T, strict=True))
    inputs = {
        "fcu": CUBE_STRENGTH(fc=column["fc"]),
        "frp_modulus": 1000 * column["Ef"],  # from GPa
        "tf": column["tf"],
        "frp_width": column["bf"],
        "p": column["bf"] / column["bc"],
        "bonded_length": column["lf"],
    }
    return BondTests(inputs, 1000 * column["Pu"])


def bond_database() -> BondTests:
    """The tests of bond_tests.xlsx. `InputError` says how to get the file if it is missing."""
    return _read(database_path("bond"))
