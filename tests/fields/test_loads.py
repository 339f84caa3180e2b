"""Line loads, weight and load cases; and what can be read from a run."""

from dataclasses import replace

import numpy as np
import pytest
from panels.examples import LOAD, PIN, ROLLER, beam, run

from deepshear_core import Beam, InputError
from deepshear_core.data.papers import specimen
from deepshear_core.fields import load_to_failure
from deepshear_core.panels import (
    Bar,
    LineLoad,
    Plate,
    PlateLoad,
    Region,
    ReinforcedPanel,
    SelfWeight,
    half_beam,
    rectangle,
)

E, CRACKS_AT = 4700 * 30**0.5, 0.85 * 0.33 * 30**0.5  # MPa; see the laws


def prism(pull, **others):
    """A square of 1000 by 100 mm, with a uniform stress along x."""
    plates = Plate((0, 0), (0, 1000), holds="x"), Plate((1000, 0), (1000, 1000), (pull, 0))
    return ReinforcedPanel(Region(rectangle(0, 0, 1000, 1000)), 100, 30, plates, **others)


def test_a_line_load_and_the_weight_balance_at_a_section():
    loads = [LineLoad((-200, 600), (1800, 600), (0, -10)), SelfWeight()]
    history = run(beam((), (PIN, ROLLER), loads=loads))
    for step in history.steps:
        w, cut = step.load / 2000 + 25e-6 * 150 * 600, step.section(400)  # N/mm
        assert cut.shear == pytest.approx(w * (800 - cut.x), abs=0.02 * 1000 * w)
        assert cut.moment == pytest.approx(w * (1000 * cut.x - (cut.x + 200) ** 2 / 2), rel=0.04)
    assert history.load[0] == 0 and history.peak.load_factor == history.strength / 20_000
    assert "constant loads of 4.5 kN" in "".join(history.notes)


def test_a_weight_that_rises_bends_a_light_beam_to_its_plastic_moment():
    supports = Plate((-100, 0), (100, 0), holds="xy"), Plate((2900, 0), (3100, 0), holds="y")
    panel = beam((), (PIN, ROLLER), loads=[SelfWeight(constant=False)])
    region, bars = Region(rectangle(-100, 0, 3200, 600)), [Bar((-100, 60), (3100, 60), 300, 500)]
    stirrups = [layer for layer in panel.web if layer.angle == 90]
    panel = ReinforcedPanel(region, 150, 32, supports, bars, stirrups, loads=panel.loads)
    moment = 150e3 * (540 - 150e3 / (2 * 0.9 * 32 * 150))
    assert run(panel).strength == pytest.approx(moment / (1500 / 2 - 1600 / 4), rel=0.05)


def test_each_load_case_is_run_on_its_own():
    loads = [PlateLoad(*LOAD[:3], case="near"), PlateLoad((1125, 600), (1275, 600), (0, -5), "far")]
    panel = beam(plates=(PIN, ROLLER), loads=loads)
    assert panel.cases == ("near", "far")
    assert run(panel, case="near").strength == pytest.approx(run(beam()).strength, rel=0.01)
    assert run(panel, case="far").strength > 1.5 * run(beam()).strength  # it is far from the hole
    for case in (None, "wind"):
        with pytest.raises(InputError, match="case.*name one of near, far"):
            load_to_failure(panel, case=case)


def test_a_load_as_wide_as_the_panel_confines_nothing():
    assert run(prism(-1), divisions=4).strength == pytest.approx(0.9 * 30 * 1e5, rel=0.01)


def test_a_gauge_reads_hookes_law():
    gauge = run(prism(-1), divisions=4).at(600, 400)
    strain = -gauge.load[1:6] / 1e5 / E
    assert gauge.strain(0)[1:6] == pytest.approx(strain, rel=1e-3)
    assert gauge.strain(60)[1:6] == pytest.approx(strain / 4, rel=1e-3)
    assert gauge.u[1:6] == pytest.approx(600 * strain, rel=1e-3)
    assert gauge.cracking_load is None


def test_the_cracking_load_of_a_tie_lies_between_the_steps():
    history = run(prism(1), True, divisions=4)
    assert history.cracking_load == pytest.approx(CRACKS_AT * 1e5, rel=0.015)
    assert history.at(500, 500).cracking_load == pytest.approx(history.cracking_load)


def test_a_slender_beam_cracks_and_deflects_as_beam_theory_says():
    slender = Beam(b=200, h=300, d=270, a=1500, fc=30, rho=0.002, fy=500, load_plate=100)
    history = load_to_failure(half_beam(slender, gap=1000))
    inertia = 200 * 300**3 / 12 + 200_000 / E * 108 * 120**2
    gauge = history.at(2000, 0)  # its element's centre is 135 mm below the axis
    assert gauge.cracking_load == pytest.approx(CRACKS_AT * inertia / 135 / 1500, rel=0.04)
    bending = gauge.load[1] * 1500 * (3 * 4000**2 - 4 * 1500**2) / (24 * E * inertia)
    assert gauge.deflection[1] == pytest.approx(bending, rel=0.03)
    assert (
        history.at(700, 0).cracking_load is None
        or history.at(700, 0).cracking_load > gauge.cracking_load
    )


def test_a_gauge_needs_concrete():
    with pytest.raises(InputError, match=r"point = \(300.0, 300.0\): there is no concrete"):
        run(beam()).at(300, 300)


def test_progress_reports_each_step():
    seen = []
    history = load_to_failure(beam(), divisions=4, progress=lambda *step: seen.append(step))
    assert np.array(seen) == pytest.approx(np.column_stack([history.load, history.deflection])[1:])


@pytest.mark.parametrize(
    ("plates", "words"),
    [
        ((PIN, ROLLER, Plate((590, 600), (610, 600), (0, -1))), "check its bearing"),
        ((PIN, ROLLER, Plate((525, 0), (675, 0), (0, -1))), "pulls on the concrete at (600 mm"),
        ((PIN._replace(end=(0, 0)), PIN._replace(start=(0, 0)), ROLLER, LOAD), "act as one plate"),
    ],
)
def test_a_panel_gets_the_notes_that_a_beam_would(plates, words):
    assert words in repr(run(beam((), plates))) and words not in repr(run(beam(())))
    assert "Not checked: the anchorage" in repr(run(beam(())))


def test_supports_that_make_an_arch_are_named():
    pins = beam((), (PIN, ROLLER._replace(holds="xy"), LOAD))
    half = half_beam(specimen("example-plain"))
    pinned = replace(half, plates=(half.plates[0]._replace(holds="xy"), half.plates[1]))
    pushed = beam((), (PIN, ROLLER, LOAD._replace(force=(3e4, -1e5))))
    found = ["thrust" in repr(run(panel, divisions=6)) for panel in (pins, pinned, half, pushed)]
    assert found == [True, True, False, False]


def test_a_total_that_counts_a_load_on_a_support_says_so():
    idle = beam((), loads=[PlateLoad(PIN.start, PIN.end, (0, -1e5))])
    assert run(idle).peak.load_factor == pytest.approx(run(beam(())).peak.load_factor, rel=0.02)
    assert "load factor" in repr(run(idle)) and "load factor" not in repr(run(beam(())))


def test_the_first_crack_is_not_one_that_opens_as_the_load_falls():
    history = run(replace(beam(()), bars=(), web=()), True)
    first = next(i for i, step in enumerate(history.steps) if step.cracked.any())
    assert history.load[first - 1] <= history.cracking_load <= history.load[first]
