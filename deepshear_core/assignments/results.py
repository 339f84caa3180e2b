"""One student's result, and the store that spares a notebook from being run twice."""

import json
from dataclasses import asdict, dataclass, field, fields
from typing import Any, Literal

from ..storage import write_atomically
from .course import Course
from .marks import Manual
from .platforms import Upload

Reply = dict[str, Any]


@dataclass
class Marked:
    """What came of running one notebook. `key` names the notebook and how it was run.

    `stale` holds, by task, a manual mark that was given before the answer last changed.
    `troubles` holds, by task, those of the `notes` that tell of a cell that went wrong.
    `working` holds each of the student's cells, with what it showed when it was run.
    """

    key: str = ""
    replies: dict[str, list[Reply]] = field(default_factory=dict)
    written: dict[str, str] = field(default_factory=dict)
    notes: list[str] = field(default_factory=list)
    troubles: dict[str, list[str]] = field(default_factory=dict)
    stale: dict[str, list[Any]] = field(default_factory=dict)
    working: list[dict[str, Any]] = field(default_factory=list)

    def all_replies(self) -> list[Reply]:
        return [reply for task in self.replies.values() for reply in task]


def stored(course: Course, student: str) -> Marked | None:
    path = course.results / f"{course.file_name(student)}.json"
    try:
        record = json.loads(path.read_text(encoding="utf-8"))["marked"]
        return Marked(**{f.name: record[f.name] for f in fields(Marked) if f.name in record})
    except (OSError, ValueError, KeyError, TypeError):
        return None  # it only saves time, so the notebook is simply run again


def store(course: Course, student: str, marked: Marked) -> None:
    path = course.results / f"{course.file_name(student)}.json"
    write_atomically(path, json.dumps({"format": course.format, "marked": asdict(marked)}))


@dataclass
class Result:
    """A result is held when its file may be another student's.

    `notes` and `doubts` are for the instructor, who must settle each doubt.
    """

    student: str
    status: Literal["graded", "missing", "unreadable", "failed", "held"]
    follow_through: bool
    file: str = ""
    upload: Upload | None = None
    late: bool = False
    marked: Marked = field(default_factory=Marked)
    manual: dict[str, Manual] = field(default_factory=dict)
    notes: list[str] = field(default_factory=list)
    doubts: list[str] = field(default_factory=list)

    def earned(self, reply: Reply) -> float:
        carried = self.follow_through and reply["after"]
        return reply["out_of"] if reply["status"] == "correct" or carried else 0

    def mark(self, task: str) -> float | None:
        """The instructor's mark if there is one, else the test's; None if it awaits marking."""
        mark = self.manual.get(task, Manual()).mark
        if mark is None and not self.marked.written.get(task):
            mark = sum(map(self.earned, self.marked.replies.get(task, [])))
        return int(mark) if mark is not None and mark == int(mark) else mark

    def total(self, tasks: Any) -> float:
        return round(sum(self.mark(task) or 0 for task in tasks), 6)

    def waiting(self, tasks: Any) -> list[str]:
        return [task for task in tasks if self.mark(task) is None]
