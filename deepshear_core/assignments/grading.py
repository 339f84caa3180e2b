"""Grading a class. No submission can stop the batch, and an unchanged one is not run again."""

import threading
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor, as_completed
from dataclasses import dataclass
from importlib.metadata import version
from pathlib import Path

from ..storage import explained, is_out_of_room, together
from . import gradebook, pages, running, uploads, worksheet
from .authoring import Given
from .classmates import note_classmates_numbers
from .course import TRUSS_CHECKS, Course, locked
from .looking import ID_STUB
from .marks import Manual, Marks, read_marks
from .overrides import stale_marks
from .owners import Pile, collect
from .paper import Paper
from .results import Marked, Result, store, stored
from .roster import Reading, known_as, read_roster
from .salvage import salvage
from .submissions import Submission

_CURE = (
    "To settle whose a file is, give your platform's export with --roster. Or copy the notebook "
    "that should count into submitted/ID/, with its owner's id, and take away any that is nobody's."
)
_RESULTS = 2  # raise it when a stored result would lack something, and every notebook runs again
_MOST_TROUBLES = 8
_PARSING = threading.Lock()  # Python 3.11's ast.parse can fail when two threads are in it


@dataclass(frozen=True)
class Graded:
    """`problems` need the instructor's attention, and `notes` do not."""

    course: Course
    results: list[Result]
    problems: list[str]
    notes: list[str]


def run_and_mark(
    paper: Paper, file: Submission, given: Given, seconds: int, stop: running.Stop
) -> Marked:
    with _PARSING:
        work = salvage(paper, file, given)
    outcome = running.run(paper, work.entries, given, seconds, stop)
    notes = [trouble.text for trouble in outcome.troubles]
    if len(notes) > _MOST_TROUBLES:
        notes[_MOST_TROUBLES:] = [f"{len(notes) - _MOST_TROUBLES} more cells had trouble"]
    troubles: dict[str, list[str]] = {}
    for trouble in outcome.troubles[:_MOST_TROUBLES]:
        troubles.setdefault(trouble.task, []).append(trouble.text)
    printed = {p: "".join(o.get("text", "") for o in its) for p, its in outcome.outputs.items()}
    working = [
        {"place": e.place, "text": e.shown, "outputs": outcome.outputs.get(e.place, [])}
        for e in work.entries
        if e.shown
    ]
    written = work.written(paper, printed)
    return Marked("", outcome.replies, written, work.notes + notes, troubles, working=working)


def _mark(
    course: Course, result: Result, file: Submission, seconds: int, stop: running.Stop
) -> None:
    """Run a notebook, unless its result is stored. A full disk stops the whole class."""
    given = course.given(result.student)
    key = f"{version('deepshear')} {seconds} {course.paper.digest} {file.fingerprint} {given!a}"
    key += f" checks {TRUSS_CHECKS if course.paper.set.earlier_checks else 0} results {_RESULTS}"
    earlier = stored(course, result.student)
    if earlier and earlier.key == key:
        result.marked, result.status = earlier, "graded"
        return
    try:
        marked = run_and_mark(course.paper, file, given, seconds, stop)
    except Exception as error:  # whatever one notebook does, the others are still graded
        if is_out_of_room(error):
            with explained("the temporary folder"):
                raise
        result.status = "failed"
        result.notes.append(f"could not be run: {error or type(error).__name__}")
        return
    marked.key = key
    if earlier and file.fingerprint in earlier.key.split():  # the very file that was marked
        marked.stale = earlier.stale
    elif earlier:
        marked.stale = stale_marks(course.paper, earlier, marked, result.manual)
    store(course, result.student, marked)
    result.marked, result.status = marked, "graded"


def _note_files(course: Course, result: Result, file: Submission, others: list[Submission]) -> None:
    usual = [f"{stem}.ipynb" for stem in (course.name, course.file_name(result.student))]
    if not file.upload and file.path.rpartition("/")[2] not in usual:
        result.notes.append(f"renamed as {file.path}")
    typed = file.given.get("student", ID_STUB) if "problem_set" not in file.given else ID_STUB
    if (
        typed not in (ID_STUB, "")
        and known_as(course.students).get(typed.casefold()) != result.student
    ):
        result.notes.append(f"the id typed in is {typed!r}; marked on this student's own numbers")
    for other in others:
        if other.fault:
            result.notes.append(f"{other.path} {other.fault}")
        elif other.fingerprint != file.fingerprint:
            result.notes.append(f"graded {file.path}, and not {other.path}")


