"""Recompute the tables of docs/stress-field.md, in about 15 minutes on two cores.

It needs the databases (see `deepshear fetch`), and sarkhosh_393.csv beside them.
"""

import re
from collections.abc import Iterator
from itertools import pairwise
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
from scipy.sparse.csgraph import connected_components

from deepshear_core import OpeningBeam, SolidBeam, strength
from deepshear_core.beams import Beam
from deepshear_core.data.databases import database_path
from deepshear_core.data.earlier import SOURCE, all_solid_tests
from deepshear_core.data.papers import measured_kN, specimen, specimen_names
from deepshear_core.data.solid_tests import SolidTests
from deepshear_core.fields import load_to, load_to_failure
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


def every_third(series: Any) -> Any:
    """The series that were set aside before the laws of sliding were chosen."""
    return np.isin(series, np.unique(series)[2::3])


def slender_beams() -> tuple[SolidBeam, Any, Any]:
    """Sarkhosh's beams, their shears, and those set aside. One width is taken as one series."""
    t = pd.read_csv(database_path("solid").with_name("sarkhosh_393.csv"))
    b, d, plate = t.b.to_numpy(), t.d.to_numpy(), 0.3 * t.d.to_numpy()
    beam = SolidBeam(
        b=b, h=1.12 * d, d=d, a=t.a.to_numpy(), fc=t.fc.to_numpy(), rho=t.As.to_numpy() / (b * d),
        fy=500, load_plate=plate, support_plate=plate,
    )  # fmt: skip
    group = connected_components(abs(b / b[:, None] - 1) <= 0.005)[1]
    widths = np.array([b[group == each][0] for each in group])
    return beam, 1000 * t.V.to_numpy(), every_third(widths)


def bands(words: str, values: Any, edges: list[float]) -> dict[str, Any]:
    band = np.digitize(values, edges, right=True)
    names = [f"up to {edges[0]:g}", *(f"{x:g} to {y:g}" for x, y in pairwise(edges))]
    names.append(f"above {edges[-1]:g}")
    return {f"{words} {name}": band == i for i, name in enumerate(names)}


def deep_scores(tests: SolidTests) -> Iterator[list[Any]]:
    beam, ratio = tests.beam, tests.ratio(strengths(tests.beam))
    later, sound = tests.source != SOURCE, ~tests.flags["doubtful"]
    in_shear, aside = ~tests.reached_bending, every_third(tests.series)
    groups = {
        "The 840": later,
        "… with stirrups": later & (beam.rho_v > 0),
        "… without": later & (beam.rho_v == 0),
        "… of the series that were set aside": later & aside,
        "The 142": ~later & sound,
        "… of the series set aside": ~later & sound & aside,
        "The 42 doubtful": ~sound,
    }
    by_band = bands("Both, a/d", beam.a / beam.d, [1, 1.5, 2])
    by_band |= bands("Both, d in mm", beam.d, [300, 600, 900])
    for words, rows in (groups | {words: rows & sound for words, rows in by_band.items()}).items():
        yield score(words, ratio[rows & in_shear])
    yield score("Those that reached their bending strength", ratio[~in_shear])
    yield score("The 840, including those", ratio[later])
    yield score("The 142, including those", ratio[~later & sound])
    sample = tests.pick(np.arange(0, 840, 8))
    sample = sample.pick(~sample.reached_bending)
    ratio, stirrups = sample.ratio(strengths(sample.beam, tension=False)), sample.beam.rho_v > 0
    yield score("No tension, every eighth of the 840: with stirrups", ratio[stirrups])
    yield score("No tension, every eighth of the 840: without", ratio[~stirrups])


def slender_scores() -> Iterator[list[Any]]:
    beam, V_test, aside = slender_beams()
    ratio = V_test / strengths(beam)
    groups = {"All": aside | ~aside, "The series that were set aside": aside}
    groups |= bands("a/d", beam.a / beam.d, [2.8, 3.25, 4.25])
    groups |= bands("d in mm", beam.d, [250, 400, 700])
    return (score(words, ratio[rows]) for words, rows in groups.items())


def opening_scores() -> Iterator[list[Any]]:
    first = {name: load_to_failure(specimen(name)) for name in OPENINGS[:6]}
    again = {n: load_to_failure(specimen(n), after=first[n.split("-")[0]]) for n in OPENINGS[6:]}
    for words, names in (("The six openings", first), ("Repaired, as if undamaged", again)):
        yield score(words, [measured_kN(n) / strength(specimen(n), MODEL).V_kN for n in names])
    ratios = [1000 * measured_kN(name) / run.strength for name, run in again.items()]
    yield score("Repaired after their first failure", ratios)


def strips() -> Iterator[list[Any]]:
    preloaded = load_to(specimen("B1"), 82.5e3)
    for name in specimen_names("strips"):
        run = load_to_failure(specimen(name), after=preloaded if name in ("B3", "B4") else None)
        test, V = measured_kN(name), run.strength / 1000
        yield [name, f"{test:.0f}", f"{V:.0f}", f"{test / V:.2f}", run.failure and run.failure.mode]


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
    forces = ["Beam", "Test (kN)", "Model (kN)", "Ratio", "How the model fails"]
    changes = ["From 12 to 24 divisions", "Not converged", "Median change", "Greatest"]
    yield "strips", table(forces, [*strips()]).data
    yield "openings", table(heads, [*opening_scores()]).data
    yield "tests", table(heads, [*deep_scores(tests)]).data
    yield "slender", table(heads, [*slender_scores()]).data
    yield "mesh", table(changes, [*meshes(tests)]).data


if __name__ == "__main__":
    for name, text in tables():
        pattern = rf"(<!-- scores: {name} -->\n).*?(<!-- end -->)"
        page = PAGE.read_text(encoding="utf-8")
        page, count = re.subn(pattern, rf"\1\n{text}\n\n\2", page, flags=re.DOTALL)
        if count != 1:
            raise SystemExit(f"{PAGE.name} needs exactly one place for the table {name!r}")
        PAGE.write_text(page, encoding="utf-8", newline="\n")
