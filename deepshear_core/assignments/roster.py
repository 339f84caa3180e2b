"""The class list, and the name that each student's files go by."""

import hashlib
import re
import unicodedata
from collections import Counter
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from ..errors import InputError
from ..tables.files import Cells, read_cells
from . import worksheet
from .platforms import PLATFORMS, Row, is_student, key_of, letters, platform_of

Students = Mapping[str, Mapping[str, Any]]

_NAMES = [("name",), ("Full name",), ("Student",), ("First name", "Last name")]
_NAMES += [("First name", "Surname")]
# Simplified and traditional Chinese, by the Chinese characters of a heading alone.
_CHINESE = {
    "id": ("学号", "學號", "学生学号", "學生學號", "学生证号", "學生證號",
           "学籍号", "學籍號", "学生编号", "學生編號"),
    "name": ("姓名", "学生姓名", "學生姓名", "中文姓名", "全名"),
    "family name": ("姓", "姓氏"),
    "given name": ("名", "名字"),
}  # fmt: skip
_OTHER_IDS = ("ID number", "Email address", "SIS User ID", "SIS Login ID", "Student ID", "Username")
_HEADINGS = {"id", "LastName", "FirstName", "Grade", "Maximum Grade", "Status", *_OTHER_IDS}
_HEADINGS |= {heading for names in _NAMES for heading in names}
_HEADINGS |= {heading for platform in PLATFORMS.values() for heading in platform.kept}


def file_name(problem_set: str, student: str) -> str:
    """Such as strut_s001. An id that no file could be called is made safe, and kept unique."""
    safe = re.sub(r"[^\w-]+", "-", student).strip("-")[:40]
    if safe != student:
        safe += "-" + hashlib.sha256(student.encode()).hexdigest()[:6]
    return f"{problem_set}_{safe}"


@dataclass(frozen=True)
class Reading:
    """A roster's file, and whatever the instructor has said about how to read it."""

    path: Path
    encoding: str | None = None
    id_column: str | None = None
    name_columns: Sequence[str] = ()
    grade_column: str | None = None


@dataclass
class Roster:
    """`entries` holds each student's name and any row on a platform, by id."""

    platform: str
    column: dict[str, Any]
    notes: list[str]
    entries: dict[str, dict[str, Any]] = field(default_factory=dict)

    def add_to(self, students: dict[str, dict[str, Any]], columns: dict[str, Any]) -> None:
        """Bring what a course knows of its students up to date."""
        for student in self.entries.keys() & students.keys():
            entry, known = self.entries[student], students[student]
            known["name"] = entry["name"] or known["name"]
            if self.platform:
                known.setdefault("platforms", {}).setdefault(self.platform, {}).update(entry["row"])
        if self.column:
            columns[self.platform] = self.column


def _other_ids(row: Row) -> list[str]:
    ids = [row.get(heading, "") for heading in _OTHER_IDS]
    return list(filter(None, [*ids, row.get("Email address", "").partition("@")[0]]))


def known_as(students: Students) -> dict[str, str]:
    """Each id, username and e-mail address, in lower case, that belongs to just one student."""
    claims = {
        (alias.casefold(), student)
        for student, entry in students.items()
        for row in entry.get("platforms", {}).values()
        for alias in _other_ids(row)
    }
    counts = Counter(alias for alias, _ in claims)
    unique = {alias: student for alias, student in sorted(claims) if counts[alias] == 1}
    return unique | {student.casefold(): student for student in students}


def find(students: Students, platform: str, key: str, name: str = "") -> str | None:
    """Whom a platform's key stands for, or else the one student of that name who has no key."""
    keys = {
        s: key_of(platform, e.get("platforms", {}).get(platform, {})) for s, e in students.items()
    }
    found = [student for student, its in keys.items() if key and its == key]
    if not found and letters(name):
        found = [
            s
            for s, its in keys.items()
            if not its and letters(students[s]["name"]) == letters(name)
        ]
    return found[0] if len(found) == 1 else None


def _grade_column(
    reading: Reading, platform: str, set_name: str, rows: list[Row]
) -> dict[str, Any]:
    """The assignment's heading and maximum. Another assignment's column is never guessed at."""
    if platform == "moodle":
        heading, most = "Grade", _cell(rows[0], "Maximum Grade")
    else:
        word = (reading.grade_column or set_name).casefold()
        graded = [text for text in rows[0] if re.fullmatch(PLATFORMS[platform].graded, text)]
        found = [text for text in graded if word in text.casefold()]
        if len(found) != 1 and reading.grade_column:
            cure = f"give a part of just one of these headings: {', '.join(graded) or '(none)'}"
            raise InputError("--grade-column", reading.grade_column, cure)
        if len(found) != 1:
            return {}
        # Canvas gives the maxima in a row with no student, and Blackboard in the heading.
        heading = found[0]
        points = [row[heading] for row in rows if platform == "canvas" and not row["ID"]]
        most = " ".join(points) or heading.rpartition("[")[2].partition("]")[0] * ("[" in heading)
    number = re.search(r"(\d+(?:[.,]\d+)?)", most)
    if platform == "moodle" and not number:
        return {}
    return {"heading": heading, "most": float(number[1].replace(",", ".")) if number else None}


def _check(ids: Mapping[int, str], overlong: Collection[int], enrolled: Collection[str]) -> None:
    """`enrolled` holds the ids that already have a copy, which must not return misspelt."""
    seen: dict[str, int] = {}
    absent = {old.casefold().lstrip("0"): old for old in enrolled if old not in ids.values()}
    for row, student in ids.items():
        if row in overlong:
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


