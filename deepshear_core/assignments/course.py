"""The folder of one problem set, and the record of who was given which numbers."""

import hashlib
import json
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, Self

from ..errors import InputError
from ..tables.files import write_atomically
from .roster import file_name
from .sets import SETS, Given

FORMAT = 1

_README = """\
deepshear problem set: {name}

handout/          GIVE THESE OUT, and nothing else. One notebook for each student.
submitted/        PUT WHAT COMES BACK HERE: notebooks, folders of them or a zip file.
                  Then run `deepshear grade` on the folder that holds this README.
grades/           The gradebook, the report, and marks.csv for your marks on written answers.
feedback/         One page for each student, to send to that student.
instructor-only/  The course secret, the answer key and worked solutions. Keep it private,
                  and keep a backup: grading needs it.
"""


@dataclass
class Course:
    """`students` holds each one's `name` and `given` numbers, by id."""

    root: Path
    name: str
    students: dict[str, dict[str, Any]] = field(default_factory=dict)

    def __post_init__(self) -> None:
        self.handout = self.root / "handout"
        self.submitted = self.root / "submitted"
        self.grades = self.root / "grades"
        self.feedback = self.root / "feedback"
        self.private = self.root / "instructor-only"
        self.record = self.private / "course.json"

    @classmethod
    def load(cls, root: Path) -> Self:
        path = cls(root, "").record
        if not path.is_file():
            cure = "it has no instructor-only/course.json; give the folder that `assign` wrote"
            raise InputError("folder", str(root), cure)
        try:
            stored = json.loads(path.read_text(encoding="utf-8"))
            if stored["format"] == FORMAT and stored["problem_set"] in SETS:
                students = stored["students"].items()
                read = {id: {"name": s["name"], "given": dict(s["given"])} for id, s in students}
                return cls(root, stored["problem_set"], read)
            cure = "a newer deepshear wrote it; upgrade this one"
        except (ValueError, KeyError, TypeError, AttributeError):
            cure = "it is damaged; restore it, or delete it and run `assign` again as before"
        raise InputError("file", str(path), cure)

    def save(self) -> None:
        stored = {"format": FORMAT, "problem_set": self.name, "students": self.students}
        write_atomically(self.record, json.dumps(stored, indent=1, ensure_ascii=False) + "\n")

    def make_folders(self) -> None:
        """Git sees only the handouts, so a push to the students' repository leaks nothing."""
        self.handout.mkdir(parents=True, exist_ok=True)
        for folder in (self.private, self.submitted, self.grades, self.feedback):
            folder.mkdir(mode=0o700 if folder == self.private else 0o777, exist_ok=True)
            write_if_absent(folder / ".gitignore", "*\n")
        write_if_absent(self.root / "README.txt", _README.format(name=self.name))

    def file_name(self, student: str) -> str:
        return file_name(self.name, student)

    def given(self, student: str) -> Given:
        return Given(problem_set=self.name, student=student, **self.students[student]["given"])

    def keep_copy(self, path: Path) -> Path:
        """Put a file's present contents where nothing will overwrite them."""
        content = path.read_bytes()
        label = hashlib.sha256(content).hexdigest()[:8]
        copy = self.grades / "earlier" / f"{path.stem}-{label}{path.suffix}"
        copy.parent.mkdir(exist_ok=True)
        write_atomically(copy, content)
        return copy


def write_if_absent(path: Path, text: str) -> bool:
    if absent := not path.exists():
        write_atomically(path, text)
    return absent
