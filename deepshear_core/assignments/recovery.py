"""What a course's folder shows of its past, when its record is lost or out of date.

A key that fits no handout would cost a class its marks, so nothing that was handed out is ignored.
"""

import ast
from pathlib import Path
from typing import NoReturn

from ..errors import InputError
from .course import Course
from .sets import SHIPPED
from .submissions import Submission, read_notebook


def _unrecorded(course: Course, folder: Path, prefix: str = "") -> list[Submission]:
    """The copies of any set in a folder that are named for none of the course's students."""
    known = {f"{prefix}{course.file_name(student)}" for student in course.students}
    paths = [path for path in sorted(folder.glob("*.ipynb")) if path.stem not in known]
    files = [read_notebook(path.name, 0, path.read_bytes()) for path in paths]
    return [file for file in files if "problem_set" in file.made_for]


def opened(root: Path, name: str) -> tuple[Course, list[str]]:
    """The course in a folder, or a new one, and a note on anything that had to be rebuilt."""
    course = Course(root, name)
    notes: list[str] = []
    if course.record.exists():
        return Course.load(root), notes
    if course.spare.exists():
        try:
            return Course.load(root, spare=True), ["course.json was restored from its spare copy."]
        except InputError:
            course.keep_copy(course.spare)
    for file in _unrecorded(course, course.solutions) + _unrecorded(course, course.handout):
        if file.made_for["problem_set"] != name:
            return Course(root, file.made_for["problem_set"]), notes
    course.one_handout = (course.handout / f"{name}.ipynb").exists()
    if _unrecorded(course, course.solutions):
        course.truss_checks = 1  # which checks it met is not known, and these lose nobody a mark
        if not course.set_file.exists() and name in SHIPPED:
            course.format, course.follow_through = 1, False
        state = "on" if course.follow_through else "off"
        notes.append(
            f"course.json was rebuilt from the worked solutions, with follow-through {state}. "
            "Give `grade` again any --roster or --grade-column that you gave it before."
        )
    return course, notes


def enrol_from_solutions(course: Course) -> None:
    """Each worked solution holds its student's numbers, whatever has become of the set since."""
    for file in _unrecorded(course, course.solutions, "SOLUTION_"):
        student = file.given.get("student", "")
        if file.path == f"SOLUTION_{course.file_name(student)}.ipynb":
            course.students[student] = {"name": "", "given": file.numbers}


def _refuse(course: Course, name: str) -> NoReturn:
    cure = (
        f"handout/{name} holds numbers that this folder's secret, set and record do not give, so "
        "a new key would not fit it; run this in the folder where it was made, or copy "
        "instructor-only/ from there or from your backup"
    )
    raise InputError("--out", str(course.root), cure)


def enrol_from_handouts(course: Course, secret: str) -> None:
    """A handout with no record is taken in only if the secret and the set give its numbers."""
    for file in _unrecorded(course, course.handout):
        student = file.given.get("student", "")
        if "problem_set" in file.given and file.path == f"{course.file_name(student)}.ipynb":
            taken = [entry["given"] for entry in course.students.values()]
            numbers = course.paper.set.draw(secret, student, taken, course.paper.set.answers)
            if numbers != file.numbers:
                _refuse(course, file.path)
            course.students[student] = {"name": "", "given": numbers}


def check_class_handout(course: Course) -> None:
    """Everyone's numbers in the handout that a class shares must still be somebody's."""
    path = course.handout / f"{course.name}.ipynb"
    cells = read_notebook(path.name, 0, path.read_bytes()).cells if path.exists() else []
    for cell in (cell for cell in cells if cell.id == "class"):
        try:
            everyone = ast.literal_eval(cell.source.partition("=")[2].strip())
        except (SyntaxError, ValueError):
            continue  # it is damaged, so nobody can have used it
        known = [entry["given"] for entry in course.students.values()]
        for _, values in everyone["students"]:
            if dict(zip(everyone["meanings"], values, strict=True)) not in known:
                _refuse(course, path.name)
