"""Reading what a user gives `Truss`.

Each `read_` function takes a value that may be anything, since it may come from a file. It returns
the one form that `Truss` stores, or raises an `InputError` that names the value and the cure.
"""

import re
from collections.abc import Collection, Mapping, Sequence, Sized
from typing import Any, TypeAlias, get_args

import numpy as np

from ..beams import SolidBeam
from ..errors import InputError, require
from ..panels import LineLoad, Region, SelfWeight
from ..panels.jsonfile import is_number
from ..panels.region import Point, Ring
from ..units import SYSTEMS_OF_FILES, in_inches
from .bars import US_SIZES, BarEnd, Bars, EndTies, Layers, USBar, WebBars

Loads: TypeAlias = dict[str, Point]  # (Fx, Fy) by node
FixedForce: TypeAlias = float | dict[str, float]  # one for all load cases, or one for each

DEFAULT_CASE = "loads"  # the name of the load case, when the user names none

# These bound the time that a truss takes to check. docs/trusses.md lists them.
MAX_COUNT = {"nodes": 300, "members": 1000, "openings": 20, "line_loads": 20}
MAX_LOAD_CASES = 20
MAX_CORNERS = 200

# In mm. A size outside these is most likely in another unit.
MIN_COVER_OR_DIAMETER = 2
MAX_DIAMETER = 100
MAX_COVER = 250
MAX_BARS = 1000  # in one tie
UNIT_WEIGHTS = (5e-6, 100e-6)  # N/mm³, from the lightest concrete to a heavy one with its factor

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
    if isinstance(given, np.ndarray):
        given = given.tolist()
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
        length, depth = _pair(what, size, "its length and its depth")
        zones[node] = (_positive(what, length), _positive(what, depth))
    return zones


def read_bars(given: object, members: Collection[str]) -> dict[str, Bars]:
    bars, ends = {}, get_args(BarEnd)
    cure = f"give a number, a size and perhaps {' or '.join(ends)}"
    for member, value in _by_name("bars", given, among=members).items():
        what = f"bars of {member}"
        _refuse_unless(_is_list(value) and len(value) in (2, 3), what, value, cure)
        number, diameter, *end = value
        _refuse_unless(not end or str(end[0]) in ends, what, value, cure)
        bars[member] = Bars(_count(what, number), _size(what, diameter), *end)
    return bars


def read_layers(given: object, members: Collection[str]) -> dict[str, Layers]:
    layers = {}
    for member, value in _by_name("layers", given, among=members).items():
        what = f"layers of {member}"
        per_layer, spacing = _pair(what, value, "the bars in a layer and the layers' spacing")
        layers[member] = Layers(_whole(what, per_layer), _positive(what, spacing))
    return layers


def read_end_ties(given: object, members: Collection[str]) -> dict[str, EndTies]:
    ties = {}
    for member, value in _by_name("end_ties", given, among=members).items():
        what = f"end ties of {member}"
        _refuse_unless(_is_list(value) and len(value) == 2, what, value, "give a number and a size")
        ties[member] = EndTies(_whole(what, value[0]), _size(what, value[1]))
    return ties


def read_web_bars(given: Any) -> WebBars | None:
    if given is None:
        return None
    ok = _is_list(given) and len(given) == 2
    _refuse_unless(ok, "web_bars", given, "give a size and a spacing")
    bars = WebBars(_size("web bars", given[0]), _positive("spacing of the web bars", given[1]))
    cure = "the spacing must exceed the diameter; give the size first, and check the units"
    _refuse_unless(bars.spacing > bars.diameter, "web_bars", given, cure)
    return bars


def read_names(what: str, given: Any, among: Collection[str] | None = None) -> tuple[str, ...]:
    if isinstance(given, str):
        given = [given] if given in (among or ()) else given.split()
    _refuse_unless(_is_list(given), what, given, "give a list of names")
    return tuple(_by_name(what, dict.fromkeys(map(str, given)), among))


def by_case(loads: dict[str, Any], other_cases: Sequence[str] = ()) -> dict[str, Loads]:
    """Loads by the name of their load case. Any that name no case act in all the `other_cases`."""
    return loads if _names_cases(loads) else dict.fromkeys(other_cases or [DEFAULT_CASE], loads)


def read_loads(given: object, nodes: Collection[str]) -> Loads | dict[str, Loads]:
    """The loads keep the form that they came in: by node, or by load case and then by node."""
    loads = _by_name("loads", given)
    if not _names_cases(loads):
        return _load_case(loads, nodes)
    cases = {case: _load_case(forces, nodes) for case, forces in loads.items()}
    cure = f"the limit is {MAX_LOAD_CASES}; split them"
    require(len(cases) <= MAX_LOAD_CASES, "load cases", len(cases), cure)
    return cases


