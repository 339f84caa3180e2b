"""Fields that a table gives in another form, such as a/d for a."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np

from ..beams.checks import AGREEMENT
from ..models.frp import PITCH
from .fields import FRACTIONS
from .supplied import Origin, Supplied
from .table import Table


@dataclass(frozen=True)
class Form:
    """`field = rule(*inputs)`. With `compare`, a table that gives both should agree."""

    field: str
    inputs: tuple[str, ...]
    rule: Callable[..., Any]
    compare: bool = False


def _gap(pitch: Any, width: Any, angle: Any) -> Any:
    alpha = np.radians(np.nan_to_num(angle, nan=90))
    gap = pitch - PITCH(frp_gap=0, frp_width=width, alpha=alpha)
    return np.where((pitch == 0) | np.isclose(gap, 0, atol=0.005 * pitch), 0, gap)


FORMS = (
    Form("a", ("a/d", "d"), np.multiply, compare=True),
    Form("a", ("a/h", "h"), np.multiply, compare=True),
    *(Form(name[:-2], (name, name[-1]), np.multiply, compare=True) for name in FRACTIONS),
    Form("opening_width", ("opening_diameter",), np.positive),
    Form("opening_height", ("opening_diameter",), np.positive),
    Form("opening_x", ("opening_xc", "opening_width"), lambda centre, size: centre - size / 2),
    Form("opening_y", ("opening_yc", "opening_height"), lambda centre, size: centre - size / 2),
    Form("V_test", ("2V",), lambda load: load / 2, compare=True),
    Form("frp_gap", ("frp_pitch", "frp_width", "frp_angle"), _gap),
    Form("rho", ("As", "b", "d"), lambda area, b, d: area / (b * d), compare=True),
    Form("As", ("rho", "b", "d"), lambda rho, b, d: rho * b * d),
    Form("rho_v", ("Asv", "b", "s"), lambda area, b, s: np.where(area == 0, 0, area / (b * s))),
    Form("Asv", ("rho_v", "b", "s"), lambda rho, b, s: np.nan_to_num(rho * b * s)),
)


def derive(table: Table) -> None:
    """Fill each blank that another column can. Where that fails, nothing is assumed."""
    given = set(table.values)
    for side in given & {"opening_width", "opening_height"}:  # beside a diameter, 0 is a blank
        unsaid = (table.values[side] == 0) & (table.numbers("opening_diameter") > 0)
        table.values[side] = np.where(unsaid, np.nan, table.values[side])
    if {"rho_v", "Asv"} <= given:
        one_is_zero = (table.values["rho_v"] == 0) ^ (table.values["Asv"] == 0)
        both = ~table.blank("rho_v") & ~table.blank("Asv")
        table.note(both & one_is_zero, "one of rho_v and Asv is 0, so the other gives the stirrups")
    for form in FORMS:
        source = form.inputs[0]
        if source not in table.values or table.derived.get(source) in ("As", "rho", "Asv"):
            continue
        with np.errstate(all="ignore"):
            value = form.rule(*map(table.numbers, form.inputs))
            own = table.numbers(form.field)
            if form.compare:
                apart = np.abs(value / own - 1) > AGREEMENT
                which = " for a solid beam" if form.field == "rho" else ""
                table.note(apart, f"{source} disagrees with {form.field}, which is used{which}")
        wanted = np.isnan(own) & ~np.isnan(table.numbers(source))
        filled = wanted & np.isfinite(value)
        table.values[form.field] = np.where(filled, value, own)
        table.supplied.append(Supplied(form.field, filled, Origin.DERIVED, source=source))
        lacking = [name for name in form.inputs[1:] if name not in ("b", "d", "frp_angle")]
        cure = f"{source} gives {form.field} only with {' and '.join(lacking or form.inputs[1:])}"
        table.underived[form.field] = (wanted & ~np.isfinite(value), f"{cure}; give that too")
        if form.field not in given:
            table.derived[form.field] = source
