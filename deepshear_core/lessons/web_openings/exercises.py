"""Lesson 5's exercises."""

from scipy.optimize import brentq

from ...beams import OpeningBeam
from ...data.papers import specimen
from ...exercises import Choice, Design, Formula, Numeric
from ...exercises.design import apart
from ...models import Result, strength
from ...models.kong_sharp import C2, A, k1x, k2h, lam
from ...models.symbols import h

_beam = OpeningBeam(
    b=250, h=1000, d=920, a=900, fc=35, ft=3.0, As=2000, load_plate=200, support_plate=200,
    opening_x=250, opening_y=400, opening_width=300, opening_height=200,
)  # fmt: skip
_by_hand = strength(_beam, "kong-sharp")


def _concrete_kN(**change: float) -> float:
    return strength(_beam.replace(**change), "kong-sharp").parts_kN["V_c"]


def _with_duct(side: float) -> Result:
    duct = {"opening_width": side, "opening_height": side, "opening_y": 190 - side}
    return strength(specimen("HSUO0").replace(**duct), "kong-sharp")


_largest = brentq(lambda side: _with_duct(side).V_kN - 200, 20, 90)


def _duct_brief(side: float) -> str | None:
    if (left := _with_duct(side).V_kN) < 200:
        return f"That duct leaves {apart(left, 200, 1)} kN, which is too little."
    return "That is safe, but a larger duct would be too." if side < int(_largest) - 2 else None


_depth = (h - k2h / 2) / h
_stirrup = lam * C2 * A * _depth * k1x**2 / (k1x**2 + k2h**2)

EXERCISES = {
    "5.1": Numeric(
        answer=_concrete_kN(),
        unit="kN",
        slips={
            "The crack starts at the plate's inner edge, not its centre.": _concrete_kN(
                opening_x=350
            ),
            "The lower crack runs to the far corner, not the near one.": _concrete_kN(
                opening_x=0, opening_width=250
            ),
        },
        hints=["Sketch the lower crack, and find its run and its rise first."],
        solution=[_by_hand.steps.only("k1x", "k2h", "V_c")],
    ),
    "5.2": Formula(
        answer=_stirrup,
        slips={
            "That is the angle to a horizontal bar. A stirrup meets the crack at its complement.": (
                lam * C2 * A * _depth * k2h**2 / (k1x**2 + k2h**2)
            ),
            "The depth of a crossing is measured from the top face, not from the soffit.": (
                lam * C2 * A * (k2h / 2 / h) * k1x**2 / (k1x**2 + k2h**2)
            ),
        },
        hints=[
            "You need the depth of the crossing, and the angle between the crack and the vertical.",
            "In the crack's triangle, which side is opposite that angle?",
        ],
        solution=[
            """
            The crossing is $h - k_2h/2$ below the top. The side opposite the angle to the vertical
            is the run, so a stirrup works best on a flat crack, where the main bars work worst:""",
            _stirrup,
        ],
    ),
    "5.3": Design(
        answer=int(_largest),
        failing=70,
        unit="mm",
        brief=_duct_brief,
        hints=[
            "Three inputs change together: the width, the height and the level of the underside.",
            "With the top edge fixed, `opening_y` is 190 less the side.",
        ],
        solution=[
            f"""
            For each `side`, calculate `beam.replace(opening_width=side, opening_height=side,
            opening_y=190 - side)`. The last whole side to keep 200 kN is **{int(_largest)} mm**.
            The upper crack does not change.""",
            _with_duct(int(_largest)).steps.only("k1x", "k2h", "V_c", "V"),
        ],
    ),
    "5.4": Choice(
        answer="b",
        replies={
            "a": "The formula's answer is lowest there, but does the margin grow or shrink?",
            "c": "Toward the left of the plot the diamonds pull away from the line.",
            "d": "That repeats HSMO0, which was well above the line.",
        },
        hints=["A test below the line is unsafe. Imagine the line and the tests continued."],
        solution="""
            **(b)**. As the large opening rises, the margin shrinks from 42 % to 13 %: the line
            climbs and the tests stay level. If that goes on, they meet. The formula rewards a
            high opening and takes no account of the thin concrete left above it.""",
    ),
}
