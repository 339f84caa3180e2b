"""Whether an answer has changed since the instructor marked it by hand."""

import re
from typing import Any

from .answers import MOST_SHOWN
from .marks import Manual
from .paper import Paper
from .results import Marked


def _code_behind(paper: Paper, marked: Marked, task: str) -> list[str]:
    """The student's lines in a task, and the earlier lines that mention a name which those use.

    An earlier cell's comments count if any of its code does, since they may hold a drawing.
    """
    cells, current = [], ""
    for cell in marked.working:  # releases with no digest gave a cell's task only in its place
        current = found[1] if (found := re.search(r"(\d+)\)$", cell["place"])) else current
        cells.append((current, cell["text"].splitlines()))
    later = paper.tasks[paper.tasks.index(task) + 1 :]
    lines: list[str] = []
    used: set[str] = set()
    for its_task, cell in reversed([each for each in cells if each[0] not in later]):
        before = len(lines)
        for statement in reversed(re.split(r"\n(?=[^\s#)\]}])", "\n".join(cell))):
            target = re.split(r"[=(]", statement)[0]
            if its_task == task or used & set(re.findall(r"[^\W\d]\w*", target)):
                lines.append(statement)
                used |= set(re.findall(r"(?<![\w.\"'])[^\W\d]\w*", re.sub("#.*", "", statement)))
        if len(lines) > before:
            lines += [line for line in cell if line.startswith("#")]
    return lines


def _has_changed(paper: Paper, earlier: Marked, now: Marked, task: str) -> bool:
    if earlier.written.get(task) != now.written.get(task):
        return True
    old, new = (marked.replies.get(task, []) for marked in (earlier, now))
    if all("digest" in reply for reply in old):
        return [reply["digest"] for reply in old] != [reply["digest"] for reply in new]
    # Earlier releases kept only the start of an answer. For the rest, compare what made it.
    if [reply["shown"] for reply in old] != [reply["shown"] for reply in new]:
        return True
    was_cut = any(len(reply["shown"]) >= MOST_SHOWN for reply in old)
    return was_cut and _code_behind(paper, earlier, task) != _code_behind(paper, now, task)


def stale_marks(
    paper: Paper, earlier: Marked, now: Marked, manual: dict[str, Manual]
) -> dict[str, list[Any]]:
    """By task, each mark and comment that was given to another answer than the present one."""
    return earlier.stale | {
        task: [given.mark, given.comment]
        for task, given in manual.items()
        if given.mark is not None and _has_changed(paper, earlier, now, task)
    }
