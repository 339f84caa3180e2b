"""Lesson 7: FRP strips, anchored and free."""

from .explorer import strips_explorer
from .figures import anchorage_tests, stress_limits, strip_schemes, strips_across_crack
