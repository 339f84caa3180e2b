"""Reading what a user gives `Truss`.

Each `read_` function takes a value that may be anything, since it may come from a file. It returns
the one form that `Truss` stores, or raises an `InputError` that names the value and the cure.
"""

from collections.abc import Collection, Mapping, Sized
from typing import Any, TypeAlias, get_args

import numpy as np

from ..beams import SolidBeam
from ..errors import InputError, require
from ..panels.jsonfile import is_number
from ..panels.region import Point, Ring
from .bars import BarEnd, Bars

Loads: TypeAlias = dict[str, Point]  # (Fx, Fy) by node
FixedForce: TypeAlias = float | dict[str, float]  # one for all load cases, or one for each

DEFAULT_CASE = "loads"  # the name of the load case, when the user names none

# These bound the time that a truss takes to check. docs/trusses.md lists them.
MAX_COUNT = {"nodes": 300, "members": 1000, "openings": 20}
MAX_LOAD_CASES = 20
MAX_CORNERS = 200

# In mm. A size outside these is most likely in another unit.
MIN_COVER_OR_DIAMETER = 2
MAX_DIAMETER = 100
MAX_COVER = 250


# These keep an error's message short.
MAX_QUOTED_CHARACTERS = 80
MAX_NAMES_OFFERED = 30


def check_counts(**collections: object) -> None:
    """Refuse too many nodes, members or openings, before any time is spent on reading them."""
    for name, collection in collections.items():
        count = len(collection) if isinstance(collection, Sized) else 0
        limit = MAX_COUNT[name]
        require(count <= limit, name, count, f"the limit is {limit}; simplify it")


def read_nodes(given: object) -> dict[str, Point]:
    return {name: _pair(f"node {name}", place) for name, place in _by_name("nodes", given).items()}


def name_members(given: object) -> object:
    """Turn "A-B B-C", or a list of members, into a dictionary such as {"A-B": ["A", "B"], ...}."""
    if isinstance(given, str):
        given = given.split()
    if not isinstance(given, list | tuple):
        return given
    pairs = [member.split("-") if isinstance(member, str) else member for member in given]
    _refuse_unless(all(map(_is_list, pairs)), "members", None, 'write them as "A-B B-C"')
    return {"-".join(map(str, pair)): pair for pair in pairs}


def read_members(given: object, nodes: Mapping[str, Point]) -> dict[str, tuple[str, str]]:
    members = {}
    for name, ends in _by_name("members", given).items():
        what = f"member {name}"
        _refuse_unless(
            _is_list(ends) and len(ends) == 2, what, ends, "give the names of its two nodes"
        )
        start, end = map(str, ends)
        for node in (start, end):
            _refuse_unless(node in nodes, what, ends, f"there is no node {node}")
        cure = "its ends are at one place; move one, or remove it"
        _refuse_unless(nodes[start] != nodes[end], what, ends, cure)
        members[name] = (start, end)
    return members


def check_no_repeats(members: Mapping[str, tuple[str, str]]) -> None:
    """Refuse a second member between the same two nodes."""
    first_between: dict[frozenset[str], str] = {}
    for name, ends in members.items():
        first = first_between.setdefault(frozenset(ends), name)
        _refuse_unless(first == name, f"member {name}", ends, f"it repeats {first}; remove one")


def read_supports(given: object, nodes: Collection[str]) -> dict[str, str]:
    supports = {}
    for node, axes in _by_name("supports", given, among=nodes).items():
        cure = 'use "x", "y" or "xy"'
        _refuse_unless(axes in ("x", "y", "xy", "yx"), f"support {node}", axes, cure)
        supports[node] = "".join(sorted(axes))
    return supports


def read_plates(given: object, nodes: Collection[str]) -> dict[str, float]:
    lengths = _by_name("plates", given, among=nodes)
    return {node: _positive(f"plate {node}", length) for node, length in lengths.items()}


def read_zones(given: object, nodes: Collection[str]) -> dict[str, tuple[float, float]]:
    zones = {}
    for node, size in _by_name("zones", given, among=nodes).items():
        what = f"zone {node}"
        length, depth = _pair(what, size)
        zones[node] = (_positive(what, length), _positive(what, depth))
    return zones


def read_bars(given: object, members: Collection[str]) -> dict[str, Bars]:
    bars, ends = {}, get_args(BarEnd)
    cure = f"give a number, a diameter and perhaps {' or '.join(ends)}"
    for member, value in _by_name("bars", given, among=members).items():
        what = f"bars of {member}"
        _refuse_unless(_is_list(value) and len(value) in (2, 3), what, value, cure)
        number, diameter, *end = value
        _refuse_unless(not end or end[0] in ends, what, value, cure)
        bars[member] = Bars(
            _positive(what, number),
            _small_length(f"diameter of the {what}", diameter, MAX_DIAMETER),
            *end,
        )
    return bars


