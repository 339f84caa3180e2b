"""Any strut-and-tie model: its statics, its geometry in the concrete, and a code's checks."""

from ..panels import rectangle
from .assessment import assess
from .files import read_truss, write_truss
from .model import Truss
from .panel import to_panel, truss_in
from .statics import equilibrium_matrix, solve
from .suggestion import suggest

__all__ = [
    "Truss", "assess", "equilibrium_matrix", "read_truss", "rectangle", "solve", "suggest",
    "to_panel", "truss_in", "write_truss",
]  # fmt: skip
