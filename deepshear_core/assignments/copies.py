"""A problem set's notebook with one student's numbers: solved, or cleared by nbgrader."""

import copy
import re
from functools import cache
from typing import Any

import nbformat
from nbformat import NotebookNode
from nbgrader import preprocessors

from ..lessons import lessons_folder
from .course import FORMAT
from .sets import Given

WRITTEN_STUB = "*Write your answer here.*"


@cache
def source(problem_set: str) -> NotebookNode:
    """The instructor's version, with each cell's id set to its nbgrader id. Do not change it."""
    notebook = nbformat.read(lessons_folder() / "assignments" / f"{problem_set}.ipynb", 4)
    for cell in notebook.cells:
        cell.id = cell.metadata.nbgrader.grade_id
    return preprocessors.ClearOutput().preprocess(notebook, {})[0]


def cells_by_id(notebook: NotebookNode) -> dict[str, NotebookNode]:
    return {cell.id: cell for cell in notebook.cells}


def tasks(problem_set: str) -> dict[str, NotebookNode]:
    """The cell that holds each task's marks: a test, or the model for a written answer."""
    graded = (cell for cell in source(problem_set).cells if cell.metadata.nbgrader.grade)
    return {cell.id.partition("-")[2]: cell for cell in graded}


def out_of(problem_set: str) -> dict[str, int]:
    return {task: cell.metadata.nbgrader.points for task, cell in tasks(problem_set).items()}


def written_tasks(problem_set: str) -> list[str]:
    return [task for task, cell in tasks(problem_set).items() if cell.cell_type == "markdown"]


def solved(given: Given) -> NotebookNode:
    """The worked solution and hidden tests, for this student's numbers."""
    notebook = copy.deepcopy(source(given.problem_set))
    cells = cells_by_id(notebook)

    def own(line: re.Match[str]) -> str:
        value: Any = getattr(given, line[1])
        plain = isinstance(value, str) and not re.search(r'["\\]', value)
        return f'    {line[1]}="{value}",' if plain else f"    {line[1]}={value!r},"

    cells["given"].source = re.sub(r"(?m)^    (\w+)=[^,]+,", own, cells["given"].source)
    shown = re.sub(r"([\\`*_<>\[\]$&~])", r"\\\1", given.student)
    cells["title"].source = cells["title"].source.replace("**example**", f"**{shown}**")
    notebook.metadata["deepshear"] = {
        "format": FORMAT,
        "problem_set": given.problem_set,
        "student": given.student,
    }
    return notebook


def handout(given: Given) -> NotebookNode:
    """The student's copy, with no solution, model answer or hidden test."""
    notebook = solved(given)
    for step in (
        preprocessors.ClearSolutions(code_stub={"python": ""}, text_stub=WRITTEN_STUB),
        preprocessors.ClearHiddenTests(),
        preprocessors.LockCells(),
    ):
        notebook, _ = step.preprocess(notebook, {})
    for cell in notebook.cells:
        if cell.cell_type == "code" and cell.metadata.nbgrader.solution:
            # The working belongs below any symbols, and above the answers.
            room = "\n# Your working\n\n"
            cell.source = re.sub(r"(?m)^(?=\w+ = \.\.\.)", room, cell.source, count=1).strip()
    return preprocessors.ComputeChecksums().preprocess(notebook, {})[0]
