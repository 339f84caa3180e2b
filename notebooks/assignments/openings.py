"""A duct through a wall beam: its strength, its tolerance, its largest size and a repair."""

import math
from typing import Any

import numpy as np
import sympy as sp
from scipy.special import stdtrit

from deepshear_core.assignments import Given
from deepshear_core.assignments.authoring import (
    Dice,
    Scheme,
    apart,
    bar_area,
    design,
    formula,
    numeric,
)
from deepshear_core.beams import OpeningBeam
from deepshear_core.data.papers import measured_kN, specimen, specimen_names
from deepshear_core.exercises import slips
from deepshear_core.models import Result, kong_sharp, strength

PLY = 0.166  # mm, the sheet that the openings paper tested
BARS_ABOVE_DUCT = 75
DRIFT = 40
YIELD = 500  # MPa

# Slips that run through a whole answer, each as the change to the given numbers that imitates it.
MISREADINGS = {
    slips.CUBE_FOR_CYLINDER: lambda g: {"fcu": g.fcu / 0.8},
    "That is one bar. There is one near each face.": lambda g: {"web_bars": 1},
    "Web bars have their own factor λ.": lambda g: {"web_bars": 2 / kong_sharp.WEB_BARS},
    "The cracks start at the edges of the plates, not at their centres.": lambda g: {"plate": 5},
}


def _result(g: Given, width: Any = None, height: Any = None, **changes: Any) -> Result:
    """The beam with a hole that starts at the duct's top corner on the support's side."""
    width = g.duct_width if width is None else width
    height = g.duct_height if height is None else height
    beam = OpeningBeam(
        b=g.b, h=g.h, d=g.d, a=g.a, fcu=g.fcu, load_plate=g.plate, support_plate=g.plate,
        As=bar_area(g.bars, g.bar_diameter),
        web_bar_area=bar_area(getattr(g, "web_bars", 2), g.web_diameter),
        web_bar_depth=g.duct_top - getattr(g, "above", BARS_ABOVE_DUCT),
        opening_x=g.duct_start, opening_y=g.h - g.duct_top - height,
        opening_width=width, opening_height=height, frp_thickness=PLY,
    )  # fmt: skip
    return strength(beam.replace(**changes), "kong-sharp")


def _as_cut(g: Given, plies: Any, **changes: Any) -> Result:
    width, height = g.duct_width + g.overcut, g.duct_height + g.overcut
    return _result(g, width, height, frp_plies=plies, **changes)


def _plies_needed(g: Given) -> float:
    one = _as_cut(g, 1)
    return float((_result(g).V - _as_cut(g, 0).V) / one.parts["V_f"])


def _repair_ratios() -> Any:
    names = [name for name in specimen_names("openings") if name.endswith("repaired")]
    return np.array([measured_kN(n) / strength(specimen(n), "kong-sharp").V_kN for n in names])


def propose(dice: Dice) -> dict[str, float] | None:
    h = dice.between(1000, 1500, 50)
    a = dice.between(0.65 * h, 0.9 * h, 25)
    numbers: dict[str, float] = {
        "b": dice.between(150, 250, 25),
        "h": h,
        "d": h - dice.between(60, 90, 10),
        "a": a,
        "plate": dice.between(150, 250, 50),
        "fcu": dice.between(35, 60, 5),
        "bars": dice.between(3, 6, 1),
        "bar_diameter": dice.pick([16, 20, 25]),
        "web_diameter": dice.pick([10, 12, 16]),
        "duct_start": dice.between(0.25 * a, 0.35 * a, 10),
        "duct_top": dice.between(0.27 * h, 0.36 * h, 10),
        "duct_width": dice.between(200, 300, 25),
        "duct_height": dice.between(125, 200, 25),
        "overcut": dice.between(40, 80, 10),
    }
    g = Given(**numbers)
    side = max(g.duct_width, g.duct_height) // 10 * 10 + dice.between(20, 60, 10)
    if g.duct_start + side + 80 > a - g.plate / 2:
        return None
    numbers["V_required"] = round(_result(g, side + 5, side + 5).V_kN)  # between two sizes
    plies = _plies_needed(g)
    sensible = (
        0.004 <= bar_area(g.bars, g.bar_diameter) / (g.b * g.d) <= 0.012
        and 1.1 < plies < 3.9
        and 0.1 < plies % 1 < 0.9  # so that rounding in the working cannot change the count
        and not _result(g, fy=YIELD).notes  # among them, that the main bars would yield first
        and not _as_cut(g, 0).notes
        and _result(g).V < 0.68 * _result(g)["fc"] * g.b * g.plate  # ACI's limit at a CCT node
    )
    return numbers if sensible else None