def by_case(loads: dict[str, Any]) -> dict[str, Loads]:
    """Loads by the name of their load case, whether or not the user named any."""
    return loads if _names_cases(loads) else {DEFAULT_CASE: loads}


def read_loads(given: object, nodes: Collection[str]) -> Loads | dict[str, Loads]:
    """The loads keep the form that they came in: by node, or by load case and then by node."""
    loads = _by_name("loads", given)
    if not _names_cases(loads):
        return _load_case(loads, nodes)
    cases = {case: _load_case(forces, nodes) for case, forces in loads.items()}
    cure = f"the limit is {MAX_LOAD_CASES}; split them"
    require(len(cases) <= MAX_LOAD_CASES, "load cases", len(cases), cure)
    return cases


def read_fixed(
    given: object, members: Collection[str], cases: Collection[str]
) -> dict[str, FixedForce]:
    fixed = _by_name("fixed", given, among=members)
    for member, force in fixed.items():
        what = f"fixed force in {member}"
        if isinstance(force, Mapping):
            ok = all(map(is_number, _by_name(what, force, among=cases).values()))
        else:
            ok = is_number(force)
        _refuse_unless(ok, what, force, "give a number, or one by case")
    return fixed


def read_rings(outline: object, openings: Any) -> tuple[Ring, tuple[Ring, ...]]:
    """The corners of the outline, and those of each opening."""
    _refuse_unless(_is_list(openings), "openings", openings, "give a list of them")
    return _ring("outline", outline), tuple(_ring("opening", ring) for ring in openings)


def read_cover(given: object) -> float:
    return _small_length("cover", given, MAX_COVER)


def check_material(name: str, value: object) -> None:
    """A truss's material has the same limits as the column of that name in a table of beams."""
    _refuse_unless(is_number(value), name, value, "give one number")
    SolidBeam.columns()[name].checked(name, value)


def _refuse_unless(ok: bool, what: str, value: object, cure: str) -> None:
    """Like `require`, but it quotes a list whole, and leaves out a value that is too long."""
    if not ok:
        raise InputError(what, value if len(repr(value)) < MAX_QUOTED_CHARACTERS else None, cure)


def _is_list(value: object) -> bool:
    return isinstance(value, list | tuple | np.ndarray)


def _names_cases(loads: Mapping[str, object]) -> bool:
    return any(isinstance(value, Mapping) for value in loads.values())


def _by_name(what: str, given: Any, among: Collection[str] | None = None) -> dict[str, Any]:
    """A dictionary whose keys are text. With `among`, each key must be one of those."""
    _refuse_unless(isinstance(given, Mapping), what, given, "give a dictionary by name")
    if among is not None:
        cure = f"no such name; use one of {', '.join(list(among)[:MAX_NAMES_OFFERED])}"
        for name in given:
            _refuse_unless(str(name) in among, what, name, cure)
    return {str(name): value for name, value in given.items()}


def _pair(what: str, value: Any, meaning: str = "x and y") -> tuple[float, float]:
    ok = _is_list(value) and len(value) == 2 and all(map(is_number, value))
    _refuse_unless(ok, what, value, f"give two finite numbers, {meaning}")
    return float(value[0]), float(value[1])


def _positive(what: str, value: Any) -> float:
    _refuse_unless(is_number(value) and value > 0, what, value, "give a number above zero")
    return float(value)


def _small_length(what: str, value: object, greatest: float) -> float:
    length = _positive(what, value)
    cure = f"in mm it must lie between {MIN_COVER_OR_DIAMETER} and {greatest:g}; check its unit"
    _refuse_unless(MIN_COVER_OR_DIAMETER <= length <= greatest, what, value, cure)
    return length


def _ring(what: str, corners: Any) -> Ring:
    ok = _is_list(corners) and len(corners) <= MAX_CORNERS
    _refuse_unless(ok, what, corners, f"give a list of up to {MAX_CORNERS} corners")
    return tuple(_pair(f"a corner of the {what}", corner) for corner in corners)


def _load_case(given: object, nodes: Collection[str]) -> Loads:
    return {
        node: _pair(f"load on node {node}", force, meaning="Fx and Fy")
        for node, force in _by_name("loads", given, among=nodes).items()
    }
