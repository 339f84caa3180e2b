"""Five published strut-and-tie examples, as numbers, and the girder that lesson 14 designs."""

from pathlib import Path

from ...errors import require
from ...truss import Truss, read_truss

__all__ = ["example_truss"]

FILES = {path.stem: path for path in sorted(Path(__file__).parent.glob("*.json"))}


def example_truss(name: str) -> Truss:
    """docs/trusses.md gives each one's source."""
    require(name in FILES, "name", name, f"use one of {', '.join(FILES)}")
    return read_truss(FILES[name]).replace(unread=())  # the printed forces are for the tests
