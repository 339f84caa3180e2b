"""The cracked field against closed forms, statics and the elastic solver."""

from dataclasses import replace
from functools import cache

import numpy as np
import pytest
from scipy.optimize import brentq
from test_equations import check_dimensions

from deepshear_core import BarGroup, InputError, SolidBeam
from deepshear_core.data.papers import specimen, specimen_names
from deepshear_core.equation import Equation
from deepshear_core.fields import (
    Bar,
    Plate,
    Region,
    ReinforcedPanel,
    Sheet,
    WebSteel,
    half_beam,
    laws,
    load_to_failure,
    rectangle,
    solve,
)
from deepshear_core.fields.cracked import run

BEAM = SolidBeam(
    b=200, h=600, d=540, a=750, fc=30, rho=0.02, fy=500, rho_v=0.003, fyv=400, load_plate=150
)
SQUARE = rectangle(0, 0, 1000, 1000)
GIRDER = ReinforcedPanel(
    Region(rectangle(0, 0, 7800, 3200), (rectangle(900, 700, 1500, 1000),)),
    400,
    35,
    [
        Plate((100, 0), (700, 0), holds="xy"),
        Plate((7100, 0), (7700, 0), holds="y"),
        Plate((4300, 3200), (5100, 3200), force=(0, -3e6)),
    ],
    [
        Bar((0, 150), (7800, 150), 8000, 500),
        Bar((0, 1850), (4000, 1850), 3000, 500),
        Bar((1900, 2900), (3600, 150), 3000, 500),
    ],
    [WebSteel(0.003, 500, 0), WebSteel(0.003, 500, 90)],
)
loaded = cache(load_to_failure)


def sheared(*layers, frp=()):
    """A square, 100 mm thick, with the same shear along each edge."""
    forces = (-1, 0), (0, 1), (1, 0), (0, -1)
    edges = [Plate(SQUARE[i], SQUARE[(i + 1) % 4], force) for i, force in enumerate(forces)]
    return ReinforcedPanel(Region(SQUARE), 100, 30, edges, web=layers, frp=frp)


def shear_stress(load):
    return load / (4 * 1000 * 100)


@pytest.mark.parametrize("name", [k for k, v in vars(laws).items() if isinstance(v, Equation)])
def test_the_dimensions_of_each_law(name):
    check_dimensions(getattr(laws, name))


def test_the_first_step_is_the_elastic_field():
    beam = BEAM.replace(rho=1e-4, rho_v=0)  # the elastic solver leaves the steel out
    first = load_to_failure(beam, divisions=20).steps[1]
    elastic = solve(beam, first.load).at(first.x, first.y)
    assert not first.cracked.any()
    ours, theirs = (np.array([s.sigma_x, s.sigma_y, s.tau]) for s in (first, elastic))
    assert np.linalg.norm(ours - theirs) < 0.05 * np.linalg.norm(theirs)


SLOPING = specimen("HLMO0-repaired").replace(bars=[BarGroup(100, 100, 230, 120)])


@pytest.mark.parametrize("tension", [True, False])
@pytest.mark.parametrize("beam, x", [(BEAM, 200), (BEAM, 500), (SLOPING, 50), (SLOPING, 88)])
def test_a_section_balances_the_load_at_every_step(beam, x, tension):
    history = loaded(beam, tension=tension)
    assert history.converged and len(history.steps) > 10
    for step in history.steps[1:]:
        cut = step.section(x)
        assert cut.shear == pytest.approx(step.load, rel=0.02)
        assert abs(cut.axial) < 0.02 * step.load
        assert cut.moment == pytest.approx(step.load * cut.x, abs=0.02 * step.load * beam.h)


