"""A truss as a JSON file, in any units."""

import os
from difflib import get_close_matches
from typing import Any

from ..errors import InputError, require
from ..panels import jsonfile
from ..storage import write_atomically
from ..units import scale
from .bars import USBar
from .model import MATERIALS, Truss, plain

FORMAT = 2
# Each key of the file, and the kind of quantity that its numbers are. A tuple gives the kind of
# each place in a list.
_FORMAT_1: dict[str, Any] = {
    "nodes": "length", "members": "", "supports": "", "loads": "force", "fixed": "force",
    "outline": "length", "openings": "length", "plates": "length", "zones": "length",
    "bars": ("", "length", ""),
}  # fmt: skip
_LINE_LOAD = {"start": "length", "end": "length", "intensity": "line_load", "case": ""}
_FORMAT_2: dict[str, Any] = {
    "layers": ("", "length"), "end_ties": ("", "length"), "web_bars": "length",
    "tension_zone": "", "line_loads": tuple(_LINE_LOAD.values()), "self_weight": "unit_weight",
}  # fmt: skip
_KEYS = _FORMAT_1 | _FORMAT_2
_MATERIALS = dict(zip(MATERIALS, ["length", "length", "stress", "stress", "", ""], strict=True))
_MATERIALS["cover"] = "length"


def _converted(fields: dict[str, Any], units: Any, power: int) -> dict[str, Any]:
    """Into our units with a power of 1, and back with -1. What is malformed is left to `Truss`."""

    def convert(value: Any, kind: str) -> Any:
        return jsonfile.scaled(value, scale(units, kind) ** power) if kind and value else value

    def by_place(value: Any, kinds: tuple[str, ...]) -> Any:
        if not isinstance(value, list | tuple):
            return value
        return [*map(convert, value, kinds), *value[len(kinds) :]]

    found = {}
    for key, value in fields.items():
        kind = (_KEYS | _MATERIALS)[key]
        if isinstance(kind, str):
            found[key] = convert(value, kind)
        elif isinstance(value, dict):
            found[key] = {name: by_place(each, kind) for name, each in value.items()}
        elif isinstance(value, list | tuple):
            found[key] = [by_place(each, kind) for each in value]
        else:
            found[key] = value
    return found


def _unread_keys(data: dict[str, Any]) -> list[str]:
    """The keys that we do not know, such as a source's own results. A likely slip is refused."""
    known = [*_KEYS, "format", "title", "units", "materials"]
    unread = [key for key in data if key not in known]
    if data.get("format") != FORMAT and not isinstance(data.get("layers", {}), dict):
        unread.append("layers")  # a drawing program's own key, in a file from before ours
    for key in unread:
        if key in _MATERIALS:
            raise InputError("key", key, 'put it under "materials"')
        if key == "constant_loads":
            raise InputError("key", key, 'only a panel has this; put them under "loads"')
        # A stored file may have a key of its own that is close to one which came later.
        close = get_close_matches(key.lower(), [k for k in known if k not in _FORMAT_2], 1, 0.8)
        if "load" in key.lower():
            close = ["line_loads" if "line" in key.lower() else "loads"]
        if close:
            raise InputError("key", key, f"did you mean {close[0]}?")
    return unread


def _line_loads(given: Any) -> list[list[Any]]:
    loads = []
    for i, each in enumerate(jsonfile.a_list("line_loads", given)):
        each = {"case": ""} | jsonfile.an_object(f"line_loads[{i}]", each, _LINE_LOAD)
        loads.append([each.get(key) for key in _LINE_LOAD])
    return loads


def read_truss(source: str | os.PathLike[str] | bytes) -> Truss:
    """Read a truss from JSON. docs/trusses.md has the format.

    source: the file's path, or its bytes.
    """
    data = jsonfile.parsed(source, "a truss")
    whole = isinstance(data, dict) and "nodes" in data
    require(whole, "file", None, 'give an object with "units", "nodes", "members" and "loads"')
    jsonfile.check_format(data, FORMAT)
    materials, units = data.get("materials", {}), data.get("units")
    require(isinstance(materials, dict), "materials", None, "give b, fc and fy by name")
    for key in materials.keys() - _MATERIALS.keys():
        raise InputError("materials", key, f"no such value; use {', '.join(_MATERIALS)}")
    unread = _unread_keys(data)
    jsonfile.check_units(units, has_stresses=bool(materials))
    given = {key: data[key] for key in _KEYS if key in data and key not in unread} | materials
    if "line_loads" in given:
        given["line_loads"] = _line_loads(given["line_loads"])
    fields = _converted(given, units, 1)
    if isinstance(fields.get("openings"), list):
        fields["openings"] = jsonfile.openings(fields["openings"])
    return Truss(**fields, title=str(data.get("title", "")), units=units, unread=unread)


def as_json(truss: Truss) -> str:
    """A truss that needs no more than format 1 is saved in it, for earlier releases to open."""
    given = {key: plain(value) for key in _KEYS | _MATERIALS if (value := getattr(truss, key))}
    fields = _converted(given, truss.units, -1)
    materials = {key: fields.pop(key) for key in _MATERIALS if key in fields}
    if truss.line_loads:
        loads = (zip(_LINE_LOAD, load, strict=False) for load in fields["line_loads"])
        fields["line_loads"] = [{key: value for key, value in load if value} for load in loads]
    us_sizes = any(isinstance(bars.diameter, USBar) for bars in truss.bars.values())
    needed = FORMAT if us_sizes or fields.keys() & _FORMAT_2 else 1
    head = {"format": needed, "title": truss.title, "units": truss.units}
    return jsonfile.as_text(head | fields | {"materials": materials})


def write_truss(truss: Truss, path: str | os.PathLike[str]) -> None:
    """Save a truss as JSON, in its own units. A failure leaves an existing file as it was."""
    if not isinstance(truss, Truss):
        raise InputError("truss", type(truss).__name__, "give a Truss, such as an editor's .truss")
    write_atomically(path, as_json(truss))
