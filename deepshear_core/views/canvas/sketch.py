"""One matplotlib artist that holds a whole drawing, so that a new one is cheap to make."""

from functools import lru_cache
from typing import Any, NamedTuple

from matplotlib.artist import Artist
from matplotlib.colors import to_rgba
from matplotlib.path import Path
from matplotlib.transforms import Bbox, Transform

from .lettering import MARGIN, Lettering, stamp

_rgba = lru_cache(maxsize=256)(to_rgba)


class Stroke(NamedTuple):
    """A line or a shape, in screen pixels. `clip` keeps it within a box."""

    clip: Bbox | None
    path: Path
    edge: str | None
    width: float
    dash: tuple[float, ...] = ()
    fill: str | None = None
    alpha: float = 1.0
    hatch: str = ""
    hatch_colour: str = ""


class Stamp(NamedTuple):
    """A line of text with its lower left corner at (x, y)."""

    x: float
    y: float
    lettering: Lettering
    colour: str
    upright: bool


class Sketch(Artist):
    """Strokes in the order given, then stamps. Strokes suit any format; stamps need Agg."""

    def __init__(self, pixels: Transform, zorder: float) -> None:
        super().__init__()
        self.set_transform(pixels)
        self.set_zorder(zorder)
        self.set_in_layout(False)
        self.strokes: list[Stroke] = []
        self.stamps: list[Stamp] = []

    def draw(self, renderer: Any) -> None:
        transform: Any = self.get_transform().frozen()
        clips = {id(s.clip): s.clip for s in self.strokes if s.clip is not None}
        clips = {key: box.transformed(transform) for key, box in clips.items()}
        for s in self.strokes:
            gc = renderer.new_gc()
            gc.set_linewidth(s.width if s.edge else 0)
            gc.set_foreground(_rgba(s.edge or "none"), isRGBA=True)
            gc.set_clip_rectangle(clips.get(id(s.clip)))
            if s.dash:
                gc.set_dashes(0, [length * max(s.width, 1) for length in s.dash])
            if s.hatch:
                gc.set_hatch(s.hatch)
                gc.set_hatch_color(_rgba(s.hatch_colour))
            renderer.draw_path(gc, s.path, transform, _rgba(s.fill, s.alpha) if s.fill else None)
            gc.restore()
        if self.stamps:
            gc = renderer.new_gc()
            corners = transform.transform([(s.x, s.y) for s in self.stamps]).round() - MARGIN
            for (x, y), label in zip(corners.tolist(), self.stamps, strict=True):
                renderer.draw_image(gc, x, y, stamp(label.lettering, label.colour, label.upright))
            gc.restore()
