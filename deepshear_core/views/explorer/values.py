"""The settings that an explorer hands to its view."""

from collections.abc import Callable, Mapping
from typing import Any, TypeVar

import numpy as np
from numpy.typing import NDArray

from ...beams import Beam
from ...errors import InputError
from .controls import Slider

AnyBeam = TypeVar("AnyBeam", bound=Beam)


class Values(dict[str, Any]):
    """Each setting by name. `varied` is the slider that moved last."""

    def __init__(self, values: Mapping[str, Any], varied: Any, memory: dict[Any, Any]) -> None:
        super().__init__(values)
        self.varied: Slider = varied
        self._memory = memory

    def changed(self, **changes: Any) -> "Values":
        return Values(self | changes, self.varied, self._memory)

    def beam(self, kind: type[AnyBeam], **others: Any) -> AnyBeam:
        """A beam from the settings that are named as its fields, and `others`."""
        return kind(**{k: v for k, v in self.items() if k in kind.columns()} | others)

    def sweep(
        self, function: Callable[["Values"], Any], points: int = 121, arrays: bool = True
    ) -> tuple[NDArray[np.float64], NDArray[np.float64]]:
        """The varied slider's range as shown, and `function` along it: NaN where impossible.

        `function` returns a number or a list of them, and must depend on its argument alone:
        its curve is kept while one slider moves. With `arrays` it gets the whole range at once.
        """
        slider = self.varied
        if slider.whole:
            points = round(slider.high - slider.low) + 1
        key = (slider, points, [item for item in self.items() if item[0] != slider.name])
        owner = getattr(function, "__code__", function)
        if owner not in self._memory or self._memory[owner][0] != key:
            x = np.linspace(slider.low, slider.high, points)
            groups = [np.arange(points)] if arrays else list(np.arange(points))
            found = [pair for rows in groups if (pair := self._possible(function, x, rows))]
            curves = found[0][1].shape[:-1] if found else np.shape(function(self))
            y = np.full((*curves, points), np.nan)
            for rows, values in found:
                y[..., rows] = values
            if len(self._memory) > 16:
                self._memory.clear()
            self._memory[owner] = (key, (x * slider.factor, y))
        return self._memory[owner][1]

    def _possible(self, function: Callable[["Values"], Any], x: Any, rows: Any) -> Any:
        """Those of the rows that can exist, and the function's values there."""
        while np.size(rows):
            try:
                y = function(self.changed(**{self.varied.name: x[rows]}))
            except InputError as error:
                if error.rows is None:
                    break
                rows = rows[~error.rows]
                continue
            rows = np.atleast_1d(rows)
            if isinstance(y, list | tuple):
                return rows, np.array([np.broadcast_to(each, rows.shape) for each in y])
            return rows, np.broadcast_to(y, rows.shape)
        return None
