"""One diagonal crack that widens, with the stirrups and strips all stretched by the same width.

The codes add the most that each part could carry. Here the parts are added at one width, and the
strength is the greatest sum. The model is ours, and no constant in it is fitted to beams with FRP.
"""

from typing import Any

import numpy as np
from sympy import Max, Min, atan2, cot, pi, sin, sqrt

from ..beams import Feature, StripBeam
from ..equation import Equation, Number, Symbol
from . import bond, bridging, calibrated_strut, chen_teng, frp, gb50010, strut
from .bridging import Delta, Strips, d_s, sigma_sm, theta_c, width
from .chen_teng import sigma_f
from .concrete import cube_strength
from .ec2_sectional import CLEAR_SPAN, a_v
from .frp import V_f, alpha, dfv, hfe, pitch, tf, wf
from .gb50010 import Asv, V_c, V_max, V_s, s
from .model import Model
from .strut import Vv
from .symbols import As, V, b, d, rho
from .truss import z
from .working import Result, Working

__all__ = ["CRACK_ANGLE", "FRP", "STIRRUPS", "TOTAL"]

SLICES = 40  # of the FRP along the crack; ten times as many move the strength by under 1 %
TRIAL_WIDTHS = np.geomspace(0.05, 5, 48)  # mm, in steps of 10 %
STEEL_MODULUS = 200_000.0  # MPa
# What is assumed where a beam does not say. Light main bars keep the strut on the weak side.
MAIN_STEEL = 0.01  # of b d
PLATE = 0.25  # of h
STIRRUP_BAR = 10.0  # mm, for stirrups that are given only as a ratio

V_section = Symbol("V_section", "V_{sec}", "N", "strength of the concrete as a slender section")
best_width = Symbol("best_width", "w_{peak}", "mm", "width that the search found")
stress_sum = Symbol("stress_sum", r"\Sigma\sigma_f", "MPa", "sum of the slices' stresses")
slices = Symbol("slices", "N", "", "number of slices of FRP along the crack")

_CUT = "equilibrium across the crack"

STEEL_RATIO = Equation(rho, lambda: As / (b * d), "definition")
CONCRETE = Equation(V_c, lambda: Max(V_section, Vv), "the greater of the section and the strut")

CRACK_HEIGHT = Equation(z, lambda: 0.9 * d, "the usual lever arm")
CRACK_ANGLE = Equation(
    theta_c, lambda: atan2(z, Min(z, a_v)), "45°, or steeper to fit between the plates"
)
BAR_DIAMETER = Equation(d_s, lambda: sqrt(2 * Asv / pi), "taking two legs")
STIRRUPS = Equation(V_s, lambda: sigma_sm * Asv * z * cot(theta_c) / s, _CUT)

BRIDGED_HEIGHT = Equation(hfe, lambda: Min(dfv, z), "the part of the crack that strips cover")
WIDTH = Equation(width, lambda: best_width, "where the stirrups and FRP together carry most")
MEAN_STRESS = Equation(sigma_f, lambda: stress_sum / slices, "the mean over the wedge")
FRP = Equation(
    V_f,
    lambda: 2 * sigma_f * tf * wf * hfe * (cot(theta_c) + cot(alpha)) * sin(alpha) / pitch,
    _CUT,
)
TOTAL = Equation(
    V, lambda: Min(V_c + V_s + V_f, Max(V_max, V_c)), "the parts, within GB 50010, 6.3.1"
)


def _plates(w: Working, beam: StripBeam) -> None:
    """One plate stands for the other, if only one is given."""
    given = [p for p in (beam.load_plate, beam.support_plate) if p is not None]
    w.note(not given, f"no plate is given, so both are taken as {PLATE:g} h long")
    w.note(len(given) == 1, "only one plate is given, so the other is taken to be as long")
    lengths = given or [PLATE * beam.h]
    w.let(load_plate=lengths[0], support_plate=lengths[-1])


def _strut(w: Working, known: Any) -> None:
    """`calibrated-strut` with no web reinforcement, and with assumed main bars unless `known`."""
    w.let(rho=MAIN_STEEL, **calibrated_strut.UNLESS_GIVEN | calibrated_strut.COEFFICIENTS)
    w.step(STEEL_RATIO, where=known)
    strut.geometry(w)
    for equation in (*calibrated_strut.WHOLE_STRUT, calibrated_strut.CROSSING):
        w.step(equation)
    for equation in calibrated_strut.CUTTING:
        w.step(equation, rho_v=0.0)
    w.step(strut.STRUT_FORCE, sigma_d=w["sigma_k"])
    w.step(strut.VERTICAL_SHEAR, "of the strut with no web reinforcement")


