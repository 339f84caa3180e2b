"""Lesson 5: what a hole costs."""

from ...models import kong_sharp as ks
from ...models import symbols as s
from ...views.tables import symbol_table
from .explorer import opening_explorer
from .figures import bar_across_crack, opening_geometry, opening_tests

SYMBOLS = symbol_table(
    ks.opening_x, ks.opening_y, ks.opening_width, ks.opening_height, s.support_plate, s.load_plate,
    ks.k1x, ks.k2h, ks.u, ks.t, ks.ft, ks.A, ks.y1, ks.alpha1, ks.C1, ks.C2, ks.lam,
)  # fmt: skip
