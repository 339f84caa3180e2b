"""The check that `assign` and `grade` share: nbgrader is there only for those who want it."""

from importlib.util import find_spec

from ..errors import InputError


def require_nbgrader() -> None:
    if find_spec("nbgrader") is None:
        cure = (
            'it is not installed; in the project\'s folder, run: python -m pip install ".[grading]"'
        )
        raise InputError("nbgrader", None, cure)
