"""Noticing wrong answers that would be right for a classmate's beam."""

from collections.abc import Iterable
from functools import cache
from typing import Any

from .course import Course
from .results import Result

ROUNDING = 0.005  # three figures
FEWEST = 3  # in a large class, one or two matches are bound to happen by chance


def note_classmates_numbers(course: Course, results: Iterable[Result]) -> None:
    """Add a note where at least half of a student's wrong numbers are one classmate's answers.

    Such numbers agree with one another without being the student's own, so none is carried.
    """

    @cache
    def key(student: str) -> dict[str, Any]:
        tasks = course.paper.set.scheme(course.given(student)).values()
        return {name: part.settings["answer"] for task in tasks for name, part in task.items()}

    for result in results:
        replies = result.marked.all_replies()
        wrong = {r["name"]: r["value"] for r in replies if r["value"] and r["status"] != "correct"}
        for other in course.students if len(wrong) >= FEWEST else ():
            right = key(other)
            count = sum(abs(v - right[n]) <= ROUNDING * abs(right[n]) for n, v in wrong.items())
            if count >= max(FEWEST, len(wrong) / 2):
                result.notes.append(f"{count} wrong answers are right for the beam of {other}")
                result.follow_through = False
