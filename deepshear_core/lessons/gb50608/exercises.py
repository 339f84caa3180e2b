"""Lesson 7's exercises."""

from functools import partial

import sympy as sp
from scipy.optimize import brentq

from ...data.papers import specimen
from ...exercises import Choice, Design, Formula, Numeric, slips
from ...exercises.design import apart
from ...exercises.unit_slips import unit_slips
from ...models import Result, strength
from ...models.gb50608 import hfe, sf, sigma_f, tf, wf
from ...models.symbols import theta

_at_45 = 2 * wf * tf * sigma_f * hfe / (sf + wf)

_beam = specimen("B2").replace(
    h=560, d=500, a=1500, frp_height=560, frp_plies=1, frp_width=150, frp_gap=100,
    frp_modulus=230000, frp_strength=4200, gamma_f=1.4,
)  # fmt: skip
_by_hand = strength(_beam, "gb50608")
_share = _by_hand.parts_kN["V_f"]


def _b2(plies: float, gap: float) -> Result:
    return strength(specimen("B2").replace(frp_plies=plies, frp_gap=gap), "gb50608")


def _amount(plies: float, gap: float) -> float:
    return plies / (gap + specimen("B2").frp_width)


_widest = brentq(lambda gap: _b2(1, gap).V_kN - 270, 0, 200)


def _gap_in(factor: float, design: tuple[float, float]) -> tuple[float, float]:
    return design[0], design[1] / factor


def _strips_brief(design: tuple[float, float]) -> str | None:
    plies, gap = design
    if plies != int(plies):
        return "The number of plies must be a whole number."
    if gap > 200:
        return "That gap is wider than the brief allows."
    if (carried := _b2(plies, gap).V_kN) < 270:
        return f"That carries {apart(carried, 270, 1)} kN, which is too little."
    wasteful = _amount(plies, gap) > 1.03 * _amount(1, _widest)
    return "That is strong enough, but less CFRP would do." if wasteful else None


EXERCISES = {
    "7.1": Formula(
        answer=_at_45 * sp.cot(theta),
        slips={
            slips.ONE_FACE: _at_45 * sp.cot(theta) / 2,
            slips.PITCH_FOR_GAP: _at_45 * sp.cot(theta) * (sf + wf) / sf,
            "A flatter crack is longer, so it should cross more strips.": _at_45 * sp.tan(theta),
        },
        hints=["Only the count changes. How long is the crack's run, for the same height?"],
        solution=[
            """
            The crack's run is $h_{fe}\\cot\\theta$, and a vertical fibre has none. A crack at 30°
            crosses 1.7 times as many strips as one at 45°. But the concrete then carries less,
            as lesson 17 shows, so do not count on the extra.""",
            _at_45 * sp.cot(theta),
        ],
    ),
    "7.2": Numeric(
        answer=_share,
        unit="kN",
        slips={
            slips.PITCH_FOR_GAP: strength(_beam.replace(frp_gap=250), "gb50608").parts_kN["V_f"],
            slips.ONE_FACE: _share / 2,
            "That uses the larger of the two limits on the stress.": (
                _share * _by_hand["sigma_1"] / _by_hand["sigma_2"]
            ),
            "The material factor is missing.": _share * _beam.gamma_f,
        },
        hints=["Work out both limits on the stress, and the clear gap, before the formula."],
        solution=[
            "The clear gap is 250 − 150 = 100 mm, and the strain limit governs.",
            _by_hand.steps.only("ffd", "sigma_1", "sigma_2", "sigma_f", "V_f"),
        ],
    ),
    "7.3": Design(
        answer=(2, int(2 * (_widest + 100) - 100)),
        failing=(1, 100),
        brief=_strips_brief,
        misreadings={slips.PITCH_FOR_GAP: lambda given: (given[0], given[1] - 100)}
        | {why: partial(_gap_in, factor) for why, factor in unit_slips("mm").items()},
        hints=[
            "Take off the share of the concrete and stirrups. What must the strips carry?",
            "Their share is in proportion to plies over pitch. Choose the plies, and find the gap.",
        ],
        solution=[
            f"""
            The strips must add 270 − {_b2(1, 0)["V_cs"] / 1000:.1f} kN, which fixes plies over
            pitch. **One ply with {int(_widest)} mm gaps** does it, and so do **two plies with
            {int(2 * (_widest + 100) - 100)} mm gaps**; three would need too wide a gap. Prefer the
            first, since a crack can hardly pass between its strips.""",
            _b2(1, int(_widest)).steps.only("V_f", "V"),
        ],
    ),
    "7.4": Choice(
        answer=2,
        replies={
            1: "That line is right: the pitch is 200 mm, and half of it is covered.",
            3: "Its arithmetic is right. It inherits a wrong number from further up.",
            4: "That is the right formula, with a wrong number from further up.",
        },
        hints=["Check each symbol against the table at the top of the lesson."],
        solution="""
            **Line 2**. $t_f$ is the thickness on *one* face, 0.334 mm. The formula has already
            counted both faces. The right values
            are $K_f$ = 0.768 and $V_f$ = 72 kN.""",
    ),
}