def _grade_one(
    course: Course, result: Result, pile: Pile, seconds: int, stop: running.Stop
) -> Result:
    result.doubts = list(pile.doubts)
    if not pile.files:
        result.notes.append("nothing was handed in")
        return result
    file, *others = pile.files
    result.file = file.path
    moodle = course.students[result.student].get("platforms", {}).get("moodle", {})
    result.late = worksheet.is_late(moodle.get("Status", ""))
    if not pile.sure:
        result.status = "held"
        result.notes += [f"{other.path} is held too" for other in others]
        return result
    # A file that the instructor has placed by hand keeps what the platform said of it.
    same = (each.upload for each in pile.files if each.fingerprint == file.fingerprint)
    result.upload = next(filter(None, same), None)
    result.late |= bool(result.upload and result.upload.late)
    if file.fault:
        result.status = "unreadable"
        result.notes += [f"{each.path} {each.fault}" for each in pile.files]
        return result
    _note_files(course, result, file, others)
    _mark(course, result, file, seconds, stop)
    for task, manual in result.manual.items():
        if result.marked.stale.get(task) == [manual.mark, manual.comment]:
            changed = f"the answer to task {task} has changed since you marked it"
            result.doubts.append(f"{changed}; change its mark or its comment to confirm it")
    return result


def _flags(result: Result) -> Iterator[str]:
    """Answers that keep their marks though the checks have changed, until each task is marked."""
    for task, replies in result.marked.replies.items():
        if result.manual.get(task, Manual()).mark is None:
            for reply in (reply for reply in replies if reply.get("flag")):
                yield (
                    f"{result.student}: {reply['name']} keeps its marks, though the checks of a "
                    f"truss are stricter now. {reply['flag']} To settle it, give task {task} a "
                    "mark in marks.csv"
                )


def _settings(course: Course, roster: Reading | None, follow_through: bool | None) -> list[str]:
    """Take in what the instructor has said this time."""
    notes = []
    if roster:
        read = read_roster(roster, course.name, course.students)
        read.add_to(course.students, course.columns)
        notes = read.notes
        if new := [student for student in read.entries if student not in course.students]:
            notes.append(f"On that roster, but given no copy by `assign`: {', '.join(new)}.")
    if follow_through is not None:
        course.follow_through = follow_through
    return notes


def _why(stray: Submission) -> str:
    return f"its owner is in doubt: {stray.dispute}" if stray.dispute else "matches no student"


def _grade_all(
    course: Course,
    piles: dict[str, Pile],
    marks: Marks,
    seconds: int,
    jobs: int,
    progress: Callable[[int, int, Result], None],
) -> list[Result]:
    results = [Result(student, "missing", course.follow_through) for student in course.students]
    for result in results:
        keys = ((result.student, task) for task in course.paper.tasks)
        result.manual = {key[1]: marks[key] for key in keys if key in marks}
    stop = running.Stop()
    with ThreadPoolExecutor(jobs) as pool:
        try:
            work = [
                pool.submit(_grade_one, course, r, piles[r.student], seconds, stop) for r in results
            ]
            for count, done in enumerate(as_completed(work), 1):
                progress(count, len(work), done.result())
        finally:
            stop.now()
            pool.shutdown(cancel_futures=True)
    note_classmates_numbers(course, results)
    return results


def grade(
    root: Path,
    seconds: int,
    jobs: int,
    progress: Callable[[int, int, Result], None],
    roster: Reading | None = None,
    follow_through: bool | None = None,
) -> Graded:
    """Grade all that is in submitted/, and write the gradebook, the report and the feedback.

    Those are all written or none is, so they always agree with one another.
    """
    Course.load(root)  # so that no lock is made in a folder that holds no course
    with locked(root):
        course = Course.load(root)
        for student in list(course.students)[:1]:  # a set that was edited into a fault stops here
            course.paper.set.answers(course.given(student))
        notes = _settings(course, roster, follow_through)
        with explained(root), together():
            course.make_folders()
            course.results.mkdir(exist_ok=True)
            marks, problems = read_marks(course)
        piles, strays = collect(course)
        results = _grade_all(course, piles, marks, seconds, jobs, progress)
        problems += [f"{r.student}: {doubt}" for r in results for doubt in r.doubts]
        problems += [f"{s.path} {s.fault or 'was not graded'}, and {_why(s)}" for s in strays]
        if strays or any(pile.doubts for pile in piles.values()):
            problems.append(_CURE)
        problems += [flag for result in results for flag in _flags(result)]
        with explained(course.grades), together():
            if roster or follow_through is not None:
                course.save()
            course.save_spare()
            problems += gradebook.write(course, results)
            gradebook.write_report(course, results, problems)
            pages.write(course, results)
            notes += uploads.write(course, results)
        pages.remove_outdated(course, results)
    return Graded(course, results, problems, notes)
