"""The public drawing of any member, and a beam's shear span with a result's mechanism over it."""

from collections.abc import Iterator
from typing import TYPE_CHECKING, Any

import numpy as np

from ..beams import Beam, Feature, StripBeam
from ..data.papers import specimen
from ..errors import InputError
from ..models import Result, strength
from ..panels.from_beam import strip_feet
from ..units import quantity_text
from . import elevation, member, struts
from .canvas import Pen, Picture, sheet
from .canvas.panel import Margins
from .style import CRACK, DOTTED, FRP, GREY, INK, PARTS, SMALL

if TYPE_CHECKING:
    from ..panels import ReinforcedPanel
    from ..truss import Truss
    from ..truss.assessment import Assessment
    from .panel_drawing import Field

__all__ = ["draw"]

SCHEMES = {
    "none": "no strips",
    "side": "side strips",
    "u": "U strips",
    "u-anchored": "anchored U strips",
    "wrapped": "full wraps",
}
FRP_MODELS = {"gb50608": "GB 50608", "aci440": "ACI 440.2R", "chen-teng": "Chen and Teng"}
SOLID, WITH_OPENING = (34, 62, 50, 36), (90, 62, 140, 36)  # margins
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
    words = "the code's crack" + (", black where a strip crosses it" if beam.strengthened else "")
    pen.text((elevation.ends(beam)[0], beam.h), words, "ne", CRACK, gap=4, size=SMALL)
    if not beam.strengthened:
        return
    feet, length, lean = strip_feet(beam)
    top = beam.frp_height or beam.h
    bottom = top - result["hfe"]
    # The heights at which the crack meets each strip's two edges.
    meets = (np.column_stack([feet, feet + length]) - foot[0] + low) / (1 - lean / top)
    heights = np.clip(meets, max(bottom, low), min(top, low + min(arm, beam.a)))
    bridged = [[(foot[0] - low + y, y) for y in pair] for pair in heights if pair[0] < pair[1]]
    pen.lines(bridged, INK, 4)
    pen.lines([[(0, y), (beam.a, y)] for y in (bottom, top)], GREY, 0.6, DOTTED)
    pen.dimension((0, bottom), (0, top), f"$h_{{fe}}$ = {pen.amount(result['hfe'], '.0f')}", 3)


def draw_widening_crack(pen: Pen, result: Result) -> None:
    """The crack of `widening-crack`, from the main bars to the edge of the load plate."""
    angle, rise = result["theta_c"], result["z"]
    tip = np.array([result["a"] - result["load_plate"] / 2, result["h"] - result["d"] + rise])
    foot = tip - (rise / np.tan(angle), rise)
    elevation.crack(pen, foot, tip)
    pen.angle(foot, 0, angle, f"{np.degrees(angle):.0f}°", 26)


def cracked_span(pen: Pen, name: str, margins: Margins) -> Result:
    """One of the paper's beams with its two cracks and no dimensions."""
    beam = specimen(name)
    result = strength(beam, "kong-sharp")
    elevation.shear_span(pen, beam, margins)
    elevation.frp(pen, beam)
    elevation.reinforcement(pen, beam)
    elevation.plates(pen, beam)
    for crack in result["cracks"]:
        elevation.crack(pen, *crack.ends)
    return result


def _opening_dimensions(pen: Pen, beam: Beam) -> None:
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
    wide, high = map(pen.amount, beam.opening_size)
    size = f"Ø{high}" if beam.opening_diameter else f"{wide.split()[0]} × {high}"
    alone = ", in this span only" if beam.opening_spans == "one" else ""
    words = f"opening {size}\nat $x_o$ = {pen.amount(x)}{alone}"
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
    widens = "crack_width" in known  # its strut only gives the concrete's share
    strutted = {"lh", "lv", "theta", "a_s"} <= known.keys() and not widens
    beam = struts.seated(beam) if strutted else beam
    holed = beam.has(Feature.OPENING)
    elevation.shear_span(pen, beam, margins or (WITH_OPENING if holed else SOLID), reach)
    elevation.frp(pen, beam)
    elevation.reinforcement(pen, beam)
    elevation.plates(pen, beam, force)
    if holed:
        _opening_dimensions(pen, beam)
    else:
        elevation.main_dimensions(pen, beam)
    if beam.has(Feature.STRIPS) and not holed:
        place, up = (elevation.ends(beam)[0], beam.h), (0, 13 if "sigma_1" in known else 0)
        pen.text(place, _strips_in_words(pen, beam), "ne", FRP, gap=4, offset=up, size=SMALL)
    if result and strutted:
        draw_strut(pen, result)
    if result and "w_bottom" in known:
        struts.draw_truss(pen, result)
        struts.mark_governing(pen, result)
    if result and "cracks" in known:
        draw_cracks(pen, result)
    if result and isinstance(beam, StripBeam) and "sigma_1" in known:  # GB 50608
        draw_strip_crack(pen, result)
    if result and widens:
        draw_widening_crack(pen, result)


