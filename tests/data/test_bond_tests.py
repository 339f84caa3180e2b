"""The public pull tests are read whole and in the right units."""

import numpy as np
import pandas as pd
import pytest

from deepshear_core import InputError
from deepshear_core.data.bond_tests import bond_database
from deepshear_core.data.databases import database_path, why_missing
from deepshear_core.models import bond
from deepshear_core.statistics import summarise


@pytest.fixture(scope="module")
def sheet():
    """The file, by another reader."""
    if reason := why_missing("bond"):
        pytest.skip(reason)
    return pd.read_excel(database_path("bond"), engine="openpyxl")


def test_the_inputs_agree_with_the_files_own_derived_columns(sheet):
    tests = bond_database()
    given = tests.inputs
    assert len(tests) == 1539
    assert len(np.unique(np.column_stack([*given.values()]), axis=0)) == 807
    assert given["frp_modulus"] * given["tf"] == pytest.approx(1000 * sheet["Kf"], rel=1e-3)
    assert given["p"] == pytest.approx(sheet["bf/bc"], rel=1e-3)
    assert given["frp_width"] * given["bonded_length"] == pytest.approx(sheet["Af"], rel=1e-3)


def test_the_score_in_the_manual(sheet):
    """The strength is worked out again from the file, by way of force per unit width."""
    ft = 0.395 * (sheet["fc"] / 0.8) ** 0.55
    width_factor = np.sqrt((2.25 - sheet["bf/bc"]) / (1.25 + sheet["bf/bc"]))
    per_width = width_factor * np.sqrt(616 * np.sqrt(ft) * sheet["Kf"])
    angle = np.minimum(1.5 * width_factor * ft * sheet["lf"] / per_width, np.pi / 2)
    expected = 1000 * sheet["Pu"] / (per_width * sheet["bf"] * np.sin(angle))

    tests = bond_database()
    ratios = tests.P_test / bond.joint(**tests.inputs)["Pu"]
    assert ratios == pytest.approx(expected, rel=1e-3)
    score = summarise(ratios)
    found = (score.mean, score.cov, score.unsafe, score.fractile)
    assert found == pytest.approx((1.16, 0.257, 0.30, 0.74), abs=0.005)


def test_without_the_file_it_says_how_to_get_it(no_databases):
    with pytest.raises(InputError, match="bond_tests.xlsx is not in.*deepshear fetch"):
        bond_database()
