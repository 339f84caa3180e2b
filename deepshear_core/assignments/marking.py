"""What runs in a student's kernel during grading: the guards, and the hidden tests' `mark`."""

import copy
import sys
from collections.abc import Mapping, Sequence
from contextlib import suppress
from typing import Any

from IPython import get_ipython
from IPython.display import display

from .authoring import Given
from .marker import Marker
from .sets import ProblemSet, shipped_for
from .typing_slips import forgive

__all__ = ["mark"]

REPLIES = "application/vnd.deepshear.replies+json"
MEMORY = 4 * 2**30
PRINTED = 5000  # characters that are kept of what one cell prints

_states: list[tuple[int, dict[str, Any]]] = []
_markers: list[Marker] = []
_at_errors: list[
    dict[str, Any]
] = []  # the variables at the first error of the task that is running


def remember(task: int, names: Sequence[str], variables: Mapping[str, Any]) -> None:
    """Keep the answers as they stand at the end of a task, since a later cell may reuse a name."""
    for state in (variables, *_at_errors):
        _states.append((task, {name: state.get(name) for name in names}))
        for name in names:
            with suppress(Exception):  # what cannot be copied is no answer
                _states[-1][1][name] = copy.deepcopy(state.get(name))
    _at_errors.clear()


def begin(source: str, numbers: dict[str, Any], handed_out_earlier: bool = False) -> None:
    """Load the course's own marking scheme, once all of the student's cells have run."""
    problem_set, given = (
        ProblemSet(numbers["problem_set"], source, handed_out_earlier),
        Given(**numbers),
    )
    if problem_set.earlier_checks:
        from .handed_out_earlier import MarkerOfBoth  # slow to import

        _markers.append(MarkerOfBoth(problem_set, given))
    else:
        _markers.append(Marker(problem_set, given))


def mark(task: int, variables: Mapping[str, Any]) -> float:
    """A task's marks, before any for follow-through, with the reply to each answer."""
    given = variables.get("given")
    marker = _markers[-1] if _markers else Marker(shipped_for(given), variables["given"])
    states = [state for ended, state in _states if ended >= int(task)]
    replies = marker.mark(str(task), [*states, variables])
    summary = "\n".join(f"{reply['name']}: {reply['status']}" for reply in replies)
    display({REPLIES: {"replies": replies}, "text/plain": summary}, raw=True)
    return sum(reply["out_of"] for reply in replies if reply["status"] == "correct")


class _Brief:
    """Passes on the start of what a cell prints, since printing may never stop."""

    def __init__(self, stream: Any) -> None:
        self.stream, self.left = stream, PRINTED

    def write(self, text: str) -> int:
        if self.left > 0:
            self.stream.write(text[: self.left])
        self.left -= len(text)
        return len(text)

    def renew(self, *_: Any) -> None:
        self.left = PRINTED

    def __getattr__(self, name: str) -> Any:
        return getattr(self.stream, name)

    def __setattr__(self, name: str, value: Any) -> None:
        if name != "write":  # IPython would replace it with one that keeps all that is printed
            super().__setattr__(name, value)


def guard() -> None:
    """Make a kernel survive a student's accidents. This is no defence against malice."""
    shell, brief = get_ipython(), _Brief(sys.stdout)
    sys.stdout = sys.stderr = brief
    shell.events.register("pre_run_cell", brief.renew)
    shell.user_ns.update(exit=sys.exit, quit=sys.exit)  # end the cell, not the kernel

    def keep_answers() -> None:  # so that the statements after an error can cost nothing
        if not _at_errors:
            _at_errors.append(dict(shell.user_ns))

    forgive(shell, keep_answers)
    if sys.platform == "linux":
        import resource

        hard = resource.getrlimit(resource.RLIMIT_DATA)[1]
        if hard == resource.RLIM_INFINITY or hard > MEMORY:
            resource.setrlimit(resource.RLIMIT_DATA, (MEMORY, hard))
