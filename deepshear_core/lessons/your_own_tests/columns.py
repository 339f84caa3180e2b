"""A menu for each column of a table: what it is read as, and in what unit."""

from collections.abc import Callable
from functools import partial
from typing import Any

import ipywidgets as widgets
from markupsafe import Markup

from ...tables.fields import FIELDS, is_number
from ...tables.headers import IGNORE, Reading
from ...units import USUAL

_MOST = 80  # menus; further columns that are not used get none
_UNSETTLED = "?"
_CHOICES = [("not used", IGNORE)] + [(f"{name}: {s.meaning}", name) for name, s in FIELDS.items()]


class ColumnMenus:
    """`columns` and `units` hold the user's corrections, as `read_table` takes them."""

    def __init__(self, changed: Callable[[], None]) -> None:
        self.columns: dict[str, str] = {}
        self.units: dict[str, str] = {}
        self.widget = widgets.Box().add_class("ds-columns")
        self._changed = changed
        self._rows: dict[str, widgets.Box] = {}
        self._places: dict[str, str] = {}  # by each column's label
        self._showing = False

    def choose(self, option: str, label: str, value: str) -> None:
        (self.units if option == "unit" else self.columns)[self._places[label]] = value

    def clear(self) -> None:
        self.columns, self.units, self.widget.children = {}, {}, ()
        for row in self._rows.values():
            for widget in (*row.children, row):
                widget.close()
        self._rows = {}

    def show(self, readings: list[Reading]) -> None:
        """Make the menus say how the columns were read."""
        self._showing = True
        try:
            for place, reading in enumerate(readings, 1):
                self._places[reading.label] = f"#{place}"
                if reading.field or (reading.header and place <= _MOST):
                    self._update(f"#{place}", reading)
        finally:
            self._showing = False
        self.widget.children = list(self._rows.values())

    def _update(self, place: str, reading: Reading) -> None:
        if place not in self._rows:
            name = reading.header or place
            # A menu's description is for screen readers; the eye has the name beside it.
            field = widgets.Dropdown(description=f"Column {place[1:]} is")
            unit = widgets.Dropdown(description=f"Unit of column {place[1:]}")
            field.observe(partial(self._chosen, place, "field"), "value")
            unit.observe(partial(self._chosen, place, "unit"), "value")
            label = widgets.HTML(Markup('<span title="{0}">{0}</span>').format(name))
            self._rows[place] = widgets.Box([label, field, unit])
        _, field, unit = self._rows[place].children
        field.options = [("which is it?", _UNSETTLED), *_CHOICES] if reading.unsettled else _CHOICES
        field.value = _UNSETTLED if reading.unsettled else reading.field or IGNORE
        ours = FIELDS[reading.field].unit if reading.field and is_number(reading.field) else None
        usual = () if ours is None else USUAL.get(ours, (ours,))
        blank = "" if ours is None else f"({ours or 'no unit'})"
        offered = dict.fromkeys([reading.unit, *usual])
        unit.options = [(text or blank, text) for text in offered]
        unit.value, unit.disabled = reading.unit, ours is None

    def _chosen(self, place: str, what: str, change: Any) -> None:
        if self._showing or change.new in (None, _UNSETTLED):
            return
        if what == "unit":
            self.units[place] = change.new
        else:
            self.columns[place] = change.new
            self.units.pop(place, None)
        self._changed()
