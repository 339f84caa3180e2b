"""A labelled drawing, to scale, of any beam, with the mechanism of a result over it."""

from typing import Any

import numpy as np

from ..beams import Beam, OpeningBeam, SolidBeam, StripBeam
from ..data.papers import specimen
from ..errors import InputError
from ..models import Result, strength
from ..units import quantity_text
from . import elevation, struts
from .canvas import Pen, Picture, sheet
from .canvas.panel import Margins
from .style import CRACK, DOTTED, FRP, GREY, INK, PARTS, SMALL

__all__ = ["draw"]

SCHEMES = {
    "none": "no strips",
    "side": "side strips",
    "u": "U strips",
    "u-anchored": "anchored U strips",
    "wrapped": "full wraps",
}
FRP_MODELS = {"gb50608": "GB 50608", "aci440": "ACI 440.2R", "chen-teng": "Chen and Teng"}
CROSSING_MARKERS = {"V_main": "o", "V_web": "s", "V_f": "^"}


def draw_strut(pen: Pen, result: Result) -> None:
    """The diagonal strut of the strut paper, with its angle and its widths."""
    struts.draw_truss(pen, result)
    theta = result["theta"]
    words = f"$\\theta$ = {np.degrees(theta):.1f}°"
    pen.angle(struts.shape(result).foot, 0, theta, words, radius=52)
    struts.mark_widths(pen, result)


def draw_cracks(pen: Pen, result: Result) -> None:
    """Kong and Sharp's two cracks, and what each crossing of them carries."""
    for crack in result["cracks"]:
        elevation.crack(pen, *crack.ends)
    for c in result["crossings"]:
        pen.markers([(c.x, c.y)], CROSSING_MARKERS[c.part], PARTS[c.part][0], INK, 9)
    right = elevation.ends(result.beam)[1]
    for c in result["crossings"]:
        pen.line([(c.x + 6 * pen.px, c.y), (right + 14 * pen.px, c.y)], GREY, 0.6, DOTTED)
        words = f"{c.name.split(' on ')[0]} {pen.amount(c.V, '.1f', 'N')}"
        pen.text((right, c.y), words, "e", gap=16, size=SMALL)


def draw_strip_crack(pen: Pen, result: Result) -> None:
    """A 45° crack over the top 0.9 d, as hfe implies, drawn heavy where a strip bridges it."""
    beam: Any = result.beam
    arm = 0.9 * beam.d
    low = beam.h - arm
    foot = np.array([max(0, 0.6 * (beam.a - arm)), low])
    elevation.crack(pen, foot, foot + min(arm, beam.a))
    pen.angle(foot, 0, np.pi / 4, "45°", 26)
    words = "the code's crack" + ", black where a strip crosses it" * bool(beam.strengthened)
    pen.text((elevation.ends(beam)[0], beam.h), words, "ne", CRACK, gap=4, size=SMALL)
    if not beam.strengthened:
        return
    feet, length, lean = elevation.strip_feet(beam)
    top = beam.frp_height or beam.h
    bottom = top - result["hfe"]
    # The heights at which the crack meets each strip's two edges.
    meets = (np.column_stack([feet, feet + length]) - foot[0] + low) / (1 - lean / top)
    heights = np.clip(meets, max(bottom, low), min(top, low + min(arm, beam.a)))
    bridged = [[(foot[0] - low + y, y) for y in pair] for pair in heights if pair[0] < pair[1]]
    pen.lines(bridged, INK, 4)
    pen.lines([[(0, y), (beam.a, y)] for y in (bottom, top)], GREY, 0.6, DOTTED)
    pen.dimension((0, bottom), (0, top), f"$h_{{fe}}$ = {pen.amount(result['hfe'], '.0f')}", 3)


def cracked_span(pen: Pen, name: str, margins: Margins) -> Result:
    """One of the paper's beams with its two cracks and no dimensions."""
    beam = specimen(name)
    result = strength(beam, "kong-sharp")
    elevation.shear_span(pen, beam, margins)
    for part in (
        elevation.bonded_sheet,
        elevation.reinforcement,
        elevation.opening,
        elevation.plates,
    ):
        part(pen, beam)
    for crack in result["cracks"]:
        elevation.crack(pen, *crack.ends)
    return result


def _opening_dimensions(pen: Pen, beam: OpeningBeam) -> None:
    """All on the left, since the cracks' crossings are listed on the right."""
    x, y, h = beam.opening_x, beam.opening_y, beam.h
    left = elevation.ends(beam)[0]
    elevation.span_and_width(pen, beam)
    pen.line([(left, y), (x, y)], GREY, 0.6, DOTTED)
    pen.dimension((left, 0), (left, y), f"$y_o$ = {pen.amount(y)}", 10)
    pen.dimension(
        (left - 26 * pen.px, h - beam.d),
        (left - 26 * pen.px, h),
        f"$d$ = {pen.amount(beam.d, 'g')}",
        6,
    )
    pen.dimension(
        (left - 48 * pen.px, 0), (left - 48 * pen.px, h), f"$h$ = {pen.amount(h, 'g')}", 6
    )
    wide, high = pen.amount(beam.opening_width).split()[0], pen.amount(beam.opening_height)
    words = f"opening {wide} × {high}\nat $x_o$ = {pen.amount(x)}"
    pen.text((left - 54 * pen.px, h), words, "ne", gap=4, size=SMALL)


