"""How Moodle, Canvas and Blackboard head their class lists and name their downloads."""

import re
import unicodedata
from collections.abc import Collection, Mapping
from dataclasses import dataclass
from typing import Any

Row = Mapping[str, str]


@dataclass(frozen=True)
class Platform:
    """Headings in its exports. `key` is the one by which it knows a student in a download.

    `ids` are those that may serve as our id, best first. `kept` are those that an import needs.
    A heading that matches `graded` is that of an assignment.
    """

    key: str
    ids: tuple[str, ...]
    kept: tuple[str, ...]
    graded: str = "$^"


PLATFORMS = {
    "moodle": Platform(
        "Identifier",
        ("ID number", "Email address", "Identifier"),
        ("Identifier", "Full name", "Last modified (grade)"),
    ),
    "canvas": Platform(
        "ID",
        ("SIS User ID", "SIS Login ID", "ID"),
        ("Student", "ID", "SIS User ID", "SIS Login ID", "Section"),
        r".* \(\d+\)",
    ),
    "blackboard": Platform(
        "Username",
        ("Student ID", "Username"),
        ("Last Name", "First Name", "Username", "Student ID"),
        r".*\|\d+",
    ),
}
_MOODLE = re.compile(
    r"(?P<folder>(?P<name>.*?)_(?P<key>\d+)_assignsubmission_(file|[a-z]+)_?)(?P<rest>.*)"
)
_CANVAS = re.compile(
    r"(?P<name>[^_A-Z ]*)(?P<late>_(LATE|late))?_(?P<key>\d+)_(?P<order>\d+)_(?P<file>.+)"
)
_BLACKBOARD = re.compile(
    r"(?P<key>.+)_attempt_(?P<order>\d{4}(-\d\d){5})(?P<rest>_.+|(?P<receipt>\.txt))"
)


def platform_of(headings: Collection[str], first_cells: Collection[str]) -> str:
    """The platform that exported a table with these lower-case headings, or "" if none did."""
    has = set(headings).issuperset
    marked = "points possible" in map(str.casefold, first_cells) or has({"sis login id"})
    named = has({"student"}) or has({"lastname", "firstname"})
    if named and has({"id"}) and (marked or has({"sis user id"})):
        return "canvas"
    if "id" in headings:
        return ""
    if has({"identifier", "grade"}) or has({"email address"}):
        return "moodle"
    return "blackboard" if has({"username"}) else ""


def is_student(platform: str, row: Row) -> bool:
    """Canvas adds rows of settings and a test student, and Blackboard a preview of the teacher."""
    if platform == "canvas":
        # The test student's login is a hash, in any language.
        hashed = re.fullmatch("[0-9a-f]{40}", row.get("SIS Login ID", ""))
        dummy = hashed or letters(row["Student"]) == letters("Test Student")
        return bool(row["ID"]) and not (dummy and not row.get("SIS User ID"))
    return not row.get("Username", "").endswith("_previewuser")


def key_of(platform: str, row: Row) -> str:
    """What a download calls this student. Moodle's is the number in "Participant 4101"."""
    key = row.get(PLATFORMS[platform].key, "").casefold()
    return re.sub(r"\D", "", key) if platform == "moodle" else key


def _folded(name: str) -> str:
    return "".join(filter(str.isalnum, unicodedata.normalize("NFKD", name).casefold()))


def letters(name: str) -> str:
    """A name's letters in order, since each platform arranges and spells a name differently."""
    return "".join(sorted(_folded(name)))


def alike(name: str, other: str) -> bool:
    """Whether one name holds every word of the other, as when it adds a middle name."""
    pairs = (name, other), (other, name)
    return any(all(_folded(word) in _folded(b) for word in a.split()) for a, b in pairs)


@dataclass(frozen=True)
class Upload:
    """What a platform says of a file. A later attempt has a greater `order`."""

    platform: str
    key: str
    name: str = ""
    order: float | None = None
    late: bool = False
    receipt: bool = False
    folder: str = ""
    file: str = ""  # Canvas's name for it, less the number that a resubmission gains
    rest: str = ""  # what is left of that part of the path, which the student chose


def upload_in(part: str) -> Upload | None:
    """Read one part of a path. For Blackboard, `key` still begins with the assignment's title."""
    found: Any
    if found := _MOODLE.fullmatch(part):
        return Upload(
            "moodle", found["key"], found["name"], folder=found["folder"], rest=found["rest"]
        )
    if found := _BLACKBOARD.fullmatch(part):
        order = float(found["order"].replace("-", ""))
        key, receipt = found["key"].casefold(), bool(found["receipt"])
        return Upload("blackboard", key, "", order, receipt=receipt, rest=found["rest"][1:])
    if found := _CANVAS.fullmatch(part):
        order, late = float(found["order"]), bool(found["late"])
        file = re.sub(r"-\d+(?=\.\w+$)", "", found["file"])
        return Upload("canvas", found["key"], found["name"], order, late, file=file, rest=file)
    return None
