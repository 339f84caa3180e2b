"""One table, and one `Beam`, with any mix of steel, openings and FRP."""

import numpy as np
import pandas as pd
import pytest
import sympy as sp
from bs4 import BeautifulSoup

from deepshear_core import (
    MODELS,
    BarGroup,
    Beam,
    InputError,
    SolidBeam,
    StripBeam,
    evaluate,
    strength,
)
from deepshear_core.beams import Feature
from deepshear_core.cli import main
from deepshear_core.data.papers import specimen
from deepshear_core.panels import half_beam

PLAIN = dict(b=150, h=600, d=540, a=600, fc=32, As=1473, fy=500, load_plate=150, support_plate=150)
SQUARE = dict(opening_x=225, opening_y=225, opening_width=150, opening_height=150)
ROUND = dict(opening_x=225, opening_y=225, opening_diameter=150)
STEEL = dict(rho_v=0.003, fyv=400, rho_c=0.004, d_c=45)
PLY = dict(frp_plies=1, frp_thickness=0.17)
WRAPS = PLY | dict(
    frp_scheme="wrapped", frp_width=50, frp_gap=75, frp_modulus=70e3, frp_strength=2e3
)
SHEET = PLY | dict(frp_scheme="side", frp_angle=0, frp_modulus=230e3, frp_strength=3900)
ROWS = {
    "control": PLAIN,
    "bare": PLAIN | SQUARE,
    "round": PLAIN | ROUND | STEEL,
    "wraps": PLAIN | SQUARE | WRAPS,
    "sheet": PLAIN | SQUARE | SHEET,
    "strips": PLAIN | WRAPS | STEEL,
}
MIXED = pd.DataFrame([{"specimen": name} | row for name, row in ROWS.items()])


def by_name(results, model):
    return results.frame[results.frame["model"] == model].set_index("specimen")


def test_a_mixed_file_goes_through_the_stress_field_and_onto_a_sheet(tmp_path):
    MIXED.to_csv(table := tmp_path / "mixed.csv", index=False)
    options = ["--model", "stress-field", "--divisions", "6", "--out"]
    assert main(["evaluate", str(table), *options, str(tmp_path / "out.csv")]) == 0
    found = pd.read_csv(tmp_path / "out.csv").set_index("specimen")["V_calc"]
    for name, row in ROWS.items():  # each is what it would be alone
        alone = strength(Beam(**row), "stress-field", divisions=6)
        assert found[name] == pytest.approx(alone.V_kN, abs=1e-3)
    assert found["bare"] < min(found["wraps"], found["sheet"], found["round"]) < found["control"]
    assert main(["report", str(table), *options, str(tmp_path / "sheet.html")]) == 0
    page = BeautifulSoup((tmp_path / "sheet.html").read_text(encoding="utf-8"), "html.parser")
    assert len(page.select("section svg")) == len(ROWS) and "opening_diameter" in page.text


def test_wraps_and_a_sheet_each_reach_the_panel_as_described():
    (wraps,), (sheet,) = (half_beam(Beam(**ROWS[name])).frp for name in ("wraps", "sheet"))
    assert wraps[:2] == pytest.approx((2 * 0.17, 70e3)) and wraps.angle == 90
    (first, _), (second, _) = (strip[0] for strip in wraps.strips[:2])
    assert abs(second - first) == pytest.approx(125) and wraps.peels
    assert sheet[:2] == pytest.approx((2 * 0.17, 230e3)) and sheet.angle == 0


def test_a_formula_says_on_the_row_what_it_does_not_count():
    found = by_name(evaluate(MIXED), "kong-sharp")
    assert found.at["wraps", "V_calc"] == found.at["round", "V_calc"] == found.at["bare", "V_calc"]
    assert found.at["sheet", "V_f"] > 0 and "does not count" not in found.at["bare", "note"]
    assert "does not count frp_scheme" in found.at["wraps", "note"]
    for words in ("does not count rho_v", "does not count rho_c", "the square round it"):
        assert words in found.at["round", "note"]


