"""Lesson 6's exercises."""

import math

import sympy as sp

from ...data.papers import specimen
from ...exercises import Choice, Design, Formula, Numeric, slips
from ...exercises.design import apart
from ...models import strength
from ...models.kong_sharp import C2, frp_plies, frp_thickness, k1x, k2h, lam
from ...models.symbols import h


def _vertical_fibres(crossed: sp.Expr, opposite: sp.Expr) -> sp.Expr:
    area = 2 * frp_plies * frp_thickness * crossed
    return lam * C2 * area * (h - k2h / 2) / h * opposite**2 / (k1x**2 + k2h**2)


_beam = specimen("HSUO0").replace(
    h=900, d=840, a=600, opening_x=125, opening_width=200, opening_y=400, frp_plies=2
)
_steps = strength(_beam, "kong-sharp").steps.about("CFRP on the lower crack")
_share = _steps[-1].value / 1000


def _with_plies(plies: float) -> float:
    return strength(specimen("HLDO0").replace(frp_plies=plies), "kong-sharp").V_kN


_target = strength(specimen("HSUO0"), "kong-sharp").V_kN
_each = _with_plies(1) - _with_plies(0)
_fewest = math.ceil((_target - _with_plies(0)) / _each)


def _plies_brief(plies: float) -> str | None:
    if plies != int(plies):
        return "The number of plies must be a whole number."
    if _with_plies(plies) < _target:
        return f"That gives {apart(_with_plies(plies), _target)} kN, which is not yet enough."
    return "That is enough, but fewer would do." if plies > _fewest else None


EXERCISES = {
    "6.1": Formula(
        answer=_vertical_fibres(k1x, k1x),
        slips={
            slips.ONE_FACE: _vertical_fibres(k1x, k1x) / 2,
            "You have turned the angle, but vertical bands lie side by side along the run.": (
                _vertical_fibres(k2h, k1x)
            ),
            "You have the right area, but the angle is still that of a horizontal fibre.": (
                _vertical_fibres(k1x, k2h)
            ),
        },
        hints=[
            "Slice the sheet into vertical bands. What width of sheet does the crack cut?",
            "The mean depth of the crossings is unchanged, but the angle is the complement.",
        ],
        solution=[
            """
            The crack cuts a width $k_1x$ of each face, at a mean depth $h - k_2h/2$, and the side
            opposite the angle is now the run. On HSUO0's steep crack this is only 6 % of the share
            of horizontal fibres. In the tests described below, however, vertical fibres added
            more than horizontal ones.""",
            _vertical_fibres(k1x, k1x),
        ],
    ),
    "6.2": Numeric(
        answer=_share,
        unit="kN",
        slips={
            slips.ONE_FACE: _share / 2,
            "CFRP counts as web steel, so check its λ.": _share / 1.5,
            "The depth of a crossing is measured from the top face.": _share * 200 / 700,
        },
        hints=["Find the equivalent bar: its area, its depth and its angle to the crack."],
        solution=[_steps],
    ),
    "6.3": Design(
        answer=_fewest,
        failing=1,
        brief=_plies_brief,
        hints=['Start from `specimen("HLDO0")`, and find what one ply adds to it.'],
        solution=f"""
            HLDO0 is {_target - _with_plies(0):.1f} kN short of HSUO0, and each ply adds
            {_each:.2f} kN, so the formula asks for **{_fewest} plies**. That is a gain of 37 %. The
            companion study in the next section measured about 6 % for four plies, so you should
            not expect a real beam to reach it.""",
    ),
    "6.4": Choice(
        answer="d",
        replies={
            "a": "That is the interval for the mean. The owner has one beam.",
            "b": "That is one standard deviation each way, which holds about two beams in three.",
            "c": "That was for six tests. Both Student's t and the error of the mean have shrunk.",
        },
        hints=["Use the error of the next beam. With 100 tests, Student's t is 1.98."],
        solution="""
            **(d)**: 1.02 ± 1.98 × 0.18 × √1.01. A hundred tests pin the mean down, but the beams
            still scatter, and the owner could still be a third short.""",
    ),
}
