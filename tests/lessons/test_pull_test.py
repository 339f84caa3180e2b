"""Lesson 16's pull test against numerical integration, and the numbers in its prose."""

from itertools import product
from pathlib import Path

import nbformat
import numpy as np
import pytest
from nbclient import NotebookClient
from scipy.integrate import solve_ivp
from scipy.optimize import brentq

from deepshear_core.exercises import check
from deepshear_core.lessons.bond import pull_explorer, strip
from deepshear_core.lessons.bond.pull import Failure, Pull
from deepshear_core.models import bond

AREA = 100 * 0.334  # of the lesson's strip


def pull_on(anchored=False, strength=3512.7, **changes):
    return Pull.of(bond.joint(**strip(**changes)), anchored=anchored, frp_strength=strength)


def integrated(pull, slip, x):
    """Slip and stress by Runge-Kutta steps from the loaded end, with no closed form.

    The strain there is adjusted until the far end has no strain, or at an anchor no slip.
    """
    law = [0, pull.u0, pull.uf], [0, pull.tau_m, 0]

    def slopes(_, y):
        return y[1], np.interp(y[0], *law) / (pull.frp_modulus * pull.tf)

    def shoot(strain):
        span = (pull.bonded_length, 0)
        steps = dict(rtol=1e-9, atol=1e-13, max_step=10)  # a long step could miss the bonded part
        return solve_ivp(slopes, span, [slip, strain], t_eval=x[::-1], **steps).y

    strain = brentq(lambda e: shoot(e)[0 if pull.anchored else 1, -1], *bracket(pull, slip))
    slips, strains = shoot(strain)[:, ::-1]
    return slips, strains * pull.frp_modulus


def bracket(pull, slip):
    """A free strip has a second solution after the snap-back, at a lower force."""
    snaps_back = not pull.anchored and slip > pull.uf
    return (pull.history.stress[-1] / pull.frp_modulus if snaps_back else 0), 0.05


@pytest.mark.parametrize(
    ("anchored", "length", "slip"),
    [
        (False, 250, 0.03),  # elastic
        (False, 250, 0.15),  # elastic and softening
        (False, 250, 0.4),  # all three zones
        (False, 250, 0.76),  # just before it comes off
        (False, 50, 0.2),  # softening throughout, past the peak
        (True, 50, 0.1),
        (True, 250, 0.9),
        (True, 250, 3.5),
    ],
)
def test_the_closed_form_against_integration(anchored, length, slip):
    pull = pull_on(anchored, bonded_length=length)
    now = pull.at_slip(slip, 51)
    slips, stresses = integrated(pull, slip, now.x)
    assert now.slip == pytest.approx(slips, abs=1e-4 * slip)
    assert now.stress == pytest.approx(stresses, abs=1e-4 * stresses.max())


@pytest.mark.parametrize(("length", "force"), [(60, 10276), (100, 11025), (200, 11053)])
def test_the_peak_force_against_the_formula_of_yuan_and_others(length, force):
    given = dict(fcu=30 / 0.76, p=1 / 3, frp_modulus=230000, tf=0.165)
    pull = Pull.of(bond.joint(**given, frp_width=50, bonded_length=length))
    rising, falling = np.sqrt(pull.tau_m / (37950 * np.array([pull.u0, pull.uf - pull.u0])))
    a = np.linspace(0, min(length, np.pi / 2 / falling), 10001)  # the softened length
    shape = falling / rising * np.tanh(rising * (length - a)) * np.cos(falling * a)
    formula = (pull.tau_m * 50 / falling * (shape + np.sin(falling * a))).max()
    found = pull.history.stress.max() * 50 * 0.165
    assert found == pytest.approx(formula, rel=2e-5)
    assert found == pytest.approx(force, rel=2e-4)


@pytest.mark.parametrize(("length", "printed"), [(250, 0.77), (500, 1.65)])
def test_the_slip_at_failure_by_integration_from_the_free_end(length, printed):
    pull, far = pull_on(bonded_length=length), np.linspace(0.005, 0.06, 56)

    def slopes(_, y):
        stress = np.interp(y[:56], [0, pull.u0, pull.uf], [0, pull.tau_m, 0])
        return np.r_[y[56:], stress / (pull.frp_modulus * pull.tf)]

    loaded = solve_ivp(slopes, (0, length), np.r_[far, 0 * far], max_step=1).y[:56, -1]
    assert pull.history.slip[-1] == pytest.approx(loaded.max(), rel=1e-3)
    assert round(loaded.max(), 2) == printed


