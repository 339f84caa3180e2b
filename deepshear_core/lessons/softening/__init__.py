"""Lesson 4: how strong a cracked strut is."""

from .explorer import softening_explorer
from .figures import mohr_circle, softening_curves, three_paths
