"""The model's laws on a crack that can be watched: as smooth shares, or member by member."""

from collections.abc import Mapping
from functools import lru_cache
from typing import Any

import numpy as np

from ...beams import StripBeam
from ...equation import Number
from ...models import Result, bridging, strength, widening_crack
from ...panels.from_beam import strip_feet

TINY = 1e-12  # mm: the stirrups' mean stress is 0/0 at no width at all


@lru_cache(maxsize=16)
def solved(beam: StripBeam) -> Result:
    return strength(beam, "widening-crack")


def value_of(expression: Any, values: Mapping[str, Number]) -> float:
    """A sympy expression with a beam's numbers in it, matched by the symbols' names."""
    return float(expression.subs({s: values[s.name] for s in expression.free_symbols}))


def shares(beam: StripBeam, width: Number, at_repair: float = 0.0) -> tuple[Number, Number]:
    """The stirrups' and the FRP's shares in N, as the model finds them, at each width in mm.

    The strips were glued on when the crack was `at_repair` wide, and feel only the rest.
    """
    values = dict(solved(beam).values)
    stretch = np.maximum(np.asarray(width, float) - at_repair, 0)[..., None]
    mean = widening_crack.sliced(values).stress(stretch).mean(axis=-1)
    stirrups = widening_crack.stirrup_share(values, np.maximum(width, TINY))[()]
    return stirrups, widening_crack.FRP(**values | {"sigma_f": mean})


class Crack:
    """The separate stirrups and vertical strips across a crack at `angle` radians.

    Its tip is at the edge of the load plate. As in the paper's drawing, one strip is centred under
    the load, and we put a stirrup there too. Each list runs from the support toward the load.
    """

    def __init__(self, beam: StripBeam, angle: float, at_repair: float = 0.0) -> None:
        self.beam, self.angle, self.at_repair = beam, angle, at_repair
        v = self.values = dict(solved(beam).values, theta_c=angle)
        self.tip = np.array([beam.a - v["load_plate"] / 2, beam.h - beam.d + v["z"]])
        self.foot = self.tip - (v["z"] / np.tan(angle), v["z"])

        self.all_stirrups = np.arange(beam.a, 0, -beam.s)[::-1]
        self.all_strips = strip_feet(beam)[0] + beam.frp_width / 2
        self.stirrups_x = self._crossing(self.all_stirrups, 0)
        self.strips_x = self._crossing(self.all_strips, 1 - v["hfe"] / v["z"])
        self.strips = bridging.Strips(v, self.place(self.strips_x))

    def _crossing(self, x: Any, first: float) -> Any:
        return x[(self.place(x) > first + 1e-9) & (self.place(x) <= 1)]

    def place(self, x: Number) -> Number:
        """ξ at a distance from the support."""
        return (self.tip[0] - x) / (self.tip[0] - self.foot[0])

    def height(self, x: Number) -> Number:
        return self.tip[1] - self.place(x) * self.values["z"]

    def stirrup_stresses(self, width: Number) -> Number:
        """The last axis runs over the stirrups."""
        opening = bridging.OPENING(
            xi=self.place(self.stirrups_x),
            crack_width=np.asarray(width)[..., None],
            theta_c=self.angle,
            alpha=np.pi / 2,
        )
        return bridging.STIRRUP_STRESS(**self.values | {"Delta": opening})

    def stretch(self, width: Number) -> Number:
        """The width that has opened since the repair."""
        return np.maximum(np.asarray(width) - self.at_repair, 0)

    def strip_stresses(self, width: Number) -> Number:
        """The last axis runs over the strips."""
        return self.strips.stress(self.stretch(width)[..., None])

    def forces(self, width: Number) -> tuple[Number, Number]:
        """In each stirrup and in each strip, with both legs, in N."""
        area = 2 * self.beam.frp_width * self.values["tf"]
        return self.beam.Asv * self.stirrup_stresses(width), area * self.strip_stresses(width)

    def gone(self, width: float) -> Any:
        """Which strips have come off or broken."""
        return (self.stretch(width) > self.strips.peak_width) & (self.strip_stresses(width) == 0)

    def peeled(self, width: float) -> tuple[Any, Any]:
        """The loose lengths above and below the crack, which are equal until one meets an end."""
        v = self.strips.values
        beyond = np.maximum(self.strips.opening(self.stretch(width)) - 2 * v["uf"], 0)
        total = beyond * v["frp_modulus"] / min(v["sigma_db"], v["sigma_r"])
        above = np.minimum(np.maximum(total / 2, total - v["below"]), v["above"])
        return above, np.minimum(total - above, v["below"])


def papers_crack(beam: StripBeam) -> Crack:
    """The crack that the paper saw, from the support plate to the load plate."""
    result = solved(beam)
    return Crack(beam, float(np.arctan(result["z"] / result["a_v"])))
