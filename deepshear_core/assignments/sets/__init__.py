"""A problem set is two files: NAME.py draws the numbers and marks, and NAME.ipynb asks and solves.

The workbook's own sets, in notebooks/assignments, are loaded in the same way as an instructor's.
"""

import re
import sys
import traceback
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import AbstractContextManager, contextmanager, nullcontext
from functools import cache
from pathlib import Path
from types import ModuleType
from typing import Any

from ...errors import InputError
from ...lessons import lessons_folder
from ..authoring import Dice, Given, Part, Scheme

SHIPPED = ("strut", "openings", "strengthening", "girder")
STARTERS = ("template", "corbel")  # short sets that are only for copying
MOST_THROWS = 2000
MOST_UNBUILT = 40  # for one student; with more, the fault is in the set and not in the numbers
_PROPOSING = "`propose` must return a dict of numbers and words, or None if they will not do"
_USES_TRUSSES = re.compile(r"\btruss\(|\bassess\b|\bTrussDesign\b")


class Unbuildable(InputError):
    """The set's code failed on a value, so it may still work for other numbers."""


class ProblemSet:
    """The .py file, with its `propose(dice)`, `scheme(given)` and any `MISREADINGS`.

    If it was `handed_out_earlier` than today's checks of a truss, and uses them, its code runs with
    the `earlier_checks`.
    """

    def __init__(self, name: str, source: str, handed_out_earlier: bool = False) -> None:
        self.name, self.source, self.file = name, source, f"{name}.py"
        self.earlier_checks = handed_out_earlier and bool(_USES_TRUSSES.search(source))
        self.module = sys.modules[f"problem set {name}"] = ModuleType(f"problem set {name}")
        with self.blamed("correct that line"):
            exec(compile(source, self.file, "exec"), vars(self.module))
        for function in ("propose", "scheme"):
            if not callable(getattr(self.module, function, None)):
                raise InputError(
                    "problem set", self.file, f"define the function `{function}` in it"
                )
        self.misreadings: Mapping[str, Any] = getattr(self.module, "MISREADINGS", {})

    @contextmanager
    def blamed(self, cure: str) -> Iterator[None]:
        """Turn whatever the instructor's code raises into one line that names the place."""
        try:
            with self._checks():
                yield
        except (Exception, SystemExit) as error:
            frames = traceback.extract_tb(error.__traceback__)
            lines = [frame.lineno for frame in frames if frame.filename == self.file]
            place = f"line {lines[-1]} raised " if lines else ""
            fault = f"{place}{type(error).__name__}: {error}; {cure}"
            raise error_for(error)("problem set", self.file, fault) from None

    def _checks(self) -> AbstractContextManager[None]:
        if not self.earlier_checks:
            return nullcontext()
        from ...truss.earlier import earlier_checks  # slow to import

        return earlier_checks()

    def draw(
        self,
        secret: str,
        student: str,
        taken: Sequence[Any] = (),
        build: Callable[[Given], object] | None = None,
        unbuilt: list[Unbuildable] | None = None,
    ) -> dict[str, Any]:
        """The first sensible numbers for this student that are not already `taken`.

        If `propose` or `build` fails on some numbers, the error is added to `unbuilt` and the
        dice are thrown again. Numbers that can be built are never passed over.
        """
        dice, failures = Dice(secret, f"{self.name}\n{student}"), 0
        for _ in range(MOST_THROWS):
            numbers = None
            try:
                with self.blamed(_PROPOSING):
                    if (proposed := self.module.propose(dice)) is None:
                        continue
                    numbers = {name: _plain(value) for name, value in proposed.items()}
                    given = Given(problem_set=self.name, student=student, **numbers)
                if numbers in taken:
                    continue
                if build:
                    build(given)
                return numbers
            except Unbuildable as error:
                if numbers:
                    error.cure += f" (with {listed(numbers)})"
                if (failures := failures + 1) == MOST_UNBUILT:
                    raise
                if unbuilt is not None:
                    unbuilt.append(error)
        cure = f"{MOST_THROWS} throws gave no new, sensible numbers; widen the ranges in `propose`"
        raise InputError("problem set", self.file, cure)

    def scheme(self, given: Given, changes: Mapping[str, Any] | None = None) -> Scheme:
        """The answers for these numbers, or for the numbers as a slip would change them."""
        with self.blamed("`scheme` must return, for each task, a dict of its answers by name"):
            tasks = self.module.scheme(Given(**vars(given) | dict(changes or {})))
            if not all(isinstance(p, Part) for task in tasks.values() for p in task.values()):
                raise TypeError(
                    "an answer was not made by `numeric`, `formula`, `design` or `truss`"
                )
        return {str(task): parts for task, parts in tasks.items()}

    def checked_scheme(self, given: Given) -> Scheme:
        """The scheme, once each of its answers has passed its own check."""
        scheme = self.scheme(given)
        for task in scheme.values():
            for name, part in task.items():
                with self.blamed(f"correct `{name}`, or let `propose` refuse such numbers"):
                    _ = part.exercise
        return scheme

    def answers(self, given: Given) -> dict[str, Any]:
        """A right answer to each part."""
        tasks = self.checked_scheme(given).values()
        return {name: part.exercise.answer for task in tasks for name, part in task.items()}


