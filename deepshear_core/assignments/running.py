"""Running a student's code and then the hidden tests, in a kernel and a folder of their own."""

import logging
import os
import re
import subprocess
import tempfile
import threading
from contextlib import ExitStack
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from jupyter_client.kernelspec import KernelSpecManager
from jupyter_client.manager import AsyncKernelManager
from nbclient.exceptions import CellTimeoutError, DeadKernelError
from nbformat import NotebookNode, v4
from nbgrader.preprocessors import Execute
from nbgrader.utils import determine_grade

from . import copies, marking
from .sets import Given

MOST_STOPS = 6  # cells that may hang or kill the kernel before the rest are left unrun
_START_SECONDS = 180
_STOPPED, _NO_MEMORY = "did not finish in time, and was stopped", "ran out of memory"
_QUIET = logging.Logger(__name__, logging.CRITICAL + 1)
_GUARD = f"__import__('importlib').import_module({marking.__name__!r}).guard()"
_STARTING = threading.Lock()  # two kernels that start at once can pick the same ports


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
    """nbgrader's executor, one cell at a time, keeping only the outputs that earn marks."""

    keep_results = False

    def process_message(self, msg: dict[str, Any], cell: NotebookNode, index: int) -> Any:
        kind = msg["msg_type"]
        wanted = self.keep_results and kind in ("execute_result", "display_data")
        if kind == "status" or ((kind == "error" or wanted) and len(cell.outputs) < 10):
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
    if error := _error(kernel.run(v4.new_code_cell(_GUARD), _START_SECONDS)):
        raise RuntimeError(f"the kernel cannot load deepshear ({error})")
    return kernel


def _error(cell: NotebookNode) -> str:
    errors = {out.ename: out.evalue for out in cell.outputs if out.output_type == "error"}
    if "CellTimeoutError" in errors:
        return _STOPPED
    if any(name.endswith("MemoryError") for name in errors):
        return _NO_MEMORY
    if "StdinNotImplementedError" in errors:
        return "called input(), which nobody is there to answer"
    for name, text in errors.items():
        text = re.sub(r"\(\d+\.py, line", "(line", text)  # the kernel's own name for the cell
        return f"raised {name}: {' '.join(text.split())[:160]}".removesuffix(": ")
    return ""


@dataclass
class Outcome:
    """Each tested task's marks and the replies to its answers, and the cells that went wrong."""

    marks: dict[str, float] = field(default_factory=dict)
    replies: dict[str, list[dict[str, Any]]] = field(default_factory=dict)
    troubles: list[str] = field(default_factory=list)


def _attempt(
    steps: list[tuple[str, NotebookNode]],
    fatal: dict[int, str],
    seconds: int,
    stop: Stop,
) -> Outcome | None:
    """Run all but the `fatal` steps. If another proves fatal, add it and return None."""
    outcome, stops = Outcome(), len(fatal)
    with ExitStack() as stack:
        kernel = _start(stack)
        process = kernel.km.provisioner.process
        stop.kernels.add(process)
        stack.callback(stop.kernels.discard, process)
        for index, (place, cell) in enumerate(steps):
            stop.check()
            is_test = "nbgrader" in cell.metadata
            if index in fatal:
                outcome.troubles.append(f"{place} {fatal[index]}, and was left out")
                continue
            if stops >= MOST_STOPS and place.startswith("cell"):
                outcome.troubles.append(f"{place} was not run, after so many had to be stopped")
                continue
            kernel.keep_results = is_test
            try:
                cell = kernel.run(cell, seconds if place.startswith("cell") else max(seconds, 60))
            except (DeadKernelError, CellTimeoutError) as error:
                died = isinstance(error, DeadKernelError)
                fatal[index] = "killed the kernel" if died else "did not finish in time"
                return None
            trouble = _error(cell)
            if trouble == _NO_MEMORY:  # what it took is still held, and the tests need some
                fatal[index] = trouble
                return None
            if trouble:
                outcome.troubles.append(f"{place} {trouble}")
                stops += trouble == _STOPPED
            if is_test:
                task = cell.metadata.nbgrader.grade_id.partition("-")[2]
                shown = [out.data for out in cell.outputs if marking.REPLIES in out.get("data", {})]
                outcome.replies[task] = shown[0][marking.REPLIES]["replies"] if shown else []
                # nbgrader gives full marks to a test that shows nothing, as a setting can cause.
                earned = sum(reply["marks"] for reply in outcome.replies[task])
                outcome.marks[task] = min(determine_grade(cell)[0] or 0, earned)
    return outcome


def run(code: list[tuple[str, str]], given: Given, seconds: int, stop: Stop) -> Outcome:
    """The tests come last, so none of the student's cells runs after a test has been seen."""
    solved = copies.cells_by_id(copies.solved(given))
    steps = [(place, v4.new_code_cell(source)) for place, source in code]
    steps.append(("the given numbers", v4.new_code_cell(solved["given"].source)))
    for task, cell in copies.tasks(given.problem_set).items():
        if cell.cell_type == "code":
            hidden = cell.source.partition("BEGIN HIDDEN TESTS")[2]
            steps.append(
                (f"the test of task {task}", v4.new_code_cell(hidden, metadata=cell.metadata))
            )
    fatal: dict[int, str] = {}
    while (outcome := _attempt(steps, fatal, seconds, stop)) is None:
        stop.check()
        if len(fatal) > MOST_STOPS + 1:
            raise RuntimeError("its kernel kept dying")
    return outcome
