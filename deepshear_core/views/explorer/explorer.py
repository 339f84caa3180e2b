"""Controls, a live picture, a readout and the worked steps, wired to one function."""

from collections.abc import Callable, Collection, Mapping, Sequence
from functools import partial
from pathlib import Path
from typing import Any

import ipywidgets as widgets

from ...errors import InputError
from ..canvas import Cell, Picture, sheet
from ..canvas.picture import png_bundle
from ..style import WIDTH
from .controls import Control, Slider
from .markup import plain, steps_html
from .readout import Readout, notes_html, refusal_html
from .screen import DRAWING, Screen
from .values import Values
from .wording import refusal, with_symbols

# The beam, the curve beside it, and the strength's parts under both.
BEAM_CURVE_PARTS: Sequence[Cell] = (
    (0, 0.15, 0.56, 0.85),
    (0.56, 0.15, 0.44, 0.85),
    (0, 0, 1, 0.15),
)
NO_PRESET = "your own settings"


class Explorer:
    """Sliders that drive a picture. `beam` and `result` hand their state to the next cell.

    `view(values, *pens)` draws the whole picture, one pen for each of the `cells`, and returns a
    `Readout`, or raises `InputError`. `start` gives every control a value, and may hold other
    settings too. A preset changes some of them. A slow view should be drawn `on_release`; if only
    some controls are `slow`, name them. Those act when they are let go, and say that they work.
    """

    def __init__(
        self,
        title: str,
        view: Callable[..., Readout],
        controls: Sequence[Control],
        start: Mapping[str, Any],
        presets: Mapping[str, Mapping[str, Any]] | None = None,
        cells: Sequence[Cell] = BEAM_CURVE_PARTS,
        height: float = 340,
        on_release: bool = False,
        slow: Collection[str] = (),
    ) -> None:
        self.title, self._view, self._cells = title, view, cells
        self.on_release = on_release
        self.controls = {control.name: control for control in controls}
        self.slow = set(self.controls if on_release else slow)
        self._start = self._checked(start)
        self.presets = {k: self._start | self._checked(v) for k, v in (presets or {}).items()}
        self._values = self._possible = dict(self._start)
        self._blamed = ""  # the control that made the settings impossible
        self._first = self._varied = next((c for c in controls if isinstance(c, Slider)), None)
        self._curves: dict[Any, Any] = {}
        self._screen = Screen(WIDTH, height, cells)
        self._showing = False
        self.error: InputError | None = None
        self._readout = view(self._settings(), *self._screen.pens)
        self._build()
        self._show()

    def _build(self) -> None:
        self._picture = widgets.Image(
            value=self._screen.jpeg(), format="jpeg", _dom_classes=["ds-picture"]
        )
        self._words = widgets.HTML().add_class("ds-readout")
        self._notes = widgets.HTML().add_class("ds-notes")
        self._rows = {
            name: control.row(self._values[name], partial(self._moved, name), name in self.slow)
            for name, control in self.controls.items()
        }
        self._menu = widgets.Dropdown(options=[*self.presets, NO_PRESET], description="Preset")
        self._menu.observe(self._picked, "value")
        reset = widgets.Button(description="Reset", icon="undo", tooltip="Back to the start")
        reset.on_click(lambda _: self.reset())
        self._unfold = widgets.ToggleButton(description="Worked steps", icon="list-ol")
        self._unfold.observe(lambda _: self._show(), "value")
        self._steps = widgets.HTML().add_class("ds-steps")
        tools = [self._menu] * bool(self.presets) + [reset]
        tools += [self._unfold] * bool(self._readout.steps)
        css = Path(__file__).with_name("explorer.css").read_text(encoding="utf-8")
        self.widget = widgets.VBox(
            [
                widgets.HTML(f"<style>{css}</style>").add_class("ds-style"),
                self._picture,
                self._words,
                widgets.Box([row.widget for row in self._rows.values()]).add_class("ds-controls"),
                self._notes,  # below the controls, so that it can grow and move none of them
                widgets.Box(tools).add_class("ds-tools"),
                self._steps,
            ]
        ).add_class("ds-explorer")

    @property
    def values(self) -> dict[str, Any]:
        """The current settings, by name."""
        return dict(self._values)

    @property
    def readout(self) -> Readout:
        """The words under the picture. Raises `InputError` while the settings are impossible."""
        if self.error:
            raise self.error.with_traceback(None)
        return self._readout

    @property
    def beam(self) -> Any:
        """The beam in the picture."""
        return self.readout.beam

    @property
    def result(self) -> Any:
        """The result in the picture."""
        return self.readout.result

    def set(self, **values: Any) -> None:
        """Move controls from code, such as `explorer.set(a=600)`."""
        for name in values.keys() - self.controls.keys():
            raise InputError(name, None, f"no such control; use {', '.join(self.controls)}")
        checked = self._checked(values)
        sliders = (c for name in values if isinstance(c := self.controls[name], Slider))
        self._varied = next(sliders, self._varied)
        self._update(self._values | checked, moved=next(iter(values), ""))

    def choose(self, preset: str) -> None:
        """Take a preset's settings."""
        if preset not in self.presets:
            raise InputError("preset", preset, f"use one of {', '.join(self.presets)}")
        self._update(self.presets[preset])

    def reset(self) -> None:
        """Go back to the first picture."""
        self._varied = self._first
        self._update(self._start)

    def figure(self) -> Picture:
        """The current picture as an ordinary figure, to save as SVG or PDF."""
        picture, pens = sheet(self.title, self._screen.width, self._screen.height, self._cells)
        self._view(self._settings(), *pens)
        return picture

    def _checked(self, values: Mapping[str, Any]) -> dict[str, Any]:
        controls = self.controls
        return {k: controls[k].checked(v) if k in controls else v for k, v in values.items()}

    def _settings(self) -> Values:
        return Values(self._values, self._varied, self._curves)

    def _moved(self, name: str, value: Any) -> None:
        if self._showing:
            return
        try:
            self.set(**{name: value})
        except InputError as error:
            # What was typed stays in its box, so that putting it right counts as a change.
            control, words = self.controls[name], f"{error}."
            if isinstance(control, Slider):
                words = control.beyond(value, self._values[name])
            self._show(words, leave=name)
        except Exception as error:  # a widget would hide it in the log
            self._show(f"The picture could not be drawn: {error!r}")
            raise

    def _picked(self, change: Any) -> None:
        if not self._showing and change.new in self.presets:
            self.choose(change.new)

    def _update(self, values: Mapping[str, Any], moved: str = "") -> None:
        with DRAWING:
            if any(values[name] != self._values[name] for name in self.slow):
                self._words.value = Readout("Solving…").html
                self._picture.add_class("ds-stale")
            self._values = dict(values)
            self._screen.clear()
            try:
                self._readout = self._view(self._settings(), *self._screen.pens)
            except InputError as error:
                same_fault = self.error is not None and self.error.cure == error.cure
                if not same_fault or moved in (error.rule.sizes if error.rule else [error.field]):
                    self._blamed = moved
                self.error = error
            else:
                self.error, self._possible = None, self._values
                self._picture.value = self._screen.jpeg()  # first, since the eye is on it
            self._show()

    def _show(self, message: str = "", leave: str = "") -> None:
        """Bring the words and controls into line. Only what has changed is sent."""
        if self.error and not message:
            message = self._refusal(self.error)
        self._words.value = refusal_html(message) if message else self._readout.html
        notes = () if self.error else self._readout.notes
        self._notes.value = notes_html([with_symbols(note, self.controls) for note in notes])
        (self._picture.add_class if self.error else self._picture.remove_class)("ds-stale")
        self._showing = True
        try:
            for name, row in self._rows.items():
                if name != leave:
                    row.show(self._values[name])
            if self.presets.get(self._menu.value) != self._values:
                matches = (k for k, v in self.presets.items() if v == self._values)
                self._menu.value = next(matches, NO_PRESET)
        finally:
            self._showing = False
        steps = self._readout.steps
        self._steps.value = (
            steps_html(steps) if steps and self._unfold.value and not self.error else ""
        )

    def _refusal(self, error: InputError) -> str:
        return refusal(error, self.controls, self._blamed, self._values, self._possible)

    def __repr__(self) -> str:
        return f"<Explorer: {self.title}. {self.error or plain(self._readout.headline)}>"

    def _repr_mimebundle_(self, **_: Any) -> tuple[dict[str, Any], dict[str, Any]]:
        """The live widget, with a still picture for wherever no kernel runs."""
        words = [self.error] if self.error else [self._readout.headline, self._readout.detail]
        caption = " · ".join(map(str, filter(None, words)))
        data, metadata = png_bundle(self._screen.still(caption), repr(self), self._screen.width)
        return self.widget._repr_mimebundle_() | data, metadata