def test_a_whole_girder_balances_and_lies_between_two_plastic_bounds():
    history = loaded(GIRDER, tension=False)
    for step in history.steps[1:]:
        left, right = step.section(1600), step.section(6000)  # through the opening, and beyond
        assert left.shear == pytest.approx(step.load * 2700 / 7000, rel=0.03)
        assert right.moment == pytest.approx(step.load * 4300 / 7000 * (7400 - right.x), rel=0.03)
        assert step.sigma_1.max() <= 0
    # Upper: the main bars and the web steel yield about the compression zone at the load.
    # That zone is at most 1.35 fc strong, so it is at least `block` deep.
    pull = 8000 * 500 + 0.003 * 400 * 500 * 3200
    block = pull / (1.35 * 35 * 400)
    moment = 8000 * 500 * 3050 + 0.003 * 400 * 500 * 3200**2 / 2 - pull * block / 2
    upper = moment / (4300 * 2700 / 7000 - 800 / 8)
    # Lower: a crack from the opening to the top, of 1500 mm along the span, at which the stirrups
    # and the sloping bars alone carry the left reaction.
    sloping = 3000 * 500 * 2750 / np.hypot(1700, 2750)
    lower = (0.003 * 400 * 500 * 1500 + sloping) * 7000 / 2700
    assert lower < history.strength < upper


def test_a_sheared_panel_whose_steel_yields_both_ways():
    panel = sheared(WebSteel(0.01, 400, 0), WebSteel(0.005, 400, 90))
    history = load_to_failure(panel, tension=False, divisions=4)
    assert shear_stress(history.strength) == pytest.approx(np.sqrt(4 * 2), rel=0.02)
    slope = np.pi - history.peak.crack_angle  # tan²θ = ρy fy / (ρx fy)
    assert np.tan(slope) ** 2 == pytest.approx(0.5, rel=0.05)
    assert history.peak.web_stresses == pytest.approx(400, rel=0.02)


def test_tension_adds_nothing_once_the_bars_have_yielded():
    light = sheared(WebSteel(0.004, 500, 0), WebSteel(0.004, 500, 90))  # so that it never crushes
    history = load_to_failure(replace(light, fc=40), divisions=4)
    assert shear_stress(history.strength) == pytest.approx(1.08 * 2, rel=0.02)  # hardened by 8 %
    assert history.peak.sigma_1.max() < 0.01 < history.steps[8].sigma_1.min()


def test_a_cracked_elastic_panel_has_the_closed_form_stiffness():
    step = load_to_failure(
        sheared(WebSteel(0.01, 400, 0), WebSteel(0.01, 400, 90)), tension=False, divisions=4
    ).steps[5]
    tau = shear_stress(step.load)
    assert step.sigma_2 == pytest.approx(-2 * tau, rel=0.01)
    assert step.gamma == pytest.approx(tau * (2 / 2000 + 4 / (4700 * 30**0.5)), rel=0.01)


def test_a_sheared_panel_crushes_at_its_softened_strength():
    def spare(tau):
        across = 2 * tau / (0.04 * 200_000) + 2 * tau / (4700 * 30**0.5)
        return 0.9 * 30 / np.sqrt(1 + 400 * across) - 2 * tau

    panel = sheared(WebSteel(0.04, 500, 0), WebSteel(0.04, 500, 90))
    history = load_to_failure(panel, tension=False, divisions=4)
    assert shear_stress(history.strength) == pytest.approx(brentq(spare, 1, 20), rel=0.02)
    assert history.failure.mode == "concrete crushes"


def test_frp_carries_its_effective_stress_along_its_fibres():
    panel = sheared(WebSteel(0.01, 400, 0), frp=[Sheet(0.2, 230_000, 900, 90)])
    history = load_to_failure(panel, tension=False, divisions=4)
    assert shear_stress(history.strength) == pytest.approx(np.sqrt(4 * 0.002 * 900), rel=0.02)
    assert history.peak.frp_stresses.max() == 900


def test_a_sloping_tie_yields_at_its_area_times_fy():
    c, s = np.cos(0.5), np.sin(0.5)
    start, end = np.array([200, 300]), np.array([200 + 700 * c, 300 + 700 * s])
    ends = [
        Plate(at, at + (c, s), (way * c, way * s)) for at, way in ((start, -1), (end - (c, s), 1))
    ]
    tie = ReinforcedPanel(Region(SQUARE), 100, 30, ends, [Bar(start, end, 100, 400)])
    history = load_to_failure(tie, tension=False, divisions=4)
    assert history.strength / 2 == pytest.approx(100 * 400, rel=0.02)


