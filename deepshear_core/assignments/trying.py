"""Trying a problem set on made-up students, before any real one meets it."""

import inspect
import os
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from typing import Any

from ..errors import InputError
from . import copies, running
from .authoring import Given
from .grading import run_and_mark
from .paper import Paper
from .printing import printable
from .submissions import Cell, Submission


def _faults(paper: Paper, given: Given, seconds: int, stop: running.Stop) -> list[str]:
    """Hand in the model solution, and grade it as any student's work is graded."""
    solved = copies.solved(paper, given).cells
    file = Submission("", 0, cells=[Cell(c.id, c.cell_type, c.source) for c in solved])
    marked = run_and_mark(paper, file, given, seconds, stop)
    faults = [f"in the model solution, {note}" for note in marked.notes]
    for task, forms in paper.forms.items():
        replies = marked.replies.get(task, [])
        faults += [
            f"the model solution loses the marks of {r['name']} = {r['shown'] or 'nothing'} "
            f"(the scheme has {paper.set.scheme(given)[task][r['name']].settings['answer']})"
            for r in replies
            if r["status"] != "correct"
        ]
        marks = {reply["name"]: reply["out_of"] for reply in replies}
        if marks.keys() != forms.keys() or sum(marks.values()) != paper.out_of[task]:
            faults.append(f"task {task} must have the same answers and marks for every student")
    return faults


def _check_carrying(paper: Paper, given: Given) -> None:
    """Grading passes over a broken rule for follow-through, so it must be caught here."""
    right = paper.set.answers(given)
    for name, part in (item for task in paper.set.scheme(given).values() for item in task.items()):
        with paper.set.blamed(f"`follows` must give `{name}` from the answers that it names"):
            inputs = inspect.signature(part.follows).parameters if part.follows else ()
            if part.follows and not part.exercise.check(
                part.follows(*map(right.__getitem__, inputs))
            ):
                raise ValueError("it gave another value")
    for diagnosis, misread in paper.set.misreadings.items():
        with paper.set.blamed(f"the misreading {diagnosis!r} must change a number that is used"):
            tasks = paper.set.module.scheme(Given(**vars(given) | misread(given))).values()
            if all(p.settings["answer"] == right[n] for task in tasks for n, p in task.items()):
                raise ValueError("no answer changed")


def trials(paper: Paper, students: int, seconds: int) -> Iterator[tuple[dict[str, Any], list[str]]]:
    """Each made-up student's numbers, and whatever is wrong with their problem."""
    taken: list[dict[str, Any]] = []
    possible = []
    for count in range(students):
        numbers = {}
        try:
            taken.append(numbers := paper.set.draw("trial", str(count), taken))
            given = Given(problem_set=paper.name, student=str(count), **numbers)
            _check_carrying(paper, given)
            printable(paper, given)
            possible.append((numbers, given))
        except InputError as error:
            yield numbers, [f"the problem is impossible: {error}"]
    stop = running.Stop()
    with ThreadPoolExecutor(min(4, os.cpu_count() or 1)) as pool:
        try:
            yield from pool.map(lambda p: (p[0], _faults(paper, p[1], seconds, stop)), possible)
        finally:
            stop.now()
            pool.shutdown(cancel_futures=True)
