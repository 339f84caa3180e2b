"""A beam as a panel. x runs from the centre of the support, and y up from the soffit."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np
import shapely

from ..beams import Beam, Feature
from ..beams.checks import check_details
from ..errors import InputError, require
from ..models import chen_teng
from ..models.concrete import cylinder_strength
from ..models.cracks import Bars, bar_lines
from ..models.frp import PITCH
from ..models.working import Working
from .assumptions import CFRP_MODULUS, CFRP_STRENGTH, PLATE, YIELD, assumptions
from .panel import ReinforcedPanel
from .parts import Bar, Plate, Sheet, WebSteel
from .region import Point, Region, Ring, circle, rectangle

RUN_ON = 1 / 6  # of the depth: the concrete beyond each plate, to the end and to midspan
LONGEST = 20  # depths
MOST_STRIPS = 200  # in a shear span, as drawn


def plate_lengths(beam: Beam) -> tuple[float, float]:
    """The lengths of the support plate and the load plate, as given or assumed."""
    load = beam.load_plate or beam.support_plate or PLATE * beam.h
    return beam.support_plate or load, load


def _opening(beam: Beam) -> Ring:
    width, height = beam.opening_size
    if beam.opening_diameter:
        return circle(beam.opening_x + width / 2, beam.opening_y + width / 2, width)
    return rectangle(beam.opening_x, beam.opening_y, width, height)


def _cut_to_fit(line: Bars, region: Region, fy: float) -> Iterator[Bar]:
    """A line of bars runs right across the concrete, and stops at an opening."""
    x0, y0, x1, y1 = region.shape.bounds
    far = 2 * (np.hypot(x1 - x0, y1 - y0) + abs(line.x))
    run = far * np.round([np.cos(line.angle), np.sin(line.angle)], 12)
    whole = shapely.LineString([(line.x, line.y) - run, (line.x, line.y) + run])
    for part in shapely.get_parts(shapely.line_merge(whole.intersection(region.shape), True)):
        if part.length > 1:
            yield Bar(part.coords[0], part.coords[-1], line.area, line.fy or fy)


def _bars(beam: Beam, region: Region) -> tuple[Bar, ...]:
    lines = bar_lines(beam)
    top_area = beam.rho_c * beam.b * beam.d
    lines.insert(1, replace(lines[0], name="top bars", area=top_area, y=beam.h - beam.d_c))
    fy = beam.fy or YIELD
    return tuple(bar for line in lines if line.area for bar in _cut_to_fit(line, region, fy))


def _web(beam: Beam) -> tuple[WebSteel, ...]:
    stirrups = WebSteel(float(beam.stirrup_ratio), beam.fyv or YIELD, 90, spacing=beam.s or None)
    layers = stirrups, WebSteel(beam.rho_h, beam.fyh or YIELD, 0)
    return tuple(layer for layer in layers if layer.ratio)


def strip_feet(beam: Beam) -> tuple[np.ndarray, float, float]:
    """Where each strip starts on the soffit, its length along it, and its lean to the top.

    Their places are not an input. As in the anchorage paper, one is centred under the load, and
    in a slender span none ends within h/2 of the support.
    """
    slope = np.radians(beam.fibre_angle)
    length = beam.frp_width / np.sin(slope)
    pitch = max(
        PITCH(frp_gap=beam.frp_gap, frp_width=beam.frp_width, alpha=slope), beam.a / MOST_STRIPS
    )
    lean = -(beam.frp_height or beam.h) / np.tan(slope)  # across a crack that climbs to the load
    last = beam.a - length / 2 + pitch * np.floor(max(0, -lean) / pitch)
    clear = beam.h / 2 if beam.a >= 2 * beam.h else length
    return np.arange(last, min(clear - length, last - 1), -pitch)[::-1], length, lean


def _strips(beam: Beam, left: float, right: float) -> tuple[Ring, ...]:
    top = beam.frp_height or beam.h
    if not beam.frp_gap:
        return ()
    if not beam.fibre_angle:
        levels = np.arange(0, top, max(beam.frp_width + beam.frp_gap, top / MOST_STRIPS))
        return tuple(rectangle(left, y, right - left, min(beam.frp_width, top - y)) for y in levels)
    feet, length, lean = strip_feet(beam)
    return tuple(((x, 0), (x + length, 0), (x + length + lean, top), (x + lean, top)) for x in feet)


def _sheet(beam: Beam, left: float, right: float) -> Sheet:
    """Horizontal fibres are bonded to the sides alone."""
    strength = beam.frp_strength or CFRP_STRENGTH
    return Sheet(
        thickness=2 * beam.plies * beam.frp_thickness,
        modulus=beam.frp_modulus or CFRP_MODULUS,
        stress=float(chen_teng.RUPTURE_STRESS(frp_strength=strength, gamma=1.0)),
        angle=(180 - beam.fibre_angle) % 180,  # sloping strips lean toward the support
        zone=rectangle(left, 0, right - left, beam.frp_height or beam.h),
        strips=_strips(beam, left, right),
        scheme=(beam.frp_scheme or "side") if beam.fibre_angle else "side",
        peels=True,
    )


def span_panel(beam: Beam, left: float, right: float) -> ReinforcedPanel:
    """One shear span between two cuts, with whatever the beam gives. It will do for a drawing."""
    support, load = (length / 2 for length in plate_lengths(beam))
    openings = (_opening(beam),) if beam.has(Feature.OPENING) else ()
    region = Region(rectangle(left, 0, right - left, beam.h), openings)
    plates = (
        Plate((max(-support, left), 0), (min(support, right), 0), holds="y"),
        Plate((max(beam.a - load, left), beam.h), (min(beam.a + load, right), beam.h), (0, -1)),
    )
    fc = float(cylinder_strength(Working(beam)))
    frp = (_sheet(beam, left, right),) if beam.strengthened else ()
    return ReinforcedPanel(region, beam.b, fc, plates, _bars(beam, region), _web(beam), frp, True)


def ends(beam: Beam, overhang: float | None, gap: float | None) -> tuple[float, float]:
    """The x of a beam's end, and of its midspan."""
    if not isinstance(beam, Beam) or beam.shape:
        raise InputError("beam", None, "give one Beam, or a ReinforcedPanel")
    cure = f"keep a within {LONGEST} h; beam theory does the rest"
    require(beam.a <= LONGEST * beam.h, "a", beam.a, cure)
    support, load = plate_lengths(beam)
    if overhang is None:
        overhang = support / 2 + RUN_ON * beam.h
    if gap is None:
        gap = load + 2 * RUN_ON * beam.h
    for name, given, least in (("overhang", overhang, support / 2), ("gap", gap, load)):
        most = least + LONGEST * beam.h
        cure = f"give from {least:g} mm, which makes room for the plate, to {most:g} mm"
        require(least <= given <= most, name, given, cure)
    return -overhang, beam.a + gap / 2


