"""A floor beam that must carry more: checking a contractor's CFRP, then designing better."""

import math
from itertools import product
from typing import Any

import numpy as np
import sympy as sp
from scipy.optimize import brentq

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
from deepshear_core.beams import StripBeam
from deepshear_core.exercises import slips
from deepshear_core.models import Result, gb50608, strength

PLIES, WIDTHS, PITCHES = range(1, 5), range(50, 201, 25), range(100, 401, 25)
GAPS = (50, 200)
SPARE_FIBRE = 1.05

# Slips that run through a whole answer, each as the change to the given numbers that imitates it.
MISREADINGS = {
    slips.CUBE_FOR_CYLINDER: lambda g: {"fc": 0.8 * g.fc},
    "The strips cannot reach the top face.": lambda g: {"slab": 0},
    slips.PITCH_FOR_GAP: lambda g: {"pitch": g.pitch + g.width},
    slips.ONE_FACE: lambda g: {"anchored": 0.5},
    "That leaves out the material factor γf.": lambda g: {"anchored": 1.4},
}


def _result(g: Given, scheme: str, **changes: Any) -> Result:
    beam = StripBeam(
        b=g.b, h=g.h, d=g.d, a=g.a, fc=g.fc, Asv=bar_area(2, g.stirrup_diameter), s=g.s, fyv=g.fyv,
        frp_scheme=scheme, frp_thickness=g.ply, frp_width=g.width, frp_gap=g.pitch - g.width,
        frp_height=g.h - g.slab, frp_modulus=g.Ef, frp_strength=g.ffu,
    )  # fmt: skip
    beam = beam.replace(**changes)
    if scheme == "u-anchored" and hasattr(g, "anchored"):  # a slip has scaled their share
        beam = beam.replace(frp_thickness=g.anchored * beam.frp_thickness)
    return strength(beam, "gb50608")


def _share(g: Given, scheme: str, **changes: Any) -> Any:
    return _result(g, scheme, **changes).parts_kN["V_f"]


def _load(g: Given, plies: Any, width: Any, pitch: Any) -> Any:
    """The total load in kN that the beam carries with these anchored strips."""
    strips = {"frp_plies": plies, "frp_width": width, "frp_gap": pitch - width}
    return 2 * _result(g, "u-anchored", **strips).V_kN


def _leanest(g: Given) -> tuple[int, ...]:
    layouts = [x for x in product(PLIES, WIDTHS, PITCHES) if GAPS[0] <= x[2] - x[1] <= GAPS[1]]
    plies, width, pitch = np.transpose(layouts)
    strong = _load(g, plies, width, pitch) >= g.P_new
    return layouts[np.argmin(np.where(strong, plies * width / pitch, np.inf))]


def _equal_thickness(g: Given) -> float:
    def gain(tf: float) -> float:
        return float(_share(g, "u-anchored", frp_thickness=tf) - _share(g, "u", frp_thickness=tf))

    return float(brentq(gain, 0.01, 5, xtol=1e-6)) if gain(0.01) * gain(5) < 0 else math.nan


def propose(dice: Dice) -> dict[str, float] | None:
    h = dice.between(550, 800, 25)
    width = dice.between(75, 150, 25)
    numbers: dict[str, float] = {
        "b": dice.between(250, 350, 25),
        "h": h,
        "d": h - dice.between(45, 70, 5),
        "a": dice.between(1.6 * h, 2.5 * h, 50),
        "slab": dice.between(100, 160, 10),
        "fc": dice.between(22, 36, 1),
        "stirrup_diameter": dice.pick([8, 10]),
        "s": dice.between(175, 275, 25),
        "fyv": dice.pick([270, 300, 360]),
        "ply": dice.pick([0.111, 0.167]),
        "Ef": dice.between(210_000, 240_000, 10_000),
        "ffu": dice.between(3000, 4200, 100),
        "width": width,
        "pitch": width + dice.between(75, 175, 25),
    }
    g = Given(**numbers)
    bare = _result(g, "none")
    numbers["P_new"] = dice.between(2.6 * bare.V_kN, 3.1 * bare.V_kN, 10)
    one_ply = _result(g, "u-anchored")
    sensible = (
        2 * one_ply.V_kN < 0.95 * numbers["P_new"] < 0.95 * _load(g, 3, 150, 225)
        and numbers["P_new"] < 0.9 * 2 * bare["V_max"] / 1000
        and _share(g, "u") > 1.1 * _share(g, "u-anchored")  # the puzzle of tasks 4 and 5
    )
    return numbers if sensible else None


