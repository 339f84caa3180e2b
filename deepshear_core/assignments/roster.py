"""The class list, and the name that each student's files go by."""

import hashlib
import re
import unicodedata
from collections.abc import Collection
from pathlib import Path

from ..errors import InputError
from ..tables.files import read_cells


def file_name(problem_set: str, student: str) -> str:
    """Such as strut_s001. An id that no file could be called is made safe, and kept unique."""
    safe = re.sub(r"[^\w-]+", "-", student).strip("-")[:40]
    if safe != student:
        safe += "-" + hashlib.sha256(student.encode()).hexdigest()[:6]
    return f"{problem_set}_{safe}"


def read_roster(
    path: Path, enrolled: Collection[str] = (), encoding: str | None = None
) -> tuple[dict[str, str], list[str]]:
    """Each student's name by id, and notes on how the file was read.

    `enrolled` holds the ids that already have a copy, which must not return misspelt.
    """
    cells = read_cells(path, lambda text: text.casefold() in ("id", "name"), encoding=encoding)
    header = [text.casefold() for text in cells.header]
    if header.count("id") != 1:
        raise InputError("roster", str(path), "give it exactly one column headed id")
    ids = [unicodedata.normalize("NFC", text) for text in cells.column(header.index("id"))]
    names = cells.column(header.index("name")) if "name" in header else [""] * len(ids)
    if not ids:
        raise InputError("roster", str(path), "it lists no students; add a row for each")
    seen: dict[str, int] = {}
    absent = {old.casefold().lstrip("0"): old for old in enrolled if old not in ids}
    for row, student in zip(cells.numbers, ids, strict=True):
        if row in cells.overlong:
            cure = "it has more cells than the header; put quotation marks round any comma"
        elif not any(map(str.isalnum, student)) or not student.isprintable():
            cure = "give this student an id of letters or digits on one line, or remove the row"
        elif re.fullmatch(r"\d[.,]\d+E\+\d+", student):
            cure = "a spreadsheet has rounded this id; format the column as text and export again"
        elif (first := seen.setdefault(student.casefold(), row)) != row:
            cure = f"row {first} has the same id, letter case aside; list each student once"
        elif student not in enrolled and (old := absent.get(student.casefold().lstrip("0"))):
            cure = f"a copy was made for {old!r}; spell it so, or list both if they are two people"
        elif student not in enrolled and student.casefold() in map(str.casefold, enrolled):
            cure = "another student's id differs only in letter case; give each a distinct id"
        else:
            continue
        raise InputError(f"roster row {row}, id", student, cure)
    return dict(zip(ids, names, strict=True)), cells.notes
