"""Lesson 2's exercises."""

import sympy as sp
from scipy.optimize import brentq

from ...exercises import Choice, Design, Formula, Numeric, slips
from ...exercises.design import apart
from ...models.strut import Vv, at_stress, lh, lv
from ...views.solid_presets import on_a_wall

_shear, _span, _arm, _fy = 2400 / 2, 1500, 1250, 500
_tie = _shear * _span / _arm
_area = 1000 * _tie / _fy


def _carried(a: float) -> float:
    return at_stress(on_a_wall().replace(a=a), 15).V_kN


_longest = brentq(lambda a: _carried(a) - 400, 540, 2000)


def _span_brief(a: float) -> str | None:
    if _carried(a) < 400:
        return f"With that span the strut carries only {apart(_carried(a), 400)} kN."
    return "That is safe, but the load can go further out." if a < int(_longest) - 10 else None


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
            rise fix the run: **{int(_longest)} mm**. The tie force has grown to 649 kN, which is
            401 MPa in the bars, so they still do not yield.""",
            at_stress(on_a_wall().replace(a=int(_longest)), 15).steps.only("theta", "Vh", "Vv"),
        ],
    ),
    "2.5": Choice(
        answer="c",
        replies={
            "a": "The lower value is safe, but the theorem lets you claim more. Read it again.",
            "b": "Both trusses use the same bars and nodes. Has their sum been checked?",
            "d": "The theorem gives a load that the beam will carry at least, not at most.",
        },
        hints=["What does the theorem promise for each truss, taken alone?"],
        solution="""
            **(c)**. Each truss is in equilibrium and passes its checks, so each gives a lower
            bound, and you may take the higher one. You may not add them, because they use the
            same main bars and the same nodal zones. A third truss that combines both paths may
            well carry more than 380 kN, but you would have to check it as a truss of its own.""",
    ),
}
