"""The shear span and its nodes as free bodies."""

import numpy as np

from ...data.papers import specimen
from ...models.strut import at_stress
from ...views import elevation
from ...views.canvas import Picture, columns, sheet
from ...views.solid_presets import example
from ...views.struts import draw_truss, shape
from ...views.style import (
    COMPRESSION,
    GREY,
    INK,
    PAPER,
    SMALL,
    TENSION,
)
from ...views.trusses import draw_members, path_members


def free_body() -> Picture:
    """The shear span's two couples, and the node above the support."""
    picture, (span, node) = sheet("the shear span as a free body", height=370, cells=columns(3, 2))
    result = example()
    beam, theta = result.beam, result["theta"]
    bottom, top, foot, head = shape(result)
    right = elevation.ends(beam)[1]

    elevation.shear_span(span, beam, (20, 66, 130, 58))
    span.title("The shear span, cut just past the load")
    draw_truss(span, result)
    for corners, words, place in (
        (bottom, "nodal zone\n(CCT)", (-130, 270)),
        (top, "nodal zone (CCC)", (330, 625)),
    ):
        span.line([corners.mean(axis=0) + (-30, 20), place], GREY, 0.7)
        span.text(place, words, "n" if corners is bottom else "nw", size=SMALL)
    elevation.plates(span, beam, "")
    span.text((0, -24 * span.px), "$R$", "w", gap=7, size=10)
    span.text((beam.a, beam.h + 24 * span.px), "$V_v$", "w", gap=7, size=10)
    span.angle(foot, 0, theta, r"$\theta$", 56)
    span.text(foot + 0.5 * (head - foot), "strut", "nw", COMPRESSION)
    span.text((0.85 * beam.a, foot[1]), "tie (main bars)", "n")
    out = np.array([48 * span.px, 0])
    elevation.force(span, (right, foot[1]), (right, foot[1]) + out, "$T$", "s", TENSION)
    elevation.force(span, (right, head[1]) + out, (right, head[1]), "$C$", "n", COMPRESSION)
    x, y = right + 52 * span.px, -36 * span.px
    span.dimension((x, foot[1]), (x, head[1]), rf"$\ell_v$ = {result['lv']:.0f} mm", -14)
    span.dimension((0, y), (beam.a, y), rf"$\ell_h$ = {result['lh']:.0f} mm", -8)

    node.scene((-0.75, 1.05), (-0.85, 0.85), (10, 20, 10, 34))
    node.title("The node at the support, to scale")
    along = np.array([np.cos(theta), np.sin(theta)])
    node.arrow(along, (0, 0), COMPRESSION, 2)
    node.text(along, "$C_d$", "ne", COMPRESSION, size=10)
    elevation.force(node, (0, 0), (along[0], 0), "$T$", "e", TENSION)
    elevation.force(node, (0, -along[1]), (0, 0), "$R$", "s")
    node.markers([(0, 0)], "o", PAPER, INK, 8)
    node.angle((0, 0), 0, theta, rf"$\theta$ = {np.degrees(theta):.1f}°", 52)
    return picture


def two_trusses() -> Picture:
    """One direct strut, and two panels with a vertical tie: both balance the same load."""
    picture, pens = sheet("two trusses for one shear span", height=270, cells=columns(1, 1))
    result = at_stress(specimen("example-stirrups"), 1.0)
    titles = {"direct": "Truss A: one direct strut", "v": "Truss B: two panels and stirrups"}
    for pen, (path, title) in zip(pens, titles.items(), strict=True):
        elevation.shear_span(pen, result.beam, (14, 40, 14, 58))
        elevation.plates(pen, result.beam)
        draw_members(pen, path_members(result, path))
        pen.title(title)
        pen.text((0, 540), "dashed: struts\nsolid: ties", "se", GREY, gap=0, size=SMALL)
    return picture
