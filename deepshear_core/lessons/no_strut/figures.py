"""The free bodies of the lesson, and Kani's valley."""

from typing import Any

import numpy as np

from ...beams import SolidBeam
from ...data.solid_tests import SolidTests
from ...models import strength
from ...views import elevation
from ...views.canvas import Pen, Picture, columns, sheet
from ...views.crossed_strut import draw_span
from ...views.style import (
    BLUE,
    COMPRESSION,
    CONCRETE,
    DASHED,
    DOTTED,
    GREY,
    INK,
    SMALL,
    STEEL,
    TENSION,
    tint,
)  # fmt: skip
from .span import bending_strength, span

STEEL_BANDS = {"ρ < 1.2 %": (0, 0.012), "1.2 to 2.2 %": (0.012, 0.022), "ρ > 2.2 %": (0.022, 1)}


def two_actions() -> Picture:
    """The line of thrust, and under it the bars' force, for each way of carrying shear."""
    cells = [(x, y, 0.5, height) for y, height in ((0.3, 0.7), (0, 0.3)) for x in (0, 0.5)]
    picture, pens = sheet("beam action and arch action", height=290, cells=cells)
    beam = span(3)
    a, low, high = beam.a, beam.h - beam.d, 0.87 * beam.h
    titles = "Beam action: z is constant, and T varies", "Arch action: T is constant, and z varies"
    for pen, below, title, arch in zip(pens, pens[2:], titles, (0, 1), strict=False):
        draw_span(pen, beam)
        pen.line([(0, low if arch else high), (a, high)], COMPRESSION, 2.5, DASHED)
        pen.dimension((a / 2, low), (a / 2, (low + high) / 2 if arch else high), "$z$")
        pen.text((0.75 * a, high - arch * 0.25 * (high - low)), "line of thrust", "se", size=SMALL)
        pen.title(title)
        below.scene(elevation.ends(beam), (0, 160), (22, 10, 12, 0))
        below.polygon(
            [(0, 0), (a, 0), (a, 160), (0, 160 * arch)], tint(TENSION), TENSION, hatch="||"
        )
        below.text((a / 2, 0), "force $T$ in the bars", "s", size=SMALL)
    return picture


def _tooth(pen: Pen) -> None:
    pen.scene((-260, 510), (-70, 500), (8, 24, 8, 26))
    pen.rectangle(-130, 320, 510, 180, CONCRETE, GREY, 0.7)
    pen.rectangle(0, -60, 250, 380, CONCRETE, None)
    for x, up in ((0, 1), (250, -1)):
        elevation.crack(pen, (x, -60), (x, 320))
        pen.arrow((x - 22 * up, 170 - 55 * up), (x - 22 * up, 170 + 55 * up), GREY)
        pen.arrow((x - 22 * up, -35 * up), (x - 22 * up, 35 * up), GREY)
    pen.line([(0, -60), (250, -60)])
    pen.line([(0, 0), (250, 0)], STEEL, 2.6)
    pen.line([(0, 320), (250, 320)], INK, 0.8, DASHED)
    elevation.force(pen, (0, 0), (-130, 0), "$T$", "w", TENSION)
    elevation.force(pen, (250, 0), (420, 0), r"$T + \Delta T$", "e", TENSION)
    for place, words in (((-30, 170), "interlock"), ((-30, -45), "dowel")):
        pen.text(place, words, "w", GREY, size=SMALL)
    pen.text((125, 410), "compression zone", size=SMALL)
    pen.text((125, 320), "root", "s", size=SMALL)
    pen.dimension((0, -60), (250, -60), r"$\Delta x$", -8)
    pen.dimension((330, 0), (330, 320), "$s_t$", -4)
    pen.title("One tooth, with the load to its right")


