"""Plots of panels that were loaded to failure: their curves, and their fields side by side."""

from collections.abc import Mapping, Sequence
from itertools import cycle
from typing import Any

import numpy as np

from ..errors import InputError, require
from ..fields import CrackedField, LoadHistory
from ..units import for_display, quantity_text
from . import cracked_field, member
from .canvas import Pen, Picture, sheet
from .charts import FINE, round_up
from .style import COLOURS, DASHES, GREY, INK, PAPER, SMALL, WIDTH

__all__ = ["draw_curves", "draw_fields"]

Runs = LoadHistory | Mapping[str, LoadHistory] | Sequence[LoadHistory]
Curve = tuple[Any, Any]  # deflections in mm, and loads in N

MARKERS = "osD^v<>PXh*"
KEY_WIDTH, KEY_PITCH = 190, 17  # pixels
IN_A_ROW = 3
UNDER_LOAD = "Deflection under the load"
LAST = -1  # in place of a share of the load


def _named(runs: Runs) -> dict[str, LoadHistory]:
    if isinstance(runs, LoadHistory):
        return {"Calculated": runs}
    if isinstance(runs, Sequence):
        runs = {f"Run {i}": run for i, run in enumerate(runs, 1)}
    sound = isinstance(runs, Mapping) and all(isinstance(r, LoadHistory) for r in runs.values())
    cure = 'give what load_to_failure returns, or several as in {"name": history}'
    require(sound and bool(runs), "runs", None, cure)
    return {str(name): run for name, run in runs.items()}


def _measured(given: Curve | Mapping[str, Curve] | None) -> dict[str, np.ndarray]:
    named = {} if given is None else given if isinstance(given, Mapping) else {"Measured": given}
    curves, cure = {}, "give (deflections in mm, loads in N), two lists of the same length"
    for name, curve in named.items():
        try:
            curves[name] = values = np.array(curve, dtype=float)
        except (TypeError, ValueError):
            raise InputError("measured", name, cure) from None
        pair = values.ndim == 2 and len(values) == 2 and values.size > 0
        require(pair and np.isfinite(values).all(), "measured", name, cure)
    return curves


def curve_axes(
    pen: Pen,
    curves: Sequence[Curve],
    load_name: str,
    place: str = UNDER_LOAD,
    right: int = 14,
) -> np.ndarray:
    """Axes that hold these curves. Returns what turns (mm, N) into the units of the axes."""
    (per_mm, length), (per_N, force) = (for_display(1, unit, pen.units) for unit in ("mm", "N"))
    deflections, loads = (np.concatenate(values) for values in zip(*curves, strict=True))
    least, most = per_mm * min(deflections.min(), 0), per_mm * max(deflections.max(), 0)
    x = (-round_up(-least, FINE) if least else 0, round_up(most, FINE) if most else not least)
    y = (0, round_up(1.08 * per_N * loads.max() or 1, FINE))
    labels = f"{place} ({length})", f"{load_name.capitalize()} ({force})"
    pen.chart(x, y, *labels, margins=(54, 42, right, 22))
    return np.array([per_mm, per_N])


