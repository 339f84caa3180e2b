"""Fit a law, then leave out each series in turn to see how well it predicts a stranger's tests."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray
from scipy.special import stdtrit

from ...data.solid_tests import SolidTests, tests_in
from ...errors import InputError, require
from ...models import strut
from ...models.working import Working
from ...statistics import Summary, summarise
from ...tables import Table, read_table
from .fitting import Fit, fit, law_of
from .laws import FINAL_LAW, Coefficient, Law

MOST_GROUPS, FOLDS = 100, 20  # more groups than the first are dealt whole into so many folds
FEW_GROUPS = 5


@dataclass(frozen=True, repr=False, eq=False)
class Calibration:
    """A law fitted to all the tests, and a fair prediction of each.

    `V_fitted` uses `coefficients`; `V_unseen` comes from the fit that left the beam's group
    out. Both are in N. `intervals` are 95 % confidence intervals, where the tests allow one,
    and `remarks` say why they do not.
    """

    tests: SolidTests
    law: Law
    coefficients: dict[str, float]
    intervals: dict[str, tuple[float, float]]
    remarks: dict[str, str]
    V_fitted: NDArray[np.float64]
    V_unseen: NDArray[np.float64]
    notes: list[str]

    @property
    def fitted(self) -> Summary:
        """Test/calculated on the beams that the law was fitted to, which is optimistic."""
        return summarise(self.tests.ratio(self.V_fitted))

    @property
    def unseen(self) -> Summary:
        """Test/calculated with each beam predicted by a fit that left out its group."""
        return summarise(self.tests.ratio(self.V_unseen))

    @property
    def lower_bound(self) -> float:
        """The factor on the prediction that 95 % of the unseen tests exceed, rounded down."""
        return (math.ceil(100 * self.unseen.fractile) - 1) / 100

    def __repr__(self) -> str:
        lines = ["Coefficients, with 95 % confidence intervals:"]
        for c in self.law.coefficients:
            name = c.symbol.name
            value = f"{name} = {self.coefficients[name]:.3g} {c.symbol.unit}"
            interval = "{:.3g} to {:.3g}".format(*self.intervals.get(name, (0, 0)))
            interval = interval if name in self.intervals else "no interval"
            remark = f" ({self.remarks[name]})" if name in self.remarks else ""
            lines.append(f"  {value:<20} {interval:<16} {c.symbol.meaning}{remark}")
        lines += [f"Test/calculated, as fitted: {self.fitted}"]
        lines += [f"Test/calculated, unseen: {self.unseen}"]
        return "\n".join(lines + [f"Note: {note}" for note in self.notes])


def _as_tests(source: Any) -> SolidTests:
    if isinstance(source, SolidTests):
        return source
    tests, problems = tests_in(source if isinstance(source, Table) else read_table(source))
    if tests is None or problems:
        listed = "; ".join(map(str, problems[:3]))
        raise InputError("table", None, f"correct or remove {len(problems)} of its rows. {listed}")
    return tests


def _folds(tests: SolidTests, groups: ArrayLike | None) -> tuple[NDArray[np.intp], list[str]]:
    """The fold of each beam, and what the reader should know about them."""
    labels = np.asarray(tests.series if groups is None else groups)
    require(labels.shape == (len(tests),), "groups", None, "give one label for each test")
    fold = np.unique(labels, return_inverse=True)[1]
    count, notes = fold.max() + 1, []
    if count == 1:
        cause = "every test is of one series" if labels[0] != "" else "no series is named"
        notes.append(
            f"{cause}, so single beams were left out in place of series. Each fit saw the beam's "
            "companions, which makes the scatter and the intervals too small. For a fair test, "
            "give a series column with several first authors"
        )
        fold, count = np.arange(len(tests)), len(tests)
    elif count < FEW_GROUPS:
        notes.append(f"with only {count} series, the unseen score and the intervals are rough")
    return fold % FOLDS if count > MOST_GROUPS else fold, notes


def _interval(c: Coefficient, value: float, refits: NDArray[np.float64]) -> tuple[float, float]:
    """The jackknife: beams of one series err together, so the series is the unit that varies."""
    count = len(refits)
    error = math.sqrt((count - 1) / count * np.sum((refits - value) ** 2))
    half = float(stdtrit(count - 1, 0.975)) * error
    return max(value - half, c.low), min(value + half, c.high)


def _uncertainty(law: Law, whole: Fit, refits: list[Fit]) -> tuple[dict[str, Any], dict[str, str]]:
    intervals, remarks = {}, {}
    for i, (name, c) in enumerate(zip(law.names, law.coefficients, strict=True)):
        value = float(whole.coefficients[i])
        if not whole.free[i]:
            remarks[name] = "held at its default: these beams are too few or too alike to settle it"
        elif not all(refit.free[i] for refit in refits):
            remarks[name] = "held at its default in a fit that left out the beams that settle it"
        else:
            intervals[name] = _interval(c, value, np.array([r.coefficients[i] for r in refits]))
        if whole.free[i] and min(value - c.low, c.high - value) < 1e-4 * (c.high - c.low) < np.inf:
            remarks[name] = f"at the end of its allowed range, {c.low:g} to {c.high:g}"
    return intervals, remarks


def calibrate(
    tests: Any,
    law: Any = FINAL_LAW,
    *,
    groups: ArrayLike | None = None,
    start: Mapping[Any, float] | None = None,
) -> Calibration:
    """Fit a strut law to `SolidTests`, or to a table of solid beams (a file or a DataFrame).

    Each first author's tests are left out in turn. `groups`, a label for each test, leaves out
    other groups instead. Use the fit as `strength(beam, "calibrated-strut",
    coefficients=fit.coefficients)`.

    `law` may be a sympy expression for V in N. Its free coefficients are fitted, from any
    `start` that you give them, and `strength` then takes it in place of the name.
    """
    tests = _as_tests(tests)
    cure = "give at least 3 tests, since each is predicted from the others"
    require(len(tests) >= 3, "tests", len(tests), cure)
    fold, notes = _folds(tests, groups)
    w = Working(tests.beam)
    strut.geometry(w)
    if not isinstance(law, Law):
        law = law_of(law, w, tests.V_test, start or {})

    def geometry(rows: NDArray[np.bool_]) -> dict[str, Any]:
        return {name: v[rows] if np.ndim(v) else v for name, v in w.values.items()}

    whole = fit(law, w.values, tests.V_test)
    V_unseen, refits = np.empty(len(tests)), []
    for left_out in (fold == number for number in np.unique(fold)):
        refits.append(fit(law, geometry(~left_out), tests.V_test[~left_out]))
        V_unseen[left_out] = law.shear(geometry(left_out), refits[-1].coefficients)

    cure = "a fit gives a beam that it did not see no strength; use a form that stays above zero"
    require(np.all(np.isfinite(V_unseen) & (V_unseen > 0)), "law", None, cure)
    ratio = tests.ratio(V_unseen)
    if (wild := np.flatnonzero((ratio > 4) | (ratio < 1 / 4))).size:
        notes.append(
            f"{wild.size} of the tests, such as {str(tests.specimen[wild[0]])!r}, are over 4 times "
            "or under a quarter of the prediction; check that V_test is the shear in kN"
        )
    coefficients = dict(
        zip(law.names, (float(f"{c:.10g}") for c in whole.coefficients), strict=True)
    )
    intervals, remarks = _uncertainty(law, whole, refits)
    V_fitted = law.shear(w.values, whole.coefficients)
    return Calibration(tests, law, coefficients, intervals, remarks, V_fitted, V_unseen, notes)
