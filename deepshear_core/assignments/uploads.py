"""What goes back to a learning platform: its file of grades, and Moodle's zip of feedback."""

import io
import re
import zipfile
from typing import Any

from ..storage import as_written, write_atomically
from ..tables.files import write_rows
from .course import Course
from .platforms import PLATFORMS, key_of
from .results import Result

_OVERRIDE = (
    "When you upload it, always tick the box that allows updating records that have been "
    "modified more recently. Without that, Moodle may skip every grade."
)


def _row(course: Course, result: Result, platform: str) -> dict[str, str]:
    """A student as the roster gave them, or else as the download of submissions named them."""
    entry, upload = course.students[result.student], result.upload
    key = upload.key if upload and upload.platform == platform else ""
    name = entry["name"] or (upload.name if upload else "")
    participant = course.columns.get(platform, {}).get("participant", "Participant ")
    learnt = {
        "moodle": {"Identifier": key and f"{participant}{key}", "Full name": name},
        "canvas": {"ID": key, "Student": name},
        "blackboard": {"Username": key},
    }
    return (
        learnt[platform]
        | {"Last modified (grade)": "-"}
        | entry.get("platforms", {}).get(platform, {})
    )


def _is_final(course: Course, result: Result) -> bool:
    """A platform would show anything less to the student as their grade."""
    by_hand = any(manual.mark is not None for manual in result.manual.values())
    marked = result.status == "graded" or by_hand
    return marked and not result.doubts and not result.waiting(course.paper.tasks)


def _grades(course: Course, platform: str, rows: list[tuple[Result, Any]]) -> list[str]:
    out_of = sum(course.paper.out_of.values())
    column = course.columns.get(platform, {})
    heading = column.get("heading", "Grade" if platform == "moodle" else course.name)
    most, kept = column.get("most") or out_of, PLATFORMS[platform].kept
    table = [
        [*(row.get(its, "") for its in kept), round(r.total(course.paper.tasks) * most / out_of, 2)]
        for r, row in rows
        if _is_final(course, r)
    ]
    path = course.grades / f"upload_to_{platform}.csv"
    notes = [f"Upload:    {path} has {len(table)} of {len(course.students)} grades."]
    if len(table) < len(course.students):
        notes.append("It leaves out work that is missing, in doubt or still to be marked.")
    if most != out_of:
        notes.append(f"Its marks are scaled from {out_of:g} to the platform's maximum of {most:g}.")
    if not column and platform != "moodle":
        notes.append("It makes a new column. To fill an old one, give --roster and --grade-column.")
    if platform == "canvas":
        table.insert(0, ["    Points Possible", *[""] * (len(kept) - 1), most])
    theirs = column.get("headings", {})
    if platform == "moodle":
        notes.append(_OVERRIDE)
        if not theirs:
            notes.append("Its headings are in English. For others, give --roster the worksheet.")
    write_rows(path, [theirs.get(ours, ours) for ours in (*kept, heading)], table)
    return notes


def _moodle_feedback(course: Course, rows: list[tuple[Result, Any]]) -> str:
    content, path = io.BytesIO(), course.grades / "upload_to_moodle_feedback.zip"
    with zipfile.ZipFile(content, "w", zipfile.ZIP_DEFLATED) as archive:
        for result, row in rows:
            if not result.doubts:
                # Moodle finds the participant after the first underscore.
                name = re.sub(r"[_/\\:]+", " ", row["Full name"]).strip(". ") or "Participant"
                older = bool(result.upload and result.upload.folder.endswith("_"))
                folder = f"{name}_{key_of('moodle', row)}_assignsubmission_file{'_' * older}"
                page = course.feedback / f"{course.file_name(result.student)}.html"
                archive.writestr(f"{folder}/feedback.html", as_written(page))
    write_atomically(path, content.getvalue())
    return f"Upload:    {path} has the feedback."


def write(course: Course, results: list[Result]) -> list[str]:
    """Write the files for each platform that the roster or the download came from."""
    notes = []
    for platform in PLATFORMS:
        rows = [(result, _row(course, result, platform)) for result in results]
        rows = [(result, row) for result, row in rows if key_of(platform, row)]
        if rows or (course.grades / f"upload_to_{platform}.csv").exists():
            notes += _grades(course, platform, rows)
            notes += [_moodle_feedback(course, rows)] if platform == "moodle" else []
    return notes
