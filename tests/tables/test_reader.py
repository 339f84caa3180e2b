"""Messy tables give the clean table's result, and ambiguous ones a question."""

import io

import numpy as np
import pandas as pd
import pytest
from tables.samples import (
    OPENINGS,
    SOLID,
    STRENGTHS,
    STRIPS,
    changed,
    rows_of,
    run,
    said,
    strengths,
    text_of,
    without,
    workbook,
)  # fmt: skip

from deepshear_core import InputError, read_table
from deepshear_core.tables import vocabulary
from deepshear_core.tables.headers import read_header

RIGHT = pytest.approx(STRENGTHS, abs=0.06)
HEADER, *BODY = rows_of(SOLID)
UNITS = ["", "mm", "(mm)", "[mm]", "mm", "MPa", "-", "N/mm2", "", "MPa", "–", "MPa", "mm", "mm"]


def values(column, cells, header=None, delimiter=",", table=SOLID, **reading):
    """What one column is read as."""
    rows = rows_of(changed(table, column, header, ["CELL"] * 3))
    for row, cell in zip(rows[1:], cells, strict=False):
        row[row.index("CELL")] = f'"{cell}"'
    text = text_of(rows[: len(cells) + 1], delimiter)
    return read_table(text.encode(), **reading).frame[column].tolist()


MESSY = {
    "title": "Table 3\n\nTested by us, 2024\n" + SOLID,
    "empty rows and columns": text_of(
        [["", *r[:3], "", *r[3:], ""] for r in (HEADER, [], *BODY, [])]
    ),
    "units row": text_of([HEADER, UNITS, *BODY]),
    "two-row header": text_of([["specimen", "Sizes"], ["", *HEADER[1:]], *BODY]),
    "repeated header": text_of([HEADER, BODY[0], HEADER, *BODY[1:]]),
    "spaces": SOLID.replace(",", " ,\xa0"),
    "capitals": text_of([[name.upper() for name in HEADER], *BODY]),
    "order": text_of([row[::-1] for row in (HEADER, *BODY)]),
    "extra columns": changed(changed(SOLID, "Failure mode"), "V/bd"),
    "decimal commas": SOLID.replace(",", ";").replace(".", ","),
    "dashes": SOLID.replace(",0,420", ",—,-"),
    "blanks": SOLID.replace(",0,420", ",,"),
    "a/d": changed(SOLID, "a", "a/d", ["1", "1.666667", "0.740741"]),
    "a or a/d": changed(changed(SOLID, "a", cells=[""]), "a_d", cells=["1", "", ""]),
    "As": changed(SOLID, "rho", "As (cm²)", ["16.2", "16.2", "64.8"]),
    "stirrups": changed(
        changed(SOLID, "rho_v", "Asv", ["0", "80", "75"]), "s", cells=["", 100, 100]
    ),
    "percent signs": changed(SOLID, "rho", cells=["1.5%", "1.5 %", "0.02"]),
    "units in cells": changed(SOLID, "b", cells=["200 mm", "20cm", "０．３ m"]),
    "cube strength": changed(changed(SOLID, "fc", cells=[""]), "fcu", cells=["37.5", "", ""]),
    "English": text_of(
        ["Beam,bw,H,h0,Shear span a,f'c,ρ,f_y,ρv,fyw,ρ_h,fyh,w_tp,w_bp".split(","), *BODY]  # noqa: SIM905
    ),
    "Chinese": SOLID.replace(
        "specimen,b,h,d,a,fc,rho,", "试件编号,梁宽b/mm,梁高,有效高度（mm）,剪跨,混凝土强度,配筋率,"
    ),
}


@pytest.mark.parametrize("name", MESSY)
def test_a_messy_table_gives_the_clean_result(name):
    assert strengths(MESSY[name]) == RIGHT
    assert run(MESSY[name]).frame["specimen"].tolist() == [row[0] for row in BODY]


@pytest.mark.parametrize(
    "foot",
    [["Mean", *BODY[0][1:]], ["", "", "", "COV", "0.13"], ["平均值", "1"], ["Note: a is clear"]],
)
def test_a_row_at_the_foot_is_left_out_and_reported(foot):
    results = run(text_of([HEADER, *BODY, foot]))
    assert results.frame["V_calc"].tolist() == RIGHT
    assert "Row 5 is left out" in said(results)


def test_a_beam_named_like_a_statistic_is_still_a_beam():
    assert strengths(changed(SOLID, "specimen", cells=["Max", "SD"])) == RIGHT


