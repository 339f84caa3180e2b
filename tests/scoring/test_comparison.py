"""Scoring the models on the databases, and the page that reports the scores."""

import re
import runpy
from pathlib import Path

import numpy as np
import pytest

from deepshear_core import MODELS, InputError, SolidBeam, strength
from deepshear_core.data.papers import specimen
from deepshear_core.lessons.models_against_tests import (
    residual_plots,
    solid_scores_explorer,
)
from deepshear_core.scoring.calibration import calibrate
from deepshear_core.scoring.comparison import (
    Comparison,
    _compare,
    frp_comparisons,
    solid_comparisons,
)
from deepshear_core.views.scores import score_table

ROOT = Path(__file__).parents[2]
PAGE = (ROOT / "docs" / "models.md").read_text(encoding="utf-8")


def test_a_refused_beam_is_counted_and_the_rest_are_scored():
    beams = specimen("example-plain").replace(fc=[30, 260, 30])
    by_hand = 0.6 * 0.88 * 30 * 200 * 189.34 * 0.6644
    found = _compare(MODELS["ec2"], beams, by_hand * np.array([0.9, 1, 1.3]), lambda r: r.V)
    assert (found.summary().count, found.summary().unsafe) == (2, 0.5)
    assert found.summary().mean == pytest.approx(1.1, rel=1e-3)
    [(reason, count)] = found.reasons().items()
    assert reason.startswith("fc = 260") and count == 1


def test_a_score_caps_predictions_or_sets_tests_apart_and_says_which():
    # The section carries 680.4 kN × 473.3 mm, which is a shear of 596.4 kN at a = 540 mm.
    beams = specimen("example-plain").replace(fc=[30, 30, 30])
    blank = np.full(3, "", dtype=object)
    measured, calculated = np.array([[400e3, 500e3, 650e3], [400e3, 1000e3, 1000e3]])
    found = Comparison("made up", beams, measured, calculated, blank, blank, blank)
    assert found.capped().ratio == pytest.approx([1, 500 / 596.4, 650 / 596.4], rel=1e-3)
    assert found.shear_failures().ratio == pytest.approx([1, 0.5, np.nan], nan_ok=True)
    assert "Bending is ignored" in score_table({"m": found}).data
    assert "capped at the beam's bending" in score_table({"m": found.capped()}).data
    assert "set apart" in score_table({"m": found.shear_failures()}).data


def test_every_solid_model_is_scored_on_every_beam(solid_path):
    found = solid_comparisons()
    assert list(found) == [name for name, m in MODELS.items() if m.beam_type is SolidBeam]
    assert all(comparison.summary().count == 840 for comparison in found.values())


def test_the_fitted_law_is_scored_on_series_that_it_did_not_see(solid_tests):
    scored = solid_comparisons()["calibrated-strut"].calculated
    assert scored == pytest.approx(calibrate(solid_tests).V_unseen)
    assert np.mean(np.isclose(scored, strength(solid_tests.beam, "calibrated-strut").V)) < 0.05


def test_every_frp_row_is_scored_or_explained(frp_path):
    for found in frp_comparisons().values():
        assert found.summary().count + sum(found.reasons().values()) == 381
        assert np.array_equal(np.isnan(found.ratio), ~found.scored)
    aci = frp_comparisons()["aci440"]
    assert np.all(aci.noted("bond length")[aci.calculated == 0])


def test_the_filters_choose_the_beams_that_they_name(all_tests):
    explorer = solid_scores_explorer()
    explorer.choose("large, no web steel")
    beam = all_tests.beam
    rows = (beam.d >= 900) & (beam.rho_v == 0) & (beam.rho_h == 0)
    assert explorer.result.count == rows.sum()
    assert explorer.result.mean == pytest.approx(
        all_tests.ratio(strength(beam, "ec2"))[rows].mean()
    )
    explorer.set(least_ratio=2.5, most_ratio=0.3)
    assert "Fewer than two" in explorer.readout.headline


def test_an_unknown_residual_is_refused(frp_path):
    with pytest.raises(InputError, match="against = 'rho': use one of stiffness"):
        residual_plots(frp_comparisons(), "rho")


def test_the_page_describes_every_model_and_its_options():
    for name, model in MODELS.items():
        assert f"\n### {name}\n" in PAGE
        row = re.search(rf"^\| \[`{name}`\].*", PAGE, re.MULTILINE)[0]
        assert set(re.findall(r"`(\w+)`", row.split("|")[4])) == set(model.options)


def test_the_pages_scores_are_current(all_tests, frp_path):
    refreshed = runpy.run_path(str(ROOT / "tools" / "refresh_scores.py"))["refreshed"]
    assert refreshed(PAGE) == PAGE, "run python tools/refresh_scores.py"
    stale = PAGE.replace("| `ec2` | 1024 |", "| `ec2` | 1023 |")
    assert refreshed(stale) != stale
