"""The three kinds of control, each with the widgets that show it."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from numbers import Real
from typing import Any, NamedTuple, TypeAlias

import ipywidgets as widgets

from ...errors import InputError
from .markup import html, plain


class Row(NamedTuple):
    """A control on screen. `show` makes it display a value."""

    widget: widgets.Widget
    show: Callable[[Any], None]


def _row(name: str, label: str, *inputs: widgets.Widget) -> widgets.Box:
    heading = widgets.HTML(html(label)).add_class("ds-label")
    return widgets.Box([heading, *inputs], _dom_classes=["ds-control", f"ds-control-{name}"])


@dataclass(frozen=True)
class Slider:
    """A number from `low` to `high`, in the beam's own units: "%" shows 0.015 as 1.5.

    The box beside it takes any number in that range, whatever the `step`, but "plies" are whole.
    """

    name: str
    label: str
    low: float
    high: float
    step: float
    unit: str = ""

    @property
    def factor(self) -> float:
        """The number shown over the number meant."""
        return {"%": 100.0, "GPa": 0.001}.get(self.unit, 1.0)

    @property
    def whole(self) -> bool:
        return self.unit == "plies"

    @property
    def _kind(self) -> str:
        return "whole number" if self.whole else "number"

    @property
    def caption(self) -> str:
        return f"{self.label} ({self.unit})" if self.unit else self.label

    @property
    def extremes(self) -> Sequence[Any]:
        return (self.low, self.high)

    def shown(self, value: float) -> float:
        return float(f"{value * self.factor:.10g}")

    def amount(self, value: float) -> str:
        return f"{self.shown(value):g} {self.unit}".strip()

    def checked(self, value: Any) -> float:
        if isinstance(value, Real) and self.low - 1e-12 <= float(value) <= self.high + 1e-12:
            number = float(f"{float(value):.10g}")
            if number.is_integer() or not self.whole:
                return number
        cure = f"give a {self._kind} from {self.low:g} to {self.high:g}"
        if self.factor != 1:
            cure += f", which is {self.shown(self.low):g} to {self.shown(self.high):g} {self.unit}"
        elif self.unit:
            cure += f" {self.unit}"
        raise InputError(self.name, value, cure)

    def beyond(self, typed: float, kept: float) -> str:
        """What to tell someone who typed this value, in the units that they see."""
        return (
            f"{self.label} cannot be {self.amount(typed)} here. Type a {self._kind} from "
            f"{self.shown(self.low):g} to {self.amount(self.high)}. "
            f"The picture is still for {self.amount(kept)}."
        )

    def row(self, value: float, moved: Callable[[Any], None], on_release: bool) -> Row:
        low, high, step = map(self.shown, (self.low, self.high, self.step))

        def notch(value: float) -> float:
            return min(high, low + round((self.shown(value) - low) / step) * step)

        slider = widgets.FloatSlider(
            notch(value),
            min=low,
            max=high,
            step=step,
            readout=False,
            continuous_update=not on_release,
        )
        box = widgets.FloatText(self.shown(value), step=step, description=plain(self.caption))

        def show(value: float) -> None:
            box.value = self.shown(value)
            if abs(slider.value - notch(value)) > step / 2:
                slider.value = notch(value)

        def slid(change: Any) -> None:
            if abs(change.new - change.old) > step * 1e-6:  # not the browser's own rounding
                moved(change.new / self.factor)

        slider.observe(slid, "value")
        box.observe(lambda change: moved(change.new / self.factor), "value")
        return Row(_row(self.name, self.caption, slider, box), show)


@dataclass(frozen=True)
class Choice:
    """One of several `options`: a list of words, or a mapping from each value to its words."""

    name: str
    label: str
    options: Mapping[Any, str] | Sequence[str]

    @property
    def extremes(self) -> Sequence[Any]:
        return list(self.options)

    def checked(self, value: Any) -> Any:
        if value not in self.extremes:
            raise InputError(self.name, value, f"use one of {', '.join(map(str, self.options))}")
        return value

    def row(self, value: Any, moved: Callable[[Any], None], on_release: bool) -> Row:
        words = self.options.values() if isinstance(self.options, Mapping) else self.options
        options = list(zip(words, self.options, strict=True))
        menu = widgets.Dropdown(options=options, value=value, description=plain(self.label))
        menu.observe(lambda change: moved(change.new), "value")
        return Row(_row(self.name, self.label, menu), lambda new: menu.set_trait("value", new))


@dataclass(frozen=True)
class Toggle:
    """On or off."""

    name: str
    label: str
    extremes = (False, True)

    def checked(self, value: Any) -> bool:
        if value not in self.extremes:
            raise InputError(self.name, value, "use True or False")
        return bool(value)

    def row(self, value: bool, moved: Callable[[Any], None], on_release: bool) -> Row:
        tick = widgets.Checkbox(value, description=plain(self.label), indent=False)
        tick.observe(lambda change: moved(change.new), "value")
        box = widgets.Box([tick], _dom_classes=["ds-toggle", f"ds-control-{self.name}"])
        return Row(box, lambda new: tick.set_trait("value", new))


Control: TypeAlias = Slider | Choice | Toggle
