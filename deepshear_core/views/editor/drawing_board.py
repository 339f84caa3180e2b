"""The editor's state, and what each event from the browser does to it."""

from typing import Any

import numpy as np

from ...errors import InputError, require
from ...panels.jsonfile import MOST_BYTES
from ...truss import Truss, read_truss, suggest
from ...truss.assessment import Assessment
from ...truss.codes import CODES
from ...truss.model import with_layout
from ...truss.statics import Forces
from ...units import scale
from .. import truss_drawing as drawing
from ..style import WIDTH
from . import edits
from .svg import SvgPen

UNDO_STEPS = 200
REACH, IN_LINE = 6, 3  # pixels: to drop a node on a node or a member, and to line it up with one
NOTHING = ("", "")


class DrawingBoard:
    """Each method `on_NAME` answers the event of that name. One that is refused changes nothing.

    `selected` is a kind, "node" or "member", and a name. `pending` is the node at which a member
    has been begun. If the board is `locked`, its loads and supports cannot be moved.
    """

    def __init__(self, start: Truss, code: str, locked: bool) -> None:
        self.start, self.code, self.locked = start, code, locked
        self.selected, self.pending, self.dragging = NOTHING, "", False
        self.past: list[Truss] = []
        self.undone: list[Truss] = []
        self._deleted: dict[frozenset[str], edits.Choices] = {}  # by the nodes of a member
        self._last: Any = (None, None, None, None)
        self.truss = start
        self.fit_the_view()

    def fit_the_view(self) -> None:
        truss = self.truss
        self.case, self.pen = next(iter(truss.cases)), SvgPen(WIDTH, drawing.height_for(truss))
        drawing.frame(self.pen, truss)
        across = np.diff(drawing.extent(truss)).max() / scale(truss.units, "length")
        decade = 10.0 ** np.floor(np.log10(across / 100))
        self.snap = float(decade * (5 if across / decade > 500 else 1))

    def analysed(self, truss: Truss) -> tuple[Forces, Assessment | None]:
        case = self.case if self.case in truss.cases else None
        if self._last[0] is not truss or self._last[1:3] != (case, self.code):
            self._last = truss, case, self.code, drawing.analysed(truss, case, self.code)
        return self._last[3]

    def change(self, truss: Truss) -> None:
        """A whole drag is one step to undo."""
        if truss != self.truss:
            self.analysed(truss)  # whatever it refuses changes nothing
            if not self.dragging:
                self.past, self.undone = [*self.past[-UNDO_STEPS:], self.truss], []
            self._become(truss)

    def _become(self, truss: Truss) -> None:
        before, self.truss = self.truss, truss
        if (before.outline, before.units, *before.cases) != (
            truss.outline,
            truss.units,
            *truss.cases,
        ):
            self.fit_the_view()
        kind, name = self.selected
        if name not in self._names(kind):
            self.selected = NOTHING
        if self.pending not in truss.nodes:
            self.pending = ""

    def _names(self, kind: str) -> list[str]:
        return list({"node": self.truss.nodes, "member": self.truss.members}.get(kind, ()))

    def _chosen(self, kind: str) -> str:
        """The name of what is selected, if it is of this kind."""
        return self.selected[1] if self.selected[0] == kind else ""

    def stays_put(self, node: str) -> bool:
        return self.locked and node in self.truss.anchors

    def _movable(self) -> str:
        node = self._chosen("node")
        cure = "its load or support is part of the exercise, so it stays where it is"
        require(not self.stays_put(node), "node", node, cure)
        return node

    def _snapped(self, at: Any, node: str = "") -> tuple[float, float]:
        """On the grid, or in line with another node if one is nearer."""
        step, at = self.snap * scale(self.truss.units, "length"), np.array(at, float)
        if not step:
            return tuple(at)
        others = [xy for name, xy in self.truss.nodes.items() if name != node]
        lines = np.array([*others, np.round(at / step) * step])
        gaps = np.abs(lines - at)
        gaps[:-1] -= IN_LINE * self.pen.px
        return tuple(lines[gaps.argmin(axis=0), [0, 1]])

    def _node_at(self, at: Any, reach: float, other_than: str = "") -> str:
        places = {name: xy for name, xy in self.truss.nodes.items() if name != other_than}
        distances = {name: np.hypot(*np.subtract(xy, at)) for name, xy in places.items()}
        return min(
            (n for n in places if distances[n] <= reach), key=distances.__getitem__, default=""
        )

    def _put_down(self, node: str, at: Any, reach: float) -> None:
        """A node that lands on another becomes one with it, and one on a member joins it."""
        truss, other = self.truss, self._node_at(at, reach, other_than=node)
        if other and node not in truss.anchors:
            self.change(edits.merge(truss, node, other))
            self.selected = ("node", other)
        else:
            cure = f"node {other} is there; move or delete that one first"
            require(not other or tuple(at) != truss.nodes[other], "node", node, cure)
            moved = edits.move(truss, node, at)
            self.change(edits.split_at(moved, node, 0 if node in truss.anchors else reach))

    # Selecting

    def on_select(self, kind: str = "", name: str = "") -> None:
        self.selected = (kind, name) if name in self._names(kind) else NOTHING
        self.pending = ""

    def on_next(self, kind: str, step: int) -> None:
        if names := self._names(kind):
            name = self._chosen(kind)
            index = names.index(name) + step if name else min(step, 0)
            self.selected = (kind, names[index % len(names)])

    # Nodes

    def on_drag(self, at: Any) -> None:
        if node := self._movable():
            at = self._snapped(at, node)
            if at != self.truss.nodes[node] and not self._node_at(at, 0):
                self.change(edits.move(self.truss, node, at))
                self.dragging = True

    def on_drop(self, at: Any = None) -> None:
        """The end of a drag, or the key that puts down a node which the arrows have moved."""
        try:
            if (node := self._chosen("node")) and not self.stays_put(node):
                at = self.truss.nodes[node] if at is None else self._snapped(at, node)
                self._put_down(node, at, REACH * self.pen.px)
        finally:
            self.dragging = False

    def on_nudge(self, at: Any) -> None:
        if node := self._movable():
            step = self.snap * scale(self.truss.units, "length") or self.pen.px
            self.change(edits.move(self.truss, node, self.truss.nodes[node] + step * np.array(at)))

    def on_place(self, at: Any) -> None:
        if node := self._movable():
            require(None not in at, "coordinates", None, "type a number for both x and y")
            self._put_down(node, scale(self.truss.units, "length") * np.array(at), reach=0)

    def on_add(self, at: Any = None) -> None:
        """Where there is a node already, as after a double click, that one is selected."""
        by_key, reach = at is None, REACH * self.pen.px
        at = self._snapped(drawing.extent(self.truss).mean(axis=1) if by_key else at)
        if not (name := self._node_at(at, 2 * reach)):
            name = edits.fresh_node(self.truss)
            added = edits.move(self.truss, name, at)
            self.change(added if by_key else edits.split_at(added, name, 2 * reach))
        self.selected = ("node", name)

    def on_plate(self, value: float | None) -> None:
        if node := self._movable():
            plates = {name: each for name, each in self.truss.plates.items() if name != node}
            if value is not None:
                plates[node] = value * scale(self.truss.units, "length")
            self.change(self.truss.replace(plates=plates))

    # Members

    def on_link(self, name: str = "") -> None:
        """Begin a member at a node, or end it there."""
        if (name := name or self._chosen("node")) in self.truss.nodes:
            start, self.pending, self.selected = self.pending, name, ("node", name)
            if start and start != name:
                self.pending = ""
                self._join(start, name)

    def on_join(self, name: str) -> None:
        if (node := self._chosen("node")) and name in self.truss.nodes and name != node:
            self._join(node, name)

    def _join(self, start: str, end: str) -> None:
        """A member that is drawn again has the bars that it had when it was deleted."""
        choices = self._deleted.get(frozenset((start, end)), {})
        self.change(edits.join(self.truss, start, end, choices))

    def on_delete(self) -> None:
        before, (kind, name) = self.truss, self.selected
        if name:
            self.change(edits.delete(before, kind, name))
            for member in before.members.keys() - self.truss.members.keys():
                self._deleted[frozenset(before.members[member])] = edits.choices_of(before, member)

    def _choose(self, field: str, value: Any) -> None:
        if member := self._chosen("member"):
            self.change(edits.choose(self.truss, member, {field: value}))

    def _size(self, text: str) -> float | str:
        """A diameter in the truss's units, or else what may be a US size."""
        try:
            return float(text) * scale(self.truss.units, "length")
        except ValueError:
            return text

    def on_fix(self, value: float | None) -> None:
        self._choose("fixed", value and value * scale(self.truss.units, "force"))

    def on_bars(self, number: float | None, size: str, end: str) -> None:
        self._choose("bars", (number, self._size(size), end) if number else None)

    def on_layers(self, number: float | None, spacing: float | None) -> None:
        spacing = spacing and spacing * scale(self.truss.units, "length")
        self._choose("layers", (number, spacing) if number else None)

    def on_end_ties(self, number: float | None, size: str) -> None:
        self._choose("end_ties", (number, self._size(size)) if number else None)

    # The whole truss

    def on_undo(self) -> None:
        self._step(self.past, self.undone)

    def on_redo(self) -> None:
        self._step(self.undone, self.past)

    def _step(self, source: list[Truss], sink: list[Truss]) -> None:
        if source:
            sink.append(self.truss)
            self._become(source.pop())

    def on_restart(self) -> None:
        self.change(self.start)

    def on_suggest(self) -> None:
        self.change(suggest(self.truss, self.code))

    def on_load(self, name: str, value: list[int] | None) -> None:
        """An exercise takes only the layout of a file."""
        require(value is not None, "file", name, f"the limit is {MOST_BYTES / 1e6:g} MB")
        truss = read_truss(bytes(value or ()))
        if self.locked:
            for node in self.start.anchors:
                if not np.allclose(truss.nodes.get(node, np.nan), self.start.nodes[node], atol=0.5):
                    cure = f"its node {node} is not where this exercise has it; load another"
                    raise InputError("file", name, cure)
            anchors = {node: self.start.nodes[node] for node in self.start.anchors}
            truss = with_layout(self.start, truss.layout | {"nodes": truss.nodes | anchors})
        self.change(truss)

    def on_snap(self, value: float | None) -> None:
        self.snap = abs(value or 0)

    def on_case(self, value: str) -> None:
        if value in self.truss.cases:
            self.case = value

    def on_code(self, value: str) -> None:
        require(value in CODES, "code", value, f"use {' or '.join(CODES)}")
        before, self.code = self.code, value
        try:
            self.analysed(self.truss)
        except InputError:
            self.code = before
            raise
