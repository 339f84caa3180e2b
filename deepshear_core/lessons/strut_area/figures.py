"""The cracked section, and the node under the load."""

import numpy as np

from ...data.papers import specimen
from ...models.strut import at_stress
from ...views import elevation
from ...views.canvas import Picture, sheet
from ...views.solid_presets import example
from ...views.struts import shape
from ...views.style import (
    CHAIN,
    COMPRESSION,
    CONCRETE,
    GREY,
    INK,
    PAPER,
    PLATE,
    SMALL,
    STEEL,
    TENSION,
    tint,
)


def cracked_section() -> Picture:
    """A section with top and bottom bars, its strains and its forces."""
    result = at_stress(specimen("example-plain").replace(rho_c=0.005, d_c=50), 15.0)
    beam = result.beam
    b, h, d, kd, d_c = beam.b, beam.h, beam.d, result["k"] * beam.d, result["d_c"]
    axis, bottom, top = h - kd, h - d, h - d_c
    picture, (pen,) = sheet("a cracked section, its strains and its forces", height=350)
    pen.scene((-150, 1500), (0, h), (10, 44, 10, 46))

    pen.rectangle(0, 0, b, h, CONCRETE, INK, 1.2)
    pen.rectangle(0, axis, b, kd, tint(COMPRESSION), INK, 1.2, hatch="///")
    pen.markers([(x, bottom) for x in (40, 100, 160)], "o", STEEL, size=12)
    pen.markers([(x, top) for x in (40, 160)], "o", STEEL, size=9)
    pen.text((b / 2, 0.55 * axis), "cracked", colour=GREY, size=SMALL)
    pen.text((b / 2, bottom), r"$\rho bd$", "n", gap=9)
    pen.text((b / 2, top), r"$\rho' bd$", "s", gap=8, backed=True)
    pen.dimension((0, 0), (b, 0), f"$b$ = {b:g} mm", -12)
    pen.dimension((0, axis), (0, h), "$kd$", 14)
    pen.dimension((0, bottom), (0, h), f"$d$ = {d:g} mm", 44)
    pen.dimension((b, top), (b, h), "$d'$", -14)
    pen.line([(b, axis), (1400, axis)], GREY, 0.8, CHAIN)
    pen.text((b + 20, axis), "neutral axis", "se", GREY, size=SMALL)

    x, slope = 700, 110 / kd
    pen.polygon([(x, axis), (x, h), (x + slope * kd, h)], tint(COMPRESSION), COMPRESSION)
    stretch = x - slope * (d - kd)
    pen.polygon([(x, axis), (x, bottom), (stretch, bottom)], tint(TENSION, 0.15), TENSION)
    pen.line([(x, 0), (x, h)])
    pen.text((x + slope * kd, h), r"shortens by $\varepsilon_c$", "e", size=SMALL)
    pen.text(((x + stretch) / 2, bottom), "bars stretch", "s", size=SMALL)
    pen.arrow((x + 50, 0), (x + 50, 150), GREY, 0.8)
    pen.text((x + 50, 150), "$y$", "e")

    x = 1130
    pen.polygon([(x, axis), (x, h), (x + 130, h)], tint(COMPRESSION), COMPRESSION, hatch="///")
    pen.line([(x, 0), (x, h)])
    elevation.force(pen, (x + 250, h - kd / 3), (x, h - kd / 3), "$C_c$", "se", COMPRESSION)
    elevation.force(pen, (x + 180, top), (x, top), "$C_s$", "ne", INK)
    elevation.force(pen, (x, bottom), (x + 300, bottom), "$T$", "e", TENSION)
    for place, words in ((b / 2, "Section"), (700, "Strain"), (x + 90, "Stress and forces")):
        pen.text((place, h), words, "n", gap=22, bold=True)
    return picture


def strut_node() -> Picture:
    """The triangle under the load plate whose third face is the strut's depth."""
    result = example()
    beam, its, theta = result.beam, shape(result), result["theta"]
    kd, (corner, edge, axis) = result["k"] * beam.d, its.top
    picture, (pen,) = sheet("the node under the load plate", 620, 360)
    x, y = (corner[0] - 430, corner[0] + 170), (beam.h - 400, beam.h)
    pen.scene(x, y, (10, 10, 90, 72))
    pen.rectangle(x[0], y[0], x[1] - x[0], y[1] - y[0], CONCRETE, None)
    pen.polygon(elevation.clipped(its.strut, x, y), COMPRESSION, None, alpha=0.22)
    pen.line([(x[0], beam.h), (x[1], beam.h)], INK, 1.2)
    pen.polygon(its.top, tint(COMPRESSION, 0.6), INK, 1.2)
    pen.polygon([corner, corner + (70, 0), axis], tint(COMPRESSION), COMPRESSION, hatch="///")
    pen.rectangle(*edge, result["ab"], 10, PLATE, INK, 0.8)

    down, head = -np.array([np.cos(theta), np.sin(theta)]), its.head
    for end in (head + 60 * down, (corner[0], head[1]), (head[0], beam.h)):
        pen.line([head, end], INK, 0.8, CHAIN)
    pen.markers([head], "o", PAPER, INK, 7)
    elevation.force(pen, head + 260 * down, head + 60 * down, "strut, $C_d$", "s", COMPRESSION)
    elevation.force(pen, (x[1] - 20, head[1]), (corner[0], head[1]), "$C$", "n", COMPRESSION)
    elevation.force(pen, (head[0], beam.h + 58), (head[0], beam.h + 10), "$V_v$", "se")
    pen.dimension(edge + (0, 10), corner + (0, 10), f"$a_b$ = {result['ab']:g} mm", 44)
    pen.dimension((x[1], axis[1]), (x[1], beam.h), f"$kd$ = {kd:.0f} mm", -14)
    pen.dimension(edge, axis, "", -22)
    pen.text(axis + (-45, 0), f"$a_s$ = {result['a_s']:.0f} mm", "sw", size=SMALL, gap=2)
    pen.line([axis, (x[1], axis[1])], GREY, 0.8, CHAIN)
    pen.text((x[1], axis[1]), "neutral axis", "sw", GREY, size=SMALL)
    return picture
