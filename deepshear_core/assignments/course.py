"""The folder of one problem set, and the record of who was given which numbers."""

import hashlib
import json
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from typing import Any, Self

from filelock import FileLock, Timeout

from ..errors import InputError
from ..storage import as_written, explained, write_atomically
from . import sets
from .authoring import Given
from .paper import Paper
from .roster import file_name

FORMAT = 2
TRUSS_CHECKS = 2  # raise it whenever those become stricter, and keep the old ones for grading
_SETTINGS = ("format", "follow_through", "one_handout", "columns", "truss_checks")

_REBUILD = (
    "run `assign` again as before, which rebuilds it and keeps your copy of the set, "
    "everyone's numbers and your marks"
)
_README = """\
deepshear problem set: {name}

handout/          GIVE THESE OUT. One notebook for each student, or one for the class.
printable/        The same on paper. Open a student's page in a browser, and print it.
submitted/        PUT WHAT COMES BACK HERE: notebooks, folders of them or a zip file.
                  Then run `deepshear grade` on the folder that holds this README.
grades/           The gradebook, the report, marks.csv for your marks on written answers,
                  each student's working, and the files to upload to your platform.
feedback/         One page for each student, to send to that student.
instructor-only/  The course secret, the problem set, the answer key and worked solutions.
                  Keep it private, and keep a backup: grading needs it.
"""


@dataclass
class Course:
    """`students` holds each one's `name`, `given` numbers and rows on `platforms`, by id.

    `columns` holds, for each platform, the heading and the maximum of its grade. A course of
    format 1 has no copy of its set, and uses the workbook's own. `truss_checks` says which
    checks of a truss were in force when it was handed out.
    """

    root: Path
    name: str
    students: dict[str, dict[str, Any]] = field(default_factory=dict)
    format: int = FORMAT
    follow_through: bool = True
    one_handout: bool = False
    columns: dict[str, dict[str, Any]] = field(default_factory=dict)
    truss_checks: int = TRUSS_CHECKS

    def __post_init__(self) -> None:
        self.handout = self.root / "handout"
        self.printable = self.root / "printable"
        self.submitted = self.root / "submitted"
        self.grades = self.root / "grades"
        self.feedback = self.root / "feedback"
        self.private = self.root / "instructor-only"
        self.record = self.private / "course.json"
        self.spare = self.private / "course.spare.json"
        self.solutions = self.private / "solutions"
        self.results = self.private / "results"
        self.set_file = self.private / "set" / f"{self.name}.py"

    @classmethod
    def load(cls, root: Path, spare: bool = False) -> Self:
        blank = cls(root, "")
        path = blank.spare if spare else blank.record
        if not path.is_file():
            cure = "it has no instructor-only/course.json; give the folder that `assign` wrote"
            if blank.solutions.exists():
                cure = f"its instructor-only/course.json is missing; {_REBUILD}"
            raise InputError("folder", str(root), cure)
        try:
            stored = json.loads(path.read_text(encoding="utf-8"))
            if stored["format"] <= FORMAT:
                students = {
                    id: its | {"name": str(its["name"]), "given": dict(its["given"])}
                    for id, its in stored["students"].items()
                }
                said = {key: stored[key] for key in _SETTINGS if key in stored}
                older: dict[str, Any] = {"follow_through": False, "truss_checks": 1}
                return cls(root, sets.checked_name(stored["problem_set"]), students, **older | said)
            cure = "a newer deepshear wrote it; upgrade this one"
        except (ValueError, KeyError, TypeError, AttributeError):
            cure = f"it is damaged; delete it, and {_REBUILD}"
        raise InputError("file", str(path), cure)

    def save(self) -> None:
        kept = (*_SETTINGS, "students")
        stored = {"problem_set": self.name} | {key: getattr(self, key) for key in kept}
        write_atomically(self.record, json.dumps(stored, indent=1, ensure_ascii=False) + "\n")
        self.save_spare()

    def save_spare(self) -> None:
        write_atomically(self.spare, as_written(self.record))

    @cached_property
    def paper(self) -> Paper:
        path = sets.shipped_file(self.name) if self.format == 1 else self.set_file
        return Paper(path, handed_out_earlier=self.truss_checks < TRUSS_CHECKS)

    def make_folders(self) -> None:
        """Git sees only the handouts, so a push to the students' repository leaks nothing."""
        self.handout.mkdir(parents=True, exist_ok=True)
        for folder in (self.private, self.printable, self.submitted, self.grades, self.feedback):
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
        copy.parent.mkdir(parents=True, exist_ok=True)
        write_atomically(copy, content)
        return copy


def write_if_absent(path: Path, text: str) -> None:
    if not path.exists():
        write_atomically(path, text)


@contextmanager
def locked(root: Path) -> Iterator[None]:
    """Keep other runs out of a course. The system frees the lock however this run ends."""
    private = Course(root, "").private
    made = [folder for folder in (private, *private.parents) if not folder.exists()]
    lock = FileLock(private / ".lock", timeout=0)
    with explained(root):
        root.mkdir(parents=True, exist_ok=True)
        private.mkdir(mode=0o700, exist_ok=True)
        try:
            lock.acquire()
        except Timeout:
            cure = (
                "another `assign` or `grade` is at work in it; run this again when that has ended"
            )
            raise InputError("folder", str(root), cure) from None
        except NotImplementedError:  # some network drives have no locks
            pass
    try:
        yield
    finally:
        lock.release()
        if made and not Course(root, "").record.exists():  # a refused run leaves nothing behind
            with suppress(OSError):
                Path(lock.lock_file).unlink(missing_ok=True)
                for folder in made:
                    folder.rmdir()
