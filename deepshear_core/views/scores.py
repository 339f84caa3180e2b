"""Tables of scores, for a lesson or for docs/models.md."""

from collections.abc import Mapping
from typing import Any

import numpy as np
from IPython.display import Markdown

from ..data.earlier import SOURCE
from ..data.solid_tests import SolidTests
from ..models.bending import knows_bending
from ..scoring.comparison import Bending, Comparison
from ..statistics import Summary
from .tables import table

__all__ = [
    "bending_table",
    "group_table",
    "left_out_table",
    "scheme_table",
    "score_table",
    "span_groups",
    "subset_table",
]

SCHEMES = {"side": "side", "u": "U", "wrapped": "wrapped"}
_HEADER = ["Tests", "Mean", "COV", "Unsafe", "5 % fractile"]
_ON_BENDING = {
    Bending.IGNORED: "Bending is ignored: every test is scored as a shear failure.",
    Bending.CAPPED: "Each prediction is capped at the beam's bending strength.",
    Bending.SET_APART: "Tests that reached their bending strength are set apart, and not scored.",
}
_NO_BARS = "These tests list no main bars, so any that failed in bending cannot be set apart."


def on_bending(found: Comparison) -> str:
    """A sentence on how a score treats bending."""
    return _ON_BENDING[found.bending] if np.any(knows_bending(found.beam)) else _NO_BARS


def _scores(header: list[str], lines: list[Any], comparisons: Mapping[str, Comparison]) -> Markdown:
    """A table of scores, which always says how it treats bending."""
    said = dict.fromkeys(map(on_bending, comparisons.values()))
    caption = next(iter(said)) if len(said) == 1 else "The models differ in how they treat bending."
    return Markdown(f"{table(header, lines).data}\n\n*{caption}*")


def _cells(s: Summary) -> list[str]:
    cov = "–" if s.cov is None else f"{s.cov:.3f}"
    return [str(s.count), f"{s.mean:.2f}", cov, f"{100 * s.unsafe:.0f} %", f"{s.fractile:.2f}"]


def score_table(comparisons: Mapping[str, Comparison], rows: Any = True) -> Markdown:
    """Each model's test/calculated statistics, over the tests in the mask `rows`."""
    lines = [[f"`{name}`", *_cells(c.summary(rows))] for name, c in comparisons.items()]
    return _scores(["Model", *_HEADER], lines, comparisons)


def scheme_table(comparisons: Mapping[str, Comparison], rows: Any = True) -> Markdown:
    """The same for the FRP models, scheme by scheme."""
    lines = [
        [words, f"`{name}`", *_cells(c.summary(rows & (c.beam.frp_scheme == scheme)))]
        for scheme, words in SCHEMES.items()
        for name, c in comparisons.items()
    ]
    return _scores(["Scheme", "Model", *_HEADER], lines, comparisons)


def bending_table(
    comparisons: Mapping[str, Comparison], rows: Any = True, title: str = "Mean, COV (unsafe)"
) -> Markdown:
    """Each model's mean, COV and unsafe share, by each of the three ways of treating bending."""
    lines = []
    for name, c in comparisons.items():
        found = [way.summary(rows) for way in (c, c.capped(), c.shear_failures())]
        cells = [f"{s.mean:.2f}, {s.cov or 0:.3f} ({100 * s.unsafe:.0f} %)" for s in found]
        lines.append([f"`{name}`", *cells])
    ways = "Bending ignored", "Capped at the bending strength", "Tests that reached it set apart"
    header = [f"{way} ({s.count})" for way, s in zip(ways, found, strict=True)]
    return table([title, *header], lines)


def _filled(groups: Mapping[str, Any]) -> dict[str, Any]:
    return {words: rows for words, rows in groups.items() if np.any(rows)}


def span_groups(tests: SolidTests) -> dict[str, Any]:
    """The tests by stirrups and a/d. A group with doubtful rows also comes without them."""
    beam, doubtful, groups = tests.beam, tests.flags["doubtful"], {}
    band = np.digitize(beam.a / beam.d, [1, 1.5, 2], right=True)
    for steel, has in (("Stirrups", beam.rho_v > 0), ("No stirrups", beam.rho_v == 0)):
        for i, span in enumerate(("up to 1", "1 to 1.5", "1.5 to 2", "above 2")):
            groups[f"{steel}, a/d {span}"] = rows = has & (band == i)
            if np.any(rows & doubtful):
                groups[f"{steel}, a/d {span}, not doubtful"] = rows & ~doubtful
    return groups


def subset_table(comparisons: Mapping[str, Comparison], tests: SolidTests) -> Markdown:
    """Each model's mean and COV on all the solid tests, and on the sets that make them up."""
    new, doubtful = tests.source == SOURCE, tests.flags["doubtful"]
    groups = {"Not doubtful": ~doubtful, "Later file": ~new, "Earlier file only": new}
    groups |= {"Earlier, not doubtful": new & ~doubtful}
    groups = {"All": new | ~new} | groups if new.any() else {"All": ~new}
    groups["Not flagged"] = ~tests.flagged
    lines = [
        [f"`{name}`", *(f"{s.mean:.2f}, {s.cov:.3f}" for s in map(c.summary, groups.values()))]
        for name, c in comparisons.items()
    ]
    scored = np.any([c.scored for c in comparisons.values()], axis=0)
    header = ["Mean, COV", *(f"{k} ({np.sum(rows & scored)})" for k, rows in groups.items())]
    return _scores(header, lines, comparisons)


def group_table(comparisons: Mapping[str, Comparison], groups: Mapping[str, Any]) -> Markdown:
    """Each model's mean ratio and share of unsafe predictions, within each named mask."""
    lines = []
    for words, rows in _filled(groups).items():
        found = [c.summary(rows) for c in comparisons.values()]
        cells = [f"{s.mean:.2f} ({100 * s.unsafe:.0f} %)" for s in found]
        counts = dict.fromkeys(sorted(str(s.count) for s in found))  # a model may leave some out
        lines.append([words, " or ".join(counts), *cells])
    return _scores(["Beams", "Tests", *(f"`{name}`" for name in comparisons)], lines, comparisons)


def left_out_table(comparisons: Mapping[str, Comparison]) -> Markdown:
    """How many tests each model was not scored on, and why."""
    reasons = {name: c.reasons() for name, c in comparisons.items()}
    every = dict.fromkeys(reason for counts in reasons.values() for reason in counts)
    lines = [[f"Left out: {why}", *(n.get(why, 0) for n in reasons.values())] for why in every]
    lines.append(["Scored", *(c.scored.sum() for c in comparisons.values())])
    return table(["Tests", *(f"`{name}`" for name in comparisons)], lines)
