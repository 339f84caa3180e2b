"""FRP that slips, peels and breaks, against lesson 16's closed forms."""

from dataclasses import replace

import numpy as np
import pytest

from deepshear_core import InputError
from deepshear_core.data.papers import specimen
from deepshear_core.fields import (
    Plate,
    Region,
    ReinforcedPanel,
    Sheet,
    WebSteel,
    half_beam,
    load_to,
    load_to_failure,
    rectangle,
)
from deepshear_core.panels import read_panel, whole_beam, write_panel
from deepshear_core.views.member.labels import in_words

# Lu's law by hand, for fcu = 37.5 MPa and a strip as wide as its concrete.
FT = 0.395 * 37.5**0.55
BETA = np.sqrt(1.25 / 2.25)
GF, TAU = 0.308 * BETA**2 * np.sqrt(FT), 1.5 * BETA * FT
E, PLY, WIDTH = 230_000, 0.167, 100


def joined_blocks(bonded, plies=1, scheme="side", strength=3000):
    """Two stiff blocks, pulled apart. Only the FRP crosses the 20 mm of bare concrete between."""
    steel = [WebSteel(0.05, 500, 0, rectangle(x, 0, 600, 100)) for x in (0, 620)]
    pulls = Plate((0, 0), (0, 100), holds="xy"), Plate((1220, 0), (1220, 100), force=(1, 0))
    zone = rectangle(600 - bonded, 0, 2 * bonded + 20, WIDTH)
    sheet = Sheet(2 * plies * PLY, E, strength, 0, zone, scheme=scheme, peels=True)
    region = Region(rectangle(0, 0, 1220, 100))
    return ReinforcedPanel(region, 1000, 30, pulls, web=steel, frp=[sheet])


def pulled(panel, divisions=5):
    return load_to_failure(panel, tension=False, divisions=divisions)


def long_joint(plies):
    return 2 * WIDTH * np.sqrt(2 * GF * E * plies * PLY)


@pytest.mark.parametrize("divisions", [5, 10])
@pytest.mark.parametrize("plies", [1, 4])
def test_a_long_strip_peels_at_the_root_of_2_gf_e_t(plies, divisions):
    history = pulled(joined_blocks(400, plies), divisions)
    assert history.strength == pytest.approx(long_joint(plies), rel=0.05)
    assert history.failure.mode == "a strip peels"
    assert history.load[-1] < 0.5 * history.strength
    assert all(fibre.peeled and fibre.debonded.any() for fibre in history.steps[-1].fibres)


@pytest.mark.parametrize("divisions", [5, 10])
def test_a_short_strip_carries_less(divisions):
    # With linear softening, a joint of length L carries sin(λ L) of a long one, λ² = τ/(uf E t).
    bonded, rate = 80, np.sqrt(TAU / (2 * GF / TAU * E * 4 * PLY))
    history = pulled(joined_blocks(bonded, plies=4), divisions)
    assert history.strength == pytest.approx(np.sin(rate * bonded) * long_joint(4), rel=0.05)


def test_an_anchored_strip_goes_on_until_it_breaks():
    history = pulled(joined_blocks(400, scheme="anchored"), 5)
    assert history.strength == pytest.approx(2 * PLY * WIDTH * 3000, rel=0.04)
    assert history.failure.mode == "a strip breaks"
    assert not any(fibre.peeled for fibre in history.peak.fibres)
    assert all(fibre.debonded.mean() > 0.9 for fibre in history.peak.fibres)


def test_a_wrap_that_reaches_no_corner_is_a_free_end():
    history = pulled(joined_blocks(400, scheme="wrapped"), 5)
    assert history.strength == pytest.approx(long_joint(1), rel=0.05)


def test_a_strip_in_two_halves_is_the_same_strip():
    whole = joined_blocks(400)
    halves = [whole.frp[0]._replace(zone=rectangle(200, y, 820, 50)) for y in (0, 50)]
    one, two = (pulled(p) for p in (whole, replace(whole, frp=halves)))
    assert two.strength == pytest.approx(one.strength, rel=0.01)


def test_the_strips_of_a_beam_lie_where_the_paper_has_them_and_balance():
    history = load_to_failure(specimen("B4"), divisions=8)
    fibres = history.peak.fibres
    assert sum(fibre.width for fibre in fibres) == pytest.approx(400)
    assert np.mean([fibre.points[0, 0] for fibre in fibres]) == pytest.approx(600)
    assert all(fibre.slip[0] == 0 for fibre in fibres)  # the U goes round the soffit
    assert history.peak.section(450).shear == pytest.approx(history.strength, rel=0.02)
    assert history.failure.mode == "a strip peels"


def test_an_opening_cuts_a_fibre_into_two_with_free_ends():
    beam = specimen("HLMO0-repaired").replace(frp_scheme="wrapped", frp_angle=90)
    fibres = load_to_failure(beam, divisions=6).peak.fibres
    cut = [f for f in fibres if np.ptp(f.points[:, 1]) < 299]
    assert cut and all((f.slip[0] == 0) != (f.slip[-1] == 0) for f in cut)


def test_half_a_beam_with_strips_is_as_strong_as_the_whole():
    beam = specimen("B4").replace(a=500, frp_angle=45)
    half, whole = (load_to_failure(make(beam), divisions=6) for make in (half_beam, whole_beam))
    assert whole.strength / 2 == pytest.approx(half.strength, rel=0.03)


def test_strips_that_peel_are_saved(tmp_path):
    panel = joined_blocks(400, scheme="anchored")
    write_panel(panel, tmp_path / "blocks.json")
    assert read_panel(tmp_path / "blocks.json").frp == panel.frp


@pytest.mark.parametrize(
    "change, message",
    [({"stress": 0}, "breaks at this stress"), ({"peels": "yes"}, "True or False")],
)
def test_a_bad_strip_is_refused(change, message):
    panel = joined_blocks(400)
    with pytest.raises(InputError, match=message):
        replace(panel, frp=[panel.frp[0]._replace(**change)])


def test_the_note_on_free_ends_gives_what_b4_carried():
    history = load_to_failure(specimen("B4"), after=load_to(specimen("B1"), 82.5e3))
    assert 226.45e3 / history.strength == pytest.approx(0.64, abs=0.02)
    assert any("failed at 0.64 of this model" in note for note in history.notes)
    # As in the test, the second strip from the support is the first to go.
    assert abs(history.failure.x - 500) < 50


def test_only_a_smeared_thickness_is_called_an_average():
    panel = half_beam(specimen("B4"))
    smeared = replace(panel, frp=[panel.frp[0]._replace(peels=False)])
    assert "FRP at 90°, 0.668 mm in all" in list(in_words(panel, "si"))
    assert "FRP at 90°, 0.668 mm in all on average" in list(in_words(smeared, "si"))
