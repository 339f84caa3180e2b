"""A toolkit for drawings, tables and explorers. It knows no lesson."""

from typing import TYPE_CHECKING

from .._moved import forward

if TYPE_CHECKING:
    from .drawing import draw as draw

forward(__name__)  # `draw` loads on first use, so a table does not wait for matplotlib
