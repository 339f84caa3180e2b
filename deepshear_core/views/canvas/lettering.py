"""Labels that cost almost nothing to draw again.

Laying out text is most of the time that matplotlib spends on a figure. Here it typesets each
word, digit and `$symbol$` once, and a label with a new number is put together from those.
"""

import re
from dataclasses import dataclass
from functools import lru_cache
from math import ceil

import numpy as np
from matplotlib.backends.backend_agg import RendererAgg
from matplotlib.colors import to_rgb
from matplotlib.font_manager import FontProperties
from numpy.typing import NDArray

from ..style import PAPER, PIXELS_PER_INCH
from .picture import SHARPNESS

DPI = PIXELS_PER_INCH * SHARPNESS
LINE, BASELINE = 1.25, 0.3  # a line's height and its baseline's, over the size of the type
MARGIN = 2  # image pixels round a piece, for strokes that overhang
_PIECES = re.compile(r"\$[^$]+\$|\d|[^$\d]+|\$")


@dataclass(frozen=True)
class Lettering:
    """One line of text. With `maths`, whatever stands between dollar signs is a formula."""

    text: str
    size: float
    bold: bool = False
    maths: bool = True

    @property
    def font(self) -> FontProperties:
        weight = "bold" if self.bold else "normal"
        return FontProperties(family=["DejaVu Sans"], size=self.size, weight=weight)

    @property
    def em(self) -> float:
        return self.size * PIXELS_PER_INCH / 72

    @property
    def extent(self) -> tuple[float, float]:
        """Width and height in screen pixels."""
        return sum(advance for _, advance in _pieces(self)) / SHARPNESS, self.em * LINE


@lru_cache(maxsize=512)
def _piece(text: str, size: float, bold: bool, maths: bool) -> tuple[NDArray[np.uint8], float]:
    """How much ink covers each pixel of a piece, and how far along the next piece starts."""
    lettering = Lettering(text, size, bold)
    font, em = lettering.font, lettering.em * SHARPNESS
    measure = RendererAgg(1, 1, DPI).get_text_width_height_descent
    if maths:
        advance = measure(text, font, True)[0]
    else:  # between bars, because spaces at the ends would not be counted
        advance = measure(f"|{text}|", font, False)[0] - measure("||", font, False)[0]
    height = ceil(em * LINE) + 2 * MARGIN
    renderer = RendererAgg(ceil(advance) + 2 * MARGIN, height, DPI)
    baseline = height - MARGIN - round(em * BASELINE)
    renderer.draw_text(renderer.new_gc(), MARGIN, baseline, text, font, 0, maths)
    return np.array(renderer.buffer_rgba())[::-1, :, 3].copy(), advance


@lru_cache(maxsize=256)
def _pieces(line: Lettering) -> list[tuple[NDArray[np.uint8], float]]:
    return [
        _piece(text, line.size, line.bold, line.maths and len(text) > 2 and text[0] == "$")
        for text in _PIECES.findall(line.text)
    ]


@lru_cache(maxsize=128)
def stamp(line: Lettering, colour: str, upright: bool) -> NDArray[np.uint8]:
    """The line as an RGBA image, bottom row first, with `MARGIN` pixels round it."""
    pieces = _pieces(line)
    width = ceil(sum(advance for _, advance in pieces)) + 2 * MARGIN + 2
    image = np.zeros((len(pieces[0][0]), width, 4), np.uint8)
    image[..., :3] = np.multiply(to_rgb(colour or PAPER), 255)
    along = 0.0
    for ink, advance in pieces:
        place = image[:, round(along) : round(along) + ink.shape[1], 3]
        np.maximum(place, ink, out=place)
        along += advance
    return np.ascontiguousarray(np.rot90(image, -1)) if upright else image
