"""Pull a strip, and watch the bond stress travel to its free end or to an anchor."""

from functools import lru_cache
from typing import Any

import numpy as np

from ...models import bond
from ...views.canvas import Pen
from ...views.charts import FINE, round_up
from ...views.explorer import Control, Explorer, Readout, Slider, Toggle, Values
from ...views.style import (
    BLUE,
    CONCRETE,
    DASHED,
    DOTTED,
    FRP,
    GREY,
    INK,
    PAPER,
    PLATE,
    SMALL,
    VERMILION,
)
from .marks import GLUE, bond_arrows, under
from .pull import Failure, Profile, Pull
from .specimen import SHEET_STRENGTH, strip

LEFT, RIGHT = 58, 62  # the margins that line the drawing up with the charts under it
ENDINGS = {Failure.DEBONDING: "peels off", Failure.RUPTURE: "breaks"}


@lru_cache(maxsize=4)
def _kept(pull: Pull) -> Pull:
    """An equal strip whose history is already known, while only the slip changes."""
    return pull


def _zones(pull: Pull, now: Profile) -> dict[str, tuple[float, float]]:
    """Where each branch of the law applies."""
    softens, debonds = np.interp([pull.u0, pull.uf], now.slip, now.x)
    return {
        "elastic": (0, softens),
        "softening": (softens, debonds),
        "debonded": (debonds, pull.bonded_length),
    }


def _drawing(pen: Pen, pull: Pull, now: Profile | None) -> None:
    """The strip from the side. Lengths along it are to scale, and its thickness is not."""
    width, _ = pen.canvas()
    left, right = LEFT, width - RIGHT
    gain, face, level = (right - left) / pull.bonded_length, 26, 42
    pen.rectangle(left - 30, 4, right - left + 30, face - 4, CONCRETE, INK)
    pen.text((right, 15), "concrete", "e", GREY, size=SMALL, fixed=True)
    if pull.anchored:
        pen.rectangle(left - 18, face, 18, level - face + 8, PLATE, INK)
        pen.line([(left - 9, face - 6), (left - 9, level + 13)], INK, 2.5)
    pen.text((left, level + 16), "A: anchor" if pull.anchored else "A: free end", "n", size=SMALL)
    pen.text((right, level + 16), "B: loaded end", "n", size=SMALL)
    if now is None:
        _failed(pen, pull.history.failure, left, right, level)
        return
    for name, (start, end) in _zones(pull, now).items():
        x, length = left + gain * start, gain * (end - start)
        if name != "debonded" and length > 0.5:
            hatch = "xxx" if name == "softening" else ""
            pen.rectangle(x, face, length, level - face, GLUE, GREY, 0.6, hatch=hatch)
        if length > 60:
            pen.text((x + length / 2, level + 2), name, "n", size=SMALL, gap=2, fixed=True)
    places = np.linspace(left + 13, right - 13, 16)
    sizes = np.interp(places, left + gain * now.x, now.bond) / pull.tau_m
    bond_arrows(pen, places, 15, 22 * sizes)
    pen.line([(left, level), (right + 8, level)], FRP, 3)
    pen.arrow((right + 8, level), (right + 42, level), VERMILION, 2)
    pen.text((right + 42, level), "$P$", "e", VERMILION, fixed=True)


def _failed(pen: Pen, failure: Failure, left: float, right: float, level: float) -> None:
    if failure is Failure.RUPTURE:
        pieces = [[(left, level), (right - 20, level)], [(right + 4, level), (right + 30, level)]]
        pen.lines(pieces, FRP, 3)
    else:
        pen.line([(left + 30, level), (right + 38, level)], FRP, 3)
    words = "The strip has broken" if failure is Failure.RUPTURE else "The strip has peeled off"
    pen.text(((left + right) / 2, level + 4), words, "n", VERMILION, bold=True, fixed=True)


def _bond_chart(pen: Pen, pull: Pull, now: Profile | None) -> None:
    span, top = (0, pull.bonded_length), round_up(1.25 * pull.tau_m)
    pen.chart(span, (0, top), "", r"Bond $\tau$ (MPa)", margins=(LEFT, 22, RIGHT, 8))
    pen.curve(span, pull.tau_m, GREY, 0.8, DOTTED)
    pen.text((span[1], pull.tau_m), r"$\tau_m$", "e", size=SMALL, fixed=True)
    if now is not None:
        under(pen, now.x, now.bond, BLUE)


def _stress_chart(pen: Pen, pull: Pull, now: Profile | None, debonding: float) -> None:
    span = (0, pull.bonded_length)
    top = round_up(1.1 * max(debonding, pull.history.stress.max()), FINE)
    labels = "Distance $x$ from the far end (mm)", r"Strip $\sigma$ (MPa)"
    pen.chart(span, (0, top), *labels, margins=(LEFT, 42, RIGHT, 8))
    for name, level in ((r"$\sigma_{db}$", debonding), ("$f_{fu}$", pull.frp_strength)):
        if level < top:
            pen.curve(span, level, GREY, 0.8, DOTTED)
            pen.text((span[1], level), name, "e", size=SMALL)
    if now is not None:
        pen.curve(now.x, now.stress, FRP, 2)


