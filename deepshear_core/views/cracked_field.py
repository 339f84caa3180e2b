"""A cracked stress field, laid over the drawing of its panel."""

from typing import Any

import numpy as np
from matplotlib.colors import to_rgb
from matplotlib.image import AxesImage

from ..fields import CrackedField, LoadHistory
from ..fields.bearings import runs
from . import member
from .canvas import Pen
from .style import COMPRESSION, CONCRETE, CRACK, GREY, INK, PAPER, SMALL

FULL = 0.6  # the share of f′c that takes the deepest shade at the greatest load
HAIRLINE = 0.0003  # the least strain at which a crack is drawn
CRACK_WIDTHS = ((HAIRLINE, 0.5), (0.002, 1.0), (0.006, 1.7))  # from this strain, this line
IDLE = 0.08  # of the deepest shade: less compression gets no dash
KEY = (
    f"Shade and dashes: compression, darkest at {FULL} f′c × load/strength.   "
    "Zigzags: cracks.   ○ a bar yields.   ✕ where it fails."
)
KEY_TO_FRP = "Hatched FRP has come off the concrete, and a heavy line across it is a break."


def _dashes(step: CrackedField, chosen: Any, lengths: Any) -> Any:
    """A short line along the compression, through the centre of each chosen element."""
    directions = np.column_stack([np.cos(step.crack_angle), np.sin(step.crack_angle)])
    centres, half = np.column_stack([step.x, step.y]), directions * lengths[:, None] / 2
    return np.stack([centres - half, centres + half], axis=1)[chosen]


def _jagged(ends: Any) -> Any:
    """Each of these lines as a zigzag, with a gap after it."""
    start, run = ends[:, :1], ends[:, 1:] - ends[:, :1]
    along, aside = np.array([[0, 0.33, 0.67, 1, np.nan], [0, 0.1, -0.1, 0, 0]])[..., None]
    return start + along * run + aside * run[..., ::-1] * (-1, 1)


def _shading(pen: Pen, step: CrackedField, full: float) -> None:
    xs, ys = step.lines
    x, y = np.linspace(xs[0], xs[-1], 240), np.linspace(ys[0], ys[-1], 120)
    cells = np.ix_(np.searchsorted(ys[1:-1], y), np.searchsorted(xs[1:-1], x))
    shade = 0.75 * np.clip(-step.table(step.sigma_2).data[cells] / full, 0, 1)[..., None]
    image = AxesImage(pen.ax, origin="lower", extent=(xs[0], xs[-1], ys[0], ys[-1]))
    image.set_data(np.uint8(255 * ((1 - shade) * to_rgb(CONCRETE) + shade * to_rgb(COMPRESSION))))
    pen.ax.add_image(image)


def _debonded(pen: Pen, step: CrackedField) -> None:
    """Hatch each stretch of FRP that has lost its bond, and cross each break."""
    for fibre in step.fibres:
        points = fibre.points
        along = (points[-1] - points[0]) / np.hypot(*(points[-1] - points[0]))
        aside = np.array([-along[1], along[0]]) * fibre.width / 2
        for first, stop in runs(fibre.debonded):
            start, end = points[max(first - 1, 0)], points[min(stop, len(points) - 1)]
            corners = [start - aside, end - aside, end + aside, start + aside]
            pen.polygon(corners, PAPER, INK, 0.7, hatch="xxxx", alpha=0.6)
        if fibre.broken:
            middle = points[abs(np.diff(fibre.slip)).argmax()]
            pen.line([middle - aside, middle + aside], INK, 2.4)


def draw_field(pen: Pen, history: LoadHistory, step: CrackedField) -> None:
    """One step of a run, with the panel's steel, FRP, outline and loads, on a scene that is set."""
    panel = history.panel
    full = FULL * panel.fc * max(step.load / max(history.load.max(), 1), 0.01)
    _shading(pen, step, full)
    member.frp(pen, panel, opacity=0.1)
    member.web_steel(pen, panel)
    sizes, share = np.sqrt(step.areas), np.clip(-step.sigma_2 / full, 0, 1)
    pen.lines(_dashes(step, (share > IDLE) & (step.epsilon_1 <= HAIRLINE), sizes * share), INK, 0.7)
    for least, width in CRACK_WIDTHS:
        pen.line(_jagged(_dashes(step, step.epsilon_1 > least, 0.9 * sizes)), CRACK, width)
    _debonded(pen, step)
    member.blank_outside(pen, panel.region)
    member.bars(pen, panel)
    for pieces, yields in zip(step.bar_pieces, step.bar_yields, strict=True):
        pen.markers(pieces[yields].mean(axis=1), "o", PAPER, INK, 6)
    member.outline(pen, panel.region, member.right_edge(panel))
    member.bearings(pen, panel, factor=step.load_factor)
    if history.failure and step is history.peak:
        pen.markers([(history.failure.x, history.failure.y)], "X", INK, PAPER, 13)


def draw_key(pen: Pen, frp: bool = False) -> None:
    width, height = pen.canvas()
    words = f"{KEY}\n{KEY_TO_FRP}" if frp else KEY
    pen.text((width / 2, height / 2), words, "", GREY, size=SMALL - 0.5, maths=False)
