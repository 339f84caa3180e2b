"""Lesson 2's exercises."""

import sympy as sp
from scipy.optimize import brentq

from ...data.papers import specimen
from ...exercises import Choice, Design, Formula, Numeric, slips
from ...models.strut import Vv, at_stress, lh, lv

_shear, _span, _arm, _fy = 2400 / 2, 1500, 1250, 500
_tie = _shear * _span / _arm
_area = 1000 * _tie / _fy


def _carried(a: float) -> float:
    return at_stress(specimen("example-plain").replace(a=a), 15).V_kN


_longest = brentq(lambda a: _carried(a) - 400, 540, 2000)


def _span_brief(a: float) -> str | None:
    if _carried(a) < 399.5:
        return f"With that span the strut crushes at a shear of {_carried(a):.0f} kN."
    return "That is safe, but the load can go further out." if a < _longest - 10 else None


EXERCISES = {
    "2.1": Numeric(
        answer=_area,
        unit="mm²",
        slips={
            slips.TOTAL_LOAD: 2 * _area,
            slips.N_FOR_KN: _area / 1000,
            "The two lever arms have changed places.": 1000 * _shear * _arm / _span / _fy,
            "The tie carries the horizontal shear, not the vertical one.": 1000 * _shear / _fy,
        },
        hints=[
            "Find the shear in one span, then balance the two couples.",
            "The area is the tie's force in N over the yield strength.",
        ],
        solution=f"""
            Each support takes half of the load, so $V_v$ = {_shear:.0f} kN. The couples balance
            when $V_h$ = {_shear:.0f} × {_span} / {_arm} = {_tie:.0f} kN, and that needs
            {1000 * _tie:.0f} / {_fy} = **{_area:.0f} mm²**.""",
    ),
    "2.2": Formula(
        answer=Vv * sp.sqrt(lv**2 + lh**2) / lv,
        slips={
            "That uses the cosine. Which component of the strut's force is vertical?": (
                Vv * sp.sqrt(lv**2 + lh**2) / lh
            ),
            "That is less than the shear, yet the shear is only one component of it.": (
                Vv * lv / sp.sqrt(lv**2 + lh**2)
            ),
            "That is the force in the tie.": Vv * lh / lv,
        },
        hints=[
            "The triangle of forces has the same shape as the triangle of lever arms.",
            "Which length corresponds to the shear, and which to the strut's force?",
        ],
        solution=[
            "By similar triangles, $C_d$ is to $V_v$ as the strut's length is to its rise:",
            Vv * sp.sqrt(lv**2 + lh**2) / lv,
        ],
    ),
    "2.3": Choice(
        answer=3,
        replies={
            1: "That line is right: the tangent is the rise over the run.",
            2: "That line is right: the shear is the vertical component.",
            4: "Its arithmetic is right. It inherits a wrong number from further up.",
        },
        hints=["The strut is flatter than 45°. Which of its two components must be the larger?"],
        solution="""
            **Line 3** multiplies by the tangent where it should divide. The tie carries
            555 / tan 33.7° = 832 kN and needs 1980 mm², more than twice the student's steel.""",
    ),
    "2.4": Design(
        answer=int(_longest),
        failing=1000,
        unit="mm",
        brief=_span_brief,
        hints=[
            "The strut's force and its rise do not depend on the span. What does?",
            "Find the angle at which the vertical component is just enough, then the run.",
        ],
        solution=[
            f"""
            The strut's force stays the same, so the shear fixes the angle, and the angle and the
            rise fix the run: **{int(_longest)} mm**. Check it, and note the larger tie force.""",
            at_stress(specimen("example-plain").replace(a=int(_longest)), 15).steps.only(
                "theta", "Vh", "Vv"
            ),
        ],
    ),
}
