"""Lesson 13: choosing a truss."""

from ...equation import Symbol
from ...truss import equations
from ...views.tables import symbol_table
from .figures import load_path_steps, side_by_side
from .problems import BEAM, LONG_BEAM, TWO_SPANS, WALL, corbel

SYMBOLS = symbol_table(
    Symbol("F", "F", "N", "force in a member, positive in tension"),
    Symbol("P", "P, P_c", "N", "our load, and the load at collapse (upright letters name nodes)"),
    Symbol("a", "a, z", "mm", "half of the span, and the lever arm"),
    Symbol("T", "T", "N", "force in a tie"),
    Symbol("L", "L", "mm", "length of a member, or the span of the wall"),
    Symbol("q", "q", "N/mm", "distributed load"),
    Symbol("e", "e", "mm", "lengthening of a member"),
    Symbol("u", "u, v", "mm", "movement of a node along x and y"),
    Symbol(
        "S", "S, s", "N", "strength of a member, and the part of it that our truss leaves spare"
    ),
    Symbol("delta", r"\delta", "mm", "drop of the load at collapse"),
    Symbol("X", "X", "N", "force that we choose in a redundant member"),
    Symbol("E", "E", "MPa", "elastic modulus of the steel"),
    Symbol("A_s", "A_s", "mm**2", "area of a tie's steel"),
    equations.f_d,
    equations.w_req,
    equations.l_n,
    equations.h_n,
)
