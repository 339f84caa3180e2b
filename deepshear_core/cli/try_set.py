"""`deepshear try-set SET`: grade the model solution for many made-up students."""

import argparse

from tqdm import tqdm

from ..errors import InputError
from .grading_extra import SET_HELP, require_nbgrader


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("name", metavar="SET", help=SET_HELP)
    parser.add_argument(
        "--students", type=int, default=30, metavar="N", help="how many to draw (default: 30)"
    )


def run(args: argparse.Namespace) -> int:
    if args.students < 1:
        raise InputError("--students", args.students, "give 1 or more")
    require_nbgrader()
    from ..assignments.paper import Paper
    from ..assignments.sets import locate
    from ..assignments.trying import trials

    paper, failed = Paper(locate(args.name)), 0
    tried = trials(paper, args.students, seconds=30)
    for numbers, faults in tqdm(tried, total=args.students, unit="student", disable=None):
        if faults:
            failed += 1
            given = ", ".join(f"{name} = {value}" for name, value in numbers.items())
            tqdm.write("\n  ".join([given or "No numbers could be drawn.", *faults]))
    marks = ", ".join(f"task {task}: {most}" for task, most in paper.out_of.items())
    print(f"{paper.name} is out of {sum(paper.out_of.values()):g} ({marks}).")
    print(f"It works for {args.students - failed} of {args.students} students.")
    return min(failed, 1)
