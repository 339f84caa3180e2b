"""Reading shear_database.mat, against its own redundant columns and an earlier, separate pass."""

from collections import Counter

import numpy as np
import pytest
from scipy.io import loadmat

from deepshear_core import InputError, strength
from deepshear_core.data.frp_tests import frp_database
from deepshear_core.statistics import summarise


@pytest.fixture
def tests(frp_path):
    return frp_database()


def test_every_row_is_read(tests):
    assert Counter(tests.beam.frp_scheme) == {"u": 163, "side": 134, "wrapped": 84}
    assert (tests.row[0], tests.row[-1]) == (4, 384)


def test_shares_that_cannot_be_scored_are_counted(tests):
    assert Counter(tests.unusable) == {
        "": 328,
        "no FRP share is given": 43,
        "the FRP share is given as 0": 6,
        "the FRP share exceeds the total": 4,
    }
    assert tests.repeat.sum() == 10


def test_stirrups_agree_with_the_files_own_ratios(tests, frp_path):
    percent = loadmat(frp_path)["TEST_DATABASE_NUM"][3:, 17]
    given = percent > 0
    beam = tests.beam.pick(given)
    assert given.sum() > 150
    assert 100 * beam.Asv / (beam.b * beam.s) == pytest.approx(percent[given], rel=0.03)


def test_bonded_heights_agree_with_the_files_own(tests, frp_path):
    listed = loadmat(frp_path)["TEST_DATABASE_NUM"][3:, 26]
    ours = strength(tests.beam, "chen-teng")["hfe"]
    # Where the FRP stops short of the soffit, the file mostly counts it as if it did not.
    raw = loadmat(frp_path)["TEST_DATABASE_NUM"][3:]
    stops_short, differs = raw[:, 7] < raw[:, 5], np.abs(ours - listed) > 0.5
    assert stops_short.sum() == 11 and not differs[~stops_short].any()
    assert np.all(ours[differs] < listed[differs]) and np.sum(stops_short & ~differs) >= 2


@pytest.mark.parametrize(
    ("model", "scheme", "mean", "cov"),
    [
        ("gb50608", "side", 0.72, 0.46),
        ("gb50608", "u", 0.75, 0.49),
        ("gb50608", "wrapped", 1.79, 0.78),
        ("aci440", "side", 1.07, 0.81),
        ("aci440", "u", 1.20, 0.73),
        ("aci440", "wrapped", 2.37, 0.81),
    ],
)
def test_against_a_separate_rough_pass_over_the_vertical_fibres(
    tests, frp_path, model, scheme, mean, cov
):
    # That pass took this tensile strength, and all FRP as reaching the soffit.
    top = loadmat(frp_path)["TEST_DATABASE_NUM"][3:, 8]
    beam = tests.beam.replace(
        ft=0.395 * (tests.beam.fc / 0.8) ** 0.55, frp_height=tests.beam.h - top
    )
    share = strength(beam, model).parts["V_f"]
    rows = (
        (tests.unusable == "") & (beam.frp_angle == 90) & (beam.frp_scheme == scheme) & (share > 0)
    )
    found = summarise(tests.Vf_test[rows] / share[rows])
    assert (found.mean, found.cov) == pytest.approx((mean, cov), abs=0.03)


def test_a_missing_file_says_how_to_get_it(no_databases):
    with pytest.raises(InputError, match="deepshear fetch"):
        frp_database()
