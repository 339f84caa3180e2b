"""Without the databases a lesson says how to get them and still finishes; pytest says why."""

import shutil
import subprocess
import sys
from pathlib import Path

import nbformat
import pytest
from nbclient import NotebookClient

ROOT = Path(__file__).parents[2]
LESSONS = ["09_calibration.ipynb", "10_models_against_tests.ipynb", "12_no_strut.ipynb"]


@pytest.mark.parametrize("lesson", LESSONS)
def test_run_all_finishes_with_one_line_and_a_button(no_databases, lesson):
    notebook = nbformat.read(ROOT / "notebooks" / lesson, as_version=4)
    NotebookClient(notebook, store_widget_state=False).execute()  # raises at any traceback
    shown = [out.get("data", {}) for cell in notebook.cells for out in cell.get("outputs", [])]
    (notice,) = [data for data in shown if "deepshear fetch" in data.get("text/plain", "")]
    assert "\n" not in notice["text/plain"]
    assert "application/vnd.jupyter.widget-view+json" in notice
    assert list(no_databases.iterdir()) == []


@pytest.mark.parametrize("lesson", LESSONS[:2])
def test_without_the_earlier_file_a_lesson_runs_on_the_840(
    solid_path, frp_path, no_databases, lesson
):
    for path in (solid_path, frp_path):
        shutil.copy(path, no_databases)
    notebook = nbformat.read(ROOT / "notebooks" / lesson, as_version=4)
    NotebookClient(notebook, store_widget_state=False).execute()
    shown = str([cell.get("outputs") for cell in notebook.cells])
    count = 577 if lesson.startswith("09") else 840  # lesson 9 sets the failures in bending apart
    assert "840 tests alone" in shown and f"All ({count})" in shown


def test_pytest_skips_the_lesson_and_says_why(no_databases):
    command = [sys.executable, "-m", "pytest", "--nbval", "-p", "no:cacheprovider"]
    run = subprocess.run([*command, f"notebooks/{LESSONS[0]}"], cwd=ROOT, capture_output=True)
    assert run.returncode == 0
    assert b"deep_beam2222.xlsx is not in DEEPSHEAR_DATA" in run.stdout
    assert b" passed" not in run.stdout
