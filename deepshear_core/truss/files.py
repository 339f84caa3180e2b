"""A truss as a JSON file, in any units."""

import os
from difflib import get_close_matches
from typing import Any

from ..errors import InputError, require
from ..panels import jsonfile
from ..storage import write_atomically
from ..units import scale
from .model import MATERIALS, Truss

FORMAT = 1
# Each key of the file, and the kind of quantity that its numbers are.
_KEYS = {
    "nodes": "length", "members": "", "supports": "", "loads": "force", "fixed": "force",
    "outline": "length", "openings": "length", "plates": "length", "zones": "length", "bars": "",
}  # fmt: skip
_MATERIALS = dict(zip(MATERIALS, ["length", "length", "stress", "stress", "", ""], strict=True))
_MATERIALS["cover"] = "length"
_OF_A_PANEL = ("line_loads", "constant_loads", "self_weight")


def _converted(fields: dict[str, Any], units: Any, power: int) -> dict[str, Any]:
    """Into our units with a power of 1, and back with -1."""

    def convert(value: Any, kind: str) -> Any:
        return jsonfile.scaled(value, scale(units, kind) ** power) if kind else value

    def convert_bars(bars: Any) -> Any:
        if not isinstance(bars, list | tuple) or len(bars) < 2:
            return bars  # for `Truss` to refuse
        number, diameter, *end = bars
        return [number, convert(diameter, "length"), *end]

    found = {key: convert(value, (_KEYS | _MATERIALS)[key]) for key, value in fields.items()}
    if isinstance(found.get("bars"), dict):
        found["bars"] = {name: convert_bars(bars) for name, bars in found["bars"].items()}
    return found


def _check_keys(data: dict[str, Any]) -> None:
    """Keys that we do not know, such as a source's own results, are passed over unless they look
    like a slip, or belong to a panel."""
    known = [*_KEYS, "format", "title", "units", "materials"]
    for key in data.keys() - known:
        if key in _MATERIALS:
            raise InputError("key", key, 'put it under "materials"')
        if key in _OF_A_PANEL:
            raise InputError("key", key, "only a panel has this, and a truss would ignore it")
        close = (
            ["loads"] if "load" in key.lower() else get_close_matches(key.lower(), known, 1, 0.8)
        )
        if close:
            raise InputError("key", key, f"did you mean {close[0]}?")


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
    _check_keys(data)
    jsonfile.check_units(units, has_stresses=bool(materials))
    given = {key: data[key] for key in _KEYS if key in data} | materials
    fields = _converted(given, units, 1)
    if isinstance(fields.get("openings"), list):
        fields["openings"] = jsonfile.openings(fields["openings"])
    return Truss(**fields, title=str(data.get("title", "")), units=units)


def as_json(truss: Truss) -> str:
    given = {key: value for key in _KEYS | _MATERIALS if (value := getattr(truss, key))}
    fields = _converted(given, truss.units, -1)
    materials = {key: fields.pop(key) for key in _MATERIALS if key in fields}
    head = {"format": FORMAT, "title": truss.title, "units": {"stress": "MPa"} | truss.units}
    return jsonfile.as_text(head | fields | {"materials": materials})


def write_truss(truss: Truss, path: str | os.PathLike[str]) -> None:
    """Save a truss as JSON, in its own units. A failure leaves an existing file as it was."""
    write_atomically(path, as_json(truss))
