"""Lesson 10's exercises. None needs a database."""

import math

from ...exercises import Choice, Formula, Numeric, slips
from .symbols import mu, phi

_ENOUGH = math.log(0.05) / math.log(0.95)
_SPREAD = math.hypot(0.05 * 200, 0.05 * 240)

EXERCISES = {
    "10.1": Formula(
        answer=(1 - phi / mu) / 1.645,
        ranges={"k": (0.5, 0.9), "m": (1.0, 1.8)},
        slips={
            "That is the standard deviation. The COV is measured against the mean.": (mu - phi)
            / 1.645,
            "The factor multiplies the prediction, so it divides the ratio.": (
                (1 - 1 / (phi * mu)) / 1.645
            ),
        },
        hints=[
            "After the factor, the mean ratio has changed and the COV has not.",
            "Set the 5 % fractile of the factored ratios to 1, and solve.",
        ],
        solution=r"""
            The factored ratios have a mean of $\mu/\phi$ and the same COV. Their fractile is 1 when
            $(\mu/\phi)(1 - 1.645\,\delta) = 1$, so

            $$\delta = \frac{1 - \phi/\mu}{1.645}$$

            With $\phi$ = 0.75, an unbiased model must have a COV of 0.15 or less. A model with more
            scatter has to be biased on purpose, as the codes are.
        """,
    ),
    "10.2": Numeric(
        answer=math.ceil(_ENOUGH),
        tolerance=0.001,
        slips={
            "That many beams hold one unsafe beam on average, but often none.": 20,
            "Nearly: that leaves the chance just above the limit.": math.floor(_ENOUGH),
            "You cannot test part of a beam. Which way must you round?": round(_ENOUGH, 1),
        },
        hints=[
            "What is the chance that the model is safe for one beam? And for two in a row?",
            "Write the chance for $N$ beams in a row, then take logarithms or try values.",
        ],
        solution=f"""
            The model is safe for $N$ beams in a row with a chance of $0.95^N$. That falls to 0.05
            at $N$ = ln 0.05 / ln 0.95 = {_ENOUGH:.1f}, so you need **{math.ceil(_ENOUGH)}** beams.
            Six would all pass {100 * 0.95**6:.0f} % of the time, and more often still if they
            share their errors, as the beams of one series do.
        """,
    ),
    "10.3": Numeric(
        answer=_SPREAD / 40,
        tolerance=0.02,
        slips={
            "Independent errors add as squares, not directly.": (10 + 12) / 40,
            "That is the COV of one beam. The share is a difference between two.": 0.05,
            "Both beams vary, not just one.": 12 / 40,
            "Combine the standard deviations in kN, not the COVs.": math.hypot(0.05, 0.05),
            slips.PERCENT_FOR_FRACTION: 100 * _SPREAD / 40,
        },
        hints=[
            "Find each beam's standard deviation in kN.",
            "The variance of a difference is the sum of the two variances.",
        ],
        solution=f"""
            The standard deviations are 10 and 12 kN, so that of the difference is
            √(10² + 12²) = {_SPREAD:.1f} kN. The share itself is only 40 kN, so its COV is
            **{_SPREAD / 40:.2f}**. Even a perfect model would score badly against such tests.
        """,
    ),
    "10.4": Choice(
        answer=3,
        replies={
            1: "That is true: look at the first table of scores.",
            2: "That is true, although the law's form was chosen on these tests. Read on.",
            4: "That is a real worry, since no test is so deep. But an earlier line is wrong.",
        },
        hints=["What share of the tests fall below a prediction that is right on average?"],
        solution="""
            **Line 3.** A mean of 1 makes about half of the predictions unsafe. A safe load starts
            from the 5 % fractile, and needs factors for materials and loads besides. Line 4 is
            too casual as well: the girder is deeper than any test, and the law is already
            optimistic for large beams with no web steel.
        """,
    ),
}
