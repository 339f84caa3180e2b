"""The codes' truss and its checks, and three ways to measure FRP strips."""

from typing import Any

import numpy as np

from ...beams import SolidBeam, StripBeam
from ...data.papers import specimen
from ...models import Result, strength
from ...models.truss import checks_at
from ...panels.from_beam import strip_feet
from ...views import elevation
from ...views.canvas import Pen, Picture, columns, sheet
from ...views.charts import limit_bars, round_up
from ...views.drawing import FRP_MODELS
from ...views.struts import draw_truss, mark_governing, shape
from ...views.style import COLOURS, COMPRESSION, DASHES, DOTTED, GREY, INK, PAPER, SMALL, tint

CODES = {"aci318": "ACI 318", "ec2": "Eurocode 2", "gb50010-deep": "GB 50010"}


def truss_diagram() -> Picture:
    """The truss with its symbols."""
    result = strength(specimen("example-stirrups").replace(support_plate=190), "ec2")
    beam, (bottom, top, foot, head) = result.beam, shape(result)
    picture, (pen,) = sheet("a shear span as one strut, one tie and two nodes", 760, 400)
    elevation.shear_span(pen, beam, (60, 88, 110, 62))
    draw_truss(pen, result)
    elevation.plates(pen, beam)
    left, right = elevation.ends(beam)
    theta = result["theta"]
    pen.dimension((0, -58 * pen.px), (beam.a, -58 * pen.px), "$a$", -8)
    pen.dimension(bottom[0], bottom[2], "$a_p$", -38)
    pen.dimension(top[1], top[0], "$a_b$", 38)
    pen.dimension((left, 0), (left, result["wt"]), "$w_t$", 12)
    pen.dimension((left, 0), (left, beam.h), "$h$", 38)
    pen.dimension((right, top[2, 1]), (right, beam.h), "$c$", -14)
    pen.dimension((right, foot[1]), (right, head[1]), "$z$", -44)
    pen.dimension((right, foot[1]), (right, beam.h), "$d$", -74)
    across = np.array([-np.sin(theta), np.cos(theta)])
    for corner, width, text, side in (
        (bottom[2], result["w_bottom"], "$w_{s1}$", "nw"),
        (top[1], -result["w_top"], "$w_{s2}$", "se"),
    ):
        pen.arrow(corner, corner + width * across, INK, 0.8, both=True)
        pen.text(corner + width * across, text, side)
    pen.angle(foot, 0, theta, r"$\theta$", 78)
    pen.text((foot + head) / 2 + 100 * across, "strut", "nw", COMPRESSION)
    pen.text((0.6 * beam.a, foot[1]), "tie", "n")
    for point, text, place, side in (
        (bottom.mean(axis=0) + (10, -20), "bottom node (CCT)", (0.2 * beam.a, -22), "se"),
        (top.mean(axis=0) + (25, 0), "top node (CCC)", (beam.a + 110, beam.h + 55), "ne"),
    ):
        pen.line([point, place], GREY, 0.7)
        pen.text(place, text, side)
    return picture


def draw_code(pen: Pen, result: Result, title: str) -> None:
    beam = result.beam
    elevation.shear_span(pen, beam, (30, 58, 32, 54))
    elevation.reinforcement(pen, beam)
    left, right = elevation.ends(beam)
    if "w_bottom" in result.values:
        draw_truss(pen, result)
        mark_governing(pen, result)
        title += f",  $\\theta$ = {np.degrees(result['theta']):.1f}°"
        pen.dimension(
            (right, beam.h - result["c"]), (right, beam.h), f"$c$ = {result['c']:.0f} mm", -8
        )
    else:
        pen.text((beam.a / 2, beam.h / 2), "a formula:\nno truss", size=SMALL, backed=True)
    elevation.plates(pen, beam)
    pen.dimension((0, -30 * pen.px), (beam.a, -30 * pen.px), f"$a$ = {beam.a:.5g} mm", -8)
    pen.dimension((left, 0), (left, beam.h), f"$h$ = {beam.h:.5g} mm", 10)
    pen.title(title)


def draw_checks(pen: Pen, result: Result) -> None:
    limits = {name: allowed / 1000 for name, allowed in result.checks.items()}
    limit_bars(pen, limits, governs=result.governs)


