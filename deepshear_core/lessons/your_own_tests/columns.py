"""The controls that say how to read a table: menus for its columns and codes, boxes for values."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

import ipywidgets as widgets
from markupsafe import Markup

from ...tables.fields import FIELDS, LABELS, is_number
from ...tables.headers import Reading
from ...tables.questions import IGNORE, Answer, Guess, Question, guesses_in
from ...units import USUAL
from .choices import Choices

MOST = 200  # menus; further columns that are not used get none
Options = tuple[tuple[str, str], ...]  # the words that a menu shows, and the value of each
_OPEN = "?"  # the value of a menu whose question is not yet answered
_FIELDS: Options = tuple((f"{name}: {spec.meaning}", name) for name, spec in FIELDS.items())


class _Control(NamedTuple):
    """One choice. It is a menu if it has `options`, and else a box for typing."""

    option: str
    name: str
    description: str  # for screen readers; the eye has the name at the start of the row
    value: str
    options: Options | None = None


def _field_menu(place: int, r: Reading) -> _Control:
    options = (("not used", IGNORE), *_FIELDS)
    value = r.field or IGNORE
    if r.unsettled:
        options, value = (("which is it?", _OPEN), *options), _OPEN
    return _Control("column", r.label, f"Column {place} is", value, options)


def _unit_menu(place: int, r: Reading) -> _Control:
    options: Options = ()
    value = ""
    if r.field and is_number(r.field):
        ours = FIELDS[r.field].unit
        asked = any(guess.option == "unit" for guess in guesses_in([*r.questions]))
        value = _OPEN if asked else r.unit
        words = {_OPEN: "which unit?", "": f"{ours} (assumed)" if ours else "no unit"}
        offered = dict.fromkeys([value, *filter(None, [r.unit]), *USUAL.get(ours, (ours,))])
        options = tuple((words.get(unit, unit), unit) for unit in offered)
    return _Control("unit", r.label, f"Unit of column {place}", value, options)


def _words_menu(option: str, name: str, description: str, field: str, value: str) -> _Control:
    options = (("which is it?", ""), *((word, word) for word in FIELDS[field].choices))
    return _Control(option, name, description, value, options)


def _value_box(name: str, value: str) -> _Control:
    description = f"Value of {name}"
    if FIELDS[name].choices:
        return _words_menu("set", name, description, name, value)
    return _Control("set", name, description, value)


class _Grid:
    """Rows of a name and its controls. A row that is shown again keeps its widgets, and focus."""

    def __init__(self, chosen: Callable[[Answer], None]) -> None:
        self.widget = widgets.Box().add_class("ds-columns")
        self._chosen = chosen
        self._rows: dict[tuple[str, ...], widgets.Box] = {}
        self._showing = False

    def show(self, rows: Sequence[tuple[str, Sequence[_Control]]], choices: Choices) -> None:
        old, self._rows, self._showing = self._rows, {}, True
        try:
            for name, controls in rows:
                key = (name, *(f"{c.name}: {c.description}" for c in controls))
                row = self._rows[key] = old.pop(key, None) or self._row(name, controls)
                for widget, control in zip(row.children[1:], controls, strict=True):
                    guessed = isinstance(choices.get(control.option, control.name), Guess)
                    self._update(widget, control, guessed=guessed)
        finally:
            self._showing = False
        self.widget.children = list(self._rows.values())
        for row in old.values():
            for widget in (*row.children, row):
                widget.close()

    def _row(self, name: str, controls: Sequence[_Control]) -> widgets.Box:
        label = widgets.HTML(Markup('<span title="{0}">{0}</span>').format(name))
        return widgets.Box([label, *map(self._widget, controls)])

    def _widget(self, control: _Control) -> widgets.Widget:
        if control.options is None:
            spec = FIELDS[control.name]
            widget = widgets.Text(placeholder=spec.meaning, continuous_update=False)
        else:
            widget = widgets.Dropdown()
        widget.description = control.description

        def changed(_: object) -> None:
            if not self._showing and widget.value not in (None, _OPEN):
                self._chosen(Answer(control.option, control.name, str(widget.value).strip()))

        widget.observe(changed, "value")
        return widget

    @staticmethod
    def _update(widget: widgets.Widget, control: _Control, *, guessed: bool) -> None:
        if control.options is not None:
            widget.options, widget.disabled = control.options, not control.options
        if control.options != ():
            widget.value = str(control.value)
        (widget.add_class if guessed else widget.remove_class)("ds-guessed")


class ColumnMenus:
    """Shows how a table is being read, and hands each change by the user to `chosen`."""

    def __init__(self, chosen: Callable[[Answer], None]) -> None:
        self.columns, self.values = _Grid(chosen), _Grid(chosen)
        self._added: list[str] = []  # fields that the user wants a box for
        self._add = widgets.Dropdown(
            description="Give a value that the table lacks",
            options=[("choose…", ""), *(pair for pair in _FIELDS if pair[1] not in LABELS)],
        )
        self._add.observe(lambda _: self._add_box(), "value")
        self._shown: tuple[list[Reading], Sequence[Question], Choices] = ([], (), Choices())
        adder = widgets.Box([self._add]).add_class("ds-tools")
        self.widget = widgets.VBox([self.columns.widget, adder, self.values.widget])

    def _add_box(self) -> None:
        if self._add.value:
            self._added.append(self._add.value)
            self._add.value = ""
            self.show(*self._shown)

    def drop_empty_boxes(self) -> None:
        self._added = []

    def show(
        self, readings: list[Reading], questions: Sequence[Question], choices: Choices
    ) -> None:
        """A row for each column, each code that needs a meaning, and each value to be given."""
        self._shown = readings, questions, choices
        columns = [
            (r.header or f"column {place}", [_field_menu(place, r), _unit_menu(place, r)])
            for place, r in enumerate(readings, 1)
            if r.field or ((r.header or r.sample) and place <= MOST)
        ]
        self.columns.show(columns, choices)

        rows = []
        worded = {r.label: r.field for r in readings if r.field and FIELDS[r.field].choices}
        answers = [*choices.answers, *guesses_in([*questions])]
        for name in sorted({a.name for a in answers if a.option == "map"}):
            column, _, code = name.rpartition(":")
            if column in worded:
                words = f"{code} in {column} means"
                menu = _words_menu("map", name, words, worded[column], choices.get("map", name))
                rows.append((f"{code} in {column}", [menu]))
        given = [a.name for a in choices.answers if a.option == "set"]
        wanted = {*given, *self._added, *(question.lacking for question in questions)}
        for name in filter(wanted.__contains__, FIELDS):
            unit = "fraction" if name.startswith("rho") else FIELDS[name].unit
            box = _value_box(name, choices.get("set", name))
            rows.append((f"{name} ({unit})" if unit else name, [box]))
        self.values.show(rows, choices)
