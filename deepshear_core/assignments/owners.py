"""Whose each file is, and which of a student's files to grade. A doubt is never kept quiet.

One rule decides. A file is a student's if every sign of its owner agrees on that student. If the
signs disagree in any way it is disputed: it needs attention, and it is graded only for a known
uploader. Only the instructor's folder submitted/ID/ outranks the signs.
"""

import re
import unicodedata
from collections import defaultdict
from dataclasses import dataclass, field, replace
from enum import IntEnum

from .course import Course
from .platforms import Upload, alike, key_of, upload_in
from .roster import find
from .salvage import salvage
from .signs import Sign, Signs, Source
from .submissions import Submission, read_all

SAME_TIME = 2  # seconds, which is as finely as a zip file records it


class Basis(IntEnum):
    """How a file's owner is known, weakest first."""

    GUESSED = 0  # its signs disagree
    LABELLED = 1
    UPLOADED = 2
    PLACED = 3


@dataclass
class Claim:
    """`owner` is None if no one student is known. `named` says that its path names its owner."""

    file: Submission
    signs: list[Sign]
    owner: str | None = None
    basis: Basis = Basis.LABELLED
    named: bool = False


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
        self.course, self.signs = course, Signs(course)
        prefix = len(course.name) + 1
        self.labels = {course.file_name(s)[prefix:].casefold(): s for s in course.students}

    def uploader(self, upload: Upload) -> tuple[str | None, Upload]:
        students = self.course.students
        if upload.platform != "blackboard":
            return find(students, upload.platform, upload.key, upload.name), upload
        # The assignment's title and the username may both hold underscores.
        keys = [upload.key[found.end() :] for found in re.finditer("_", upload.key)] or [upload.key]
        for key in keys:
            if owner := find(students, "blackboard", key) or self.signs.aliases.get(key):
                return owner, replace(upload, key=key)
        name = self.senders.get(upload.key, "")
        return find(students, "blackboard", "", name), replace(upload, key=keys[-1], name=name)

    def credible(self, upload: Upload, is_file: bool) -> bool:
        """A download, a folder or a file with a date in its name can look like one of Canvas's."""
        if upload.platform != "canvas":
            return True
        ours = upload.name in (self.course.name.casefold(), *self.labels)
        return is_file and not ours and min(int(upload.key), upload.order or 0) > 31

    def unknown_uploader(self, upload: Upload) -> list[Sign]:
        """It could be any student of a like name whom the roster gives no other account."""
        possible = frozenset(
            student
            for student, entry in self.course.students.items()
            if not key_of(upload.platform, entry.get("platforms", {}).get(upload.platform, {}))
            if alike(entry["name"], upload.name)
        )
        username = upload.key if upload.platform == "blackboard" else ""
        account = self.signs.in_path(f"{upload.name}/{username}")  # which may hold the id
        return [Sign(Source.UPLOADER, upload.name or upload.key, possible), *account]

    def claim(self, file: Submission) -> Claim:
        """The outermost uploader counts, since a student names only what lies inside it."""
        parts = unicodedata.normalize("NFC", file.path).split("/")
        signs, owner, chosen = self.signs.in_contents(file), None, parts
        for depth, part in enumerate(parts):
            last = depth == len(parts) - 1
            if not last and (owner := self.labels.get(part.casefold())):
                if not depth:
                    return Claim(file, [], owner, Basis.PLACED)
                chosen = parts[depth + 1 :]
                break
            if upload := upload_in(part):
                owner, upload = self.uploader(upload)
                if owner or self.credible(upload, last or (depth > 0 and part.endswith(".zip"))):
                    file.upload, chosen = upload, [upload.rest, *parts[depth + 1 :]]
                    signs += [] if owner else self.unknown_uploader(upload)
                    break
        signs += self.signs.in_path("/".join(chosen))
        if owner is None:
            return Claim(file, signs)
        signs.append(Sign(Source.UPLOADER, owner, frozenset([owner])))
        return Claim(file, signs, owner, Basis.UPLOADED)


