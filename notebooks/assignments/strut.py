"""A transfer girder with a column off its centre: two unlike struts under one load."""

import math
from typing import Any

import numpy as np
import sympy as sp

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
from deepshear_core.beams import SolidBeam
from deepshear_core.exercises import slips
from deepshear_core.models import strength

SPACINGS = range(75, 301, 25)
SPARE_STEEL = 1.05
SWAPPED = "The left and the right span have changed places."
HALVES = "The column is off centre, so the supports do not share equally."

# Slips that run through a whole answer, each as the change to the given numbers that imitates it.
MISREADINGS = {
    slips.CUBE_FOR_CYLINDER: lambda g: {"fcu": g.fcu / 0.8},
    HALVES: lambda g: {"shares": (0.5, 0.5)},
    "That uses the reaction at the other support.": lambda g: {"shares": _shares(g)[::-1]},
    slips.TOTAL_LOAD: lambda g: {"shares": (1, 1)},
}


def _shares(g: Given) -> tuple[float, float]:
    """The left and the right reaction, as fractions of the column's load."""
    span = g.a_left + g.a_right
    return getattr(g, "shares", (g.a_right / span, g.a_left / span))


def _span(g: Given, a: float, **changes: Any) -> SolidBeam:
    rho = bar_area(g.bars, g.bar_diameter) / (g.b * g.d)
    beam = SolidBeam(b=g.b, h=g.h, d=g.d, a=a, fcu=g.fcu, rho=rho, load_plate=g.column)
    return beam.replace(**changes)


def _loads(g: Given, plate: str = "ab", **changes: Any) -> tuple[Any, Any]:
    """The column loads in kN that crush the left and the right strut."""
    left, right = (
        strength(_span(g, a, **changes), "softened-strut", plate=plate).V_kN
        for a in (g.a_left, g.a_right)
    )
    return left / _shares(g)[0], right / _shares(g)[1]


def _with_mesh(g: Given, s_v: Any, s_h: Any) -> tuple[Any, Any]:
    per_width = bar_area(2, g.web_diameter) / g.b
    return _loads(g, rho_v=per_width / s_v, rho_h=per_width / s_h, fyv=g.fy, fyh=g.fy)


def _lightest_mesh(g: Given) -> tuple[int, int]:
    s_v, s_h = (grid.ravel() for grid in np.meshgrid(SPACINGS, SPACINGS))
    strong = np.minimum(*_with_mesh(g, s_v, s_h)) >= g.P_new
    best = np.argmin(np.where(strong, 1 / s_v + 1 / s_h, np.inf))
    return int(s_v[best]), int(s_h[best])


