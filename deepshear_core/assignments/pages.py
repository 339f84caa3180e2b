"""Each student's feedback and working, and the written answers set out for marking."""

from typing import NamedTuple

from markupsafe import Markup

from ..storage import write_atomically
from ..templating import render
from .course import Course
from .marks import Manual
from .markup import as_typed, inline, markdown, picture
from .paper import Paper
from .results import Reply, Result


class _TaskFeedback(NamedTuple):
    heading: str
    mark: float | None  # None while it awaits marking
    out_of: float
    notes: list[str]
    replies: list[Reply]
    written: str | None  # None unless the task asks for a written answer
    manual: Manual


class _WrittenTask(NamedTuple):
    id: str
    heading: str
    out_of: float
    question: Markup
    marking_guide: Markup


def _carried_slips(result: Result) -> list[Reply]:
    """The wrong answers from which later answers earned their marks."""
    replies = result.marked.all_replies()
    causes = {reply["after"] for reply in replies if result.earned(reply)}
    return [reply for reply in replies if reply["name"] in causes and not result.earned(reply)]


def _task_feedback(paper: Paper, result: Result, task: str) -> _TaskFeedback:
    return _TaskFeedback(
        heading=paper.headings[task],
        mark=result.mark(task),
        out_of=paper.out_of[task],
        notes=result.marked.troubles.get(task, []),
        replies=result.marked.replies.get(task, []),
        written=result.marked.written.get(task),
        manual=result.manual.get(task, Manual()),
    )


def _feedback(course: Course, result: Result) -> str:
    out_of = course.paper.out_of
    return render(
        "assignments/templates/feedback.html",
        problem_set=course.name,
        result=result,
        file_name=result.file.rpartition("/")[2],
        total=result.total(out_of),
        out_of=sum(out_of.values()),
        waiting=result.waiting(out_of),
        slips=_carried_slips(result),
        tasks=[_task_feedback(course.paper, result, task) for task in out_of],
        as_typed=as_typed,
        inline=inline,
        picture=picture,
    )


def _working(result: Result) -> str:
    return render(
        "assignments/templates/working.html", result=result, as_typed=as_typed, picture=picture
    )


def _written_task(paper: Paper, task: str) -> _WrittenTask:
    _heading, _, question = paper.cells[f"task-{task}"].source.partition("\n")
    return _WrittenTask(
        id=task,
        heading=paper.headings[task],
        out_of=paper.out_of[task],
        question=markdown(question),
        marking_guide=markdown(paper.cells[f"answer-{task}"].source),
    )


def _written_answers(course: Course, results: list[Result]) -> str:
    return render(
        "assignments/templates/written_answers.html",
        course=course,
        tasks=[_written_task(course.paper, task) for task in course.paper.written],
        results=[result for result in results if result.status == "graded"],
        as_typed=as_typed,
    )


def write(course: Course, results: list[Result]) -> None:
    (course.grades / "working").mkdir(exist_ok=True)
    for result in results:
        name = f"{course.file_name(result.student)}.html"
        write_atomically(course.feedback / name, _feedback(course, result))
        if result.status == "graded":
            write_atomically(course.grades / "working" / name, _working(result))
    write_atomically(course.grades / "written_answers.html", _written_answers(course, results))


def remove_outdated(course: Course, results: list[Result]) -> None:
    """The working of a file that is no longer graded as this student's."""
    for result in results:
        if result.status != "graded":
            name = f"{course.file_name(result.student)}.html"
            (course.grades / "working" / name).unlink(missing_ok=True)