def _judge(claim: Claim, signs: list[Sign]) -> None:
    """Find the owner on whom the signs agree, or else say how they disagree."""
    if not signs:
        return
    agreed = frozenset.intersection(*(sign.students for sign in signs))
    identifying = [sign for sign in signs if sign.source is not Source.UPLOADER]
    if not agreed:
        ordered = (str(sign) for source in Source for sign in signs if sign.source is source)
        claim.file.dispute = "; ".join(dict.fromkeys(ordered))
        if claim.owner is None:
            claim.basis, claim.signs = Basis.GUESSED, signs
    elif len(agreed) == 1 and identifying:
        (claim.owner,) = agreed
    claim.named = any(sign.source is Source.NAME for sign in claim.signs)


def _claims(course: Course, files: list[Submission]) -> list[Claim]:
    claims = list(map(_Owners(course, files).claim, files))
    # All that an unknown uploader sent is one student's, so a sketch goes with its notebook.
    sent: dict[tuple[str, str], list[Sign]] = defaultdict(list)
    for claim in claims:
        if (upload := claim.file.upload) and claim.owner is None:
            sent[upload.platform, upload.key] += claim.signs
    for claim in claims:
        if (upload := claim.file.upload) and claim.owner is None:
            _judge(claim, sent[upload.platform, upload.key])
        else:
            _judge(claim, claim.signs)
    return claims


def _when(file: Submission) -> tuple[float, float]:
    order = file.upload and file.upload.order
    return (order, 0) if order else (0, file.saved)


def _as_new(one: Submission, other: Submission) -> bool:
    if one.upload and other.upload and one.upload.file != other.upload.file:
        return True  # they may be two files of one submission to Canvas
    (order, saved), (other_order, other_saved) = _when(one), _when(other)
    return (order, saved + SAME_TIME) >= (other_order, other_saved)


def _pile(course: Course, student: str, claims: list[Claim]) -> Pile:
    """The newest file with any work in it, among those that are most surely this student's."""
    done: dict[str, set[str]] = defaultdict(set)
    for file in (claim.file for claim in claims if len(claims) > 1 and not claim.file.fault):
        done[file.path] = salvage(course.paper, file, course.given(student)).tasks

    is_placed = any(claim.basis is Basis.PLACED for claim in claims)

    def standing(claim: Claim) -> tuple[object, ...]:
        file = claim.file
        ours = bool(file.made_for)  # and not some other notebook
        named = claim.named and claim.basis is Basis.LABELLED and not file.upload
        has_work = bool(done[file.path]) and not (file.dispute and is_placed)
        return not file.fault, has_work, claim.basis, ours, not file.dispute, named

    claims = sorted(claims, key=lambda c: (standing(c), _when(c.file), c.file.path), reverse=True)
    first, worked = claims[0], [claim for claim in claims if done[claim.file.path]]
    peers = [claim.file for claim in worked if standing(claim) == standing(first)]
    newest = [file for file in peers if _as_new(file, first.file)] or [first.file]
    best = max(newest, key=lambda file: len(done[file.path]))
    pile = Pile([best, *(claim.file for claim in claims if claim.file is not best)])
    labelled = [claim.file for claim in claims if claim.basis is Basis.LABELLED]
    uploaders = {file.upload.key for file in labelled if file.upload}
    # In the class's one handout, anyone may have typed this student's id.
    typed = {f.fingerprint for f in peers if not f.upload and "problem_set" not in f.given}
    if first.basis is Basis.GUESSED:
        pile.sure = False
    elif first.basis is Basis.LABELLED and max(len(uploaders), len(typed)) > 1:
        pile.sure = False
        pile.doubts.append(f"{best.path} may be another student's work: two files claim this id")
    if first.basis is not Basis.PLACED:
        disputed = (file for file in pile.files if file.dispute)
        pile.doubts += [f"{f.path} may be another student's work: {f.dispute}" for f in disputed]
        damaged = (file for file in pile.files[1:] if file.damaged and _as_new(file, best))
        unread = [*(file for file in pile.files if file.unopened), *damaged]
        pile.doubts += [f"{file.path} {file.fault}, so it was not read" for file in unread]
    for claim in worked if pile.sure else ():
        file, graded = claim.file, f"{best.path} was graded, but"
        outranked = first.basis is Basis.PLACED and claim.basis is not Basis.PLACED
        lesson = best.made_for and not file.made_for
        if outranked or lesson or file.fingerprint == best.fingerprint:
            continue
        if claim.basis is not first.basis:
            pile.doubts.append(f"{graded} {file.path} differs, and came by another route")
        elif _as_new(file, best):
            pile.doubts.append(f"{graded} {file.path} differs and is as new")
        elif claim.basis is Basis.LABELLED and not (claim.named or file.upload):
            pile.doubts.append(f"{graded} {file.path} differs, and may be a classmate's work")
        elif done[file.path] - done[best.path]:
            pile.doubts.append(f"{graded} the older {file.path} answers more")
    return pile


