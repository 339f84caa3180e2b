"""The signs of whose a file is: its uploader, the ids and names in its path, and its contents."""

import re
import unicodedata
from collections import defaultdict
from enum import Enum
from typing import NamedTuple

from .course import Course
from .looking import ID_STUB
from .roster import known_as
from .submissions import Submission

_DISTINCTIVE = 8  # an id or a name as long as this counts wherever it stands
_MISTYPED = 2  # digits by which a number may differ from an id, and still be meant for one


class Source(Enum):
    UPLOADER = "it was uploaded by"
    NAME = "it is named for"
    CONTENTS = "it was made for"


class Sign(NamedTuple):
    """`students` are those whom it could mean: none for a stranger, and several for namesakes."""

    source: Source
    text: str
    students: frozenset[str]

    def __str__(self) -> str:
        return f"{self.source.value} {self.text}" + (
            "" if self.students else " (not on the roster)"
        )


def _folded(text: str) -> str:
    """Without case or accents, and with full-width letters and any script's digits as ASCII."""
    letters = unicodedata.normalize("NFKD", text).casefold()
    return "".join(str(unicodedata.decimal(c, c)) for c in letters if not unicodedata.combining(c))


def _pattern(words: tuple[str, ...]) -> str:
    """Where an id or a name counts in a path. The shorter it is, the more it must stand apart.

    Only another digit can run on from a digit, and only a Latin letter from a Latin letter, so
    an id is found when it is joined to a name in any script.
    """
    whole, pattern = "".join(words), r"[\W_]*".join(map(re.escape, words))
    if len(whole) >= _DISTINCTIVE:
        return pattern
    could_be_in_a_word = whole.isascii() and len(whole) < (5 if whole.isalpha() else 4)
    if whole[0].isdigit() or could_be_in_a_word:
        pattern = rf"(?<!{_kind(whole[0])}){pattern}"
    if whole[-1].isdigit() or could_be_in_a_word:
        pattern += rf"(?!{_kind(whole[-1])})"
    if whole.isascii() and len(whole) < 3:  # it must begin the file's name, or follow the set's
        pattern = rf"(?<=/)[ _-]?{pattern}"
    if whole.isascii() and len(whole) < (5 if whole.isdigit() else 3):
        pattern += r"(?!.*\n)"  # not in a folder's name, where it may be a date or a course's code
    return pattern


def _kind(character: str) -> str:
    return r"\d" if character.isdigit() else "[a-z]"


def _is_mistyped(word: str, id: str) -> bool:
    """Whether a word ends in an id but for a digit or two. A short number could be anything."""
    lead, end = word[: -len(id)], word[-len(id) :]
    if len(end) != len(id) or len(id) < (5 if id.isdigit() else 4) or lead[-1:].isdigit():
        return False
    differing = [a + b for a, b in zip(id, end, strict=True) if a != b]
    return len(differing) <= min(_MISTYPED, len(id) // 4) and all(map(str.isdigit, differing))


class Signs:
    """Reads the signs of one course's students."""

    def __init__(self, course: Course) -> None:
        self.course, self.aliases = course, known_as(course.students)
        meant: dict[tuple[str, ...], set[str]] = defaultdict(set)
        labels = {course.file_name(s)[len(course.name) + 1 :]: s for s in course.students}
        for text, student in (self.aliases | labels).items():
            meant[(_folded(text),)].add(student)
        for student, entry in course.students.items():
            words = re.findall(r"[^\W_]+", _folded(entry["name"]))
            letters = "".join(filter(str.isalpha, "".join(words)))
            if len(letters) >= (4 if letters.isascii() else 2):
                for first in range(len(words)):  # the family name may come first or last
                    meant[(*words[first:], *words[:first])].add(student)
        self._ids = [_folded(student) for student in course.students]
        self._set_name = (_folded(course.name),)
        # The longest go first, so that s1 is not seen in s1_b.
        self._sought = [
            (words, re.compile(_pattern(words)), frozenset(meant[words]))
            for words in sorted({*meant, self._set_name}, key=lambda w: (-len("".join(w)), w))
            if any(words)
        ]

    def in_path(self, path: str) -> list[Sign]:
        """Each id and name that stands in a path, and anything else that has the form of an id."""
        *folders, name = _folded(path).split("/")
        # A line break ends each folder. A slash stands where a name begins, and for the set's.
        text, found = "".join(f"/{folder}\n" for folder in folders) + f"/{name}", []
        text = re.sub(r"\.ipynb\b", "|", text)
        for words, pattern, students in self._sought:
            if words == self._set_name:
                text = text.replace(words[0], "/")
            elif words[0] in text:
                text, hits = pattern.subn("|", text)
                if hits:
                    found.append(Sign(Source.NAME, " or ".join(sorted(students)), students))
        for word in re.findall(r"[a-z]*\d+", text):
            if any(_is_mistyped(word, id) for id in self._ids):
                found.append(Sign(Source.NAME, word, frozenset()))
        return found

    def in_contents(self, file: Submission) -> list[Sign]:
        """The id in its metadata, the id in its `given`, and whoever has its numbers."""
        ids = (str(holder.get("student", "")) for holder in (file.made_for, file.given))
        found = []
        for id in (id for id in ids if id not in ("", ID_STUB)):
            student = self.aliases.get(unicodedata.normalize("NFC", id).casefold())
            found.append(
                Sign(Source.CONTENTS, student or id, frozenset([student] if student else []))
            )
        numbers = file.numbers
        owners = [s for s, entry in self.course.students.items() if entry["given"] == numbers]
        if numbers and owners:
            found.append(Sign(Source.CONTENTS, " or ".join(owners), frozenset(owners)))
        return found
