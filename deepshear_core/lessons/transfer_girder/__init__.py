"""Lesson 14: one whole design."""

from ...truss import equations as eq
from ...views.reinforcement import elevation, sections
from ...views.tables import symbol_table
from .figures import (
    bar_schedule,
    bottle,
    girder_drawing,
    load_paths,
    node_drawing,
    reinforcement_drawing,
)
from .problems import BRIEF, DUCTED, GIRDER, tested_beam

SYMBOLS = symbol_table(
    eq.F, eq.f_d, eq.w, eq.w_req, eq.A_req, eq.d_b, eq.l_d, eq.L, eq.b_ef, eq.T_b, eq.V_cr
)
FREE_BOTTLE = eq.FREE_BOTTLE
F, b_ef, w = eq.F, eq.b_ef, eq.w
