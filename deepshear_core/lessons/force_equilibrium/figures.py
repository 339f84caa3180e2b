"""The shear span and its nodes as free bodies."""

import numpy as np

from ...views import elevation
from ...views.canvas import Picture, columns, sheet
from ...views.solid_presets import example
from ...views.style import (
    CHAIN,
    COMPRESSION,
    INK,
    PAPER,
    TENSION,
)


def free_body() -> Picture:
    """The shear span's two couples, and the node above the support."""
    picture, (span, node) = sheet("the shear span as a free body", height=370, cells=columns(3, 2))
    result = example()
    beam, theta = result.beam, result["theta"]
    foot = np.array([0, beam.h - beam.d])
    head = foot + (result["lh"], result["lv"])
    left, right = elevation.ends(beam)

    elevation.shear_span(span, beam, (20, 66, 130, 58))
    span.title("The shear span, cut just past the load")
    elevation.strut(span, beam, foot, head, result["a_s"])
    elevation.reinforcement(span, beam)
    elevation.plates(span, beam, "")
    span.text((0, -24 * span.px), "$R$", "w", gap=7, size=10)
    span.text((beam.a, beam.h + 24 * span.px), "$V_v$", "w", gap=7, size=10)
    span.markers([foot, head], "o", PAPER, INK, 8)
    span.angle(foot, 0, theta, r"$\theta$", 42)
    span.text(foot + 0.5 * (head - foot), "strut", "nw", COMPRESSION)
    span.text((0.7 * beam.a, foot[1]), "tie (main bars)", "n")
    out = np.array([48 * span.px, 0])
    elevation.force(span, (right, foot[1]), (right, foot[1]) + out, "$T$", "s", TENSION)
    elevation.force(span, (right, head[1]) + out, (right, head[1]), "$C$", "n", COMPRESSION)
    span.line([head, (right, head[1])], COMPRESSION, 0.9, CHAIN)
    x, y = right + 52 * span.px, -36 * span.px
    span.dimension((x, foot[1]), (x, head[1]), rf"$\ell_v$ = {result['lv']:.0f} mm", -14)
    span.dimension((0, y), (beam.a, y), rf"$\ell_h$ = {result['lh']:.0f} mm", -8)

    node.scene((-0.75, 1.05), (-0.85, 0.85), (10, 20, 10, 34))
    node.title("The node above the support (forces to scale)")
    along = np.array([np.cos(theta), np.sin(theta)])
    node.arrow(along, (0, 0), COMPRESSION, 2)
    node.text(along, "$C_d$", "ne", COMPRESSION, size=10)
    elevation.force(node, (0, 0), (along[0], 0), "$T$", "e", TENSION)
    elevation.force(node, (0, -along[1]), (0, 0), "$R$", "s")
    node.markers([(0, 0)], "o", PAPER, INK, 8)
    node.angle((0, 0), 0, theta, rf"$\theta$ = {np.degrees(theta):.1f}°", 52)
    return picture