def draw_beam(
    pen: Pen,
    subject: Beam | Result,
    margins: Margins | None = None,
    reach: float | None = None,
    force: str = "$V$",
) -> None:
    """Draw a beam, or a result's beam with its strut or cracks, on one panel."""
    result = subject if isinstance(subject, Result) else None
    beam: Any = result.beam if result else subject
    known = result.values if result else {}
    strutted = {"lh", "lv", "theta", "a_s"} <= known.keys()
    beam = struts.seated(beam) if strutted else beam
    wide = isinstance(beam, OpeningBeam)
    elevation.shear_span(
        pen, beam, margins or ((90, 62, 140, 36) if wide else (34, 62, 50, 36)), reach
    )
    if isinstance(beam, OpeningBeam):
        elevation.bonded_sheet(pen, beam)
    elevation.reinforcement(pen, beam)
    if isinstance(beam, OpeningBeam):
        elevation.opening(pen, beam)
    if isinstance(beam, StripBeam):
        elevation.strips(pen, beam)
    elevation.plates(pen, beam, force)
    if isinstance(beam, OpeningBeam):
        _opening_dimensions(pen, beam)
    else:
        elevation.main_dimensions(pen, beam)
    if isinstance(beam, StripBeam) and beam.strengthened:
        width, gap = (pen.amount(size, "g") for size in (beam.frp_width, beam.frp_gap))
        words = f"{SCHEMES[beam.frp_scheme]}, {width} wide, {gap} gaps"
        place, up = (elevation.ends(beam)[0], beam.h), (0, 13 * ("sigma_1" in known))
        pen.text(place, words, "ne", FRP, gap=4, offset=up, size=SMALL)
    if result and strutted:
        draw_strut(pen, result)
    if result and "w_bottom" in known:
        struts.draw_truss(pen, result)
        struts.mark_governing(pen, result)
    if result and "cracks" in known:
        draw_cracks(pen, result)
    if result and isinstance(beam, StripBeam) and "sigma_1" in known:  # GB 50608
        draw_strip_crack(pen, result)


def _steel_in_words(pen: Pen, beam: Beam) -> str:
    """What the drawing cannot show."""
    if isinstance(beam, SolidBeam):
        ratios = {
            r"\rho": beam.rho,
            r"\rho'": beam.rho_c,
            r"\rho_v": beam.rho_v,
            r"\rho_h": beam.rho_h,
        }
        words = [f"${name}$ = {100 * value:.3g} %" for name, value in ratios.items() if value]
    elif isinstance(beam, OpeningBeam):
        words = [f"main bars {pen.amount(beam.As, 'g', 'mm**2')}"]
        words += [f"web bars {pen.amount(beam.web_bar_area, 'g', 'mm**2')}"] * bool(
            beam.web_bar_area
        )
        words += [f"CFRP {beam.frp_plies:g} × {pen.amount(beam.frp_thickness, 'g')}"] * bool(
            beam.frp_plies
        )
    else:
        strip: Any = beam
        words = [
            f"stirrups {pen.amount(strip.Asv, '.4g', 'mm**2')} at {pen.amount(strip.s, 'g')}"
        ] * bool(strip.Asv)
        words += [f"FRP {strip.frp_plies:g} × {pen.amount(strip.frp_thickness, 'g')}"] * bool(
            strip.strengthened
        )
    for name in ("load_plate", "support_plate"):
        if length := getattr(beam, name, None):
            words.append(f"{name.replace('_', ' ')} {pen.amount(length)}")
    concrete = (
        f"$f'_c$ = {pen.amount(beam.fc, unit='MPa')}"
        if beam.fc
        else f"$f_{{cu}}$ = {pen.amount(beam.fcu, unit='MPa')}"
    )
    words.insert(0, concrete)
    return "\n".join(",  ".join(words[i : i + 5]) for i in range(0, len(words), 5))


def draw(subject: Beam | Result, title: str = "") -> Picture:
    """One shear span to scale. A result adds its strut or cracks, and its strength.

    End a cell with it to see it, or call `.savefig("beam.svg")` on it.
    """
    beam = subject.beam if isinstance(subject, Result) else subject
    if not isinstance(beam, SolidBeam | OpeningBeam | StripBeam):
        raise InputError("subject", type(subject).__name__, "give a beam, or a model's result")
    if beam.shape:
        raise InputError("beam", None, "a drawing needs a single beam; use beam.pick(index)")
    units = subject.units if isinstance(subject, Result) else "si"
    size = "shear span {} long and {} deep".format(
        *(quantity_text(x, "mm", units) for x in (beam.a, beam.h))
    )
    cells = [(0, 0.08, 1, 0.86 if title else 0.92), (0, 0, 1, 1)]
    picture, (pen, page) = sheet(f"{title}: {size}" if title else size, 720, 400, cells)
    pen.units = units
    force = f"$V$ = {pen.amount(subject.V, '.1f', 'N')}" if isinstance(subject, Result) else "$V$"
    wide = isinstance(beam, OpeningBeam)
    draw_beam(pen, subject, (90, 62, 140, 36) if wide else (80, 62, 60, 36), force=force)
    width, _ = page.canvas()
    page.title(title, maths=False)
    page.text((width / 2, 16), _steel_in_words(pen, beam), size=SMALL)
    return picture
