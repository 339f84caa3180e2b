"""The strips, the crack that they cross, the limits on their stress and the four tests."""

import numpy as np

from ...data.papers import measured_kN, specimen, specimen_names
from ...models import strength
from ...models.working import PART_NAMES
from ...panels.from_beam import strip_feet
from ...views import elevation
from ...views.canvas import Picture, columns, sheet
from ...views.drawing import SCHEMES, draw_beam
from ...views.style import (
    BLUE,
    CONCRETE,
    DASHED,
    DOTTED,
    FRP,
    GREY,
    INK,
    PARTS,
    PLATE,
    SMALL,
    VERMILION,
    tint,
)


def strip_schemes() -> Picture:
    """Beam B2 from the side, and the four ways to bond strips in section."""
    picture, (side, pen) = sheet("FRP strips and four schemes", height=270, cells=columns(1, 1))
    beam = specimen("B2")
    draw_beam(side, beam)
    b, h, top, step = beam.b, beam.h, beam.frp_height, 330
    pen.scene((-40, 3 * step + b + 40), (0, h), (10, 50, 10, 40))
    gap = 3 * pen.px
    for i, scheme in enumerate(("side", "u", "u-anchored", "wrapped")):
        left, right = i * step - gap, i * step + b + gap
        pen.rectangle(i * step, 0, b, h, CONCRETE, INK, 1.0)
        if scheme == "side":
            pen.lines([[(x, 0), (x, top)] for x in (left, right)], FRP, 2.5)
        elif scheme == "wrapped":
            pen.rectangle(left, -gap, right - left, h + 2 * gap, None, FRP, 2.5)
        else:
            pen.line([(left, top), (left, -gap), (right, -gap), (right, top)], FRP, 2.5)
        if scheme == "u-anchored":
            for x, inward in ((left, 1), (right, -1)):
                pen.rectangle(x, top, -inward * 18, -38, PLATE, INK, 0.8)
                pen.line([(x - inward * 28, top - 19), (x + inward * 70, top - 19)], INK, 1.5)
        name = SCHEMES[scheme].replace("anchored ", "anchored\n")
        pen.text((i * step + b / 2, 0), name, "s", gap=9, size=SMALL)
    for i, words in ((0, "free ends: they peel off"), (2, "held ends: they stretch")):
        pen.text((i * step + (step + b) / 2, h), words, "n", gap=12, bold=True)
    return picture


def strips_across_crack() -> Picture:
    """The lengths that count the inclined strips across a 45° crack."""
    beam = specimen("B2").replace(frp_angle=60, frp_width=60, frp_gap=90, frp_scheme="side")
    hfe, alpha = strength(beam, "gb50608")["hfe"], np.radians(beam.frp_angle)
    picture, (pen,) = sheet("strips across a 45° crack", 800, 370)
    elevation.shear_span(pen, beam, (60, 56, 70, 40))
    elevation.frp(pen, beam)
    elevation.plates(pen, beam)
    left, right = elevation.ends(beam)
    top, arm = beam.frp_height, 0.9 * beam.d
    foot = np.array([170, beam.h - arm])
    head, lean = foot + hfe, hfe / np.tan(alpha)
    end = (head[0] + lean, foot[1])
    pen.lines([[(left, y), (right, y)] for y in (foot[1], top)], GREY, 0.6, DOTTED)
    pen.line([head, end], INK, 1.2, DASHED)
    pen.line([head, (head[0], foot[1])], GREY, 0.8, DOTTED)
    elevation.crack(pen, foot, foot + arm)
    pen.angle(foot, 0, np.pi / 4, "45°", 30)
    pen.text(foot + arm, "the crack, as the code counts it", "n", VERMILION, size=SMALL)
    pen.angle(end, np.pi - alpha, np.pi, r"$\alpha$", 24)
    pen.dimension(foot, (head[0], foot[1]), "run of the crack", -12)
    pen.dimension((head[0], foot[1]), end, "run of a fibre", -12)
    pen.dimension((right, foot[1]), (right, top), f"$h_{{fe}}$ = {hfe:.0f} mm", -16)
    pen.dimension((right, foot[1]), (right, beam.h), f"$0.9h_0$ = {arm:.0f} mm", -46)
    pen.dimension((left, 0), (left, top), f"$h_f$ = {top:g} mm", 14)
    pen.dimension((left, 0), (left, beam.h), f"$h$ = {beam.h:g} mm", 42)

    feet, length, _ = strip_feet(beam)
    x, following = feet[-3], feet[-2]
    pen.dimension((x + length, 0), (following, 0), "gap $s_f$", -10)
    pen.dimension((x, 0), (following, 0), "pitch", -34)
    edge = np.array([following - 200 / np.tan(alpha), 200])
    across = beam.frp_width * np.array([np.sin(alpha), np.cos(alpha)])
    pen.arrow(edge, edge + across, INK, 0.8, both=True)
    pen.text(edge + across, "$w_f$", "e")
    return picture


def stress_limits() -> Picture:
    """The two limits on an anchored strip's stress, as its strength varies."""
    beam = specimen("B2")
    strains = np.linspace(0.005, 0.025, 81)
    swept = strength(beam.replace(frp_strength=strains * beam.frp_modulus), "gb50608")
    picture, (pen,) = sheet("the two limits on the effective stress", 640, 310)
    pen.chart((0.5, 2.5), (0, 2500), "Strength over modulus $f_{fu}/E_f$ (%)", "Stress (MPa)")
    pen.title(f"$E_f$ = {beam.frp_modulus:.0f} MPa, with no safety factors")
    pen.curve(100 * strains, swept["sigma_f"], tint(FRP, 0.5), 7)
    pen.curve(100 * strains, swept["sigma_1"], BLUE, 1.3, DASHED)
    pen.curve(100 * strains, swept["sigma_2"], VERMILION, 1.5, DOTTED)
    pen.text((2.1, swept["sigma_1"][64]), r"strength limit $\sigma_{f,u}$", "nw", BLUE)
    pen.text((0.55, swept["sigma_2"]), r"strain limit $\sigma_{f,\varepsilon}$", "ne", VERMILION)
    pen.text((2.45, swept["sigma_2"]), "effective stress: the lesser", "sw", gap=9)
    used = (100 * beam.frp_strength / beam.frp_modulus, strength(beam, "gb50608")["sigma_f"])
    pen.markers([used], "D", INK, size=8)
    pen.text(used, "the paper's strength\nover its modulus", "se", gap=14, size=SMALL)
    return picture


def anchorage_tests() -> Picture:
    """The four tests beside the calculated shares."""
    names = specimen_names("strips")
    picture, (pen,) = sheet("four tests beside the calculated shares", 640, 310)
    pen.chart((-0.5, 4.2), (0, 400), "", "Shear (kN)", xticks=dict(enumerate(names)))
    for x, name in enumerate(names):
        base = 0.0
        for part, share in strength(specimen(name), "gb50608").parts_kN.items():
            colour, hatch = PARTS[part]
            pen.rectangle(x - 0.25, base, 0.5, share, tint(colour), colour, hatch=hatch)
            if name == names[-1]:
                pen.text((x + 0.25, base + share / 2), PART_NAMES[part], "e", gap=8)
            base += share
        tested = (x, measured_kN(name))
        pen.markers([tested], "D", VERMILION, INK, 9)
        pen.text((x, max(base, tested[1])), f"test {tested[1]:.0f} kN", "n", gap=9, size=SMALL)
    pen.title("Bars: calculated. Diamonds: tests.")
    return picture