def _concrete(w: Working, beam: StripBeam) -> None:
    """What the span carries with no web reinforcement, which the crack's width does not change.

    As in Kani's valley, that is the greater of a slender section's strength and the strut's. The
    section is Eurocode 2's, which needs the main bars. GB 50010's serves where they are not known.
    """
    known = np.greater(w.values.get("As", 0.0), 0)
    _strut(w, known)
    for equation in (gb50010.SPAN_RATIO, gb50010.CONCRETE_FACTOR, gb50010.CONCRETE):
        w.step(equation, "as a slender section", ~known)
    section = np.where(known, w["V_Rdc"], w["V_c"])
    w.step(CONCRETE, V_section=section)
    by_strut = w["Vv"] > section
    w.note(~known & by_strut, f"As is not given, so the strut's tie is taken as {MAIN_STEEL:g} b d")
    text = "As is not given, so V_c is GB 50010's, which is too high for a large beam or light bars"
    w.note(~known & ~by_strut, text)


def _stirrups(w: Working, beam: StripBeam) -> Any:
    """The opening that yields the stirrups. Returns where any cross the crack."""
    w.let(Es=STEEL_MODULUS, d_s=STIRRUP_BAR)
    w.step(BAR_DIAMETER, where=beam.Asv > 0)
    as_ratio = np.logical_and(beam.rho_v > 0, beam.Asv == 0)
    text = f"the stirrups are given as a ratio, so their bars are taken as {STIRRUP_BAR:g} mm"
    w.note(as_ratio & beam.strengthened, text)
    crossing = gb50010.stirrups(w, beam) & (w["a_v"] > 0)
    w.step(bridging.YIELD_OPENING, where=crossing)
    return crossing


def _strips(w: Working, beam: StripBeam) -> Any:
    """The strips' law of bond and their strength. Returns where any cross the crack."""
    bonded = frp.strips(w, beam, frp.PITCH, frp.TOP_DEPTH, frp.BONDED_DEPTH, BRIDGED_HEIGHT)
    frp.check_reach(w, beam, w["hfe"], "hfe", "h − d")
    for equation in (
        chen_teng.COVERAGE, bond.WIDTH_FACTOR, bond.PEAK_STRESS, bond.FRACTURE_ENERGY,
        bond.FINAL_SLIP, bond.DEBONDING_STRESS, bond.EFFECTIVE_LENGTH,
    ):  # fmt: skip
        w.step(equation, where=bonded)
    w.let(gamma=1.0)
    chen_teng.rupture_stress(w, beam, bonded)
    crossing = bonded & (np.sin(w["theta_c"] + w["alpha"]) > 1e-9)
    w.note(bonded & ~crossing, "no fibre is stretched by a crack between the plates, so V_f is 0")
    return crossing


def sliced(values: dict[str, Any], shape: tuple[int, ...] = ()) -> Strips:
    """The FRP as equal slices along the part of the crack that it covers, one slice to a row.

    A beam does not say where its strips lie, so this is the mean over all their positions.
    """
    middles = (np.arange(SLICES) + 0.5) / SLICES
    return Strips(
        values, 1 - np.multiply.outer(middles, np.ones(shape)) * values["hfe"] / values["z"]
    )


def stirrup_share(values: dict[str, Any], crack_width: Number) -> Number:
    """V_s at any width above 0, for a beam whose working is `values`."""
    opening = bridging.OPENING(
        xi=1, crack_width=crack_width, alpha=np.pi / 2, theta_c=values["theta_c"]
    )
    with np.errstate(all="ignore"):  # where there are no stirrups
        stress = bridging.MEAN_STIRRUP_STRESS(**values | {Delta.name: opening})
        return np.where(values["Delta_y"] > 0, STIRRUPS(**values | {sigma_sm.name: stress}), 0.0)


def _widen(w: Working, beam: StripBeam, crossing: Any) -> Any:
    """Find the width at which the stirrups and strips carry most. Returns where strips count.

    The sum drops sharply as a slice lets go or breaks, so each slice's peak width is tried. Between
    those it is smooth, and a ladder of widths will do. The last rival is a crack so wide that the
    FRP is lost and every stirrup yields.
    """
    w.let(crack_width=np.inf, best_width=np.inf, stress_sum=0.0, slices=SLICES, most_stress=0.0)
    if not np.any(crossing):
        return crossing
    best, widths = stirrup_share(w.values, np.inf), w["best_width"]
    with np.errstate(all="ignore"):  # for the beams outside `crossing`
        strips = sliced(w.values, beam.shape)
        per_MPa = FRP(**w.values | {sigma_f.name: 1.0})
        for trial in (*strips.peak_width, *TRIAL_WIDTHS):
            carried = stirrup_share(w.values, trial) + per_MPa * strips.stress(trial).mean(axis=0)
            better = crossing & (carried > best)
            best, widths = np.where(better, carried, best), np.where(better, trial, widths)
        stress = strips.stress(widths)
    w.let(best_width=widths[()], stress_sum=stress.sum(axis=0), most_stress=stress.max(axis=0))
    return np.isfinite(widths)


