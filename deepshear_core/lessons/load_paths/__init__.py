"""Lesson 1: where the force goes before the concrete cracks."""

from ...fields import equations as e
from ...models import symbols as s
from ...models.concrete import ft
from ...views.tables import symbol_table
from .explorer import load_paths_explorer
from .figures import draw_free_bodies, draw_regions, draw_two_beams
from .paths import draw_load_paths
from .strains import draw_departure, draw_strains

SYMBOLS = symbol_table(
    s.a, s.b, s.h, e.x, e.y, e.V, e.M, e.sigma_x, e.sigma_y, e.tau, e.sigma_1, e.sigma_2, e.phi,
    e.epsilon_x, ft,
)  # fmt: skip
