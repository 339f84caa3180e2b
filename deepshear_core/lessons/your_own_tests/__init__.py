"""Lesson 11: upload a table, correct how it was read, and take the results away."""

from .explorer import table_tool
