"""The steel of a tie."""

from typing import Literal, NamedTuple

import numpy as np

BarEnd = Literal["hook", "straight", "plate", "loop"]

LEAST_CLEAR_SPACING = 25  # mm between bars, for the concrete to pass
LEGS_OF_A_LOOP = 2


class Bars(NamedTuple):
    """A `number` of bars of one `diameter`, in mm.

    They `end` in a hook, straight, at an anchor plate, or as a closed loop.
    """

    number: float
    diameter: float
    end: BarEnd = "hook"

    @property
    def area(self) -> float:
        """Of all the bars, in mm²."""
        return self.number * np.pi * self.diameter**2 / 4

    def depth(self, width: float) -> float:
        """The depth in mm that the bars fill, when they are packed in layers of this width."""
        clear_spacing = max(self.diameter, LEAST_CLEAR_SPACING)
        pitch = self.diameter + clear_spacing
        that_fit = max((width + clear_spacing) // pitch, 1)
        in_a_layer = LEGS_OF_A_LOOP if self.end == "loop" else that_fit
        layers = np.ceil(self.number / in_a_layer)
        return float(layers * pitch - clear_spacing)