def trusses(beam: SolidBeam, **options: Any) -> Picture:
    """One beam's ACI 318 and Eurocode 2 trusses, over the shear that each check allows."""
    cells = [(x, y, 0.5, tall) for x in (0, 0.5) for y, tall in ((0.36, 0.64), (0, 0.36))]
    picture, pens = sheet("the ACI 318 and Eurocode 2 trusses and their checks", 880, 480, cells)
    for name, (drawing, bars) in (("aci318", pens[:2]), ("ec2", pens[2:])):
        result = strength(beam, name, **options)
        draw_code(drawing, result, f"{CODES[name]}: {result.V_kN:.0f} kN")
        draw_checks(bars, result)
    return picture


def node_depth_chart(result: Result) -> Picture:
    """How the truss's checks vary with the depth of the top node, and the depth chosen."""
    picture, (pen,) = sheet("the shear that each check allows against the top node's depth", 720)
    depths = np.linspace(0, result["h"] - result["wt"], 241)
    allowed = checks_at(result, depths)
    names = ("tie", "strut at the support", "strut at the load", "top node")
    curves = {name: allowed[name] / 1000 for name in names}
    best = (result["c"], min(checks_at(result, result["c"])[name] for name in names) / 1000)
    top = round_up(1.8 * best[1])
    axes = ("Depth of the top node $c$ (mm)", "Shear allowed (kN)")
    pen.chart((0, depths[-1]), (0, top), *axes, margins=(54, 42, 130, 14))
    weakest = np.column_stack([depths, np.min(list(curves.values()), axis=0)])
    pen.polygon([*weakest, (depths[-1], 0)], tint(GREY, 0.15), None)
    for i, (name, y) in enumerate(curves.items()):
        pen.curve(depths, y, COLOURS[i], 1.6, DASHES[i])
        last = np.flatnonzero(y < top)[-1:]
        for j in last:
            pen.text((depths[j], y[j]), name, "e", COLOURS[i], size=SMALL)
    pen.line([(best[0], 0), best], INK, 0.8, DOTTED)
    pen.markers([best], "o", INK, PAPER, 11)
    pen.text((best[0], best[1] / 2), f"$c$ = {best[0]:.0f} mm\n$V$ = {best[1]:.0f} kN", "e")
    pen.text((0.6 * depths[-1], 0.1 * top), "every check is met in the shaded area", size=SMALL)
    return picture


def strip_measures(beam: StripBeam) -> Picture:
    """The same vertical strips, as each model measures their spacing and depth."""
    beam = beam.replace(a=beam.h / 2 + 2 * (beam.frp_gap + beam.frp_width), frp_angle=90)
    picture, pens = sheet("how each model measures the same strips", 880, 250, columns(1, 1, 1))
    for pen, (name, title) in zip(pens, FRP_MODELS.items(), strict=True):
        result = strength(beam, name)
        elevation.shear_span(pen, beam, (10, 40, 44, 28))
        elevation.bar(pen, beam, beam.h - beam.d)
        elevation.frp(pen, beam)
        pen.title(title)
        top, right = result["frp_height"], elevation.ends(beam)[1]
        edge = strip_feet(beam)[0][0] + beam.frp_width
        if name == "gb50608":
            pen.dimension(
                (edge, 0), (edge + beam.frp_gap, 0), f"clear gap {beam.frp_gap:g} mm", -12
            )
        else:
            pitch, centre = result["pitch"], edge - beam.frp_width / 2
            pen.dimension((centre, 0), (centre + pitch, 0), f"pitch {pitch:g} mm", -12)
        symbol, key = ("$d_{fv}$", "dfv") if name == "aci440" else ("$h_{fe}$", "hfe")
        low = top - result[key]
        pen.lines([[(0, y), (right, y)] for y in (low, top)], GREY, 0.7, DOTTED)
        pen.dimension((right, low), (right, top), f"{symbol} = {result[key]:.0f} mm", -12)
        if name != "gb50608":
            pen.arrow((edge, top), (edge, beam.h), GREY, 0.7, both=True)
            pen.text((edge, (top + beam.h) / 2), f"$z_t$ = {result['zt']:g} mm", "e", size=SMALL)
        else:
            middle = edge + beam.frp_gap / 2
            pen.dimension((middle, 0), (middle, top), f"$h_f$ = {top:g} mm", 0)
    return picture
