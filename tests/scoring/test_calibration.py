"""Fitting and validation, on made-up tests with a known law and on the public database."""

import io
import re
import runpy
import subprocess
import sys
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

from deepshear_core import InputError, SolidBeam, strength
from deepshear_core.cli import main
from deepshear_core.equation import Equation, Symbol
from deepshear_core.models import strut
from deepshear_core.models.calibrated_strut import COEFFICIENTS, LOWER_BOUND, LOWER_BOUND_ALL
from deepshear_core.scoring.calibration import FIRST_LAW, Coefficient, Law, calibrate
from deepshear_core.statistics import summarise
from deepshear_core.views.scores import span_groups

TRUE = dict(c1=24, c2=0.6, c3=0.2, c4=0.6, c5=60, c6=0.5, c7=0.35)
CRACK = {name: COEFFICIENTS[name] for name in ("c8", "c9", "c10")}
level = Symbol("level", "s", "MPa", "strut stress")
CONSTANT = Law([Equation(strut.sigma_d, lambda: level, "made up")], [Coefficient(level, 9, 1, 99)])


def made_up(count=120, series=6, scatter=0.0, **fixed):
    rng = np.random.default_rng(1)
    ranges = dict(b=(80, 500), d=(200, 1800), fc=(20, 90), rho=(0.006, 0.04), load_plate=(80, 300))
    ranges |= dict(rho_v=(0, 0.01), rho_h=(0, 0.01))
    fields = {name: rng.uniform(*ends, count) for name, ends in ranges.items()}
    fields |= dict(h=1.1 * fields["d"], a=fields["d"] * rng.uniform(0.4, 2.4, count))
    fields |= dict(fyv=400, fyh=400) | fixed
    V = strength(SolidBeam(**fields), "calibrated-strut", coefficients=TRUE | CRACK).V_kN
    names = dict(specimen=[f"{i:03}" for i in range(count)])
    names |= dict(series=[f"s{i % series:03} et al. [{i}]" for i in range(count)])
    return pd.DataFrame(names | fields | {"V_test": V * rng.lognormal(0, scatter, count)})


@pytest.fixture
def command(tmp_path, capsys):
    def run(table, *options):
        if isinstance(table, pd.DataFrame):
            table.to_csv(tmp_path / "tests.csv", index=False)
            table = tmp_path / "tests.csv"
        status = main(["calibrate", str(table), *options])
        out, err = capsys.readouterr()
        return status, pd.read_csv(io.StringIO(out), dtype={"specimen": str}) if out else None, err

    return run


def test_a_known_law_is_recovered():
    fit = calibrate(made_up())
    assert fit.coefficients == pytest.approx(TRUE | CRACK, rel=1e-4)
    assert fit.V_unseen == pytest.approx(fit.tests.V_test, rel=1e-5)
    again = strength(fit.tests.beam, "calibrated-strut", coefficients=fit.coefficients)
    assert again.V == pytest.approx(fit.V_fitted)


def test_no_prediction_depends_on_its_own_series():
    table = made_up(scatter=0.1)
    own = table["series"].str.startswith("s002").to_numpy()
    before = calibrate(table).V_unseen
    after = calibrate(table.assign(V_test=table["V_test"] * np.where(own, 1.5, 1))).V_unseen
    assert np.array_equal(after[own], before[own])
    assert np.all(after[~own] != before[~own])


def test_one_coefficient_by_hand():
    # The best constant is the mean stress. Series at 10, 12, 14 and 16 MPa give 13 ± t·s/√4 =
    # 13 ± 3.182·2.582/2, however many beams each has: a series counts once.
    table = made_up(40, 4, b=200, h=600, d=540, a=540, fc=30, rho=0.015, load_plate=150)
    kN_per_MPa = 50.85 * 0.6578
    fit = calibrate(table.assign(V_test=np.tile([10, 12, 14, 16], 10) * kN_per_MPa), CONSTANT)
    assert fit.coefficients["level"] == pytest.approx(13, rel=1e-3)
    assert fit.intervals["level"] == pytest.approx((13 - 4.108, 13 + 4.108), rel=1e-3)
    assert fit.V_unseen[:4] / 1000 / kN_per_MPa == pytest.approx([14, 40 / 3, 38 / 3, 12], rel=1e-3)
    assert fit.lower_bound == 0.71  # 10/14


def test_the_command_prints_predictions_and_intervals(command):
    table = made_up(scatter=0.1)
    status, rows, err = command(table)
    assert status == 0
    assert list(rows)[:4] == ["specimen", "series", "V_test", "V_calc"]
    assert rows["specimen"].tolist() == table["specimen"].tolist()
    assert rows["series"].nunique() == 6
    assert rows["V_calc"].to_numpy() == pytest.approx(calibrate(table).V_unseen / 1000, rel=1e-5)
    assert len(re.findall(r"c\d+ = .*\d to \d", err)) >= 7 and "Lower bound" in err


