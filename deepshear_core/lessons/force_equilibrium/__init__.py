"""Lesson 2: how one strut carries the shear."""

from ...models import strut
from ...models import symbols as s
from ...views.tables import symbol_table
from .explorer import strut_explorer
from .figures import free_body, two_trusses

SYMBOLS = symbol_table(
    strut.Vv, strut.Vh, strut.lv, strut.lh, strut.Cd, s.theta, s.As, s.fy, strut.k, strut.Astr,
    strut.sigma_d,
)  # fmt: skip
