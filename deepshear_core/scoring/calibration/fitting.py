"""One fit of a law to one set of tests."""

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy.optimize import approx_fprime, least_squares

from ...equation import Number
from ...errors import require
from .laws import Law

SCATTER = 0.15  # of tests about a good law; used only to judge what a set of beams can settle
TESTS_PER_COEFFICIENT = 3


class Fit(NamedTuple):
    coefficients: NDArray[np.float64]
    free: NDArray[np.bool_]  # the others were held


def _settled(law: Law, geometry: Mapping[str, Number], at: NDArray[np.float64]) -> NDArray:
    """Which coefficients these beams can settle, judged from their inputs alone.

    A coefficient needs an effect that those before it cannot mimic, large enough to place it
    within a quarter of its range. With one concrete strength, say, its power has none.
    """
    effects = approx_fprime(at, lambda c: np.log(law.shear(geometry, c)), 1e-6)
    effects = effects.reshape(-1, len(at))
    free = np.arange(len(at)) == 0
    for i, c in list(enumerate(law.coefficients))[1:]:
        mimic = effects[:, free] @ np.linalg.lstsq(effects[:, free], effects[:, i])[0]
        distinct = np.linalg.norm(effects[:, i] - mimic) * (c.high - c.low) / 4 > SCATTER
        free[i] = distinct and (free.sum() + 1) * TESTS_PER_COEFFICIENT <= len(effects)
    return free


def fit(law: Law, geometry: Mapping[str, Number], V_test: NDArray[np.float64]) -> Fit:
    """Minimise the sum of r − 1 − ln r, where r is test/calculated.

    Near r = 1 this is least squares on r, so a small beam counts as much as a large one. Unlike
    plain least squares, it brings the mean of r to 1 for any law that can be scaled.
    """
    start, low, high = np.array([c[1:4] for c in law.coefficients], dtype=float).T
    values = np.array([c.start if c.fallback is None else c.fallback for c in law.coefficients])
    values = values.astype(float)
    with np.errstate(all="ignore"):
        first = law.shear(geometry, start)
    cure = "it gives some beam no strength at the coefficients' starting values; change them"
    require(np.all(np.isfinite(first) & (first > 0)), "law", None, cure)
    free = _settled(law, geometry, values)

    def misfit(trial: NDArray[np.float64]) -> NDArray[np.float64]:
        values[free] = trial
        log_r = np.log(V_test / law.shear(geometry, values))
        return np.sign(log_r) * np.sqrt(2 * np.abs(np.expm1(log_r) - log_r))

    bounds, scale = (low[free], high[free]), (high - low)[free]
    with np.errstate(all="ignore"):  # the search steps back from a trial that gives NaN
        best = least_squares(misfit, start[free], bounds=bounds, x_scale=scale, ftol=1e-11)
    require(best.success, "law", None, "the fit did not converge; check the units of V_test")
    values[free] = best.x
    return Fit(values, free)
