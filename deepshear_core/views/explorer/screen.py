"""A figure that stays alive between moves, and redraws only what is on its axes.

A widget is never freed, and students run a cell many times. So the pixels, which are most of
a figure's memory, are shared by all screens.
"""

from collections.abc import Sequence
from functools import lru_cache
from io import BytesIO
from textwrap import shorten
from threading import RLock
from typing import Any

import numpy as np
from matplotlib.backends.backend_agg import RendererAgg
from numpy.typing import NDArray
from PIL import Image

from ..canvas import Cell, Pen, Picture
from ..canvas.lettering import DPI
from ..style import GREY, SMALL

BACKGROUNDS_KEPT = 6
STILL = "A still picture. For the controls, choose Run ▸ Run All Cells in Jupyter's menu."
DRAWING = RLock()  # a kernel may serve a slider in one thread while it runs a cell in another
_backgrounds: dict[Any, Any] = {}  # the most recently used last


@lru_cache(maxsize=4)
def _renderer(width: int, height: int) -> Any:
    return RendererAgg(width, height, DPI)


class Screen:
    """Draw with `pens`, then take a picture. Axes and grids are painted only when they change."""

    def __init__(self, width: float, height: float, cells: Sequence[Cell]) -> None:
        self.width, self.height = width, height
        self._layout = (width, height, *map(tuple, cells))
        self._figure = Picture("", width, height, layout="none", dpi=DPI)
        self.pens = [Pen(self._figure, cell, live=True) for cell in cells]

    def clear(self) -> None:
        for pen in self.pens:
            pen.clear()

    def paint(self) -> NDArray[np.uint8]:
        """The picture's RGBA pixels, which last until the next screen is painted."""
        renderer = _renderer(*map(round, self._figure.bbox.size))
        pixels = np.asarray(renderer.buffer_rgba())
        key = (self._layout, *(pen.frame for pen in self.pens))
        if background := _backgrounds.pop(key, None):
            renderer.restore_region(background)
        else:
            pixels.fill(255)
            for ax in (pen.ax for pen in self.pens if pen.frame):
                for part in (ax.xaxis, ax.yaxis, *ax.spines.values()):
                    part.draw(renderer)
            background = renderer.copy_from_bbox(self._figure.bbox)
        _backgrounds[key] = background
        if len(_backgrounds) > BACKGROUNDS_KEPT:
            del _backgrounds[next(iter(_backgrounds))]
        for pen in self.pens:
            for artist in pen.artists():
                artist.draw(renderer)
        return pixels

    def jpeg(self) -> bytes:
        """The picture in the format that is quickest to pack and unpack."""
        file = BytesIO()
        with DRAWING:
            pixels: Any = self.paint()
            image = Image.frombuffer("RGBX", pixels.shape[1::-1], pixels, "raw", "RGBX", 0, 1)
            image.save(file, "jpeg", quality=85, subsampling=0)
        return file.getvalue()

    def still(self, caption: str) -> bytes:
        """The picture as a PNG, over a caption that stands in for the controls."""
        footer = Screen(self.width, 40, [(0, 0, 1, 1)])
        pen = footer.pens[0]
        pen.canvas()
        with DRAWING:
            pen.text((6, 28), shorten(caption, 130, placeholder=" …"), "e", gap=0)
            pen.text((6, 10), STILL, "e", GREY, gap=0, size=SMALL)
            pixels = np.vstack([self.paint(), footer.paint()])
        file = BytesIO()
        Image.fromarray(pixels[..., :3]).save(file, "png")
        return file.getvalue()
