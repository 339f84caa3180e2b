"""A truss as a JSON file, in any units."""

import json
import os
from collections.abc import Callable
from difflib import get_close_matches
from typing import Any

from ..errors import InputError, require
from ..storage import write_atomically
from ..units import in_inches, scale
from .model import MATERIALS, Truss

FORMAT = 1
MOST_BYTES = 2_000_000
# Each key of the file, and the kind of quantity that its numbers are.
_KEYS = {
    "nodes": "length", "members": "", "supports": "", "loads": "force", "fixed": "force",
    "outline": "length", "openings": "length", "plates": "length", "zones": "length", "bars": "",
}  # fmt: skip
_MATERIALS = dict(zip(MATERIALS, ["length", "length", "stress", "stress", "", ""], strict=True))
_MATERIALS["cover"] = "length"


def _scaled(value: Any, change: Callable[[float], float]) -> Any:
    """Every number within a value. What is no number is left for `Truss` to refuse."""
    if isinstance(value, dict):
        return {key: _scaled(each, change) for key, each in value.items()}
    if isinstance(value, list | tuple):
        return [_scaled(each, change) for each in value]
    return (
        change(value) if isinstance(value, int | float) and not isinstance(value, bool) else value
    )


def _converted(fields: dict[str, Any], units: Any, power: int) -> dict[str, Any]:
    """Into our units with a power of 1, and back with -1."""

    def convert(value: Any, kind: str) -> Any:
        factor = scale(units, kind) ** power if kind else None
        return _scaled(value, lambda x: float(f"{x * factor:.12g}")) if factor else value

    found = {key: convert(value, (_KEYS | _MATERIALS)[key]) for key, value in fields.items()}
    if isinstance(bars := found.get("bars"), dict):  # only the second of each is a length
        found["bars"] = {
            name: [its[0], convert(its[1], "length"), *its[2:]]
            if isinstance(its, list | tuple) and its[1:]
            else its
            for name, its in bars.items()
        }
    return found


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    found: dict[str, Any] = {}
    for key, value in pairs:
        require(key not in found, "name", key, "the file gives it twice in one list; rename one")
        found[key] = value
    return found


def _parsed(source: Any) -> Any:
    if not isinstance(source, bytes):
        try:
            with open(source, "rb") as file:
                source = file.read(MOST_BYTES + 1)
        except OSError as error:
            raise InputError(
                "file", os.fspath(source), f"cannot be read ({error.strerror})"
            ) from None
    require(len(source) <= MOST_BYTES, "file", None, f"the limit is {MOST_BYTES / 1e6:g} MB")
    try:
        return json.loads(source, object_pairs_hook=_without_repeats, parse_int=_whole)
    except json.JSONDecodeError as error:
        cure = f"it is not JSON at line {error.lineno}, column {error.colno}: {error.msg}"
    except (UnicodeError, RecursionError):
        cure = "it is not a truss in JSON; save it as UTF-8"
    raise InputError("file", None, cure)


def _whole(text: str) -> float:
    return int(text) if len(text) < 16 else float(text)


def read_truss(source: str | os.PathLike[str] | bytes) -> Truss:
    """Read a JSON file, given as its path or its bytes. docs/trusses.md has the format."""
    data = _parsed(source)
    whole = isinstance(data, dict) and "nodes" in data
    require(whole, "file", None, 'give an object with "units", "nodes", "members" and "loads"')
    cure = f"this release reads format {FORMAT}; upgrade deepshear"
    require(str(data.get("format", FORMAT)) == str(FORMAT), "format", str(data.get("format")), cure)
    materials, units = data.get("materials", {}), data.get("units")
    require(isinstance(materials, dict), "materials", None, "give b, fc and fy by name")
    for key in materials.keys() - _MATERIALS.keys():
        raise InputError("materials", key, f"no such value; use {', '.join(_MATERIALS)}")
    known = [*_KEYS, "format", "title", "units", "materials"]
    for key in data.keys() - known:  # others, such as a source's own results, are passed over
        if key in _MATERIALS:
            raise InputError("key", key, 'put it under "materials"')
        if close := ["loads"] * ("load" in key.lower()) or get_close_matches(
            key.lower(), known, 1, 0.8
        ):
            raise InputError("key", key, f"did you mean {close[0]}?")
    scale(units, "force")
    if in_inches(units) and materials:
        require("stress" in units, "unit of stress", None, 'name one under units, such as "ksi"')
    fields = {key: data[key] for key in _KEYS if key in data} | materials
    return Truss(**_converted(fields, units, 1), title=str(data.get("title", "")), units=units)


def as_json(truss: Truss) -> str:
    given = {key: value for key in _KEYS | _MATERIALS if (value := getattr(truss, key))}
    fields = _converted(given, truss.units, -1)
    materials = {key: fields.pop(key) for key in _MATERIALS if key in fields}
    data = {"format": FORMAT, "title": truss.title, "units": {"stress": "MPa"} | truss.units}
    lines = (
        f' "{key}": {json.dumps(value, ensure_ascii=False, default=float)}'
        for key, value in (data | fields | {"materials": materials}).items()
    )
    return "{\n" + ",\n".join(lines) + "\n}\n"


def write_truss(truss: Truss, path: str | os.PathLike[str]) -> None:
    """Save a truss as JSON, in its own units."""
    write_atomically(path, as_json(truss))
