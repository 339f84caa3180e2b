"""`deepshear grade`: a gradebook, a report and feedback from a folder of submissions."""

import argparse
import os
import sys
from collections import Counter
from pathlib import Path
from typing import Any

from ..errors import InputError
from .grading_extra import add_class_options, require_nbgrader, roster_reading


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("folder", type=Path, metavar="DIR", help="the folder that `assign` wrote")
    parser.add_argument(
        "--timeout", type=int, default=30, metavar="SECONDS", help="limit on one cell (default: 30)"
    )
    parser.add_argument(
        "--jobs",
        type=int,
        default=min(4, os.cpu_count() or 1),
        metavar="N",
        help="notebooks to run at once (default: one for each core, up to 4)",
    )
    roster = "a newer export from your platform, such as Moodle's grading worksheet"
    add_class_options(parser, roster, required=False)
    parser.epilog = "This runs the students' code with your rights, so use a spare account."


def run(args: argparse.Namespace) -> int:
    for option in ("timeout", "jobs"):
        if getattr(args, option) < 1:
            raise InputError(f"--{option}", getattr(args, option), "give 1 or more")
    require_nbgrader()
    from ..assignments import gradebook
    from ..assignments.grading import grade

    def progress(count: int, total: int, result: Any) -> None:
        print(f"[{count}/{total}] {result.student}: {result.status}", file=sys.stderr, flush=True)

    choices = roster_reading(args), args.follow_through
    done = grade(args.folder, args.timeout, args.jobs, progress, *choices)
    course = done.course
    for result in done.results:
        print(gradebook.line(course, result))
    counts = Counter(result.status for result in done.results)
    print(f"\n{', '.join(f'{count} {status}' for status, count in counts.items())}.")
    if counts["missing"] == len(done.results):
        print(f"Put submissions in: {course.submitted}")
    print(f"Gradebook: {course.grades / 'gradebook.csv'} (in a spreadsheet, open the .xlsx)")
    print(f"Feedback:  {course.feedback}")
    print(f"Working:   {course.grades / 'working'}", *done.notes, sep="\n")
    if not course.follow_through and any(
        reply["after"] for result in done.results for reply in result.marked.all_replies()
    ):
        print("To give the follow-through marks that the report names, add --follow-through.")
    if waiting := sum(len(result.waiting(result.marked.written)) for result in done.results):
        print(f"To mark:   {waiting} in {course.grades / 'written_answers.html'}")
        print("Enter those marks in marks.csv beside it, then run this again.")
    print("", *gradebook.attention(done.problems), sep="\n", end="")
    return 1 if counts["failed"] or done.problems else 0
