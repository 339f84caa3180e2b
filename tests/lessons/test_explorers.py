"""What the explorers show, including the papers' numbers and the answers that lessons give."""

import pytest
from explorers import make

from deepshear_core import InputError
from deepshear_core.lessons.calibration import fitting_explorer
from deepshear_core.lessons.design_codes import frp_models_explorer
from deepshear_core.lessons.gb50608 import strips_explorer
from deepshear_core.lessons.softening import explorer as softening
from deepshear_core.lessons.softening import softening_explorer


def test_the_ties_are_drawn_yielding_in_turn(monkeypatch):
    drawn = {}

    def spy(pen, members, strut, tie, yielded):
        drawn.update({m.kind: bool(yielded) for m in members if m.kind in ("h", "v")})

    monkeypatch.setattr(softening, "draw_members", spy)
    explorer = softening_explorer()
    for load, h, v in ((0.46, False, False), (0.54, False, True), (1.0, True, True)):
        explorer.set(load=load)
        assert drawn == {"h": h, "v": v}
    explorer.set(a=200)
    assert explorer.result["Fv"] == 0 and not drawn["v"]


def test_scaling_the_law_moves_the_mean_and_not_the_cov(solid_tests):
    explorer = fitting_explorer()

    def score():
        return [float(part.split()[1]) for part in explorer.readout.headline.split(",")]

    mean, cov = score()
    explorer.set(p1=10)
    assert score() == pytest.approx([1.5 * mean, cov], abs=2e-3)
    explorer.choose("best fit")
    assert score() == pytest.approx([1, 0.189], abs=5e-3)


def test_without_the_database_the_fitting_explorer_says_how_to_get_it(no_databases):
    with pytest.raises(InputError, match="deepshear fetch"):
        fitting_explorer()


def labels(figure):
    return [text.get_text() for ax in figure.axes for text in ax.texts]


@pytest.mark.parametrize(
    ("name", "printed"),
    [
        ("opening_explorer", [208.3, 198.1, 186.3, 196.6, 177.2, 151.9]),  # openings, Table 7
        ("repair_explorer", [225.0, 214.0, 201.3, 212.0, 190.6, 163.3]),  # openings, Table 8
        ("strips_explorer", [184.2, 296.9, 256.6]),  # anchorage, Table 4
    ],
)
def test_presets_give_the_papers_strengths(name, printed):
    explorer = make(name)
    for preset, kN in zip(explorer.presets, printed, strict=True):
        explorer.choose(preset)
        assert explorer.readout.headline == f"V = {kN} kN"
        assert "failed at" in explorer.readout.detail


def test_the_strut_explorers_agree_with_a_hand_calculation():
    # n = 7.769, nρ = 0.1165, k = 0.3801, as = √(205.3² + 150²) = 254.2, θ = atan(471.6/540)
    assert make("strut_area_explorer").result["Astr"] == pytest.approx(254.2 * 200, rel=1e-3)
    explorer = make("strut_explorer")
    assert explorer.result.V == pytest.approx(15 * 254.2 * 200 * 0.6578, rel=1e-3)
    explorer.set(sigma_d=20)  # the bars then carry 20 × 50840 × 0.7532 N on 1620 mm²
    assert "473 MPa" in explorer.readout.detail and "yield" in explorer.readout.notes[0]


@pytest.mark.parametrize(
    ("settings", "first"),
    [
        ({"a": 1080}, "main bars would yield first, at 297 kN"),  # 1620 × 420 × 471.6 / 1080
        ({"a": 1500}, "crush first at the support, at 197 kN"),  # 15 × 200 × 219.4 × sin 17.45°
    ],
)
def test_the_struts_note_and_chart_agree_on_what_governs(settings, first):
    explorer = make("strut_explorer")
    explorer.set(**settings)
    (note,) = (note for note in explorer.readout.notes if "first" in note)
    assert first in note
    stamps = [s.lettering.text for pen in explorer._screen.pens for s in pen._labels.sketch.stamps]
    assert f"{first[-6:]} is the least" in stamps


def test_the_strut_explorer_says_why_stronger_concrete_lowers_the_shear():
    explorer = make("strut_explorer")
    before = explorer.result
    explorer.set(fc=60)
    assert explorer.result.V < before.V and explorer.result["a_s"] < before["a_s"]
    assert "only stiffer" in explorer._notes.value


def test_damage_scales_the_concrete_term_alone():
    explorer = make("repair_explorer")
    explorer.set(intact=0.5)
    assert explorer.result.V_kN == pytest.approx(225.0 - 90.93 / 2, abs=0.06)


def test_only_tests_of_the_same_beam_are_named_on_the_curve():
    explorer = make("opening_explorer")
    assert {"HSUO0", "HSMO0", "HSDO0"} == {t for t in labels(explorer.figure()) if t[0] == "H"}
    explorer.set(fc=60)
    assert {"HSUO0"} == {t for t in labels(explorer.figure()) if t[0] == "H"}


@pytest.mark.parametrize("factory", [strips_explorer, frp_models_explorer])
def test_a_full_wrap_reaches_the_top_face(factory):
    explorer = factory()
    explorer.set(frp_scheme="wrapped", frp_height=200)
    assert explorer.beam.frp_height == 400
