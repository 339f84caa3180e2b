"""Lesson 9: fitting a law, and testing it."""

from .explorer import fitting_explorer
from .figures import parity_plots, residual_plots