def _held_for(claim: Claim, provided: set[str | None]) -> str | None:
    """The student who may be waiting for a disputed file, which is nobody who has another."""
    named, made_for = (
        {student for sign in claim.signs if sign.source is source for student in sign.students}
        for source in (Source.NAME, Source.CONTENTS)
    )
    for students in (named - made_for, named, made_for):
        if len(waiting := students - provided) == 1 and claim.file.cells:
            return waiting.pop()
    return None


def _follow_placings(claims: list[Claim]) -> None:
    """A notebook that the instructor has copied into submitted/ID/ settles its original too."""
    notebooks = [claim for claim in claims if claim.file.cells]
    placed = {c.file.fingerprint: c.owner for c in notebooks if c.basis is Basis.PLACED}
    with_own = {c.owner for c in notebooks if placed.get(c.file.fingerprint, c.owner) == c.owner}
    senders = {}
    for claim in (claim for claim in notebooks if claim.basis <= Basis.LABELLED):
        owner = placed.get(claim.file.fingerprint, claim.owner)
        if owner != claim.owner and claim.owner is not None and claim.owner not in with_own:
            # It is all that this student has, and the one that was placed may be the copy.
            claim.file.dispute = f"the same notebook has been placed in the folder of {owner}"
        elif claim.file.fingerprint in placed:
            claim.owner = owner
            if claim.file.upload:
                senders[claim.file.upload.key] = owner
    for claim in claims:
        if claim.basis <= Basis.LABELLED and claim.file.upload and not claim.file.cells:
            claim.owner = senders.get(claim.file.upload.key, claim.owner)


def collect(course: Course) -> tuple[dict[str, Pile], list[Submission]]:
    """Each student's pile, and the files that are nobody's."""
    words = [*course.students, *(entry["name"] for entry in course.students.values())]
    files = list(read_all(course.submitted, " ".join(words).split()))
    claims, by_owner, strays = _claims(course, files), defaultdict(list), []
    for file in files:
        if file.made_for.get("problem_set", course.name) != course.name:
            file.fault = f"is the {file.made_for['problem_set']} set"
    _follow_placings(claims)
    provided = {claim.owner for claim in claims if claim.file.cells}
    senders = {file.upload.key for file in files if file.upload and not file.upload.receipt}
    for claim in claims:
        file, upload = claim.file, claim.file.upload
        if upload and upload.receipt:
            if upload.key in senders:
                continue
            file.fault = "is only a receipt, which may hold an answer that was typed in"
        if claim.owner is None and file.dispute:
            claim.owner = _held_for(claim, provided)
        if claim.owner is None:
            strays.append(file)
        else:
            by_owner[claim.owner].append(claim)
    piles = {s: _pile(course, s, by_owner[s]) if by_owner[s] else Pile() for s in course.students}
    return piles, strays
