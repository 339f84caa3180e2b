"""The crack with what crosses it, the free bodies, each member's law, and the sums."""

from typing import Any

import numpy as np

from ...data.frp_tests import FrpTests
from ...data.papers import measured_kN, specimen
from ...models import bridging, strength
from ...views import elevation
from ...views.canvas import Pen, Picture, columns, sheet
from ...views.style import (
    BLUE,
    CHAIN,
    CONCRETE,
    CRACK,
    DASHED,
    DOTTED,
    FRP,
    GREY,
    INK,
    ORANGE,
    PAPER,
    PLATE,
    SMALL,
    STEEL,
    VERMILION,
    tint,
)
from .crack import Crack, papers_crack, shares, solved

ANCHOR = 30  # mm, the height at which a plate is drawn


def _draw_strips(pen: Pen, crack: Crack, width: float) -> None:
    """Glued FRP is tinted, and loose FRP is white and hatched. A lost strip leaves its outline."""
    wide, high = crack.beam.frp_width, crack.beam.frp_height
    gone = crack.gone(width)
    for x in crack.all_strips:
        if x in crack.strips_x[gone]:
            pen.rectangle(x - wide / 2, 0, wide, high, None, GREY, 0.7, DOTTED)
        else:
            pen.rectangle(x - wide / 2, 0, wide, high, tint(FRP, 0.4), FRP, 0.7)
        if crack.strips.held:
            pen.rectangle(x - wide / 2, high, wide, ANCHOR, PLATE, INK, 0.7)
    for x, above, below, lost in zip(crack.strips_x, *crack.peeled(width), gone, strict=True):
        if above + below > 0 and not lost:
            y = crack.height(x) - below
            pen.rectangle(x - wide / 2, y, wide, above + below, PAPER, FRP, 0.7, hatch="---")


def draw_crack(pen: Pen, crack: Crack, width: float, enlarged: float, margins: Any) -> None:
    """The shear span with its crack open, drawn `enlarged` times too wide."""
    beam = crack.beam
    elevation.shear_span(pen, beam, margins)
    _draw_strips(pen, crack, width)
    pen.lines([[(x, 20), (x, beam.h - 20)] for x in crack.all_stirrups], STEEL, 1.0)
    elevation.bar(pen, beam, beam.h - beam.d)
    elevation.plates(pen, beam)
    half = enlarged * width / 2 * np.array([-np.sin(crack.angle), np.cos(crack.angle)])
    pen.polygon([crack.tip, crack.foot + half, crack.foot - half], CRACK, CRACK, 0.8)


def mark_events(pen: Pen, crack: Crack, width: float) -> None:
    """A dot where a stirrup has yielded, and a cross where a strip is lost."""
    yielded = crack.stirrups_x[crack.stirrup_stresses(width) >= crack.beam.fyv]
    pen.markers(np.column_stack([yielded, crack.height(yielded)]), "o", ORANGE, INK, 8)
    gone = crack.strips_x[crack.gone(width)]
    pen.markers(np.column_stack([gone, crack.height(gone)]), "X", INK, PAPER, 10)


def two_beams() -> Picture:
    """B2 and B4 with the crack that the paper describes, as each was near its end."""
    picture, pens = sheet("beams B2 and B4 with their crack", height=280, cells=columns(1, 1))
    titles = {"B2": "B2: the bolted strips came loose, but held", "B4": "B4: U2 and U1 peeled off"}
    for pen, (name, title), width in zip(pens, titles.items(), (3.0, 1.6), strict=True):
        crack = papers_crack(specimen(name))
        draw_crack(pen, crack, width, 6, (14, 56, 14, 56))
        pen.title(title)
        for number, x in enumerate(crack.all_strips, 1):
            pen.text((x, 0), f"U{number}", "s", size=SMALL)
        pen.dimension((0, -34 * pen.px), (crack.beam.a, -34 * pen.px), "$a$ = 900 mm", -8)
    return picture


