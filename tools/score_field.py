"""Recompute the tables of docs/stress-field.md, in about five minutes on two cores.

It needs the databases: see `deepshear fetch`.
"""

import re
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import numpy as np

from deepshear_core import OpeningBeam, strength
from deepshear_core.beams import Beam
from deepshear_core.data.databases import database_path
from deepshear_core.data.earlier import SOURCE, all_solid_tests
from deepshear_core.data.papers import measured_kN, specimen, specimen_names
from deepshear_core.data.solid_tests import SolidTests
from deepshear_core.scoring.comparison import solid_comparisons
from deepshear_core.statistics import summarise
from deepshear_core.tables.table import sifted
from deepshear_core.views.tables import table

PAGE = Path(__file__).parents[1] / "docs" / "stress-field.md"
MODEL = "stress-field"
MESH_STUDY = np.linspace(0, 839, 50).astype(int)
OPENINGS = specimen_names("openings")


def score(words: str, ratios: Any) -> list[Any]:
    """A row of a table. A ratio is NaN if its beam has no strength, and is counted as such."""
    ratios = np.asarray(ratios)
    s = summarise(ratios[~np.isnan(ratios)])
    figures = f"{s.mean:.2f}", f"{s.cov:.3f}", f"{100 * s.unsafe:.0f} %", f"{s.fractile:.2f}"
    return [words, ratios.size, ratios.size - s.count, *figures]


def strengths(beam: Beam, **options: Any) -> Any:
    """NaN for a beam that does not converge."""
    V = np.full(beam.shape, np.nan)
    if done := sifted(np.arange(V.size), lambda i: strength(beam.pick(i), MODEL, **options), {}):
        V[done[0]] = done[1].V
    return V


def scores(tests: SolidTests) -> Iterator[list[Any]]:
    found = solid_comparisons(MODEL, tests=tests)[MODEL]
    beam, later, noted = tests.beam, tests.source != SOURCE, found.noted("below this model")
    reached = tests.reached_bending
    for words, rows in {
        "The 840": later,
        "… with stirrups": later & (beam.rho_v > 0),
        "… without": later & (beam.rho_v == 0),
        "The further 184, unseen": ~later,
        "… without the 42 doubtful": ~later & ~tests.flags["doubtful"],
        "All 1,024": np.ones(len(tests), bool),
        "… with a note that it may be unsafe": noted,
        "… with no such note": ~noted,
    }.items():
        yield score(words, found.ratio[rows & ~reached])
    yield score("Set apart: those that reached their bending strength", found.ratio[reached])
    yield score("The 840, with none set apart", found.ratio[later])
    yield score("The 184, with none set apart", found.ratio[~later])
    sample = tests.pick(np.arange(0, 840, 8))
    sample = sample.pick(~sample.reached_bending)
    ratios = sample.ratio(strengths(sample.beam, tension=False))
    for words, rows in (
        ("with stirrups", sample.beam.rho_v > 0),
        ("without", sample.beam.rho_v == 0),
    ):
        yield score(f"No tension, every eighth of the 840: {words}", ratios[rows])
    for words, names in (("The six openings", OPENINGS[:6]), ("The six repaired", OPENINGS[6:])):
        yield score(words, [measured_kN(n) / strength(specimen(n), MODEL).V_kN for n in names])


def strips() -> Iterator[list[Any]]:
    for name in specimen_names("strips"):
        test, V = measured_kN(name), strength(specimen(name), MODEL).V_kN
        yield [name, f"{test:.0f}", f"{V:.0f}", f"{test / V:.2f}"]


def meshes(tests: SolidTests) -> Iterator[list[Any]]:
    each = [specimen(name).values() for name in OPENINGS[:6]]
    arrays: dict[str, Any] = {name: [its[name] for its in each] for name in each[0]}
    groups = {"50 solid beams": tests.beam.pick(MESH_STUDY), "Six openings": OpeningBeam(**arrays)}
    for tension, words in ((True, "with tension"), (False, "no tension")):
        for name, beam in groups.items():
            coarse, fine = (strengths(beam, tension=tension, divisions=n) for n in (12, 24))
            changes = 100 * abs(fine / coarse - 1)
            figures = (f"{how(changes):.1f} %" for how in (np.nanmedian, np.nanmax))
            yield [f"{name}, {words}", np.isnan(changes).sum(), *figures]


def tables() -> Iterator[tuple[str, str]]:
    database_path("earlier")
    tests = all_solid_tests()
    heads = ["Tests", "Count", "Not converged", "Mean", "COV", "Unsafe", "5 % fractile"]
    forces = ["Beam", "Test (kN)", "Model (kN)", "Ratio"]
    changes = ["From 12 to 24 divisions", "Not converged", "Median change", "Greatest"]
    yield "strips", table(forces, [*strips()]).data
    yield "tests", table(heads, [*scores(tests)]).data
    yield "mesh", table(changes, [*meshes(tests)]).data


if __name__ == "__main__":
    for name, text in tables():
        pattern = rf"(<!-- scores: {name} -->\n).*?(<!-- end -->)"
        page = PAGE.read_text(encoding="utf-8")
        page, count = re.subn(pattern, rf"\1\n{text}\n\n\2", page, flags=re.DOTALL)
        if count != 1:
            raise SystemExit(f"{PAGE.name} needs exactly one place for the table {name!r}")
        PAGE.write_text(page, encoding="utf-8", newline="\n")
