"""Tables of scores, for a lesson or for docs/models.md."""

from collections.abc import Mapping
from typing import Any

from IPython.display import Markdown

from ..scoring.comparison import Comparison
from ..statistics import Summary
from .tables import table

__all__ = ["group_table", "left_out_table", "scheme_table", "score_table"]

SCHEMES = {"side": "side", "u": "U", "wrapped": "wrapped"}
_HEADER = ["Tests", "Mean", "COV", "Unsafe", "5 % fractile"]


def _cells(s: Summary) -> list[str]:
    cov = "–" if s.cov is None else f"{s.cov:.3f}"
    return [str(s.count), f"{s.mean:.2f}", cov, f"{100 * s.unsafe:.0f} %", f"{s.fractile:.2f}"]


def score_table(comparisons: Mapping[str, Comparison], rows: Any = True) -> Markdown:
    """Each model's test/calculated statistics, over the tests in the mask `rows`."""
    lines = [[f"`{name}`", *_cells(c.summary(rows))] for name, c in comparisons.items()]
    return table(["Model", *_HEADER], lines)


def scheme_table(comparisons: Mapping[str, Comparison], rows: Any = True) -> Markdown:
    """The same for the FRP models, scheme by scheme."""
    lines = [
        [words, f"`{name}`", *_cells(c.summary(rows & (c.beam.frp_scheme == scheme)))]
        for scheme, words in SCHEMES.items()
        for name, c in comparisons.items()
    ]
    return table(["Scheme", "Model", *_HEADER], lines)


def group_table(comparisons: Mapping[str, Comparison], groups: Mapping[str, Any]) -> Markdown:
    """Each model's mean ratio and share of unsafe predictions, within each named mask."""
    lines = []
    for words, rows in groups.items():
        found = [c.summary(rows) for c in comparisons.values()]
        cells = [f"{s.mean:.2f} ({100 * s.unsafe:.0f} %)" for s in found]
        counts = dict.fromkeys(sorted(str(s.count) for s in found))  # a model may leave some out
        lines.append([words, " or ".join(counts), *cells])
    return table(["Beams", "Tests", *(f"`{name}`" for name in comparisons)], lines)


def left_out_table(comparisons: Mapping[str, Comparison]) -> Markdown:
    """How many tests each model was not scored on, and why."""
    reasons = {name: c.reasons() for name, c in comparisons.items()}
    every = dict.fromkeys(reason for counts in reasons.values() for reason in counts)
    lines = [[f"Left out: {why}", *(n.get(why, 0) for n in reasons.values())] for why in every]
    lines.append(["Scored", *(c.scored.sum() for c in comparisons.values())])
    return table(["Tests", *(f"`{name}`" for name in comparisons)], lines)
