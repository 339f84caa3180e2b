"""The cracked section, and the node under the load."""

import numpy as np

from ...data.papers import specimen
from ...models.strut import at_stress
from ...views import elevation
from ...views.canvas import Picture, sheet
from ...views.solid_presets import example
from ...views.style import (
    CHAIN,
    COMPRESSION,
    CONCRETE,
    GREY,
    INK,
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
    pen.text((x + slope * kd, h), r"$\varepsilon_c$", "e", size=10)
    pen.text(((x + stretch) / 2, bottom), "bars stretch", "s", size=SMALL)
    pen.arrow((x - 40, h), (x - 40, h - 110), GREY, 0.8)
    pen.text((x - 40, h - 110), "$y$", "w")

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
    kd, ab, theta = result["k"] * result.beam.d, result["ab"], result["theta"]
    picture, (pen,) = sheet("the node under the load plate", 620, 340)
    x, y = (-430, 130), (-400, 0)
    pen.scene(x, y, (10, 10, 90, 72))
    pen.rectangle(x[0], y[0], x[1] - x[0], -y[0], CONCRETE, None)
    pen.line([(x[0], 0), (x[1], 0)], INK, 1.2)

    edge, axis = np.array([-ab, 0]), np.array([0, -kd])
    down = -np.array([np.cos(theta), np.sin(theta)])
    band = elevation.clipped([edge, edge + 900 * down, axis + 900 * down, axis], x, y)
    pen.polygon(band, COMPRESSION, None, alpha=0.25)
    pen.lines(
        [
            [edge, edge + down * (edge[0] - x[0]) / -down[0]],
            [axis, axis + down * (axis[1] - y[0]) / -down[1]],
        ],
        COMPRESSION,
    )
    pen.rectangle(0, -kd, x[1], kd, COMPRESSION, None, alpha=0.15)
    pen.polygon([edge, (0, 0), axis], tint(COMPRESSION, 0.45), INK, 1.2, hatch="xx")
    pen.rectangle(-ab, 0, ab, 10, PLATE, INK, 0.8)
    middle = (edge + axis) / 2
    elevation.force(pen, middle + 240 * down, middle + 90 * down, "strut, $C_d$", "s", COMPRESSION)
    elevation.force(pen, (115, -kd / 2), (5, -kd / 2), "$C$", "n", COMPRESSION)
    elevation.force(pen, (-ab / 2, 58), (-ab / 2, 10), "$V_v$", "se")
    pen.dimension((-ab, 10), (0, 10), f"$a_b$ = {ab:g} mm", 44)
    pen.dimension((x[1], -kd), (x[1], 0), f"$kd$ = {kd:.0f} mm", -14)
    pen.dimension(edge, axis, f"$a_s$ = {result['a_s']:.0f} mm", -10)
    pen.line([axis, (x[1], -kd)], GREY, 0.8, CHAIN)
    pen.text((x[1], -kd), "neutral axis", "sw", GREY, size=SMALL)
    return picture
