"""The bending strength, and the note on a model's strength that exceeds it."""

import numpy as np
import pytest

from deepshear_core import MODELS, InputError, OpeningBeam, SolidBeam, StripBeam, strength
from deepshear_core.data.papers import specimen
from deepshear_core.models.bending import bending_moment, bending_shear, bends_first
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


def test_a_top_that_crushes_before_the_bars_yield_is_noted():
    # With no top bars B2 fails in bending at 280 kN, though its bars would not yield until 350.
    beams = specimen("B2").replace(rho_c=[0, 0.02137])
    found = strength(beams, "gb50608")
    assert ["top would crush first" in note for note in found.note] == [True, False]
    assert WARNING not in found.note[0]
    assert "top would crush first" in strength(beams.pick(0), "gb50608").note


def test_a_section_whose_bars_yield_by_hand():
    # T = 1620 × 420 = 680.4 kN, on a block 680 400/(0.85 × 30 × 200) = 133.4 mm deep.
    assert bending_moment(specimen("example-plain")) == pytest.approx(680400 * 473.29, rel=1e-4)


def test_a_section_whose_bars_do_not_yield_by_hand():
    # β1 = 0.8083, so 4650 c² = 2454 × 600 (344.5 − c), c = 207.9 mm and C = 966.7 kN.
    bare = specimen("B2").replace(rho_c=0)
    assert bending_shear(bare) == pytest.approx(966.7e3 * (344.5 - 84.0) / 900, rel=1e-3)


def random_sections(count):
    chance = np.random.default_rng(22)
    d = chance.uniform(200, 1500, count)
    return SolidBeam(
        b=chance.uniform(100, 500, count), h=1.12 * d, d=d, a=1.5 * d, load_plate=0.2 * d,
        fc=chance.uniform(15, 100, count), fy=chance.uniform(280, 900, count),
        rho=chance.uniform(0.003, 0.06, count), d_c=0.12 * d, fyh=400,
        rho_c=chance.uniform(0, 0.02, count) * chance.integers(2, size=count),
        rho_h=chance.uniform(0, 0.01, count) * chance.integers(2, size=count),
    )  # fmt: skip


def by_structuralcodes(beam):
    """The same stress block as a law of stress against strain, integrated over the section."""
    laws = pytest.importorskip("structuralcodes.materials.constitutive_laws")
    from structuralcodes import geometry, sections
    from structuralcodes.materials.basic import GenericMaterial

    onset = -0.003 * (1 - np.clip(0.85 - (beam.fc - 28) / 140, 0.65, 0.85))
    stress = -0.85 * beam.fc
    block = laws.UserDefined([-0.003, onset - 1e-6, onset + 1e-6, 0, 1], [stress, stress, 0, 0, 0])
    shape = geometry.RectangularGeometry(
        beam.b, beam.h, GenericMaterial(2400, block), concrete=True
    )
    gross = beam.b * beam.d
    bars = [(beam.rho * gross, beam.d, beam.fy), (beam.rho_c * gross, beam.d_c, beam.fy)]
    bars += [(beam.rho_h * gross / 20, y, beam.fyh) for y in (np.arange(20) + 0.5) * beam.d / 20]
    for area, depth, fy in (bar for bar in bars if bar[0]):
        steel = GenericMaterial(7850, laws.ElasticPlastic(200000, fy, eps_su=1))
        place, diameter = (0, beam.h / 2 - depth), np.sqrt(4 * area / np.pi)
        shape = geometry.add_reinforcement(shape, place, diameter, steel)
    kind = getattr(sections, "BeamSection", None) or sections.GenericSection
    return abs(kind(shape).section_calculator.calculate_bending_strength().m_y)


def test_the_bending_strength_agrees_with_structuralcodes():
    # It does not take out the concrete that a bar displaces, so it is higher with top steel.
    beams = random_sections(24)
    theirs = np.array([by_structuralcodes(beams.pick(i)) for i in range(24)])
    ratio, plain = bending_moment(beams) / theirs, beams.rho_c + beams.rho_h == 0
    assert plain.sum() >= 4 and ratio[plain] == pytest.approx(1, abs=1e-3)
    assert np.all((ratio > 0.97) & (ratio < 1.001))


def test_more_steel_or_a_wider_web_never_weakens_a_section():
    beams = random_sections(500)
    before = bending_moment(beams)
    for name in ("rho", "rho_h", "fy", "b"):
        more = beams.replace(**{name: 1.1 * getattr(beams, name)})
        assert np.all(bending_moment(more) >= 0.9995 * before), name
    assert before[7] == pytest.approx(bending_moment(beams.pick(7)))


def test_the_quick_screen_misses_no_beam_that_bends_first():
    beams = random_sections(2000)
    assert bends_first(beams, 1.001 * bending_shear(beams)).all()
    assert not bends_first(beams, 0.999 * bending_shear(beams)).any()


def test_the_bending_strength_needs_the_bars():
    with pytest.raises(InputError, match="give As or rho, and fy"):
        bending_moment(specimen("B2").replace(fy=None))
