"""An elastic stress field as shading and trajectories, laid over the drawing of its panel."""

import numpy as np
from matplotlib.colors import to_hex, to_rgb
from matplotlib.image import AxesImage

from ..equation import Number
from ..fields import StressField
from ..fields.elastic.trajectories import trajectories
from ..units import for_display
from .canvas import Pen
from .charts import round_up
from .style import COMPRESSION, DASHED, GREY, SMALL, TENSION

LINE = "#084a73"  # the compression colour, dark enough to show on its own shading
SPACING = 14  # pixels between trajectories


def full_shade(field: StressField) -> float:
    """The stress that takes the deepest shade: about the largest away from any corner."""
    left, bottom, right, top = field.panel.region.shape.bounds
    left = 0 if field.beam else left  # a beam's overhang is idle
    x, y = np.meshgrid(np.linspace(left, right, 40), np.linspace(bottom, top, 30))
    return round_up(float(np.percentile(-field.at(x, y).sigma_2, 95)))


def _shade(tension: Number, compression: Number) -> Number:
    """The colour of the larger principal stress, each given as a share of the full shade."""
    pull, push = (np.maximum(share, 1e-6)[..., None] for share in (tension, compression))
    weight = 1 / (1 + (push / pull) ** 3)  # the two colours blend where the stresses are alike
    ink = weight * np.array(to_rgb(TENSION)) + (1 - weight) * np.array(to_rgb(COMPRESSION))
    return 1 - 0.66 * np.minimum(np.maximum(pull, push), 1) * (1 - ink)


def _ribbon(line: Number, width: Number) -> Number:
    along = np.gradient(line, axis=0)
    across = along[:, ::-1] * (1, -1) * (width / 2 / np.hypot(*along.T))[:, None]
    return np.concatenate([line + across, (line - across)[::-1]])


def stresses(pen: Pen, field: StressField, full: float) -> None:
    """Shading, then dashed lines of tension, then lines of compression that swell with it."""
    left, bottom, right, top = field.panel.region.shape.bounds
    x = np.linspace(left, right, 2 + round((right - left) / pen.px / 1.5))
    stress = field.at(
        *np.meshgrid(x, np.linspace(bottom, top, 2 + round((top - bottom) / pen.px / 1.5)))
    )
    image = AxesImage(
        pen.ax, origin="lower", extent=(left, right, bottom, top), interpolation="bilinear"
    )
    image.set_data(np.uint8(255 * _shade(stress.sigma_1 / full, -stress.sigma_2 / full)))
    pen.ax.add_image(image)

    for line in trajectories(field, "tension", 1.25 * SPACING * pen.px):
        pen.line(line, TENSION, 0.7, DASHED)
    if lines := trajectories(field, "compression", SPACING * pen.px):
        shares = np.clip(-field.at(*np.concatenate(lines).T).sigma_2 / full, 0, 1.2)
        widths = np.split((0.3 + 2.2 * shares) * pen.px, np.cumsum([len(line) for line in lines]))
        for line, width in zip(lines, widths, strict=False):
            pen.polygon(_ribbon(line, width), LINE, None)


def key(pen: Pen, full: float) -> None:
    """The shading's scale between the two kinds of line."""
    width, height = pen.canvas()
    x, y, reach = width / 2, height - 14, 80
    for share in np.linspace(-1, 1, 41)[:-1]:
        colour = to_hex(_shade(share + 0.025, -share - 0.025))
        pen.rectangle(x + share * reach, y, reach / 20 + 0.5, 9, colour, None)
    pen.rectangle(x - reach, y, 2 * reach, 9, None, GREY, 0.5)
    shown, unit = for_display(full, "MPa", pen.units)
    for share, words in ((-1, f"−{shown:.4g}"), (0, "0"), (1, f"+{shown:.4g} {unit}")):
        pen.text((x + share * reach, y), words, "s", gap=2, size=SMALL, fixed=True)
    y += 4.5
    pen.line([(x - reach - 36, y), (x - reach - 10, y)], LINE, 1.5)
    pen.text((x - reach - 36, y), r"compression $\sigma_2$", "w", size=SMALL, fixed=True)
    pen.line([(x + reach + 10, y), (x + reach + 36, y)], TENSION, 0.9, DASHED)
    pen.text((x + reach + 36, y), r"tension $\sigma_1$", "e", size=SMALL, fixed=True)
