"""`deepshear assign`: one notebook for each student, and a key for the instructor."""

import argparse
import sys
from pathlib import Path

from .grading_extra import SET_HELP, add_class_options, require_nbgrader, roster_reading


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("name", metavar="SET", help=SET_HELP)
    roster = "an export from Moodle, Canvas or Blackboard, or a table with a column `id`"
    add_class_options(parser, roster, required=True)
    parser.add_argument(
        "--out", type=Path, required=True, metavar="DIR", help="a folder for this problem set alone"
    )
    parser.add_argument(
        "--secret",
        type=Path,
        metavar="FILE",
        help="a file that holds the course secret (default: make one in DIR/instructor-only)",
    )
    parser.add_argument(
        "--one-handout",
        action="store_true",
        help="write one notebook for the whole class, in which each student types their id",
    )
    parser.epilog = "Run it again for late arrivals: existing copies and their numbers are kept."


def run(args: argparse.Namespace) -> int:
    require_nbgrader()
    from ..assignments.assigning import assign

    choices = args.secret, args.one_handout, args.follow_through
    done = assign(args.name, roster_reading(args), args.out, *choices)
    course = done.course
    for note in done.notes:
        print(note, file=sys.stderr)
    kept = (1 if course.one_handout else len(course.students)) - done.written
    print(f"Notebooks: {done.written} written, {kept} already there.")
    print(f"Hand out only:      {course.handout} (on paper, {course.printable})")
    print(f"Put submissions in: {course.submitted}")
    print(f"Keep to yourself:   {course.private} (secret, set, answer key, solutions)")
    return 0
