"""Lesson 3: how wide the strut is."""

from .explorer import strut_area_explorer
from .figures import cracked_section, strut_node
