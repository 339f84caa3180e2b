"""Whose each file is, and which of a student's files to grade. A doubt is never kept quiet."""

import re
import unicodedata
from collections import defaultdict
from dataclasses import dataclass, field, replace
from pathlib import PurePosixPath

from .course import Course
from .platforms import Upload, alike, key_of, upload_in
from .roster import find, known_as
from .salvage import salvage
from .submissions import Submission, read_all

# How the owner is known, weakest first.
GUESSED, LABELLED, UPLOADED, PLACED = range(4)
SAME_TIME = 2  # seconds, which is as finely as a zip file records it


@dataclass
class Pile:
    """One student's files, the one to grade first. If `sure` is false it may be someone else's."""

    files: list[Submission] = field(default_factory=list)
    doubts: list[str] = field(default_factory=list)
    sure: bool = True


class _Owners:
    def __init__(self, course: Course, files: list[Submission]) -> None:
        receipts = ((upload_in(f.path.rpartition("/")[2]), f.sender) for f in files if f.sender)
        self.senders = {its.key: name for its, name in receipts if its and its.receipt}
        self.course, self.aliases = course, known_as(course.students)
        prefix = len(course.name) + 1
        self.labels = {course.file_name(s)[prefix:].casefold(): s for s in course.students}

    def uploader(self, upload: Upload) -> tuple[str | None, Upload]:
        if upload.platform != "blackboard":
            return find(self.course.students, upload.platform, upload.key, upload.name), upload
        # The assignment's title and the username may both hold underscores.
        keys = [upload.key[found.end() :] for found in re.finditer("_", upload.key)] or [upload.key]
        for key in keys:
            if owner := find(self.course.students, "blackboard", key) or self.aliases.get(key):
                return owner, replace(upload, key=key)
        name = self.senders.get(upload.key, "")
        owner = find(self.course.students, "blackboard", "", name)
        return owner, replace(upload, key=keys[-1], name=name)

    def credible(self, upload: Upload, is_file: bool) -> bool:
        """A download, a folder or a file with a date in its name can look like one of Canvas's."""
        if upload.platform != "canvas":
            return True
        ours = upload.name in (self.course.name.casefold(), *self.labels)
        return is_file and not ours and min(int(upload.key), upload.order or 0) > 31

    def named_in(self, path: str) -> list[str]:
        """The students whose ids stand in a path."""
        text, found = path.casefold(), []
        for label in sorted(self.labels, key=len, reverse=True):  # so that s1 is not seen in s1_b
            if label not in text:
                continue
            # A short id could be anything: a "(1)", a date or a learning platform's own number.
            short = len(label) < (5 if label.isdigit() else 3)
            before = f"(?<={self.course.name.casefold()}_)" if short else r"(?<![^\W_])"
            text, hits = re.subn(rf"{before}{re.escape(label)}(?![^\W_])", "/", text)
            if hits or PurePosixPath(path).stem.casefold() == label:
                found.append(self.labels[label])
        return found

    def inside(self, file: Submission) -> str | None:
        return self.aliases.get(file.made_for.get("student", "").casefold())

    def of(self, file: Submission) -> tuple[str | None, int]:
        """The outermost sign of an owner counts, since a student names only what lies inside it."""
        path = unicodedata.normalize("NFC", file.path)
        parts = path.split("/")
        for depth, part in enumerate(parts):
            last = depth == len(parts) - 1
            if not last and part.casefold() in self.labels:
                return self.labels[part.casefold()], UPLOADED if depth else PLACED
            if upload := upload_in(part):
                owner, upload = self.uploader(upload)
                if owner or self.credible(upload, last or (depth > 0 and part.endswith(".zip"))):
                    file.upload = upload
                    if owner:
                        return owner, UPLOADED
                    break
        inside = self.inside(file)
        others = [student for student in self.named_in(path) if student != inside]
        owner = others[0] if len(others) == 1 else inside
        if owner and file.upload:  # the roster does not know the uploader
            entry, platform = self.course.students[owner], file.upload.platform
            if key_of(platform, entry.get("platforms", {}).get(platform, {})):
                return None, GUESSED
            if not alike(entry["name"], file.upload.name):
                return owner, GUESSED
        return owner, GUESSED if inside and others else LABELLED


def _when(file: Submission) -> tuple[float, float]:
    order = file.upload and file.upload.order
    return (order, 0) if order else (0, file.saved)


