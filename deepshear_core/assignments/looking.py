"""The check that a student can run before handing in: is each answer there, in the right form?"""

from collections.abc import Mapping
from typing import Any

from IPython.display import Markdown, display

from ..errors import InputError
from .sets import scheme_for


def look_over(task: int, variables: Mapping[str, Any]) -> None:
    """Say whether a task's answers, among a notebook's `globals()`, can be marked.

    It does not say whether they are right.
    """
    scheme = scheme_for(variables.get("given"))  # type: ignore[arg-type]
    if str(task) not in scheme:
        raise InputError("task", task, f"use one of {', '.join(scheme)}")
    lines = []
    for name, part in scheme[str(task)].items():
        reply = part.exercise.check(variables.get(name))
        ready = reply.status not in ("blank", "unreadable")
        lines.append(f"- `{name}`: {'Ready to hand in.' if ready else repr(reply)}")
    display(Markdown("\n".join(lines)))
