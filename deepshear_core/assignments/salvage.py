"""Making the most of a submitted notebook: the code to run and the written answers."""

import ast
import re
from collections import Counter
from dataclasses import dataclass, field

from . import copies
from .authoring import Given
from .looking import ID_STUB
from .paper import Paper, task_of
from .submissions import Cell, Submission, given_in

# Lines that differ between one handout and another, and are nobody's work.
_SUPPLIED = re.compile(
    r"(from \S+ import (draw_problem|Given, look_over|look_over, look_up)"
    r"|look_over\(\d+, globals\(\)\))?"
)


@dataclass(frozen=True)
class Entry:
    """A cell that the student wrote, or needs. `place` names it, and `shown` is for the marker."""

    place: str
    task: str
    code: str = ""
    shown: str = ""
    is_answer: bool = False
    restored: bool = False  # it is the handout's own cell, put back


@dataclass
class Work:
    """`entries` are in the order of running, and `tasks` are those that the student attempted."""

    entries: list[Entry] = field(default_factory=list)
    tasks: set[str] = field(default_factory=set)
    notes: list[str] = field(default_factory=list)

    def written(self, paper: Paper, printed: dict[str, str]) -> dict[str, str]:
        """Each written answer. `printed` holds what a cell printed, by its place."""
        found: dict[str, list[str]] = {task: [] for task in paper.written}
        for entry in self.entries:
            if entry.is_answer:
                found[entry.task] += [entry.shown, printed.get(entry.place, "").strip()]
        return {task: "\n\n".join(dict.fromkeys(filter(None, t))) for task, t in found.items()}


def _identified(paper: Paper, cells: list[Cell], original: dict[str, Cell]) -> list[Cell]:
    """Each cell with the id of the handout's cell that it is, or "" if the student added it.

    Some editors drop the ids, so a cell that is word for word the handout's counts too, and so
    does a task's heading.
    """
    counts = Counter(cell.source for cell in original.values())
    by_text = {cell.source: name for name, cell in original.items() if counts[cell.source] == 1}
    found = []
    for cell in cells:
        name = cell.id if cell.id in original else by_text.get(cell.source.strip(), "")
        if not name and cell.kind == "code" and given_in(cell.source)[0]:
            name = "given"
        elif not name and cell.kind != "code" and (heading := paper.wording.heading(cell.source)):
            name = f"task-{heading.task}" if heading.task in paper.tasks else ""
        found.append(Cell(name, cell.kind, cell.source.strip()))
    return found


def _notes(file: Submission, given: Given, cells: list[Cell], names: list[str]) -> list[str]:
    notes = []
    if "problem_set" in file.given and file.given != vars(given):
        owner = file.made_for.get("student", given.student)
        if owner != given.student:
            notes.append(f"it is the copy made for {owner}; marked on this student's own numbers")
        else:
            notes.append("the given numbers were changed; marked on the original ones")
    elif file.given.get("student") == ID_STUB:
        notes.append("no id was typed in; marked on this student's own numbers")
    counts = Counter(cell.id for cell in cells)
    if missing := [name for name in names if not counts[name]]:
        notes.append(f"cells deleted or replaced: {', '.join(missing)}")
    if doubled := [name for name in names if counts[name] > 1]:
        notes.append(f"cells duplicated: {', '.join(doubled)}")
    return notes


def _parses(code: str) -> bool:
    try:
        ast.parse(code)
    except (SyntaxError, ValueError, RecursionError):
        return False
    return True


def _added(paper: Paper, cell: Cell, original: Cell | None) -> str:
    """The lines of a cell that the handout did not have."""
    known = set(original.source.splitlines()) if original else set()
    source = cell.source
    if cell.id.startswith("task-"):  # its marks may have been changed since it was handed out
        source = paper.wording.below_heading(source)
    lines = [line for line in source.splitlines() if line not in known or not line]
    return "\n".join(lines).replace(copies.WRITTEN_STUB, "").strip()


def salvage(paper: Paper, file: Submission, given: Given) -> Work:
    """Keep the student's own cells in their order, and put back the ones that they need."""
    handout = copies.handout(paper, given).cells
    original = {c.id: Cell(c.id, c.cell_type, c.source.strip()) for c in handout}
    original["class"] = Cell("class", "code", "")
    cells = _identified(paper, file.cells, original)
    needed = [name for name in original if name.startswith(("given", "setup", "answer", "test"))]
    work = Work(notes=_notes(file, given, cells, needed))
    redraws = any("draw_problem" in cell.source for cell in cells if cell.id != "drawing")
    for name in (cell.id for cell in paper.preamble() if cell.id != "drawing" or redraws):
        place = f"the handout's {name} cell"
        work.entries.append(Entry(place, "", original[name].source, restored=True))
    task = ""
    for number, cell in enumerate(cells, 1):
        task = task_of(cell.id) or task
        place = f"cell {number}" + f" (task {task})" * bool(task)
        if cell.kind != "code":
            # An answer may be in its own cell, in new ones below the question, or added to it.
            supplied = cell.id and not cell.id.startswith("answer") and task not in paper.written
            if not supplied and (text := _added(paper, cell, original.get(cell.id))):
                work.entries.append(Entry(place, task, "", text, task in paper.written))
                work.tasks |= {task} & set(paper.written)
            continue
        code = given_in(cell.source)[1]
        added = _added(paper, Cell("", "code", code), original.get(cell.id)).splitlines()
        if cell.id != "class" and not all(map(_SUPPLIED.fullmatch, added)):
            # In a written task, words may be comments, strings or plain prose in a code cell.
            prose = not _parses(code)
            words = task in paper.written and (prose or bool(re.search("[#'\"]|print", code)))
            skipped = words and prose and not re.search(r"(?m)^\w+ = ", code)
            shown = code.replace(copies.WRITTEN_STUB, "").strip()
            work.entries.append(Entry(place, task, "" if skipped else code, shown, words))
            work.tasks.add(task)
        elif task and cell.id and not cell.id.startswith("test"):
            # Keep what the instructor supplied, such as symbols, but not the dots.
            kept = re.sub(r"(?m)^\w+ = \.\.\..*", "", code).replace(copies.WRITTEN_STUB, "")
            work.entries.append(Entry(place, task, kept))
    return work
