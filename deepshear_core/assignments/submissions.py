"""Reading what was handed in. Submitted files are only ever read, and no zip is unpacked."""

import ast
import hashlib
import io
import json
import re
import zipfile
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from datetime import datetime
from functools import partial
from pathlib import Path, PurePosixPath
from typing import Any
from urllib.parse import quote

from .paper import GIVEN
from .platforms import Upload

LARGEST = 50 * 2**20
DEEPEST = 3  # zips within one another, the platform's included
MOST_UNPACKED, MOST_ENTRIES = 200 * 2**20, 2000  # for each zip inside the outermost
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
    `unopened` marks a file that may hold work, but is too large or too deeply packed to read.
    """

    path: str
    saved: float
    fault: str = ""
    cells: list[Cell] = field(default_factory=list)
    given: dict[str, Any] = field(default_factory=dict)
    made_for: dict[str, Any] = field(default_factory=dict)
    unopened: bool = False
    upload: Upload | None = None
    sender: str = ""  # the name at the head of a receipt from Blackboard

    @property
    def fingerprint(self) -> str:
        return hashlib.sha256(ascii((self.cells, self.made_for)).encode()).hexdigest()


def given_in(source: str, *instead: str) -> tuple[dict[str, Any], str]:
    """What a cell's `given = ...` says, found without running it, and the rest of the cell.

    In that rest, the lines `instead` take the statement's place.
    """
    constants: dict[str, Any] = {}
    try:
        for node in ast.parse(source).body if GIVEN.search(source) else ():
            lines = source.split("\n")
            rest = "\n".join([*lines[: node.lineno - 1], *instead, *lines[node.end_lineno :]])
            match node:
                case ast.Assign([ast.Name("given")], ast.Call(ast.Name("Given"), _, keywords)):
                    return {str(k.arg): ast.literal_eval(k.value) for k in keywords}, rest
                case ast.Assign([ast.Name("given")], ast.Call(ast.Name("look_up"), [typed, *_])):
                    id = getattr(typed, "value", constants.get(getattr(typed, "id", ""), ""))
                    return {"student": str(id).strip() if isinstance(id, str | int) else ""}, rest
                case ast.Assign([ast.Name(name)], ast.Constant(value)):
                    constants[name] = value
    except (SyntaxError, ValueError, TypeError, RecursionError):
        pass
    return {}, source


def _mapping(holder: dict[str, Any], name: str) -> dict[str, Any]:
    return holder[name] if isinstance(holder.get(name), dict) else {}


def text_of(cell: dict[str, Any]) -> str:
    """A cell's text, with each attached picture written into it."""
    text = "".join(cell.get("source") or "").encode(errors="replace").decode()
    attachments = _mapping(cell, "attachments")
    for name in sorted(attachments, key=len, reverse=True):
        for kind, data in _mapping(attachments, name).items():
            address = f"data:{kind};base64," + re.sub(r"[^A-Za-z0-9+/=]", "", "".join(data))
            for spelling in (name, quote(name)):
                text = text.replace(f"attachment:{spelling}", address)
    return text


def _notebook(path: str, saved: float, content: bytes) -> Submission:
    """Only the cells' text is needed, so a notebook that breaks the schema elsewhere will do."""
    try:
        notebook = json.loads(content)
        cells = []
        for cell in notebook["cells"]:
            name = _mapping(_mapping(cell, "metadata"), "nbgrader").get("grade_id")
            cells.append(
                Cell(str(name or cell.get("id", "")), str(cell["cell_type"]), text_of(cell))
            )
    except (ValueError, KeyError, TypeError, AttributeError, RecursionError):
        fault = "is not a notebook" + ", or is damaged" * (".ipynb" in path.rpartition("/")[2])
        named = re.match(r"\W*Name: *(.*?) *\(", content[:300].decode(errors="replace"))
        return Submission(path, saved, fault, sender=named[1] if named else "")
    given = next(filter(None, (given_in(c.source)[0] for c in cells if c.kind == "code")), {})
    stamp = given | _mapping(_mapping(notebook, "metadata"), "deepshear")
    made_for: dict[str, Any] = {
        key: str(stamp[key]) for key in ("problem_set", "student") if key in stamp
    }
    return Submission(path, saved, "", cells, given, made_for)


def _is_litter(path: str) -> bool:
    parts = PurePosixPath(path).parts
    return not parts or parts[-1].startswith(".") or not _LITTER.isdisjoint(parts)


def _zipped(
    path: str, saved: float, file: Any, depth: int, room: list[int]
) -> Iterator[Submission]:
    """`room` is what is left of the limits, which zips inside one student's zip all share."""
    with zipfile.ZipFile(file) as archive:
        entries = [e for e in archive.infolist() if not e.is_dir() and not _is_litter(e.filename)]
        if depth > 1:
            room[:] = room[0] - sum(entry.file_size for entry in entries), room[1] - len(entries)
        if min(room) < 0:
            fault = f"holds over {MOST_UNPACKED // 2**20} MB or {MOST_ENTRIES} files"
            yield Submission(path, saved, fault, unopened=True)
            return
        for entry in entries:
            try:
                when = datetime(*entry.date_time).timestamp()
            except (ValueError, OSError):
                when = saved
            inner, read = (
                f"{path}/{entry.filename}".replace("\\", "/"),
                partial(archive.open, entry),
            )
            yield from _read(inner, when, entry.file_size, read, depth, room if depth > 1 else None)


def _read(
    path: str,
    saved: float,
    size: int,
    opened: Callable[[], Any],
    depth: int,
    room: list[int] | None,
) -> Iterator[Submission]:
    is_zip = path.lower().endswith(".zip")
    if not size:
        yield Submission(path, saved, "is empty")
    elif size > LARGEST and (depth or not is_zip):
        yield Submission(path, saved, f"is over {LARGEST // 2**20} MB", unopened=True)
    elif is_zip and depth >= DEEPEST:
        yield Submission(path, saved, f"is packed more than {DEEPEST} zips deep", unopened=True)
    else:
        try:
            with opened() as file:
                if is_zip:
                    whole = io.BytesIO(file.read(LARGEST)) if depth else file
                    room = room or [MOST_UNPACKED, MOST_ENTRIES]
                    yield from _zipped(path, saved, whole, depth + 1, room)
                else:
                    yield _notebook(path, saved, file.read(LARGEST))
        except Exception:  # a locked file; a damaged, encrypted or oddly compressed zip
            yield Submission(path, saved, "cannot be opened", unopened=True)


def read_all(folder: Path) -> Iterator[Submission]:
    for path in sorted(folder.rglob("*")):
        name = path.relative_to(folder).as_posix().encode(errors="replace").decode()
        if not path.is_dir() and not _is_litter(name):
            status = path.stat() if path.exists() else path.lstat()
            yield from _read(
                name, status.st_mtime, status.st_size, partial(path.open, "rb"), 0, None
            )
