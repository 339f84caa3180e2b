"""A crack that opens under a slider, with the force in each stirrup and strip that crosses it."""

from functools import lru_cache
from typing import Any

import numpy as np

from ...data.papers import specimen
from ...views.canvas import Pen
from ...views.drawing import SCHEMES
from ...views.explorer import Choice, Control, Explorer, Readout, Slider, Values
from ...views.style import FRP, GREY, INK, ORANGE, SMALL, tint
from .crack import Crack, papers_crack
from .figures import draw_crack, mark_events, share_curves

WIDEST, ENLARGED = 10.0, 6  # mm; and how many times too wide the crack is drawn
FIELDS = ("frp_scheme", "frp_plies", "frp_width", "frp_gap", "s")


@lru_cache(maxsize=4)
def _solve(angle: float, at_repair: float, *fields: Any) -> tuple[Crack, Any, Any, Any]:
    """The crack, and widths that include each strip's peak, with the two shares there in kN."""
    beam = specimen("B2").replace(**dict(zip(FIELDS, fields, strict=True)))
    crack = Crack(beam, np.radians(angle), at_repair)
    peaks = crack.strips.peak_width + at_repair
    smooth = WIDEST * np.linspace(0, 1, 160) ** 2
    widths = np.sort(np.r_[smooth, peaks - 1e-9, peaks + 1e-9].clip(0, WIDEST))
    stirrups, strips = (force.sum(axis=1) / 1000 for force in crack.forces(widths))
    return crack, widths, stirrups, strips


def _forces(pen: Pen, drawing: Pen, crack: Crack, width: float) -> None:
    """A bar for each member, under its place in the drawing."""
    beam = crack.beam
    most = 2 * beam.frp_width * crack.values["tf"]
    most *= crack.values["sigma_r" if crack.strips.held else "sigma_db"]
    top = 1.1 * max(most, beam.Asv * beam.fyv) / 1000
    margins = (54, 38, 4, 8)
    left, right = drawing.ax.get_xlim() + drawing.px * np.array([margins[0], -margins[2]])
    pen.chart((left, right), (0, top), "From the support (mm)", "Force (kN)", margins=margins)
    stirrups, strips = crack.forces(width)
    for x, force in zip(crack.strips_x, strips / 1000, strict=True):
        pen.rectangle(x - beam.frp_width / 2, 0, beam.frp_width, force, tint(FRP, 0.4), FRP)
    tops = np.column_stack([crack.stirrups_x, stirrups / 1000])
    pen.lines([[(x, 0), (x, force)] for x, force in tops], INK, 1.2)
    pen.markers(tops, "s", ORANGE, INK, 5)
    pen.text((right, top), "bar: strip\npin: stirrup", "sw", size=SMALL)


def _view(v: Values, drawing: Pen, forces: Pen, chart: Pen) -> Readout:
    width = v["width"]
    crack, widths, stirrups, strips = _solve(v["angle"], v["at_repair"], *(v[k] for k in FIELDS))
    draw_crack(drawing, crack, width, ENLARGED, (54, 36, 14, 40))
    mark_events(drawing, crack, width)
    key = f"crack drawn {ENLARGED} times too wide;  ● yielded;  × lost;  hatched: loose"
    drawing.text((0, crack.beam.h), key, "ne", size=SMALL, offset=(-50, 4))
    _forces(forces, drawing, crack, width)

    total = stirrups + strips
    widest = WIDEST if crack.strips.held or max(width, v["at_repair"] + 2) > 3 else 3
    top = 50 * np.ceil(1.1 * total.max() / 50 + 1e-9)
    chart.chart((0, widest), (0, top), "Width at the foot $w$ (mm)", "Shear (kN)")
    share_curves(chart, widths, stirrups, strips)
    now = [force.sum() / 1000 for force in crack.forces(width)]
    chart.line([(width, 0), (width, top)], GREY, 0.8)
    chart.markers([(width, share) for share in (*now, sum(now))], "o", INK, size=7)
    chart.title("Solid: sum. Dashed: stirrups. Dash-dot: FRP.")

    yielded = np.sum(crack.stirrup_stresses(width) >= crack.beam.fyv)
    fate = "Broken" if crack.strips.held else "Come off"
    peak = np.argmax(total > total.max() - 1e-6)
    detail = (
        f"Yielded: {yielded} of {len(crack.stirrups_x)} · {fate}: "
        f"{crack.gone(width).sum()} of {len(crack.strips_x)} · Greatest sum: "
        f"{total[peak]:.1f} kN at {widths[peak]:.2f} mm"
    )
    notes = ["a crack flatter than 45° shows the order of events, not the strength"]
    headline = f"Stirrups {now[0]:.1f} + FRP {now[1]:.1f} = {sum(now):.1f} kN"
    return Readout(headline, detail, notes if v["angle"] < 45 else [], beam=crack.beam)


def crack_explorer() -> Explorer:
    """Open the crack, and watch the strips peel or break and the stirrups yield."""
    controls: list[Control] = [
        Slider("width", "Width at the foot $w$", 0, WIDEST, 0.05, "mm"),
        Choice("frp_scheme", "Scheme", {k: SCHEMES[k] for k in ("side", "u", "u-anchored")}),
        Slider("frp_plies", "FRP on each face", 1, 6, 1, "plies"),
        Slider("frp_width", "Strip width $w_f$", 25, 150, 5, "mm"),
        Slider("frp_gap", "Clear gap", 10, 200, 5, "mm"),
        Slider("s", "Stirrup spacing $s$", 50, 300, 10, "mm"),
        Slider("angle", r"Crack angle $\theta_c$", 21, 45, 1, "degrees"),
        Slider("at_repair", "Width at the repair $w_0$", 0, 2, 0.05, "mm"),
    ]
    start = dict(width=1.0, frp_scheme="u", frp_plies=2, frp_width=25, frp_gap=25, s=100)
    start |= dict(angle=45, at_repair=0)
    flat = round(float(np.degrees(papers_crack(specimen("B2")).angle)), 1)
    tested = dict(frp_width=100, frp_gap=100, s=200, angle=flat)
    presets: dict[str, Any] = {
        "Narrow U strips": {},
        "Narrow anchored strips": dict(frp_scheme="u-anchored", width=4.0),
        "B2, on the paper's crack": tested | dict(frp_scheme="u-anchored", width=3.0),
        "B4, on the paper's crack": tested,
    }
    cells = [(0, 0.34, 0.55, 0.66), (0, 0, 0.55, 0.34), (0.55, 0, 0.45, 1)]
    return Explorer("a widening crack", _view, controls, start, presets, cells, height=360)