@pytest.mark.parametrize(
    ("column", "header", "cell", "expected"),
    [
        *(
            ("b", h, "200", 200)
            for h in ("b/mm", "b (mm)", "B [MM]", "b_mm", "b mm", "b in mm", "Width (b)")
        ),
        ("b", "b (in.)", "8", 203.2),
        ("b", "Web width (bw) (cm)", "20", 200),
        ("a", "a (ft)", "2", 609.6),
        ("a", "a/m", "0.54", 540),
        ("fc", "fc (psi)", "4000", 27.579),
        ("fc", "f′c ksi", "4", 27.579),
        *(("fc", h, "280", 27.4586) for h in ("fc (kgf/cm²)", "fc kg/cm2", "fc [kgf/cm^2]")),
        *(("fc", h, "30", 30) for h in ("fck (N/mm²)", "fc/(N·mm⁻²)", "FC (MPA)", "fc/㎫")),
        *(("rho", h, "1.94", 0.0194) for h in ("rho [%]", "ρ%", "ρ/%", "rho (percent)")),
        ("frp_modulus", '"Ef, GPa"', "240", 240_000),
        ("frp_modulus", "Ef (×10^5 MPa)", "2.4", 240_000),
        ("frp_angle", "frp_angle (rad)", "0.785398", 45),
        ("V_test", "Vexp (kips)", "100", 444.822),
        ("V_test", "Vu (tf)", "50", 490.3325),
        ("V_test", "V_test/N", "500000", 500),
    ],
)
def test_units_in_a_header(column, header, cell, expected):
    text = changed(SOLID, column, header, [cell] * 3)
    assert read_table(text.encode()).frame[column].iloc[0] == pytest.approx(expected, rel=1e-5)


@pytest.mark.parametrize(
    ("cell", "expected"),
    [
        ("1,200", 1200),
        ("1,200.5", 1200.5),
        ("1.200,5", 1200.5),
        ("1 200", 1200),
        ("1'200", 1200),
        ("1.2e3", 1200),
        ("1.234", 1.234),
    ],
)
def test_thousands_in_a_file_with_decimal_points(cell, expected):
    assert values("h", [cell]) == [expected]


def test_thousands_in_a_file_with_decimal_commas():
    text = changed(SOLID, "h", cells=["600", "600", "1@200"]).replace(",", ";").replace(".", ",")
    assert strengths(text.replace("@", ".")) == RIGHT


def test_a_number_that_reads_both_ways_is_not_guessed():
    text = "b;h;d;a;fc;As;load_plate\n300;1,200;1080;800;70;6480;300\n"
    assert "h = '1,200': this could be 1200 or 1.200; use --decimal" in said(run(text))
    assert read_table(text.encode(), decimal="point").frame["h"].tolist() == [1200]
    assert read_table(text.encode(), decimal="comma").frame["h"].tolist() == [1.2]


def test_a_stored_number_is_never_thousands():
    content = workbook(changed(SOLID, "a/d", cells=["1.234"] * 3))
    assert read_table(content, decimal="comma").frame["a/d"].tolist() == [1.234] * 3


@pytest.mark.parametrize(
    "cell",
    [
        "=200",
        "100+100",
        "2*100",
        "200-250",
        "1e999",
        "NaN",
        "inf",
        "20²",
        "2 00",
        "1.2.3",
        "200 kN",
        "0x10",
        "__import__('os')",
    ],
)
def test_a_cell_is_a_number_or_a_fault_and_never_evaluated(cell):
    results = run(changed(SOLID, "b", cells=[cell]))
    [problem] = results.problems
    assert (problem.row, problem.specimen) == (2, "example-plain") and cell in problem.reason
    assert results.frame["V_calc"].tolist()[1:] == pytest.approx(STRENGTHS[1:], abs=0.06)


@pytest.mark.parametrize("unit", ["9**9**9 mm", "2*mm", "furlong", "MPa", "__import__"])
def test_a_unit_is_known_or_a_question_and_never_evaluated(unit):
    with pytest.raises(InputError, match="not a unit of the web width.*--unit"):
        run(changed(SOLID, "b", f"b ({unit})"))


def test_a_bare_percentage_is_refused_even_where_it_could_be_a_fraction():
    text = changed(SOLID, "rho_v", cells=["0.05", "0.4", "0.25"])
    assert [p.row for p in run(text).problems] == [2, 3, 4]
    assert "percentage, use --unit rho_v=%" in said(run(text))
    assert strengths(text, units={"rho_v": "%"})[1:] == pytest.approx(STRENGTHS[1:], abs=0.06)


