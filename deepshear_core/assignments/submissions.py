"""Finding what was handed in, and whose it is. Submitted files are only ever read."""

import ast
import hashlib
import json
import re
import unicodedata
import zipfile
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from datetime import datetime
from functools import partial
from pathlib import Path, PurePosixPath
from typing import Any

from .course import Course

LARGEST = 50 * 2**20
_LITTER = {".ipynb_checkpoints", "__MACOSX", "__pycache__", "Thumbs.db", "desktop.ini"}


@dataclass(frozen=True)
class Cell:
    id: str  # nbgrader's, or failing that Jupyter's
    kind: str
    source: str


@dataclass
class Submission:
    """One file. If it is no notebook, `fault` says why.

    `given` holds the numbers in it, with the problem set and the student it was made for.
    """

    path: str
    saved: float
    fault: str = ""
    cells: list[Cell] = field(default_factory=list)
    given: dict[str, Any] = field(default_factory=dict)
    made_for: dict[str, Any] = field(default_factory=dict)

    @property
    def fingerprint(self) -> str:
        return hashlib.sha256(ascii((self.cells, self.made_for)).encode()).hexdigest()


def given_in(source: str) -> dict[str, Any]:
    """The values in a cell's `given = Given(...)`, found without running it."""
    if "Given(" not in source:
        return {}
    try:
        for node in ast.parse(source).body:
            match node:
                case ast.Assign([ast.Name("given")], ast.Call(ast.Name("Given"), _, keywords)):
                    return {str(k.arg): ast.literal_eval(k.value) for k in keywords}
    except (SyntaxError, ValueError, TypeError, RecursionError):
        pass
    return {}


def _mapping(holder: dict[str, Any], name: str) -> dict[str, Any]:
    return holder[name] if isinstance(holder.get(name), dict) else {}


def _parse(path: str, saved: float, size: int, read: Callable[[], bytes]) -> Submission:
    """Only the cells' text is needed, so a notebook that breaks the schema elsewhere will do."""
    if not 0 < size <= LARGEST:
        return Submission(path, saved, "is over 50 MB" if size else "is empty")
    try:
        content = read()
    except Exception:  # a locked file; a damaged, encrypted or oddly compressed zip entry
        return Submission(path, saved, "cannot be opened")
    try:
        notebook = json.loads(content)
        cells = []
        for cell in notebook["cells"]:
            name = _mapping(_mapping(cell, "metadata"), "nbgrader").get("grade_id")
            text = "".join(cell.get("source") or "").encode(errors="replace").decode()
            cells.append(Cell(str(name or cell.get("id", "")), str(cell["cell_type"]), text))
    except (ValueError, KeyError, TypeError, AttributeError, RecursionError):
        return Submission(path, saved, "is not a notebook, or is damaged")
    given = next(filter(None, (given_in(c.source) for c in cells if c.kind == "code")), {})
    stamp = _mapping(_mapping(notebook, "metadata"), "deepshear") or given
    made_for: dict[str, Any] = {
        key: str(stamp[key]) for key in ("problem_set", "student") if key in stamp
    }
    return Submission(path, saved, "", cells, given, made_for)


def _is_litter(path: str) -> bool:
    parts = PurePosixPath(path).parts
    return not parts or parts[-1].startswith(".") or not _LITTER.isdisjoint(parts)


def _zipped(archive: zipfile.ZipFile, name: str, saved: float) -> Iterator[Submission]:
    for entry in archive.infolist():
        if entry.is_dir() or _is_litter(entry.filename):
            continue
        try:
            when = datetime(*entry.date_time).timestamp()
        except (ValueError, OSError):
            when = saved
        yield _parse(
            f"{name}/{entry.filename}", when, entry.file_size, partial(archive.read, entry)
        )


def _files(folder: Path) -> Iterator[Submission]:
    for path in sorted(folder.rglob("*")):
        name = path.relative_to(folder).as_posix().encode(errors="replace").decode()
        if path.is_dir() or _is_litter(name):
            continue
        try:
            status = path.stat()
            if path.suffix.lower() == ".zip":
                with zipfile.ZipFile(path) as archive:
                    yield from _zipped(archive, name, status.st_mtime)
            else:
                yield _parse(name, status.st_mtime, status.st_size, path.read_bytes)
        except (OSError, zipfile.BadZipFile, NotImplementedError, ValueError):
            yield Submission(name, 0, "cannot be opened")


def _named_in(path: str, course: Course) -> list[str]:
    """The students whose ids stand in a path. A folder named for one settles the matter."""
    text = unicodedata.normalize("NFC", path).casefold()
    labels = {course.file_name(s).casefold().partition("_")[2]: s for s in course.students}
    *folders, last = text.split("/")
    for folder in folders:
        if folder in labels:
            return [labels[folder]]
    found = []
    for label in sorted(labels, key=len, reverse=True):  # so that s1 is not seen in s1_b
        if label not in text:
            continue
        # A short id could be anything: a "(1)", a date or a learning platform's own number.
        short = len(label) < (5 if label.isdigit() else 3)
        before = f"(?<={course.name}_)" if short else r"(?<![^\W_])"
        text, hits = re.subn(rf"{before}{re.escape(label)}(?![^\W_])", "/", text)
        if hits or PurePosixPath(last).stem == label:
            found.append(labels[label])
    return found


def collect(course: Course) -> tuple[dict[str, list[Submission]], list[Submission]]:
    """Each student's files, the one to grade first; and the files that are nobody's.

    A name outranks the id inside, since a student may have started from a classmate's copy.
    """
    owned: dict[str, list[tuple[Any, Submission]]] = {student: [] for student in course.students}
    strays = []
    for file in _files(course.submitted):
        if file.made_for.get("problem_set", course.name) != course.name:
            file.fault = f"is the {file.made_for['problem_set']} set"
        inside, named = file.made_for.get("student"), _named_in(file.path, course)
        others = [student for student in named if student != inside]
        owner = others[0] if len(others) == 1 else inside
        if owner in owned:
            rank = (not file.fault, bool(file.made_for), owner in named, file.saved, file.path)
            owned[owner].append((rank, file))
        else:
            strays.append(file)
    ranked = {s: sorted(files, key=lambda f: f[0], reverse=True) for s, files in owned.items()}
    return {student: [file for _, file in files] for student, files in ranked.items()}, strays
