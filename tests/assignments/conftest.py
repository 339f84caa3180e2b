"""Handing out and grading need the optional extra."""

from importlib.util import find_spec

import pytest


@pytest.fixture(scope="session", autouse=True)
def _needs_nbgrader():
    if find_spec("nbgrader") is None:
        pytest.skip('nbgrader is not installed; run: python -m pip install ".[grading]"')


@pytest.fixture(scope="session", autouse=True)
def _small_pictures(_needs_nbgrader):
    """Printing each student's drawing in full is most of the time that `assign` takes."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr("deepshear_core.assignments.printing._PRINT_DPI", 20)
        yield