def scheme(g: Given) -> Scheme:
    drawn = _result(g)
    parts, slope = drawn.parts_kN, math.atan2(drawn["k2h"], drawn["k1x"])
    moves = np.array([-DRIFT, DRIFT])
    worst = _result(
        g, opening_x=g.duct_start + moves.repeat(2), opening_y=drawn["k2h"] + np.tile(moves, 2)
    ).V_kN
    sides = np.arange(100, min(g.a - g.duct_start, g.d - g.duct_top - 10), 10)
    largest = int(sides[_result(g, sides, sides).V_kN >= g.V_required].max(initial=100))
    cut, one_ply = _as_cut(g, 0).V_kN, _as_cut(g, 1).parts_kN["V_f"]
    plies = _plies_needed(g)
    ratios = _repair_ratios()
    spread = ratios.std(ddof=1) * stdtrit(ratios.size - 1, 0.95)
    bound = ratios.mean() - spread * math.sqrt(1 + 1 / ratios.size)

    C1, C2, ft, b, A, d, h, x, y = sp.symbols("C_1 C_2 f_t b A d h x y", positive=True)
    ks = kong_sharp
    concrete = ks.CONCRETE.expr.subs({ks.C1: C1, ks.ft: ft, ks.b: b, ks.k1x: x, ks.k2h: y})
    bars = ks.BAR.expr.subs({ks.lam: 1, ks.C2: C2, ks.A: A, ks.y1: d, ks.h: h})
    main = bars.subs(ks.alpha1, sp.atan(y / x))

    def square(side: float) -> str | None:
        if side % 10:
            return "The side must be a multiple of 10 mm."
        if (shear := _result(g, side, side).V_kN) < g.V_required:
            return f"That leaves {apart(shear, g.V_required)} kN, which is too little."
        return "That is strong enough, but so is a larger duct." if side < largest else None

    return {
        "1": {
            "lower_crack_deg": numeric(
                2, math.degrees(slope),
                "The crack runs from the plate's inner edge to the duct's far lower corner.",
                unit="degrees",
                implies=lambda own: [  # its rise was wrong, or else its run
                    {"duct_height": g.h - g.duct_top - drawn["k1x"] * math.tan(math.radians(own))},
                    {"duct_width": g.duct_width + drawn["k2h"] / math.tan(math.radians(own))
                     - drawn["k1x"]},
                ],
            ),
            "V_concrete_kN": numeric(
                2, parts["V_c"], "Only the concrete below the duct counts.", unit="kN",
                follows=lambda lower_crack_deg: parts["V_c"]
                * (1 - 0.35 / math.tan(math.radians(lower_crack_deg)))
                / (1 - 0.35 / math.tan(slope)),
                implies=lambda own: {"fcu": g.fcu * (own / parts["V_c"]) ** 2},
            ),
            "V_main_kN": numeric(
                2, parts["V_main"], "The main bars meet the lower crack at the depth d.", unit="kN",
                follows=lambda lower_crack_deg: parts["V_main"]
                * (math.sin(math.radians(lower_crack_deg)) / math.sin(slope)) ** 2,
                implies=lambda own: {"bars": g.bars * own / parts["V_main"]},
            ),
            "V_web_kN": numeric(
                2, parts["V_web"], "These bars meet the upper crack, which has its own slope.",
                unit="kN",
                implies=lambda own: [  # their area was wrong, or else their depth
                    {"web_bars": getattr(g, "web_bars", 2) * own / parts["V_web"]},
                    {"above": g.duct_top - drawn["web_bar_depth"] * own / parts["V_web"]},
                ],
            ),
        },
        "2": {
            "dV_dy": formula(
                5, sp.diff(concrete + main, y), "Write the sine in x and y before differentiating.",
                slips={
                    "That leaves out the bars, whose angle changes too.": sp.diff(concrete, y),
                    "That is the strength itself, not its derivative.": concrete + main,
                },
            ),
        },
        "3": {
            "V_worst_kN": numeric(
                5, worst.min(), "Try all four corners of the tolerance. The bars do not move.",
                unit="kN", slips={"That is the duct as drawn.": drawn.V_kN},
                follows=lambda V_concrete_kN, V_main_kN, V_web_kN: worst.min()
                + V_concrete_kN + V_main_kN + V_web_kN - drawn.V_kN,
            ),
        },
        "4": {
            "side_mm": design(
                7, largest, "As the duct grows downward, the lower crack's rise shrinks.",
                brief=square, failing=largest + 10, unit="mm",
            ),
        },
        "6": {
            "V_cut_kN": numeric(
                2, cut, "The hole's far edge and its underside have both moved.", unit="kN"
            ),
            "V_ply_kN": numeric(
                3, one_ply, "The sheet crosses both cracks of the hole as it was cut.", unit="kN",
                slips={slips.ONE_FACE: one_ply / 2},
            ),
            "plies_needed": numeric(
                3, math.ceil(plies), "Divide the lost strength by one ply's share, and round up.",
                tolerance=0, slips={slips.ONE_FACE: math.ceil(2 * plies)},
                follows=lambda V_cut_kN, V_ply_kN: math.ceil((drawn.V_kN - V_cut_kN) / V_ply_kN),
            ),
        },
        "7": {
            "V_lower_kN": numeric(
                5, bound * (cut + one_ply), "Use Student's t with five degrees of freedom.",
                unit="kN", tolerance=0.02,
                follows=lambda V_cut_kN, V_ply_kN: bound * (V_cut_kN + V_ply_kN),
                slips={
                    "That bounds the mean of many beams. One new beam scatters more.":
                        (ratios.mean() - spread / math.sqrt(ratios.size)) * (cut + one_ply),
                },
            ),
        },
    }  # fmt: skip
