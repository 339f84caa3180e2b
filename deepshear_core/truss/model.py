"""A plane truss, and the concrete that it stands for."""

import dataclasses
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache
from pprint import pformat
from types import MappingProxyType
from typing import Any, Self, TypeAlias

import numpy as np
from numpy.typing import NDArray

from ..errors import InputError
from ..panels import Region
from ..panels.region import Point, Ring
from . import inputs
from .bars import Bars
from .inputs import FixedForce, Loads

Array: TypeAlias = NDArray[np.float64]
Pair: TypeAlias = Sequence[float] | Array  # any two numbers

# A truss that is only for statics has None for its region and materials, and whatever uses them
# asks `lacks` first. Against `float | MaybeNone`, mypy checks each use as a float, but does not ask
# for a test of None at every one. The name and the device are typeshed's.
MaybeNone: TypeAlias = Any

MATERIALS = ("b", "d", "fc", "fy", "rho_v", "rho_h")
USUAL_COVER = 40.0  # mm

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
        (number, diameter in mm, end) by tie. The end is "hook" (the default), "straight", "plate"
        or "loop". A tie with no bars is taken to have the steel that it needs.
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
    cover
        The concrete outside a tie's bars, in mm.
    title
        Any text, for drawings and the calculation sheet.
    units
        The units in which results are shown and files are saved, such as
        {"length": "in", "force": "kip", "stress": "ksi"}. The default is mm and kN. The other
        parameters are in N, mm and MPa whatever these are.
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
    b: float | MaybeNone = None
    d: float | None = None
    fc: float | MaybeNone = None
    fy: float | MaybeNone = None
    rho_v: float = 0.0
    rho_h: float = 0.0
    cover: float = USUAL_COVER
    title: str = ""
    units: dict[str, str]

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
        store(loads=inputs.read_loads(loads, self.nodes))
        store(fixed=inputs.read_fixed(fixed, self.members, self.cases))
        outline, openings = inputs.read_rings(outline, openings)
        store(outline=outline, openings=openings, cover=inputs.read_cover(cover))
        store(b=b, d=d, fc=fc, fy=fy, rho_v=rho_v, rho_h=rho_h)
        store(title=title, units=dict(units) if units is _MM_AND_KN else units)

        for name, value in {"b": b, "d": d, "fc": fc, "fy": fy}.items():
            if value is not None:
                inputs.check_material(name, value)
        inputs.check_material("rho_v", rho_v)
        inputs.check_material("rho_h", rho_h)
        inputs.check_no_repeats(self.members)
        if not self.nodes:
            raise InputError("nodes", None, "give at least one")
        region = self.region  # making it checks the outline and the openings
        if self.openings and region is None:
            raise InputError("outline", None, "openings need one")

    @property
    def cases(self) -> dict[str, Loads]:
        """(Fx, Fy) in N, by load case and then by node. A case with no name is called "loads"."""
        return inputs.by_case(self.loads)

    @property
    def region(self) -> Region | MaybeNone:
        """The concrete, or None if there is no outline."""
        return _region(self.outline, self.openings) if self.outline else None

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
        if self.fixed:
            layout["fixed"] = self.fixed
        return layout

    def as_python(self, indent: int = 0) -> str:
        """The layout as code to paste into a cell. Lines after the first have `indent` spaces."""
        text = pformat(self.layout, width=88, sort_dicts=False)
        text = text.replace(".0,", ",").replace(".0)", ")")
        return text.replace("\n", "\n" + " " * indent)

    def replace(self, **changes: Any) -> Self:
        """A copy with some fields changed. They are given as they are to `Truss`."""
        known = [field.name for field in dataclasses.fields(self)]
        for name in changes:
            if name not in known:
                raise InputError(name, None, f"no such field; use one of {', '.join(known)}")
        return dataclasses.replace(self, **changes)

    def without(self, nodes: Collection[str] = (), members: Collection[str] = ()) -> Self:
        """A copy without the nodes and members of these names, or what belongs to them."""
        kept_members = {
            name: ends
            for name, ends in self.members.items()
            if name not in members and set(ends).isdisjoint(nodes)
        }
        return self.replace(
            nodes={node: place for node, place in self.nodes.items() if node not in nodes},
            plates={node: length for node, length in self.plates.items() if node not in nodes},
            zones={node: size for node, size in self.zones.items() if node not in nodes},
            members=kept_members,
            fixed={name: force for name, force in self.fixed.items() if name in kept_members},
            bars={name: bars for name, bars in self.bars.items() if name in kept_members},
        )

    def __repr__(self) -> str:
        title = f"{self.title}: " if self.title else ""
        return f"<Truss: {title}{len(self.nodes)} nodes and {len(self.members)} members>"


def _reads_back(name: str, ends: tuple[str, str]) -> bool:
    """Whether a member's name alone, in text such as "A-B B-C", would give its two nodes."""
    return name == "-".join(ends) and name.count("-") == len(name.split())
