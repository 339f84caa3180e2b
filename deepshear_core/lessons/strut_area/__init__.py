"""Lesson 3: how wide the strut is."""

from ...models import strut
from ...models import symbols as s
from ...views.tables import symbol_table
from .explorer import strut_area_explorer
from .figures import cracked_section, strut_node

SYMBOLS = symbol_table(
    s.b, s.h, s.d, strut.d_c, s.rho, strut.rho_c, strut.n, strut.k, strut.ab, s.support_plate,
    strut.a_s, strut.Astr,
)  # fmt: skip
