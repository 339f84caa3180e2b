"""`deepshear try-set SET`: grade the model solution for many made-up students."""

import argparse
from collections.abc import Iterable
from typing import TYPE_CHECKING

from tqdm import tqdm

from ..errors import InputError
from .grading_extra import SET_HELP, require_nbgrader

if TYPE_CHECKING:
    from ..assignments.trying import Trial

STUDENTS = 30
MOST_SHOWN = 30  # trials that failed


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("name", metavar="SET", help=SET_HELP)
    parser.add_argument(
        "--students",
        type=int,
        metavar="N",
        help=f"grade the model solution for this many (default: {STUDENTS}, or none with --draws)",
    )
    parser.add_argument(
        "--draws",
        type=int,
        metavar="N",
        help="draw this many problems and check their answers, without running the notebook",
    )


def _reported(trials: Iterable["Trial"], total: int, unit: str) -> int:
    """Print what goes wrong, and return the number of trials that failed."""
    from ..assignments.sets import listed

    failed, redrawn = 0, []
    for trial in tqdm(trials, total=total, unit=unit, disable=None):
        if trial.faults:
            if (failed := failed + 1) <= MOST_SHOWN:
                numbers = listed(trial.numbers) or "No numbers could be drawn."
                tqdm.write("\n  ".join([numbers, *trial.faults]))
        elif trial.unbuilt:
            redrawn.append(trial.unbuilt[0])
    if redrawn:
        print(f"{len(redrawn)} could not be built and were drawn again, as `assign` would do.")
        print(f"  In the first, {redrawn[0].cure}")
    print(f"It works for {total - failed} of {total} {unit}s.")
    return failed


def run(args: argparse.Namespace) -> int:
    for option in ("students", "draws"):
        if (count := getattr(args, option)) is not None and count < 1:
            raise InputError(f"--{option}", count, "give 1 or more")
    require_nbgrader()
    from ..assignments.paper import Paper
    from ..assignments.sets import locate
    from ..assignments.trying import draws, trials

    paper, failed = Paper(locate(args.name)), 0
    marks = ", ".join(f"task {task}: {most}" for task, most in paper.out_of.items())
    print(f"{paper.name} is out of {sum(paper.out_of.values()):g} ({marks}).")
    if args.draws:
        failed += _reported(draws(paper, args.draws), args.draws, "draw")
    if args.students or not args.draws:
        students = args.students or STUDENTS
        failed += _reported(trials(paper, students, seconds=30), students, "student")
    else:
        print("The notebook was not run. To grade its model solution, leave --draws out.")
    return min(failed, 1)
