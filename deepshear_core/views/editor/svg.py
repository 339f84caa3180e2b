"""A pen with the strokes of `canvas.Pen` that writes SVG, which a browser draws at once."""

from html import escape
from typing import Any

import numpy as np

from ..style import INK, PAPER, PIXELS_PER_INCH, TEXT

POINT = PIXELS_PER_INCH / 72


class SvgPen:
    def __init__(self, width: float, height: float) -> None:
        self.size, self._parts = np.array([width, height]), list[str]()
        self.px, self.origin = 1.0, np.zeros(2)
        self._x0 = self._y0 = 0.0

    def scene(self, x: Any, y: Any, margins: Any) -> None:
        left, bottom, right, top = margins
        room = self.size - (left + right, bottom + top)
        self.px = float(max(np.ptp([x, y], axis=1) / room))
        self.origin = np.array([left, top]) + room / 2 - np.mean([x, y], axis=1) * (1, -1) / self.px
        self._x0, self._y0 = self.origin.tolist()

    def to_pixels(self, points: Any) -> Any:
        return np.multiply(points, (1 / self.px, -1 / self.px)) + self.origin

    def _pixel(self, x: float, y: float) -> tuple[float, float]:
        """`to_pixels` for one point. A drag draws hundreds, for which numpy is slow."""
        return self._x0 + x / self.px, self._y0 - y / self.px

    def _points(self, points: Any) -> str:
        listed = points.tolist() if isinstance(points, np.ndarray) else points
        return " ".join(["{:.1f},{:.1f}".format(*self._pixel(x, y)) for x, y in listed])

    def take(self) -> str:
        """All that has been drawn since the last call."""
        parts, self._parts = self._parts, []
        return "".join(parts)

    def line(self, points: Any, colour: str = INK, width: float = 1, dash: Any = ()) -> None:
        dashes = " ".join(f"{length * max(width, 1) * POINT:.1f}" for length in dash) or "none"
        look = f'stroke="{colour}" stroke-width="{width * POINT:.1f}" stroke-dasharray="{dashes}"'
        self._parts.append(f'<polyline points="{self._points(points)}" fill="none" {look}/>')

    def polygon(
        self, points: Any, fill: str, edge: Any = INK, width: float = 1, alpha: float = 1
    ) -> None:
        look = f'fill="{fill}" fill-opacity="{alpha}" stroke="{edge or "none"}"'
        look += f' stroke-width="{width * POINT:.1f}"'
        self._parts.append(f'<polygon points="{self._points(points)}" {look}/>')

    def markers(self, points: Any, shape: str, fill: str, edge: str, size: float) -> None:
        for x, y in self.to_pixels(np.reshape(points, (-1, 2))).tolist():
            r = size / 2
            path = f"l{r} {size}h{-size}z" if shape == "^" else f"a{r} {r} 0 1 0 .01 0z"
            self._parts.append(
                f'<path d="M{x:.1f} {y - r:.1f}{path}" fill="{fill}" stroke="{edge}"/>'
            )

    def arrow(self, tail: Any, tip: Any, colour: str = INK, width: float = 1.5) -> None:
        along = (tip - tail) / np.hypot(*(tip - tail)) * (5 + 3 * width) * self.px
        across = along[::-1] * (-0.33, 0.33)
        self.line([tail, tip - 0.8 * along], colour, width)
        self.polygon([tip, tip - along + across, tip - along - across], colour, None)

    def text(
        self,
        point: Any,
        text: str,
        side: str = "",
        colour: str = INK,
        gap: float = 4,
        size: float = TEXT,
        bold: bool = False,
        backed: bool = False,
        maths: bool = False,
    ) -> None:
        east, north = ("e" in side) - ("w" in side), ("n" in side) - ("s" in side)
        x, y = self._pixel(*point)
        x, y = x + east * gap, y - north * (gap + size * POINT / 2)
        anchor = ("middle", "start", "end")[east]
        look = f'fill="{colour}" font-size="{size * POINT:.1f}" text-anchor="{anchor}"'
        look += ' font-weight="bold"' * bold + f' stroke="{PAPER}" stroke-width="3"' * backed
        self._parts.append(f'<text x="{x:.1f}" y="{y:.1f}" dy=".35em" {look}>{escape(text)}</text>')
