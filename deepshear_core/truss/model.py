"""A plane truss, and the concrete that it stands for."""

import dataclasses
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import lru_cache
from pprint import pformat
from typing import Any, NamedTuple, Self

import numpy as np

from ..beams import SolidBeam
from ..errors import InputError, require
from ..panels import Region

MOST = {"nodes": 300, "members": 1000, "loads": 20, "openings": 20, "outline": 200}
MATERIALS = ("b", "d", "fc", "fy", "rho_v", "rho_h")
ENDS = ("hook", "straight", "plate", "loop")
ONE_CASE = "loads"


class Bars(NamedTuple):
    """A tie's steel. Its bars end in a hook, straight, at an anchor plate, or as a closed loop."""

    number: float
    diameter: float
    end: str = "hook"

    @property
    def area(self) -> float:
        return self.number * np.pi * self.diameter**2 / 4

    def depth(self, width: float) -> float:
        """Packed in layers within a width, with a diameter or 25 mm between the bars."""
        gap = max(self.diameter, 25)
        across = 2 if self.end == "loop" else max((width + gap) // (self.diameter + gap), 1)
        return float(np.ceil(self.number / across) * (self.diameter + gap) - gap)


def _is_number(value: Any) -> Any:
    return (
        isinstance(value, int | float | np.number)
        and not isinstance(value, bool)
        and -1e15 < value < 1e15
    )


def _refuse_unless(ok: Any, what: str, value: Any, cure: str) -> None:
    if not ok:
        raise InputError(what, value if len(repr(value)) < 80 else None, cure)


def _listed(value: Any, *counts: int) -> bool:
    return isinstance(value, list | tuple | np.ndarray) and (not counts or len(value) in counts)


def _pair(what: str, value: Any, of: str = "x and y") -> tuple[float, float]:
    ok = _listed(value, 2) and all(map(_is_number, value))
    _refuse_unless(ok, what, value, f"give two finite numbers, {of}")
    return float(value[0]), float(value[1])


def _size(what: str, value: Any) -> float:
    _refuse_unless(_is_number(value) and value > 0, what, value, "give a number above zero")
    return float(value)


def _small(what: str, value: Any, most: float) -> float:
    cure = f"in mm it must lie between 2 and {most:g}; check its unit"
    _refuse_unless(2 <= _size(what, value) <= most, what, value, cure)
    return float(value)


def _ring(what: str, value: Any) -> tuple[tuple[float, float], ...]:
    ok = _listed(value) and len(value) <= MOST["outline"]
    _refuse_unless(ok, what, value, f"give a list of up to {MOST['outline']} corners")
    return tuple(_pair(f"a corner of the {what}", corner) for corner in value)


def _named(what: str, given: Any, among: Mapping[str, Any] | None = None) -> dict[str, Any]:
    """A dictionary by name. With `among`, each name must be one of those."""
    _refuse_unless(isinstance(given, Mapping), what, given, "give a dictionary by name")
    for name in given if among is not None else ():
        known = ", ".join(list(among or ())[:30])
        _refuse_unless(str(name) in (among or ()), what, name, f"no such name; use one of {known}")
    return {str(name): value for name, value in given.items()}


def _bars(what: str, value: Any) -> Bars:
    ok = _listed(value, 2, 3) and (len(value) == 2 or value[2] in ENDS)
    _refuse_unless(ok, what, value, f"give a number, a diameter and perhaps {' or '.join(ENDS)}")
    return Bars(_size(what, value[0]), _small(f"diameter of the {what}", value[1], 100), *value[2:])


_region = lru_cache(maxsize=8)(Region)  # a drag makes many trusses in one outline


@dataclass(frozen=True, kw_only=True, repr=False)
class Truss:
    """In N, mm and MPa, with y upward and tension positive. docs/trusses.md has every field.

    `members` may be written "A-B B-C". `loads` gives (Fx, Fy) by node, or several such
    dictionaries by the name of their load case. Statics needs only the first four fields.
    """

    nodes: Any
    members: Any = ()
    supports: Any = field(default_factory=dict)
    loads: Any = field(default_factory=dict)
    fixed: Any = field(default_factory=dict)
    outline: Any = ()
    openings: Any = ()
    plates: Any = field(default_factory=dict)
    zones: Any = field(default_factory=dict)
    bars: Any = field(default_factory=dict)
    b: Any = None
    d: Any = None
    fc: Any = None
    fy: Any = None
    rho_v: float = 0.0
    rho_h: float = 0.0
    cover: float = 40.0
    title: str = ""
    units: Any = field(default_factory=lambda: {"length": "mm", "force": "kN"})  # when shown

    def __post_init__(self) -> None:
        def keep(name: str, one: str, read: Any, among: Any = None) -> None:
            given = _named(name, getattr(self, name), among)
            vars(self)[name] = {key: read(f"{one} {key}", value) for key, value in given.items()}

        if isinstance(self.members, str | list | tuple):
            words = self.members.split() if isinstance(self.members, str) else self.members
            pairs = [word.split("-") if isinstance(word, str) else word for word in words]
            _refuse_unless(all(map(_listed, pairs)), "members", None, 'write them as "A-B B-C"')
            vars(self)["members"] = {"-".join(map(str, pair)): pair for pair in pairs}
        for name in ("nodes", "members", "openings"):
            count = len(value) if hasattr(value := getattr(self, name), "__len__") else 0
            require(count <= MOST[name], name, count, f"the limit is {MOST[name]}; simplify it")
        keep("nodes", "node", _pair)
        keep("members", "member", self._ends)
        keep("supports", "support", self._held, self.nodes)
        keep("plates", "plate", _size, self.nodes)
        keep("zones", "zone", lambda w, v: tuple(_size(w, s) for s in _pair(w, v)), self.nodes)
        keep("bars", "bars of", _bars, self.members)
        self._read_loads()
        keep("fixed", "fixed force in", self._fixed, self.members)
        _refuse_unless(_listed(self.openings), "openings", self.openings, "give a list of them")
        vars(self)["outline"] = _ring("outline", self.outline)
        vars(self)["openings"] = tuple(_ring("opening", ring) for ring in self.openings)
        vars(self)["cover"] = _small("cover", self.cover, 250)
        for name in MATERIALS:
            if (value := getattr(self, name)) is not None or name.startswith("rho"):
                _refuse_unless(_is_number(value), name, value, "give one number")
                SolidBeam.columns()[name].checked(name, value)
        self._check_whole()

    def _ends(self, what: str, ends: Any) -> tuple[str, str]:
        _refuse_unless(_listed(ends, 2), what, ends, "give the names of its two nodes")
        start, end = map(str, ends)
        for name in (start, end):
            _refuse_unless(name in self.nodes, what, ends, f"there is no node {name}")
        apart = self.nodes[start] != self.nodes[end]
        _refuse_unless(apart, what, ends, "its ends are at one place; move one, or remove it")
        return start, end

    def _held(self, what: str, held: Any) -> str:
        _refuse_unless(held in ("x", "y", "xy", "yx"), what, held, 'use "x", "y" or "xy"')
        return "".join(sorted(held))

    def _fixed(self, what: str, force: Any) -> Any:
        each = _named(what, force, self.cases).values() if isinstance(force, Mapping) else [force]
        _refuse_unless(all(map(_is_number, each)), what, force, "give a number, or one by case")
        return force

    def _read_loads(self) -> None:
        loads = _named("loads", self.loads)
        several = any(isinstance(value, Mapping) for value in loads.values())
        cases = {
            case: {
                node: _pair(f"load on node {node}", force, "Fx and Fy")
                for node, force in _named("loads", its, self.nodes).items()
            }
            for case, its in (loads if several else {ONE_CASE: loads}).items()
        }
        most = MOST["loads"]
        require(len(cases) <= most, "load cases", len(cases), f"the limit is {most}; split them")
        vars(self)["loads"] = cases if several else cases[ONE_CASE]

    def _check_whole(self) -> None:
        seen: dict[frozenset[str], str] = {}
        for name, ends in self.members.items():
            twin = seen.setdefault(frozenset(ends), name)
            _refuse_unless(twin == name, f"member {name}", ends, f"it repeats {twin}; remove one")
        _refuse_unless(self.nodes, "nodes", None, "give at least one")
        _refuse_unless(self.region or not self.openings, "outline", None, "openings need one")

    @property
    def cases(self) -> dict[str, dict[str, tuple[float, float]]]:
        several = any(isinstance(value, Mapping) for value in self.loads.values())
        return self.loads if several else {ONE_CASE: self.loads}

    @property
    def region(self) -> Any:
        """The concrete, or None if there is no outline."""
        return _region(self.outline, self.openings) if self.outline else None

    @property
    def anchors(self) -> list[str]:
        """The nodes that are loaded or supported."""
        loaded = (node for loads in self.cases.values() for node in loads)
        return list(dict.fromkeys([*self.supports, *loaded]))

    @property
    def lacks(self) -> list[str]:
        """What the checks need, and this truss does not give."""
        return [name for name in ("outline", "b", "fc", "fy") if not getattr(self, name)]

    @property
    def ends(self) -> Any:
        """Each member's two ends, as an array."""
        pairs = [[self.nodes[name] for name in ends] for ends in self.members.values()]
        return np.reshape(pairs, (-1, 2, 2))

    @property
    def lengths(self) -> Any:
        return np.hypot(*np.diff(self.ends, axis=1)[:, 0].T)

    @property
    def layout(self) -> dict[str, Any]:
        """What a designer chooses. `other.replace(**layout)` puts it into another truss."""
        plain = all(
            k == "-".join(v) and k.count("-") == len(k.split()) for k, v in self.members.items()
        )
        nodes = {name: (round(x, 3), round(y, 3)) for name, (x, y) in self.nodes.items()}
        chosen = {"nodes": nodes, "members": " ".join(self.members) if plain else self.members}
        return chosen | ({"fixed": self.fixed} if self.fixed else {})

    def as_python(self, indent: int = 0) -> str:
        """The layout as code to paste into a cell. Lines after the first are indented."""
        text = (
            pformat(self.layout, width=88, sort_dicts=False).replace(".0,", ",").replace(".0)", ")")
        )
        return text.replace("\n", "\n" + " " * indent)

    def replace(self, **changes: Any) -> Self:
        """A copy with some fields changed."""
        known = [f.name for f in dataclasses.fields(self)]
        for name in changes.keys() - known:
            raise InputError(name, None, f"no such field; use one of {', '.join(known)}")
        return dataclasses.replace(self, **changes)

    def without(self, nodes: Any = (), members: Any = ()) -> Self:
        """A copy without these nodes and members, or anything that belongs to them."""
        kept = {k: v for k, v in self.members.items() if not (k in members or {*v} & {*nodes})}
        changes = {"members": kept}
        for name in ("nodes", "plates", "zones"):
            changes[name] = {k: v for k, v in getattr(self, name).items() if k not in nodes}
        for name in ("fixed", "bars"):
            changes[name] = {k: v for k, v in getattr(self, name).items() if k in kept}
        return self.replace(**changes)

    def __repr__(self) -> str:
        title = f"{self.title}: " * bool(self.title)
        return f"<Truss: {title}{len(self.nodes)} nodes and {len(self.members)} members>"
