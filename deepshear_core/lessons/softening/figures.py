"""Still pictures: the three load paths, Mohr's circle of strain, and the softening law."""

import numpy as np

from ...data.papers import specimen
from ...models import softened_strut_iterative as iterative
from ...models import strut
from ...views import elevation
from ...views.canvas import Pen, Picture, columns, sheet
from ...views.struts import shape
from ...views.style import (
    COLOURS,
    COMPRESSION,
    CONCRETE,
    DASHED,
    DASHES,
    DOTTED,
    GREY,
    INK,
    PAPER,
    SMALL,
    TENSION,
)
from ...views.trusses import draw_members, path_members


def three_paths() -> Picture:
    """The direct strut, and the truss through each tie. Each is in equilibrium by itself."""
    picture, pens = sheet("three paths from load to support", 880, 310, columns(1, 1, 1))
    result = strut.at_stress(specimen("example-plain"), 1.0)
    beam, (_, _, foot, head) = result.beam, shape(result)
    titles = {
        "direct": "The direct strut",
        "h": "Through the horizontal tie",
        "v": "Through the vertical tie",
    }
    # Each label's place, as shares of the strut's run and rise, and its side of that place.
    labels = {
        "direct": {"strut $D$": (0.5, 0.5, "nw"), "main bars": (0.7, 0, "n")},
        "h": {
            "tie $F_h$": (0.5, 0.5, "n"),
            "flat strut": (0.5, 0.75, "nw"),
            "vertical\nstrut": (1, 0.75, "e"),
        },
        "v": {"tie $F_v$": (0.5, 0.7, "e"), "steep\nstrut": (0.25, 0.5, "nw")},
    }
    labels["v"]["top chord"] = (0.7, 1, "n")
    for pen, (path, title) in zip(pens, titles.items(), strict=True):
        elevation.shear_span(pen, beam, (14, 58, 14, 54))
        elevation.plates(pen, beam)
        pen.title(title)
        draw_members(pen, path_members(result, path))
        for words, (along, up, side) in labels[path].items():
            pen.text(foot + (along, up) * (head - foot), words, side, size=SMALL)
    pens[0].angle(foot, 0, result["theta"], r"$\theta$")
    pens[0].dimension((head[0], foot[1]), head, r"$\ell_v$", -4)
    pens[0].dimension((0, 0), (beam.a, 0), "$a$", -38)
    return picture


def _element(pen: Pen, theta: float) -> None:
    pen.scene((-1.75, 1.75), (-1.5, 1.5), (10, 10, 10, 24))
    pen.title("A patch of cracked web")
    along = np.array([np.cos(theta), np.sin(theta)])
    across = np.array([-along[1], along[0]])
    corners = [0.6 * (i * along + j * across) for i, j in ((-1, -1), (1, -1), (1, 1), (-1, 1))]
    pen.polygon(corners, CONCRETE, INK)
    for offset in (-0.3, 0, 0.3):
        elevation.crack(pen, offset * across - 0.6 * along, offset * across + 0.6 * along)
    for sign in (1, -1):
        pen.arrow(sign * 1.15 * along, sign * 0.65 * along, COMPRESSION, 2.2)
        pen.arrow(sign * 0.65 * across, sign * 1.25 * across, TENSION, 2.2)
    pen.text(1.15 * along, "shortens by $\\varepsilon_d$", "n", COMPRESSION, gap=8)
    pen.text(1.25 * across, "stretches by $\\varepsilon_r$", "n", TENSION)
    corner = -1.15 * along
    pen.line([corner, corner + (0.7, 0)], GREY, 0.7)
    pen.angle(corner, 0, theta, r"$\theta$", 26)
    origin = np.array([-1.65, -1.4])
    for step, name, side in (((0.5, 0), "h", "e"), ((0, 0.5), "v", "n")):
        pen.arrow(origin, origin + step, INK, 1)
        pen.text(origin + step, f"$\\varepsilon_{name}$", side)


