"""Lesson 5: what a hole costs."""

from .explorer import opening_explorer
from .figures import opening_geometry, opening_tests
