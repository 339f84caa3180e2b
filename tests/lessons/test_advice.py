"""What the lessons say in words is what the models give, and their examples could be built."""

import pytest
from explorers import FACTORIES
from scipy.optimize import brentq

from deepshear_core import strength
from deepshear_core.data.papers import specimen
from deepshear_core.fields import load_to_failure
from deepshear_core.lessons import stress_field
from deepshear_core.lessons.no_strut import bending_strength, cracks, valley_explorer
from deepshear_core.views.solid_presets import example, with_stirrups
from deepshear_core.views.struts import width_at_support


def bending_kN(beam, top_bars=0):
    """ACI's stress block with strain compatibility, for fc near 30 MPa and top bars at 40 mm."""

    def forces(c):
        tie = beam.rho * beam.b * beam.d * min(beam.fy, 600 * (beam.d - c) / c)
        top = top_bars * (min(beam.fy, 600 * (c - 40) / c) - 0.85 * beam.fc)
        return tie, top, 0.85 * beam.fc * beam.b * 0.836 * c

    c = brentq(lambda c: forces(c)[0] - sum(forces(c)[1:]), 40, beam.d)
    _, top, concrete = forces(c)
    return (concrete * (beam.d - 0.418 * c) + top * (beam.d - 40)) / beam.a / 1000


def test_the_strut_of_lessons_2_and_3_fails_before_its_bars_and_its_support():
    result = example()
    assert result.V_kN < bending_kN(result.beam) and not result.notes
    assert width_at_support(result) > result["a_s"]


def test_lesson_4s_beam_needs_its_top_bars_to_reach_560_kN():
    beam = with_stirrups()
    assert bending_kN(beam) == pytest.approx(520, abs=5)
    assert bending_kN(beam, top_bars=628) > 560
    topped = beam.replace(rho_c=628 / (200 * 540), d_c=40)
    with_them, without = (strength(its, "softened-strut")["Astr"] for its in (topped, beam))
    assert with_them / without == pytest.approx(0.96, abs=0.005)


def test_an_opening_costs_least_when_it_grows_toward_the_support():
    beam = specimen("HSUO0")
    wider, taller = beam.opening_width + 10, beam.opening_height + 10
    grown = [  # toward the support, upward, and then the two that move the far lower corner
        beam.replace(opening_width=wider, opening_x=beam.opening_x - 10),
        beam.replace(opening_height=taller, web_bar_depth=beam.web_bar_depth - 10),
        beam.replace(opening_width=wider),
        beam.replace(opening_height=taller, opening_y=beam.opening_y - 10),
    ]
    first, second, *rest = (strength(its, "kong-sharp").V for its in grown)
    assert strength(beam, "kong-sharp").V > first > second > max(rest)


def test_only_a_longer_support_plate_gives_lesson_8s_beam_a_tenth_more():
    beam = specimen("example-stirrups")
    enough = {
        name
        for name in ("rho", "rho_v", "support_plate", "load_plate")
        if strength(beam.replace(**{name: 1.5 * getattr(beam, name)}), "aci318").V
        > 1.1 * strength(beam, "aci318").V
    }
    assert enough == {"support_plate"}


def test_lesson_12s_order_of_failures_and_its_cures():
    explorer = valley_explorer()

    def outcome(**settings):
        explorer.set(**settings)
        beam = explorer.beam
        return explorer.readout.headline, explorer.result.V * beam.a / bending_strength(beam)

    modes = [outcome(ratio=ratio)[0].split(": ")[1] for ratio in (1, 2.4, 4, 7)]
    assert modes == [cracks.CRUSHED, cracks.CUT, cracks.DIAGONAL, cracks.BENT]
    assert outcome(ratio=3, rho=0.03)[1] < outcome(rho=0.01)[1]
    assert outcome(rho=0.02, d=2000)[1] < outcome(d=500)[1] < 1
    assert all(outcome(ratio=ratio, rho_v=0.0035)[1] > 0.99 for ratio in (2.3, 2.5, 3, 5))


@pytest.mark.parametrize(
    "name", ["strut_explorer", "strut_area_explorer", "web_steel_explorer", "codes_explorer"]
)
def test_an_explorer_warns_where_no_strut_may_form(name):
    explorer = FACTORIES[name]()
    ends = {"a": "high", "d": "low", "h": "low", "rho_v": "low"}
    explorer.set(**{k: getattr(c, ends[k]) for k, c in explorer.controls.items() if k in ends})
    assert "cut the strut" in " ".join(explorer.readout.notes)


def test_lesson_15s_predictions():
    def first_crack(history):
        return next(step.load for step in history.steps if step.cracked.any())

    plain, low, middle, wrapped = (
        load_to_failure(stress_field.span(opening=opening, plies=plies))
        for opening, plies in (
            (None, 0), ((450, 100, 150), 0), ((275, 225, 150), 0), ((275, 225, 150), 2)
        )
    )  # fmt: skip
    assert 0.08 < first_crack(plain) / plain.strength < 0.25
    assert 1.15 < low.strength / plain.strength < 1.2 and middle.strength < 0.6 * plain.strength
    assert first_crack(wrapped) == pytest.approx(first_crack(middle), rel=0.03)
    assert wrapped.strength > (middle.strength + plain.strength) / 2


def test_lesson_15s_web_steel_makes_the_concretes_tension_matter_less():
    def share(beam):
        return 1 - load_to_failure(beam, tension=False).strength / load_to_failure(beam).strength

    assert 0.4 < share(stress_field.BEAM) < 0.45
    assert 1 / 9 < share(stress_field.BEAM.replace(rho_v=0.003, rho_h=0.003, fyh=500)) < 1 / 7


def test_only_a_change_of_beam_solves_again_and_says_so():
    explorer, said = stress_field.stress_field_explorer(), []
    explorer._words.observe(lambda change: said.append("Solving" in change.new), "value")
    history = explorer.result
    explorer.set(share=1)
    assert explorer.result is history and said == [False]
    explorer.set(a=500)
    assert explorer.result.strength > history.strength and said == [False, True, False]


@pytest.mark.filterwarnings("error")
def test_an_opening_with_no_tension_and_no_ties_has_no_strength():
    explorer = stress_field.stress_field_explorer()
    explorer.set(side=150, tension=False, divisions=8)
    assert "no strength" in explorer.readout.html
    assert "try stirrups" in " ".join(explorer.readout.notes)
    explorer.set(rho_v=0.003, divisions=12)
    assert explorer.result.converged
