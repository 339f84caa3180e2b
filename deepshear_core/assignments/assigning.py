"""Writing each student's copy of a problem set, and the instructor's key."""

import secrets
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import nbformat
import sympy as sp
from tqdm import tqdm

from ..errors import InputError
from ..tables.files import write_atomically, write_rows
from . import copies
from .course import Course, write_if_absent
from .roster import read_roster
from .sets import SETS, scheme_for

SHORTEST_SECRET = 16


@dataclass(frozen=True)
class Assigned:
    course: Course
    written: int
    notes: list[str]


def _course(name: str, root: Path) -> Course:
    course = Course(root, name)
    for folder in (root.resolve(), *root.resolve().parents):
        above = Course(folder.parent, name)
        if folder in (above.handout, above.submitted, above.feedback) and above.record.exists():
            cure = f"it is within {folder}, where the key must not go; choose another folder"
            raise InputError("--out", str(root), cure)
    if course.record.exists():
        course = Course.load(root)
    if course.name != name:
        cure = f"it holds the {course.name} set; give each problem set a folder of its own"
        raise InputError("--out", str(root), cure)
    return course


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
    if isinstance(answer, sp.Expr):
        return str(sp.factor(answer))
    return str(answer) if isinstance(answer, tuple) else float(f"{answer:.5g}")


def _write_key(course: Course) -> None:
    """One row a student: the numbers given, then each answer. A design has other right answers."""
    rows = []
    for student in tqdm(course.students, "Answer key", unit="student", disable=None, leave=False):
        parts = (
            item for task in scheme_for(course.given(student)).values() for item in task.items()
        )
        answers = {name: _shown(part.exercise.answer) for name, part in parts}
        about = {"id": student, "notebook": course.file_name(student)}
        rows.append(about | course.students[student]["given"] | answers)
    write_rows(course.private / "answer_key.csv", list(rows[0]), (list(r.values()) for r in rows))


def assign(
    name: str, roster: Path, root: Path, secret: Path | None = None, encoding: str | None = None
) -> Assigned:
    """Write whatever is missing. A student who already has a copy keeps it, and its numbers."""
    course = _course(name, root)
    names, notes = read_roster(roster, course.students, encoding)
    key = _secret(course, secret)
    if dropped := [student for student in course.students if student not in names]:
        notes.append(f"No longer on the roster, but kept: {', '.join(dropped)}.")
    taken = [entry["given"] for entry in course.students.values()]
    for student, full_name in names.items():
        if student not in course.students:
            taken.append(SETS[name].draw(key, student, taken))
            course.students[student] = {"name": "", "given": taken[-1]}
        course.students[student]["name"] = full_name or course.students[student]["name"]

    course.make_folders()
    (course.private / "solutions").mkdir(exist_ok=True)
    write_atomically(course.private / "secret.txt", key + "\n")
    course.save()
    written = 0
    for student in tqdm(course.students, "Notebooks", unit="student", disable=None, leave=False):
        given, stem = course.given(student), course.file_name(student)
        text = nbformat.writes(copies.handout(given))
        written += write_if_absent(course.handout / f"{stem}.ipynb", text)
        text = nbformat.writes(copies.solved(given))
        write_if_absent(course.private / "solutions" / f"SOLUTION_{stem}.ipynb", text)
    _write_key(course)
    return Assigned(course, written, notes)
