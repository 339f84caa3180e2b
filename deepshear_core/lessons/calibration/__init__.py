"""Lesson 9: fitting a law, and testing it."""

from ...models import calibrated_strut as law
from ...models import strut
from ...models import symbols as s
from ...views.crossed_strut import cut_strut
from ...views.download import database_ready
from ...views.tables import symbol_table
from .explorer import fitting_explorer
from .figures import parity_plots, residual_plots

SYMBOLS = symbol_table(
    strut.sigma_d, strut.a_s, strut.Astr, strut.lv, s.theta, s.rho, s.rho_v, s.rho_h, law.sigma_0,
    law.eps_s, law.c5, law.sigma_c, law.psi, law.w_c, law.chi, law.sigma_k,
)  # fmt: skip