def mohr_circle() -> Picture:
    """An element of the web, and its strains, with εr = 0.005, εd = 0.001 and θ = 35°."""
    picture, (left, pen) = sheet("a cracked element and Mohr's circle", 820, 330, columns(4, 5))
    theta, eps_r, eps_d = np.radians(35), 5.0, 1.0
    _element(left, theta)
    centre, radius = np.array([(eps_r - eps_d) / 2, 0]), (eps_r + eps_d) / 2
    pen.scene((-2.2, 7.4), (-3.4, 3.6), (10, 10, 10, 24))
    pen.title("Mohr's circle of its strains")
    pen.arrow((-2.2, 0), (7.2, 0), GREY, 0.8)
    pen.arrow((0, -3.4), (0, 3.6), GREY, 0.8)
    pen.text((7.2, 0), "stretch", "sw", GREY, size=SMALL, gap=6)
    pen.text((0, 3.4), "half the\nshear strain", "w", GREY, size=SMALL, gap=7, offset=(0, -10))
    turn = np.linspace(0, 2 * np.pi, 121)
    pen.curve(centre[0] + radius * np.cos(turn), radius * np.sin(turn), INK, 1.4)
    arm = radius * np.array([np.cos(2 * theta), np.sin(2 * theta)])
    pen.line([centre - arm, centre + arm], INK, 1, DASHED)
    for point, name, side, foot_side in (
        (centre - arm, "h", "s", "n"),
        (centre + arm, "v", "ne", "s"),
    ):
        pen.line([point, (point[0], 0)], GREY, 0.9, DOTTED)
        pen.markers([point], "s", INK, PAPER, 9)
        pen.text(
            point, "horizontal" if name == "h" else "vertical", side, gap=9, size=SMALL, backed=True
        )
        pen.text((point[0], 0), f"$\\varepsilon_{name}$", foot_side)
    pen.angle(centre, np.pi, np.pi + 2 * theta, r"$2\theta$", 14)
    pen.markers([(-eps_d, 0)], "o", COMPRESSION)
    pen.markers([(eps_r, 0)], "o", TENSION)
    pen.text((-eps_d, 0), r"$-\varepsilon_d$", "nw", COMPRESSION)
    pen.text((eps_r, 0), r"$\varepsilon_r$", "ne", TENSION)
    return picture


def softening_curves() -> Picture:
    """Stress against strain as the cracks open, and the softening coefficient itself."""
    picture, (curves, law) = sheet("the softening law", 880, 320, columns(1, 1))
    fc, stretches = 30.0, (0, 0.002, 0.005, 0.015)
    eps_0 = iterative.PEAK_STRAIN(fc=fc)
    curves.chart((0, 2.6), (0, 32), r"Shortening $\varepsilon_d$ (‰)", r"Stress $\sigma_d$ (MPa)")
    curves.title("Concrete of 30 MPa, up to its peak")
    cases = [(1.0, "cylinder")]
    cases += [(iterative.SOFTENING(fc=fc, eps_r=e), f"$\\varepsilon_r$ = {e:g}") for e in stretches]
    for i, (zeta, words) in enumerate(cases):
        eps_d = np.linspace(0, zeta * eps_0, 40)
        stress = iterative.STRESS_STRAIN(zeta=zeta, fc=fc, eps_d=eps_d, eps_0=eps_0)
        colour = COLOURS[i - 1] if i else GREY
        curves.curve(1000 * eps_d, stress, colour, 1.6, DASHES[i - 1] if i else DASHES[4])
        peak = (1000 * eps_d[-1], stress[-1])
        curves.markers([peak], "o", colour, size=7)
        curves.text(peak, words, "e", gap=6, size=SMALL)

    eps_r = np.linspace(0, 0.02, 101)
    law.chart(
        (0, 20), (0, 1), r"Stretch across the strut $\varepsilon_r$ (‰)", r"Softening $\zeta$"
    )
    law.title("Peak stress over cylinder strength")
    for i, (strength, words) in enumerate(((30, "up to 41 MPa"), (100, "100 MPa"))):
        zeta = iterative.SOFTENING(fc=strength, eps_r=eps_r)
        law.curve(1000 * eps_r, zeta, INK, 1.6, DASHES[i])
        law.text(
            (12, zeta[60]), f"$f'_c$ {'= ' * i}{words}", "sw" if i else "ne", gap=7, size=SMALL
        )
    return picture
