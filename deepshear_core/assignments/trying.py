"""Trying a problem set on made-up students, before any real one meets it."""

import inspect
import os
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field, replace
from typing import Any

from ..errors import InputError
from . import copies, running
from .authoring import Given, Scheme
from .grading import run_and_mark
from .paper import Paper
from .printing import printable
from .sets import Unbuildable
from .submissions import Cell, Submission

THOROUGH = 30  # draws on which the misreadings are tried too, since each costs a whole scheme


@dataclass
class Trial:
    """One made-up student. `unbuilt` holds the errors of the numbers that were drawn again."""

    student: str
    numbers: dict[str, Any] = field(default_factory=dict)
    faults: list[str] = field(default_factory=list)
    unbuilt: list[Unbuildable] = field(default_factory=list)


def _check_marks(paper: Paper, scheme: Scheme) -> None:
    for task in dict.fromkeys([*paper.forms, *scheme]):
        parts = scheme.get(task, {})
        same_names = parts.keys() == paper.forms.get(task, {}).keys()
        if not same_names or sum(part.marks for part in parts.values()) != paper.out_of.get(task):
            cure = f"task {task} must have the same answers and marks for every student"
            raise InputError("problem set", paper.set.file, cure)


def _check_carrying(paper: Paper, given: Given, scheme: Scheme, thorough: bool) -> None:
    """Grading passes over a broken rule for follow-through, so it must be caught here."""
    parts = {name: part for task in scheme.values() for name, part in task.items()}
    right = {name: part.exercise.answer for name, part in parts.items()}
    for name, part in parts.items():
        if part.follows:
            with paper.set.blamed(f"`follows` must give `{name}` from the answers that it names"):
                inputs = [right[each] for each in inspect.signature(part.follows).parameters]
                if not part.exercise.check(part.follows(*inputs)):
                    raise ValueError("it gave another value")
    for diagnosis, misread in paper.set.misreadings.items() if thorough else ():
        with paper.set.blamed(f"the misreading {diagnosis!r} must change a number that is used"):
            tasks = paper.set.module.scheme(Given(**vars(given) | misread(given))).values()
            if all(p.settings["answer"] == right[n] for task in tasks for n, p in task.items()):
                raise ValueError("no answer changed")


def _drawn(paper: Paper, count: int, taken: list[dict[str, Any]], printed: bool) -> Trial:
    """Draw a student's numbers as `assign` would, and check the marking scheme for them."""
    trial, scheme = Trial(str(count)), Scheme()

    def build(given: Given) -> None:
        nonlocal scheme
        scheme = paper.set.checked_scheme(given)
        if printed:
            printable(paper, given)

    try:
        trial.numbers = paper.set.draw("trial", trial.student, taken, build, trial.unbuilt)
        given = Given(problem_set=paper.name, student=trial.student, **trial.numbers)
        _check_marks(paper, scheme)
        _check_carrying(paper, given, scheme, thorough=printed or count < THOROUGH)
    except InputError as error:
        trial.faults.append(f"the problem is impossible: {error}")
    return trial


def draws(paper: Paper, count: int) -> Iterator[Trial]:
    """Trials of the .py file alone, which need no kernel. Two may draw the same numbers."""
    return (_drawn(paper, number, [], printed=False) for number in range(count))


def _graded(paper: Paper, trial: Trial, seconds: int, stop: running.Stop) -> Trial:
    """Hand in the model solution, and grade it as any student's work is graded."""
    if trial.faults:
        return trial
    given = Given(problem_set=paper.name, student=trial.student, **trial.numbers)
    solved = copies.solved(paper, given).cells
    file = Submission("", 0, cells=[Cell(c.id, c.cell_type, c.source) for c in solved])
    marked = run_and_mark(paper, file, given, seconds, stop)
    faults = [f"in the model solution, {note}" for note in marked.notes]
    faults += [
        f"the model solution loses the marks of {r['name']} = {r['shown'] or 'nothing'} "
        f"(the scheme has {paper.set.answers(given)[r['name']]})"
        for r in marked.all_replies()
        if r["status"] != "correct"
    ]
    return replace(trial, faults=faults)


def trials(paper: Paper, students: int, seconds: int) -> Iterator[Trial]:
    """Trials of the whole set, in which a class's copies are printed, solved and graded."""
    drawn: list[Trial] = []
    for count in range(students):
        drawn.append(_drawn(paper, count, [trial.numbers for trial in drawn], printed=True))
    stop = running.Stop()
    with ThreadPoolExecutor(min(4, os.cpu_count() or 1)) as pool:
        try:
            yield from pool.map(lambda trial: _graded(paper, trial, seconds, stop), drawn)
        finally:
            stop.now()
            pool.shutdown(cancel_futures=True)
