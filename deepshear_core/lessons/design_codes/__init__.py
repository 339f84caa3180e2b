"""Lesson 8: one beam through the design codes."""

from .explorer import codes_explorer
from .figures import node_depth_chart, strip_measures, truss_diagram, trusses
from .frp_explorer import frp_models_explorer
