"""Lesson 1's labelled drawings: the two beams, and the two free bodies."""

from itertools import pairwise

import numpy as np

from ...data.papers import specimen
from ...views.canvas import Pen, Picture, columns, sheet
from ...views.style import (
    CHAIN,
    COMPRESSION,
    CONCRETE,
    DASHED,
    DOTTED,
    GREY,
    INK,
    ORANGE,
    PAPER,
    PLATE,
    SMALL,
    TENSION,
    WIDTH,
    tint,
)


def _whole_beam(pen: Pen, support: float, a: float, h: float) -> float:
    """A beam under two loads, with its left support at `support`. Returns its midspan."""
    plate, beyond, thick = 50, 75, 5 * pen.px
    middle = support + a + beyond
    pen.rectangle(support - beyond, 0, 2 * (a + 2 * beyond), h, CONCRETE, INK, 1.2)
    for x, y, out in ((support, 0, -1), (support + a, h, 1)):
        for at in (x, 2 * middle - x):
            pen.rectangle(at - plate / 2, y, plate, out * thick, PLATE, INK, 0.8)
            pen.arrow((at, y + out * 30 * pen.px), (at, y + out * thick), INK, 1.8)
            pen.text((at, y + out * 21 * pen.px), "$V$", "w" if at == x else "e", gap=6)
    pen.line([(middle, -10 * pen.px), (middle, h + 10 * pen.px)], GREY, 0.8, CHAIN)
    low = -34 * pen.px
    pen.dimension((support, low), (support + a, low), f"$a$ = {a:g} mm", -8)
    return middle


def draw_two_beams() -> Picture:
    """An ordinary beam beside specimen HLMO0 of the openings paper, to one scale."""
    deep = specimen("HLMO0")
    h, a, support = deep.h, 2.5 * deep.h, 1960
    picture, (pen,) = sheet("An ordinary beam and a deep beam with two openings", WIDTH, 255)
    pen.scene((-75, support + 460), (0, h), (36, 66, 8, 62))
    middle = _whole_beam(pen, 0, a, h)
    pen.text((middle, h), "An ordinary beam, $a/h$ = 2.5", "n", gap=42)
    pen.dimension((-75, 0), (-75, h), f"$h$ = {h:g} mm", 10)
    pen.arrow((0, 0), (190, 0), COMPRESSION, 1.3)
    pen.arrow((0, 0), (0, 190), COMPRESSION, 1.3)
    pen.text((190, 0), "$x$", "n", COMPRESSION, gap=6)
    pen.text((0, 190), "$y$", "e", COMPRESSION, gap=6)
    pen.line([(a / 2, 0), (a / 2, h)], INK, 1, DASHED)
    pen.text((a / 2, h / 2), "Does this section\nstay plane?", "e", size=SMALL)

    middle = _whole_beam(pen, support, deep.a, h)
    pen.text((middle, h), f"A deep beam, $a/h$ = {deep.a / h:.2f}", "n", gap=42)
    near = support + deep.opening_x
    for x in (near, 2 * middle - near - deep.opening_width):
        pen.rectangle(x, deep.opening_y, deep.opening_width, deep.opening_height, PAPER, INK, 1.2)
    pen.text((middle, h / 2), "web\nopenings", size=SMALL, backed=True)
    return picture


def draw_regions() -> Picture:
    """The B- and D-regions of the same two beams. Each D-region reaches h from its plate."""
    deep = specimen("HLMO0")
    h, a, support = deep.h, 2.5 * deep.h, 1960
    picture, (pen,) = sheet("The B- and D-regions of the two beams", WIDTH, 225)
    pen.scene((-75, support + 460), (0, h), (36, 66, 8, 36))
    for start, span in ((0, a), (support, deep.a)):
        middle = _whole_beam(pen, start, span, h)
        left, right = start - 75, 2 * middle - start + 75
        gaps = [(start + h, start + span - h)] * (span > 2 * h)
        gaps += [(2 * middle - x1, 2 * middle - x0) for x0, x1 in gaps]
        edges = [left, *np.ravel(gaps), right]
        for i, (x0, x1) in enumerate(pairwise(edges)):
            if i % 2 == 0:
                pen.rectangle(x0, 0, x1 - x0, h, tint(ORANGE), INK, 0.8, hatch="//")
            pen.text(((x0 + x1) / 2, h / 2), "DB"[i % 2], size=12, bold=True, backed=True)
    pen.dimension((0, h), (h, h), "$h$", 10)
    pen.dimension((a - h, h), (a, h), "$h$", 10)
    pen.dimension((-75, 0), (-75, h), f"$h$ = {h:g} mm", 10)
    return picture