def test_a_modulus_of_240_is_a_question():
    text = changed(STRIPS, "frp_modulus", "Ef", ["240"] * 4)
    assert "'Ef': it has no unit" in said(run(text, "gb50608"))
    assert strengths(text, "gb50608", units={"Ef": "GPa"})[1] == pytest.approx(296.9, abs=0.06)


def test_a_shear_in_newtons_is_a_question():
    assert "--unit V_test=N" in said(run(changed(SOLID, "V_test", cells=[5e5, 500, 3000])))


def test_bare_columns_beside_inches_are_pointed_out():
    assert "load_plate in mm" in said(run(changed(SOLID, "b", "b (in)", [8, 8, 12])))


@pytest.mark.parametrize(
    ("header", "length", "force"),
    [
        ("b (in),d (in),fc (psi)", "in", "kip"),
        ("fc (kgf/cm2),fy (kgf/cm2),fyh (kgf/cm2)", "cm", "tf"),
    ],
)
def test_bare_columns_in_a_table_of_another_system_are_a_question(header, length, force):
    text = f"{header},a/d,load plate,Vtest,fyv,h\n300,3000,3000,1,6,100,0,24 in\n".encode()
    with pytest.raises(InputError) as error:
        read_table(text)
    plate, shear, _ = str(error.value).splitlines()
    assert f"--unit 'load plate={length}'" in plate and f"--unit Vtest={force}" in shear
    frame = read_table(text, units={"load plate": "in", "Vtest": "kN"}).frame
    assert frame.loc[2, ["load_plate", "V_test"]].tolist() == pytest.approx([152.4, 100])


def test_two_columns_for_one_field():
    text = changed(SOLID, "h0", cells=[500, 500, 1000])
    with pytest.raises(InputError, match="'d' and 'h0' could each be d.*--column d=d"):
        run(text)
    assert strengths(text, columns={"d": "d"}) == RIGHT
    assert read_table(text.encode(), columns={"h0": "d"}).frame["d"].tolist() == [500, 500, 1000]
    with pytest.raises(InputError, match="#4=d"):
        run(text.replace("h0", "d"))
    assert strengths(text.replace("h0", "d"), columns={"#4": "d"}) == RIGHT


@pytest.mark.parametrize("header", ["P", "Pu (kN)", "Failure load", "破坏荷载/kN"])
def test_total_load_or_shear(header):
    text = changed(SOLID, header, cells=[1000, 900, 6000])
    with pytest.raises(InputError, match="the shear or the total load"):
        run(text)
    assert run(text, columns={header: "2V"}).frame["V_test"].tolist() == [500, 450, 3000]
    assert run(text, columns={header: "V_test"}).frame["V_test"].tolist() == [1000, 900, 6000]
    assert run(changed(text, "Vu", cells=[400] * 3)).frame["V_test"].tolist() == [400] * 3


def test_pitch_or_gap():
    text = changed(STRIPS, "frp_gap", "s_f", [200] * 4)
    with pytest.raises(InputError, match="'s_f'.*clear gap.*pitch"):
        run(text, "gb50608")
    shares = run(text, "gb50608", columns={"s_f": "frp_pitch"}).frame["V_f"].tolist()
    assert shares == pytest.approx([0, 112.7, 112.7, 72.4], abs=0.06)  # the paper's Table 4
    leaning = read_table(text.encode(), columns={"s_f": "frp_pitch"}, values={"frp_angle": 45})
    assert leaning.frame["frp_gap"].iloc[1] == pytest.approx(200 - 141.42, abs=0.01)


def test_units_that_disagree_are_a_question():
    text = changed(text_of([HEADER, UNITS, *BODY]), "b", "b (cm)")
    with pytest.raises(InputError, match="the units row says 'mm'"):
        run(text)
    assert strengths(text, units={"b": "mm"}) == RIGHT


def test_a_misspelt_column_is_listed_with_a_hint():
    assert "not used: 'rho_vv' (did you mean rho_v?)" in said(
        run(changed(SOLID, "rho_v", "rho_vv"))
    )


def test_a_hole_under_an_unknown_name_is_not_scored_as_solid():
    text = changed(SOLID, "Hole diameter", cells=[0, 100, 0])
    with pytest.raises(InputError, match="may not be plain solid beams"):
        run(text)
    assert strengths(text, columns={"Hole diameter": "ignore"}) == RIGHT


def test_frp_with_no_count_of_plies_is_not_taken_as_none():
    results = run(without(OPENINGS, "frp_plies"), "kong-sharp")
    assert len(results.problems) == 12 and "frp_plies is blank" in said(results)


