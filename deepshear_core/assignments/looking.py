"""What a student's notebook calls: to find their numbers, and to check the form of an answer."""

import hashlib
import unicodedata
from collections.abc import Mapping
from typing import Any

from IPython.display import Markdown, display

from ..errors import InputError
from ..exercises import Design, Formula, Numeric, TrussDesign
from ..exercises.exercise import Exercise
from ..exercises.reading import is_blank
from ..exercises.truss_design import layout_of
from ..views.tables import table
from .authoring import Given, Part
from .sets import shipped_for

ID_STUB = "type your id here"


def disguised(student: str, salt: str) -> str:
    """What stands for an id in the class's handout, so that it holds no list of the class."""
    text = unicodedata.normalize("NFC", f"{salt}\n{student.strip()}").casefold()
    return hashlib.sha256(text.encode()).hexdigest()[:16]


def look_up(student: Any, everyone: Mapping[str, Any]) -> Given:
    """Show and return one student's numbers, from the handout that a whole class shares."""
    key = disguised(str(student), everyone["salt"])
    found = [values for keys, values in everyone["students"] if key in keys.split()]
    if not found:
        cure = "type your id between the quotation marks, as it is on the class list"
        if student != ID_STUB:
            cure += "; if you joined late, ask your instructor for the newest handout"
        raise InputError("id", student, cure)
    meanings = everyone["meanings"]
    numbers = dict(zip(meanings, found[0], strict=True))
    rows = [(f"`given.{name}`", str(value), meanings[name]) for name, value in numbers.items()]
    display(table(["Name", "Your value", "Meaning"], rows))
    return Given(problem_set=everyone["problem_set"], student=str(student).strip(), **numbers)


def form_of(part: Part) -> str:
    """What kind of answer is wanted, in words that give nothing of it away."""
    answer, unit = part.settings["answer"], part.settings.get("unit")
    if part.kind is Formula:
        return "formula"
    if part.kind is TrussDesign:
        return "truss"
    several = isinstance(answer, tuple | list)
    if not all(hasattr(each, "__float__") for each in (answer if several else [answer])):
        return "anything"
    return (f"{len(answer)} numbers" if several else "number") + f" in {unit}" * bool(unit)


def _stand_in(form: str) -> Exercise:
    """An exercise that reads an answer of this form."""
    kind, _, unit = form.partition(" in ")
    unused: Any = {"hints": "-", "solution": ""}
    if kind.endswith(" numbers"):
        ones = (1.0,) * int(kind.split()[0])
        brief, failing = lambda given: None if given == ones else "-", (0.0,) * len(ones)
        return Design(answer=ones, brief=brief, failing=failing, unit=unit, **unused)
    return (
        Formula(answer=1, **unused) if kind == "formula" else Numeric(answer=1, unit=unit, **unused)
    )


def _not_a_truss(answer: Any) -> str:
    """An editor's drawing is in the notebook, unless the browser could not write it there."""
    from ..views.editor import keeping  # slow to import

    if is_blank(answer):
        return "Not answered yet."
    if layout_of(answer) is None:
        return "That is not a truss. Give your editor's `.truss`."
    if keeping.failed:
        return (
            "This page cannot keep your drawing, so this is ready only if you have pasted the "
            "truss here, from *Help* under the editor."
        )
    return ""


def look_over(
    task: int, variables: Mapping[str, Any], forms: Mapping[str, str] | None = None
) -> None:
    """Say whether a task's answers, among a notebook's `globals()`, can be marked.

    It does not say whether they are right. `forms` names each answer and its kind, and may be
    left out for the workbook's own sets.
    """
    if forms is None:
        scheme = shipped_for(variables.get("given")).scheme(variables["given"])
        if str(task) not in scheme:
            raise InputError("task", task, f"use one of {', '.join(scheme)}")
        forms = {name: form_of(part) for name, part in scheme[str(task)].items()}
    lines = []
    for name, form in forms.items():
        if form == "anything":
            fault = "Not answered yet." * is_blank(variables.get(name))
        elif form == "truss":
            fault = _not_a_truss(variables.get(name))
        else:
            reply = _stand_in(form).check(variables.get(name))
            fault = repr(reply) * (reply.status in ("blank", "unreadable"))
        lines.append(f"- `{name}`: {fault or 'Ready to hand in.'}")
    display(Markdown("\n".join(lines)))