def _test_chart(pen: Pen, pull: Pull, rival: Pull, area: float, point: tuple[float, float]) -> None:
    """The force against the slip, over that of the same strip with its far end held otherwise."""
    own = pull.history
    right = round_up(1.1 * max(own.slip[-1], point[0] / 1.1), (1, 1.5, 2, 3, 4, 6, 8, 10))
    top = round_up(1.25 * own.stress.max() * area, FINE)
    pen.chart((0, right), (0, top), "Slip at B (mm)", "Pull $P$ (kN)", margins=(50, 42, 14, 24))
    for each, look in ((rival, (GREY, 1.2, DASHED)), (pull, (FRP, 2))):
        _, slip, stress, _ = each.history
        pen.curve(np.append(slip, slip[-1]), np.append(stress * area, 0), *look)
        with pen.in_pixels():
            x, y = 160 if each.anchored else 56, pen.cell.height - 10
            pen.line([(x, y), (x + 20, y)], *look)
            words = "anchored" if each.anchored else "free end"
            pen.text((x + 20, y), words, "e", size=SMALL, fixed=True)
    pen.markers([point], "o", BLUE, PAPER, 13)


def _law_chart(pen: Pen, pull: Pull, now: Profile | None) -> None:
    """The bond law, shaded between the slips of the two ends."""
    right, top = round_up(1.1 * pull.uf), round_up(1.25 * pull.tau_m)
    pen.chart((0, right), (0, top), "Slip $u$ (mm)", r"Bond $\tau$ (MPa)", margins=(50, 42, 14, 8))
    slips, stresses = [0, pull.u0, pull.uf, right], [0, pull.tau_m, 0, 0]
    if now is not None:
        ends = np.minimum(now.slip[[0, -1]], right)
        between = np.clip(slips, *ends)
        under(pen, between, np.interp(between, slips, stresses), BLUE)
        points = np.column_stack([ends, np.interp(ends, slips, stresses)])
        beyond = now.slip[-1] > right
        pen.markers(points[:1] if beyond else points, "o", INK, PAPER, 8)
        pen.text(points[0], "A", "e", gap=7, offset=(0, 5), bold=True)
        pen.text(points[1], "B →" if beyond else "B", "nw" if beyond else "ne", bold=True)
    pen.curve(slips, stresses, INK, 1.2)
    pen.text((right, top), "shaded: the area from A to B", "sw", size=SMALL, fixed=True)


def _view(v: Values, drawing: Pen, bonds: Pen, stresses: Pen, test: Pen, law: Pen) -> Readout:
    inputs = strip(v["plies"], **{k: v[k] for k in ("bonded_length", "fcu", "frp_modulus")})
    joint = bond.joint(**inputs)
    pull, rival = (
        _kept(Pull.of(joint, anchored=anchored, frp_strength=v["frp_strength"]))
        for anchored in (v["anchored"], not v["anchored"])
    )
    now, history = pull.at_slip(v["slip"]), pull.history
    area = joint["frp_width"] * joint["tf"] / 1000  # turns MPa into kN
    force = 0.0 if now is None else now.stress[-1] * area
    _drawing(drawing, pull, now)
    _bond_chart(bonds, pull, now)
    _stress_chart(stresses, pull, now, joint["sigma_db"])
    _test_chart(test, pull, rival, area, (v["slip"], force))
    _law_chart(law, pull, now)

    headline = f"P = {force:.1f} kN"
    if now is not None and pull.anchored:
        headline += f", of which the anchor holds {now.stress[0] * area:.1f} kN"
    peak = history.stress.max()
    detail = (
        f"Strength {peak * area:.1f} kN, {100 * peak / pull.frp_strength:.0f} % of the sheet's"
        f" · it {ENDINGS[history.failure]} at a slip of {history.slip[-1]:.2f} mm"
        f" · $L_e$ = {joint['Le']:.0f} mm"
    )
    notes = ["the anchor is assumed to be rigid and stronger than the strip"] * pull.anchored
    return Readout(headline, detail, notes, bond.steps(**inputs), result=now)


def pull_explorer() -> Explorer:
    """Move the loaded end of a glued strip, whose far end is free or anchored."""
    controls: list[Control] = [
        Slider("slip", "Slip at the loaded end B", 0, 4, 0.02, "mm"),
        Slider("bonded_length", "Bonded length $L_b$", 20, 500, 10, "mm"),
        Slider("plies", "Thickness", 1, 8, 1, "plies"),
        Slider("fcu", "Cube strength $f_{cu}$", 20, 80, 1, "MPa"),
        Slider("frp_modulus", "FRP modulus $E_f$", 70000, 400000, 5000, "GPa"),
        Slider("frp_strength", "FRP strength $f_{fu}$", 1000, 5000, 50, "MPa"),
        Toggle("anchored", "Anchor the far end A"),
    ]
    start: dict[str, Any] = {k: v for k, v in strip().items() if k in {c.name for c in controls}}
    start |= {"slip": 0.4, "plies": 2, "frp_strength": SHEET_STRENGTH, "anchored": False}
    presets: dict[str, dict[str, Any]] = {
        "the worked example": {},
        "a short strip": {"bonded_length": 50, "slip": 0.08},
        "eight plies": {"plies": 8, "slip": 0.2},
        "anchored": {"anchored": True, "slip": 1.2},
    }
    cells = [
        (0, 0.8, 0.62, 0.2),
        (0, 0.44, 0.62, 0.36),
        (0, 0, 0.62, 0.44),
        (0.62, 0.44, 0.38, 0.56),
        (0.62, 0, 0.38, 0.44),
    ]
    return Explorer("a pull test", _view, controls, start, presets, cells, height=400)
