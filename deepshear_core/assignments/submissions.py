"""Reading what was handed in. Submitted files are only ever read, and no zip is unpacked."""

import ast
import hashlib
import io
import json
import os
import re
import zipfile
from collections.abc import Callable, Collection, Iterator
from dataclasses import dataclass, field
from datetime import datetime
from functools import partial
from pathlib import Path, PurePosixPath
from typing import Any
from urllib.parse import quote

from .file_names import decoded
from .paper import GIVEN
from .platforms import Upload

LARGEST = 50 * 2**20
DEEPEST = 3  # zips within one another, the platform's included
MOST_UNPACKED, MOST_ENTRIES = 200 * 2**20, 2000  # for each zip inside the outermost
_UTF8_NAME = 0x800  # a zip's flag on an entry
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
    `unopened` marks a file that may hold work, but is too large or too deeply packed to read,
    and `damaged` one that is named as a notebook but is none. `dispute` says how the signs of its
    owner disagree, if they do.
    """

    path: str
    saved: float
    fault: str = ""
    cells: list[Cell] = field(default_factory=list)
    given: dict[str, Any] = field(default_factory=dict)
    made_for: dict[str, Any] = field(default_factory=dict)
    unopened: bool = False
    damaged: bool = False
    dispute: str = ""
    upload: Upload | None = None
    sender: str = ""  # the name at the head of a receipt from Blackboard

    @property
    def numbers(self) -> dict[str, Any]:
        return {k: v for k, v in self.given.items() if k not in ("problem_set", "student")}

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


def read_notebook(path: str, saved: float, content: bytes) -> Submission:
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
        damaged = ".ipynb" in path.rpartition("/")[2]
        fault = "is not a notebook, or is damaged" if damaged else "is not a notebook"
        named = re.match(r"[^\n:：]*[:：] *(.*?) *\(", content[:300].decode(errors="replace"))
        return Submission(path, saved, fault, damaged=damaged, sender=named[1] if named else "")
    given = next(filter(None, (given_in(c.source)[0] for c in cells if c.kind == "code")), {})
    stamp = given | _mapping(_mapping(notebook, "metadata"), "deepshear")
    made_for: dict[str, Any] = {
        key: str(stamp[key]) for key in ("problem_set", "student") if key in stamp
    }
    return Submission(path, saved, "", cells, given, made_for)


def _is_litter(path: str) -> bool:
    parts = PurePosixPath(path).parts
    return not parts or parts[-1].startswith(".") or not _LITTER.isdisjoint(parts)


def _names(archive: zipfile.ZipFile, expected: Collection[str]) -> dict[zipfile.ZipInfo, str]:
    """zipfile takes a name that is not flagged as UTF-8 to be in code page 437."""
    names = {entry: entry.filename for entry in archive.infolist()}
    bare = [entry for entry in names if not entry.flag_bits & _UTF8_NAME]
    raw = [entry.orig_filename.encode("cp437") for entry in bare]
    names.update(zip(bare, decoded(raw, expected), strict=True))
    return {entry: name.replace("\\", "/") for entry, name in names.items()}


def _zipped(
    path: str, saved: float, file: Any, depth: int, room: list[int], expected: Collection[str]
) -> Iterator[Submission]:
    """`room` is what is left of the limits, which zips inside one student's zip all share."""
    with zipfile.ZipFile(file) as archive:
        names = _names(archive, expected)
        entries = [
            e for e, name in names.items() if not name.endswith("/") and not _is_litter(name)
        ]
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
            inner, read = f"{path}/{names[entry]}", partial(archive.open, entry)
            shared = room if depth > 1 else None
            yield from _read(inner, when, entry.file_size, read, depth, shared, expected)


def _read(
    path: str,
    saved: float,
    size: int,
    opened: Callable[[], Any],
    depth: int,
    room: list[int] | None,
    expected: Collection[str],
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
                    yield from _zipped(path, saved, whole, depth + 1, room, expected)
                else:
                    yield read_notebook(path, saved, file.read(LARGEST))
        except Exception:  # a locked file; a damaged, encrypted or oddly compressed zip
            yield Submission(path, saved, "cannot be opened", unopened=True)


def read_all(folder: Path, expected: Collection[str] = ()) -> Iterator[Submission]:
    """`expected` holds words that a name may have in it, which help to tell its encoding."""
    for path in sorted(folder.rglob("*")):
        name = "/".join(
            decoded([os.fsencode(p)], expected)[0] for p in path.relative_to(folder).parts
        )
        if not path.is_dir() and not _is_litter(name):
            status, read = path.stat() if path.exists() else path.lstat(), partial(path.open, "rb")
            yield from _read(name, status.st_mtime, status.st_size, read, 0, None, expected)
