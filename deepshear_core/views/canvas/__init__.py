"""What figures are drawn on and with. Nothing here knows about beams."""

from .pen import Cell as Cell
from .pen import Pen as Pen
from .pen import columns as columns
from .pen import sheet as sheet
from .picture import Picture as Picture
