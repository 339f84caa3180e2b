"""Places a panel's labels so that they stay within it and clear of one another."""

from typing import Any, TypeAlias

from matplotlib.path import Path

from ..style import PAPER
from .lettering import BASELINE, Lettering
from .panel import Panel
from .sketch import Sketch, Stamp, Stroke

Box: TypeAlias = tuple[float, float, float, float]  # left, bottom, right, top, in pixels

# Where a label may step to, nearest first.
_STEPS = sorted(
    ((dx, dy) for dx in range(-48, 49, 8) for dy in range(-45, 46, 5)),
    key=lambda step: (step[0] ** 2 + step[1] ** 2, -step[1], -step[0]),
)


class Labels:
    """A live panel's labels are stamped. A still one's are real text, for SVG and PDF."""

    def __init__(self, panel: Panel, live: bool) -> None:
        self._panel, self._live = panel, live
        self._cell = [float(edge) for edge in panel.cell.extents]
        self._taken: list[Box] = []
        self.sketch = Sketch(panel.pixels, zorder=2.9)
        panel.ax.add_artist(self.sketch)

    def clear(self) -> None:
        self._taken.clear()
        self.sketch.strokes.clear()
        self.sketch.stamps.clear()

    def avoid(self, points: Any, reach: float) -> None:
        """Keep later labels off these points."""
        self._taken += [(x - reach, y - reach, x + reach, y + reach) for x, y in points.tolist()]

    def _room(self, x: float, y: float, width: float, height: float, fixed: bool) -> Box:
        left, bottom, right, top = self._cell
        boxes = (
            (x0, y0, x0 + width, y0 + height)
            for dx, dy in _STEPS
            for x0 in [max(left + 1, min(x + dx, right - width - 1))]
            for y0 in [max(bottom, min(y + dy, top - height))]
        )
        box = wanted = next(boxes)
        while not fixed and any(
            box[0] < x1 + 2 and x0 - 2 < box[2] and box[1] < y1 - 1 and y0 + 1 < box[3]
            for x0, y0, x1, y1 in self._taken
        ):
            if (box := next(boxes, wanted)) is wanted:
                break
        self._taken.append(box)
        return box

    def add(
        self,
        place: Any,
        text: str,
        side: str,
        colour: str,
        gap: float,
        size: float,
        bold: bool,
        upright: bool,
        backed: bool,
        maths: bool,
        fixed: bool,
    ) -> None:
        x, y = place.tolist()
        lines = [Lettering(line, size, bold, maths) for line in text.split("\n") if line]
        if not lines or x != x or y != y:  # a label on a gap in a curve has no place
            return
        extents = [line.extent for line in lines]
        length, pitch = max(extents)
        width, height = (length, pitch * len(lines))[:: -1 if upright else 1]
        east, north = ("e" in side) - ("w" in side), ("n" in side) - ("s" in side)
        x += east * gap + (east - 1) * width / 2
        y += north * gap + (north - 1) * height / 2
        x0, y0, x1, y1 = self._room(x, y, width, height, fixed)
        if backed:
            corners = [(x0 - 1, y0 + 1), (x1 + 1, y0 + 1), (x1 + 1, y1), (x0 - 1, y1), (x0, y0)]
            self.sketch.strokes.append(
                Stroke(None, Path(corners, closed=True), None, 0, (), PAPER, 0.82)
            )
        for i, (line, (own, _)) in enumerate(zip(lines, extents, strict=True)):
            if upright:
                corner = (x0 + i * pitch, y0 + (length - own) / 2)
            else:
                corner = (x0 + (length - own) * (1 - east) / 2, y1 - (i + 1) * pitch)
            self._write(Stamp(*corner, line, colour, upright))

    def _write(self, stamp: Stamp) -> None:
        if self._live:
            self.sketch.stamps.append(stamp)
            return
        line = stamp.lettering
        (length, pitch), rise = line.extent, line.em * BASELINE
        dx, dy = (pitch - rise, length / 2) if stamp.upright else (length / 2, rise)
        self._panel.ax.text(
            stamp.x + dx,
            stamp.y + dy,
            line.text,
            transform=self._panel.pixels,
            color=stamp.colour,
            fontproperties=line.font,
            parse_math=line.maths,
            rotation=90 * stamp.upright,
            rotation_mode="anchor",
            ha="center",
            va="baseline",
        )
