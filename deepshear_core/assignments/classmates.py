"""Noticing wrong answers that would be right for a classmate's beam."""

from collections.abc import Iterable
from functools import cache

from ..exercises import Numeric
from .course import Course
from .results import Result
from .sets import scheme_for

ROUNDING = 0.005  # three figures
FEWEST = 3  # in a large class, one or two matches are bound to happen by chance


def note_classmates_numbers(course: Course, results: Iterable[Result]) -> None:
    """Add a note where at least half of a student's wrong numbers are one classmate's answers."""

    @cache
    def key(student: str) -> dict[str, float]:
        tasks = scheme_for(course.given(student)).values()
        exercises = {name: part.exercise for task in tasks for name, part in task.items()}
        return {name: e.answer for name, e in exercises.items() if isinstance(e, Numeric)}

    for result in results:
        replies = (reply for task in result.marked.replies.values() for reply in task)
        wrong = {r["name"]: r["value"] for r in replies if r["value"] and not r["marks"]}
        if len(wrong) < FEWEST:
            continue
        for other in course.students:
            right = key(other)
            count = sum(abs(v - right[n]) <= ROUNDING * abs(right[n]) for n, v in wrong.items())
            if count >= max(FEWEST, len(wrong) / 2):
                result.notes.append(f"{count} wrong answers are right for the beam of {other}")