@pytest.mark.parametrize("rho", [0.002, 0.004, 0.006])
@pytest.mark.parametrize("rho_v", [0, 0.004])
def test_a_lightly_reinforced_beam_reaches_its_plastic_moment(rho, rho_v):
    beam = BEAM.replace(rho=rho, rho_v=rho_v, a=750 if rho_v == 0 else 1200)
    pull = rho * 200 * 540 * 500
    plastic = pull * (540 - pull / (2 * 0.85 * 30 * 200)) / beam.a
    history = load_to_failure(beam)
    assert 0.95 < history.strength / plastic < 1.15
    assert history.steps[-1].bar_forces[0].max() >= pull


@pytest.mark.parametrize("rho_v", [0, 0.01])
def test_with_no_tension_a_level_curve_is_the_plastic_moment(rho_v):
    history = load_to_failure(BEAM.replace(rho=0.002, rho_v=rho_v, a=700), tension=False)
    pull = 0.002 * 200 * 540 * 500
    assert history.strength * 700 == pytest.approx(pull * (540 - pull / 10_200), rel=0.04)
    assert history.failure.mode == "reinforcement stretches"


def test_a_gap_in_a_bar_passes_no_force():
    ends = (0, 3960), (4040, 7800)
    cut = replace(GIRDER, bars=[Bar((x0, 150), (x1, 150), 8000, 500) for x0, x1 in ends])
    # All of the mesh, yielding about the top face, against the left reaction's moment there.
    upper = 0.003 * 400 * 500 * 3200**2 / 2 / (3600 * 2700 / 7000)
    assert load_to_failure(cut, tension=False).strength < upper


def test_sloping_strips_cross_the_cracks():
    panel = half_beam(specimen("B2").replace(frp_angle=45, Asv=0))
    wrong = replace(panel, frp=[panel.frp[0]._replace(angle=45)])  # along the cracks
    right, wrong = (load_to_failure(each, divisions=8) for each in (panel, wrong))
    assert right.strength > 1.25 * wrong.strength
    web = (abs(right.peak.x - 450) < 200) & (abs(right.peak.y - 200) < 100)
    assert right.peak.frp_stresses[0, web].mean() > 2 * wrong.peak.frp_stresses[0, web].mean()


@pytest.mark.parametrize("name", specimen_names("openings")[:6])
def test_halving_the_elements_changes_an_opening_by_under_a_tenth(name):
    coarse, fine = (load_to_failure(specimen(name), divisions=n).strength for n in (12, 24))
    assert fine == pytest.approx(coarse, rel=0.1)


def test_the_stored_stresses_obey_the_public_laws():
    peak = loaded(BEAM, tension=False).peak
    known = {"E": 4700 * 30**0.5, "fc": 30, "zeta": peak.zeta, "f_tension": 0}
    assert peak.sigma_2 == pytest.approx(laws.CONCRETE(epsilon=peak.epsilon_2, **known))
    assert peak.at(peak.x, peak.y).sigma_2 == pytest.approx(peak.sigma_2, abs=1e-9)
    assert peak.utilisation.max() == pytest.approx(1)


def test_a_hole_is_masked_and_has_no_stress():
    peak = loaded(GIRDER, tension=False).peak
    table, (xs, ys) = peak.table(peak.sigma_2), peak.lines
    assert np.outer(np.diff(ys), np.diff(xs))[table.mask].sum() == pytest.approx(1500 * 1000)
    assert peak.at(1600, 1200).sigma_x == 0
    assert [len(p) for p in peak.bar_pieces] == [len(f) for f in peak.bar_forces]
    with pytest.raises(InputError, match="x = 9000.*keep it from 0 to 7800"):
        peak.section(9000)


