"""Marking a course on trusses that was handed out before their checks became stricter.

An answer earns its marks if it is right by either the earlier checks or today's. One that is right
only by the earlier ones gets a `flag`, which the instructor is shown.
"""

from contextlib import suppress
from typing import Any

from ..exercises import Numeric
from ..exercises.exercise import Exercise
from ..exercises.reading import is_blank, number
from ..truss.codes.aci318 import PSI_R_UNCONFINED
from ..truss.earlier import earlier_checks
from .authoring import Given
from .marker import Marker
from .sets import ProblemSet


class MarkerOfBoth(Marker):
    def __init__(self, problem_set: ProblemSet, given: Given) -> None:
        super().__init__(problem_set, given)
        self.today = {}
        with suppress(Exception):  # the set's own answers may no longer pass
            scheme = ProblemSet(problem_set.name, problem_set.source).scheme(given)
            self.today = {name: part for task in scheme.values() for name, part in task.items()}

    def _exercise_today(self, name: str) -> Exercise:
        with suppress(Exception):
            return self.today[name].exercise
        return self.right[name].exercise  # its brief still calls today's checks

    def _reply(self, name: str, values: list[Any]) -> dict[str, Any]:
        with earlier_checks():
            reply = super()._reply(name, values)
        if not (answers := [value for value in values if not is_blank(value)]):
            return reply
        today = [self._exercise_today(name).check(answer) for answer in answers]
        right = {"status": "correct", "message": "", "after": ""}
        if any(today):
            return reply | right
        if reply["status"] == "correct":
            why = today[0].fault or "The right value has changed."
            return reply | {"flag": f"It was right when the set was handed out. Today: {why}"}
        if reply["value"] is not None and self._is_an_unconfined_hook(name, reply["value"]):
            why = "It is the length of a hook with no ties round it, which lesson 14 now gives too."
            return reply | right | {"flag": why}
        return reply

    def _is_an_unconfined_hook(self, name: str, value: Any) -> bool:
        part = self.right[name]
        is_length = part.kind is Numeric and part.settings.get("unit") == "mm"
        return is_length and part.exercise.check(number(value) / PSI_R_UNCONFINED).correct
