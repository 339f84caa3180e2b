"""A plane truss, and the concrete that it stands for."""

import dataclasses
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache
from pprint import pformat
from types import MappingProxyType
from typing import Any, Self, TypeAlias

import numpy as np
import shapely
from numpy.typing import NDArray

from ..errors import InputError
from ..panels import LineLoad, Region
from ..panels.region import Point, Ring
from . import inputs
from .bars import Bars, EndTies, Layers, WebBars, as_given
from .inputs import FixedForce, Loads

Array: TypeAlias = NDArray[np.float64]
Pair: TypeAlias = Sequence[float] | Array  # any two numbers

# A truss that is only for statics has None for its region and materials, and whatever uses them
# asks `lacks` first. Against `float | MaybeNone`, mypy checks each use as a float, but does not ask
# for a test of None at every one. The name and the device are typeshed's.
MaybeNone: TypeAlias = Any

MATERIALS = ("b", "d", "fc", "fy", "rho_v", "rho_h")
USUAL_COVER = 40.0  # mm
OF_A_MEMBER = ("fixed", "bars", "layers", "end_ties")  # the fields that hold a value by member
CHOICES = (*OF_A_MEMBER, "tension_zone")  # all that a designer says of the members

_EMPTY: Mapping[str, Any] = MappingProxyType({})
_MM_AND_KN = MappingProxyType({"length": "mm", "force": "kN"})
_region = lru_cache(maxsize=8)(Region)  # a drag in the editor makes many trusses in one outline


