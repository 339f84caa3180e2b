"""A table's statistics say how they treat the tests that reached their bending strength."""

import pytest
from bs4 import BeautifulSoup
from tables.samples import OPENINGS, SOLID, STRENGTHS, changed, rows_of, run, text_of, without

from deepshear_core.cli import main
from deepshear_core.report import calculation_sheet

# By hand, the bars pull with 1620 × 420 = 680.4 kN, the stress block is 680400/(0.85 × 30 × 200) =
# 133.4 mm deep, and Mn = 680.4 × (540 − 66.7) = 322.0 kN·m. So a = 540 mm allows 596.4 kN.
HEADER, PLAIN, *_ = rows_of(SOLID)
TESTED = changed(text_of([HEADER, PLAIN, PLAIN, PLAIN]), "V_test", cells=[595, 598, ""])


@pytest.mark.parametrize(
    ("table", "verdicts"),
    [
        (TESTED, ["no", "yes", ""]),
        (changed(TESTED, "fc", "fcu", [37.5] * 3), ["no", "yes", ""]),
        (changed(TESTED, "rho", "As", [1620] * 3), ["no", "yes", ""]),
        (changed(TESTED, "rho_h", cells=[0.003] * 3), ["no", "no", ""]),
        (changed(TESTED, "fy", cells=[420, ""]), ["no", "unknown", ""]),
        (changed(TESTED, "d", cells=[700]), ["unknown", "yes", ""]),
        (without(TESTED, "fy"), ["unknown", "unknown", ""]),
        (changed(TESTED, "loading", cells=["uniform"] * 3), ["unknown", "unknown", ""]),
    ],
)
def test_each_test_is_judged_if_its_row_gives_enough(table, verdicts):
    assert run(table).frame["reached_bending"].tolist() == verdicts


def test_web_bars_that_the_bending_strength_leaves_out_leave_a_doubt():
    frame = run(changed(OPENINGS, "V_test", cells=[900]), "kong-sharp").frame
    assert frame["reached_bending"].tolist()[:2] == ["unknown", "no"]


def test_the_summaries_count_every_test_and_the_shear_summaries_the_rest():
    results = run(TESTED)
    assert results.summaries["softened-strut"].count == 2
    assert results.shear_summaries["softened-strut"].mean == pytest.approx(595 / STRENGTHS[0], 1e-3)
    sheet = BeautifulSoup(calculation_sheet(results), "html.parser").text
    assert "‡ 598.00" in sheet and "‡ 595" not in sheet and "596.4 kN, which the test" in sheet
    assert "bending set apart" in sheet and "reached by 1 of the 2 tests" in sheet


@pytest.mark.parametrize(
    ("table", "words"),
    [
        (TESTED, "softened-strut, bending set apart, test/calculated: count 1, mean 1.14"),
        (without(TESTED, "fy"), "cannot tell whether the 2 tests reached the bending strength"),
        (TESTED.replace("598", "590"), "No test reached its bending strength"),
    ],
)
def test_the_command_says_which(table, words, tmp_path, capsys):
    (tmp_path / "in.csv").write_text(table, encoding="utf-8")
    main(["evaluate", str(tmp_path / "in.csv"), "--model", "softened-strut"])
    assert words in capsys.readouterr().err