def read_line_loads(given: Any, loads: Mapping[str, object]) -> tuple[LineLoad, ...]:
    given = [given] if isinstance(given, LineLoad) else given
    _refuse_unless(_is_list(given), "line_loads", given, "give a list of them")
    check_counts(line_loads=given)
    found = []
    for i, each in enumerate(given):
        what = f"line_loads[{i}]"
        ok = _is_list(each) and 3 <= len(each) <= len(LineLoad._fields)
        _refuse_unless(ok, what, each, "give its start, end and intensity, and perhaps its case")
        start, end = _pair(f"start of {what}", each[0]), _pair(f"end of {what}", each[1])
        _refuse_unless(start != end, what, each, "its ends are at one place; move one")
        intensity = _pair(f"intensity of {what}", each[2], "wx and wy")
        case = str(each[3]) if len(each) > 3 else ""
        found.append(LineLoad(start, end, intensity, case))
    _check_cases("case of a line load", {load.case for load in found} - {""}, loads)
    return tuple(found)


def read_self_weight(given: Any, loads: Mapping[str, object]) -> float | dict[str, float]:
    if isinstance(given, SelfWeight):
        given = {given.case: given.unit_weight} if given.case else given.unit_weight
    if isinstance(given, Mapping):
        _check_cases("case of the self_weight", set(map(str, given)), loads)
        return {str(case): _unit_weight(weight) for case, weight in given.items()}
    return _unit_weight(given)


def _unit_weight(given: Any) -> float:
    ok = is_number(given) and (given == 0 or UNIT_WEIGHTS[0] <= given <= UNIT_WEIGHTS[1])
    cure = "give the unit weight in N/mm³, in which 25 kN/m³ is 25e-6; in a file, check its unit"
    _refuse_unless(ok, "self_weight", given, cure)
    return float(given)


def _check_cases(what: str, names: Collection[str], loads: Mapping[str, object]) -> None:
    """If the point loads name their cases, a distributed load must use those names."""
    _by_name(what, dict.fromkeys(names), among=loads if _names_cases(loads) else None)
    cure = f"the limit is {MAX_LOAD_CASES}; split them"
    require(len(names) <= MAX_LOAD_CASES, "load cases", len(names), cure)


def check_distributed(
    line_loads: Sequence[LineLoad], self_weight: object, region: Region | None, b: float | None
) -> None:
    if self_weight and (region is None or b is None):
        raise InputError("self_weight", None, "it needs the outline and b; give both")
    for i, load in enumerate(line_loads):
        if region and not region.covers(load.start, load.end):
            cure = "part of it is not on the concrete; move it, or split it where it leaves"
            raise InputError(f"line_loads[{i}]", (load.start, load.end), cure)


def read_fixed(
    given: object, members: Collection[str], cases: Collection[str]
) -> dict[str, FixedForce]:
    def force(what: str, value: Any) -> float:
        _refuse_unless(is_number(value), what, value, "give a number, or one by case")
        return float(value)

    fixed: dict[str, FixedForce] = {}
    for member, value in _by_name("fixed", given, among=members).items():
        what = f"fixed force in {member}"
        if isinstance(value, Mapping):
            by_name = _by_name(what, value, among=cases)
            fixed[member] = {case: force(what, each) for case, each in by_name.items()}
        else:
            fixed[member] = force(what, value)
    return fixed


def read_units(given: Any, line_loads: object, self_weight: object) -> dict[str, str]:
    """The units, with the usual one for each further quantity that a saved file would need."""
    _refuse_unless(isinstance(given, Mapping), "units", given, "give a dictionary by quantity")
    units = {"stress": "MPa"} | dict(given)
    for kind, used in (("line_load", line_loads), ("unit_weight", self_weight)):
        if used:
            units.setdefault(kind, SYSTEMS_OF_FILES["us" if in_inches(units) else "si"][kind])
    return units


def read_rings(outline: object, openings: Any) -> tuple[Ring, tuple[Ring, ...]]:
    """The corners of the outline, and those of each opening."""
    _refuse_unless(_is_list(openings), "openings", openings, "give a list of them")
    return _ring("outline", outline), tuple(_ring("opening", ring) for ring in openings)


def read_cover(given: object) -> float:
    return _small_length("cover", given, MAX_COVER)


def read_material(name: str, value: Any) -> float:
    """A truss's material has the same limits as the column of that name in a table of beams."""
    _refuse_unless(is_number(value), name, value, "give one number")
    SolidBeam.columns()[name].checked(name, value)
    return float(value)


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


def _count(what: str, value: Any) -> float:
    number = _positive(what, value)
    _refuse_unless(number <= MAX_BARS, what, value, f"give the number first, of at most {MAX_BARS}")
    return number


def _whole(what: str, value: Any) -> int:
    _refuse_unless(_count(what, value).is_integer(), what, value, "give a whole number first")
    return int(value)


def _size(what: str, value: object) -> float:
    """A bar's diameter, from a number or from a US size such as "#8" or "No. 8"."""
    if isinstance(value, USBar):
        return value
    if not isinstance(value, str):
        return _small_length(f"diameter of the {what}", value, MAX_DIAMETER)
    found = re.fullmatch(r"\s*(?:#|no\.?)\s*(\d{1,2})\s*", value, re.IGNORECASE)
    if not found or int(found[1]) not in US_SIZES:
        sizes = ", ".join(f"#{number}" for number in US_SIZES)
        cure = f"give a diameter as a number with no quotation marks, or one of {sizes}"
        raise InputError(f"size of the {what}", value[:MAX_QUOTED_CHARACTERS], cure)
    return USBar(int(found[1]))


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
