"""Tests on solid deep beams, from the public database or any table, with series and flags."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..beams import SolidBeam
from ..equation import Number
from ..errors import InputError
from ..models import Result
from ..models.bending import bending_shear
from ..models.concrete import CYLINDER_STRENGTH
from ..tables import Problem, Table, read_table
from .databases import database_path
from .defects import HARMLESS, RULES, find_defects, first_author

__all__ = ["SolidTests", "solid_database"]


@dataclass(frozen=True, repr=False, eq=False)
class SolidTests:
    """An array of beams, with the shear in N at which each failed.

    `source` is the table's own word for who tested a beam, and `series` is its first author.
    `rows` numbers them as in the file, and `flags` marks those that each of `defects.RULES` finds.
    """

    beam: SolidBeam
    V_test: NDArray[np.float64]
    specimen: NDArray[np.object_]
    source: NDArray[np.object_]
    series: NDArray[np.object_]
    rows: NDArray[np.int64]
    flags: Mapping[str, NDArray[np.bool_]]

    def __len__(self) -> int:
        return len(self.V_test)

    def __repr__(self) -> str:
        return f"<{len(self)} tests in {len(set(self.series))} series>"

    @property
    def flagged(self) -> NDArray[np.bool_]:
        """The beams with a defect that could change a score."""
        return np.any([rows for name, rows in self.flags.items() if name not in HARMLESS], axis=0)

    @property
    def reached_bending(self) -> NDArray[np.bool_]:
        """The tests that carried their calculated bending strength, or more."""
        return self.V_test >= bending_shear(self.beam)

    def flag_summary(self) -> str:
        """How many beams are flagged, and by which rules."""
        lines = [f"Flagged: {self.flagged.sum()} of {len(self)} rows."]
        for name, rows in self.flags.items():
            harmless = "; harmless, so not counted above" if name in HARMLESS else ""
            lines += [f"  {rows.sum()} {name}: {RULES[name]}{harmless}"] if rows.any() else []
        return "\n".join(lines)

    def ratio(self, calculated: Result | Number) -> NDArray[np.float64]:
        """Test/calculated, for a model's result or for strengths in N."""
        return self.V_test / (calculated.V if isinstance(calculated, Result) else calculated)

    def pick(self, rows: Any) -> "SolidTests":
        """Some of the tests, by a mask or a list of positions."""
        names = ("V_test", "specimen", "source", "series", "rows")
        columns = {name: getattr(self, name)[rows] for name in names}
        flags = {name: found[rows] for name, found in self.flags.items()}
        return SolidTests(self.beam.pick(rows), flags=flags, **columns)


def tests_in(table: Table) -> tuple[SolidTests | None, list[Problem]]:
    """The rows that describe a tested solid beam, if any do, and what is wrong with the others."""
    named = not table.blank("series").all()
    batches, problems = table.batches(SolidBeam, ("V_test", "series") if named else ("V_test",))
    if not batches:
        return None, problems
    rows = np.sort(np.concatenate([positions for positions, _ in batches]))
    fields: dict[str, Any] = {}
    for positions, batch in batches:
        given = {k: v for k, v in batch.values().items() if k in SolidBeam.columns()}
        if "fc" not in given:
            given["fc"] = CYLINDER_STRENGTH(**given)
        for name, value in given.items():
            fields.setdefault(name, np.full(len(table), np.nan))[positions] = value
    fields = {name: values[rows] for name, values in fields.items()}
    beam = SolidBeam(**{name: v for name, v in fields.items() if not np.isnan(v).any()})

    V_test = 1000 * table.numbers("V_test")[rows]
    specimen = np.array(table.values["specimen"][rows], dtype=object)
    source = np.array(table.values["series"][rows] if named else [""] * len(rows), dtype=object)
    spellings, spelling = np.unique(source, return_inverse=True)
    series = np.array([first_author(text) for text in spellings], dtype=object)[spelling]
    flags = find_defects(fields, V_test, specimen, series)
    return SolidTests(beam, V_test, specimen, source, series, table.rows[rows], flags), problems


@cache
def read_tests(path: Path) -> SolidTests:
    tests, problems = tests_in(read_table(path))
    if tests is None or problems:
        raise InputError("database", None, f"{path} could not be read in full: {problems[0]}")
    return tests


def solid_database() -> SolidTests:
    """The 840 beams compiled by K. Megahed (Scientific Reports 14:14590, 2024), none dropped."""
    return read_tests(database_path("solid"))
