"""One cell of a figure: a drawing to scale or a chart, and where its points fall on screen."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import Any, NamedTuple, TypeAlias

import numpy as np
from matplotlib.figure import Figure
from matplotlib.ticker import (
    FixedFormatter,
    FixedLocator,
    LogLocator,
    MaxNLocator,
    NullFormatter,
    StrMethodFormatter,
)
from matplotlib.transforms import Affine2D, Bbox
from numpy.typing import ArrayLike, NDArray

from ...units import for_display, quantity_text
from ..style import PIXELS_PER_INCH, style_axes

Cell: TypeAlias = tuple[float, float, float, float]  # left, bottom, width, height, of 1
Margins: TypeAlias = tuple[float, float, float, float]  # left, bottom, right, top, in pixels
Ticks: TypeAlias = Mapping[Any, str] | Sequence[float] | None


class Scale(NamedTuple):
    """One axis of a chart."""

    limits: tuple[float, float]
    label: str
    ticks: tuple[tuple[float, str], ...] | None
    log: bool


def _scale(limits: Sequence[float], label: str, ticks: Ticks, log: bool) -> Scale:
    if ticks is not None and not isinstance(ticks, Mapping):
        ticks = {tick: f"{tick:g}" for tick in ticks}
    named = None if ticks is None else tuple(ticks.items())
    return Scale((float(limits[0]), float(limits[1])), label, named, log)


class Panel:
    """Call `scene` or `chart` first. `ax` then takes any ordinary matplotlib call too."""

    def __init__(self, figure: Figure, cell: Cell) -> None:
        self._size = width, height = figure.get_size_inches() * PIXELS_PER_INCH
        self.cell = Bbox.from_bounds(*np.multiply(cell, [width, height, width, height]))
        self.pixels = Affine2D().scale(1 / width, 1 / height) + figure.transFigure
        self.ax = figure.add_axes(cell)
        style_axes(self.ax)
        self.ax.set_autoscale_on(False)
        self.ax.set_axis_off()
        self.frame: tuple[Scale, Scale, Margins] | None = None  # None unless it is a chart
        self.units = "si"
        self._log = (False, False)
        self._place(self.cell, (0, 1), (0, 1))

    def amount(self, value: float, digits: str = ".4g", unit: str = "mm") -> str:
        """A size, force or stress for a label, in this panel's units."""
        if self.units != "si":
            return quantity_text(value, unit, self.units)
        return "{:{digits}} {}".format(*for_display(value, unit), digits=digits)

    def _place(self, box: Bbox, x: Sequence[float], y: Sequence[float]) -> None:
        self.box = box
        self.ax.set_position(Bbox(box.get_points() / self._size))
        self.ax.viewLim.set_points(np.array([[x[0], y[0]], [x[1], y[1]]], float))
        low, high = self._straight([(x[0], y[0]), (x[1], y[1])])
        self._gain = box.size / (high - low)
        self._origin = box.p0 - low * self._gain

    def _straight(self, points: ArrayLike) -> NDArray[np.float64]:
        xy = np.array(points, float)
        for i in (0, 1):
            if self._log[i]:
                xy[..., i] = np.log10(np.maximum(xy[..., i], 1e-300))
        return xy

    def _use_log(self, x: bool, y: bool) -> None:
        if (x, y) != self._log:
            self._log = (x, y)
            self.ax.viewLim.set_points(np.array([[1.0, 1.0], [10.0, 10.0]]))
            self.ax.set(xscale="log" if x else "linear", yscale="log" if y else "linear")

    def to_pixels(self, points: ArrayLike) -> NDArray[np.float64]:
        """Where points of the drawing or chart fall, from the figure's lower left corner."""
        return self._straight(points) * self._gain + self._origin

    @property
    def px(self) -> float:
        """The length in a scene that one screen pixel stands for."""
        return float(1 / self._gain[0])

    def scene(
        self, x: Sequence[float], y: Sequence[float], margins: Margins = (8, 8, 8, 8)
    ) -> None:
        """Show the ranges `x` and `y` to one scale, as large as `margins` allow."""
        left, bottom, right, top = margins
        room = np.subtract(self.cell.size, (left + right, bottom + top))
        px = max((x[1] - x[0]) / room[0], (y[1] - y[0]) / room[1])
        x0 = (x[0] + x[1]) / 2 - (left + room[0] / 2) * px
        y0 = (y[0] + y[1]) / 2 - (bottom + room[1] / 2) * px
        self.frame = None
        self.ax.set_axis_off()
        self._use_log(False, False)
        width, height = np.multiply(self.cell.size, px)
        self._place(self.cell, (x0, x0 + width), (y0, y0 + height))

    def canvas(self) -> tuple[float, float]:
        """Measure in screen pixels from the cell's lower left corner. Returns its size."""
        width, height = map(float, self.cell.size)
        self.scene((0, width), (0, height), (0, 0, 0, 0))
        return width, height

    @contextmanager
    def in_pixels(self) -> Iterator[None]:
        """Measure for a while as `canvas` does, to put a key beside a chart or a drawing."""
        kept = self.box, self._gain, self._origin, self._log
        self.box, self._gain, self._origin = self.cell, np.ones(2), self.cell.p0
        self._log = (False, False)
        try:
            yield
        finally:
            self.box, self._gain, self._origin, self._log = kept

    def chart(
        self,
        x: Sequence[float],
        y: Sequence[float],
        xlabel: str = "",
        ylabel: str = "",
        *,
        xticks: Ticks = None,
        yticks: Ticks = None,
        log: str = "",
        margins: Margins = (54, 42, 14, 22),
    ) -> None:
        """Show axes with limits `x` and `y`. `log` is "x", "y" or "xy"."""
        frame = (_scale(x, xlabel, xticks, "x" in log), _scale(y, ylabel, yticks, "y" in log))
        if self.frame == (*frame, margins):
            return
        self.frame = (*frame, margins)
        self.ax.set_axis_on()
        self._use_log("x" in log, "y" in log)
        inset = np.multiply(margins, [1, 1, -1, -1]).reshape(2, 2)
        self._place(Bbox(self.cell.get_points() + inset), x, y)
        for axis, scale in zip((self.ax.xaxis, self.ax.yaxis), frame, strict=True):
            _mark(axis, scale)
        # Fixed places spare matplotlib from measuring every tick label.
        self.ax.xaxis.set_label_coords(0.5, -21 / self.box.height)
        self.ax.yaxis.set_label_coords(-(margins[0] - 18) / self.box.width, 0.5)


def _mark(axis: Any, scale: Scale) -> None:
    axis.set_label_text(scale.label)
    axis.set_minor_formatter(NullFormatter())
    if scale.ticks is None:
        linear = MaxNLocator(6, steps=[1, 2, 5, 10])
        axis.set_major_locator(LogLocator(subs=(1, 2, 5)) if scale.log else linear)
        axis.set_major_formatter(StrMethodFormatter("{x:g}"))
    else:
        axis.set_major_locator(FixedLocator([place for place, _ in scale.ticks]))
        axis.set_major_formatter(FixedFormatter([name for _, name in scale.ticks]))
