"""Running a student's code and then the hidden tests, in a kernel and a folder of their own."""

import logging
import os
import subprocess
import tempfile
import threading
from contextlib import ExitStack
from dataclasses import dataclass, field
from enum import Enum, StrEnum, auto
from itertools import groupby
from pathlib import Path
from typing import Any, NamedTuple

from jupyter_client.kernelspec import KernelSpecManager
from jupyter_client.manager import AsyncKernelManager
from nbclient.exceptions import CellTimeoutError, DeadKernelError
from nbformat import NotebookNode, v4
from nbgrader.preprocessors import Execute

from . import marking
from .authoring import Given
from .paper import Paper
from .salvage import Entry

MOST_STOPS = 6  # cells that may hang or kill the kernel before the rest are left unrun
_START_SECONDS = 180
_QUIET = logging.Logger(__name__, logging.CRITICAL + 1)
_MARKING = f"__import__('importlib').import_module({marking.__name__!r})"
_VARIABLES = "__import__('builtins').globals()"
_MOST_OUTPUTS, _LARGEST_PICTURE = 12, 2**20  # that are kept of one cell
_ENDING_ERRORS = ("KeyboardInterrupt", "MemoryError")  # which are kept however many came before
_STARTING = threading.Lock()  # two kernels that start at once can pick the same ports


class _Role(Enum):
    STUDENT = auto()  # a cell of the submitted notebook
    OURS = auto()
    SCHEME = auto()
    TEST = auto()


class _Step(NamedTuple):
    role: _Role
    place: str
    task: str
    code: str


class _Ending(StrEnum):
    """How a cell went wrong, other than by an ordinary error, in the words of the report."""

    STOPPED = "did not finish in time, and was stopped"
    HUNG = "did not finish in time"
    DIED = "killed the kernel"
    NO_MEMORY = "ran out of memory"


class Stop:
    """Ends every kernel at once when the instructor presses Ctrl+C."""

    def __init__(self) -> None:
        self.kernels: set[subprocess.Popen[bytes]] = set()
        self._asked = False

    def now(self) -> None:
        self._asked = True
        for process in self.kernels.copy():
            process.kill()

    def check(self) -> None:
        if self._asked:
            raise KeyboardInterrupt


class _Kernel(Execute):
    """nbgrader's executor, one cell at a time, keeping only the first few outputs of each."""

    def process_message(self, msg: dict[str, Any], cell: NotebookNode, index: int) -> Any:
        kind = msg["msg_type"]
        most = dict.fromkeys(("execute_result", "display_data", "stream"), _MOST_OUTPUTS)
        most["error"] = 2 * _MOST_OUTPUTS
        ends_cell = kind == "error" and msg["content"]["ename"].endswith(_ENDING_ERRORS)
        if kind == "status" or ends_cell or len(cell.outputs) < most.get(kind, 0):
            return super().process_message(msg, cell, index)
        return None

    def run(self, cell: NotebookNode, seconds: int) -> NotebookNode:
        self.timeout, self.nb = seconds, v4.new_notebook(cells=[cell])
        return self.execute_cell(self.nb.cells[0], 0, store_history=False)


def _start(stack: ExitStack) -> _Kernel:
    """A kernel of this same Python, in an empty folder that tells nothing of the course's."""
    home = Path(stack.enter_context(tempfile.TemporaryDirectory(ignore_cleanup_errors=True)))
    work = home / "student" / "work"
    work.mkdir(parents=True)
    environment = {name: value for name, value in os.environ.items() if name != "OLDPWD"}
    environment |= {"PWD": str(work), "IPYTHONDIR": str(home / "ipython")}
    environment |= {"OPENBLAS_NUM_THREADS": "1", "OMP_NUM_THREADS": "1"}
    kernel = _Kernel(
        log=_QUIET, shutdown_kernel="immediate", startup_timeout=_START_SECONDS, iopub_timeout=10
    )
    kernel.nb = v4.new_notebook()
    kernel.km = AsyncKernelManager(
        kernel_name="python3", kernel_spec_manager=KernelSpecManager(kernel_dirs=[]), log=_QUIET
    )
    silent = dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.DEVNULL)
    with _STARTING:
        stack.enter_context(
            kernel.setup_kernel(cleanup_kc=True, cwd=str(work), env=environment, **silent)
        )
    if error := _error(kernel.run(v4.new_code_cell(f"{_MARKING}.guard()"), _START_SECONDS)):
        raise RuntimeError(f"the kernel cannot load deepshear ({error})")
    return kernel


