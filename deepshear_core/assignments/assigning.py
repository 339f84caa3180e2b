"""Writing each student's copy of a problem set, and the instructor's key."""

import hashlib
import secrets
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import nbformat
import sympy as sp
from tqdm import tqdm

from ..errors import InputError
from ..storage import explained, together, write_atomically
from ..tables.files import write_rows
from . import copies, recovery, sets
from .authoring import Given
from .course import Course, locked
from .paper import Paper
from .printing import printable
from .roster import Reading, known_as, read_roster

SHORTEST_SECRET = 16


@dataclass(frozen=True)
class Assigned:
    course: Course
    written: int
    notes: list[str]


def _check_place(name: str, root: Path) -> None:
    for folder in (root.resolve(), *root.resolve().parents):
        above = Course(folder.parent, name)
        if (
            folder in (above.handout, above.printable, above.submitted, above.feedback)
            and above.record.exists()
        ):
            cure = f"it is within {folder}, where the key must not go; choose another folder"
            raise InputError("--out", str(root), cure)


def _read_secret(path: Path) -> str:
    try:
        secret = path.read_text(encoding="utf-8-sig").strip()
    except (OSError, UnicodeError):
        cure = "it cannot be read; give a UTF-8 text file that holds the secret"
        raise InputError("secret file", str(path), cure) from None
    if len(secret) < SHORTEST_SECRET:
        cure = f"so short a secret could be guessed; use at least {SHORTEST_SECRET} characters"
        raise InputError("secret file", str(path), cure)
    return secret


def _secret(course: Course, supplied: Path | None) -> str:
    """The folder's own secret, or the one supplied, or a new one."""
    stored = course.private / "secret.txt"
    known = {_read_secret(path) for path in (supplied, stored.exists() and stored) if path}
    if len(known) > 1:
        cure = "this folder was made with another secret; leave --secret out, or use a new folder"
        raise InputError("--secret", str(supplied), cure)
    if course.students and not known:
        cure = "it is missing; restore it from your backup, or give a new secret with --secret"
        raise InputError("secret file", str(stored), cure)
    return known.pop() if known else secrets.token_hex(16)


def _shown(answer: Any) -> Any:
    if isinstance(answer, sp.Expr) and answer.free_symbols:
        return str(sp.factor(answer))
    return float(f"{float(answer):.5g}") if hasattr(answer, "__float__") else str(answer)


def _key(course: Course) -> list[dict[str, Any]]:
    """One row a student: the numbers given, then each answer. A design has other right answers."""
    rows = []
    for student in tqdm(course.students, "Answer key", unit="student", disable=None, leave=False):
        answers = course.paper.set.answers(course.given(student))
        about = {"id": student, "notebook": course.file_name(student)}
        rows.append(
            about | course.students[student]["given"] | {n: _shown(a) for n, a in answers.items()}
        )
    return rows


def _draw(course: Course, secret: str, students: Iterable[str]) -> dict[str, str]:
    """Give each newcomer numbers whose answers and drawing can be made, and return their pages."""
    paper, pages = course.paper, {}

    def build(given: Given) -> None:
        paper.set.answers(given)
        pages[given.student] = printable(paper, given)

    taken = [entry["given"] for entry in course.students.values()]
    for student in tqdm(students, "Numbers", unit="student", disable=None, leave=False):
        if student not in course.students:
            taken.append(paper.set.draw(secret, student, taken, build))
            course.students[student] = {"name": "", "given": taken[-1]}
    return pages


def _copies(course: Course, secret: str, pages: dict[str, str]) -> dict[Path, str]:
    """The notebooks and pages that are not there yet."""
    files, paper = {}, course.paper
    for student in tqdm(course.students, "Copies", unit="student", disable=None, leave=False):
        given, stem = course.given(student), course.file_name(student)
        if not (path := course.handout / f"{stem}.ipynb").exists() and not course.one_handout:
            files[path] = nbformat.writes(copies.handout(paper, given))
        if not (path := course.solutions / f"SOLUTION_{stem}.ipynb").exists():
            files[path] = nbformat.writes(copies.solved(paper, given))
        if not (path := course.printable / f"{stem}.html").exists():
            files[path] = pages.get(student) or printable(paper, given)
    if course.one_handout:
        aliases, salt = known_as(course.students), hashlib.sha256(secret.encode()).hexdigest()[:8]
        ids = {s: [alias for alias, its in aliases.items() if its == s] for s in course.students}
        shared = copies.class_handout(paper, salt, [(ids[s], course.given(s)) for s in ids])
        path, text = course.handout / f"{course.name}.ipynb", nbformat.writes(shared)
        if not path.exists() or path.read_text(encoding="utf-8") != text:
            files[path] = text
    return files


def assign(
    problem_set: str,
    roster: Reading,
    root: Path,
    secret: Path | None = None,
    one_handout: bool = False,
    follow_through: bool | None = None,
) -> Assigned:
    """Write whatever is missing. A student who already has a copy keeps it, and its numbers.

    Either every file is written, or none is.
    """
    paper = Paper(sets.locate(problem_set))
    _check_place(paper.name, root)
    with locked(root):
        course, notes = recovery.opened(root, paper.name)
        if course.name != paper.name:
            cure = f"it holds the {course.name} set; give each problem set a folder of its own"
            raise InputError("--out", str(root), cure)
        has_set = course.format == 1 or course.set_file.exists() or course.record.exists()
        if not has_set:
            course.paper = paper
        elif course.paper.digest != paper.digest:
            notes.append(f"The set has changed. This course keeps its own copy, {course.set_file}.")
        recovery.enrol_from_solutions(course)
        key = _secret(course, secret)
        recovery.enrol_from_handouts(course, key)
        course.one_handout |= one_handout
        if follow_through is not None:
            course.follow_through = follow_through

        read = read_roster(roster, course.name, course.students)
        notes += read.notes
        if dropped := [student for student in course.students if student not in read.entries]:
            notes.append(f"No longer on the roster, but kept: {', '.join(dropped)}.")
        pages = _draw(course, key, read.entries)
        recovery.check_class_handout(course)
        read.add_to(course.students, course.columns)
        notes += _write(course, key, files := _copies(course, key, pages), with_set=not has_set)
    return Assigned(course, sum(path.parent == course.handout for path in files), notes)


def _write(course: Course, secret: str, files: dict[Path, str], with_set: bool) -> list[str]:
    rows, notes = _key(course), []
    with explained(course.root), together():
        course.make_folders()
        course.solutions.mkdir(exist_ok=True)
        for source in course.paper.files if with_set else ():
            course.set_file.parent.mkdir(exist_ok=True)
            write_atomically(course.set_file.with_name(source.name), source.read_bytes())
        write_atomically(course.private / "secret.txt", secret + "\n")
        course.save()
        for path, text in files.items():
            if path.exists():  # the class's handout, which now has more students in it
                course.keep_copy(path)
                notes.append(f"{path.name} has been brought up to date; post it again.")
            write_atomically(path, text)
        table = [list(row.values()) for row in rows]
        write_rows(course.private / "answer_key.csv", list(rows[0]), table)
    return notes
