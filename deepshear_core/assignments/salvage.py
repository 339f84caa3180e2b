"""Making the most of a submitted notebook: the code to run and the written answers."""

from collections import Counter
from dataclasses import dataclass

from . import copies
from .sets import Given
from .submissions import Cell, Submission, given_in


@dataclass(frozen=True)
class Work:
    """`code` pairs each cell's place in the notebook with its text, in the order of running."""

    code: list[tuple[str, str]]
    written: dict[str, str]
    notes: list[str]


def _identified(cells: list[Cell], original: dict[str, Cell]) -> list[Cell]:
    """Each cell with the id of the handout's cell that it is, or "" if the student added it.

    Some editors drop the ids, so a cell that is word for word the handout's counts too.
    """
    counts = Counter(cell.source for cell in original.values())
    by_text = {cell.source: name for name, cell in original.items() if counts[cell.source] == 1}
    found = []
    for cell in cells:
        name = cell.id if cell.id in original else by_text.get(cell.source.strip(), "")
        if not name and cell.kind == "code" and given_in(cell.source):
            name = "given"
        found.append(Cell(name, cell.kind, cell.source.strip()))
    return found


def _notes(file: Submission, given: Given, cells: list[Cell], names: list[str]) -> list[str]:
    notes = []
    if (owner := file.made_for.get("student", given.student)) != given.student:
        notes.append(f"it is the copy made for {owner}; marked on this student's own numbers")
    elif file.given and file.given != vars(given):
        notes.append("the given numbers were changed; marked on the original ones")
    counts = Counter(cell.id for cell in cells)
    if missing := [name for name in names if not counts[name]]:
        notes.append(f"cells deleted or replaced: {', '.join(missing)}")
    if doubled := [name for name in names if counts[name] > 1]:
        notes.append(f"cells duplicated: {', '.join(doubled)}")
    return notes


def salvage(file: Submission, given: Given) -> Work:
    """Keep the student's own cells in their order, and put back the ones that they need."""
    handout = copies.handout(given).cells
    original = {c.id: Cell(c.id, c.cell_type, c.source.strip()) for c in handout}
    cells = _identified(file.cells, original)
    code = [("the given numbers", original["given"].source), ("imports", original["setup"].source)]
    written: dict[str, list[str]] = {task: [] for task in copies.written_tasks(given.problem_set)}
    redraws = any("draw_problem" in cell.source for cell in cells if cell.id != "drawing")
    task = ""
    for number, cell in enumerate(cells, 1):
        if cell.id:
            task = cell.id.partition("-")[2]
        untouched = cell.id and cell.source == original[cell.id].source
        is_answer = cell.id.startswith("answer")
        if task in written and (is_answer or cell.kind != "code") and not untouched:
            # An answer may be in its own cell, in new ones below the question, or added to it.
            text = cell.source.replace(original[f"task-{task}"].source, "")
            written[task].append(text.replace(copies.WRITTEN_STUB, "").strip())
        elif cell.kind != "code" or given_in(cell.source) not in ({}, vars(given)):
            continue
        elif not untouched or cell.id == "proof" or (cell.id == "drawing" and redraws):
            code.append(
                (f"cell {number}" + (f" (task {task})" if task.isdigit() else ""), cell.source)
            )
        elif is_answer and "sp.symbols" in cell.source:  # keep the symbols, but not the dots
            code.append((f"cell {number}", cell.source.partition("# Your working")[0]))
    answers = {task: "\n\n".join(dict.fromkeys(filter(None, t))) for task, t in written.items()}
    needed = [name for name in original if name.startswith(("given", "setup", "answer", "test"))]
    return Work(code, answers, _notes(file, given, cells, needed))
