"""Recompute the score tables of docs/models.md. It needs the databases: see `deepshear fetch`."""

import re
from pathlib import Path

from deepshear_core import strength
from deepshear_core.data.databases import database_path
from deepshear_core.data.earlier import all_solid_tests
from deepshear_core.data.papers import measured_kN, specimen, specimen_names
from deepshear_core.models.bending import bending_shear
from deepshear_core.scoring.comparison import frp_comparisons, solid_comparisons
from deepshear_core.statistics import summarise
from deepshear_core.views.scores import (
    bending_table,
    group_table,
    left_out_table,
    scheme_table,
    score_table,
    span_groups,
    subset_table,
)
from deepshear_core.views.tables import table

PAGE = Path(__file__).parents[1] / "docs" / "models.md"
BY_SPAN = (
    "softened-strut",
    "calibrated-strut",
    "aci318",
    "ec2",
    "aci318-sectional",
    "ec2-sectional",
)


def openings_table() -> str:
    rows, names_of_all = [], specimen_names("openings")
    for words, repaired in (("as cast", False), ("repaired with CFRP", True)):
        names = [n for n in names_of_all if n.endswith("-repaired") == repaired]
        s = summarise([measured_kN(n) / strength(specimen(n), "kong-sharp").V_kN for n in names])
        rows.append([words, s.count, f"{s.mean:.2f}", f"{s.cov:.2f}", f"{100 * s.unsafe:.0f} %"])
    nearest = max(measured_kN(n) * 1000 / bending_shear(specimen(n)) for n in names_of_all)
    caption = (
        f"*No test carried over {100 * nearest:.0f} % of its solid section's bending strength.*"
    )
    return f"{table(['`kong-sharp`', 'Tests', 'Mean', 'COV', 'Unsafe'], rows).data}\n\n{caption}"


def tables() -> dict[str, str]:
    database_path("earlier")
    tests = all_solid_tests()
    plain, shares = solid_comparisons(tests=tests), frp_comparisons()
    solid = {name: found.capped() for name, found in plain.items()}
    return {
        "solid": score_table(solid).data,
        "bending": bending_table(plain).data,
        "subsets": subset_table(solid, tests).data,
        "spans": group_table({name: solid[name] for name in BY_SPAN}, span_groups(tests)).data,
        "left-out": left_out_table(shares).data,
        "shares": scheme_table(shares).data,
        "totals": score_table(frp_comparisons(total=True)).data,
        "openings": openings_table(),
    }


def refreshed(page: str) -> str:
    """The page with a fresh table between each `<!-- scores: NAME -->` and its `<!-- end -->`."""
    for name, text in tables().items():
        pattern = rf"(<!-- scores: {name} -->\n).*?(<!-- end -->)"
        page, found = re.subn(pattern, rf"\1\n{text}\n\n\2", page, flags=re.DOTALL)
        if found != 1:
            raise SystemExit(f"{PAGE.name} needs exactly one place for the table {name!r}")
    return page


if __name__ == "__main__":
    PAGE.write_text(refreshed(PAGE.read_text(encoding="utf-8")), encoding="utf-8", newline="\n")
