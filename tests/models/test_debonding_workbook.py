"""`chen-teng` and the bond law against another researcher's spreadsheet of 138 beams.

docs/bond.md says where the file is from. Put it in DEEPSHEAR_DATA as debonding_workbook.xls.
Beams are named here by their sheet and their row in it.
"""

import os
from pathlib import Path

import numpy as np
import pytest
import xlrd

from deepshear_core import strength
from deepshear_core.beams import StripBeam
from deepshear_core.models import bond, chen_teng

SHEETS = {"side": 81, "U": 57}
INPUTS = dict(
    fc=3, b=4, h=5, d=6, bottom=7, top=8, a=10, Ef=20, tf=21, ffu=22, wf=23, pitch=24, angle=26
)
# The column of each result on the two sheets. The first group is Lu's law, with their βw.
LAW = dict(fcu=(50, 52), ft=(51, 53), Gf=(52, 54), tau_m=(53, 55), uf=(54, 56), Le_law=(56, 58))
MODEL = dict(
    hfe=(25, 25), beta_w=(48, 50), Le=(77, 76), Lmax=(78, 77), L=(79, 78), D=(80, 79),
    beta_L=(81, 80), sigma_b=(82, 81), sigma_f=(83, 82), V_f=(84, 83),
)  # fmt: skip
CLOSE = 2e-4  # six sheets at 45° are typed with a pitch of 1.414 for √2

STOP_ABOVE_THE_SOFFIT = {"side 9", "side 10", "U 31"}
OWN_HEIGHT = "U 31"  # the spreadsheet finds its effective height by a rule of its own
CAPPED = {"U 28"}
RUPTURE = {"side 79", *(f"U {row}" for row in (12, 13, 14, 15, 18, 25, 28, 52, 53, 58))}


@pytest.fixture(scope="module")
def theirs():
    path = Path(os.environ.get("DEEPSHEAR_DATA", "")).expanduser() / "debonding_workbook.xls"
    if not path.is_file():
        pytest.skip(f"{path.name} is not in DEEPSHEAR_DATA; see docs/bond.md")
    book, rows = xlrd.open_workbook(path), []
    for i, (sheet, count) in enumerate(SHEETS.items()):
        places = INPUTS | {name: pair[i] for name, pair in (LAW | MODEL).items()}
        for row in range(3, 3 + count):
            cells = book.sheet_by_name(sheet).row_values(row)
            values = {name: cells[column] for name, column in places.items()}
            rows.append(values | {"scheme": sheet.lower(), "name": f"{sheet} {row + 1}"})
    columns = {name: np.array([row[name] for row in rows]) for name in rows[0]}
    return columns | {"V_f": 1000 * columns["V_f"]}


def ours(t, height):
    gap = t["pitch"] - t["wf"] / np.sin(np.radians(t["angle"]))
    beam = StripBeam(
        **{name: t[name] for name in ("b", "h", "d", "a", "fc")},
        frp_scheme=t["scheme"],
        frp_thickness=t["tf"],
        frp_width=t["wf"],
        frp_gap=np.where(abs(gap) < 1e-3, 0, gap),
        frp_height=height,
        frp_modulus=t["Ef"],
        frp_strength=t["ffu"],
        frp_angle=t["angle"],
        gamma_f=1.0,
    )
    return strength(beam, "chen-teng")


@pytest.fixture(scope="module")
def result(theirs):
    """`frp_height` is the height that is really bonded, but for the one beam with its own rule."""
    extra = np.where(theirs["name"] == OWN_HEIGHT, theirs["h"] - theirs["d"], 0)
    return ours(theirs, theirs["bottom"] - theirs["top"] + extra)


def differing(theirs, name, found):
    return set(theirs["name"][~np.isclose(found, theirs[name], rtol=CLOSE, atol=0)])


@pytest.mark.parametrize("name", ["hfe", "beta_w", "Le", "L", "D", "beta_L"])
def test_every_length_and_factor_agrees(theirs, result, name):
    assert len(theirs[name]) == 138
    assert differing(theirs, name, result[name]) == set()


def test_the_longest_bonded_length_agrees(theirs, result):
    assert differing(theirs, "Lmax", result["L"] * result["Le"]) == set()


def test_the_peak_stress_differs_only_in_its_cap(theirs, result):
    """We stop at 0.8 of the FRP's strength, and the spreadsheet at the whole of it."""
    assert differing(theirs, "sigma_b", result["sigma_b"]) == CAPPED
    their_cap = chen_teng.BOND_STRESS(**result.values | {"sigma_r": theirs["ffu"]})
    assert differing(theirs, "sigma_b", their_cap) == set()


def test_the_share_differs_only_where_we_also_check_rupture(theirs, result):
    assert set(theirs["name"][result.governs == "FRP rupture"]) == RUPTURE
    for name in ("sigma_f", "V_f"):
        assert differing(theirs, name, result[name]) == RUPTURE
        assert np.all(result[name] <= theirs[name] * (1 + CLOSE))
    peak = chen_teng.BOND_STRESS(**result.values | {"sigma_r": theirs["ffu"]})
    debonding = chen_teng.FRP(**result.values | {"sigma_f": result["D"] * peak})
    assert differing(theirs, "V_f", debonding) == set()


def test_a_strip_that_stops_above_the_soffit_needs_its_own_height(theirs):
    to_the_top = ours(theirs, theirs["h"] - theirs["top"])
    assert differing(theirs, "hfe", to_the_top["hfe"]) == STOP_ABOVE_THE_SOFFIT
    bonded = ours(theirs, theirs["bottom"] - theirs["top"])
    assert differing(theirs, "hfe", bonded["hfe"]) == {OWN_HEIGHT}
    assert np.all(bonded["V_f"] <= theirs["V_f"] * (1 + CLOSE))


def test_the_bond_law_agrees(theirs):
    given = {name: theirs[name] for name in ("fcu", "beta_w", "tf")}
    joint = bond.joint(**given, frp_modulus=theirs["Ef"])
    for name in ("ft", "Gf", "tau_m", "uf"):
        assert differing(theirs, name, joint[name]) == set()
    assert differing(theirs, "Le_law", joint["Le"]) == set()