def draw_curves(
    runs: Runs,
    measured: Curve | Mapping[str, Curve] | None = None,
    at: tuple[float, float] | None = None,
) -> Picture:
    """Load against deflection. A marker shows each peak.

    runs: one result of `load_to_failure`, a list of them, or several by name.
    measured: a test's (deflections in mm, loads in N), or several such by name.
    at: the point (x, y) in mm whose downward deflection is plotted, such as that of the test's
        gauge. By default it is the movement of the loads.
    """
    histories, tests = _named(runs), _measured(measured)
    curves = {
        name: (run.deflection if at is None else run.at(*at).deflection, run.load)
        for name, run in histories.items()
    }
    greatest = max(run.load.max() for run in histories.values())
    for name, (_, loads) in tests.items():
        cure = "its loads are under a hundredth of those calculated; give them in N, not kN"
        require(loads.max() > greatest / 100, "measured", name, cure)
    load_names = {run.load_name for run in histories.values()}
    height = max(300, KEY_PITCH * (len(curves) + len(tests)) + 50)
    picture, (pen,) = sheet("load against deflection", 570 + KEY_WIDTH, height)
    pen.units = next(iter(histories.values())).panel.units
    place = UNDER_LOAD
    if at is not None:
        place = "Downward deflection at ({}, {})".format(
            *(quantity_text(v, "mm", pen.units).split()[0] for v in at)
        )
    load_name = next(iter(load_names)) if len(load_names) == 1 else "load"
    scale = curve_axes(
        pen, [*curves.values(), *map(tuple, tests.values())], load_name, place, KEY_WIDTH
    )

    key = []
    looks = zip(cycle(COLOURS), cycle(DASHES), cycle(MARKERS))
    for (name, run), (colour, dash, marker) in zip(histories.items(), looks, strict=False):
        points = np.column_stack(curves[name]) * scale
        pen.line(points, colour, 1.8, dash)
        if run.converged:
            pen.markers(points[run.load.argmax()], marker, colour, PAPER, 9)
        name += f" ({run.load_name})" if len(load_names) > 1 else ""
        key.append(
            (name if run.converged else f"{name}: no strength", colour, dash, marker, colour)
        )
    for (name, curve), marker in zip(tests.items(), cycle(MARKERS)):
        pen.line(curve.T * scale, INK, 0.7)
        pen.markers(curve.T[:: 1 + curve.shape[1] // 40] * scale, marker, PAPER, INK, 6)
        key.append((name, INK, (), marker, PAPER))
    with pen.in_pixels():
        for i, (name, colour, dash, marker, fill) in enumerate(key):
            x, y = pen.cell.width - KEY_WIDTH + 12, height - 30 - KEY_PITCH * i
            pen.line([(x, y), (x + 34, y)], colour, 0.7 if fill == PAPER else 1.8, dash)
            pen.markers([(x + 17, y)], marker, fill, colour, 6)
            pen.text((x + 34, y), name, "e", size=SMALL, maths=False, fixed=True)
    return picture


def step_at(history: LoadHistory, share: float) -> CrackedField:
    """The stored step, on the way up, whose load is nearest to a share of the greatest."""
    if share == LAST:
        return history.steps[-1]
    rising = history.load[: history.load.argmax() + 1]
    return history.steps[np.abs(rising - share * rising[-1]).argmin()]


def draw_plain_field(pen: Pen, history: LoadHistory, step: CrackedField, top: float = 40) -> None:
    """A field with its overall size, and no other dimensions."""
    panel = history.panel
    pen.units = panel.units
    member.frame(pen, panel.region, (24, 40, 30, top + member.headroom(panel)))
    cracked_field.draw_field(pen, history, step)
    left, bottom, right, high = panel.region.shape.bounds
    long, deep = (quantity_text(size, "mm", pen.units) for size in (right - left, high - bottom))
    words = f"{long.split()[0]} × {deep}" + (", to midspan" if panel.symmetric else "")
    pen.text(((left + right) / 2, bottom), words, "s", GREY, gap=22, size=SMALL)


def draw_fields(runs: Runs, shares: Sequence[float] = (1.0,)) -> Picture:
    """Fields side by side, three to a row.

    runs: one result of `load_to_failure`, a list of them, or several by name.
    shares: the loads at which each is drawn, as shares of its greatest. The nearest stored step
        is taken. A share of -1 gives the last step, which shows what has come off or slid.
    """
    histories = _named(runs)
    sound = (
        np.ndim(shares) == 1 and len(shares) > 0 and all(0 <= s <= 1 or s == LAST for s in shares)
    )
    require(sound, "shares", None, "give a list of numbers from 0 to 1, such as [0.5, 1]")
    fields = [(name, run, share) for name, run in histories.items() for share in shares]
    across = min(len(fields), IN_A_ROW)
    peels = any(sheet.peels for run in histories.values() for sheet in run.panel.frp)
    down, row_height = -(-len(fields) // across), 258 if across > 1 else 390
    key_height = 38 if peels else 22
    height = down * row_height + key_height
    cells = [
        (
            i % across / across,
            1 - (i // across + 1) * row_height / height,
            1 / across,
            row_height / height,
        )
        for i in range(len(fields))
    ]
    picture, (*pens, key) = sheet(
        "cracked stress fields", WIDTH, height, [*cells, (0, 0, 1, key_height / height)]
    )
    for pen, (name, run, share) in zip(pens, fields, strict=True):
        step = step_at(run, share)
        draw_plain_field(pen, run, step, 56)
        stage = "Cracked" if step.cracked.any() else "Uncracked"
        if share == 1:
            stage = "At failure" if run.converged else "Did not converge"
        if share == LAST:
            stage = "After failure" if run.converged else "Did not converge"
        title = stage if isinstance(runs, LoadHistory) else f"{name}: {stage.lower()}"
        pen.title(title, maths=False)
    cracked_field.draw_key(key, peels)
    return picture