def _left_half(beam: Beam, overhang: float | None, gap: float | None) -> ReinforcedPanel:
    left, midspan = ends(beam, overhang, gap)
    cure = "a stress field needs the area of the main bars in mm²; give it, or rho"
    require(bool(beam.main_area), "As", None, cure)
    cure = "a stress field of a beam takes point loads; for others, give a panel a LineLoad"
    require(beam.loading == "point", "loading", beam.loading, cure)
    check_details(beam, Beam.columns())
    return replace(span_panel(beam, left, midspan), notes=tuple(assumptions(beam)))


def half_beam(
    beam: Beam, *, overhang: float | None = None, gap: float | None = None
) -> ReinforcedPanel:
    """The left half of a beam under two equal loads, so that the panel's load is the shear.

    beam: any one `Beam` whose two spans are alike.
    overhang: from the beam's end to the centre of the support, in mm.
    gap: between the centres of the loads, in mm. Unless these two are given, the concrete extends
        for h/6 past each plate, to the end and to midspan.

    The main bars come first in `bars`, and `notes` says what had to be assumed.
    """
    half = _left_half(beam, overhang, gap)
    cure = "the two spans differ, so half of the beam will not do; use whole_beam"
    require(is_symmetric(beam), "opening_spans", beam.opening_spans, cure)
    return half


def is_symmetric(beam: Beam) -> bool:
    return beam.opening_spans == "both" or not beam.has(Feature.OPENING)


def whole_beam(
    beam: Beam, *, overhang: float | None = None, gap: float | None = None
) -> ReinforcedPanel:
    """A whole beam under two equal loads, so that the panel's load is twice the shear.

    The arguments are those of `half_beam`. An opening in one span only is in the left one.
    """
    near = far = _left_half(beam, overhang, gap)
    if not is_symmetric(beam):
        far = _left_half(_solid_span(beam), overhang, gap)
    return joined(near, far)


def bare_beam(beam: Beam, overhang: float | None, gap: float | None) -> ReinforcedPanel:
    """As much of a beam as an elastic solution needs, which asks nothing of its steel."""
    left, midspan = ends(beam, overhang, gap)
    half = span_panel(beam, left, midspan)
    return (
        half if is_symmetric(beam) else joined(half, span_panel(_solid_span(beam), left, midspan))
    )


def _solid_span(beam: Beam) -> Beam:
    none = {"opening_x": None, "opening_y": None, "opening_diameter": 0, "diagonal_bar_area": 0}
    return Beam.of(beam).replace(**none)


def joined(near: ReinforcedPanel, far: ReinforcedPanel) -> ReinforcedPanel:
    """One half beam, with the mirror image of another on its right."""
    left, _, midspan, h = near.region.shape.bounds

    def point(at: Point) -> Point:
        return 2 * midspan - at[0], at[1]

    def ring(corners: Ring) -> Ring:
        return tuple(map(point, corners))

    outline = rectangle(left, 0, 2 * (midspan - left), h)
    region = Region(outline, (*near.region.openings, *map(ring, far.region.openings)))
    plates = [near.plates[0]._replace(holds="xy"), near.plates[1]]
    plates += [p._replace(start=point(p.start), end=point(p.end)) for p in far.plates]
    bars = list(near.bars)
    for bar in far.bars:
        level = bar.start[1] == bar.end[1]
        meeting = [
            i for i, b in enumerate(bars) if level and (b.end, b.area) == (bar.end, bar.area)
        ]
        if meeting and np.isclose(bar.end[0], midspan):  # it continues through midspan
            bars[meeting[0]] = bars[meeting[0]]._replace(end=point(bar.start))
        else:
            bars.append(bar._replace(start=point(bar.end), end=point(bar.start)))
    mirrored = [
        s._replace(
            angle=(180 - s.angle) % 180,
            zone=s.zone and ring(s.zone),
            strips=tuple(map(ring, s.strips)),
        )
        for s in far.frp
    ]
    frp = (*near.frp, *mirrored)
    return replace(
        near, region=region, plates=tuple(plates), bars=tuple(bars), frp=frp, symmetric=False
    )
