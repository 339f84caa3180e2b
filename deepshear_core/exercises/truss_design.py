"""An exercise whose answer is a truss: any one that passes the code's checks."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

import numpy as np

from ..errors import InputError
from ..units import amount
from . import reading
from .design import Design
from .reading import Unreadable

if TYPE_CHECKING:  # truss/ takes a second to load, which most lessons can do without
    from ..truss import Truss


def layout_of(answer: Any) -> Mapping[str, Any] | None:
    """That of an editor, a truss or a dictionary, or None for anything else."""
    answer = getattr(answer, "truss", answer)
    layout = getattr(answer, "layout", answer)
    return layout if isinstance(layout, Mapping) and {"nodes", "members"} <= layout.keys() else None


@dataclass(frozen=True, kw_only=True, repr=False, eq=False)
class TrussDesign(Design):
    """`problem` gives the concrete, loads and supports; only the student's layout is taken.

    Its Σ T·L may be no more than `most`, in N·mm. `with_bars`, every tie must have bars that pass,
    and otherwise any bars are passed over. `brief(assessment)` may ask for more.
    """

    problem: Truss
    code: str = "aci318"
    most: float = np.inf
    brief: Any = None
    with_bars: bool = False

    def _wanted(self) -> str:
        return "a truss, such as your editor's `.truss` or `dict(nodes=..., members=...)`"

    def _read(self, answer: Any) -> Truss:
        from ..truss.model import with_layout

        if (layout := layout_of(answer)) is None:
            raise Unreadable(reading.kind_of(answer))
        taken = [
            "nodes",
            "members",
            "fixed",
            *(("bars", "layers", "end_ties") if self.with_bars else ()),
        ]
        try:
            truss = with_layout(self.problem, {k: layout[k] for k in taken if k in layout})
            in_tension = [name for name in self.problem.tension_zone if name in truss.members]
            return truss.replace(tension_zone=in_tension)
        except InputError as error:
            raise Unreadable(f"That does not fit this problem ({error}).") from None

    def _same(self, given: Any, other: Any) -> bool:
        return bool(given == other)

    def _moved(self, truss: Truss) -> str | None:
        """A load or a support may slide along its own line, and no other way."""
        for node in self.problem.anchors:
            lines = [loads[node] for loads in self.problem.cases.values() if node in loads]
            held = self.problem.supports.get(node)
            lines += [(1, 0) if held == "x" else (0, 1)] if held else []
            dx, dy = np.subtract(truss.nodes[node], self.problem.nodes[node])
            aside = any(abs(dx * y - dy * x) > 0.5 * np.hypot(x, y) for x, y in lines)
            if aside or (node not in self.problem.plates and np.hypot(dx, dy) > 0.5):
                x, y = (amount(at, "length", truss.units) for at in self.problem.nodes[node])
                return f"Node {node} has left its load or support. Put it back at x = {x}, y = {y}."
        return None

    def _fault(self, given: Truss) -> str | None:
        from ..truss import assess

        checked = assess(given, self.code)
        if wrong := self._moved(given) or " ".join((checked.faults or checked.failures)[:3]):
            return wrong
        if self.with_bars and (bare := [tie for tie in checked.steel if tie not in given.bars]):
            return f"Nothing fails so far, but no bars are chosen for {', '.join(bare)}."
        if checked.tie_work > self.most * (1 + 1e-9):
            has, most = (amount(x, "work", given.units) for x in (checked.tie_work, self.most))
            return f"The truss is valid, but its Σ T·L is {has}, and the limit is {most}."
        return self.brief(checked) if self.brief else None
