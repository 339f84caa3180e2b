"""Lines, shapes, markers, arrows, labels and dimensions, drawn on one panel."""

from collections.abc import Sequence
from functools import cache
from typing import Any, TypeAlias

import numpy as np
from matplotlib.figure import Figure
from matplotlib.markers import MarkerStyle
from matplotlib.path import Path

from ..style import GREY, INK, PAPER, SMALL, TEXT, WIDTH, tint
from .labels import Labels
from .panel import Cell, Panel
from .picture import Picture
from .sketch import Sketch, Stroke

Point: TypeAlias = Any  # (x, y)
Points: TypeAlias = Any  # a list or an array of them
Dash: TypeAlias = tuple[float, ...]


@cache
def _marker(shape: str) -> Path:
    style = MarkerStyle(shape)
    return style.get_path().transformed(style.get_transform())


class Pen(Panel):
    """Points are in the panel's own units; offsets and marker sizes are in screen pixels.

    Later strokes cover earlier ones, and labels cover all. A `live` pen draws for an explorer.
    """

    def __init__(self, figure: Figure, cell: Cell = (0, 0, 1, 1), live: bool = False) -> None:
        super().__init__(figure, cell)
        self._sketch = Sketch(self.pixels, zorder=2.5)  # over matplotlib's lines, under its text
        self.ax.add_artist(self._sketch)
        self._labels = Labels(self, live)
        self._kept = (self._sketch, self._labels.sketch)

    def artists(self) -> list[Any]:
        """All that has been drawn, without the axes themselves, from back to front."""
        ax = self.ax
        legend = [ax.get_legend()] if ax.get_legend() else []
        drawn = [*ax.images, *ax.collections, *ax.patches, *ax.lines, *ax.artists, *ax.texts]
        return sorted([*drawn, *legend], key=lambda artist: artist.get_zorder())

    def clear(self) -> None:
        """Rub out all but the axes."""
        self._sketch.strokes.clear()
        self._labels.clear()
        for artist in self.artists():
            if artist not in self._kept:
                artist.remove()
        self.ax.containers.clear()

    def _stroke(self, path: Path, *look: Any, clip: bool = True) -> None:
        self._sketch.strokes.append(Stroke(self.box if clip else None, path, *look))

    def line(self, points: Points, colour: str = INK, width: float = 1.0, dash: Dash = ()) -> None:
        """A line through the points. A point of NaN leaves a gap."""
        if len(xy := np.reshape(points, (-1, 2))):
            self._stroke(Path(self.to_pixels(xy)), colour, width, dash)

    def lines(
        self, segments: Points, colour: str = INK, width: float = 1.0, dash: Dash = ()
    ) -> None:
        """Many separate straight lines, each a pair of points."""
        ends = np.reshape(segments, (-1, 2, 2))
        gaps = np.full((len(ends), 1, 2), np.nan)
        self.line(np.concatenate([ends, gaps], axis=1), colour, width, dash)

    def curve(self, x: Any, y: Any, *look: Any, **named: Any) -> None:
        """A line through separate lists of x and y."""
        self.line(np.column_stack(np.broadcast_arrays(x, y)), *look, **named)

    def polygon(
        self,
        points: Points,
        fill: str | None = None,
        edge: str | None = INK,
        width: float = 1.0,
        dash: Dash = (),
        hatch: str = "",
        alpha: float = 1.0,
    ) -> None:
        """A closed shape. `alpha` is the opacity of its fill."""
        if len(xy := np.reshape(points, (-1, 2))):
            path = Path(self.to_pixels(np.concatenate([xy, xy[:1]])), closed=True)
            self._stroke(path, edge, width, dash, fill, alpha, hatch, tint(edge or GREY, 0.65))

    def rectangle(
        self, x: float, y: float, width: float, height: float, /, *look: Any, **named: Any
    ) -> None:
        """A rectangle from its lower left corner, with the looks of `polygon`."""
        corners = [(x, y), (x + width, y), (x + width, y + height), (x, y + height)]
        self.polygon(corners, *look, **named)

    def markers(
        self,
        points: Points,
        shape: str = "o",
        fill: str | None = INK,
        edge: str | None = PAPER,
        size: float = 9.0,
        alpha: float = 1.0,
    ) -> None:
        """A matplotlib marker at each point that lies within the panel."""
        xy = self.to_pixels(np.reshape(points, (-1, 2)))
        xy = xy[np.all((xy >= self.box.p0 - 0.5) & (xy <= self.box.p1 + 0.5), axis=1)]
        if len(xy):
            unit: Any = _marker(shape)
            vertices = (xy[:, None] + unit.vertices * size).reshape(-1, 2)
            path = Path(vertices, np.tile(unit.codes, len(xy)))
            self._stroke(path, edge, min(1.0, size / 8), (), fill, alpha, clip=False)
            if len(xy) <= 12:
                self._labels.avoid(xy, size / 2)

    def arrow(
        self, tail: Point, tip: Point, colour: str = INK, width: float = 1.5, both: bool = False
    ) -> None:
        """An arrow, with a head at each end if `both`."""
        start, end = self.to_pixels([tail, tip])
        if (length := float(np.hypot(*(end - start)))) < 0.5:
            return
        along = (end - start) / length * min(5 + 3 * width, length / (2 if both else 1))
        across = np.array([-along[1], along[0]]) * 0.33
        for point, back in [(end, -along), (start, along)][: 1 + both]:
            head = [point, point + back + across, point + back - across, point]
            self._stroke(Path(head, closed=True), None, 0, (), colour, clip=False)
        shaft = Path([start + along * 0.8 * both, end - along * 0.8])
        self._stroke(shaft, colour, width, clip=False)

    def text(
        self,
        point: Point,
        text: str,
        side: str = "",
        colour: str = INK,
        *,
        gap: float = 4.0,
        offset: Point = (0, 0),
        size: float = TEXT,
        bold: bool = False,
        upright: bool = False,
        backed: bool = False,
        maths: bool = True,
        fixed: bool = False,
    ) -> None:
        """A label on the point, or to its `side`: "n", "se", "w" and so on.

        Unless `fixed`, it steps aside from earlier labels. Keep numbers outside `$...$`, since
        each new formula has to be typeset. `backed` pales the drawing behind it.
        """
        place = self.to_pixels(point) + offset
        self._labels.add(place, text, side, colour, gap, size, bold, upright, backed, maths, fixed)

    def title(self, text: str, maths: bool = True) -> None:
        """A heading in the cell's top left corner."""
        corner = np.array([self.cell.x0 + 6, self.cell.y1 - 3])
        self._labels.add(corner, text, "se", INK, 0, TEXT, True, False, False, maths, True)

    def dimension(
        self, start: Point, end: Point, text: str, offset: float = 0.0, colour: str = GREY
    ) -> None:
        """A dimension line, `offset` pixels to the left as one looks from `start` to `end`."""
        ends = self.to_pixels([start, end])
        if (length := float(np.hypot(*(ends[1] - ends[0])))) < 0.5:
            return
        along = (ends[1] - ends[0]) / length
        left = np.array([-along[1], along[0]])
        out = left * (-1 if offset < 0 else 1)
        line, tick, gap = ends + left * offset, (along + left) * 2.5, (np.nan, np.nan)
        points = [*line]
        for foot, head in zip(ends, line, strict=True):
            points += [gap, head - tick, head + tick, gap, foot + out * 2, head + out * 3]
        self._stroke(Path(points), colour, 0.7, clip=False)
        upright = abs(along[1]) > 0.95
        side = "" if upright or abs(out[1]) < 0.3 else "n" if out[1] > 0 else "s"
        side += "" if abs(out[0]) < 0.32 else "e" if out[0] > 0 else "w"
        ink = INK if colour == GREY else colour
        self._labels.add(line.mean(0), text, side, ink, 2, SMALL, False, upright, True, True, False)

    def angle(
        self, corner: Point, start: float, end: float, text: str = "", radius: float = 34.0
    ) -> None:
        """An arc between two directions in radians, with a label outside it."""
        turn = np.linspace(start, end, 13)
        rays = np.column_stack([np.cos(turn), np.sin(turn)])
        self.line(np.add(corner, rays * radius * self.px), INK, 0.8)
        side = "e" if rays[6, 0] > 0 else "w"
        self.text(corner, text, side, offset=rays[6] * radius, size=SMALL, backed=True)


def columns(*shares: float) -> list[Cell]:
    """Cells side by side, with widths in the given proportions."""
    edges = np.cumsum([0, *shares]) / sum(shares)
    return [(left, 0, right - left, 1) for left, right in zip(edges, edges[1:], strict=False)]


def sheet(
    description: str,
    width: float = WIDTH,
    height: float = 340,
    cells: Sequence[Cell] = ((0, 0, 1, 1),),
) -> tuple[Picture, list[Pen]]:
    """A still figure, and a pen for each of its cells."""
    picture = Picture(description, width, height, layout="none")
    return picture, [Pen(picture, cell) for cell in cells]
