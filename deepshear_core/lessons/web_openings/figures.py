"""An opening's cracks, and the six tests beside the formula."""

import numpy as np

from ...data.papers import measured_kN, specimen
from ...models import strength
from ...views import elevation
from ...views.canvas import Picture, columns, sheet
from ...views.drawing import cracked_span
from ...views.style import (
    BLUE,
    CONCRETE,
    CRACK,
    DOTTED,
    GREY,
    INK,
    PAPER,
    SMALL,
    STEEL,
    TENSION,
    VERMILION,
)


def opening_geometry() -> Picture:
    """What describes the opening, and what the formula takes from its cracks."""
    picture, (given, found) = sheet("an opening and its cracks", height=440, cells=columns(1, 1))
    result = cracked_span(given, "HSUO0", (70, 66, 90, 62))
    given.title("The beam (mm)")
    beam = specimen("HSUO0")
    left, right = elevation.ends(beam)
    x, y, wide, high = beam.opening_x, beam.opening_y, beam.opening_width, beam.opening_height
    given.dimension((0, -34 * given.px), (beam.a, -34 * given.px), f"$a$ = {beam.a:g}", -8)
    given.dimension((left, 0), (left, beam.h), f"$h$ = {beam.h:g}", 14)
    given.line([(0, 0), (0, y + high)], GREY, 0.6, DOTTED)
    given.dimension((0, y), (x, y), "", -10)
    given.text((0, y - 10), f"$x_o$ = {x:g}", "w", size=SMALL)
    given.dimension((x, y), (x + wide, y), f"$w_o$ = {wide:g}", 8)
    given.dimension((x + wide, 0), (x + wide, y), f"$y_o$ = {y:g}", -14)
    given.dimension((x + wide, y), (x + wide, y + high), "", -14)
    given.text((x + wide, y + high / 2), f"$h_o$ = {high:g}", "e", gap=19, size=SMALL)
    given.text((-beam.support_plate / 2, -3), f"$a_p$ = {beam.support_plate:g}", "sw", size=SMALL)
    given.text(
        (beam.a + beam.load_plate / 2, beam.h + 3), f"$a_b$ = {beam.load_plate:g}", "ne", size=SMALL
    )
    given.text((right, beam.h - beam.d), "main bars", "e", gap=8, size=SMALL)
    given.text((right, beam.h - beam.web_bar_depth), "web bars", "e", gap=8, size=SMALL)

    cracked_span(found, "HSUO0", (70, 66, 90, 62))
    found.title("Its two cracks (mm)")
    lower, upper = result["cracks"]
    found.dimension((lower.x, 0), (lower.x + lower.run, 0), f"$k_1x$ = {lower.run:g}", -16)
    found.dimension((x + wide, 0), (x + wide, y), f"$k_2h$ = {lower.rise:g}", -14)
    found.dimension((x, beam.h), (x + upper.run, beam.h), rf"$\Delta x_u$ = {upper.run:g}", 14)
    found.dimension((x, upper.y), (x, beam.h), rf"$\Delta y_u$ = {upper.rise:g}", 16)
    for crossing, crack, offset in zip(
        result["crossings"], (lower, upper), (-44, -14), strict=True
    ):
        point = (crossing.x, crossing.y)
        found.markers([point], "o", PAPER, INK, 9)
        found.angle(point, 0, crack.slope, r"$\alpha_1$", 22)
        found.dimension(
            (right, crossing.y), (right, beam.h), f"$y_1$ = {beam.h - crossing.y:g}", offset
        )
    found.text((lower.x + 0.6 * lower.run, 0.6 * y), "lower crack", "w", CRACK, gap=8, size=SMALL)
    found.text(
        (x + 0.75 * upper.run, upper.y + 0.75 * upper.rise),
        "upper crack",
        "e",
        CRACK,
        gap=8,
        size=SMALL,
    )
    return picture


def bar_across_crack() -> Picture:
    """The force in a bar that crosses a crack, and the part of it that clamps the crack."""
    picture, (pen,) = sheet("a bar across a crack", 640, 250)
    pen.scene((-2.6, 3.4), (-1.15, 1.15), (10, 10, 10, 10))
    slope = np.radians(55)
    along, square = (
        np.array([np.cos(slope), np.sin(slope)]),
        np.array([np.sin(slope), -np.cos(slope)]),
    )
    low, high = -along / along[1], along / along[1]
    pen.polygon([(-2.4, -1), low, high, (-2.4, 1)], CONCRETE, None)
    pen.line([(-2.4, 0), (0, 0)], STEEL, 2.6)
    elevation.crack(pen, low, high)
    pen.text((-1.5, 0.55), "the piece on\nthe support", colour=GREY, size=SMALL)
    pull = np.array([1.9, 0])
    clamp = square * (pull @ square)
    pen.line([clamp, pull], GREY, 0.8, DOTTED)
    elevation.force(pen, (0, 0), pull, "force in the bar", "e", TENSION)
    pen.arrow((0, 0), clamp, INK, 2)
    pen.text(clamp, "its normal component\nclamps the crack", "e", gap=14, size=SMALL)
    pen.angle((0, 0), 0, slope, r"$\alpha_1$")
    pen.text(high, "crack", "se", CRACK, gap=8, size=SMALL)
    return picture


def opening_tests() -> Picture:
    """The six first tests beside the formula, against the level of the opening."""
    picture, pens = sheet("six tests beside the formula", height=320, cells=columns(1, 1))
    for pen, size in zip(pens, "SL", strict=True):
        names = [f"H{size}{level}O0" for level in "UMD"]
        beam = specimen(names[0])
        pen.chart((70, 160), (0, 300), "Opening above the soffit $y_o$ (mm)", "Shear strength (kN)")
        pen.title(f"{beam.opening_width:g} × {beam.opening_height:g} mm openings")
        levels = np.linspace(72, 158, 30)
        depths = beam.web_bar_depth + beam.opening_y - levels
        formula = strength(beam.replace(opening_y=levels, web_bar_depth=depths), "kong-sharp").V_kN
        pen.curve(levels, formula, BLUE, 2)
        pen.text((levels[15], formula[15]), "Kong and Sharp", "se", BLUE)
        tests = [(specimen(name).opening_y, measured_kN(name)) for name in names]
        pen.markers(tests, "D", VERMILION, INK, 8)
        for name, point in zip(names, tests, strict=True):
            pen.text(point, name, "n", gap=8, size=SMALL)
    return picture
