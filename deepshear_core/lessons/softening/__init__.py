"""Lesson 4: how strong a cracked strut is."""

from ...models import softened_strut as s
from ...models import softened_strut_iterative as i
from ...views.tables import symbol_table
from .explorer import softening_explorer, web_steel_explorer
from .figures import mohr_circle, softening_curves, three_paths

SYMBOLS = symbol_table(
    i.eps_d, i.eps_r, i.eps_h, i.eps_v, i.eps_0, s.zeta, s.V0, i.D, i.Fh, i.Fv, i.sigma_max,
    s.gamma_h, s.gamma_v, s.K,
)  # fmt: skip
