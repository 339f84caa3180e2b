"""Lesson 8: one beam through the design codes."""

from ...models import symbols as s
from ...models import truss as t
from ...views.tables import symbol_table
from .explorer import codes_explorer
from .figures import node_depth_chart, strip_measures, truss_diagram, trusses
from .frp_explorer import frp_models_explorer

SYMBOLS = symbol_table(
    s.a, s.b, s.d, s.support_plate, t.wt, t.c, t.z, s.theta, t.w_bottom, t.w_top, t.T_max,
    t.f_strut, t.f_bottom, t.f_top,
)  # fmt: skip
