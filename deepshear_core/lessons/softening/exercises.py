"""Lesson 4's exercises."""

import math

import sympy as sp

from ...exercises import Choice, Design, Formula, Numeric, slips
from ...exercises.design import apart
from ...models import strength
from ...models.softened_strut import SOFTENING
from ...models.softened_strut_iterative import eps_d, eps_h
from ...models.symbols import theta
from ...views.solid_presets import with_stirrups

_stretch = (eps_h + eps_d * sp.cos(theta) ** 2) / sp.sin(theta) ** 2
_long = with_stirrups()
_TARGET_KN = 560


def _with_stirrups(percent: float) -> float:
    return float(strength(_long.replace(rho_v=percent / 100), "softened-strut").V_kN)


def _brief(percent: float) -> str | None:
    if round(percent - _least, 6) > 0.02:
        return "Less steel would do."
    if (V := _with_stirrups(percent)) < _TARGET_KN:
        return f"That gives {apart(V, _TARGET_KN)} kN, which is too little."
    return None


_alone = strength(_long, "softened-strut")
_percent = 100 * _long.rho_v * (1000 * _TARGET_KN - _alone["V0"]) / (_alone.V - _alone["V0"])
_least = math.ceil(100 * _percent) / 100
_main_stress = 1000 * _TARGET_KN / math.tan(_alone["theta"]) / (_long.rho * _long.b * _long.d)

EXERCISES = {
    "4.1": Formula(
        answer=_stretch,
        slips={
            "Check the sign: $\\varepsilon_d$ is a shortening, counted as positive.": (
                _stretch.subs(eps_d, -eps_d)
            ),
            "That holds for a vertical bar. Sine and cosine have changed places.": (
                _stretch.subs(theta, sp.pi / 2 - theta)
            ),
        },
        hints=[
            "The invariant needs both strains. Go back one step, to the horizontal strain alone.",
            "Set `horizontal` equal to `eps_h`, and solve.",
        ],
        solution=[
            r"Solve the expression for the horizontal strain for $\varepsilon_r$:",
            _stretch,
            r"As the strut flattens, $\sin\theta$ shrinks, and the same strain in the bars means "
            "much wider cracks. Lesson 9 builds a law on this.",
        ],
    ),
    "4.2": Numeric(
        answer=SOFTENING(fc=64) * 64,
        unit="MPa",
        slips={
            slips.CUBE_FOR_CYLINDER: SOFTENING(fc=80) * 80,
            "0.52 is only the upper limit. Does it govern for this concrete?": 0.52 * 64,
            "That is the coefficient. The question asks for a stress.": SOFTENING(fc=64),
        },
        hints=["Find the cylinder strength first.", "Take the lesser of the two values of ζ."],
        solution=[
            SOFTENING,
            f"The cylinder strength is 0.8 × 80 = 64 MPa, so ζ = {SOFTENING(fc=64):.3f} and the "
            f"strut crushes at {SOFTENING(fc=64) * 64:.1f} MPa. Concrete of 32 MPa would reach "
            f"{SOFTENING(fc=32) * 32:.1f} MPa: doubling the strength does not double that stress.",
        ],
    ),
    "4.3": Choice(
        answer=4,
        replies={
            1: "That line is right: the cotangent is 1.25, and the share lies between 0 and 1.",
            2: "That line is right. Put the share into the formula and see.",
            3: "That line is right: it is the force at which the tie would be just enough.",
            5: "The multiplication is right. The fault is in a number that it uses.",
        },
        hints=["What does a tie do when it is stronger than it needs to be?"],
        solution="""
            **Line 4.** The tie can carry 450 kN but is asked for only 235 kN, so it never yields,
            and the ratio must be held at 1. Then $K = \\bar{K}_v = 1.176$ and $V = 471$ kN.
            Steel beyond the balanced amount adds nothing: the strut crushes first.
        """,
    ),
    "4.4": Design(
        answer=_least,
        failing=0.5,
        unit="%",
        brief=_brief,
        hints=[
            "While the tie yields, the strength is a straight line in the amount of steel.",
            "Two points fix a line: the worked example gives you $V_0$ and one more.",
        ],
        solution=f"""
            With no stirrups the span carries {_alone["V0"] / 1000:.1f} kN, and with 0.4 %
            {_alone.V_kN:.1f} kN. The line through them reaches {_TARGET_KN} kN at {_percent:.3f} %,
            so take **{_least:.2f} %**. The line ends at
            $\\bar{{K}}_v V_0$ = {_alone["Kv_bar"] * _alone["V0"] / 1000:.0f} kN, and no amount of
            stirrups gives more. At {_TARGET_KN} kN the main bars carry {_main_stress:.0f} MPa,
            which is just below their yield strength.
        """,
    ),
    "4.5": Choice(
        answer="b",
        replies={
            "a": "The tie's force is one of the three that carry the shear. Can it still grow?",
            "c": "A tie that has yielded still carries its yield force. It does not let go.",
            "d": "The shares add up to the whole shear. If one stops growing, what must happen?",
        },
        hints=["Write the shear as the sum of the three paths, and hold one term constant."],
        solution="""
            **(b)**. The stirrups go on carrying their yield force, and no more. Every further
            kilonewton must take the other paths, so the direct strut's force rises faster than
            before. The beam fails only when the concrete at the node crushes.""",
    ),
}