def _strips_in_words(pen: Pen, beam: Beam) -> str:
    scheme = SCHEMES[beam.frp_scheme or "side"]
    if not beam.frp_gap:
        return f"{scheme} with no gaps"
    return f"{scheme}, {pen.amount(beam.frp_width, 'g')} wide, {pen.amount(beam.frp_gap, 'g')} gaps"


def _in_words(pen: Pen, beam: Beam) -> Iterator[str]:
    """What the drawing cannot show."""
    if beam.fc:
        yield f"$f'_c$ = {pen.amount(beam.fc, unit='MPa')}"
    else:
        yield f"$f_{{cu}}$ = {pen.amount(beam.fcu, unit='MPa')}"
    areas = {"main": beam.As, "web": beam.web_bar_area, "diagonal": beam.diagonal_bar_area}
    yield from (f"{k} bars {pen.amount(area, '.5g', 'mm**2')}" for k, area in areas.items() if area)
    ratios = {"": beam.rho, "'": beam.rho_c, "_v": beam.rho_v, "_h": beam.rho_h}
    yield from (rf"$\rho{mark}$ = {100 * ratio:.3g} %" for mark, ratio in ratios.items() if ratio)
    if beam.Asv and beam.s:
        yield f"stirrups {pen.amount(beam.Asv, '.4g', 'mm**2')} at {pen.amount(beam.s, 'g')}"
    if beam.strengthened:
        yield f"FRP {beam.plies:g} × {pen.amount(beam.frp_thickness, 'g')}"
    if beam.has(Feature.STRIPS) and beam.has(Feature.OPENING):
        yield _strips_in_words(pen, beam)
    for name in ("load_plate", "support_plate"):
        if length := getattr(beam, name):
            yield f"{name.replace('_', ' ')} {pen.amount(length)}"


def _draw_span(subject: Beam | Result, title: str) -> Picture:
    result = subject if isinstance(subject, Result) else None
    beam: Any = result.beam if result else subject
    units = result.units if result else "si"
    long, deep = (quantity_text(size, "mm", units) for size in (beam.a, beam.h))
    size = f"shear span {long} long and {deep} deep"
    cells = [(0, 0.11, 1, 0.83 if title else 0.89), (0, 0, 1, 1)]
    picture, (pen, page) = sheet(f"{title}: {size}" if title else size, 720, 414, cells)
    pen.units = units
    force = f"$V$ = {pen.amount(result.V, '.1f', 'N')}" if result else "$V$"
    margins = WITH_OPENING if beam.has(Feature.OPENING) else (80, 62, 60, 36)
    draw_beam(pen, subject, margins, force=force)
    width, _ = page.canvas()
    page.title(title, maths=False)
    page.text((width / 2, 23), member.wrapped(_in_words(pen, beam), width), size=SMALL)
    return picture


def draw(
    subject: "Beam | Result | ReinforcedPanel | Field | Truss | Assessment",
    title: str = "",
    *,
    truss: "Truss | Assessment | None" = None,
    field: "Field | None" = None,
) -> Picture:
    """Any member to scale, with its dimensions, bars, stirrups, FRP, bearings and loads.

    subject: one `Beam` or a `ReinforcedPanel`. A model's result adds its strut, its cracks or its
        stress field. A truss, or what `load_to_failure` or `solve` returns, brings its own member.
    title: any text, for the top of the drawing.
    truss: a `Truss` or its assessment, to lay over the member.
    field: a stress field to lay over it: a run at its peak, one of its steps, or an elastic field.

    End a cell with it to see it, or call `.savefig("beam.svg")` on it.
    """
    result = subject if isinstance(subject, Result) else None
    drawn = result.beam if result else subject
    if isinstance(drawn, Beam) and drawn.shape:
        raise InputError("beam", None, "a drawing needs a single beam; use beam.pick(index)")
    of_a_field = result is not None and "field_options" in result.values
    if isinstance(subject, Beam | Result) and truss is None and field is None and not of_a_field:
        return _draw_span(subject, title)
    from . import panel_drawing  # here, so that a lesson on formulas loads no solver

    if result and of_a_field and field is None:
        field = panel_drawing.field_of(result)
    return panel_drawing.draw_any(drawn, title, truss, field, result.units if result else "")
