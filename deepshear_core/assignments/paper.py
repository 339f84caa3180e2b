"""A problem set's notebook, read into tasks. A cell's text tells its role, so it needs no tags."""

import hashlib
import re
from pathlib import Path
from typing import NoReturn

import nbformat
from nbformat import NotebookNode, v4

from ..errors import InputError
from . import sets
from .authoring import Given
from .looking import form_of
from .wording import SOLUTION, Wording

GIVEN = re.compile(r"^given = (Given|look_up)\(", re.M)


def task_of(cell_id: str) -> str:
    """The task that a cell with this id belongs to, or "" if the id does not say."""
    return found[1] if (found := re.match(r"(?:task|answer|test)-(\d+)", cell_id)) else ""


def new_cell(id: str, kind: str, source: str, solution: bool = False) -> NotebookNode:
    """A cell that is labelled as nbgrader expects, and locked unless the student fills it in."""
    label = {"grade_id": id, "schema_version": 3, "grade": False, "solution": solution}
    make = {"code": v4.new_code_cell, "markdown": v4.new_markdown_cell}.get(kind, v4.new_raw_cell)
    return make(source, id=id, metadata={"nbgrader": label | {"locked": not solution}})


class Paper:
    """Both files of a set. `cells` is the solved notebook by id, and `out_of` each task's marks."""

    def __init__(self, path: Path, handed_out_earlier: bool = False) -> None:
        self.set, self.notebook = sets.load(path, handed_out_earlier), path.with_suffix(".ipynb")
        self.name, self.files = self.set.name, (path, self.notebook)
        try:
            source = [c for c in nbformat.read(self.notebook, 4).cells if c.source.strip()]
        except Exception:  # nbformat raises a different kind for each way of being broken
            self._refuse("it cannot be read as a notebook; restore it, or save it from Jupyter")
        self.digest = hashlib.sha256(b"".join(f.read_bytes() for f in self.files)).hexdigest()
        numbers = self.set.draw("", "example", build=self.set.scheme)
        scheme = self.set.scheme(Given(problem_set=self.name, student="example", **numbers))
        self.forms = {t: {n: form_of(p) for n, p in parts.items()} for t, parts in scheme.items()}
        self.wording = Wording.of(source, scheme)
        self.headings: dict[str, str] = {}  # by task, without its marks
        self.cells = self._with_roles(source)
        self.tasks = [task_of(id) for id in self.cells if id.startswith("task-")]
        self.written = [task for task in self.tasks if task not in scheme]
        self._check()
        self.out_of: dict[str, float] = {}
        for task in self.tasks:
            guide = self.wording.points(self.cells[f"answer-{task}"].source)
            marks = sum(p.marks for p in scheme[task].values()) if task in scheme else sum(guide)
            self.out_of[task] = int(marks) if marks == int(marks) else marks
            question = self.cells[f"task-{task}"]
            heading = f"## {self.headings[task]} ({self.wording.marks(marks)})"
            question.source = "\n".join([heading, *question.source.split("\n")[1:]])
        title = self.cells["title"]
        title.source = self.wording.with_total(title.source, sum(self.out_of.values()))
        remarks = dict(re.findall(r"(?m)^ +(\w+)=.*?# *(.*)$", self.cells["given"].source))
        self.meanings = {n: remarks.get(n, "") for n in [*remarks, *numbers] if n in numbers}

    def _refuse(self, cure: str) -> NoReturn:
        raise InputError("problem set", str(self.notebook), cure)

    def _with_roles(self, source: list[NotebookNode]) -> dict[str, NotebookNode]:
        cells: dict[str, NotebookNode] = {}
        task = ""
        for place, cell in enumerate(source):
            text, code = cell.source.strip(), cell.cell_type == "code"
            solution = SOLUTION in text or bool(task and not code and self.wording.points(text))
            if not code and (heading := self.wording.heading(text)):
                task, id = heading.task, f"task-{heading.task}"
                self.headings[task] = heading.title
                if id in cells or solution:
                    self._refuse(f"give task {task} one heading, and its solution a separate cell")
            elif solution and task:
                id = f"answer-{task}" + f"-{place}" * (f"answer-{task}" in cells)
                if code and text.count(SOLUTION) != text.count("END SOLUTION"):
                    self._refuse(f"close the solution of task {task} with ### END SOLUTION")
            elif solution or (code and re.match(r"look_over\(", text)):
                if solution:
                    self._refuse("put each solution below a heading such as ## Task 1")
                continue  # a check of the answers' forms is written afresh below
            elif code and GIVEN.search(text) and "given" not in cells:
                id = "given"
            else:
                id = cell.metadata.get("nbgrader", {}).get("grade_id", "") if place else "title"
                if not re.fullmatch(r"[a-z-]+", id) or id in (*cells, "given", "class"):
                    id = f"other-{place}"
            cells[id] = new_cell(id, cell.cell_type, text, solution)
            if cell.get("attachments") and not solution:
                cells[id].attachments = cell.attachments
            if solution and task in self.forms:
                lines = "".join(f'        "{n}": "{f}",\n' for n, f in self.forms[task].items())
                check = f"look_over(\n    {task},\n    globals(),\n    {{\n{lines}    }},\n)"
                cells.pop(f"test-{task}", None)
                cells[f"test-{task}"] = new_cell(f"test-{task}", "code", check)
        return cells

    def _check(self) -> None:
        if "given" not in self.cells or "title" not in self.cells or not self.tasks:
            self._refuse("it needs a title, then a cell with `given = Given(...)`, then ## Task 1")
        for task in dict.fromkeys([*self.tasks, *self.forms]):
            answers = [cell for id, cell in self.cells.items() if id.startswith("answer-")]
            answers = [cell for cell in answers if task_of(cell.id) == task]
            if {cell.cell_type == "code" for cell in answers} != {task in self.forms}:
                self._refuse(
                    f"task {task} needs a heading, and then either a code cell with ### {SOLUTION}"
                    f" and answers in {self.set.file}, or a guide with lines such as - **2 marks.**"
                )
            code = "\n".join(cell.source for cell in answers)
            for name in self.forms.get(task, ()):
                if not re.search(rf"(?m)^{re.escape(name)} = \.\.\.", code):
                    self._refuse(f"put `{name} = ...` above the solution of task {task}")
        names = [name for forms in self.forms.values() for name in forms]
        if doubled := [name for name in names if names.count(name) > 1]:
            self._refuse(f"two tasks ask for `{doubled[0]}`; give each answer its own name")

    def preamble(self) -> list[NotebookNode]:
        """The code cells above the first task."""
        above = list(self.cells.values())[: list(self.cells).index(f"task-{self.tasks[0]}")]
        return [cell for cell in above if cell.cell_type == "code"]
