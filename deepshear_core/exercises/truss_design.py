"""An exercise whose answer is a truss: any one that passes the code's checks."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

import numpy as np

from ..errors import InputError
from . import reading
from .design import Design
from .reading import Unreadable

if TYPE_CHECKING:  # truss/ takes a second to load, which most lessons can do without
    from ..truss import Truss


@dataclass(frozen=True, kw_only=True, repr=False, eq=False)
class TrussDesign(Design):
    """`problem` gives the concrete, loads and supports; only the student's layout is taken.

    Its Σ T·L may be no more than `most`, in N·mm. `brief(assessment)` may ask for more.
    """

    problem: Truss
    code: str = "aci318"
    most: float = np.inf
    brief: Any = None

    def _wanted(self) -> str:
        return "a truss, such as your editor's `.truss` or `dict(nodes=..., members=...)`"

    def _read(self, answer: Any) -> Truss:
        answer = getattr(answer, "truss", answer)
        layout = getattr(answer, "layout", answer)
        if not isinstance(layout, Mapping) or not {"nodes", "members"} <= layout.keys():
            raise Unreadable(reading.kind_of(answer))
        try:
            chosen = {
                name: layout[name] for name in ("nodes", "members", "fixed") if name in layout
            }
            return self.problem.replace(**{"fixed": {}, "bars": {}} | chosen)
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
                return f"Node {node} has left its load or support. Put it back."
        return None

    def _fault(self, given: Truss) -> str | None:
        from ..truss import assess
        from ..units import amount

        checked = assess(given, self.code)
        if wrong := self._moved(given) or " ".join((checked.faults or checked.failures)[:3]):
            return wrong
        if checked.tie_work > self.most * (1 + 1e-9):
            has, most = (amount(x, "work", given.units) for x in (checked.tie_work, self.most))
            return f"The truss is valid, but its Σ T·L is {has}, and the limit is {most}."
        return self.brief(checked) if self.brief else None
