"""Every model against the public tests that suit it, at nominal strength."""

from collections import Counter
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, replace
from enum import Enum, auto
from functools import cache
from typing import Any

import numpy as np
import sympy as sp
from numpy.typing import NDArray

from ..beams import Beam, SolidBeam, StripBeam
from ..data.frp_tests import FrpTests, frp_database
from ..data.solid_tests import SolidTests, solid_database
from ..equation import Number
from ..errors import require
from ..models import MODELS, Model, Result, models_named, own
from ..models.bending import bending_shear
from ..statistics import Summary, summarise
from ..tables.table import sifted
from .calibration import calibrate

__all__ = ["Comparison", "frp_comparisons", "solid_comparisons"]


class Bending(Enum):
    """How a score treats bending, since a beam that failed in bending does not test shear."""

    IGNORED = auto()
    CAPPED = auto()
    SET_APART = auto()


@dataclass(frozen=True, repr=False, eq=False)
class Comparison:
    """One model on one database. Each array has an entry for every test, with forces in N.

    `left_out` says why a test has no ratio, and is "" for the tests that are scored. Every test
    counts as a shear failure, until you ask for `capped()` or `shear_failures()`.
    """

    model: str
    beam: Any
    measured: NDArray[np.float64]
    calculated: NDArray[np.float64]
    left_out: NDArray[np.object_]
    governs: NDArray[np.object_]
    note: NDArray[np.object_]
    bending: Bending = Bending.IGNORED

    @classmethod
    def of(cls, model: str, tests: SolidTests, V: Any) -> "Comparison":
        """Strengths in N that were found in some other way, one for each test."""
        blank = np.full(len(tests), "", dtype=object)
        return cls(model, tests.beam, tests.V_test, V, blank, blank, blank)

    @property
    def scored(self) -> NDArray[np.bool_]:
        return self.left_out == ""

    @property
    def ratio(self) -> NDArray[np.float64]:
        """Test/calculated, and NaN for a test that is left out."""
        return self.measured / np.where(self.scored, self.calculated, np.nan)

    def capped(self) -> "Comparison":
        """The same, with each prediction cut to the shear at which the beam fails in bending."""
        lesser = np.minimum(self.calculated, bending_shear(self.beam))
        return replace(self, calculated=lesser, bending=Bending.CAPPED)

    def shear_failures(self) -> "Comparison":
        """The same, with the tests that reached their bending strength left out."""
        reached = self.measured >= bending_shear(self.beam)
        why = np.where(reached, "it reached its bending strength", self.left_out)
        return replace(self, left_out=why.astype(object), bending=Bending.SET_APART)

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
    cure = f"it takes a {model.beam_type.__name__}, and these tests are {type(beam).__name__}s"
    require(isinstance(beam, model.beam_type), "model", model.name, cure)
    count = len(measured)
    calculated = np.full(count, np.nan)
    left_out, governs, note = (np.full(count, "", dtype=object) for _ in range(3))
    refusals: dict[int, str] = {}
    if done := sifted(
        np.arange(count), lambda rows: model(beam.pick(rows)), refusals, model.options
    ):
        rows, result = done
        calculated[rows], governs[rows], note[rows] = part(result), result.governs, result.note
    else:
        own.refuse_if_never(model, refusals)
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


def _on_frp(model: Model, tests: FrpTests, total: bool) -> Comparison:
    def share(result: Result) -> Number:
        if "V_f" in result.parts:
            return result.parts["V_f"]
        bare = result.beam.replace(frp_scheme="none", frp_plies=0, frp_thickness=0)
        return np.maximum(result.V - model(bare).V, 0)

    if total:
        return _compare(model, tests.beam, tests.V_test, lambda r: r.V)
    found = _compare(model, tests.beam, tests.Vf_test, share)
    left_out = np.where(tests.unusable == "", found.left_out, tests.unusable.astype(object))
    return replace(found, left_out=left_out)


@cache
def _frp(tests: FrpTests, total: bool) -> dict[str, Comparison]:
    return {model.name: _on_frp(model, tests, total) for model in _models(StripBeam)}


def _own_solid(given: Any, model: Model, tests: SolidTests) -> Comparison:
    if not (isinstance(given, sp.Basic) and own.free_coefficients(own.equation_of(given))):
        return _compare(model, tests.beam, tests.V_test, lambda r: r.V)
    return Comparison.of(model.name, tests, calibrate(tests, given).V_unseen)


def _named(models: tuple[Any, ...]) -> Iterator[tuple[Any, Model]]:
    given = [m for each in models for m in (each.values() if isinstance(each, Mapping) else [each])]
    return zip(given, models_named(models), strict=True)


def solid_comparisons(*models: Any, tests: SolidTests | None = None) -> dict[str, Comparison]:
    """Each solid-beam model on the 840, or on these `tests`, such as `all_solid_tests()`.

    The fitted law is refitted to them, and never sees the series that it predicts.

    Your own `models` are scored beside ours: functions, expressions, or dictionaries that name
    them. An expression's free coefficients are fitted, and it too is scored on unseen series.
    """
    tests = tests or solid_database()
    return _solid(tests) | {m.name: _own_solid(given, m, tests) for given, m in _named(models)}


def frp_comparisons(*models: Any, total: bool = False) -> dict[str, Comparison]:
    """Each FRP model on the 381 tests: the FRP's share, or the `total` strength.

    The share by one of your own `models` is what its strength loses without the FRP.
    """
    tests = frp_database()
    return _frp(tests, total) | {m.name: _on_frp(m, tests, total) for m in models_named(models)}