def propose(dice: Dice) -> dict[str, float] | None:
    h = dice.between(1200, 1800, 50)
    numbers: dict[str, float] = {
        "b": dice.between(300, 450, 50),
        "h": h,
        "d": h - dice.between(110, 150, 10),
        "a_left": dice.between(0.5 * h, 0.7 * h, 25),
        "a_right": dice.between(1.0 * h, 1.4 * h, 25),
        "column": dice.between(400, 600, 50),
        "fcu": dice.between(35, 60, 5),
        "bars": dice.between(6, 14, 1),
        "bar_diameter": dice.pick([25, 28, 32]),
        "web_diameter": dice.pick([12, 14]),
        "fy": 500,
    }
    g = Given(**numbers)
    numbers["P"] = dice.between(0.45 * min(_loads(g)), 0.6 * min(_loads(g)), 10)
    numbers["P_new"] = 10 * int(min(_with_mesh(g, 200, dice.between(100, 200, 25))) // 10)
    left = strength(_span(g, g.a_left), "softened-strut")
    tie = 1000 * numbers["P_new"] * g.a_right / (g.a_left + g.a_right) / math.tan(left["theta"])
    sensible = (
        0.01 <= left["rho"] <= 0.022
        and tie <= 0.9 * g.fy * bar_area(g.bars, g.bar_diameter)  # so a strut does fail first
        and 1000 * numbers["P_new"] > 0.9 * left["fc"] * g.column * g.b  # the sting of task 7
        and numbers["P_new"] > 1.02 * min(_with_mesh(g, SPACINGS[-1], SPACINGS[-1]))
    )
    return numbers if sensible else None


def scheme(g: Given) -> Scheme:
    left = strength(_span(g, g.a_left), "softened-strut")
    theta, area, k = left["theta"], left["Astr"], left["k"]
    shear = g.P * _shares(g)[0]
    P_left, P_right = _loads(g)
    bearing = 1000 * g.P_new / (g.column * g.b) / left["fc"]
    lightest = _lightest_mesh(g)
    P, a1, a2, lv, Astr = sp.symbols("P a_1 a_2 l_v A_str", positive=True)
    share = a2 / (a1 + a2)
    if hasattr(g, "shares"):
        share = g.shares[0] if g.shares[0] == g.shares[1] else 1 - share

    def stress(V_left_kN: float, theta_left_deg: float, A_str_mm2: float) -> float:
        return 1000 * V_left_kN / math.sin(math.radians(theta_left_deg)) / A_str_mm2

    def tie_stress(V_left_kN: float, theta_left_deg: float) -> float:
        force = 1000 * V_left_kN / math.tan(math.radians(theta_left_deg))
        return force / bar_area(g.bars, g.bar_diameter)

    def left_load(V_left_kN: float, theta_left_deg: float, A_str_mm2: float) -> float:
        return P_left * sigma / stress(V_left_kN, theta_left_deg, A_str_mm2)

    def mesh(spacings: tuple[float, float]) -> str | None:
        if not all(s in SPACINGS for s in spacings):
            return "Each spacing must be a multiple of 25 mm from 75 to 300."
        if (load := min(_with_mesh(g, *spacings))) < g.P_new:
            return f"That mesh carries {apart(load, g.P_new)} kN, which is too little."
        if sum(1 / s for s in spacings) > SPARE_STEEL * sum(1 / s for s in lightest):
            return "That mesh is strong enough, but over 5 % heavier than the lightest that is."
        return None

    degrees = math.degrees(theta)
    sigma, f_tie = stress(shear, degrees, area), tie_stress(shear, degrees)
    crushing = "Find the span's shear strength, then the load that causes that shear."
    return {
        "1": {
            "V_left_kN": numeric(2, shear, "Take moments about the right support.", unit="kN"),
            "k_factor": numeric(
                2, k, "The steel ratio is a fraction, taken on b times d.",
                # The steel ratio is in proportion to k²/(1 - k).
                implies=lambda own: {"bars": g.bars * (own / k) ** 2 * (1 - k) / (1 - own)},
            ),
            "theta_left_deg": numeric(
                2, degrees, "The strut rises by the lever arm, which is less than d.",
                unit="degrees", slips={"That is the angle to the vertical.": 90 - degrees},
            ),
            "A_str_mm2": numeric(
                2, area, "The strut's depth combines the compression zone and the column.",
                unit="mm²",
            ),
        },
        "2": {
            "sigma_left_MPa": numeric(
                3, sigma, "The strut's vertical component balances the reaction.", unit="MPa",
                follows=stress,
                slips={
                    slips.N_FOR_KN: sigma / 1000,
                    slips.DEGREES_FOR_RADIANS: 1000 * shear / math.sin(degrees) / area,
                },
            ),
            "f_tie_MPa": numeric(
                3, f_tie, "The tie balances the strut's horizontal component.", unit="MPa",
                follows=tie_stress, slips={slips.N_FOR_KN: f_tie / 1000},
            ),
        },
        "3": {
            "sigma_formula": formula(
                5, P * share * sp.sqrt(lv**2 + a1**2) / (lv * Astr),
                "Write the sine as a ratio of two lengths.",
            ),
        },
        "4": {
            "P_left_kN": numeric(
                3, P_left, crushing, unit="kN", follows=left_load, slips={SWAPPED: P_right}
            ),
            "P_right_kN": numeric(
                3, P_right, crushing, unit="kN", slips={SWAPPED: P_left},
                follows=lambda A_str_mm2: P_right * A_str_mm2 / area,
            ),
        },
        "6": {
            "mesh_mm": design(
                8, lightest, "Try every pair of spacings on both spans, then sort by weight.",
                brief=mesh, failing=(300, 130), unit="mm",
            ),
        },
        "7": {
            "P_half_kN": numeric(
                3, min(_loads(g, "ab/2")),
                "Repeat task 4 with half the column's length feeding each strut.", unit="kN",
            ),
            "bearing_ratio": numeric(
                3, bearing, "The whole of the new load passes through the column's footprint.",
                slips={slips.N_FOR_KN: bearing / 1000},
            ),
        },
    }  # fmt: skip