@pytest.mark.parametrize(
    ("fixed", "held"), [(dict(rho_v=0, rho_h=0), ["c6", "c7"]), (dict(fc=30), ["c2"])]
)
def test_a_coefficient_that_the_beams_cannot_settle_is_held(fixed, held):
    fit = calibrate(made_up(scatter=0.05, **fixed))
    assert [name for name in TRUE if name not in fit.intervals] == held
    for name in held:
        assert fit.coefficients[name] == COEFFICIENTS[name] and "held" in fit.remarks[name]


def test_a_coefficient_that_rests_on_one_series_has_no_interval():
    fit = calibrate(made_up(rho_h=np.where(np.arange(120) % 6 == 0, 0.01, 0)))
    assert fit.coefficients["c7"] == pytest.approx(TRUE["c7"], rel=1e-3)
    assert "c7" not in fit.intervals and "left out" in fit.remarks["c7"]


@pytest.mark.parametrize(
    ("table", "expected", "message"),
    [
        (made_up(12, 1), 1, "every test is of one series"),
        (made_up(12).drop(columns="series"), 0, "no series is named"),
        (made_up(12, 2), 0, "only 2 series"),
        (made_up(3, 3), 0, "too few or too alike"),
        (made_up(240, 120), 0, "count 240"),
        (
            made_up(12).eval("V_test = V_test / (1 + 9 * (index == 0))"),
            0,
            "check that V_test is the shear in kN",
        ),
    ],
)
def test_awkward_tables_are_fitted_with_a_warning(command, table, expected, message):
    status, rows, err = command(table)
    assert status == expected and message in err
    assert len(rows) == len(table) and (rows["V_calc"] > 0).all()


@pytest.mark.parametrize(
    ("table", "message"),
    [
        (made_up(2), "at least 3 tests"),
        (made_up(9).drop(columns="V_test"), "lacks V_test"),
        (made_up(9).assign(h=100), "no row is a tested solid beam"),
    ],
)
def test_tables_that_cannot_be_fitted(command, table, message):
    status, rows, err = command(table)
    assert status == 2 and rows is None and message in err


def test_bad_rows_are_named_and_the_rest_are_fitted(command):
    table = made_up(30)
    table.loc[1, "h"], table.loc[2, "V_test"], table.loc[3, "series"] = 100, np.nan, ""
    table.loc[4, "V_test"] = -5
    status, rows, err = command(table)
    assert status == 1 and len(rows) == 26
    assert all(f"Row {row} " in err for row in (3, 4, 5, 6))
    with pytest.raises(InputError, match="correct or remove 4 of its rows"):
        calibrate(table)


def test_accuracy_on_all_840_unseen(command, solid_path):
    status, rows, err = command(solid_path)
    ratio = rows["V_test"] / rows["V_calc"]
    assert status == 0 and len(rows) == 840
    assert ratio.mean() == pytest.approx(1, abs=0.01)
    assert ratio.std() / ratio.mean() < 0.152
    assert (ratio > LOWER_BOUND).mean() >= 0.95 > (ratio > LOWER_BOUND + 0.01).mean()
    assert f"unflagged rows only: count {rows['flags'].isna().sum()}" in err


def test_the_first_law_matches_an_independent_fit(solid_tests):
    likely = np.isin(solid_tests.source, ["Smith&Vantsiotis [32]", "Fang et.al.[10]"])
    assert calibrate(solid_tests.pick(likely), FIRST_LAW).fitted.cov == pytest.approx(
        0.095, abs=2e-3
    )
    assert calibrate(solid_tests, FIRST_LAW).fitted.cov == pytest.approx(0.189, abs=2e-3)


def test_the_shipped_coefficients_are_what_the_command_writes(all_tests, tmp_path):
    tool, out = Path(__file__).parents[2] / "tools" / "refit_law.py", tmp_path / "fit.py"
    subprocess.run([sys.executable, tool, out], check=True, capture_output=True)
    written = runpy.run_path(str(out))
    assert written["COEFFICIENTS"] == COEFFICIENTS and written["LOWER_BOUND"] == LOWER_BOUND
    shipped = summarise(all_tests.ratio(strength(all_tests.beam, "calibrated-strut")))
    assert shipped.mean == pytest.approx(1, abs=0.005)


def test_the_refit_on_unseen_series(all_tests):
    ratio = all_tests.ratio(calibrate(all_tests).V_unseen)
    assert all(0.9 < ratio[rows].mean() < 1.1 for rows in span_groups(all_tests).values())
    assert summarise(ratio[:840]).cov < 0.165
    assert summarise(ratio[~all_tests.flags["doubtful"]]).cov < 0.20 < summarise(ratio).cov < 0.21
    assert (ratio > LOWER_BOUND_ALL).mean() >= 0.95 > (ratio > LOWER_BOUND_ALL + 0.01).mean()
