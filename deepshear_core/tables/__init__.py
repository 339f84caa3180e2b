"""Users' own tables of beams: read as they really are, and run through the models."""

from .evaluation import evaluate
from .reader import read_table
from .results import Results
from .table import Problem, Table

__all__ = ["Problem", "Results", "Table", "evaluate", "read_table"]
