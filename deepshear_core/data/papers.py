"""The beams that ship with the workbook: the papers' specimens and three made-up solid beams."""

import csv
from functools import cache
from pathlib import Path
from typing import Any

from ..beams import Beam, OpeningBeam, SolidBeam, StripBeam
from ..errors import InputError

__all__ = ["measured_kN", "specimen", "specimen_names", "table_path"]

TABLES: dict[str, type[Beam]] = {"solid": SolidBeam, "openings": OpeningBeam, "strips": StripBeam}


def table_path(table: str) -> Path:
    """Where the shipped table `solid`, `openings` or `strips` is."""
    if table not in TABLES:
        raise InputError("table", table, f"use one of {', '.join(TABLES)}")
    return Path(__file__).with_name(f"{table}.csv")


@cache
def _rows(table: str) -> dict[str, dict[str, str]]:
    with table_path(table).open(encoding="utf-8", newline="") as file:
        return {row["specimen"]: row for row in csv.DictReader(file)}


def specimen_names(table: str) -> list[str]:
    """The specimens of a shipped table, in its order."""
    return list(_rows(table))


def _table_of(name: str) -> str:
    for table in TABLES:
        if name in _rows(table):
            return table
    known = ", ".join(name for table in TABLES for name in _rows(table))
    raise InputError("specimen", name, f"use one of {known}")


def specimen(name: str) -> Any:
    """A shipped beam by name, such as HSUO0, HSUO0-repaired, B2 or example-plain."""
    table = _table_of(name)
    kind = TABLES[table]
    fields: dict[str, Any] = {k: v for k, v in _rows(table)[name].items() if k in Beam.columns()}
    return kind(**fields)


def measured_kN(name: str) -> float:
    """The shear at which a paper's specimen failed."""
    row = _rows(_table_of(name))[name]
    if "V_test" not in row:
        raise InputError("specimen", name, "this beam is made up; choose one that was tested")
    return float(row["V_test"])
