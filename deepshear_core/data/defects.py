"""Rules that find doubtful rows in a table of solid beams. None looks at a model's error."""

import re

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from ..models.bending import FLEXURE

__all__ = ["HARMLESS", "RULES"]

RULES = {
    "repeat": "the first author, name, b and h of an earlier row",
    "conflict": "listed more than once, with shears or shear spans more than 2 % apart",
    "small plate": "a load or support plate under 30 mm, probably a placeholder",
    "beyond flexure": "V·a above 1.5 times the flexural capacity of the main steel",
    "doubtful": "of the earlier file's 178 × 381 mm series, which may be restrained beams",
    "date as name": "a name of five digits, as a spreadsheet makes of one like 1-30",
    "strength without steel": "a yield strength for web steel whose ratio is zero",
}
HARMLESS = ("date as name", "strength without steel")  # they change no prediction

_AFTER_FIRST_AUTHOR = re.compile(
    r"\bet[ .]*al\b|[&,;\[(，、（]|\band\b|\b(?:19|20)\d\d[a-z]?\b|等", re.IGNORECASE
)


def first_author(source: str) -> str:
    """'Tan_et_al. [32]', 'Tan et al.[37]' and 'TAN & Lu (1999)' are all 'Tan'."""
    text = " ".join(source.replace("_", " ").split())
    return (_AFTER_FIRST_AUTHOR.split(text)[0].strip(" .-") or text).title()


def find_defects(
    fields: dict[str, NDArray], V_test: NDArray, specimen: NDArray, series: NDArray
) -> dict[str, NDArray[np.bool_]]:
    """For each rule, the beams that it flags. A rule passes over an input that is absent or NaN."""
    values = dict.fromkeys(("fy", "support_plate"), np.nan) | fields
    rows = pd.DataFrame(values | {"V": V_test, "series": series, "name": specimen})
    rows["name"] = rows["name"].str.strip("* ").str.casefold()
    same = ["series", "name", "b", "h"]
    listings = rows.groupby(same)[["V", "a"]]
    # The stress block holds only while it lies above the steel.
    block_fits = rows["rho"] * rows["fy"] < 0.85 * rows["fc"]
    flags = {
        "repeat": rows.duplicated(same),
        "conflict": (listings.transform("max") > 1.02 * listings.transform("min")).any(axis=1),
        "small plate": (rows["load_plate"] < 30) | (rows["support_plate"] < 30),
        "beyond flexure": block_fits & (rows["V"] * rows["a"] > 1.5 * FLEXURE(**values)),
        "doubtful": rows["series"].isna(),  # no rule finds these; earlier.py marks them
        "date as name": rows["name"].str.fullmatch(r"\d{5}"),
        "strength without steel": ((rows["rho_v"] == 0) & (rows["fyv"] > 0))
        | ((rows["rho_h"] == 0) & (rows["fyh"] > 0)),
    }
    return {name: flags[name].to_numpy(bool) for name in RULES}
