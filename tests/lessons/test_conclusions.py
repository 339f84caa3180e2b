"""Conclusions in the lessons' prose that no cell prints, worked out again here."""

import os
import re
from pathlib import Path

import nbformat
import numpy as np
import pandas as pd
import pytest

from deepshear_core import strength
from deepshear_core.lessons import no_strut

NOTEBOOKS = Path(__file__).resolve().parents[2] / "notebooks"
PRIVATE_WORDS = re.compile(
    r"\b(knees?|the post|runs? on past|square to|mend(s|ed)?|flatters|deems|the price)\b"
)


def test_the_right_side_of_the_valley_in_sarkhoshs_beams():
    path = Path(os.environ.get("DEEPSHEAR_DATA", "")) / "sarkhosh_393.csv"
    if not path.is_file():
        pytest.skip("sarkhosh_393.csv is not in the folder that DEEPSHEAR_DATA names")
    t = pd.read_csv(path)
    pull = 500 * t.As
    reached = 1000 * t.V * t.a / (pull * (t.d - pull / (1.7 * t.fc * t.b)))
    band, ratio = (t.As / (t.b * t.d)).between(0.012, 0.022, "left"), t.a / t.d
    medians = [reached[band & ratio.between(*ends)].median() for ends in ((2.4, 2.8), (5.5, 9))]
    assert np.round(medians, 1).tolist() == [0.5, 0.9]


def test_long_spans_with_stirrups_and_their_bending_strength(all_tests):
    # Mn by the plain stress block, which leaves out the horizontal web steel of a few of them.
    t = all_tests.pick((all_tests.beam.a > 2 * all_tests.beam.d) & (all_tests.beam.rho_v > 0))
    pull = t.beam.rho * t.beam.b * t.beam.d * t.beam.fy
    bending = pull * (t.beam.d - pull / (1.7 * t.beam.fc * t.beam.b)) / t.beam.a
    V = strength(t.beam, "softened-strut").V
    assert len(t) == 80 and abs(np.sum(t.V_test >= bending) - t.reached_bending.sum()) <= 1
    assert np.mean(t.V_test / np.minimum(V, bending)) == pytest.approx(0.97, abs=0.01)
    assert np.all(t.ratio(V)[~t.reached_bending] < 1)


@pytest.mark.parametrize("preset", ["short span", "with stirrups", "large girder"])
def test_the_valleys_steps_end_on_its_headline_and_its_strut_never_comes_back(preset):
    explorer, modes = no_strut.valley_explorer(), []
    explorer.choose(preset)
    for ratio in (1, 2.5, 2.8, 3.5, 3.8, 8):
        explorer.set(ratio=ratio)
        shear, mode = re.fullmatch(r"V = (\d+) kN: (.*)", explorer.readout.headline).groups()
        assert explorer.readout.steps[-1].value == pytest.approx(1000 * float(shear), abs=500)
        modes.append(mode == "the strut crushes")
    assert modes == sorted(modes, reverse=True)


@pytest.mark.parametrize("path", sorted(NOTEBOOKS.glob("*.ipynb")), ids=lambda path: path.name)
def test_a_lesson_uses_the_standard_terms(path):
    text = " ".join(cell.source for cell in nbformat.read(path, as_version=4).cells)
    assert PRIVATE_WORDS.findall(text.lower()) == []
