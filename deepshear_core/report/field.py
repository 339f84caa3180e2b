"""The calculation sheet of a panel that was loaded to failure."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np
from markupsafe import Markup

from ..errors import InputError
from ..fields import LoadHistory
from ..fields.cracked.history import NOT_CHECKED, NOT_CONVERGED
from ..panels import LineLoad, PlateLoad, ReinforcedPanel, SelfWeight
from ..panels.region import as_circle
from ..units import quantity_text
from ..views.drawing import draw
from ..views.runs import draw_curves
from .sheet import inline_svg, web_page

_Row = tuple[str, str]


class _Run(NamedTuple):
    case: str
    headline: str
    outcome: list[_Row]
    notes: list[str]
    field: Markup
    curve: Markup


def _pair(values: Any, unit: str, units: str) -> str:
    x, y = (quantity_text(value, unit, units).replace("-", "−") for value in values)
    return f"({x.partition(' ')[0]}, {y.replace(' ', ') ', 1)}"


def _inputs(panel: ReinforcedPanel) -> Iterator[_Row]:
    """Every part of the panel, with its numbers."""

    def shown(value: float, unit: str) -> str:
        return quantity_text(value, unit, panel.units)

    def point(at: Any) -> str:
        return _pair(at, "mm", panel.units)

    def line(part: Any) -> str:
        return f"from {point(part.start)} to {point(part.end)}"

    def within(ring: Any) -> str:
        if ring is None:
            return "everywhere"
        return f"within {point(np.min(ring, axis=0))} to {point(np.max(ring, axis=0))}"

    concrete = f"{shown(panel.thickness, 'mm')} thick, f′c = {shown(panel.fc, 'MPa')}"
    yield "Concrete", f"{concrete}, {within(panel.region.outline)}"
    for ring in panel.region.openings:
        found = as_circle(ring)
        yield (
            "Opening",
            f"Ø{shown(found[2], 'mm')} at {point(found[:2])}" if found else within(ring),
        )
    for plate in panel.plates:
        if plate.holds:
            yield "Support", f"holds {' and '.join(plate.holds)}, {line(plate)}"
        elif any(plate.force):
            yield "Load on a plate", f"{_pair(plate.force, 'N', panel.units)}, {line(plate)}"
    for load in panel.loads:
        when = "constant" if load.constant else "rising"
        when += f", in case {load.case}" if load.case else ""
        if isinstance(load, PlateLoad):
            yield "Load on a plate", f"{_pair(load.force, 'N', panel.units)}, {line(load)}; {when}"
        elif isinstance(load, LineLoad):
            yield "Line load", f"{_pair(load.intensity, 'kN/m', panel.units)}, {line(load)}; {when}"
        elif isinstance(load, SelfWeight):
            yield "Own weight", f"{shown(1e6 * load.unit_weight, 'kN/m**3')}; {when}"
    for bar in panel.bars:
        yield "Bars", f"{shown(bar.area, 'mm**2')}, fy = {shown(bar.fy, 'MPa')}, {line(bar)}"
    for web in panel.web:
        steel = f"{100 * web.ratio:.3g} % at {web.angle:g}°, fy = {shown(web.fy, 'MPa')}"
        yield "Web steel", f"{steel}, {within(web.zone)}"
    for sheet in panel.frp:
        law = f"E = {shown(sheet.modulus, 'MPa')}, up to {shown(sheet.stress, 'MPa')}"
        if sheet.peels:
            law += f"; it slips and peels, with the ends of the scheme {sheet.scheme!r}"
        size = f"{shown(sheet.thickness, 'mm')} in all at {sheet.angle:g}°"
        yield "FRP", f"{size}, {law}, {within(sheet.zone)}"


def _outcome(history: LoadHistory) -> Iterator[_Row]:
    units = history.panel.units
    if history.converged:
        yield f"Greatest {history.load_name}", quantity_text(history.strength, "N", units)
        if history.beam is None:
            yield "Times the rising loads that were given", f"{history.peak.load_factor:.3g}"
        yield "Deflection at that load", quantity_text(history.peak.deflection, "mm", units)
        if history.tension:
            widest = quantity_text(history.peak.crack_width.max(), "mm", units)
            yield "Widest crack at that load", widest
    if history.cracking_load is not None:
        yield "First crack at", quantity_text(history.cracking_load, "N", units)
    yield "Tension in the concrete", "counted" if history.tension else "none, as in design"
    yield "Mesh", f"{history.divisions} divisions, {history.steps[0].x.size} elements"


def _run(history: LoadHistory) -> _Run:
    return _Run(
        case=", ".join(history.panel.cases),
        headline=history.headline,
        outcome=list(_outcome(history)),
        notes=[*history.notes] if history.converged else [NOT_CONVERGED, *history.notes],
        field=inline_svg(draw(history, " ")),
        curve=inline_svg(draw_curves(history)),
    )


def field_sheet(runs: LoadHistory | Sequence[LoadHistory]) -> str:
    """A self-contained web page, with the drawing, the field, the curve and what was assumed.

    runs: what `load_to_failure` returns, or a list with one for each load case of a panel.

    Write it to a file as UTF-8.
    """
    histories = list(runs) if isinstance(runs, Sequence) else [runs]
    if not (histories and all(isinstance(history, LoadHistory) for history in histories)):
        raise InputError("runs", type(runs).__name__, "give what load_to_failure returns")
    first = histories[0].panel
    if len({replace(history.panel, loads=first.loads) for history in histories}) > 1:
        raise InputError("runs", None, "they are of different panels; make a sheet for each")
    loads = tuple(load for history in histories for load in history.panel.loads if load.case)
    common = tuple(load for load in first.loads if not load.case)
    panel = replace(first, loads=common + tuple(dict.fromkeys(loads)))
    return web_page(
        "report/templates/field.html",
        f"Stress field: {panel.title}" if panel.title else "Stress field",
        page_breaks=True,
        drawing=inline_svg(draw(panel, " ")),
        inputs=list(_inputs(panel)),
        runs=[_run(history) for history in histories],
        not_checked=NOT_CHECKED,
    )
