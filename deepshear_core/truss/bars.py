"""The steel of a tie, and how its bars are arranged in the web. Lengths are in mm."""

import math
from typing import Literal, NamedTuple, Self

BarEnd = Literal["hook", "straight", "plate", "loop"]

INCH = 25.4
# ASTM A615: the diameter in inches, and the area in square inches, by the bar's number.
US_SIZES = {
    3: (0.375, 0.11), 4: (0.5, 0.20), 5: (0.625, 0.31), 6: (0.75, 0.44), 7: (0.875, 0.60),
    8: (1.0, 0.79), 9: (1.128, 1.00), 10: (1.27, 1.27), 11: (1.41, 1.56), 14: (1.693, 2.25),
    18: (2.257, 4.00),
}  # fmt: skip

LEAST_CLEAR_SPACING = 25  # for the concrete to pass, and never less than one diameter
USUAL_CLEAR_SPACING = 50  # and never less than two diameters, which give a bar its best bond
LEGS_OF_A_LOOP = 2
FACES = 2  # of the web, each with its own web bars
ROUND_OFF = 1e-6


class USBar(float):
    """The diameter in mm of a bar such as #8, which remembers its number."""

    number: int

    def __new__(cls, number: int) -> Self:
        size = super().__new__(cls, US_SIZES[number][0] * INCH)
        size.number = number
        return size

    def __reduce__(self) -> tuple[type[Self], tuple[int]]:
        return type(self), (self.number,)


def bar_area(diameter: float) -> float:
    """In mm². A US bar has its tabulated area."""
    if isinstance(diameter, USBar):
        return US_SIZES[diameter.number][1] * INCH**2
    return math.pi * diameter**2 / 4


def as_given(diameter: float) -> float | str:
    """A size as a user writes it: a diameter, or text such as "#8"."""
    return f"#{diameter.number}" if isinstance(diameter, USBar) else diameter


def mandrel_radius(diameter: float) -> float:
    """The least inside radius of a bend, in mm, from Table 8.1N of EN 1992-1-1."""
    return diameter * (2 if diameter <= 16 else 3.5)


def least_pitch(diameter: float) -> float:
    """The least distance between the centres of two bars."""
    return diameter + max(diameter, LEAST_CLEAR_SPACING)


def usual_pitch(diameter: float) -> float:
    return diameter + max(2 * diameter, USUAL_CLEAR_SPACING)


class Bars(NamedTuple):
    """A `number` of bars of one `diameter`.

    They `end` in a hook, straight, at an anchor plate, or as loops, of which each leg counts.
    """

    number: float
    diameter: float
    end: BarEnd = "hook"

    @property
    def area(self) -> float:
        """Of all the bars, in mm²."""
        return self.number * bar_area(self.diameter)

    @property
    def whole_number(self) -> int:
        """The bars that must be placed. Loops have an even number of legs."""
        step = LEGS_OF_A_LOOP if self.end == "loop" else 1
        return step * math.ceil(self.number / step - ROUND_OFF) or step


class Layers(NamedTuple):
    """The most bars in one layer, and the `spacing` between the centres of the layers."""

    per_layer: int
    spacing: float


class EndTies(NamedTuple):
    """A `number` of closed ties of one `diameter`, round each end of a tie's bars."""

    number: int
    diameter: float

    @property
    def area(self) -> float:
        """Of all their legs, in mm²."""
        return LEGS_OF_A_LOOP * self.number * bar_area(self.diameter)

    def inset(self, enclosed: float) -> float:
        """From their outside to a bar of this diameter, which lies in the curve of their corner."""
        radius = mandrel_radius(self.diameter)  # ACI 318 asks no more, for ties up to 25 mm
        return self.diameter + max(radius - enclosed / 2, 0) * (1 - math.sqrt(0.5))


