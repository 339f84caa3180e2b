"""Lesson 10: every model against the public tests."""

from ...views.download import database_ready
from .explorer import frp_scores_explorer, solid_scores_explorer
from .figures import parity_plots, ratio_diagram, residual_plots
from .symbols import SYMBOLS, delta, mu, phi, r_5