CHANGES = {
    Feature.STIRRUPS: dict(rho_v=0.007, fyv=400),
    Feature.HORIZONTAL_STEEL: dict(rho_h=0.007, fyh=400),
    Feature.TOP_BARS: dict(rho_c=0.01, d_c=45),
    Feature.WEB_BARS: dict(web_bar_area=300, web_bar_depth=150),
    Feature.LIGHTWEIGHT: dict(concrete="lightweight"),
    Feature.PLAIN_BARS: dict(bar_surface="plain"),
    Feature.SPLITTING_TEST: dict(ft=1.5),
    Feature.AXIAL_TEST: dict(ft_axial=1.5),
}


@pytest.mark.parametrize("feature", CHANGES, ids=lambda feature: feature.name)
@pytest.mark.parametrize("name", MODELS)
def test_each_feature_either_changes_the_answer_or_is_named(name, feature):
    extras = {"OpeningBeam": SQUARE, "StripBeam": WRAPS}.get(MODELS[name].beam_type.__name__, {})
    plain = Beam(**PLAIN | {"a": 470} | extras)
    before, after = strength(plain, name), strength(plain.replace(**CHANGES[feature]), name)
    named = f"does not count {next(iter(CHANGES[feature]))}" in after.note
    assert named == (feature not in MODELS[name].counts)
    if named or name == "ec2":  # there, web steel is a rule of detailing
        assert after.V == before.V
    else:
        assert repr(after.steps) != repr(before.steps)


@pytest.mark.parametrize("extras", [SQUARE, ROUND, WRAPS, PLY])
def test_a_formula_for_solid_beams_refuses_an_opening_or_frp(extras):
    with pytest.raises(InputError, match="which this model would ignore"):
        strength(Beam(**PLAIN | extras), "softened-strut")


@pytest.mark.parametrize("model", ["softened-strut", "gb50608", "aci440"])
def test_both_forms_of_the_steel_give_the_same(model):
    areas = Beam(**PLAIN, Asv=90, s=200, fyv=400)
    ratios = areas.replace(rho=1473 / (150 * 540), rho_v=90 / (150 * 200), s=0)
    assert (ratios.As, ratios.Asv) == (None, 0)
    assert strength(ratios, model).V == pytest.approx(strength(areas, model).V)
    assert strength(areas, model).V > strength(areas.replace(Asv=0), model).V


def test_an_array_may_mix_solid_beams_with_openings():
    beams = Beam(**PLAIN, opening_x=[0, 225], opening_y=[0, 225], opening_diameter=[0, 150])
    assert list(beams.has(Feature.OPENING)) == [False, True]
    with pytest.raises(InputError) as refusal:
        strength(beams, "softened-strut")
    assert list(refusal.value.rows) == [False, True]


def test_a_splitting_strength_is_never_taken_for_an_axial_one():
    strips = specimen("B2").replace(ft=2.0)
    assert (Beam.of(strips).ft, Beam.of(strips).ft_axial) == (None, 2.0)
    assert StripBeam.of(Beam.of(strips)).ft == 2.0
    concrete = 1.75 / (900 / 344.5 + 1) * 2.0 * 200 * 344.5
    row = {k: v for k, v in strips.values().items() if k != "ft"}
    for header, axial in (("ft", True), ("ft_axial", True), ("fsp", False)):
        found = evaluate(pd.DataFrame([row | {header: 2.0}]), "gb50608").frame.iloc[0]
        assert np.isclose(1000 * found["V_c"], concrete) == axial
        assert ("splitting strength" in found["note"]) != axial


def test_a_round_opening_may_be_placed_by_its_centre():
    row = PLAIN | dict(opening_xc=300, opening_yc=300, opening_diameter=150, opening_width=0)
    beam = evaluate(pd.DataFrame([row]), "kong-sharp").working(0).beam
    assert (beam.opening_x, beam.opening_y, beam.opening_diameter) == (225, 225, 150)


