"""Lesson 3's exercises."""

import math

from scipy.optimize import brentq

from ...beams import SolidBeam
from ...exercises import Choice, Design, Formula, Numeric, slips
from ...exercises.design import apart
from ...models import Result
from ...models.strut import at_stress, k, n
from ...views.solid_presets import on_a_wall

_beam = SolidBeam(b=300, h=1000, d=900, a=900, fcu=50, rho=0.012, load_plate=200)
_by_hand = at_stress(_beam, 15)


def _with_plate(length: float) -> Result:
    return at_stress(on_a_wall().replace(load_plate=length), 15)


_shortest = brentq(lambda length: _with_plate(length).V_kN - 570, 150, 500)


def _plate_brief(length: float) -> str | None:
    if (carried := _with_plate(length).V_kN) < 570:
        return f"With that plate the strut carries only {apart(carried, 570)} kN."
    return "A shorter plate would do." if length > math.ceil(_shortest) + 5 else None


EXERCISES = {
    "3.1": Formula(
        answer=k**2 / (2 * n * (1 - k)),
        ranges={"k": (0.1, 0.6), "n": (5, 10)},
        slips={
            "The concrete's stress is a triangle, not a rectangle.": k**2 / (n * (1 - k)),
            "The bars' strain depends on their distance from the neutral axis.": k**2 / (2 * n),
        },
        hints=[
            "Go back to the balance of forces. It is linear in the steel ratio.",
            "Set `rho_c` to zero in `quadratic`, and solve for `rho`.",
        ],
        solution=[
            r"With no top steel the balance is $k^2/2 = n\rho\,(1 - k)$, so $\rho$ is",
            k**2 / (2 * n * (1 - k)),
        ],
    ),
    "3.2": Choice(
        answer="a",
        replies={
            "c": "The neutral axis of an elastic section follows stiffness, not strength.",
            "b": "The strength is not in the formula for $k$, but one symbol there depends on it.",
        },
        hints=["Stronger concrete is also stiffer. What does that do to the modular ratio?"],
        solution="""
            **(a)**. Stronger concrete is stiffer, so $n$ falls, and a shallower zone balances the
            same bars. The strut gets narrower, so part of the gain in strength is lost.""",
    ),
    "3.3": Numeric(
        answer=_by_hand["Astr"],
        unit="mm²",
        tolerance=0.005,
        slips={
            slips.CUBE_FOR_CYLINDER: at_stress(_beam.replace(fc=50), 15)["Astr"],
            "The plate and the compression zone are at right angles, so they do not simply add.": (
                (_by_hand["k"] * _beam.d + _beam.load_plate) * _beam.b
            ),
            "That is the compression zone alone. The plate widens the strut.": (
                _by_hand["k"] * _beam.d * _beam.b
            ),
        },
        hints=["Go in order: cylinder strength, $n$, $k$, the strut's depth, then its area."],
        solution=[_by_hand.steps.only("fc", "n", "k", "a_s", "Astr")],
    ),
    "3.4": Design(
        answer=math.ceil(_shortest),
        failing=160,
        unit="mm",
        brief=_plate_brief,
        hints=[
            "The plate changes neither $k$ nor the angle. Work back from the shear to the area.",
            "Then you know the hypotenuse of the node and one of its sides.",
        ],
        solution=[
            f"""
            The shear is in proportion to the strut's depth, so scale that up from the worked
            example and solve the triangle for the plate: **{math.ceil(_shortest)} mm**.
            The strut is now 289 mm deep, and the support's node can take 321 mm. The bars carry
            404 MPa, so they do not yield.""",
            _with_plate(math.ceil(_shortest)).steps.only("a_s", "Astr", "Cd", "Vh", "Vv"),
        ],
    ),
    "3.5": Choice(
        answer="d",
        replies={
            "a": "That widens the strut at the load, where it is already the wider.",
            "b": "More steel deepens the compression zone. Does it change the node at the support?",
            "c": "Top steel makes the strut a little steeper, but is the top the weak end here?",
        },
        hints=["Which end of the strut has the higher stress, and what sets its width there?"],
        solution="""
            **(d)**. The strut has one force from end to end, so the narrower end has the higher
            stress, and that is the end at the support. Its width comes from the support plate and
            the depth of the tie. A plate of 250 mm makes it 255 mm, as wide as the top. Choices
            (a) and (b) raise the calculated strength and leave the real weak point as it was.""",
    ),
}
