"""A transfer girder with an opening: a truss that is valid, one that is lean, and their steel."""

import math

from deepshear_core.assignments import Given
from deepshear_core.assignments.authoring import Dice, Scheme, numeric, truss
from deepshear_core.assignments.sets.figures import girder_of
from deepshear_core.truss import Truss, assess

CLEAR = 200  # mm from the opening to the ties beside it, in the model answer
SPARE = 1.03  # on the model answer's Σ T·L


def _around(g: Given) -> Truss:
    """A beam above the opening, on a vertical strut, with a hanger to take its tension down."""
    start, top = girder_of(g), g.h - 200
    level, hanger = g.sill + g.height + CLEAR, g.start + g.width + CLEAR
    anchor = hanger + (level - 200) * g.x_load / (top - 200) - 20
    more = {"U": (0, level), "G": (hanger, top), "D": (hanger, 200), "E": (anchor, level)}
    return start.replace(
        nodes=start.nodes | more, members="A-U U-G U-E G-P G-D G-E D-E P-E D-B P-B"
    )


def propose(dice: Dice) -> dict[str, float] | None:
    h = dice.between(2800, 3600, 100)
    span = dice.between(2 * h, 2.4 * h, 200)
    numbers: dict[str, float] = {
        "b": dice.between(350, 450, 50),
        "h": h,
        "span": span,
        "x_load": dice.between(0.4 * span, 0.5 * span, 100),
        "P": dice.between(1500, 2400, 50),
        "fc": dice.between(30, 40, 5),
        "start": dice.between(400, 700, 50),
        "sill": dice.between(400, 600, 50),
        "width": dice.between(1000, 1600, 100),
        "height": dice.between(700, 1100, 100),
    }
    g = Given(**numbers)
    model, direct = assess(_around(g)), assess(girder_of(g).replace(members="A-P P-B A-B"))
    numbers["work_limit"] = 100 * math.ceil(SPARE * model.tie_work / 1e8)
    return numbers if model.ok and 1.1 < model.load_factor < 1.8 and direct.faults else None


def scheme(g: Given) -> Scheme:
    left, top = g.P * (g.span - g.x_load) / g.span, g.h - 200
    tie, far = left * g.x_load / (top - 200), g.start + g.width
    upper = left * far / (top - g.sill - g.height - CLEAR)
    both = {"problem": girder_of(g), "failing": girder_of(g).replace(members="A-P P-B A-B")}
    hook = 1.25 * 420 * min(g.fc / 105 + 0.6, 1) / (23 * g.fc**0.5) * 25**1.5
    return {
        "1": {
            "R_left_kN": numeric(2, left, "Take moments about the right support.", unit="kN"),
            "T_solid_kN": numeric(
                3, tie, "Divide the moment under the load by the lever arm.", unit="kN",
                follows=lambda R_left_kN: tie * R_left_kN / left,
            ),
            "T_upper_kN": numeric(
                3, upper, "The lever arm runs from the top chord to the tie above the opening.",
                unit="kN", follows=lambda R_left_kN: upper * R_left_kN / left,
            ),
        },
        "2": {
            "valid_truss": truss(
                14, _around(g).layout, "Take the load over the opening and down beside it.", **both
            ),
        },
        "3": {
            "lean_truss": truss(
                10, _around(g).layout, "Give each tie the longest lever arm that it can have.",
                most=1e6 * g.work_limit, **both,
            ),
        },
        "4": {
            "A_upper_mm2": numeric(
                3, 1000 * upper / (0.75 * 420), "Divide the force by φ times the yield strength.",
                unit="mm²", slips={"That leaves out φ.": 1000 * upper / 420},
                follows=lambda T_upper_kN: 1000 * T_upper_kN / (0.75 * 420),
            ),
            "hook_mm": numeric(3, hook, "Lesson 14 shows the formula with its numbers.", unit="mm"),
        },
    }  # fmt: skip
