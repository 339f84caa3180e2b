"""One student's result, and the store that spares a notebook from being run twice."""

import json
from dataclasses import asdict, dataclass, field
from typing import Any

from ..tables.files import write_atomically
from .course import FORMAT, Course
from .marks import Manual


@dataclass
class Marked:
    """What came of running one notebook. `key` names the notebook and how it was run.

    `stale` holds, by task, a manual mark that was given before the answer last changed.
    """

    key: str = ""
    marks: dict[str, float] = field(default_factory=dict)
    replies: dict[str, list[dict[str, Any]]] = field(default_factory=dict)
    written: dict[str, str] = field(default_factory=dict)
    notes: list[str] = field(default_factory=list)
    stale: dict[str, list[Any]] = field(default_factory=dict)

    def answer(self, task: str) -> Any:
        return self.written.get(task), [reply["shown"] for reply in self.replies.get(task, [])]


def stored(course: Course, student: str) -> Marked | None:
    path = course.private / "results" / f"{course.file_name(student)}.json"
    try:
        record = json.loads(path.read_text(encoding="utf-8"))
        return Marked(**record["marked"]) if record["format"] == FORMAT else None
    except (OSError, ValueError, KeyError, TypeError):
        return None  # it only saves time, so the notebook is simply run again


def store(course: Course, student: str, marked: Marked) -> None:
    path = course.private / "results" / f"{course.file_name(student)}.json"
    path.parent.mkdir(exist_ok=True)
    write_atomically(path, json.dumps({"format": FORMAT, "marked": asdict(marked)}))


@dataclass
class Result:
    """`status` is "graded", "missing", "unreadable" or "failed". `notes` are the instructor's."""

    student: str
    status: str
    file: str = ""
    marked: Marked = field(default_factory=Marked)
    manual: dict[str, Manual] = field(default_factory=dict)
    notes: list[str] = field(default_factory=list)

    def mark(self, task: str) -> float | None:
        """The instructor's mark if there is one, else the test's; None if it awaits marking."""
        mark = self.manual.get(task, Manual()).mark
        if mark is None and not self.marked.written.get(task):
            mark = self.marked.marks.get(task, 0)
        return int(mark) if mark is not None and mark == int(mark) else mark

    def total(self, tasks: Any) -> float:
        return round(sum(self.mark(task) or 0 for task in tasks), 6)

    def waiting(self, tasks: Any) -> list[str]:
        return [task for task in tasks if self.mark(task) is None]