def test_set_supplies_a_column_or_fills_its_blanks_but_overrides_nothing():
    assert strengths(without(SOLID, "fyv"), values={"fyv": "60.916 ksi"}) == RIGHT
    assert strengths(changed(SOLID, "fc", cells=["", ""]), values={"fc": 30}) == RIGHT
    with pytest.raises(InputError, match="--column fc=ignore"):
        run(SOLID, values={"fc": 30})


@pytest.mark.parametrize(
    ("reading", "message"),
    [
        ({"columns": {"nothing": "b"}}, "none of that name; it has specimen, b"),
        ({"columns": {"b": "load_plat"}}, "did you mean load_plate"),
        ({"columns": {"b": "d", "h": "d"}}, "map only one"),
        ({"values": {"span": "long"}}, "not a number"),
        ({"units": {"b": "kN"}}, "not a unit"),
        ({"decimal": "dot"}, "point or comma"),
    ],
)
def test_a_wrong_option_says_why(reading, message):
    with pytest.raises(InputError, match=message):
        run(SOLID, **reading)


def test_an_unquoted_comma_does_not_shift_a_row_unnoticed():
    [problem] = run(SOLID.replace("1200", "1,200")).problems
    assert problem.row == 4 and "more cells than the header" in problem.reason


def test_a_and_a_over_d_that_disagree_are_noted():
    notes = run(changed(SOLID, "a/d", cells=[1, 2.5, 0.74])).frame["note"]
    assert ["a/d disagrees" in note for note in notes] == [False, True, False]


def test_a_dataframe_is_read_like_a_file_and_left_alone():
    frame = pd.read_csv(io.StringIO(SOLID)).replace(0, np.nan).rename(columns={"b": "bw (mm)"})
    frame["photos"] = [[], ["a.jpg"], []]
    before = frame.copy()
    for form in (frame, frame.set_index("specimen"), frame.convert_dtypes()):
        results = run(form)
        assert results.frame["V_calc"].tolist() == RIGHT
        assert results.frame["specimen"].tolist() == [row[0] for row in BODY]
    pd.testing.assert_frame_equal(frame, before)
    assert run(frame.iloc[::-1]).frame.index.tolist() == [2, 1, 0]


def test_no_name_is_claimed_by_two_fields():
    for names in (vocabulary.NAMES, vocabulary.LOOSE_NAMES):
        for field in names:
            assert {read_header(name).field for name in names[field].split(", ")} == {field}
    for doubt in vocabulary.DOUBTS:
        assert all(read_header(name).doubt is doubt for name in doubt.names.split(", "))


@pytest.mark.parametrize(
    "header", ["Bar diameter d", "b/d", "Vexp/Vcalc", "V_calc", "a_s", "av", "V_n", "d_1"]
)
def test_a_name_that_only_looks_like_ours_is_not_taken(header):
    assert read_header(header).field is None


def test_a_mean_under_each_series_is_left_out():
    mean = ["Mean", *BODY[0][1:]]
    assert strengths(text_of([HEADER, BODY[0], mean, *BODY[1:], ["Mean of ratios", "1"]])) == RIGHT


def test_rows_under_mapped_headers_are_not_taken_for_remarks():
    text = changed(SOLID, "specimen", cells=["Series A: no stirrups", "Max", "one of three"])
    text = "Balken\n" + text.replace("b,h,d,a,fc", "Breite,Hoehe,Nutzhoehe,Abstand,Festigkeit")
    german = {"Breite": "b", "Hoehe": "h", "Nutzhoehe": "d", "Abstand": "a", "Festigkeit": "fc"}
    assert strengths(text, columns=german) == RIGHT


def test_a_flange_is_not_taken_for_frp():
    with pytest.raises(InputError, match="FRP or a flange"):
        run(changed(SOLID, "hf", cells=[100] * 3))


def test_strips_with_no_gap_given_are_noted_as_a_sheet():
    notes = run(without(STRIPS, "frp_gap"), "gb50608").frame["note"]
    assert ["frp_gap is not given" in note for note in notes] == [False, True, True, True]


def test_a_ratio_is_not_taken_for_a_length():
    with pytest.raises(InputError, match="not a unit"):
        run(changed(SOLID, "span ratio", cells=[2000] * 3))


@pytest.mark.parametrize(
    ("header", "cell"),
    [("CFRP", "U-wrap"), ("Opening", "yes"), ("Hole", "circular"), ("开孔", "有")],
)
def test_an_opening_or_frp_given_in_words_is_a_question(header, cell):
    with pytest.raises(InputError, match="may not be plain solid beams"):
        run(changed(SOLID, header, cells=["", cell, "no"]))
    for nothing in (["", "No", "none"], ["0", "0.0", "–"]):
        assert strengths(changed(SOLID, header, cells=nothing)) == RIGHT