class WebBars(NamedTuple):
    """Bars of one `diameter` at one `spacing`, in each face of the web."""

    diameter: float
    spacing: float

    def ratio(self, b: float) -> float:
        return FACES * bar_area(self.diameter) / (b * self.spacing)


class Place(NamedTuple):
    """A bar's centre in a section of its tie.

    It is `across` the web from its middle, and `offset` from the tie's axis toward the nearer face.
    """

    across: float
    offset: float


class Arrangement(NamedTuple):
    """A tie's bars in layers, within a `width` of the web, with this `side_cover` outside them.

    The layers are centred on the tie, and bars may stop from one member to the next. So `layers`
    and `most`, the number of bars, are those of the heaviest member in the line.
    """

    bars: Bars
    layers: Layers
    most: int
    width: float
    side_cover: float

    @property
    def layer_count(self) -> int:
        return math.ceil(self.most / self.layers.per_layer)

    @property
    def in_fullest_layer(self) -> int:
        return math.ceil(self.most / self.layer_count)

    @property
    def full_depth(self) -> float:
        """Over the outermost layers of the heaviest member."""
        return (self.layer_count - 1) * self.layers.spacing + self.bars.diameter

    @property
    def depth(self) -> float:
        """Over this member's own bars. Two that run on from a heavier member lie in one layer."""
        alone = self.bars.whole_number <= min(self.in_fullest_layer, 2)
        return self.bars.diameter if alone else self.full_depth

    @property
    def width_needed(self) -> float:
        return (self.in_fullest_layer - 1) * least_pitch(self.bars.diameter) + self.bars.diameter

    @property
    def clear_spacing(self) -> float:
        """The least gap between two bars, in a layer or between layers."""
        diameter, gaps = self.bars.diameter, [math.inf]
        if self.in_fullest_layer > 1:
            gaps.append((self.width - diameter) / (self.in_fullest_layer - 1) - diameter)
        if self.layer_count > 1:
            gaps.append(self.layers.spacing - diameter)
        return min(gaps)

    def places(self) -> list[Place]:
        """Each bar, with those that run furthest first: the corners, and then inward."""
        count, columns = self.layer_count, self.in_fullest_layer
        offsets = [(layer - (count - 1) / 2) * self.layers.spacing for layer in range(count)]
        offsets.sort(key=lambda offset: (-abs(offset), -offset))
        reach = (self.width - self.bars.diameter) / 2
        ranked = []
        for rank, offset in enumerate(offsets):
            # The outer layers take the odd bars. A layer that lacks one lacks it near its middle,
            # so that the bars of all the layers stand over one another.
            number = self.most // count + (rank < self.most % count)
            outside_in = sorted(range(columns), key=lambda i: min(i, columns - 1 - i))
            for i in outside_in[:number]:
                across = reach * (2 * i / (columns - 1) - 1) if columns > 1 else 0.0
                ranked.append(((min(i, columns - 1 - i), rank), Place(across, offset)))
        return [place for _, place in sorted(ranked)][: self.bars.whole_number]


def usual_layers(bars: Bars, width: float, depth: float) -> Layers:
    """Layers that fit a width and a depth of concrete, with the usual gaps or else the least."""
    diameter, number = bars.diameter, bars.whole_number
    least, usual = least_pitch(diameter), usual_pitch(diameter)

    def that_fit(pitch: float) -> int:
        if bars.end == "loop":
            return LEGS_OF_A_LOOP
        return max(int((width - diameter + ROUND_OFF) // pitch) + 1, 1)

    per_layer = max(that_fit(usual), min(that_fit(least), 2))
    if (math.ceil(number / per_layer) - 1) * least + diameter > depth + ROUND_OFF:
        per_layer = that_fit(least)
    gaps = math.ceil(number / per_layer) - 1
    widest = math.floor(min((depth - diameter) / gaps, 2 * usual) + ROUND_OFF) if gaps else usual
    return Layers(per_layer, max(least, min(usual, widest)))
