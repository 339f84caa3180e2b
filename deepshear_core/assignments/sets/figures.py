"""The drawing at the head of each problem set: the given dimensions, and nothing worked out."""

from typing import Any

import numpy as np

from ...errors import InputError
from ...panels.region import Region, Ring
from ...truss import Truss, rectangle
from ...views import member, truss_drawing
from ...views.canvas import Pen, Picture, sheet
from ...views.style import CHAIN, CONCRETE, FRP, GREY, INK, SMALL, STEEL, tint

__all__ = ["draw_problem", "girder_of"]


def _beam(
    pen: Pen,
    g: Any,
    left: float,
    right: float,
    top: float = 70,
    openings: tuple[Ring, ...] = (),
    right_edge: member.RightEdge = "face",
) -> None:
    """The concrete between two places, with its main bars and its depths."""
    region = Region(rectangle(left, 0, right - left, g.h), openings)
    member.frame(pen, region, (70, 66, 70, top))
    member.concrete(pen, region, right_edge)
    pen.curve((left + 0.03 * g.h, right - 0.03 * g.h), g.h - g.d, STEEL, member.HEAVY_BAR)
    pen.dimension((left, 0), (left, g.h), f"h = {g.h}", 14)
    pen.dimension((right, g.h - g.d), (right, g.h), f"d = {g.d}", -14)
    pen.title(f"Dimensions in mm; web width b = {g.b}")


def _below(pen: Pen, start: float, end: float, text: str) -> None:
    pen.dimension((start, -34 * pen.px), (end, -34 * pen.px), text, -8)


def _girder(pen: Pen, g: Any) -> None:
    span = g.a_left + g.a_right
    _beam(pen, g, -0.25 * g.h, span + 0.25 * g.h, top=104)
    stub = 34 * pen.px
    pen.rectangle(g.a_left - g.column / 2, g.h, g.column, stub, CONCRETE, INK, 1.2)
    pen.arrow((g.a_left, g.h + stub + 34 * pen.px), (g.a_left, g.h + stub), INK, 1.8)
    pen.text((g.a_left, g.h + stub + 22 * pen.px), f"P = {g.P} kN", "e", gap=7)
    near, far = ((g.a_left + side * g.column / 2, g.h) for side in (-1, 1))
    pen.dimension(near, far, f"column = {g.column}", -10)
    for x in (0, span):
        member.bearing(pen, x, 0, 0.2 * g.h)
    _below(pen, 0, g.a_left, f"a_left = {g.a_left}")
    _below(pen, g.a_left, span, f"a_right = {g.a_right}")
    bars = f"{g.bars} bars of {g.bar_diameter} mm"
    pen.text((span / 2, g.h - g.d), bars, "n", size=SMALL)


def _wall(pen: Pen, g: Any) -> None:
    left, right = -g.plate / 2 - 0.1 * g.h, g.a + g.plate / 2 + 0.3 * g.h
    top, web = g.h - g.duct_top, g.h - g.duct_top + 75
    x, far, under = g.duct_start, g.duct_start + g.duct_width, top - g.duct_height
    _beam(pen, g, left, right, 60, (rectangle(x, under, g.duct_width, g.duct_height),), "broken")
    pen.curve((left + 0.03 * g.h, right - 0.03 * g.h), web, STEEL, member.LIGHT_BAR)
    pen.line([(0, 0), (0, top)], GREY, 0.7, CHAIN)
    member.bearing(pen, 0, 0, g.plate, "V", "e")
    member.bearing(pen, g.a, g.h, g.plate, f"V, on plates {g.plate} long", "e")
    _below(pen, 0, g.a, f"a = {g.a}")
    pen.dimension((0, under), (x, under), f"{x}", -12)
    pen.dimension((x, under), (far, under), f"{g.duct_width}", -12)
    pen.dimension((far, under), (far, top), f"{g.duct_height}", -12)
    pen.dimension((far, top), (far, g.h), f"{g.duct_top}", -12)
    pen.text(((x + far) / 2, (top + under) / 2), "duct", size=SMALL)
    pen.text((right - 0.03 * g.h, web), f"2 bars of {g.web_diameter} mm", "nw", size=SMALL)
    bars = f"{g.bars} bars of {g.bar_diameter} mm"
    pen.text((right - 0.03 * g.h, g.h - g.d), bars, "nw", size=SMALL)


def _floor_beam(pen: Pen, g: Any) -> None:
    left, right = -0.3 * g.h, g.a + 0.9 * g.h
    _beam(pen, g, left, right, top=64, right_edge="broken")
    under = g.h - g.slab
    pen.rectangle(left, under, right - left, g.slab, tint(GREY, 0.35), INK, 0.8)
    cover = 0.6 * (g.h - g.d)
    links = np.arange(0, g.a + 1, g.s)
    pen.lines([[(x, cover), (x, g.h - cover)] for x in links], GREY, 0.9)
    starts = np.arange(0.15 * g.h, g.a, g.pitch)
    for x in starts:
        pen.rectangle(x, 0, g.width, under, FRP, FRP, 0.8, hatch="||", alpha=0.28)
    member.bearing(pen, 0, 0, 0.2 * g.h)
    member.bearing(pen, g.a, g.h, 0.2 * g.h, "one of two equal loads", "e")
    _below(pen, 0, g.a, f"a = {g.a}")
    first, second = ((x + g.width / 2, 0) for x in starts[:2])
    pen.dimension(first, second, f"pitch = {g.pitch}", -8)
    pen.dimension((starts[-1], 0), (starts[-1] + g.width, 0), f"width = {g.width}", -8)
    pen.dimension((0, g.h), (g.s, g.h), f"stirrups, s = {g.s}", 8)
    pen.text((right, under + g.slab / 2), f"slab = {g.slab}", "w", gap=8, size=SMALL)
    pen.text((right, under / 2), "to midspan →", "w", gap=12, size=SMALL)


def girder_of(given: Any) -> Truss:
    """The concrete, load and supports of the `girder` set, with no members yet."""
    g = given
    return Truss(
        nodes={"A": (0, 200), "B": (g.span, 200), "P": (g.x_load, g.h - 200)},
        supports={"A": "xy", "B": "y"},
        loads={"P": (0, -1000 * g.P)},
        outline=rectangle(-500, 0, g.span + 1000, g.h),
        openings=[rectangle(g.start, g.sill, g.width, g.height)],
        plates={"A": 400, "B": 400, "P": 500},
        b=g.b, fc=g.fc, fy=420, rho_v=0.003, rho_h=0.003,
    )  # fmt: skip


def _opening(pen: Pen, g: Any) -> None:
    truss_drawing.dimensioned(pen, girder_of(g))


_DRAWINGS = {"sill": _opening, "a_left": _girder, "duct_start": _wall, "slab": _floor_beam}


def draw_problem(given: Any) -> Picture:
    """A student's own beam, to scale, in one of the workbook's sets or in a copy of one."""
    for telltale, draw in _DRAWINGS.items():
        if hasattr(given, telltale):
            picture, (pen,) = sheet("your beam", height=400)
            draw(pen, given)
            return picture
    raise InputError("given", None, "run the cell that sets it, at the top of the problem set")
