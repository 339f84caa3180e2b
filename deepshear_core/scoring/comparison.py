"""Every model against the public tests that suit it, at nominal strength."""

from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cache
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..beams import Beam, SolidBeam, StripBeam
from ..data.frp_tests import FrpTests, frp_database
from ..data.solid_tests import SolidTests, solid_database
from ..equation import Number
from ..models import MODELS, Model, Result
from ..statistics import Summary, summarise
from ..tables.table import sifted
from .calibration import calibrate

__all__ = ["Comparison", "frp_comparisons", "solid_comparisons"]


@dataclass(frozen=True, repr=False, eq=False)
class Comparison:
    """One model on one database. Each array has an entry for every test, with forces in N.

    `left_out` says why a test has no ratio, and is "" for the tests that are scored.
    """

    model: str
    beam: Any
    measured: NDArray[np.float64]
    calculated: NDArray[np.float64]
    left_out: NDArray[np.object_]
    governs: NDArray[np.object_]
    note: NDArray[np.object_]

    @property
    def scored(self) -> NDArray[np.bool_]:
        return self.left_out == ""

    @property
    def ratio(self) -> NDArray[np.float64]:
        """Test/calculated, and NaN for a test that is left out."""
        return self.measured / np.where(self.scored, self.calculated, np.nan)

    def summary(self, rows: Any = True) -> Summary:
        """The statistics of the scored tests, or of those within the mask `rows`."""
        return summarise(self.ratio[self.scored & rows])

    def reasons(self) -> dict[str, int]:
        """How many tests are left out, for each reason."""
        return dict(Counter(self.left_out[~self.scored]).most_common())

    def noted(self, words: str) -> NDArray[np.bool_]:
        """The tests for which the model gave a note that holds these words."""
        return np.array([words in note for note in self.note])

    def __repr__(self) -> str:
        return f"<{self.model}: {self.summary()}>"


def _compare(
    model: Model, beam: Beam, measured: Any, part: Callable[[Result], Number]
) -> Comparison:
    count = len(measured)
    calculated = np.full(count, np.nan)
    left_out, governs, note = (np.full(count, "", dtype=object) for _ in range(3))
    refusals: dict[int, str] = {}
    if done := sifted(np.arange(count), lambda rows: model(beam.pick(rows)), refusals):
        rows, result = done
        calculated[rows], governs[rows], note[rows] = part(result), result.governs, result.note
    left_out[calculated == 0] = "the model gives the FRP no share"
    left_out[list(refusals)] = list(refusals.values())
    return Comparison(model.name, beam, measured, calculated, left_out, governs, note)


def _models(kind: type[Beam]) -> list[Model]:
    return [model for model in MODELS.values() if model.beam_type is kind]


@cache
def _solid(tests: SolidTests) -> dict[str, Comparison]:
    found = {
        m.name: _compare(m, tests.beam, tests.V_test, lambda r: r.V) for m in _models(SolidBeam)
    }
    unseen = calibrate(tests).V_unseen  # the shipped coefficients have seen every test
    found["calibrated-strut"] = replace(found["calibrated-strut"], calculated=unseen)
    return found


@cache
def _frp(tests: FrpTests, total: bool) -> dict[str, Comparison]:
    found = {}
    for model in _models(StripBeam):
        if total:
            found[model.name] = _compare(model, tests.beam, tests.V_test, lambda r: r.V)
            continue
        share = _compare(model, tests.beam, tests.Vf_test, lambda r: r.parts["V_f"])
        left_out = np.where(tests.unusable == "", share.left_out, tests.unusable.astype(object))
        found[model.name] = replace(share, left_out=left_out)
    return found


def solid_comparisons() -> dict[str, Comparison]:
    """Each solid-beam model on the 840 tests. The fitted law never saw the series it predicts."""
    return dict(_solid(solid_database()))


def frp_comparisons(*, total: bool = False) -> dict[str, Comparison]:
    """Each FRP model on the 381 tests: the FRP's share, or the `total` strength."""
    return dict(_frp(frp_database(), total))
