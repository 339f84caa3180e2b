"""What was released goes on working. The notebooks here are students' copies: never edit them."""

import re
import subprocess
import sys
from functools import reduce
from importlib import import_module
from pathlib import Path

import nbformat
import pytest
from jupyter_client.kernelspec import KernelSpecManager
from jupyter_client.manager import AsyncKernelManager
from nbclient import NotebookClient
from released.surface import arguments, public_names

from deepshear_core._moved import MOVED
from deepshear_core.equation import Equation

HERE = Path(__file__).parent
FROZEN = [
    entry
    for path in sorted(HERE.glob("surface_*.txt"))
    for entry in re.findall(r"^(\S+) ([\w.]+)(?:\((.*)\))?$", path.read_text("utf-8"), re.M)
]
OFFERED = {(module, name) for module, name, _ in FROZEN if "." not in name}

# Made public since the last release. Each is a promise for good, so add one only on purpose.
ADDED = {
    "deepshear_core": "Beam",
    "deepshear_core.beams": "Feature",
    "deepshear_core.data.curves": "measured_beams",
    "deepshear_core.exercises": "guide_answers",
    "deepshear_core.fields": "Gauge load_to",
    "deepshear_core.fields.laws": (
        "AGGREGATE BAR_SHEAR CRACK_SPACING CRACK_WIDTH INTERLOCK SLIDING USABLE_RESERVE"
    ),
    "deepshear_core.models.bending": "bending_moment bending_shear",
    "deepshear_core.models.bond": (
        "BOND_SLIP DEBONDING_STRESS EFFECTIVE_LENGTH FINAL_SLIP FRACTURE_ENERGY LAW "
        "LENGTH_FACTOR LENGTH_RATIO PEAK_SLIP PEAK_STRESS PULL_STRENGTH TENSILE_STRENGTH "
        "WIDTH_FACTOR Ef Gf Lb Le Pu beta_L beta_w ft joint p sigma_db steps tau tau_m tf u u0 "
        "uf wf "
    ),
    "deepshear_core.models.bridging": (
        "BOND_STRESS BREAKING_OPENING HELD_STRESS MEAN_STIRRUP_STRESS OPENING PEELING_OPENING "
        "STIRRUP_STRESS YIELD_OPENING Delta Delta_y Es d_s theta_c width xi "
    ),
    "deepshear_core.models.widening_crack": ("CRACK_ANGLE FRP STIRRUPS TOTAL "),
    "deepshear_core.panels": (
        "Bar LineLoad Plate PlateLoad Region ReinforcedPanel SelfWeight Sheet WebSteel circle "
        "half_beam read_panel rectangle whole_beam write_panel"
    ),
    "deepshear_core.report": "field_sheet",
    "deepshear_core.truss": "to_panel truss_in",
    "deepshear_core.views.runs": "draw_curves draw_fields",
    "deepshear_core.views.scores": "bending_table",
}


def takes_the_same_calls(then, now):
    """Whether every call that suited the old arguments suits the new."""
    (then_placed, _, then_named), (now_placed, _, now_named) = (
        [part.split() for part in f" {' '.join(words)} ".partition(" * ")] for words in (then, now)
    )
    kept = now_placed[: len(then_placed)] == then_placed and set(then_named) <= set(now)
    return kept and all("=" in word or word[0] == "*" for word in set(now) - set(then))


def test_the_comparison_of_arguments():
    then = ["beam", "*", "plate='ab'"]
    assert takes_the_same_calls(then, ["beam", "x=1", "*", "y=2", "plate='ab'"])
    assert not takes_the_same_calls(then, ["beam"])
    assert not takes_the_same_calls(then, ["span", "*", "plate='ab'"])
    assert not takes_the_same_calls(then, ["beam", "*", "plate='ab/2'"])
    assert not takes_the_same_calls(then, ["beam", "*", "needed", "plate='ab'"])


@pytest.mark.filterwarnings("error", "ignore::ResourceWarning")
def test_every_released_name_is_there_silently_with_its_arguments():
    assert len(OFFERED) == 572
    changed = []
    for module, name, then in FROZEN:
        value = reduce(getattr, name.split("."), import_module(module))
        now = arguments(value) or []
        if isinstance(value, Equation):  # it ignores the inputs that it does not use
            same = set(now) <= set(then.split())
        else:
            same = takes_the_same_calls(then.split(), now)
        changed += [] if same else [(module, name, then, now)]
    assert changed == []
    assert [(m, name) for m, name in OFFERED if name not in import_module(m).__all__] == []


def test_nothing_has_become_public_by_accident():
    rehoused = {
        (f"deepshear_core.{home}", name)
        for homes in MOVED.values()
        for home, names in homes.items()
        for name in names.split()
        if not home.startswith("lessons")
    }
    added = {(module, name) for module, names in ADDED.items() for name in names.split()}
    assert set(public_names()) - OFFERED - rehoused == added


def test_each_way_of_importing_an_old_path_works_in_a_new_process():
    code = """
import deepshear_core.plane_stress.equations
from deepshear_core import comparison, fields, views
from deepshear_core.data import tables
from deepshear_core.views.diagrams import *
from deepshear_core.views import *

assert deepshear_core.plane_stress.equations.MAJOR is fields.equations.MAJOR
assert tables.evaluate is deepshear_core.evaluate and comparison.Comparison
assert free_body and strut_explorer is views.strut.strut_explorer
assert not hasattr(comparison, "no_such_name")
"""
    done = subprocess.run([sys.executable, "-W", "error", "-c", code], capture_output=True)
    assert (done.returncode, done.stderr) == (0, b"")


@pytest.mark.parametrize("path", sorted(HERE.glob("*.json")), ids=lambda path: path.stem)
def test_a_released_notebook_runs_unchanged(path, tmp_path):
    notebook = nbformat.read(path, as_version=4)
    manager = AsyncKernelManager(kernel_spec_manager=KernelSpecManager(kernel_dirs=[]))
    client = NotebookClient(notebook, manager, resources={"metadata": {"path": tmp_path}})
    client.execute(cleanup_kc=True)  # in this Python, whatever other kernel is installed
    outputs = [output for cell in notebook.cells for output in cell.get("outputs", [])]
    assert not [output for output in outputs if output.get("name") == "stderr"]
    assert any("image/png" in output.get("data", {}) for output in outputs)