def _as_new(one: Submission, other: Submission) -> bool:
    if one.upload and other.upload and one.upload.file != other.upload.file:
        return True  # they may be two files of one submission to Canvas
    (order, saved), (other_order, other_saved) = _when(one), _when(other)
    return (order, saved + SAME_TIME) >= (other_order, other_saved)


def _pile(course: Course, student: str, claims: list[tuple[int, Submission]]) -> Pile:
    """The newest file with any work in it, among those that are most surely this student's."""
    done: dict[str, set[str]] = defaultdict(set)
    for _, file in claims if len(claims) > 1 else ():
        if not file.fault:
            done[file.path] = salvage(course.paper, file, course.given(student)).tasks

    def rank(claim: tuple[int, Submission]) -> tuple[object, ...]:
        sureness, file = claim
        named = not file.upload and course.file_name(student) in file.path
        ours = bool(file.made_for)  # and not some other notebook
        return not file.fault, bool(done[file.path]), sureness, ours, named, _when(file), file.path

    claims = sorted(claims, key=rank, reverse=True)
    sureness, first = claims[0]
    peers = [file for its, file in claims if its == sureness and done[file.path]]
    peers = [file for file in peers if bool(file.made_for) == bool(first.made_for)]
    newest = [file for file in peers if _as_new(file, first)] or [first]
    best = max(newest, key=lambda file: len(done[file.path]))
    pile = Pile([best, *(file for _, file in claims if file is not best)])
    uploaders = {file.upload.key for its, file in claims if file.upload and its == sureness}
    # In the class's one handout, anyone may have typed this student's id.
    typed = {f.fingerprint for f in peers if not f.upload and "problem_set" not in f.given}
    if sureness == GUESSED or (sureness == LABELLED and max(len(uploaders), len(typed)) > 1):
        why = "its names and ids disagree" if sureness == GUESSED else "two files claim this id"
        pile.sure = False
        pile.doubts.append(f"{best.path} may be another student's work, since {why}")
    for file in peers if pile.sure else ():
        if file.fingerprint != best.fingerprint and _as_new(file, best):
            pile.doubts.append(f"{best.path} was graded, but {file.path} differs and is as new")
        elif done[file.path] - done[best.path]:
            pile.doubts.append(f"{best.path} was graded, but the older {file.path} answers more")
    if sureness != PLACED:
        damaged = (f for f in pile.files[1:] if "damaged" in f.fault and _as_new(f, best))
        unread = [*(file for file in pile.files if file.unopened), *damaged]
        pile.doubts += [f"{file.path} {file.fault}, so it was not read" for file in unread]
    return pile


def collect(course: Course) -> tuple[dict[str, Pile], list[Submission]]:
    """Each student's pile, and the files that are nobody's.

    A folder submitted/ID outranks the uploader, and the uploader outranks any name or id inside.
    """
    found = list(read_all(course.submitted))
    owners, claims, strays = _Owners(course, found), defaultdict(list), []
    files = [(file, *owners.of(file)) for file in found]
    # A sketch or a receipt goes with its uploader's notebook.
    beside = {f.upload.key: (owner, its) for f, owner, its in files if f.upload and f.cells}
    for i, (file, _, sureness) in enumerate(files):
        if file.upload and not file.cells and sureness < UPLOADED and file.upload.key in beside:
            files[i] = file, *beside[file.upload.key]
    placed = {file.fingerprint for file, _, sureness in files if sureness == PLACED and file.cells}
    best: dict[str | None, int] = defaultdict(int)
    for file, owner, sureness in files:
        best[owner] = max(best[owner], sureness * (not file.fault))
    for file, owner, sureness in files:
        if file.made_for.get("problem_set", course.name) != course.name:
            file.fault = f"is the {file.made_for['problem_set']} set"
        settled = sureness <= LABELLED and file.fingerprint in placed
        if settled and best[owner] < PLACED:
            continue
        if file.upload and file.upload.receipt:
            if any(
                f.upload and f.upload.key == file.upload.key and not f.upload.receipt for f in found
            ):
                continue
            file.fault = "is only a receipt, which may hold an answer that was typed in"
        if sureness == GUESSED and best[owner] and not settled:
            # The student whom it is named for has a better file, so this is someone else's.
            inside = owners.inside(file)
            owner, sureness = inside if file.upload and not best[inside] else None, LABELLED
        if owner is None:
            strays.append(file)
        else:
            claims[owner].append((sureness, file))
    piles = {s: _pile(course, s, claims[s]) if claims[s] else Pile() for s in course.students}
    return piles, strays
