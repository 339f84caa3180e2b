"""A model that ignores bending says so when the main bars would yield first."""

import pytest

from deepshear_core import MODELS, OpeningBeam, SolidBeam, StripBeam, strength
from deepshear_core.data.papers import specimen
from deepshear_core.models.strut import at_stress

WARNING = "main bars would yield first"
TRUSSES = ("aci318", "ec2")  # they check the tie themselves
BEAMS = {
    SolidBeam: specimen("example-stirrups").replace(rho=0.01),
    OpeningBeam: specimen("HSUO0"),
    StripBeam: specimen("B2"),
}


@pytest.mark.parametrize("name", [name for name in MODELS if name not in TRUSSES])
def test_weak_bars_get_the_note_and_leave_the_strength_as_it_is(name):
    beam = BEAMS[MODELS[name].beam_type]
    weak, strong, unknown = (strength(beam.replace(fy=fy), name) for fy in (100, 2500, None))
    assert WARNING in weak.note
    assert WARNING not in strong.note + unknown.note
    assert weak.V == strong.V == unknown.V
    assert len(weak.steps) == len(unknown.steps)


def test_the_bars_of_a_solid_beam_by_hand():
    # 1620 mm² × 420 MPa × 471.6/540 = 594.2 kN, which a stress of 17.77 MPa gives.
    plain = specimen("example-plain")
    assert at_stress(plain, 15)["V_y"] == pytest.approx(594200, rel=1e-4)
    assert [WARNING in at_stress(plain, stress).note for stress in (17.7, 17.8)] == [False, True]


def test_four_plies_would_take_b2_past_its_bending_strength():
    # n = 7.315, ρ = 3.562 %, k = 0.5069, so 2454 × 449 × 286.3/900 = 350.5 kN.
    # The top bars, with ρ′ = 2.137 % at 35.5 mm, make that k = 0.4435 and 293.6 mm: 359.4 kN.
    beams = specimen("B2").replace(frp_plies=[2, 4], rho_c=[0, 0.02137])
    found = strength(beams, "gb50608")
    assert found["V_y"] == pytest.approx([350500, 359400], rel=1e-3)
    assert [WARNING in note for note in found.note] == [False, True]


@pytest.mark.parametrize("unknown", [{"As": None}, {"As": 0}, {"fy": 0}])
def test_bars_that_are_not_known_get_no_note(unknown):
    assert WARNING not in strength(specimen("B2").replace(frp_plies=4, **unknown), "gb50608").note
