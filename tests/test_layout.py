"""The core stays plain, imports run one way, and each lesson keeps to its folder."""

import ast
import subprocess
import sys
from importlib.util import resolve_name
from pathlib import Path

from deepshear_core import lessons
from deepshear_core._moved import MOVED

ROOT = Path(__file__).parents[1]
PACKAGE = ROOT / "deepshear_core"
CORE = ["errors", "units", "typeset", "equation", "beams", "models"]
# Each part may import those before it.
ORDER = [
    "_moved", *CORE, "statistics", "storage", "templating", "panels", "fields", "truss", "tables",
    "data", "scoring", "views", "exercises", "report", "lessons", "assignments", "cli", "__main__",
]  # fmt: skip
FILES = {
    path.relative_to(PACKAGE).with_suffix("").parts: path.read_text(encoding="utf-8")
    for path in PACKAGE.rglob("*.py")
    if path != PACKAGE / "__init__.py"
}


def imports():
    """Each (importer, imported) within the package, as tuples of names below its top."""
    for parts, source in FILES.items():
        package = ".".join(["deepshear_core", *parts[:-1]])
        for node in ast.walk(ast.parse(source)):
            if isinstance(node, ast.Import):
                names = [alias.name for alias in node.names]
            elif isinstance(node, ast.ImportFrom):
                module = resolve_name("." * node.level + (node.module or ""), package)
                names = [f"{module}.{alias.name}" for alias in node.names]
            else:
                continue
            for top, *below in (name.split(".") for name in names):
                if top == "deepshear_core":
                    yield parts, tuple(below)


def test_the_core_loads_no_plots_tables_or_widgets():
    code = "import sys, deepshear_core.models; print(*sys.modules)"
    done = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True)
    loaded = set(done.stdout.split())
    assert "sympy" in loaded and not loaded & {"matplotlib", "pandas", "ipywidgets", "skfem"}


def test_imports_run_one_way():
    upward = {pair for pair in imports() if ORDER.index(pair[1][0]) > ORDER.index(pair[0][0])}
    assert upward == {  # each only when it is called
        (("exercises", "__init__"), ("lessons", "exercises_of")),  # check("2.1", …)
        (("models", "stress_field"), ("fields", "cracked", "beam_strength", "field_strength")),
        (("views", "editor", "widget"), ("report", "truss_sheet")),  # its button
    }


def test_no_lesson_is_imported_from_outside_its_folder_but_for_the_tour():
    borrowed = {
        ours[:2]
        for ours, theirs in imports()
        if theirs[0] == "lessons" and (PACKAGE / "lessons" / theirs[1]).is_dir()
        if ours[:2] != theirs[:2]
    }
    assert borrowed == {("lessons", "start_here")}


def test_the_package_does_not_use_its_own_old_paths():
    gone = [tuple(old.split(".")) for old in MOVED if old != "views"]
    assert not [pair for pair in imports() for old in gone if pair[1][: len(old)] == old]
    assert not [parts for parts in FILES for old in gone if parts[: len(old)] == old]


def test_each_numbered_notebook_has_its_folder():
    names = sorted(path.stem for path in (ROOT / "notebooks").glob("[0-9]*.ipynb"))
    assert names == [f"{number:02}_{folder}" for number, folder in enumerate(lessons.FOLDERS)]
    assert all(("lessons", folder, "exercises") in FILES for folder in lessons.FOLDERS)
