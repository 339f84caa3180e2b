"""Lesson 2: how one strut carries the shear."""

from .explorer import strut_explorer
from .figures import free_body