def free_body() -> Picture:
    """The piece on the support, and how its crack opens."""
    picture, (pen, wedge) = sheet("a free body and a wedge", height=300, cells=columns(5, 4))
    foot, tip, top = np.array([200, 55]), np.array([680, 365]), 400
    angle = np.arctan2(*(tip - foot)[::-1])
    pen.scene((-80, 900), (-110, 420), (8, 8, 8, 26))
    pen.title("The piece on the support")
    pen.polygon([(-70, 0), (foot[0], 0), foot, tip, (tip[0], top), (-70, top)], CONCRETE)
    elevation.crack(pen, foot, tip)
    pen.arrow((0, -100), (0, 0), INK, 2)
    pen.text((0, -70), "$V$", "w")
    pen.line([(-70, foot[1]), foot], STEEL, 2)
    pen.arrow(foot, foot + (150, 0), INK, 2)
    pen.text(foot + (150, 0), "$T$", "e")
    pen.angle(foot, 0, angle, r"$\theta_c$", 42)
    pen.arrow((tip[0] + 150, 382), (tip[0], 382), INK, 2)
    pen.text((tip[0] + 110, 382), "$C$", "n")
    pen.arrow(tip + (14, 5), tip + (14, -95), INK, 2)
    pen.text(tip + (14, -70), "$V_c$", "e")
    for x in (380, 500, 620):
        y = foot[1] + (x - foot[0]) * np.tan(angle)
        pen.line([(x, y), (x, top - 15)], STEEL, 1.0)
        pen.arrow((x, y), (x, y - 85), ORANGE, 2)
    pen.lines([[(x, 15 if x < foot[0] else 94), (x, top - 15)] for x in (20, 140, 260)], STEEL, 1.0)
    pen.arrow((260, 94), (260, 9), ORANGE, 2)
    pen.text((500, 170), r"each $A_{sv}\sigma_{sv}$", "se")
    pen.dimension((140, 330), (260, 330), "$s$", 0)
    pen.dimension((foot[0], -40), (tip[0], -40), r"$z\,\cot\theta_c$", -8)
    pen.dimension((860, foot[1]), (860, tip[1]), "$z$", -8)

    wedge.scene((130, 760), (-110, 420), (8, 8, 8, 26))
    wedge.title("The crack opens as a wedge")
    normal = np.array([-np.sin(angle), np.cos(angle)])
    wedge.polygon([tip, foot, foot + 110 * normal], tint(CRACK, 0.25), CRACK, 1.5)
    wedge.dimension(foot, foot + 110 * normal, "$w$", 12)
    wedge.text(tip, r"tip, $\xi$ = 0", "n")
    wedge.text(foot, r"foot, $\xi$ = 1", "s", gap=10)
    point, fibre = tip + 0.6 * (foot - tip), np.array([-np.cos(1.4), np.sin(1.4)])
    wedge.line([point - 150 * fibre, point + 200 * fibre], FRP, 2.5)
    wedge.text(point + 200 * fibre, "a strip or stirrup", "n", size=SMALL)
    end = point - 150 * fibre
    wedge.line([end - (90, 0), end + (40, 0)], GREY, 0.8, DOTTED)
    wedge.angle(end, np.pi - 1.4, np.pi, r"$\alpha$", 18)
    wedge.arrow(point, point + 66 * normal, INK, 1.5)
    wedge.text(point + 40 * normal, r"$\xi w$", "sw", gap=3)
    return picture


