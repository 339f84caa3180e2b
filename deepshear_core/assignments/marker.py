"""Marking one student's answers in order, so that a slip costs its marks only once."""

import inspect
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from itertools import combinations
from typing import Any

from ..exercises import Formula, Numeric
from ..exercises.reading import is_blank, number
from . import answers
from .authoring import Given, Part
from .sets import ProblemSet

PLAUSIBLE = 3  # a number that is out by more than this factor is nonsense, and is not carried
MOST_SLIPS = 3  # that are followed at once


def _plausible(value: float, right: float) -> bool:
    return bool(right) and 1 / PLAUSIBLE <= value / right <= PLAUSIBLE


def _slip_in(part: Part, answer: Any) -> str | None:
    """The known slip that gives a wrong answer, as its key among the part's slips."""
    exercise = part.exercise
    with suppress(Exception):
        given = exercise._read(answer)
        for slip, wrong in exercise.known_slips().items():
            if exercise._same(given, exercise._read(wrong)):
                return slip
        return exercise._misreading(given)
    return None


def _accepts(part: Part | None, answer: Any) -> bool:
    with suppress(Exception):  # after a slip, a design may have no solution
        return part is not None and part.exercise.check(answer).correct
    return False


Change = tuple[str, dict[str, Any]]  # an answer, and the change to the numbers that explains it


def _merged(changes: Sequence[Change]) -> dict[str, Any]:
    return {key: value for _, change in changes for key, value in change.items()}


class Marker:
    """Each reply's `after` names the earlier answer that this one rightly follows from."""

    def __init__(self, problem_set: ProblemSet, given: Given) -> None:
        self.problem_set, self.given = problem_set, given
        self.scheme = problem_set.scheme(given)
        self.right = {name: part for task in self.scheme.values() for name, part in task.items()}
        self.own: dict[str, float] = {}  # the student's numbers so far, unless they are nonsense
        self.causes: dict[str, str] = {}  # for each wrong answer, where its slip was made
        self.changes: list[Change] = []
        self.penalised: dict[str | None, str] = {}  # each slip, and the answer that paid for it
        self._variants: dict[str, dict[str, Part]] = {"{}": self.right}

    def mark(self, task: str, states: Sequence[Mapping[str, Any]]) -> list[dict[str, Any]]:
        """`states` holds the variables at the end of this task, and of each one after it."""
        return [self._reply(name, [s.get(name) for s in states]) for name in self.scheme[task]]

    def _reply(self, name: str, values: list[Any]) -> dict[str, Any]:
        part = self.right[name]
        tried = {ascii(value): value for value in values if not is_blank(value)}.values() or [None]
        judged = [(value, part.exercise.check(value)) for value in tried]
        answer, reply = min(judged, key=lambda j: (not j[1], j[1].status == "unreadable"))
        after, diagnosis = "", ""
        if wrong := reply.status in ("wrong", "slip"):
            carried = ((v, r, self._cause(name, v)) for v, r in judged)
            answer, reply, after = next((c for c in carried if c[2]), (answer, reply, ""))
            self.causes[name] = after or name
        readable = reply.status not in ("blank", "unreadable")
        value = number(answer) if readable and part.kind is Numeric else None
        if value is not None and _plausible(value, number(part.exercise.answer)):
            self.own[name] = value
        if wrong and not after:
            implied = self._implied(name)
            diagnosis = self._diagnose(name, answer)
            self.changes += implied  # as well, since a diagnosis may fit by chance
        return {
            "name": name,
            "status": "slip" if diagnosis else reply.status,
            "message": "Not answered." if reply.status == "blank" else diagnosis or reply.message,
            "out_of": part.marks,
            "after": after,
            "shown": answers.shown(answer) if readable else "",
            "digest": answers.digest(part.exercise, answer),
            "picture": answers.picture(part.exercise, answer),
            "value": value,
        }

    def _variant(self, changes: dict[str, Any]) -> dict[str, Part]:
        if repr(changes) not in self._variants:
            self._variants[repr(changes)] = {}
            with suppress(Exception):  # the changed problem may have no answer
                for task in self.problem_set.scheme(self.given, changes).values():
                    self._variants[repr(changes)] |= task
        return self._variants[repr(changes)]

    def _readings(self) -> Iterator[tuple[Change, ...]]:
        """A student may have carried all of their slips so far, or only some."""
        for size in range(MOST_SLIPS + 1):
            for changes in combinations(self.changes, size):
                if len(dict(changes)) == size:  # with one explanation of each
                    yield changes

    def _likeliest(self) -> list[Change]:
        """The first explanation of each slip."""
        return list(dict(self.changes[::-1]).items())[::-1]

    def _cause(self, name: str, answer: Any) -> str:
        for changes in self._readings():
            parts = self._variant(_merged(changes))
            if changes and _accepts(parts.get(name), answer):
                return changes[0][0]
            if name in parts and (cause := self._from_own(parts, name, answer)):
                return cause
        return self.penalised.get(_slip_in(self.right[name], answer), "")

    def _from_own(self, parts: dict[str, Part], name: str, answer: Any) -> str:
        if (follows := parts[name].follows) is None:
            return ""
        inputs, settings = inspect.signature(follows).parameters, parts[name].settings
        own = {earlier: value for earlier, value in self.own.items() if earlier in inputs}
        with suppress(Exception):
            value = follows(**{each: parts[each].settings["answer"] for each in inputs} | own)
            theirs = replace(parts[name], settings=settings | {"answer": value})
            if own and _plausible(value, settings["answer"]) and _accepts(theirs, answer):
                # If no input was wrong, small errors that each passed have added up.
                return [*(self.causes[each] for each in own if each in self.causes), *own][0]
        return ""

    def _diagnose(self, name: str, answer: Any) -> str:
        """A new slip, if one explains this answer. It is remembered, and not penalised again."""
        part = self.right[name]
        # A design or a count is too easily right for a misreading by chance.
        if part.kind in (Numeric, Formula) and part.settings.get("tolerance") != 0:
            for diagnosis, misread in self.problem_set.misreadings.items():
                change = misread(self.given)
                for earlier in ((), self._likeliest()):
                    if _accepts(self._variant(_merged(earlier) | change).get(name), answer):
                        self.changes.append((name, change))
                        self.penalised[diagnosis] = name
                        return diagnosis
        if (slip := _slip_in(part, answer)) in part.exercise.known_slips():
            self.penalised[slip] = name
        return ""

    def _implied(self, name: str) -> list[Change]:
        part = self._variant(_merged(self._likeliest())).get(name)
        with suppress(Exception):
            if part and part.implies and name in self.own:
                found = part.implies(self.own[name])
                return [(name, each) for each in (found if isinstance(found, list) else [found])]
        return []
