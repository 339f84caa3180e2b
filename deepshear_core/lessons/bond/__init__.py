"""Lesson 16: the bond of a glued strip."""

from ...data.bond_tests import bond_database
from ...models import bond
from ...models.frp import ffu
from ...views.download import database_ready
from ...views.tables import symbol_table
from .explorer import pull_explorer
from .figures import bond_law, elastic_bond, one_ply_and_four, pull_test, pull_tests, slice_of_strip
from .specimen import SHEET_STRENGTH, strip
from .symbols import omega, sigma, sigma_A, sigma_B, x

SYMBOLS = symbol_table(
    bond.wf, bond.tf, bond.Lb, bond.Ef, ffu, bond.ft, sigma, bond.u, bond.tau, bond.Gf,
    bond.sigma_db, bond.Le, bond.Pu,
)  # fmt: skip
