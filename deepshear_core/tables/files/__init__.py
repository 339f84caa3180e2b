"""CSV files and workbooks as rows of text, in and out. Nothing here knows what a beam is."""

from .cells import Cells as Cells
from .cells import read_cells as read_cells
from .output import csv_text as csv_text
from .output import write_rows as write_rows