def _error(cell: NotebookNode) -> _Ending | str:
    """How a cell ended, or else its first error, since later ones often follow from that."""
    errors: dict[str, str] = {}
    for output in cell.outputs:
        if output.output_type == "error":
            errors.setdefault(output.ename, output.evalue)
    if "CellTimeoutError" in errors:
        return _Ending.STOPPED
    if any(name.endswith("MemoryError") for name in errors):
        return _Ending.NO_MEMORY
    if "StdinNotImplementedError" in errors:
        return "called input(), which nobody is there to answer"
    for name, text in errors.items():
        text = text.removesuffix(" (<string>)")  # the kernel's own name for the cell
        return f"raised {name}: {' '.join(text.split())[:160]}".removesuffix(": ")
    return ""


def _shown(output: NotebookNode) -> dict[str, str]:
    """An output as a picture or as plain text, which are safe to put on a page."""
    data = output.get("data", {})
    if 0 < len(png := "".join(str(data.get("image/png", "")).split())) <= _LARGEST_PICTURE:
        return {"picture": f"data:image/png;base64,{png}"}
    text = output.get("text") or data.get("text/markdown") or data.get("text/plain", "")
    if output.output_type == "error":
        return {"text": f"{output.ename}: {output.evalue}"[: marking.PRINTED]}
    return {"text": str(text)[: marking.PRINTED].encode(errors="replace").decode()}


class Trouble(NamedTuple):
    task: str
    text: str


@dataclass
class Outcome:
    """The replies to each task's answers, what each cell showed, and the cells that went wrong."""

    replies: dict[str, list[dict[str, Any]]] = field(default_factory=dict)
    outputs: dict[str, list[dict[str, str]]] = field(default_factory=dict)
    troubles: list[Trouble] = field(default_factory=list)

    def note(self, step: _Step, what: str) -> None:
        if step.role is _Role.SCHEME:
            raise RuntimeError(f"{step.place} {what}")
        task = step.task if step.role is _Role.STUDENT else ""
        self.troubles.append(Trouble(task, f"{step.place} {what}"))


def _attempt(steps: list[_Step], fatal: dict[int, str], seconds: int, stop: Stop) -> Outcome | None:
    """Run all but the `fatal` steps. If another proves fatal, add it and return None."""
    outcome, stops = Outcome(), len(fatal)
    with ExitStack() as stack:
        kernel = _start(stack)
        process = kernel.km.provisioner.process
        stop.kernels.add(process)
        stack.callback(stop.kernels.discard, process)
        for index, step in enumerate(steps):
            stop.check()
            if index in fatal:
                outcome.note(step, f"{fatal[index]}, and was left out")
                continue
            if stops >= MOST_STOPS and step.role is _Role.STUDENT:
                outcome.note(step, "was not run, after so many had to be stopped")
                continue
            limit = seconds if step.role is _Role.STUDENT else max(seconds, 60)
            try:
                cell = kernel.run(v4.new_code_cell(step.code), limit)
            except (DeadKernelError, CellTimeoutError) as error:
                fatal[index] = _Ending.DIED if isinstance(error, DeadKernelError) else _Ending.HUNG
                return None
            trouble = _error(cell)
            if trouble is _Ending.NO_MEMORY:  # what it took is still held, and the tests need some
                fatal[index] = trouble
                return None
            if trouble:
                outcome.note(step, trouble)
            if trouble is _Ending.STOPPED:
                stops += 1
            outcome.outputs[step.place] = [_shown(output) for output in cell.outputs]
            for data in (output.get("data", {}) for output in cell.outputs):
                if step.role is _Role.TEST and marking.REPLIES in data:
                    outcome.replies[step.task] = data[marking.REPLIES]["replies"]
    return outcome


def _steps(paper: Paper, entries: list[Entry], given: Given) -> list[_Step]:
    """The tests come last, so none of the student's cells runs after a test has been seen."""
    names = [name for forms in paper.forms.values() for name in forms]
    steps = []
    for task, cells in groupby((entry for entry in entries if entry.code), lambda e: e.task):
        for entry in cells:
            role = _Role.OURS if entry.restored else _Role.STUDENT
            steps.append(_Step(role, entry.place, task, entry.code))
        if task:
            keep = f"{_MARKING}.remember({task}, {names!r}, {_VARIABLES})"
            steps.append(_Step(_Role.OURS, f"the end of task {task}", task, keep))
    arguments = paper.set.source, vars(given), paper.set.earlier_checks
    steps.append(_Step(_Role.SCHEME, "the marking scheme", "", f"{_MARKING}.begin(*{arguments!r})"))
    for task in paper.forms:
        test = f"{_MARKING}.mark({task}, {_VARIABLES})"
        steps.append(_Step(_Role.TEST, f"the test of task {task}", task, test))
    return steps


def run(paper: Paper, entries: list[Entry], given: Given, seconds: int, stop: Stop) -> Outcome:
    steps = _steps(paper, entries, given)
    fatal: dict[int, str] = {}
    while (outcome := _attempt(steps, fatal, seconds, stop)) is None:
        stop.check()
        if len(fatal) > MOST_STOPS + 1:
            raise RuntimeError("its kernel kept dying")
    return outcome
