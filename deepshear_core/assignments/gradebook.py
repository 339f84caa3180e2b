"""The gradebook and the report, in grades/."""

import hashlib
import tempfile
from pathlib import Path

from ..storage import as_written, explained, write_atomically
from ..tables.files import write_rows
from .course import Course
from .results import Result


def _notes(result: Result) -> str:
    notes = [f"IN DOUBT: {doubt}" for doubt in result.doubts] + result.notes + result.marked.notes
    flagged = [reply["name"] for reply in result.marked.all_replies() if reply.get("flag")]
    notes += [
        f"FLAGGED: {name} keeps its marks, though the truss checks have changed" for name in flagged
    ]
    if carried := [reply for reply in result.marked.all_replies() if reply["after"]]:
        causes = " and ".join(dict.fromkeys(reply["after"] for reply in carried))
        marks = f"{sum(reply['out_of'] for reply in carried):g} follow-through marks"
        verdict = "were given" if result.follow_through else "were not given, but could be"
        notes.append(f"{marks} from {causes} {verdict}")
    return "; ".join(notes)


def _digest(path: Path) -> str:
    return hashlib.sha256(as_written(path)).hexdigest()


def _check_room(rows: list[list[object]]) -> None:
    """A workbook is made in the temporary folder, by a library that does not fail cleanly."""
    size = sum(200 + 5 * len(str(cell)) for row in rows for cell in row)  # bytes of XML, at most
    with explained("the temporary folder"), tempfile.TemporaryFile() as probe:
        probe.write(bytes(size + 4096))


def write(course: Course, results: list[Result]) -> list[str]:
    """Write CSV and xlsx. A gradebook that someone has typed in is first set aside, and named."""
    out_of = course.paper.out_of
    header = ["id", "name", "status", *(f"task_{task}" for task in out_of)]
    header += ["total", "out_of", "to_mark", "notebook", "file", "notes", "late"]
    rows = [
        [r.student, course.students[r.student]["name"], r.status, *map(r.mark, out_of)]
        + [r.total(out_of), sum(out_of.values()), len(r.waiting(out_of))]
        + [course.file_name(r.student), r.file, _notes(r), "late" * r.late]
        for r in results
    ]
    _check_room([[*header], *rows])
    problems = []
    for path in (course.grades / "gradebook.csv", course.grades / "gradebook.xlsx"):
        seal = course.results / f"{path.name}.sha256"
        if path.exists() and not (seal.exists() and seal.read_bytes() == _digest(path).encode()):
            copy = course.keep_copy(path).relative_to(course.root).as_posix()
            problems.append(
                f"{path.name} had been edited, and is kept as {copy}; marks go in marks.csv"
            )
        write_rows(path, header, rows)
        write_atomically(seal, _digest(path))
    return problems


def line(course: Course, result: Result) -> str:
    """One student's line of the report."""
    out_of = course.paper.out_of
    text = f"{result.student}: {result.status}, {result.total(out_of):g}/{sum(out_of.values())}"
    text += ", late" * result.late
    if waiting := result.waiting(out_of):
        text += f" with task {' and '.join(waiting)} to mark"
    return printable(f"{text}; {notes}" if (notes := _notes(result)) else text)


def printable(text: str) -> str:
    """Students choose their files' names and their errors' words, and a terminal shows both."""
    return "".join(letter if letter.isprintable() else " " for letter in text)


def attention(problems: list[str]) -> list[str]:
    lines = [f"  {printable(problem)}" for problem in problems]
    return ["NEEDS YOUR ATTENTION", *lines, ""] if lines else []


def write_report(course: Course, results: list[Result], problems: list[str]) -> None:
    lines = attention(problems) + [line(course, result) for result in results]
    write_atomically(course.grades / "report.txt", "\n".join(lines) + "\n")
