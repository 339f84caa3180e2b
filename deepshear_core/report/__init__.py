"""Results for the eye: the sheets of a table, a truss and a stress field, plots and LaTeX."""

from .field import field_sheet
from .figures import parity_plot
from .latex import latex_steps
from .sheet import calculation_sheet
from .truss import truss_sheet

__all__ = ["calculation_sheet", "field_sheet", "latex_steps", "parity_plot", "truss_sheet"]