def scheme(g: Given) -> Scheme:
    bare = _result(g, "none")
    concrete = bare.parts_kN["V_c"]
    anchored = _result(g, "u-anchored")
    held, free = _share(g, "u-anchored"), _share(g, "u")
    ceiling = 2 * bare["V_max"] / 1000
    leanest = _leanest(g)
    sloped = {"frp_angle": 45, "frp_gap": g.pitch - g.width * math.sqrt(2)}

    wf, tf, hfe, sigma, Vf, gap = sp.symbols("w_f t_f h_fe sigma V_f s_f", positive=True)
    m = gb50608
    share = m.ANCHORED.expr.subs({m.eta: 1, m.psi_v: 1, m.alpha: sp.pi / 2}).subs(
        {m.wf: wf, m.tf: tf, m.hfe: hfe, m.sigma_f: sigma, m.sf: gap}
    )
    pitch = sp.cancel(share * (gap + wf)) / Vf
    faces = sp.Rational(1, 2) if getattr(g, "anchored", 1) == 0.5 else 1

    def layout(strips: tuple[float, float, float]) -> str | None:
        plies, width, pitch = strips
        if plies not in PLIES or width not in WIDTHS or pitch not in PITCHES:
            return "The plies, the width or the pitch is not among those on offer."
        if not GAPS[0] <= pitch - width <= GAPS[1]:
            return "The clear gap must be from 50 to 200 mm."
        if (load := _load(g, *strips)) < g.P_new:
            return f"With those the total load is {apart(load, g.P_new)} kN, which is too little."
        if plies * width / pitch > SPARE_FIBRE * leanest[0] * leanest[1] / leanest[2]:
            return "Those strips are strong enough, but use over 5 % more fibre than they need."
        return None

    return {
        "1": {
            "V_cs_kN": numeric(
                3, bare.V_kN, "Add the concrete and both legs of the stirrups.", unit="kN",
                implies=lambda own: [
                    {"P_new": g.P_new + 2 * (bare.V_kN - own)},
                    {"fc": g.fc * max(1 + (own - bare.V_kN) / concrete, 0) ** (1 / 0.55)},  # by ft
                ],
            ),
            "V_short_kN": numeric(
                2, g.P_new / 2 - bare.V_kN, "Compare a shear with a shear.", unit="kN",
                tolerance=0.02, slips={slips.TOTAL_LOAD: g.P_new - bare.V_kN},
                implies=lambda own: {"P_new": 2 * (bare.V_kN + own)},
            ),
            "P_ceiling_kN": numeric(
                2, ceiling, "The limit on the section caps the shear, whatever is bonded on.",
                unit="kN", slips={slips.TOTAL_LOAD: ceiling / 2},
            ),
        },
        "2": {
            "h_fe_mm": numeric(
                2, anchored["hfe"], "The strips stop at the slab's underside.", unit="mm",
                implies=lambda own: {"slab": g.slab + anchored["hfe"] - own},
            ),
            "V_plain_kN": numeric(
                3, free, "Work out the width factor, the bond strength and Kf in turn.", unit="kN",
            ),
            "V_anchored_kN": numeric(
                3, held, "The effective stress is the lesser of two limits.", unit="kN",
                implies=lambda own: {"anchored": getattr(g, "anchored", 1) * own / held},
            ),
        },
        "3": {
            "gap_formula": formula(
                4, faces * pitch - wf, "Put the fibres at a right angle, then solve for the gap.",
                slips={slips.PITCH_FOR_GAP: pitch},
            ),
        },
        "4": {
            "t_equal_mm": numeric(
                5, _equal_thickness(g), "Find where the difference of the two shares is zero.",
                unit="mm", tolerance=0.02,
            ),
        },
        "6": {
            "strips": design(
                8, leanest, "Try every layout on offer, keep the strong ones, and sort by fibre.",
                brief=layout, failing=(1, 50, 250),
                misreadings={slips.PITCH_FOR_GAP: lambda x: (x[0], x[1], x[1] + x[2])},
            ),
        },
        "7": {
            "V_sloped_kN": numeric(
                4, _share(g, "u-anchored", **sloped),
                "A sloping strip covers more of the beam's length than its own width.", unit="kN",
                slips={
                    slips.PITCH_FOR_GAP: _share(g, "u-anchored", frp_angle=45, frp_gap=g.pitch),
                    "The gap is measured along the beam, where a sloping strip is wider.":
                        _share(g, "u-anchored", frp_angle=45, frp_gap=g.pitch - g.width),
                },
            ),
        },
    }  # fmt: skip
