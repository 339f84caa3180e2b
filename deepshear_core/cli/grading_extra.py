"""What the commands for problem sets share. nbgrader is there only for those who want it."""

import argparse
from importlib.util import find_spec
from pathlib import Path
from typing import Any

from ..errors import InputError


def require_nbgrader() -> None:
    for package in ("nbgrader", "filelock"):
        if find_spec(package) is None:
            cure = "it is not installed; in the project's folder, run: "
            raise InputError(package, None, cure + 'python -m pip install ".[grading]"')


SET_HELP = "strut, openings, strengthening, girder, or the folder of a set of your own"


def add_class_options(parser: argparse.ArgumentParser, roster: str, required: bool) -> None:
    add = parser.add_argument
    add("--roster", type=Path, required=required, metavar="FILE", help=roster)
    add("--id-column", metavar="HEADING", help="the roster's column of ids")
    names = "its column of names; give this twice for first and last names"
    add("--name-column", action="append", default=[], metavar="HEADING", help=names)
    grades = "its column for this grade, on Canvas or Blackboard (default: the set's name)"
    add("--grade-column", metavar="HEADING", help=grades)
    add("--encoding", help="the roster's encoding, if it cannot be told")
    carry = "give marks for answers that follow from an earlier slip; the choice is remembered"
    add("--follow-through", action=argparse.BooleanOptionalAction, help=carry)


def roster_reading(args: argparse.Namespace) -> Any:
    from ..assignments.roster import Reading

    said = args.encoding, args.id_column, args.name_column, args.grade_column
    if args.roster is None and any(said):
        raise InputError("--roster", None, "give the file that the other options describe")
    return args.roster and Reading(args.roster, *said)
