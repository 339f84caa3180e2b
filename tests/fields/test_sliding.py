"""Shear across a crack: the laws by hand, and what comes of them in slender beams."""

from functools import cache

import numpy as np
import pytest

from deepshear_core import SolidBeam
from deepshear_core.data.curves import measured_beams
from deepshear_core.data.papers import specimen
from deepshear_core.fields import (
    Plate,
    Region,
    ReinforcedPanel,
    WebSteel,
    laws,
    load_to_failure,
    rectangle,
)
from deepshear_core.fields.cracked.run import Run
from deepshear_core.models.bending import bending_shear


@cache
def span(ratio, d=300):
    plates = {"load_plate": 0.3 * d, "support_plate": 0.3 * d}
    beam = SolidBeam(b=200, h=1.12 * d, d=d, a=ratio * d, fc=30, rho=0.02, fy=420, **plates)
    return load_to_failure(beam, divisions=8)


def test_interlock_by_hand():
    # 0.18 × 5.477/(0.31 + 24 × 0.5/32)
    assert laws.INTERLOCK(fc=30, crack_width=0.5, a_g=16) == pytest.approx(1.439, abs=1e-3)
    assert laws.AGGREGATE(fc=np.array([30, 65, 90])) == pytest.approx([16, 8, 0])


@pytest.mark.parametrize("degrees", [20, 45, 70, 110, 160])
@pytest.mark.parametrize("rho_y", [1e-4, 0.002, 0.02])
def test_the_reserve_is_that_of_the_modified_compression_field_theory(degrees, rho_y):
    square = rectangle(0, 0, 1000, 1000)
    pulls = Plate((0, 0), (0, 1000), holds="xy"), Plate((1000, 0), (1000, 1000), force=(1, 0))
    web = WebSteel(0.01, 400, 0), WebSteel(rho_y, 400, 90)
    run = Run(ReinforcedPanel(Region(square), 100, 30, pulls, web=web), 4, True, None)
    n, stresses = np.radians(degrees), np.full(run.strands.limit.size, 100.0)
    found = run.material.cracks.crossing(np.full(16, 0.004), np.full(16, n), stresses)

    Rx, Ry, tan = 0.01 * 300, rho_y * 300, abs(np.tan(n))
    width = 0.004 * min(800, 100 + 1 / (0.01 * np.cos(n) ** 2 + rho_y * np.sin(n) ** 2))
    v = min(0.18 * 30**0.5 / (0.31 + 24 * width / 32), abs(Rx - Ry) / (tan + 1 / tan))
    expected = min(Rx * np.cos(n) ** 2 + Ry * np.sin(n) ** 2, Rx + v * tan, Ry + v / tan)
    assert found.width == pytest.approx(width, rel=1e-3)
    assert found.reserve[0] == pytest.approx(expected, rel=1e-3)


def test_kanis_valley_comes_out_of_the_field():
    short, middle, long = (span(r).strength / bending_shear(span(r).beam) for r in (1, 3, 6))
    assert middle < 0.7 and short > middle + 0.03 and long > middle + 0.2
    assert (span(1).failure.mode, span(3).failure.mode) == ("concrete crushes", "a crack slides")


def test_a_larger_beam_has_wider_cracks_and_fails_at_a_lower_stress():
    small, large = span(3), span(3, d=1200)
    assert large.strength / 1200 < 0.85 * small.strength / 300
    at_one_stress = [
        np.interp(0.6, run.load[:k] / (200 * d), [s.crack_width.max() for s in run.steps[:k]])
        for run, d in ((small, 300), (large, 1200))
        for k in [run.load.argmax()]
    ]
    assert at_one_stress[1] > 3 * at_one_stress[0] > 0
    assert any("h is above 800" in note for note in large.notes)


@pytest.mark.parametrize("name", measured_beams())
def test_a_measured_curve_is_followed_and_ends_by_sliding(name):
    test = measured_beams()[name]
    history = load_to_failure(test.panel)
    gauge, rising = history.at(*test.gauge), slice(history.load.argmax() + 1)
    ours = np.interp(test.deflection, gauge.deflection[rising], gauge.load[rising])
    assert ours == pytest.approx(test.shear, rel=0.17)
    assert history.strength == pytest.approx(test.shear[-1], rel=0.16)
    assert history.failure.mode == "a crack slides"
    assert any("a/d is above 2" in note for note in history.notes)


def test_the_first_diagonal_crack_of_b1():
    # The paper saw it at a total load of 104 kN.
    for step in load_to_failure(specimen("B1")).steps:
        in_web = (step.y > 100) & (abs(step.x - 450) < 400) & (step.crack_angle < np.pi / 3)
        if np.any(step.cracked & in_web):
            break
    assert step.load == pytest.approx(52e3, rel=0.2)
