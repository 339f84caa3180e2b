"""A short problem set to start from. The notebook beside it holds the questions and solutions."""

from deepshear_core import SolidBeam, strength
from deepshear_core.assignments import Given
from deepshear_core.assignments.authoring import Dice, Scheme, numeric
from deepshear_core.exercises import slips

# Slips that run through a whole answer, each as the change to the given numbers that imitates it.
MISREADINGS = {slips.CUBE_FOR_CYLINDER: lambda g: {"fcu": g.fcu / 0.8}}


def propose(dice: Dice) -> dict[str, float] | None:
    """One student's numbers. If they are not sensible, return None to throw the dice again."""
    h = dice.between(600, 1200, 50)  # from 600 to 1200, in steps of 50
    numbers: dict[str, float] = {
        "b": dice.between(200, 350, 25),
        "h": h,
        "d": h - dice.between(60, 90, 10),
        "a": dice.between(0.8 * h, 1.4 * h, 25),
        "plate": dice.between(150, 250, 50),
        "fcu": dice.between(30, 50, 5),
        "rho": dice.pick([0.012, 0.015, 0.018]),
    }
    # A note would say that the beam is outside the model's range, or would fail in bending.
    return None if strength(_beam(Given(**numbers)), "softened-strut").notes else numbers


def _beam(g: Given) -> SolidBeam:
    return SolidBeam(b=g.b, h=g.h, d=g.d, a=g.a, fcu=g.fcu, rho=g.rho, fy=500, load_plate=g.plate)


def scheme(g: Given) -> Scheme:
    """Each answer by its task and its name in the notebook: marks, right value, hint.

    A task that is not listed here is a written one, and takes its marks from its guide.
    """
    result = strength(_beam(g), "softened-strut")
    return {
        "1": {
            "V_kN": numeric(
                4, result.V_kN, "Find the strut's area and its softened strength first.",
                unit="kN", tolerance=0.01,  # 1 %
            ),
        },
        "2": {
            "P_kN": numeric(
                2, 2 * result.V_kN, "Each support carries half of the load.", unit="kN",
                slips={slips.TOTAL_LOAD: result.V_kN},
                follows=lambda V_kN: 2 * V_kN,  # so that it is right for the student's own V_kN
            ),
        },
    }  # fmt: skip
