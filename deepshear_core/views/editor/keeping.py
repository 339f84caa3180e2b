"""Keeping a drawing in the notebook, as a comment in the cell that made its editor.

A cell's code is the one thing that every way of running a notebook sends to the kernel: Run All,
a new kernel, and the grader. So the browser writes the comment after each edit (notebook.js), and
a new editor reads it from the code that is being run.
"""

import json
from typing import Any

from IPython import get_ipython

from ...truss import Truss
from ...truss.model import CHOICES, arguments
from .drawing_board import DrawingBoard

_LAYOUT = ("nodes", "members", *CHOICES)
_OF_A_NODE = ("plates", "zones")

_editors_made: dict[str, int] = {}  # by the run of a cell; only the latest is kept
_latest: dict[tuple[str, int], "Keeper"] = {}  # by the cell's id and the editor's number in it
failed = False  # a browser has said that it cannot write in the notebook


def _changes(start: Truss, truss: Truss) -> dict[str, Any]:
    """What turns the cell's truss into this one, even if the cell's loads or sizes change later."""
    then, now = arguments(start), arguments(truss)
    changed = {name: value for name, value in now.items() if value != then[name]}
    if changed.keys() - {*_LAYOUT, *_OF_A_NODE}:  # another problem has been loaded
        return now
    unmoved = {node for node in start.anchors if truss.nodes.get(node) == start.nodes[node]}
    nodes = {node: None if node in unmoved else at for node, at in truss.nodes.items()}
    return changed | {name: now[name] for name in _LAYOUT} | {"nodes": nodes}


class Keeper:
    """The comment of the editor that is now being made. `kept` is what it held, if anything."""

    def __init__(self, board: DrawingBoard) -> None:
        kernel = getattr(get_ipython(), "kernel", None)
        request = kernel.get_parent() if hasattr(kernel, "get_parent") and kernel else {}
        run = request.get("header", {}).get("msg_id", "")
        number = _editors_made.get(run, 0) + 1
        _editors_made.clear()
        _editors_made[run] = number

        self.cell: str = request.get("metadata", {}).get("cellId", "")
        self.prefix = f"# Your drawing{f' {number}' if number > 1 else ''}, kept by the editor: "
        lines = request.get("content", {}).get("code", "").splitlines()
        found = [line for line in map(str.strip, lines) if line.startswith(self.prefix)]
        self.kept: str = found[-1].removeprefix(self.prefix) if found else ""
        self._board, self._set_aside, self._known = board, "", {self.kept}

        # If the cell is run at once after an edit, its code leaves the browser before the new
        # comment arrives. The editor that this one replaces then has the later drawing.
        before, self.overdue = _latest.get((self.cell, number)), False
        if before and self.kept in before._known and before._text() != self.kept and before._edited:
            self.kept, self.overdue = before._text(), True
            self._known = before._known | {self.kept}
        if self.cell:
            _latest[self.cell, number] = self

    @property
    def _edited(self) -> bool:
        return self.overdue or len(self._known) > 1 or self._board.dragging

    def _text(self) -> str:
        start, truss = self._board.start, self._board.truss
        return "" if truss == start else json.dumps(_changes(start, truss), separators=(",", ":"))

    def restored(self) -> Truss:
        """The kept drawing, or a `ValueError` if it is damaged or does not fit this problem."""
        start = self._board.start
        try:
            changes = json.loads(self.kept)
            places = changes["nodes"].items()
            nodes = {node: at or start.nodes[node] for node, at in places}
            return start.replace(**changes | {"nodes": nodes})
        except (ValueError, KeyError, TypeError, AttributeError, RecursionError) as error:
            self._set_aside = f"# An earlier drawing: {self.kept}"
            raise ValueError(f"no node {error}" if isinstance(error, KeyError) else error) from None

    def comment(self) -> dict[str, Any]:
        """What the browser needs: the lines to put in place of the one with this prefix.

        A drawing that could not be restored is set aside, and not written over.
        """
        lines = [self._set_aside] if self._set_aside else []
        self._set_aside = ""
        self._known.add(text := self._text())
        if text:
            lines.append(self.prefix + text)
        return {"cell": self.cell, "prefix": self.prefix, "lines": lines}
