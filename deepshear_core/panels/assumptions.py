"""What a beam's panel needs and the beam may leave unsaid, each with its note."""

from collections.abc import Iterator

from ..beams import Beam, Feature
from ..models.cracks import DIAGONAL_COVER

# The CFRP is that of the openings paper.
YIELD, CFRP_MODULUS, CFRP_STRENGTH = 420.0, 230_000.0, 3900.0  # MPa
PLATE = 0.25  # of the depth


def assumptions(beam: Beam) -> Iterator[str]:
    if not beam.fy:
        yield f"fy is not given, so taken as {YIELD:g} MPa"
    if not (beam.load_plate or beam.support_plate):
        yield f"both plates are taken as {PLATE:g} h long"
    elif not beam.support_plate:
        yield "support_plate is not given, so taken as load_plate"
    elif not beam.load_plate:
        yield "load_plate is not given, so taken as support_plate"
    if beam.web_bar_area or beam.bars:
        yield "the web bars are taken to yield at fy"
    if beam.diagonal_bar_area:
        strength = "" if beam.diagonal_bar_fy else ", and to yield at fy"
        yield (
            f"the diagonal bars are taken to pass {DIAGONAL_COVER:g} mm from the opening, "
            f"to run from face to face{strength}"
        )
    plain = beam.has(Feature.PLAIN_BARS) or any(group.surface == "plain" for group in beam.bars)
    if beam.has(Feature.LIGHTWEIGHT) or plain:
        yield "the concrete is taken as of normal weight, and plain bars as fully bonded"
    for name in ("span", "ft", "ft_axial"):
        if getattr(beam, name):
            yield f"{name} is not used by the stress field"
    if beam.opening_spans == "one" and beam.has(Feature.OPENING):
        yield "the other span is taken to be the same, but for the opening and its diagonal bars"
    if beam.strengthened:
        yield from _frp_assumptions(beam)


def _frp_assumptions(beam: Beam) -> Iterator[str]:
    if beam.frp_scheme is None:
        fibres = ", with horizontal fibres" if beam.frp_angle is None else ""
        yield f"frp_scheme is not given, so the FRP is taken as bonded to both sides{fibres}"
    elif not beam.fibre_angle and beam.frp_scheme != "side":
        yield "horizontal fibres are taken as bonded to the sides alone, whatever frp_scheme says"
    if not beam.frp_modulus:
        yield f"frp_modulus is not given, so taken as {CFRP_MODULUS / 1000:g} GPa"
    if not beam.frp_strength:
        yield f"frp_strength is not given, so taken as {CFRP_STRENGTH:g} MPa"
    if beam.frp_gap:
        yield "the strips' places are not given, so one is taken to lie under the load"
    if beam.has(Feature.OPENING):
        yield "the opening cuts the FRP, whose ends are free at its edges"
