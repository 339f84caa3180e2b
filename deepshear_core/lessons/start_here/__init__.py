"""Lesson 0: a tour, and the notation."""

from ..web_openings import opening_explorer
from .figures import three_questions
