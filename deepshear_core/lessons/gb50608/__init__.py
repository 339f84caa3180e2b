"""Lesson 7: FRP strips, anchored and free."""

from ...models import gb50010
from ...models import gb50608 as gb
from ...views.tables import symbol_table
from .explorer import strips_explorer
from .figures import anchorage_tests, stress_limits, strip_schemes, strips_across_crack

CONCRETE_SYMBOLS = symbol_table(
    gb50010.lam, gb50010.alpha_cv, gb50010.Asv, gb50010.s, gb50010.fyv, gb50010.V_cs, gb50010.V_max
)
SYMBOLS = symbol_table(
    gb.h0, gb.ft, gb.wf, gb.sf, gb.tf, gb.alpha, gb.hf, gb.hfe, gb.Ef, gb.ffu, gb.ffd, gb.gamma_f,
    gb.gamma_e, gb.sigma_f, gb.tau_b, gb.Kf, gb.phi,
)  # fmt: skip
