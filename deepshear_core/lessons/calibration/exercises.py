"""Lesson 9's exercises. None needs the database."""

import numpy as np
import sympy as sp

from ...beams import SolidBeam
from ...exercises import Choice, Design, Formula, Numeric, slips
from ...exercises.design import apart
from ...models import strength
from ...models.calibrated_strut import LOWER_BOUND_ALL as LOWER_BOUND
from ...models.calibrated_strut import c5
from ...models.symbols import b, d, rho, theta
from ...statistics import summarise

_ratios = np.array([410, 655, 300, 980]) / np.array([400, 500, 250, 700])
_cov = float(summarise(_ratios).cov or 0)
_ceiling = 200000 * rho * b * d * sp.tan(theta) ** 2 / c5
_TARGET_KN = 900


def _predicted(width: float) -> float:
    beam = SolidBeam(
        b=width, h=1000, d=900, a=1200, fc=35, rho=0.015, rho_v=0.003, fyv=420, load_plate=250
    )
    return float(strength(beam, "calibrated-strut").V_kN)


def _brief(width: float) -> str | None:
    if (V := LOWER_BOUND * _predicted(width)) < _TARGET_KN:
        return f"Its lower bound is {apart(V, _TARGET_KN)} kN, which is too little."
    if LOWER_BOUND * _predicted(width - 10) >= _TARGET_KN:
        return f"Its lower bound is {V:.0f} kN, but a narrower web would do."
    return None


def _narrowest(kN: float) -> int:
    return next(width for width in range(100, 1000, 10) if _predicted(width) >= kN)


_width = _narrowest(_TARGET_KN / LOWER_BOUND)

EXERCISES = {
    "9.1": Numeric(
        answer=_cov,
        slips={
            "With a sample, divide the squared deviations by $N - 1$, not $N$.": (
                _ratios.std() / _ratios.mean()
            ),
            "That is the standard deviation. Divide it by the mean.": _ratios.std(ddof=1),
            "The ratios are upside down: use test over calculated.": summarise(1 / _ratios).cov
            or 0,
            "Give a fraction, not a percentage.": 100 * _cov,
        },
        hints=["Form the four ratios first, then their mean and standard deviation."],
        solution=f"""
            The ratios are {", ".join(f"{r:.3f}" for r in _ratios)}. Their mean is
            {_ratios.mean():.3f} and their standard deviation {_ratios.std(ddof=1):.3f}, so the COV
            is **{_cov:.3f}**. Scaling the law would correct its mean and leave the COV as it is.
        """,
    ),
    "9.2": Choice(
        answer="b",
        replies={
            "a": "Each fit now sees more beams than before, not fewer. Why would it do worse?",
            "c": "No fit saw the beam that it predicted. But did it see any very like it?",
            "d": "The hidden beam is still unseen, and even twin beams fail at different loads.",
        },
        hints=[
            "When one beam of a series is hidden, can the fit still see the rest of that series?",
            "Try it on the look-up: `look_up(np.arange(len(tests)))` makes each beam a group.",
        ],
        solution="""
            **(b)**. A random tenth hid a few other beams of the same series too. Now all of them
            are in view, so the test is slightly *easier*. Both scores measure how well the model
            fills a gap in a known series. Only hiding whole series changes that.
        """,
    ),
    "9.3": Formula(
        answer=_ceiling,
        slips={
            "That is the force along the strut. Resolve it.": _ceiling / sp.sin(theta),
            "That is the pull in the main steel, not the shear.": _ceiling / sp.tan(theta),
        },
        hints=[
            "Put `law.TIE_STRAIN.expr` into `law.SOFTENED.expr`, and use `sp.limit`.",
            "A stress becomes a shear by the paper's last two steps. The strut's area cancels.",
        ],
        solution=[
            r"As $\sigma_0$ grows, the 1 in the denominator of $\sigma_c$ stops mattering and "
            r"$\sigma_0$ cancels. Multiplying by $A_{str}\sin\theta$ leaves",
            _ceiling,
            "No concrete can make up for too little main steel or too flat a strut.",
        ],
    ),
    "9.4": Design(
        answer=_width,
        failing=150,
        unit="mm",
        brief=_brief,
        slips={
            "That width makes the prediction itself enough, so half such beams would fail.": (
                _narrowest(_TARGET_KN)
            ),
            slips.TOTAL_LOAD: _narrowest(2 * _TARGET_KN / LOWER_BOUND),
        },
        hints=[
            "Each of the two shear spans carries half of the load.",
            "Try widths in a loop, and multiply each strength by `law.LOWER_BOUND_ALL`.",
        ],
        solution=f"""
            The shear is {_TARGET_KN} kN. A web of **{_width} mm** is predicted to carry
            {_predicted(_width):.0f} kN, and {LOWER_BOUND} of that is
            {LOWER_BOUND * _predicted(_width):.0f} kN. A few tests with stirrups still fell
            below that bound, so a real design also factors the load and the materials.
        """,
    ),
}
