"""Lesson 10: every model against the public tests."""

from .explorer import frp_scores_explorer, solid_scores_explorer
from .figures import parity_plots, ratio_diagram, residual_plots
