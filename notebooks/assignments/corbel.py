"""A double corbel, to start a set of your own on trusses: a force by hand, and a whole design."""

import math

from deepshear_core.assignments import Given
from deepshear_core.assignments.authoring import Dice, Scheme, bar_area, numeric, truss
from deepshear_core.truss import Truss, assess

STUB = 500  # mm of column under the corbels
TIE, CHORD = 75, 100  # mm from the top down to the tie, and from the corbels' root up to C and D


def _corbel(g: Given) -> Truss:
    """The concrete, loads and supports. The notebook makes the same one for the student."""
    half, load, top = g.w / 2, g.w / 2 + g.a, STUB + g.h
    right = [(half, 0), (half, STUB), (load + 250, top - g.h / 2), (load + 250, top)]
    V, H = 1000 * g.V, 200 * g.V
    return Truss(
        nodes={"A": (-half / 2, 100), "B": (half / 2, 100)}
        | {"P": (-load, top - TIE), "Q": (load, top - TIE)},
        supports={"A": "xy", "B": "y"},
        loads={"P": (-H, -V), "Q": (H, -V)},
        outline=right + [(-x, y) for x, y in right[::-1]],
        plates={"A": half, "B": half, "P": 150, "Q": 150},
        b=g.b, fc=g.fc, fy=420, rho_v=0.003, rho_h=0.003,
    )  # fmt: skip


def _tie_force(g: Given) -> float:
    """In kN, by moments about D."""
    return g.V * (g.a + g.w / 4) / (g.h - TIE - CHORD) + 0.2 * g.V


def _design(g: Given, end: str) -> Truss:
    start, number = _corbel(g), math.ceil(1000 * _tie_force(g) / (0.75 * 420) / bar_area(1, 25))
    return start.replace(
        nodes=start.nodes | {"C": (-g.w / 4, STUB + CHORD), "D": (g.w / 4, STUB + CHORD)},
        members="P-Q P-C Q-D C-D C-A D-B",
        bars={"P-Q": (number, 25, end)},
    )


def propose(dice: Dice) -> dict[str, float] | None:
    """One student's numbers. If the model answer would not pass, throw the dice again."""
    numbers: dict[str, float] = {
        "b": dice.between(350, 450, 50),
        "w": dice.between(400, 500, 50),
        "h": dice.between(550, 750, 25),
        "a": dice.between(175, 300, 25),
        "V": dice.between(350, 600, 10),
        "fc": dice.between(30, 40, 5),
    }
    return numbers if assess(_design(Given(**numbers), "plate")).ok else None


def scheme(g: Given) -> Scheme:
    T = _tie_force(g)
    return {
        "1": {
            "T_kN": numeric(
                4, T, "Take moments about D for the right-hand corbel.", unit="kN",
                slips={"The tie carries the outward pull of the bearing too.": T - 0.2 * g.V},
            ),
        },
        "2": {
            "design": truss(
                10, _design(g, "plate").layout, "There is little room beyond P and Q for bond.",
                problem=_corbel(g), failing=_design(g, "straight"), with_bars=True,
            ),
        },
    }  # fmt: skip
