"""A table's statistics of test/calculated, and what a reader must be told beside them."""

from collections.abc import Iterable, Iterator
from typing import TYPE_CHECKING, NamedTuple

import numpy as np
import pandas as pd

from ..statistics import Summary, summarise
from .bending import Reached

if TYPE_CHECKING:
    from .results import Results


class Score(NamedTuple):
    """With `set_apart`, it leaves out the tests that reached their bending strength."""

    model: str
    summary: Summary
    set_apart: bool = False

    @property
    def label(self) -> str:
        return f"{self.model}, bending set apart" if self.set_apart else self.model


def summaries(frame: pd.DataFrame, models: Iterable[str]) -> dict[str, Summary]:
    codes, names = pd.factorize(frame["model"])
    ratios = frame["ratio"].to_numpy()
    tested = {name: ratios[(codes == i) & ~np.isnan(ratios)] for i, name in enumerate(names)}
    return {name: summarise(tested[name]) for name in models if len(tested.get(name, ()))}


def scores(results: "Results") -> Iterator[Score]:
    """Each model's score on all its tests, and then on the rest if some reached bending."""
    for name, summary in results.summaries.items():
        yield Score(name, summary)
        if (rest := results.shear_summaries.get(name)) and rest.count < summary.count:
            yield Score(name, rest, set_apart=True)


def cautions(results: "Results") -> list[str]:
    """How the statistics treat bending, and whether they rest on values that were assumed."""
    if not results.summaries or "reached_bending" not in results.frame:
        return []
    tests = results.frame.loc[results.frame["ratio"].notna(), "reached_bending"]
    tests = tests[~tests.index.duplicated()]
    count = {verdict: int((tests == verdict.value).sum()) for verdict in Reached}
    reached, unknown = count[Reached.YES], count[Reached.UNKNOWN]

    def share(some: int) -> str:
        if some < len(tests):
            return f"{some} of the {len(tests)} tests"
        return "the test" if some == 1 else f"the {some} tests"

    lines = []
    if reached:
        lines.append(
            f"The bending strength was reached by {share(reached)}, which may not have failed in "
            "shear."
        )
        if any(score.set_apart for score in scores(results)):
            lines.append("Lines marked “bending set apart” leave such tests out; the rest do not.")
        else:
            lines.append("The statistics count every test all the same.")
    elif not unknown:
        lines.append("No test reached its bending strength, so each counts as a shear failure.")
    if unknown:
        lines.append(
            f"We cannot tell whether {share(unknown)} reached the bending strength, so "
            f"{'it counts as a shear failure' if unknown == 1 else 'they count as shear failures'}."
            " That check needs the main bars, fy and a point load, and counts no layer of web "
            "bars or horizontal FRP."
        )
    if assumed := int(tests.index.isin(results.table.rows[results.table.assumed]).sum()):
        lines.append(f"A value that is not in the table was set or guessed for {share(assumed)}.")
    return lines