def test_a_word_that_only_contains_hole_or_duct_is_no_opening():
    assert strengths(changed(changed(SOLID, "Whole length"), "Product")) == RIGHT


@pytest.mark.parametrize(
    ("header", "field", "unit"),
    [
        ("concrete strength (cube)", "fcu", ""),
        ("Concrete strength (Cylinder)", "fc", ""),
        ("fc (cube) (psi)", "fcu", "psi"),
        ("fc (MPa, 150 mm cubes)", "fcu", "MPa"),
        ("f'c [cyl., ksi]", "fc", "ksi"),
        ("fck,cube", "fcu", ""),
        ("Cube compressive strength/MPa", "fcu", "MPa"),
        ("混凝土强度（立方体）", "fcu", ""),
        ("混凝土立方体抗压强度(MPa)", "fcu", "MPa"),
        ("抗壓強度(圓柱體)(kgf/cm2)", "fc", "kgf/cm2"),
    ],
)
def test_a_cube_or_a_cylinder_in_the_header(header, field, unit):
    reading = read_header(header)
    assert (reading.field, reading.unit) == (field, unit)


def test_a_cube_strength_is_converted_and_a_contradiction_is_a_question():
    assert strengths(changed(SOLID, "fc", "concrete strength (cube)", [37.5, 37.5, 87.5])) == RIGHT
    with pytest.raises(InputError, match="both a cube and a cylinder"):
        run(changed(SOLID, "fc", "fcu (cylinder)"))


@pytest.mark.parametrize("unit_row", [[], [UNITS]])
def test_a_qualifier_is_never_dropped_silently(unit_row):
    text = changed(text_of([HEADER, *unit_row, *BODY]), "fc", "fc (prism)")
    with pytest.raises(InputError, match="only if the column is the cylinder strength") as error:
        run(text)
    assert "=prism" not in str(error.value)
    assert "no allowance for 'prism'" in said(run(text, units={"fc": "MPa"}))


@pytest.mark.parametrize(
    ("header", "cell", "absent"),
    [
        ("stirrups", "R8@150", "rho_v"),
        ("箍筋", "有", "rho_v"),
        ("Horizontal web bars", "2T10", "rho_h"),
        ("Cage", "φ8@150", "rho_v"),
    ],
)
def test_web_steel_in_an_unused_column_is_noted(header, cell, absent):
    bare = without(SOLID, "fyv", "fyh", *([absent] if header != "Cage" else ["rho_v", "rho_h"]))
    bare = changed(bare, "fyh" if absent == "rho_v" else "fyv", cells=[0, 420, 420])
    text = changed(bare, header, cells=["none", cell, ""])
    results = run(text)
    assert ["looks like web steel" in note for note in results.frame["note"]] == [
        False,
        True,
        False,
    ]
    assert f"{header!r} looks like web steel" in said(results)
    assert "looks like" not in said(run(text, columns={header: "ignore"}))


def test_web_steel_that_is_counted_needs_no_note():
    assert "not counted" not in said(
        run(changed(SOLID, "stirrups", cells=["-", "R8@150", "R8@100"]))
    )


@pytest.mark.parametrize("header", ["Ah", "Ah (mm2)", "A_h", "AH", "a_h (mm2)", "Ad", "a/b", "h/f"])
def test_a_subscript_is_not_a_division(header):
    assert read_header(header).field is None


def test_a_ratio_keeps_its_usual_spellings():
    fields = [read_header(header).field for header in ("a/h", "A/H", "a_h", "a_d", "A / d", "a:d")]
    assert fields == ["a/h"] * 3 + ["a/d"] * 3


def test_an_area_of_horizontal_bars_is_noted():
    results = run(changed(without(SOLID, "rho_h", "fyh"), "Ah (mm2)", cells=[100] * 3))
    assert results.problems == [] and "'Ah (mm2)' looks like web steel" in said(results)
    assert "a/h" not in said(results)


def test_sv_is_a_question_where_the_stirrups_need_a_spacing():
    spaced = changed(SOLID, "sv (mm)", cells=["", 100, 100])
    assert strengths(spaced) == RIGHT
    text = changed(spaced, "rho_v", "Av (mm2)", [0, 80, 75])
    with pytest.raises(InputError, match=r"GB 50010.*--column 'sv \(mm\)=s'"):
        run(text)
    assert strengths(text, columns={"sv": "s"}) == RIGHT
    assert strengths(text.replace("sv (mm)", "Stirrup spacing sv (mm)")) == RIGHT
