"""grades/marks.csv, in which the instructor gives marks and comments. Nothing in it is lost."""

import re
from dataclasses import dataclass

from ..errors import InputError
from ..tables.files import read_cells, write_rows
from .course import Course

# Rows go by the notebook's name, which a spreadsheet cannot turn into a number as it does 007.
COLUMNS = ["notebook", "task", "out_of", "mark", "comment"]


@dataclass(frozen=True)
class Manual:
    mark: float | None = None
    comment: str = ""


Marks = dict[tuple[str, str], Manual]  # by student and task


def _mark(text: str, most: float) -> float | None:
    if not re.fullmatch(r"\d+([.,]\d+)?|\.\d+", text):
        return None
    mark = float(text.replace(",", "."))
    return mark if mark <= most else None


def read_marks(course: Course) -> tuple[Marks, list[str]]:
    """The marks given so far, and what is wrong with any row. Adds any rows that are missing."""
    path = course.grades / "marks.csv"
    students = {course.file_name(student).casefold(): student for student in course.students}
    out_of = course.paper.out_of
    header, rows, marks, faults = COLUMNS, [], Marks(), []
    spoilt = False
    if path.exists():
        cells = read_cells(path, lambda text: text.casefold() in COLUMNS)
        header, rows, spoilt = cells.header, cells.rows, bool(cells.overlong)
        if absent := set(COLUMNS) - {text.casefold() for text in header}:
            cure = f"put back the column headed {' and '.join(sorted(absent))}"
            raise InputError("file", str(path), cure)
        for number, row in zip(cells.numbers, rows, strict=True):
            cell = dict(zip(map(str.casefold, header), row, strict=True))
            key = (students.get(cell["notebook"].casefold(), ""), cell["task"])
            mark = _mark(cell["mark"], out_of.get(key[1], 0))
            if not key[0] or key[1] not in out_of:
                fault = f"there is no task {key[1]!r} of a notebook {cell['notebook']!r}"
            elif number in cells.overlong:
                fault = "it has too many cells; put quotation marks round any comma"
            elif cell["mark"] and mark is None:
                fault = f"the mark {cell['mark']!r} is not a number from 0 to {out_of[key[1]]}"
            elif marks.get(key, Manual()) != Manual() and (cell["mark"] or cell["comment"]):
                fault = "an earlier row marks the same task; delete one of them"
            else:
                if marks.get(key, Manual()) == Manual():
                    marks[key] = Manual(mark, cell["comment"])
                continue
            marks.setdefault(key, Manual())
            faults.append(f"marks.csv row {number} was not counted: {fault}")
    if path.with_suffix(".xlsx").exists():
        faults.append("marks.xlsx is not read; save it as marks.csv, and remove it")

    new = [
        {"notebook": course.file_name(student), "task": task, "out_of": out_of[task]}
        for task in course.paper.written
        for student in course.students
        if (student, task) not in marks
    ]
    if new and not spoilt:  # rewriting would cut an overlong row short
        if path.exists():
            course.keep_copy(path)
        added = [[row.get(text.casefold(), "") for text in header] for row in new]
        write_rows(path, header, [*rows, *added])
    return marks, faults