def test_steel_that_a_formula_leaves_out_need_not_be_complete():
    table = pd.DataFrame([PLAIN | SQUARE | {"rho_v": 0.003}])
    assert "does not count rho_v" in evaluate(table, "kong-sharp").frame["note"].item()
    assert "fyv" in evaluate(table, "stress-field").problems[0].reason


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"rho": 0.03}, "As = 1473: it disagrees with rho"),
        ({"Asv": 200, "s": 200, "rho_v": 0.003, "fyv": 400}, "Asv = 200: it disagrees"),
        (ROUND | {"opening_width": 100}, "opening_width = 100: the opening is round"),
        (ROUND | {"opening_diameter": 0.15}, "opening_diameter = 0.15.*metres"),
        (ROUND | {"opening_diameter": 380}, "opening_x.*outside the shear span"),
        ({"opening_diameter": 150}, "opening_x: give"),
        ({"opening_x": 225, "opening_y": 225}, "a place but no size"),
        ({"diagonal_bar_area": 226}, "diagonal_bar_area.*beside an opening"),
        (PLY | {"frp_gap": 50}, "frp_width: give"),
    ],
)
def test_an_impossible_mix_names_the_field_and_the_cure(change, message):
    with pytest.raises(InputError, match=message):
        Beam(**PLAIN | change)


def test_a_solid_beam_stays_solid():
    with pytest.raises(InputError, match="Beam.of"):
        SolidBeam(**PLAIN | ROUND)


def test_a_control_in_a_table_of_strips_keeps_its_measured_ft():
    row = PLAIN | {"ft": 2.5}
    alone, control = (
        evaluate(pd.DataFrame([row | more]), "kong").frame["V_calc"].item()
        for more in ({}, {"frp_scheme": "none"})
    )
    assert control == alone


def test_an_opening_beside_strips_gets_no_ply_of_its_own():
    table = MIXED.drop(columns="frp_plies")
    assert evaluate(table, "kong-sharp").working("bare").beam.frp_plies == 0


def test_stirrups_that_a_crack_can_miss_get_a_note():
    beams = Beam(**PLAIN, Asv=100, s=[300, 900], fyv=400)
    assert ["can miss" in note for note in strength(beams, "softened-strut").note] == [False, True]


def test_a_function_of_ones_own_sees_every_row_in_both_forms():
    def mine(beam):
        return beam.rho * beam.b * (beam.h - (beam.opening_height or 0)) * 100

    found = evaluate(MIXED, mine).frame.set_index("specimen")["V_calc"]
    assert [found["control"], found["round"]] == pytest.approx([163.667, 122.75], abs=1e-3)
    assert strength(Beam(**ROWS["round"]), mine).V_kN == pytest.approx(122.75)


def test_the_formula_for_openings_tells_a_control_why_it_is_left_out():
    note = by_name(evaluate(MIXED, "kong-sharp"), "kong-sharp").at["control", "note"]
    assert note == "not computed: this model is only for beams with an opening"


@pytest.mark.parametrize("stirrups", [dict(rho_v=0.003, s=200), dict(Asv=90, s=200)])
def test_a_model_of_ones_own_sees_the_stirrups_in_either_form(stirrups):
    row = PLAIN | ROUND | stirrups | {"fyv": 400}
    b, d, rho_v, fyv, Asv, width = sp.symbols("b d rho_v fyv Asv opening_width")
    models = {
        "ratio": lambda beam: 1e4 + beam.rho_v * beam.fyv * beam.b * beam.d,
        "area": lambda beam: 1e4 + beam.Asv * beam.fyv * beam.d / beam.s,
        "formula": 1e4 * width / 150 + (rho_v * b + Asv / 200) * fyv * d / 2,
    }
    expected = 10 + 0.003 * 400 * 150 * 540 / 1000
    assert list(evaluate(pd.DataFrame([row]), models).frame["V_calc"]) == pytest.approx(
        [expected] * 3
    )
    assert [strength(Beam(**row), m).V_kN for m in models.values()] == pytest.approx([expected] * 3)


def test_a_formula_of_ones_own_for_solid_beams_names_further_bars():
    b, d = sp.symbols("b d")
    beam = Beam(**PLAIN, bars=[BarGroup.vertical(100, 300)])
    assert "does not count bars" in strength(beam, 2 * b * d).note
