"""A value that the table did not give is marked wherever it goes."""

import pytest
from bs4 import BeautifulSoup
from tables.samples import SOLID, STRIPS, changed, run, without

from deepshear_core import InputError
from deepshear_core.cli import main
from deepshear_core.report import calculation_sheet, latex_steps
from deepshear_core.report.calculations import calculations
from deepshear_core.report.figures import parity_plot, specimen_figure
from deepshear_core.tables.messages import Message
from deepshear_core.tables.table import Problem, by_kind

SET = "load_plate = 127 mm (set, not in the table)"
ONE_RATIO = changed(changed(SOLID, "a", cells=[""]), "a/d", cells=[1, "", ""])
GAPPY = changed(changed(SOLID, "load_plate", cells=[""]), "V_test", cells=[500, 300, 3000])


def test_a_set_value_is_marked_in_its_own_rows_of_the_commands_output(tmp_path, capsys):
    (tmp_path / "in.csv").write_text(GAPPY, encoding="utf-8")
    options = ["--model", "softened-strut", "--set", "load_plate=5in"]
    assert main(["evaluate", str(tmp_path / "in.csv"), *options]) == 0
    out, err = capsys.readouterr()
    assert [line.count(SET) for line in out.splitlines()] == [0, 2, 0, 0]  # note and supplied
    assert f"In 1 of the 3 rows, {SET}" in err and "guessed for 1 of the 3 tests" in err
    assert "Forces are in kN" in err


def test_and_on_the_sheet_in_latex_and_in_each_figure():
    results = run(GAPPY, values={"load_plate": "5in"})
    page = BeautifulSoup(calculation_sheet(results, [2, 3]), "html.parser")
    assert ["†" in row.text for row in page.find("tbody").find_all("tr")] == [True, False]
    marked, plain = (section.text for section in page.find_all("section"))
    assert "load plate127 mm (set, not in the table)" in marked and "not in the table" not in plain
    assert "127 mm (set, not in the table)" in latex_steps(results, [2])
    assert parity_plot(results).get_supxlabel() == SET
    drawing, _ = specimen_figure(calculations(results, [2])[0])
    assert "set or guessed: load_plate" in [text.get_text() for text in drawing.texts]


@pytest.mark.parametrize(
    ("table", "model", "mark", "rows"),
    [
        (ONE_RATIO, None, "a (from a/d)", [0]),
        (changed(SOLID, "2V", cells=[900, "", 900]), None, "V_test (from 2V)", [0, 2]),
        (changed(SOLID, "rho_v", cells=[""]), None, "rho_v = 0 (default)", [0]),
        (changed(SOLID, "fc", "fcu"), None, "fc (derived by the model)", [0, 1, 2]),
        (without(STRIPS, "gamma_f"), "gb50608", "gamma_f = 1.4 (default)", [1, 2, 3]),
        (changed(STRIPS, "frp_plies", cells=[0, ""]), "gb50608", "frp_plies = 1 (default)", [1]),
    ],
)  # fmt: skip
def test_a_default_or_a_derived_value_is_marked_row_by_row(table, model, mark, rows):
    supplied = run(table, model or "softened-strut").frame["supplied"]
    assert [i for i, text in enumerate(supplied) if mark in text] == rows


def test_no_placeholder_is_offered_as_a_guess():
    with pytest.raises(InputError, match="lacks fc") as error:
        run(without(SOLID, "fc"))
    assert "our guesses" not in str(error.value)


def test_faults_are_grouped_by_their_kind_and_not_by_their_words():
    alike = [Problem(row, "B", Message(words, kind=1)) for row, words in enumerate("xyz", 2)]
    unlike = [Problem(row, "B", Message("x", kind=row)) for row in (2, 3, 4)]
    assert by_kind(alike) == ["Row 2 ('B'): x. Likewise rows 3, 4"] and len(by_kind(unlike)) == 3
