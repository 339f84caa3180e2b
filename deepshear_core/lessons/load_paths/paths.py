"""Principal stresses as shading and trajectories, with the strut or the cracks over them."""

from collections.abc import Mapping

import numpy as np
from matplotlib.colors import to_hex, to_rgb
from matplotlib.image import AxesImage

from ...beams import SolidBeam
from ...equation import Number
from ...fields import StressField
from ...fields.elastic.trajectories import trajectories
from ...models import strength, strut
from ...views import elevation, struts
from ...views.canvas import Pen, Picture
from ...views.charts import round_up
from ...views.style import COMPRESSION, DASHED, GREY, INK, PAPER, SMALL, TENSION
from .half_beam import outline, row

LINE = "#084a73"  # the compression colour, dark enough to show on its own shading
SPACING = 14  # pixels between trajectories


def full_shade(field: StressField) -> float:
    """The stress that takes the deepest shade: about the largest away from any corner."""
    beam = field.beam
    x, y = np.meshgrid(np.linspace(0, field.midspan, 40), np.linspace(0, beam.h, 30))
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
    left, right, h = field.panel.left, field.midspan, field.beam.h
    x = np.linspace(left, right, 2 + round((right - left) / pen.px / 1.5))
    stress = field.at(*np.meshgrid(x, np.linspace(0, h, 2 + round(h / pen.px / 1.5))))
    image = AxesImage(pen.ax, origin="lower", extent=(left, right, 0, h), interpolation="bilinear")
    image.set_data(np.uint8(255 * _shade(stress.sigma_1 / full, -stress.sigma_2 / full)))
    pen.ax.add_image(image)

    for line in trajectories(field, "tension", 1.25 * SPACING * pen.px):
        pen.line(line, TENSION, 0.7, DASHED)
    if lines := trajectories(field, "compression", SPACING * pen.px):
        shares = np.clip(-field.at(*np.concatenate(lines).T).sigma_2 / full, 0, 1.2)
        widths = np.split((0.3 + 2.2 * shares) * pen.px, np.cumsum([len(line) for line in lines]))
        for line, width in zip(lines, widths, strict=False):
            pen.polygon(_ribbon(line, width), LINE, None)


def _strut(pen: Pen, beam: SolidBeam) -> None:
    """In outline, so that the stresses show through."""
    result = strut.at_stress(beam, 1)
    its = struts.shape(result)
    for colour, width in ((PAPER, 3.4), (INK, 1.5)):
        for part in (its.strut, its.bottom, its.top):
            pen.polygon(part, None, colour, width)
    pen.markers([its.foot, its.head], "o", PAPER, INK, 6)
    words = f"strut at {np.degrees(result['theta']):.0f}°"
    pen.text(its.strut[:2].mean(axis=0), words, "nw", size=SMALL, backed=True)


def mechanism(pen: Pen, field: StressField) -> None:
    """What the later lessons assume: one strut, or Kong and Sharp's two cracks."""
    beam = field.beam
    if isinstance(beam, SolidBeam):
        if beam.a <= 2 * beam.h:  # a longer span has a B-region, which no one strut crosses
            _strut(pen, beam)
        return
    for crack in strength(beam, "kong-sharp")["cracks"]:
        pen.line(crack.ends, PAPER, 5)
        elevation.crack(pen, *crack.ends)
        side = "se" if crack.name == "lower crack" else "nw"
        pen.text(crack.ends.mean(axis=0), crack.name, side, gap=6, size=SMALL, backed=True)


def corner_tension(pen: Pen, field: StressField) -> None:
    """Ring each corner of the opening that is in tension, and give the stress beside it."""
    if field.panel.opening is None:
        return
    (x0, x1), (y0, y1) = field.panel.opening
    for name, stress in field.corners().items():
        if stress >= 0.025 * field.V / (field.beam.b * field.beam.h):
            near, lower = "near" in name, "lower" in name
            corner = (x0 if near else x1, y0 if lower else y1)
            pen.markers([corner], "o", None, PAPER, 16)
            pen.markers([corner], "o", None, INK, 14)
            side = ("s" if lower else "n") + ("w" if near else "e")
            pen.text(corner, f"+{stress:#.2g} MPa", side, gap=9, size=SMALL, bold=True, backed=True)


def key(pen: Pen, full: float) -> None:
    """The shading's scale between the two kinds of line."""
    width, height = pen.canvas()
    x, y, reach = width / 2, height - 14, 80
    for share in np.linspace(-1, 1, 41)[:-1]:
        colour = to_hex(_shade(share + 0.025, -share - 0.025))
        pen.rectangle(x + share * reach, y, reach / 20 + 0.5, 9, colour, None)
    pen.rectangle(x - reach, y, 2 * reach, 9, None, GREY, 0.5)
    for share, words in ((-1, f"−{full:g}"), (0, "0"), (1, f"+{full:g} MPa")):
        pen.text((x + share * reach, y), words, "s", gap=2, size=SMALL, fixed=True)
    y += 4.5
    pen.line([(x - reach - 36, y), (x - reach - 10, y)], LINE, 1.5)
    pen.text((x - reach - 36, y), r"compression $\sigma_2$", "w", size=SMALL, fixed=True)
    pen.line([(x + reach + 10, y), (x + reach + 36, y)], TENSION, 0.9, DASHED)
    pen.text((x + reach + 36, y), r"tension $\sigma_1$", "e", size=SMALL, fixed=True)


def draw_load_paths(fields: Mapping[str, StressField], *, mechanisms: bool = False) -> Picture:
    """Solved beams side by side, by title. `mechanisms` adds the strut or the two cracks."""
    picture, scenes, footer = row("Principal stress trajectories", fields)
    full = max(map(full_shade, fields.values()))
    for pen, field in scenes:
        stresses(pen, field, full)
        outline(pen, field)
        if mechanisms:
            mechanism(pen, field)
        corner_tension(pen, field)
    key(footer, full)
    return picture