def _show_one_slice(w: Working, beam: StripBeam, counted: Any) -> None:
    """Work the middle slice up to its opening, to show how near it is to its peak."""
    side = np.equal(beam.frp_scheme, "side")
    w.let(xi=1 - w["hfe"] / w["z"] / 2)
    for equation, where in (
        (bridging.LENGTH_ABOVE, True),
        (bridging.LENGTH_BELOW, True),
        (bridging.FREE_LENGTH, ~side),
        (bridging.SIDE_LENGTH, side),
        (bond.LENGTH_RATIO, True),
        (bridging.PEELING_OPENING, True),
        (bridging.BREAKING_OPENING, bridging.is_held(beam.frp_scheme)),
        (bridging.OPENING, True),
    ):
        w.step(equation, "for the middle slice", counted & where)


def _name_the_failure(w: Working, beam: StripBeam, lost: Any, counted: Any) -> None:
    w.governs(True, "concrete and stirrups")
    w.governs(lost, "stirrups yield after the FRP is lost")
    w.governs(counted, "FRP debonding")
    w.governs(counted & (w["Delta"] < w["Delta_y"]), "FRP debonding before any stirrup yields")
    held = bridging.is_held(beam.frp_scheme)
    w.governs(counted & (held | (w["most_stress"] >= w["sigma_r"])), "FRP rupture")
    crushes = w["V_s"] + w["V_f"] > np.maximum(w["V_max"] - w["V_c"], 0)
    w.governs(crushes, "section limit")
    w.note(crushes, "the section limit cuts the sum of the parts")


def _note_limits(w: Working, beam: StripBeam, counted: Any) -> None:
    anchored = beam.frp_scheme == "u-anchored"
    w.note(counted & anchored, "the anchors are assumed not to slip or fail")
    text = "the concrete is assumed to keep its share until a strip breaks; it may crush sooner"
    w.note(counted & bridging.is_held(beam.frp_scheme), text)
    text = "with Ef tf above 60 kN/mm on a face, most tests fell short of this model"
    w.note(counted & (beam.frp_modulus * w["tf"] > 60_000), text)
    text = "a/d is below 2, where only a few tests with FRP have checked this model"
    w.note(beam.strengthened & (beam.a < 2 * beam.d), text)
    strut.note_bending(w, w["V"])


def strength(beam: StripBeam) -> Result:
    """The concrete's share, plus the most that the stirrups and strips carry at one width.

    The result's `crack_width` is that width. It is infinite where the stirrups alone carry most.
    """
    w = Working(beam)
    cube_strength(w)
    w.step(bond.TENSILE_STRENGTH, where=beam.ft is None)
    _plates(w, beam)
    _concrete(w, beam)
    for equation in (CRACK_HEIGHT, CLEAR_SPAN, CRACK_ANGLE):
        w.step(equation)
    stirrups, strips = _stirrups(w, beam), _strips(w, beam)

    counted = _widen(w, beam, strips)
    w.step(WIDTH, where=counted)
    _show_one_slice(w, beam, counted)
    w.step(MEAN_STRESS, where=counted)
    w.step(FRP, where=counted)
    w.let(sigma_sm=beam.fyv)
    w.step(
        bridging.OPENING, "for the stirrup at the foot", stirrups & counted, xi=1, alpha=np.pi / 2
    )
    w.step(bridging.MEAN_STIRRUP_STRESS, where=stirrups & counted)
    w.step(STIRRUPS, where=stirrups)

    gb50010.crushing_strength(w, factored=False)
    for equation in (gb50010.WEB_FACTOR, gb50010.SECTION_LIMIT, TOTAL):
        w.step(equation)
    _name_the_failure(w, beam, strips & ~counted, counted)
    _note_limits(w, beam, counted)
    return w.result(w["V"], V_c=w["V_c"], V_s=w["V_s"], V_f=w["V_f"])


MODEL = Model(
    "widening-crack",
    "One widening crack, FRP strips",
    StripBeam,
    strength,
    counts={Feature.STRIPS, Feature.STIRRUPS, Feature.TOP_BARS, Feature.AXIAL_TEST},
)
