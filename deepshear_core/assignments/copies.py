"""A problem set's notebook with one student's numbers, or everyone's: solved, or cleared."""

import copy
import json
import re
from collections.abc import Sequence
from typing import Any

from nbformat import NotebookNode, v4
from nbgrader import preprocessors

from ..errors import InputError
from .authoring import Given
from .looking import ID_STUB, disguised
from .paper import Paper, new_cell
from .submissions import given_in

WRITTEN_STUB = "*Write your answer here.*"
_KERNEL = {"display_name": "Python 3", "language": "python", "name": "python3"}


def _literal(value: Any) -> str:
    return json.dumps(value, ensure_ascii=False) if isinstance(value, str) else repr(value)


def _notebook(paper: Paper, names: str, statement: str, whose: str, **stamp: str) -> NotebookNode:
    """`names` are imported for the `statement` that sets `given`."""
    cells = copy.deepcopy(paper.cells)
    kept = re.sub(r"from deepshear_core\.assignments import .*\n+", "", cells["given"].source)
    example, filled = given_in(kept, statement)
    if not example:
        cure = (
            "its `given = Given(...)` must be plain Python, with a number or a word for each name"
        )
        raise InputError("problem set", str(paper.notebook), cure)
    cells["given"].source = f"from deepshear_core.assignments import {names}\n\n"
    cells["given"].source += filled
    placeholder = rf"\*\*(example|{re.escape(str(example.get('student', 'example')))})\*\*"
    cells["title"].source = re.sub(placeholder, lambda _: whose, cells["title"].source)
    about = {"kernelspec": _KERNEL, "deepshear": {"format": 1, "problem_set": paper.name} | stamp}
    return v4.new_notebook(cells=list(cells.values()), metadata=about)


def solved(paper: Paper, given: Given) -> NotebookNode:
    """The worked solution for this student's numbers."""
    meanings = {"problem_set": "", "student": ""} | paper.meanings
    lines = [
        f"    {name}={_literal(getattr(given, name))},"
        + f"  # {meanings.get(name)}" * bool(meanings.get(name))
        for name in dict.fromkeys([*meanings, *vars(given)])
        if hasattr(given, name)
    ]
    shown = re.sub(r"([\\`*_<>\[\]$&~])", r"\\\1", given.student)
    statement = "\n".join(["given = Given(", *lines, ")"])
    return _notebook(paper, "Given, look_over", statement, f"**{shown}**", student=given.student)


def _cleared(notebook: NotebookNode) -> NotebookNode:
    clear = preprocessors.ClearSolutions(code_stub={"python": ""}, text_stub=WRITTEN_STUB)
    for cell in preprocessors.LockCells().preprocess(notebook, {})[0].cells:
        if cell.metadata.nbgrader.solution and cell.cell_type != "code":
            cell.source = WRITTEN_STUB
        elif cell.metadata.nbgrader.solution:
            # The working belongs below any symbols, and above the answers.
            bare = clear.preprocess_cell(cell, {"language": "python"}, 0)[0].source
            cell.source = re.sub(
                r"(?m)^(?=\w+ = \.\.\.)", "\n# Your working\n\n", bare, count=1
            ).strip()
    return notebook


def handout(paper: Paper, given: Given) -> NotebookNode:
    """The student's copy, with no solution or marking guide."""
    return _cleared(solved(paper, given))


def class_handout(
    paper: Paper, salt: str, students: Sequence[tuple[Sequence[str], Given]]
) -> NotebookNode:
    """One copy for everyone. `students` pairs the ids that each may type with their numbers."""
    rows = sorted(
        (" ".join(disguised(id, salt) for id in ids), [getattr(given, n) for n in paper.meanings])
        for ids, given in students
    )
    head = {"problem_set": paper.name, "salt": salt, "meanings": paper.meanings}
    lines = [f"    {name!r}: {value!r}," for name, value in head.items()]
    lines += ["    'students': [", *(f"        {row!r}," for row in rows), "    ],"]
    remark = "# Everyone's numbers. Run this cell, and type your id in the next."
    everyone = new_cell("class", "code", "\n".join([remark, "CLASS = {", *lines, "}"]))
    everyone.metadata["jupyter"] = {"source_hidden": True}
    statement = f'given = look_up("{ID_STUB}", CLASS)'
    whose = "the whole class, so **type your id** below"
    notebook = _notebook(paper, "look_over, look_up", statement, whose)
    place = list(paper.cells).index("given")
    notebook.cells[place].metadata.nbgrader.locked = False
    notebook.cells.insert(place, everyone)
    return _cleared(notebook)
