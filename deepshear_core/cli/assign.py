"""`deepshear assign`: one notebook for each student, and a key for the instructor."""

import argparse
import sys
from pathlib import Path

from .grading_extra import require_nbgrader


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("name", choices=["strut", "openings", "strengthening"], help="problem set")
    parser.add_argument(
        "--roster",
        type=Path,
        required=True,
        metavar="FILE",
        help="CSV or xlsx file with a column `id`, and if you like a column `name`",
    )
    parser.add_argument(
        "--out", type=Path, required=True, metavar="DIR", help="a folder for this problem set alone"
    )
    parser.add_argument(
        "--secret",
        type=Path,
        metavar="FILE",
        help="a file that holds the course secret (default: make one in DIR/instructor-only)",
    )
    parser.add_argument("--encoding", help="the roster's encoding, if it cannot be told")
    parser.epilog = "Run it again for late arrivals: existing copies and their numbers are kept."


def run(args: argparse.Namespace) -> int:
    require_nbgrader()
    from ..assignments.assigning import assign

    done = assign(args.name, args.roster, args.out, args.secret, args.encoding)
    course = done.course
    for note in done.notes:
        print(note, file=sys.stderr)
    print(
        f"Notebooks: {done.written} written, {len(course.students) - done.written} already there."
    )
    print(f"Hand out only:      {course.handout}")
    print(f"Put submissions in: {course.submitted}")
    print(f"Keep to yourself:   {course.private} (secret, answer key, solutions)")
    return 0
