"""Lesson 6: whether CFRP restores a failed beam."""

from .explorer import repair_explorer
from .figures import repair_indices, repair_sheet
