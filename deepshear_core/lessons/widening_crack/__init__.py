"""Lesson 17: stirrups and strips across one crack that widens."""

from ...data.frp_tests import frp_database
from ...models import bond, bridging
from ...models.bridging import sigma_sm
from ...models.chen_teng import sigma_r
from ...models.gb50010 import Asv, s
from ...models.symbols import fyv
from ...models.truss import z
from ...scoring.comparison import frp_comparisons
from ...views.download import database_ready
from ...views.scores import score_table
from ...views.tables import symbol_table
from .crack import papers_crack, shares, value_of
from .explorer import crack_explorer
from .figures import against_tests, free_body, member_laws, shares_against_width, two_beams

SYMBOLS = symbol_table(
    bridging.theta_c, z, bridging.width, bridging.xi, bridging.Delta, bridging.alpha, Asv,
    s, bridging.d_s, bridging.sigma_s, sigma_sm, bridging.above, bridging.below, bridging.sigma_x,
    bond.sigma_db, sigma_r,
)  # fmt: skip
