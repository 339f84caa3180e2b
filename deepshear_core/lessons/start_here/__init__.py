"""Lesson 0: a tour, and the notation."""

from ...models import symbols as s
from ...views.tables import symbol_table
from ..web_openings import opening_explorer
from .figures import three_questions

SYMBOLS = symbol_table(
    s.V, s.b, s.h, s.d, s.a, s.load_plate, s.support_plate, s.theta, s.fc, s.fcu, s.As, s.rho,
    s.rho_v, s.rho_h, s.fy,
)  # fmt: skip
