"""One folder for each notebook, with its figures, explorer and exercises.

A folder serves its notebook. It is not for other programs to import.
"""

from importlib import import_module
from pathlib import Path
from typing import Any

# Lesson 2's notebook is 02_force_equilibrium.ipynb, and so on.
FOLDERS = (
    "start_here", "load_paths", "force_equilibrium", "strut_area", "softening", "web_openings",
    "cfrp_repair", "gb50608", "design_codes", "calibration", "models_against_tests",
    "your_own_tests", "no_strut", "building_a_truss", "transfer_girder", "stress_field",
    "bond", "widening_crack",
)  # fmt: skip
# The order in which they are read, by part. No lesson needs a later one, but for lesson 8's
# second half.
PARTS = {
    "The strut": (0, 1, 2, 3, 4, 12),
    "Openings and design": (8, 13, 5, 14),
    "CFRP": (16, 7, 17, 6),
    "Evidence": (15, 9, 10, 11),
}
FIRST_LESSON = "00_start_here.ipynb"


def lessons_folder() -> Path:
    """The folder of lessons. The problem sets' sources are in `assignments/` below it."""
    package = Path(__file__).resolve().parents[1]
    installed = package / "notebooks"
    return installed if installed.is_dir() else package.parent / "notebooks"


def exercises_of(lesson: int) -> dict[str, Any]:
    """A lesson's exercises by number, or none if there is no such lesson."""
    if lesson >= len(FOLDERS):
        return {}
    return import_module(f"{__name__}.{FOLDERS[lesson]}.exercises").EXERCISES
