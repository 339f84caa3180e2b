"""A member that is loaded, unloaded, changed and loaded again."""

from dataclasses import replace

import numpy as np
import pytest

from deepshear_core import Beam, InputError
from deepshear_core.data.papers import specimen
from deepshear_core.fields import (
    Plate,
    Region,
    ReinforcedPanel,
    Sheet,
    WebSteel,
    load_to,
    load_to_failure,
    rectangle,
)

SQUARE = rectangle(0, 0, 1000, 1000)
PULLS = Plate((0, 0), (0, 1000), holds="xy"), Plate((1000, 0), (1000, 1000), force=(1, 0))
TIE = ReinforcedPanel(Region(SQUARE), 100, 30, PULLS, web=[WebSteel(0.01, 400, 0)])
BEAM = specimen("example-plain")
COARSE = {"divisions": 6}


@pytest.mark.parametrize("peels", [False, True])
@pytest.mark.parametrize("held", [0, 200e3])
def test_frp_feels_only_the_load_that_comes_after_it(held, peels):
    # The steel has E A = 200 MN and the FRP 50 MN, so the FRP takes a fifth of each further newton.
    sheet = Sheet(0.25, 200_000, 3000, 0, scheme="anchored", peels=peels)
    field = load_to(replace(TIE, frp=[sheet]), 350e3, held=held, tension=False, divisions=4)
    assert field.load == pytest.approx(350e3, rel=0.01)
    assert field.frp_stresses * 250 == pytest.approx((field.load - held) / 5, rel=0.03)
    assert field.web_stresses * 1000 == pytest.approx(held + 0.8 * (field.load - held), rel=0.02)


def test_a_cracked_tie_reloads_along_a_line_to_where_it_was():
    first = load_to(TIE, 300e3, divisions=4)
    again = load_to_failure(TIE, after=first, divisions=4)
    early = again.steps[3]
    assert early.load < 150e3  # below the cracking load of 181 kN
    assert early.load / early.deflection == pytest.approx(first.load / first.deflection, rel=0.03)
    assert again.strength == pytest.approx(1.08 * 400e3, rel=0.02)


def test_a_light_preload_hardly_changes_the_strength_and_a_failure_lowers_it():
    new = load_to_failure(BEAM, **COARSE)
    preloaded = load_to_failure(BEAM, after=load_to(BEAM, 0.4 * new.strength, **COARSE), **COARSE)
    broken = load_to_failure(BEAM, after=new, **COARSE)
    assert preloaded.strength == pytest.approx(new.strength, rel=0.05)
    assert broken.strength < new.strength and any("earlier loading" in n for n in broken.notes)


def test_a_cracked_beam_can_be_cored():
    cracked = load_to(BEAM, 250e3, **COARSE)
    cored = Beam.of(BEAM).replace(opening_x=200, opening_y=220, opening_diameter=160)
    after, new = (load_to_failure(cored, after=its, **COARSE) for its in (cracked, None))
    assert after.steps[1].cracked.any() and not new.steps[1].cracked.any()
    assert after.strength < 0.9 * load_to_failure(BEAM, **COARSE).strength


@pytest.mark.parametrize(
    "call, message",
    [
        (lambda: load_to(BEAM, 5e6, **COARSE), "load = 5.*fails at .* kN"),
        (lambda: load_to(BEAM, -1), "load = -1"),
        (lambda: load_to(BEAM, np.nan), "load = nan"),
        (lambda: load_to_failure(BEAM, held=1e5), "no FRP to glue on"),
        (lambda: load_to_failure(specimen("B2"), held=9e5, **COARSE), "without its FRP"),
        (lambda: load_to_failure(BEAM, after=3), "after = 'int'"),
        (lambda: load_to_failure(BEAM.replace(b=300), after=load_to(BEAM, 5e4)), "thickness"),
        (lambda: load_to_failure(BEAM.replace(a=900), after=load_to(BEAM, 5e4)), "lacks some"),
    ],
)
def test_a_bad_stage_is_refused(call, message):
    with pytest.raises(InputError, match=message):
        call()