@dataclass(frozen=True, kw_only=True, init=False, repr=False)
class Truss:
    """A plane strut-and-tie model, in N, mm and MPa, with y upward and tension positive.

    `solve` needs only the first four parameters. `assess` also needs `outline`, `b`, `fc` and
    `fy`. Bad input raises `InputError`. A truss never changes, but `replace` gives a changed copy.

    Parameters
    ----------
    nodes
        (x, y) in mm, by the name of the node.
    members
        The nodes that each member joins: "A-B B-C", a list of pairs, or pairs by name. A member
        that is given no name takes one such as "A-B".
    supports
        The directions that are restrained, by node: "x", "y" or "xy".
    loads
        (Fx, Fy) in N by node, or several such dictionaries by the name of their load case.
    fixed
        Forces in N that you choose in a redundant truss, by member. Each is one number, or a
        dictionary by load case.
    outline
        The corners of the concrete in order, each (x, y) in mm. `rectangle` gives four.
    openings
        A list of such lists of corners.
    plates
        The length in mm of a bearing plate, by node. Plates are as wide as the web.
    zones
        (length, depth) in mm of a nodal zone, by node, in place of the size that is found for it.
    bars
        (number, size, end) by tie. A size is a diameter in mm, or a US size such as "#8". The end
        is "hook" (the default), "straight", "plate" or "loop", and each leg of a loop counts as a
        bar. A tie with no bars is taken to have the steel that it needs.
    layers
        (bars in a layer, spacing of the layers in mm) by tie, in place of those found for it.
    end_ties
        (number, size) by tie: the closed ties round each end of its bars.
    tension_zone
        The names of any struts that lie in the tension zone of a member at right angles to them.
    line_loads
        A list of `LineLoad`s, or of (start, end, (wx, wy) in N/mm, case). The case may be left out.
    self_weight
        The concrete's factored unit weight in N/mm³, such as 1.2 * 24e-6, or one for each case.
    b
        The width of the web, in mm.
    d
        A beam's effective depth, in mm. It adds the upper limit on the shear, and ACI's 23.4.4.
    fc
        The cylinder strength of the concrete, in MPa.
    fy
        The yield strength of the ties, in MPa.
    rho_v, rho_h
        The ratios of vertical and horizontal web steel, as fractions.
    web_bars
        (size, spacing in mm) of the bars that give those ratios, each way in each face.
    cover
        The concrete outside a tie's bars, in mm.
    title
        Any text, for drawings and the calculation sheet.
    units
        The units in which results are shown and files are saved, such as
        {"length": "in", "force": "kip", "stress": "ksi"}. The default is mm and kN. The other
        parameters are in N, mm and MPa whatever these are.
    unread
        The keys of its file that `read_truss` did not use. Every verdict names them.
    """

    # The fields as they are stored. `__init__` accepts looser forms, and turns them into these.
    # The defaults here are unused, but were released as attributes of the class.
    nodes: dict[str, Point]
    members: dict[str, tuple[str, str]] | Any = ()  # always a dictionary in an instance
    supports: dict[str, str]
    loads: Loads | dict[str, Loads]
    fixed: dict[str, FixedForce]
    outline: Ring = ()
    openings: tuple[Ring, ...] = ()
    plates: dict[str, float]
    zones: dict[str, tuple[float, float]]
    bars: dict[str, Bars]
    layers: dict[str, Layers]
    end_ties: dict[str, EndTies]
    tension_zone: tuple[str, ...]
    line_loads: tuple[LineLoad, ...]
    self_weight: float | dict[str, float]
    web_bars: WebBars | None
    b: float | MaybeNone = None
    d: float | None = None
    fc: float | MaybeNone = None
    fy: float | MaybeNone = None
    rho_v: float = 0.0
    rho_h: float = 0.0
    cover: float = USUAL_COVER
    title: str = ""
    units: dict[str, str]
    unread: tuple[str, ...] = dataclasses.field(compare=False)

    def __init__(
        self,
        *,
        nodes: Mapping[str, Pair],
        members: str | Sequence[Sequence[str]] | Mapping[str, Sequence[str]] = (),
        supports: Mapping[str, str] = _EMPTY,
        loads: Mapping[str, Pair] | Mapping[str, Mapping[str, Pair]] = _EMPTY,
        fixed: Mapping[str, FixedForce] = _EMPTY,
        outline: Sequence[Pair] | Array = (),
        openings: Sequence[Sequence[Pair] | Array] = (),
        plates: Mapping[str, float] = _EMPTY,
        zones: Mapping[str, Pair] = _EMPTY,
        bars: Mapping[str, Sequence[float | str]] = _EMPTY,
        b: float | None = None,
        d: float | None = None,
        fc: float | None = None,
        fy: float | None = None,
        rho_v: float = 0.0,
        rho_h: float = 0.0,
        cover: float = USUAL_COVER,
        title: str = "",
        units: Mapping[str, str] = _MM_AND_KN,
        layers: Mapping[str, Pair] = _EMPTY,
        end_ties: Mapping[str, Sequence[float | str]] = _EMPTY,
        tension_zone: str | Sequence[str] = (),
        line_loads: Sequence[Sequence[Any]] = (),
        self_weight: float | Mapping[str, float] = 0.0,
        web_bars: Sequence[float | str] | None = None,
        unread: Sequence[str] = (),
    ) -> None:
        named_members = inputs.name_members(members)
        inputs.check_counts(nodes=nodes, members=named_members, openings=openings)

        store = vars(self).update  # a frozen dataclass refuses `self.nodes = ...`
        store(nodes=inputs.read_nodes(nodes))
        store(members=inputs.read_members(named_members, self.nodes))
        store(supports=inputs.read_supports(supports, self.nodes))
        store(plates=inputs.read_plates(plates, self.nodes))
        store(zones=inputs.read_zones(zones, self.nodes))
        store(bars=inputs.read_bars(bars, self.members))
        store(layers=inputs.read_layers(layers, self.members))
        store(end_ties=inputs.read_end_ties(end_ties, self.members))
        store(tension_zone=inputs.read_names("tension_zone", tension_zone, self.members))
        store(web_bars=inputs.read_web_bars(web_bars))
        store(loads=inputs.read_loads(loads, self.nodes))
        store(line_loads=inputs.read_line_loads(line_loads, self.loads))
        store(self_weight=inputs.read_self_weight(self_weight, self.loads))
        store(fixed=inputs.read_fixed(fixed, self.members, self.cases))
        outline, openings = inputs.read_rings(outline, openings)
        store(outline=outline, openings=openings, cover=inputs.read_cover(cover))
        for name, value in {"b": b, "d": d, "fc": fc, "fy": fy}.items():
            store({name: None if value is None else inputs.read_material(name, value)})
        store(rho_v=inputs.read_material("rho_v", rho_v))
        store(rho_h=inputs.read_material("rho_h", rho_h))
        store(units=inputs.read_units(units, self.line_loads, self.self_weight))
        store(title=title, unread=inputs.read_names("unread", unread))

        inputs.check_no_repeats(self.members)
        if not self.nodes:
            raise InputError("nodes", None, "give at least one")
        region = self.region  # making it checks the outline and the openings
        if self.openings and region is None:
            raise InputError("outline", None, "openings need one")
        inputs.check_distributed(self.line_loads, self.self_weight, region, self.b)

    @property
    def cases(self) -> dict[str, Loads]:
        """The point loads (Fx, Fy) in N, by load case and then by node.

        A case with no name is called "loads". Point loads with no case act in every case.
        """
        named = [load.case for load in self.line_loads if load.case]
        named += self.self_weight if isinstance(self.self_weight, dict) else ()
        return inputs.by_case(self.loads, named)

    def unit_weight(self, case: str) -> float:
        """The concrete's weight under one load case, in N/mm³."""
        weight = self.self_weight
        return weight.get(case, 0.0) if isinstance(weight, dict) else weight

    @property
    def region(self) -> Region | MaybeNone:
        """The concrete, or None if there is no outline."""
        return _region(self.outline, self.openings) if self.outline else None

    @property
    def uncut(self) -> Region:
        """The outline with no openings. What counts in a truss's favour is measured in this."""
        return _region(self.outline, ())

    @property
    def without_holes(self) -> Region:
        """The concrete with its notches, but with every opening that lies within it filled."""
        return _without_holes(self.region)

    @cached_property
    def least_size(self) -> float:
        """The lesser of the overall width and height in mm: of the outline, or else the nodes."""
        x, y = zip(*(self.outline or self.nodes.values()), strict=True)
        return min(max(x) - min(x), max(y) - min(y))

    @property
    def anchors(self) -> list[str]:
        """The nodes that are supported, and then the others that are loaded."""
        loaded = (node for loads in self.cases.values() for node in loads)
        return list(dict.fromkeys([*self.supports, *loaded]))

    @property
    def lacks(self) -> list[str]:
        """The fields that the checks need, and this truss does not give."""
        return [name for name in ("outline", "b", "fc", "fy") if not getattr(self, name)]

    @property
    def ends(self) -> Array:
        """Each member's two ends in mm, in an array of shape (members, start or end, x or y)."""
        pairs = [[self.nodes[start], self.nodes[end]] for start, end in self.members.values()]
        return np.reshape(pairs, (-1, 2, 2))

    @property
    def lengths(self) -> Array:
        """Each member's length in mm, in the order of `members`."""
        ends = self.ends
        dx, dy = (ends[:, 1] - ends[:, 0]).T
        return np.hypot(dx, dy)

    @property
    def layout(self) -> dict[str, Any]:
        """What a designer chooses. `other.replace(**layout)` puts it into another truss."""
        nodes = {name: (round(x, 3), round(y, 3)) for name, (x, y) in self.nodes.items()}
        layout: dict[str, Any] = {"nodes": nodes, "members": self.members}
        if all(_reads_back(name, ends) for name, ends in self.members.items()):
            layout["members"] = " ".join(self.members)
        return layout | {name: plain(value) for name in CHOICES if (value := getattr(self, name))}

    def as_python(self, indent: int = 0) -> str:
        """The layout as code to paste into a cell. Lines after the first have `indent` spaces."""
        return as_code(self.layout).replace("\n", "\n" + " " * indent)

    def replace(self, **changes: Any) -> Self:
        """A copy with some fields changed. They are given as they are to `Truss`."""
        known = [field.name for field in dataclasses.fields(self)]
        for name in changes:
            if name not in known:
                raise InputError(name, None, f"no such field; use one of {', '.join(known)}")
        return dataclasses.replace(self, **changes)

    def without(self, nodes: Collection[str] = (), members: Collection[str] = ()) -> Self:
        """A copy without the nodes and members of these names, or what belongs to them."""
        kept = {
            name: ends
            for name, ends in self.members.items()
            if name not in members and set(ends).isdisjoint(nodes)
        }
        of_nodes = {
            field: {
                node: value for node, value in getattr(self, field).items() if node not in nodes
            }
            for field in ("nodes", "plates", "zones")
        }
        of_members = {
            field: {name: each for name, each in getattr(self, field).items() if name in kept}
            for field in OF_A_MEMBER
        }
        in_tension = [name for name in self.tension_zone if name in kept]
        return self.replace(members=kept, tension_zone=in_tension, **of_nodes, **of_members)

    def __repr__(self) -> str:
        title = f"{self.title}: " if self.title else ""
        return f"<Truss: {title}{len(self.nodes)} nodes and {len(self.members)} members>"


