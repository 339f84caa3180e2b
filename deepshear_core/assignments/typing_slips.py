"""Running a student's cell so that a slip in one statement does not cost the others their marks.

Python runs none of a cell that has a SyntaxError, and nothing after any other error. So in the
grading kernel a statement that cannot be read is replaced by one that raises its error, and each
statement gets a `try` of its own. The cell's text and its line numbers stay as they were.
"""

import ast
import re
import warnings
from collections.abc import Callable
from contextlib import AbstractContextManager
from types import TracebackType
from typing import Any

_CONTINUES = re.compile(r"\s|[#)\]}]|(else|elif|except|finally)\b")  # the statement above it
_LONGEST = 50  # unindented lines in one statement, such as a string
_FORGIVEN = f"with __import__('importlib').import_module({__name__!r}).Forgiven(): pass"

_listeners: list[Callable[[], None]] = []


def _error_in(lines: list[str]) -> SyntaxError | None:
    try:
        with warnings.catch_warnings(action="ignore"):
            compile("".join(lines), "<cell>", "exec", ast.PyCF_ALLOW_TOP_LEVEL_AWAIT)
    except SyntaxError as error:
        return error
    return None


def readable(lines: list[str]) -> list[str]:
    """A cell's lines, with each statement that Python cannot read replaced by its error."""
    if not _error_in(lines):
        return lines
    starts = [n for n, line in enumerate(lines) if not _CONTINUES.match(line)] + [len(lines)]
    kept: list[str] = []
    while (start := len(kept)) < len(lines):
        ends = [n for n in starts if n > start][:_LONGEST]
        # The first line may be sound by itself, with a stray indent below it.
        end = next((n for n in (*ends, start + 1) if not _error_in(lines[start:n])), None)
        if end:
            kept += lines[start:end]
        elif error := _error_in(lines[start : ends[0]]):
            words = f"{error.msg} (line {start + (error.lineno or 1)})"
            kept += [f"raise SyntaxError({words!r})\n", *["\n"] * (ends[0] - start - 1)]
    return kept


class Forgiven(AbstractContextManager[None]):
    """Shows an error and goes on. Running out of time or memory still ends the cell."""

    def __exit__(
        self, kind: type | None, error: BaseException | None, traceback: TracebackType | None
    ) -> bool:
        if not isinstance(error, Exception) or isinstance(error, MemoryError):
            return False
        for listener in _listeners:
            listener()
        return True


class _EachForgiven(ast.NodeTransformer):
    def visit_Module(self, cell: ast.Module) -> ast.Module:
        """The last statement is left bare, so that its value is shown."""
        for place, statement in enumerate(cell.body[:-1]):
            if not (isinstance(statement, ast.ImportFrom) and statement.module == "__future__"):
                wrapper: Any = ast.parse(_FORGIVEN).body[0]
                wrapper.body = [statement]
                cell.body[place] = wrapper
        return cell


def forgive(shell: Any, on_error: Callable[[], None]) -> None:
    """Run every later cell in this way, and in no other that a lesson's code may ask for."""
    _listeners[:] = [shell.showtraceback, on_error]
    shell.input_transformers_post.append(readable)
    shell.ast_transformers.append(_EachForgiven())
    usual = list(shell.input_transformers_cleanup)

    def restore(*_: Any) -> None:
        shell.input_transformers_cleanup[:] = usual

    shell.events.register("post_run_cell", restore)
