"""Lesson 6: whether CFRP restores a failed beam."""

from ...models import kong_sharp as ks
from ...views.tables import symbol_table
from .explorer import repair_explorer
from .figures import repair_indices, repair_sheet

SYMBOLS = symbol_table(
    ks.frp_plies, ks.frp_thickness, ks.run, ks.rise, ks.y_top, ks.k1x, ks.k2h, ks.u, ks.t, ks.A,
    ks.y1, ks.alpha1, ks.lam, ks.C2,
)  # fmt: skip