@lru_cache(maxsize=8)
def _without_holes(region: Region) -> Region:
    if not region.shape.interiors:
        return region
    return Region(tuple(map(tuple, shapely.get_coordinates(region.shape.exterior).tolist())))


def plain(value: Any) -> Any:
    """A field in dictionaries, tuples, numbers and text alone, as `Truss` would take it again."""
    if isinstance(value, dict):
        return {key: plain(each) for key, each in value.items()}
    return tuple(map(plain, value)) if isinstance(value, tuple) else as_given(value)


def with_layout(problem: Truss, layout: Mapping[str, Any]) -> Truss:
    """A problem with the nodes, members and `CHOICES` of a layout, and none of its own."""
    empty: dict[str, Any] = dict.fromkeys(OF_A_MEMBER, _EMPTY) | {"tension_zone": ()}
    taken = {name: layout[name] for name in ("nodes", "members", *CHOICES) if name in layout}
    return problem.replace(**empty | taken)


def arguments(truss: Truss) -> dict[str, Any]:
    """Every argument that would make a truss again, in plain values."""
    return {field.name: plain(getattr(truss, field.name)) for field in dataclasses.fields(truss)}


def as_code(fields: Mapping[str, Any]) -> str:
    """Plain fields as Python, with whole numbers written as such."""

    def tidy(value: Any) -> Any:
        if isinstance(value, Mapping):
            return {key: tidy(each) for key, each in value.items()}
        if isinstance(value, tuple):
            return tuple(map(tidy, value))
        return int(value) if isinstance(value, float) and value.is_integer() else value

    return pformat(tidy(fields), width=88, sort_dicts=False)


def _reads_back(name: str, ends: tuple[str, str]) -> bool:
    """Whether a member's name alone, in text such as "A-B B-C", would give its two nodes."""
    return name == "-".join(ends) and name.count("-") == len(name.split())