def _arch(pen: Pen) -> None:
    beam = span(2.5)
    a, h, d, zone = beam.a, beam.h, beam.d, 0.4 * beam.d
    draw_span(pen, beam)
    x, y = a - zone, h - zone * d / a
    pen.polygon([(0, h - d), (x, y), (x, h), (0, h)], tint(COMPRESSION, 0.2), None)
    elevation.crack(pen, (0, h - d), (x, y))
    pen.line([(x, y), (a, h)], INK, 0.8, DOTTED)
    pen.line([(x, h - zone), (a + 100, h - zone)], GREY, 0.8, DASHED)
    pen.dimension((x, y), (x, h), "$y$", 6)
    pen.dimension((a + 80, h - zone), (a + 80, h), "$y_0$")
    pen.dimension((x, h - zone), (a, h - zone), "$y_0$", -8)
    pen.dimension((0, 0), (a, 0), "$a$", -16)
    pen.text((0.2 * a, 0.75 * h), "what is left of the arch", size=SMALL)
    pen.title("The arch, once the teeth have broken")


def tooth_and_arch() -> Picture:
    picture, pens = sheet("a tooth and the remaining arch", height=290, cells=columns(4, 5))
    _tooth(pens[0])
    _arch(pens[1])
    return picture


def valley_axes(pen: Pen, longest: float, top: float = 1.15) -> None:
    pen.chart((0, longest), (0, top), "Shear span ratio $a/d$", "Moment at failure / $M_n$")
    pen.curve((0, longest), 1, GREY, 0.8, DOTTED)


def _kani(pen: Pen, beam: SolidBeam, longest: float) -> tuple[Any, Any, Any]:
    ratio = np.linspace(0.3, longest, 200)
    rise = strength(beam, "ec2-sectional")["V_Rdc"] * beam.d / bending_strength(beam)
    arch, teeth = 1 / ratio, rise * ratio
    pen.curve(ratio, np.minimum(np.maximum(arch, teeth), 1), INK, 2)
    return ratio, arch, teeth


def valley(beam: SolidBeam, teeth_alone: float | None = None) -> Picture:
    """Kani's valley for one section, and the one that the shear of the `teeth_alone` gives."""
    picture, (pen,) = sheet("Kani's valley", 600, 300)
    valley_axes(pen, 8)
    ratio, arch, teeth = _kani(pen, beam, 8)
    for curve, words, at, side in (
        (arch, "arch action", 150, "s"),
        (teeth, "beam action, by Eurocode 2", 95, "se"),
    ):
        pen.curve(ratio, curve, BLUE, 1, DASHED)
        pen.text((ratio[at], curve[at]), words, side, BLUE)
    if teeth_alone is not None:
        weaker = ratio * float(teeth_alone) * beam.d / bending_strength(beam)
        pen.curve(ratio, weaker, GREY, 1.2, DOTTED)
        pen.text((ratio[170], weaker[170]), "the teeth alone", "nw", GREY)
    pen.text((4, 1), "the main bars yield", "n", size=SMALL)
    return picture


def valley_with_tests(tests: SolidTests) -> Picture:
    """The tests with no web steel in three bands of ρ, each with the valley of its median beam."""
    picture, pens = sheet("tests over Kani's valley", height=320, cells=columns(1, 1, 1))
    beam = tests.beam
    points = np.column_stack([beam.a / beam.d, tests.V_test * beam.a / bending_strength(beam)])
    bare = beam.rho_v + beam.rho_h == 0
    for pen, (title, (low, high)) in zip(pens, STEEL_BANDS.items(), strict=True):
        rows, doubtful = bare & (beam.rho >= low) & (beam.rho < high), tests.flags["doubtful"]
        valley_axes(pen, 4, 2)
        pen.markers(points[rows & ~doubtful], "o", BLUE, None, 4, 0.5)
        pen.markers(points[rows & doubtful], "^", None, INK, 5)
        middle = {k: np.median(getattr(beam, k)[rows]) for k in ("d", "rho", "fc", "fy")}
        _kani(pen, span(3, middle["d"]).replace(**middle), 4)
        above = np.sum(points[rows, 1] > 2)
        pen.title(f"{title}: {rows.sum()} tests" + f", {above} off the top" * bool(above))
    pens[2].text((4, 2), "● test\n△ doubtful test", "sw", size=SMALL)
    return picture
