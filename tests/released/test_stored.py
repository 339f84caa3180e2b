"""What the second release stored or computed. Never edit stored/."""

import json
import shutil
from pathlib import Path

import numpy as np
import pytest
from assignments.classroom import by_id

from deepshear_core.cli import main
from deepshear_core.data.papers import specimen
from deepshear_core.fields import load_to_failure
from deepshear_core.truss import read_truss, solve

STORED = Path(__file__).with_name("stored")
CURVES = json.loads((STORED / "curves.json").read_bytes())
# In the release no crack could slide and no FRP could peel. Now these curves end a little sooner.
WEAKER = {"example-plain", "example-grid", "HLMO0-repaired"}


def test_a_saved_truss_opens_whole():
    truss = read_truss(STORED / "truss.json")  # lesson 14's girder, in inches and kip
    assert (truss.title, truss.units["force"]) == ("Transfer girder", "kip")
    assert (truss.b, truss.fc, truss.fy, truss.cover) == pytest.approx((400, 35, 420, 40))
    assert (truss.rho_v, truss.rho_h, len(truss.members)) == (0.0028, 0.0028, 10)
    assert truss.region.shape.area == pytest.approx(8200 * 3200 - 1500 * 1000)
    assert truss.plates == pytest.approx({"A": 400, "B": 400, "P": 500})
    assert truss.zones["U"] == pytest.approx((400, 400))
    assert truss.bars["G-D"] == (14, pytest.approx(20), "loop")
    assert solve(truss, "half").reactions["A"][1] == pytest.approx(1050e3 * 4200 / 7200)


def test_a_course_of_format_2_gives_the_same_marks(tmp_path):
    shutil.unpack_archive(STORED / "course.zip", tmp_path)
    shutil.rmtree(tmp_path / "instructor-only" / "results")  # so that the notebook runs again
    (tmp_path / "grades" / "gradebook.csv").unlink()
    (tmp_path / "grades" / "gradebook.xlsx").unlink()
    assert main(["grade", str(tmp_path)]) == 0
    row = by_id(tmp_path / "grades" / "gradebook.csv")["s001"]
    assert [row[f"task_{task}"] for task in range(1, 7)] == ["8", "14", "10", "0", "0", "0"]


@pytest.mark.parametrize("name", CURVES)
def test_a_load_curve_changes_only_when_that_is_meant(name):
    """These are our own earlier curves. They show a change, and say nothing of what is right."""
    deflection, load = (np.array(CURVES[name][key]) for key in ("deflection", "load"))
    history = load_to_failure(specimen(name))
    rising = slice(load.argmax() + (name not in WEAKER))
    now = np.interp(deflection[rising], history.deflection, history.load)
    assert now == pytest.approx(load[rising], abs=0.02 * load.max())
    assert (0.95 if name in WEAKER else 0.99) < history.strength / load.max() < 1.01
