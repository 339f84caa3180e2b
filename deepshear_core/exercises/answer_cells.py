"""Running an answer's cell so that a slip in it gets a reply, and the lesson goes on.

Python refuses `answer = 502.8 kN` before `check` is ever called, and an error ends Run All. So
IPython is asked to hand each cell that calls `check` to `run`. No other cell is touched.
"""

import ast
import re
import warnings
from dataclasses import replace
from traceback import walk_tb
from typing import Any

import sympy as sp
from IPython import get_ipython
from IPython.core.inputtransformer2 import TransformerManager

from . import _numbered, check, typing_slips
from .exercise import Exercise, Feedback

_FILE = "<answer>"
_CHECK = re.compile(r"""^ ?check\(\s*(?:["'](?P<number>\d+\.\d+)["']|(?P<name>\w+)\s*,)""", re.M)
_set_by_answers: dict[str, Any] = {}


def install() -> None:
    shell: Any = get_ipython()
    if shell and _hand_over not in shell.input_transformers_cleanup:
        shell.input_transformers_cleanup.append(_hand_over)


def _hand_over(lines: list[str]) -> list[str]:
    """The code that IPython runs for a cell."""
    source, shell = "".join(lines), get_ipython()
    found = _CHECK.search(source)
    if not (shell and found) or source.startswith("%%") or shell.user_ns.get("check") is not check:
        return lines
    if name := found["name"]:
        defined_here = re.search(rf"^{name}\s*=", source, re.M)
        if defined_here or not isinstance(shell.user_ns.get(name), Exercise):
            return lines
    module = f"__import__('importlib').import_module({__name__!r})"
    return [f"{module}.run({name or repr(found['number'])}, {source!r}, globals())\n"]


def run(exercise: str | Exercise, source: str, names: dict[str, Any]) -> Any:
    """Run a cell among the notebook's `names`. Its last value is returned, or else guidance."""
    exercise = exercise if isinstance(exercise, Exercise) else _numbered(exercise)
    before = dict(names)
    try:
        reply = _reply(exercise, source, names)
    finally:
        restored = _restore(names, before)
    if restored and isinstance(reply, Feedback):
        note = (
            f"*Later cells may need the earlier value of {typing_slips.listed(restored)}, so "
            "yours counts only inside this cell.*"
        )
        return replace(reply, message=f"{reply.message}\n\n{note}")
    return reply


def _reply(exercise: Exercise, source: str, names: dict[str, Any]) -> Any:
    def guidance(words: str) -> Feedback:
        return Feedback("unreadable", f"{words} Then run the cell again.", exercise)

    try:
        with warnings.catch_warnings(action="ignore", category=SyntaxWarning):
            tree = ast.parse(TransformerManager().transform_cell(source), _FILE)
            statements, last = _compiled(tree)
    except SyntaxError as error:
        return guidance(typing_slips.in_syntax(error, source, exercise, names))
    if words := typing_slips.answer_not_set(tree):
        return guidance(words)
    try:
        exec(statements, names)
        reply = eval(last, names)
    except Exception as error:
        if any(frame.f_code is check.__code__ for frame, _ in walk_tb(error.__traceback__)):
            raise  # the exercise is at fault, and not the student
        words = typing_slips.in_meaning(tree, exercise, names)
        return guidance(words or typing_slips.in_running(error, tree, exercise, names))
    refused = isinstance(reply, Feedback) and reply.status in ("wrong", "slip", "unreadable")
    if refused and (words := typing_slips.in_meaning(tree, exercise, names)):
        return guidance(words)
    return reply


def _compiled(tree: ast.Module) -> tuple[Any, Any]:
    """A cell's statements, and apart from them the last expression, whose value is shown."""
    body = list(tree.body)
    last: Any = body.pop() if body and isinstance(body[-1], ast.Expr) else None
    value = ast.Expression(last.value) if last else "None"
    return compile(ast.Module(body, []), _FILE, "exec"), compile(value, _FILE, "eval")


def _restore(names: dict[str, Any], before: dict[str, Any]) -> list[str]:
    """Give back the names that the cell took from other cells, and list those worth a word.

    A student who writes `fy = 500` would otherwise break each later step with the symbol `fy`.
    """
    restored = []
    for name, value in list(names.items()):
        if name.startswith("_") or name == "answer" or (name in before and before[name] is value):
            continue
        if name not in before or before[name] is _set_by_answers.get(name, ...):
            _set_by_answers[name] = value
            continue
        names[name] = before[name]
        if not isinstance(value, sp.Symbol):
            restored.append(name)
    return restored
