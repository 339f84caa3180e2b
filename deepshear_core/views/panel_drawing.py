"""A whole figure of a panel, with its dimensions, and perhaps a truss or a stress field over it."""

from typing import Any

import numpy as np

from ..beams import Beam
from ..errors import InputError, require
from ..fields import CrackedField, LoadHistory, StressField, load_to_failure
from ..models import Result
from ..panels import ReinforcedPanel, whole_beam
from ..truss import Truss
from ..truss.assessment import Assessment
from . import cracked_field, elastic_field, member, truss_drawing
from .canvas import Pen, Picture, sheet
from .runs import step_at
from .style import SMALL, WIDTH

MARGINS = (72, 80, 56, 44)  # pixels: room for the dimensions and the loads
LINE, TITLE, KEY = 15, 22, 30  # pixels
TALLEST = 400  # pixels of concrete

Field = LoadHistory | CrackedField | StressField


def _run_and_step(field: LoadHistory | CrackedField) -> tuple[LoadHistory, CrackedField]:
    if isinstance(field, CrackedField):  # a step alone is shaded for its own load
        return LoadHistory(field.panel, (field,), None, 0), field
    return field, field.steps[field.load.argmax()]


def _draw_member(
    pen: Pen, key: Pen, panel: ReinforcedPanel, field: Field | None, loads: bool
) -> None:
    if field is None:
        member.concrete(pen, panel.region, member.right_edge(panel))
        member.frp(pen, panel)
        member.reinforcement(pen, panel)
        if loads:
            member.bearings(pen, panel)
            member.bar_labels(pen, panel)
    elif isinstance(field, StressField):
        full = elastic_field.full_shade(field)
        elastic_field.stresses(pen, field, full)
        member.blank_outside(pen, field.panel.region)
        member.outline(pen, field.panel.region, member.right_edge(field.panel))
        member.bearings(pen, field.panel, field.V if field.beam else field.V / field.panel.load)
        elastic_field.key(key, full)
    else:
        cracked_field.draw_field(pen, *_run_and_step(field))
        cracked_field.draw_key(key, any(sheet.peels for sheet in panel.frp))


def _draw_panel(
    panel: ReinforcedPanel,
    title: str = "",
    truss: Truss | Assessment | None = None,
    field: Field | None = None,
    units: str = "",
) -> Picture:
    if not isinstance(field, Field | None):
        cure = "give what load_to_failure or solve returns, or one of a run's steps"
        raise InputError("field", type(field).__name__, cure)
    if not isinstance(truss, Truss | Assessment | None):
        raise InputError("truss", type(truss).__name__, "give a Truss, or what assess made of one")
    if field is not None:
        same = field.panel.region.shape.equals(panel.region.shape)
        require(same, "field", None, "it is that of another outline; draw the field on its own")
        panel = field.panel  # with the loads of the case that was run
    title = title or panel.title

    units = units or panel.units
    phrases = list(member.in_words(panel, units))
    if truss is not None:
        force = (truss if isinstance(truss, Truss) else truss.truss).units["force"]
        phrases.append(f"truss forces in {force}, with ties solid and struts dashed")
    words = member.wrapped(phrases, WIDTH)
    wide, high = np.ptp(np.reshape(panel.region.shape.bounds, (2, 2)), axis=0)
    left, bottom, right, top = MARGINS
    top += member.headroom(panel) + (TITLE if title else 0)
    body = min((WIDTH - left - right) * high / wide, TALLEST) + bottom + top
    footer = LINE * len(words.splitlines()) + 6 + (0 if field is None else KEY)
    height = body + footer
    cells = [(0, footer / height, 1, body / height), (0, 0, 1, KEY / height), (0, 0, 1, 1)]
    picture, (pen, key, page) = sheet(title or "a panel", WIDTH, height, cells)
    pen.units = key.units = units

    member.frame(pen, panel.region, (left, bottom, right, top))
    _draw_member(pen, key, panel, field, loads=truss is None)
    if truss is not None:
        truss_drawing.members(pen, *truss_drawing.analysed(truss, None))
    member.dimensions(pen, panel.region, member.plate_centres(panel))
    member.bar_levels(pen, panel)
    page.canvas()
    page.title(title, maths=False)
    page.text((WIDTH / 2, footer), words, "s", size=SMALL, gap=0)
    return picture


def field_of(result: Result) -> LoadHistory | CrackedField:
    """The run behind a result of `stress-field`, or its step at a strength that was capped."""
    history = load_to_failure(result.beam, **result["field_options"])
    share = result.V / history.strength
    return history if np.isclose(share, 1) else step_at(history, share)


def draw_any(
    subject: Any,
    title: str,
    truss: Truss | Assessment | None,
    field: Field | None,
    units: str = "",
) -> Picture:
    """Find the panel of any subject, and draw it."""
    if isinstance(subject, Truss | Assessment):
        if field is None:
            picture = truss_drawing.draw_truss(subject)
            Pen(picture).title(title, maths=False)
            return picture
        subject, truss = field, subject
    if isinstance(subject, Field):
        subject, field = subject.panel, subject
    if isinstance(subject, Beam):
        subject = field.panel if isinstance(field, Field) else whole_beam(subject)
    if not isinstance(subject, ReinforcedPanel):
        cure = "give a beam, a panel, a truss, a stress field or a model's result"
        raise InputError("subject", type(subject).__name__, cure)
    return _draw_panel(subject, title, truss, field, units)