def member_laws() -> Picture:
    """The stress at the crack in a stirrup and in three strips, against the opening along them."""
    picture, pens = sheet("stress against opening", height=310, cells=columns(1, 1))
    free, held = (dict(solved(specimen(name)).values) for name in ("B4", "B2"))

    def curve(values: Any, above: float, opening: Any) -> Any:
        place = 1 - (values["dfv"] - above) / values["z"]
        strip = bridging.Strips(values, place)
        return strip.stress(opening / strip.opening(1.0))

    near, far = np.linspace(0, 1.3, 521), np.linspace(0, 4.5, 901)
    for pen, opening, most in zip(pens, (near, far), (1100, 3200), strict=True):
        pen.chart(
            (0, opening[-1]), (0, most), r"Opening $\Delta$ (mm)", "Stress at the crack (MPa)"
        )
        pen.curve(opening, bridging.STIRRUP_STRESS(**free | {"Delta": opening}), ORANGE, 2, DASHED)
        pen.curve(opening, curve(free, 180, opening), FRP, 2)
        pen.text((opening[-1], free["fyv"]), "stirrup", "nw")
    left, right = pens
    left.title("Free ends, by the length above the crack")
    left.curve(near, curve(free, 50, near), BLUE, 1.6, CHAIN)
    left.text((0.7, 883), "180 mm: peels, then is lost", "n", size=SMALL)
    left.text((0.4, 130), "50 mm: slides off", "e", size=SMALL, gap=8)
    right.title("The 180 mm strip, with and without an anchor")
    right.curve(far, curve(held, 180, far), INK, 1.6, DOTTED)
    right.text((3.0, 2200), "anchored: stretches, then breaks", "nw", size=SMALL)
    right.text((0.97, 200), "free", "e", size=SMALL)
    return picture


def share_curves(pen: Pen, width: Any, stirrups: Any, strips: Any) -> None:
    """Two shares in kN, and their sum."""
    pen.curve(width, stirrups, ORANGE, 1.8, DASHED)
    pen.curve(width, strips, FRP, 1.8, CHAIN)
    pen.curve(width, stirrups + strips, INK, 2)


def shares_against_width() -> Picture:
    """The model's shares for B2 and B4, and what each test leaves for them."""
    picture, pens = sheet("the shares against the crack's width", height=330, cells=columns(1, 1))
    for pen, name, widest in zip(pens, ("B2", "B4"), (8, 3), strict=True):
        beam, width = specimen(name), np.linspace(0, widest, 601)
        result, (stirrups, strips) = solved(beam), np.array(shares(beam, width)) / 1000
        pen.chart((0, widest), (0, 260), "Width at the foot $w$ (mm)", "Shear (kN)")
        pen.title(f"{name}, {'anchored' if name == 'B2' else 'with free ends'}")
        share_curves(pen, width, stirrups, strips)
        concrete = result.parts_kN["V_c"]
        peak = (result["crack_width"], result.V_kN - concrete)
        pen.markers([peak], "o", INK)
        pen.text(peak, f"sum, at most {peak[1]:.0f} kN", "n", gap=7, size=SMALL)
        left = measured_kN(name) - concrete
        pen.curve((0, widest), left, VERMILION, 1.2, DOTTED)
        place, side = ((0, left), "ne") if name == "B2" else ((widest, left), "nw")
        pen.text(place, f"test less $V_c$: {left:.0f} kN", side, VERMILION, size=SMALL)
        pen.text((widest, stirrups[-1]), "stirrups", "sw", size=SMALL)
        pen.text((width[330], strips[330]), "FRP", "nw" if name == "B2" else "ne", size=SMALL)
    return picture


def against_tests(tests: FrpTests) -> Picture:
    """Test over calculated, against the stiffness of the FRP."""
    picture, (pen,) = sheet("the tests against the FRP's stiffness", 700, 330)
    beam = tests.beam
    ratio = tests.V_test / strength(beam, "widening-crack").V
    stiffness = beam.frp_modulus * beam.frp_thickness / 1000
    label = "Stiffness of the FRP on one face $E_f t_f$ (kN/mm)"
    pen.chart((2, 2000), (0, 2.4), label, "Test/calculated", log="x")
    pen.curve((2, 2000), 1, GREY, 1)
    looks = {"side": ("s", BLUE), "u": ("v", ORANGE), "wrapped": ("o", PAPER)}
    words = {"side": "side strips", "u": "U strips", "wrapped": "full wraps"}
    for row, (scheme, (shape, fill)) in enumerate(looks.items()):
        points = np.column_stack([stiffness, ratio])[beam.frp_scheme == scheme]
        key = (450, 2.25 - 0.17 * row)
        pen.markers([*points, key], shape, fill, INK, 6, 0.7)
        pen.text(key, words[scheme], "e", gap=8, size=SMALL)
    pen.text((2000, 0.1), "below 1 is unsafe", "nw", size=SMALL)
    return picture
