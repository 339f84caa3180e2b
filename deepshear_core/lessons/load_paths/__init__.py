"""Lesson 1: where the force goes before the concrete cracks."""

from .explorer import load_paths_explorer
from .figures import draw_free_bodies, draw_two_beams
from .paths import draw_load_paths
from .strains import draw_departure, draw_strains
