"""What the JSON files of a panel and of a truss share: parsing, the format's number and units."""

import json
import os
import re
from collections.abc import Collection, Mapping
from difflib import get_close_matches
from numbers import Real
from typing import Any

import numpy as np

from ..errors import InputError, require
from ..units import in_inches, scale
from .region import Point, circle

MOST_BYTES = 2_000_000
MAX_NUMBER = 1e15  # far beyond any structure, and far short of overflow when multiplied
MOST = 500  # things in any one list
Source = str | os.PathLike[str] | bytes


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    found: dict[str, Any] = {}
    for key, value in pairs:
        require(key not in found, "name", key, "the file gives it twice in one list; rename one")
        found[key] = value
    return found


def _integer(text: str) -> float:
    """Python's integers have no limit, so a huge one becomes a float, which can be refused."""
    return int(text) if len(text) < 16 else float(text)


def contents(source: Source) -> bytes:
    if not isinstance(source, bytes):
        try:
            with open(source, "rb") as file:
                source = file.read(MOST_BYTES + 1)
        except OSError as error:
            cure = f"cannot be read ({error.strerror})"
            raise InputError("file", os.fspath(source), cure) from None
    require(len(source) <= MOST_BYTES, "file", None, f"the limit is {MOST_BYTES / 1e6:g} MB")
    return source


def parsed(source: Source, what: str) -> Any:
    """The data in a file that should hold `what`, such as "a truss"."""
    try:
        return json.loads(contents(source), object_pairs_hook=_without_repeats, parse_int=_integer)
    except json.JSONDecodeError as error:
        cure = f"it is not JSON at line {error.lineno}, column {error.colno}: {error.msg}"
    except (UnicodeError, RecursionError):
        cure = f"it is not {what} in JSON; save it as UTF-8"
    raise InputError("file", None, cure)


def check_format(data: Mapping[str, Any], newest: int) -> None:
    given = data.get("format", 1)
    if isinstance(given, str) and re.fullmatch(r"\d{1,9}(\.0)?", given):
        given = float(given)
    whole = is_number(given) and given >= 1 and given == int(given)
    require(whole, "format", str(given), f"give a whole number from 1 to {newest}")
    cure = f"this release reads up to format {newest}; upgrade deepshear"
    require(given <= newest, "format", f"{given:g}", cure)


def check_units(units: Any, has_stresses: bool) -> None:
    scale(units, "force")
    if in_inches(units) and has_stresses:
        require("stress" in units, "unit of stress", None, 'name one under units, such as "ksi"')


def an_object(what: str, given: Any, known: Collection[str] | None = None) -> dict[str, Any]:
    """A JSON object. A key that is not `known` is refused, since it could be an opening."""
    require(isinstance(given, dict), what, None, "give an object, with its values by name")
    require(len(given) <= MOST, what, len(given), f"the limit is {MOST}; simplify it")
    for key in given.keys() - known if known is not None else ():
        close = get_close_matches(key.lower(), known or (), 1)
        cure = f"did you mean {close[0]}?" if close else f"use only {', '.join(known or ())}"
        raise InputError(f"key in {what}", key, f"it is not known; {cure}")
    return given


def a_list(what: str, given: Any) -> list[Any]:
    require(isinstance(given, list), what, None, "give a list, in square brackets")
    require(len(given) <= MOST, what, len(given), f"the limit is {MOST}; simplify it")
    return given


def is_number(value: Any) -> bool:
    if isinstance(value, bool) or not isinstance(value, int | float | np.integer | np.floating):
        return False
    return bool(-MAX_NUMBER < value < MAX_NUMBER)


def a_pair(what: str, given: Any) -> Point:
    if not (isinstance(given, list) and len(given) == 2 and all(map(is_number, given))):
        raise InputError(what, given, "give two numbers, as in [0, 150]")
    return given[0], given[1]


def a_size(what: str, given: Any) -> float:
    if not (is_number(given) and given > 0):
        raise InputError(what, given, "give a number above zero")
    return given


def openings(given: Any) -> list[Any]:
    """Each opening's corners. A round one may be given by its centre and its diameter."""
    rings = []
    for i, each in enumerate(a_list("openings", given)):
        if isinstance(each, dict):
            an_object(what := f"openings[{i}]", each, ("centre", "diameter"))
            centre = a_pair(f"{what}.centre", each.get("centre"))
            each = circle(*centre, a_size(f"{what}.diameter", each.get("diameter")))
        rings.append(each)
    return rings


def scaled(value: Any, factor: float) -> Any:
    """Every number within a value, times a factor. What is no number is left to be refused."""
    if isinstance(value, Mapping):
        return {key: scaled(each, factor) for key, each in value.items()}
    if isinstance(value, list | tuple):
        return [scaled(each, factor) for each in value]
    if isinstance(value, Real) and not isinstance(value, bool):
        return float(f"{float(value) * factor:.12g}")  # less the round-off of the conversion
    return value


def as_text(data: Mapping[str, Any]) -> str:
    """JSON with a line for each key, or for each object in its list, so that it can be edited."""

    def text(value: Any) -> str:
        if isinstance(value, list) and value and isinstance(value[0], dict):
            return "[\n" + ",\n".join(f"  {text(each)}" for each in value) + "\n ]"
        return json.dumps(value, ensure_ascii=False, default=float)

    return "{\n" + ",\n".join(f' "{key}": {text(value)}' for key, value in data.items()) + "\n}\n"
