"""The guard that a grading kernel runs before any student's code."""

import subprocess
import sys

PRINTS_200_MB = """
import sys, tracemalloc
from IPython.core.interactiveshell import InteractiveShell
from deepshear_core.assignments.marking import guard

shell = InteractiveShell.instance()
guard()
tracemalloc.start()
shell.run_cell("for i in range(2000): print('x' * 100_000)").raise_error()
print(tracemalloc.get_traced_memory()[0], file=sys.__stdout__)
"""


def test_only_the_start_of_what_a_student_prints_is_kept(tmp_path, monkeypatch):
    monkeypatch.setenv("IPYTHONDIR", str(tmp_path))
    run = subprocess.run([sys.executable, "-c", PRINTS_200_MB], capture_output=True, check=True)
    assert len(run.stdout) < 6000 and int(run.stdout.strip(b"x")) < 20_000_000
