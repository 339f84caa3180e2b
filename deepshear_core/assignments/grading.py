"""Grading a class. No submission can stop the batch, and an unchanged one is not run again."""

from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor, as_completed
from dataclasses import dataclass
from importlib.metadata import version
from pathlib import Path

from . import copies, gradebook, pages, running
from .classmates import note_classmates_numbers
from .course import Course
from .marks import read_marks
from .results import Marked, Result, store, stored
from .salvage import salvage
from .submissions import Submission, collect


@dataclass(frozen=True)
class Graded:
    """`problems` belong to no one student: stray files and bad rows of marks."""

    course: Course
    results: list[Result]
    problems: list[str]


def _marked(
    course: Course, result: Result, file: Submission, seconds: int, stop: running.Stop
) -> Marked:
    given = course.given(result.student)
    key = f"{version('deepshear')} {seconds} {file.fingerprint} {given!a}"
    earlier = stored(course, result.student)
    if earlier and earlier.key == key:
        return earlier
    work = salvage(file, given)
    outcome = running.run(work.code, given, seconds, stop)
    troubles = outcome.troubles
    if len(troubles) > 8:
        troubles[8:] = [f"{len(troubles) - 8} more cells had trouble"]
    marked = Marked(key, outcome.marks, outcome.replies, work.written, work.notes + troubles)
    if earlier:
        marked.stale = earlier.stale | {
            task: [manual.mark, manual.comment]
            for task, manual in result.manual.items()
            if manual.mark is not None and marked.answer(task) != earlier.answer(task)
        }
    store(course, result.student, marked)
    return marked


def _grade_one(
    course: Course, result: Result, files: list[Submission], seconds: int, stop: running.Stop
) -> Result:
    if not files:
        result.notes.append("nothing was handed in")
        return result
    file, *others = files
    result.file = file.path
    if file.fault:
        result.status = "unreadable"
        result.notes += [f"{each.path} {each.fault}" for each in files]
        return result
    if file.path.rpartition("/")[2] != f"{course.file_name(result.student)}.ipynb":
        result.notes.append(f"renamed as {file.path}")
    for other in others:
        if other.fault:
            result.notes.append(f"{other.path} {other.fault}")
        elif other.fingerprint != file.fingerprint:
            result.notes.append(f"graded {file.path}, and not {other.path}")
    try:
        result.marked, result.status = _marked(course, result, file, seconds, stop), "graded"
    except Exception as error:  # whatever one notebook does, the others are still graded
        result.status = "failed"
        result.notes.append(f"could not be run: {error or type(error).__name__}")
    for task, manual in result.manual.items():
        if result.marked.stale.get(task) == [manual.mark, manual.comment]:
            result.notes.append(f"the answer to task {task} has changed since you marked it")
    return result


def grade(
    root: Path, seconds: int, jobs: int, progress: Callable[[int, int, Result], None]
) -> Graded:
    """Grade all that is in submitted/, and write the gradebook, the report and the feedback."""
    course = Course.load(root)
    course.make_folders()
    marks, problems = read_marks(course)
    files, strays = collect(course)
    for stray in strays:
        why = stray.fault or "was not graded"
        problems.append(f"{stray.path} {why}, and matches no student; name it by its owner's id")
    tasks = copies.tasks(course.name)
    results = [
        Result(s, "missing", manual={task: marks[s, task] for task in tasks if (s, task) in marks})
        for s in course.students
    ]
    stop = running.Stop()
    with ThreadPoolExecutor(jobs) as pool:
        try:
            work = [
                pool.submit(_grade_one, course, r, files[r.student], seconds, stop) for r in results
            ]
            for count, done in enumerate(as_completed(work), 1):
                progress(count, len(work), done.result())
        finally:
            stop.now()
            pool.shutdown(cancel_futures=True)
    note_classmates_numbers(course, results)
    problems += gradebook.write(course, results)
    gradebook.write_report(course, results, problems)
    pages.write(course, results)
    return Graded(course, results, problems)
