"""What the checks ask of any design code."""

from abc import ABC, abstractmethod
from typing import Literal, NamedTuple

from ...equation import Equation, Step
from ...errors import InputError
from ...models import factors
from ..bars import Bars
from ..equations import worked
from ..model import MATERIALS

Limit = tuple[Step, ...]  # a worked calculation, whose last step gives the limit
NodeKind = Literal["CCC", "CCT", "CTT"]  # with no tie, ties in one line, or ties in two directions


def value_of(limit: Limit) -> float:
    return limit[-1].value


class StrutLimit(NamedTuple):
    """A `stress` that a strut may carry, provided that its vertical force is within any `shear`."""

    stress: Limit
    shear: Limit = ()


class Rules(ABC):
    """One code's limits for one set of materials, in N, mm, MPa and radians.

    `values` holds the truss's `MATERIALS`, and any of the code's factors that the user has set.
    Unless the limits are `factored`, every factor is 1.
    """

    title: str
    factors: tuple[str, ...]  # the names of those that a user may set
    steel: Limit  # the stress in a tie
    nodes: dict[NodeKind, Limit]  # the stress on the face of a node
    least_angle: float  # between a strut and a tie
    least_web_steel: float  # the ratio in each direction
    extended_zone: bool  # whether anchorage starts where the bars leave the strut, not the plate

    def __init__(self, factored: bool, values: dict[str, float]) -> None:
        for name, value in values.items():
            if name not in MATERIALS and name not in self.factors:
                cure = f"{self.title} has no such factor; it has {', '.join(self.factors)}"
                raise InputError(name, value, cure)
        given_factors = {name: values.get(name) for name in self.factors}
        self.factored = factored
        self.values = values | factors.chosen(factored, **given_factors)

    @abstractmethod
    def struts(self, theta: float, *, boundary: bool) -> list[StrutLimit]:
        """Each limit that a strut may use, of which the best counts.

        `theta` is its angle from the horizontal. A `boundary` strut runs along an edge.
        """

    @abstractmethod
    def upper_limit(self) -> Limit:
        """The greatest shear in a beam, whatever its truss. It needs the effective depth."""

    @abstractmethod
    def anchorage(self, bars: Bars, force: float) -> Limit:
        """The length that anchors hooked or straight bars, which carry this force."""

    def work(self, *equations: Equation, label: str = "", **given: float) -> Limit:
        """Apply equations in turn, each with the values of those before it."""
        known, steps = self.values | given, []
        for equation in equations:
            step = worked(equation, label, **known)
            known[equation.symbol.name] = step.value
            steps.append(step)
        return tuple(steps)