def test_equilibrium_and_energy_at_every_corner_of_the_explorer():
    corners = product([False, True], [1000, 5000], [20, 500], [1, 8], [20, 80], [7e4, 4e5])
    for anchored, strength, length, plies, fcu, modulus in corners:
        changes = dict(plies=plies, bonded_length=length, fcu=fcu, frp_modulus=modulus)
        pull = pull_on(anchored, strength, **changes)
        history = pull.history
        assert np.diff(history.slip).min() > -1e-12
        assert history.stress.max() <= strength * (1 + 1e-6)
        assert history.failure is Failure.RUPTURE or not anchored
        assert pull.at_slip(1.001 * history.slip[-1]) is None
        assert abs(pull.at_slip(0).stress).max() < 1e-9
        for slip in history.slip[-1] * np.array([0.02, 0.5, 0.95]):
            now = pull.at_slip(slip, 4001)
            far, near = now.stress[[0, -1]]
            assert now.slip[-1] == pytest.approx(slip)
            glue = np.trapezoid(now.bond, now.x)
            assert (near - far) * pull.tf == pytest.approx(glue, rel=5e-3)
            area = np.trapezoid(now.bond, now.slip)
            assert pull.tf * (near**2 - far**2) / (2 * modulus) == pytest.approx(area, rel=5e-3)


def test_how_near_the_formula_is_to_the_whole_law():
    joint = bond.joint(**strip())

    def exact(ratio):
        return pull_on(bonded_length=ratio * joint["Le"]).history.stress.max() / joint["sigma_db"]

    excess = [bond.LENGTH_FACTOR(L=r) / exact(r) - 1 for r in np.arange(0.1, 3, 0.05)]
    assert min(excess) > -1e-4 and round(max(excess), 2) == 0.05
    assert exact(1.2) < 0.99 < exact(1.3)


def test_what_the_student_should_have_seen():
    assert 1 / np.sqrt(4.647 / (0.06041 * 80160)) == pytest.approx(32, abs=0.5)
    assert 1 / np.cosh(250 / 32.3) < 0.001
    explorer = pull_explorer()
    assert (
        "29.5 kN, 25 % of the sheet's · it peels off at a slip of 0.77" in explorer.readout.detail
    )
    explorer.set(bonded_length=500, frp_strength=5000)
    assert "Strength 29.5 kN" in explorer.readout.detail and "1.65 mm" in explorer.readout.detail
    explorer.reset()
    explorer.set(anchored=True)
    assert explorer.readout.headline.startswith("P = 29.5 kN")
    assert "117.3 kN" in explorer.readout.detail
    assert "breaks at a slip of 3.66 mm" in explorer.readout.detail


def test_the_weak_anchor_by_the_solver():
    pull = pull_on(anchored=True)
    slip = brentq(lambda slip: pull.at_slip(slip).stress[0] * AREA - 20000, 0.1, 3)
    force = pull.at_slip(slip).stress[-1] * AREA / 1000
    assert force == pytest.approx(35.62, abs=0.01) and check("16.4", force)


def test_no_design_uses_less_frp_than_the_solution():
    plies, widths = (grid.ravel() for grid in np.mgrid[1:13, 1:201])
    forces = bond.joint(**strip(plies, frp_width=widths, bonded_length=100))["Pu"]
    best = np.where(forces >= 40000, plies * widths, np.inf).argmin()
    assert plies[best] == 2 and check("16.3", (plies[best], widths[best]))
    assert not check("16.3", (2, widths[best] - 1)) and not check("16.3", (2, 180))


def test_without_the_database_it_finishes_with_one_line_and_a_button(no_databases):
    notebook = nbformat.read(Path(__file__).parents[2] / "notebooks/16_bond.ipynb", as_version=4)
    NotebookClient(notebook, store_widget_state=False).execute()  # raises at any traceback
    shown = [out.get("data", {}) for cell in notebook.cells for out in cell.get("outputs", [])]
    (notice,) = [data for data in shown if "deepshear fetch" in data.get("text/plain", "")]
    assert "bond_tests.xlsx" in notice["text/plain"]
    assert list(no_databases.iterdir()) == []