def test_a_run_that_does_not_converge_has_no_strength(monkeypatch):
    monkeypatch.setattr(run, "ITERATIONS", 3)
    history = load_to_failure(BEAM)
    assert not history.converged and history.load.max() > 0 and "not converge" in repr(history)
    with pytest.raises(InputError, match="did not converge"):
        _ = history.strength


def test_plain_concrete_is_as_strong_as_its_cracking_allows():
    pulls = Plate((0, 0), (0, 1000), holds="x"), Plate((1000, 0), (1000, 1000), force=(1, 0))
    plain = ReinforcedPanel(Region(SQUARE), 100, 30, pulls)
    history = load_to_failure(plain, divisions=4)
    assert 0.75 < history.strength / (0.33 * 30**0.5 * 1e5) < 1
    assert history.failure.mode == "a crack opens"
    assert not load_to_failure(plain, tension=False, divisions=4).converged


def test_the_half_beam_has_the_steel_and_strips_of_its_beam():
    panel = half_beam(specimen("B2"))
    assert panel.bars[0].area == pytest.approx(2454) and panel.fc == pytest.approx(0.8 * 42.3)
    assert panel.web[0].ratio == pytest.approx(100.53 / 200**2)
    assert panel.frp[0].thickness == pytest.approx(2 * 2 * 0.167) and panel.frp[0].peels
    cut = specimen("HLMO0").replace(web_bar_area=0, bars=[BarGroup.vertical(50, 40)])
    heights = sorted(sorted((bar.start[1], bar.end[1])) for bar in half_beam(cut).bars[1:])
    assert heights == [[0, 116], [184, 300]]


@pytest.mark.parametrize(
    "change, message",
    [
        ({"fc": 30_000}, "fc = 30000.*psi"),
        ({"thickness": np.nan}, "thickness = nan"),
        ({"fc": "35"}, "fc = '35': give one number"),
        ({"web": [WebSteel(0.003, 500, 0, ((0, 0), (1,), (3, 4)))]}, r"web\[0\].zone"),
        ({"symmetric": "no"}, "True or False"),
        ({"region": SQUARE}, "give a Region"),
        ({"bars": [(0, 1)]}, "list of Bar"),
        ({"bars": [Bar((0, 1000), (7800, 1000), 500, 500)]}, r"bars\[0\].*concrete all the way"),
        ({"bars": [Bar((0, 100), (np.nan, 100), 500, 500)]}, r"bars\[0\].*\(x, y\)"),
        ({"bars": [Bar((0, 100), (900, 100), -5, 500)]}, r"bars\[0\].area = -5"),
        ({"web": [WebSteel(0.3, 500, 0)]}, r"web\[0\].ratio = 0.3.*percentage"),
        ({"frp": [Sheet(1, 230, 900, 0)]}, r"frp\[0\].modulus = 230.*GPa"),
        ({"frp": [Sheet(1, 2e5, 900, 0, rectangle(-9, 0, 5, 5))]}, r"frp\[0\].zone"),
        ({"plates": GIRDER.plates[:2]}, "give at least one of them a force"),
        ({"plates": GIRDER.plates[1:]}, "slide or turn"),
        ({"plates": [Plate((0, 0), (9, 0), holds="z")]}, r"plates\[0\].holds = 'z'"),
    ],
)
def test_a_bad_panel_is_refused(change, message):
    with pytest.raises(InputError, match=message):
        replace(GIRDER, **change)


@pytest.mark.parametrize(
    "subject, options, message",
    [
        (BEAM, {"divisions": 2}, "divisions = 2"),
        (GIRDER, {"divisions": 160}, "elements; use fewer"),
        (replace(GIRDER, plates=GIRDER.plates * 2), {}, "the same movement"),
        (BEAM, {"tension": "no"}, "tension = 'no'"),
        (BEAM.replace(fc=[30, 40]), {}, "give one"),
    ],
)
def test_a_bad_run_is_refused(subject, options, message):
    with pytest.raises(InputError, match=message):
        load_to_failure(subject, **options)