def _slice(pen: Pen) -> None:
    """The part of a thin slice that lies below the height y."""
    h, dx, y = 300, 70, 105
    pen.scene((-130, 200), (0, h), (10, 40, 10, 34))
    pen.title("A slice of the beam, cut at height $y$")
    pen.rectangle(0, 0, dx, h, None, GREY, 0.8, DASHED)
    pen.rectangle(0, 0, dx, y, CONCRETE, INK, 1.2)
    for face, out, peak in ((0, -1, 70), (dx, 1, 115)):
        pen.line([(face + out * peak, 0), (face, h / 2)], GREY, 0.7)
        for level in np.linspace(0, y, 5):
            tip = face + out * peak * (1 - 2 * level / h)
            pen.arrow((face, level), (tip, level), TENSION, 1.1)
    pen.text((-50, y / 2), r"$\sigma_x$ from $M$", "w", gap=8)
    pen.text((dx + 80, y / 2), r"$\sigma_x$ from $M + V\,dx$", "e", gap=8)
    pen.arrow((dx - 4, y + 10), (4, y + 10), INK, 1.6)
    pen.text((dx / 2, y + 12), r"$-\tau$", "n")
    pen.dimension((0, 0), (dx, 0), "$dx$", -14)
    pen.lines([[(-190, 0), (-75, 0)], [(-190, y), (-26, y)]], GREY, 0.6, DOTTED)
    pen.dimension((-190, 0), (-190, y), "$y$", 1)
    pen.line([(-30, h / 2), (dx + 30, h / 2)], GREY, 0.7, CHAIN)
    pen.text((dx + 30, h / 2), "neutral axis", "e", GREY, size=SMALL)


def _element(
    pen: Pen, centre: float, turn: float, names: tuple[str, str], pulls: tuple[int, int]
) -> None:
    """A square with a normal stress on each face: a pull if +1, a push if -1."""
    axis = np.array([np.cos(turn), np.sin(turn)])
    axes, middle = (axis, axis[::-1] * (-1, 1)), np.array([centre, 0])
    corners = [middle + i * axes[0] + j * axes[1] for i, j in ((1, 1), (-1, 1), (-1, -1), (1, -1))]
    pen.polygon(corners, CONCRETE, INK, 1.2)
    for normal, name, pull in zip(axes, names, pulls, strict=True):
        for out in (normal, -normal):
            ends = [middle + 1.3 * out, middle + 2.2 * out][::pull]
            pen.arrow(ends[0], ends[1], TENSION if pull > 0 else COMPRESSION, 1.6)
        pen.text(middle + 2.6 * normal, name)


def _point(pen: Pen) -> None:
    pen.scene((-2.4, 8.6), (-3, 3), (6, 10, 6, 24))
    pen.title("The stresses at a point, and its principal stresses")
    _element(pen, 0, 0, (r"$\sigma_x$", r"$\sigma_y$"), (1, 1))
    for side in (1, -1):
        pen.arrow((-0.8 * side, 1.15 * side), (0.8 * side, 1.15 * side), INK, 1.1)
        pen.arrow((1.15 * side, -0.8 * side), (1.15 * side, 0.8 * side), INK, 1.1)
    pen.text((1.3, 1.3), r"$\tau$")
    pen.text((0, -3), "positive directions", "", GREY, size=SMALL)
    turn = np.radians(-40)  # τ is negative in the left-hand span, so the compression climbs
    _element(pen, 6, turn, (r"$\sigma_1$", r"$\sigma_2$"), (1, -1))
    pen.line([(8.6, 0), (6, 0), (6 + np.cos(turn), np.sin(turn))], tint(GREY, 0.8), 0.7)
    pen.angle((6, 0), 0, turn, r"$\theta_1$", 1.7 / pen.px)
    pen.text((5.8, -3), r"in the left-hand span, where $\tau$ < 0", "", GREY, size=SMALL)


def draw_free_bodies() -> Picture:
    """The slice that gives the shear stress, and the element that gives the principal ones."""
    picture, (left, right) = sheet(
        "A slice of a beam and a point of its web", WIDTH, 290, columns(1, 1)
    )
    _slice(left)
    _point(right)
    return picture