def _ids(
    reading: Reading, platform: str, rows: Mapping[int, Row], enrolled: Students
) -> tuple[str, dict[int, str]]:
    """The column that the course's ids came from, or else the first that everyone has.

    An e-mail address is cut at its @.
    """
    choices = (
        [reading.id_column]
        if reading.id_column
        else PLATFORMS[platform].ids
        if platform
        else ["id"]
    )
    columns = {
        heading: {n: unicodedata.normalize("NFC", _cell(row, heading)) for n, row in rows.items()}
        for heading in choices
    }

    def merit(heading: str) -> tuple[int, bool]:
        ids = columns[heading].values()
        return sum(map(bool, ids)), 2 * len(enrolled.keys() & ids) > len(enrolled)

    heading = max(columns, key=merit)
    if heading == "Email address" and not reading.id_column:
        short = {number: text.partition("@")[0] for number, text in columns[heading].items()}
        if len(set(map(str.casefold, short.values()))) == len(short):
            return heading, short
    return heading, columns[heading]


def _cell(row: Row, heading: str) -> str:
    return next((text for its, text in row.items() if its.casefold() == heading.casefold()), "")


def _in_chinese(heading: str) -> str:
    """What a heading such as 學 號 or 学号 (ID) means, or "" if it is none that we know."""
    characters = re.sub(r"[^\u4e00-\u9fff]", "", heading)
    return next((ours for ours, theirs in _CHINESE.items() if characters in theirs), "")


def _supply_headings(cells: Cells, moodle: Mapping[str, str]) -> None:
    """Add, under the heading that we look for, each column that a table heads in its own way."""

    def supply(heading: str, *places: int, joint: str = "") -> None:
        if heading.casefold() not in map(str.casefold, cells.header):
            cells.header.append(heading)
            for row in cells.rows:
                row.append(joint.join(filter(None, (row[place] for place in places))))

    header = [text.casefold() for text in cells.header]
    platform = platform_of(header, cells.column(0))
    meanings = [_in_chinese(text) for text in header]
    for ours, theirs in moodle.items():
        supply(ours, cells.header.index(theirs))
    if platform == "canvas" and "student" not in header:
        supply("Student", header.index("lastname"), header.index("firstname"), joint=", ")
    if meanings.count("id") == 1 and (moodle or not platform):
        supply("ID number" if moodle else "id", meanings.index("id"))
    for words in (["name"], ["family name", "given name"], ["given name"]):
        if set(words) <= set(meanings):
            supply("name", *map(meanings.index, words))


def read_roster(reading: Reading, set_name: str, enrolled: Students) -> Roster:
    """A plain list with a column `id`, or a platform's export as it is."""
    asked = [*filter(None, [reading.id_column]), *reading.name_columns]
    known = {heading.casefold() for heading in (*_HEADINGS, *asked)}

    def is_known(text: str) -> bool:
        return text.casefold() in known or bool(_in_chinese(text))

    cells = read_cells(reading.path, is_known, encoding=reading.encoding)
    own, moodle = ", ".join(filter(None, cells.header)), worksheet.headings_of(cells)
    _supply_headings(cells, moodle)
    header = [text.casefold() for text in cells.header]
    platform = "moodle" if moodle else platform_of(header, cells.column(0))
    for heading in asked or ["id"] * (not platform):
        if header.count(heading.casefold()) != 1:
            cure = f"give it exactly one column headed {heading}, or name the column of ids with "
            raise InputError(
                "roster", str(reading.path), f"{cure}--id-column; its headings are {own}"
            )
    its = (*PLATFORMS[platform].kept, *_OTHER_IDS, "Status") if platform else ()
    spelt = {heading.casefold(): heading for heading in its}
    headings = [spelt.get(text.casefold(), text) for text in cells.header]
    table: list[Row] = [dict(zip(headings, row, strict=True)) for row in cells.rows]
    rows = {n: r for n, r in zip(cells.numbers, table, strict=True) if is_student(platform, r)}
    if not rows:
        raise InputError("roster", str(reading.path), "it lists no students; add a row for each")

    usual = (names for names in _NAMES if {name.casefold() for name in names} <= set(header))
    named = reading.name_columns or next(usual, ())
    names = {n: " ".join(_cell(row, its) for its in named).strip() for n, row in rows.items()}
    heading, ids = _ids(reading, platform, rows, enrolled)
    aliases, namesakes = known_as(enrolled), Counter(names.values())
    for number, row in rows.items() if platform else ():  # they may be enrolled by another id
        matches = (
            find(enrolled, platform, key_of(platform, row)),
            *(aliases.get(alias.casefold()) for alias in (ids[number], *_other_ids(row))),
            find(enrolled, platform, "", names[number]) if namesakes[names[number]] == 1 else None,
        )
        ids[number] = next(filter(None, matches), ids[number])
    _check(ids, cells.overlong, enrolled)

    column = _grade_column(reading, platform, set_name, table) if platform else {}
    if column and moodle:  # Moodle reads back only the headings of the teacher's language
        column |= {"headings": moodle, "participant": worksheet.participant(cells.column(0))}
    roster = Roster(platform, column, cells.notes)
    if platform:
        heading = moodle.get(heading, heading)
        roster.notes.append(f"Read an export from {platform.title()}, with ids from {heading!r}.")
    for number, row in rows.items():
        kept = {heading: row[heading] for heading in its if heading in row}
        roster.entries[ids[number]] = {"name": names[number], "row": kept}
    if enrolled and len(rows) > 1 and not roster.entries.keys() & enrolled.keys():
        cure = "it lists none of this course's students, so it may be another class's; give this "
        cure += "class's list, or name the column that holds their ids with --id-column"
        raise InputError("roster", str(reading.path), cure)
    return roster