def error_for(cause: BaseException) -> type[InputError]:
    """A misspelt name fails for any numbers, but a division by zero or an empty list may not."""
    depends_on_values = ValueError | ArithmeticError | AssertionError | IndexError | StopIteration
    return Unbuildable if isinstance(cause, depends_on_values) else InputError


def listed(numbers: Mapping[str, Any]) -> str:
    return ", ".join(f"{name} = {value}" for name, value in numbers.items())


def _plain(value: Any) -> Any:
    """A value as it can be written in a notebook and in the course's record."""
    value = value.item() if hasattr(value, "item") else value
    if not isinstance(value, str) and not abs(value) < float("inf"):
        raise ValueError(f"{value} is not a finite number")
    return value


def shipped_file(name: str) -> Path:
    return lessons_folder() / "assignments" / f"{name}.py"


def locate(given: str | Path) -> Path:
    """The .py file of a shipped set's name, of a folder that holds one set, or of either file."""
    own = Path(given, f"{given}.py").exists()
    # Instructors have sets called girder that are older than ours, so theirs comes first.
    if given in SHIPPED and not (own and given == "girder"):
        if own:
            cure = (
                f"a folder here has this name too; write ./{given} for yours, or move it for ours"
            )
            raise InputError("problem set", given, cure)
        return shipped_file(str(given))
    path = Path(given).expanduser()
    found = sorted(path.glob("*.py")) if path.is_dir() else [path.parent / f"{path.stem}.py"]
    found = [file for file in found if file.is_file() and file.with_suffix(".ipynb").is_file()]
    if len(found) > 1:
        raise InputError("problem set", str(given), "it holds several sets; name one's .py file")
    if not found:
        cure = f"use {', '.join(SHIPPED)}, or a folder that holds NAME.py and NAME.ipynb"
        raise InputError("problem set", str(given), cure)
    return found[0]


def checked_name(name: str) -> str:
    if not re.fullmatch(r"[^\W_][\w-]{0,39}", name):
        cure = "it becomes part of file names; use up to 40 letters, digits, - and _"
        raise InputError("the set's name", name, cure)
    return name


def load(path: Path, handed_out_earlier: bool = False) -> ProblemSet:
    try:
        source = path.read_text(encoding="utf-8-sig")
        return ProblemSet(checked_name(path.stem), source, handed_out_earlier)
    except (OSError, UnicodeError):
        cure = "it cannot be read; restore it, and save it as UTF-8"
        raise InputError("problem set", str(path), cure) from None


@cache
def shipped(name: str) -> ProblemSet:
    return load(shipped_file(name))


def shipped_for(given: Any) -> ProblemSet:
    """The workbook's own set, for a notebook that has nothing else to say what it asks."""
    if not isinstance(given, Given) or getattr(given, "problem_set", None) not in SHIPPED:
        raise InputError("given", None, "it has been overwritten; run the cell that sets it again")
    return shipped(given.problem_set)
