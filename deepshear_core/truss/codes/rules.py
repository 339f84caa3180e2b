"""What the checks ask of any design code."""

from abc import ABC, abstractmethod
from typing import Literal, NamedTuple

from ...equation import Equation, Step
from ...errors import InputError
from ...models import factors
from ..bars import BarEnd, Bars, EndTies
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


class Embedment(NamedTuple):
    """The concrete round the end of some `bars`, which carry a `force`, in N and mm."""

    bars: Bars
    force: float
    clear_spacing: float  # the least gap between two of them
    layer_spacing: float  # between the centres of their layers
    side_cover: float  # to the faces of the web
    face_cover: float  # to the nearest edge in the plane of the truss
    level: bool  # they lie within 45° of level, so that water can gather under them as it is cast
    below: float  # the concrete under their highest layer
    above: float  # and that over it
    end_ties: EndTies | None


class Rules(ABC):
    """One code's limits for one set of materials, in N, mm, MPa and radians.

    `values` holds the truss's `MATERIALS`, and any of the code's factors that the user has set.
    Unless the limits are `factored`, every factor is 1.
    """

    title: str
    factors: tuple[str, ...]  # the names of those that a user may set
    steel: Limit  # the stress in a tie
    nodes: dict[NodeKind, Limit]  # the stress on the face of a node
    strut_in_tension_zone: Limit  # the stress in one that the user has said is so
    least_angle: float  # between a strut and a tie
    least_web_steel: float  # the ratio in each direction
    extended_zone: bool  # whether anchorage starts where the bars leave the strut, not the node
    loops_need_bond: bool  # whether loops over a bearing need a length of anchorage too
    ends_helped_by_ties: tuple[BarEnd, ...]  # those whose anchorage end ties can shorten
    scope: dict[str, tuple[float, float]]  # the least and greatest fc and fy that it covers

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
    def anchorage(self, where: Embedment) -> Limit:
        """The length that anchors hooked or straight bars."""

    @abstractmethod
    def least_radius(self, diameter: float, *, closed: bool) -> float:
        """The inside radius to which a bar may be bent: a main bar, or a `closed` tie or loop."""

    @abstractmethod
    def loop_radius(self, where: Embedment, tie_width: float) -> Limit:
        """The inside radius at which loops harm neither themselves nor the concrete in them."""

    @abstractmethod
    def widest_web_spacing(self, depth: float) -> float:
        """The greatest spacing of web bars in a member of this effective depth."""

    def work(self, *equations: Equation, label: str = "", **given: float) -> Limit:
        """Apply equations in turn, each with the values of those before it."""
        known, steps = self.values | given, []
        for equation in equations:
            step = worked(equation, label, **known)
            known[equation.symbol.name] = step.value
            steps.append(step)
        return tuple(steps)
