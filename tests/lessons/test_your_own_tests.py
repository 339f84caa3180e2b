"""Lesson 11's tool without a browser: its templates, and what it makes of a user's choices."""

from pathlib import Path

import pytest
from bs4 import BeautifulSoup
from tables.samples import SOLID, STRENGTHS, STRIPS, changed, rows_of, text_of, without, workbook

from deepshear_core import evaluate
from deepshear_core.data.papers import TABLES, table_path
from deepshear_core.lessons.your_own_tests import pages
from deepshear_core.lessons.your_own_tests.columns import ColumnMenus
from deepshear_core.lessons.your_own_tests.links import template
from deepshear_core.lessons.your_own_tests.session import Session
from deepshear_core.tables import Results
from deepshear_core.tables.questions import Answer

CASES = Path(__file__).parents[1] / "tables" / "cases"
RIGHT = pytest.approx(STRENGTHS, abs=0.06)
TOP_BARS = {"strips": ("rho_c", "d_c")}
CUBES = changed(changed(SOLID, "fc", cells=[37.5, 37.5, 87.5]), "Vu", cells=[1000, 900, 6000])


class Tool(Session):
    """A session with its menus, which are worked as a user would."""

    def __init__(self, table):
        super().__init__()
        self.menus = ColumnMenus(self.choose)
        self.choices.choose("model", "", "softened-strut")
        self.upload(table)

    def upload(self, table):
        self.load("mine", table.encode() if isinstance(table, str) else table)

    @property
    def controls(self):
        self.menus.show(self.readings, self.questions, self.choices)
        rows = self.menus.columns.widget.children + self.menus.values.widget.children
        return {control.description: control for row in rows for control in row.children[1:]}

    def set(self, description, value):
        self.controls[description].value = value

    @property
    def said(self):
        html = pages.status(self)
        html += pages.messages(self.outcome) if isinstance(self.outcome, Results) else ""
        return " ".join(BeautifulSoup(html, "html.parser").get_text().split())

    def column(self, name):
        return self.outcome.frame[name].tolist()


@pytest.mark.parametrize("name", TABLES)
def test_a_template_has_every_column_and_gives_its_tables_results(name):
    results = evaluate(template(name))
    read = [reading.field for reading in results.table.readings]
    assert read == ["specimen", *TABLES[name].columns(), *TOP_BARS.get(name, ()), "V_test"]
    assert results.problems == []
    shipped = evaluate(table_path(name)).frame.head(len(results.frame))
    assert results.frame["V_calc"].tolist() == pytest.approx(shipped["V_calc"].tolist())


def test_choices_follow_their_headings_through_any_upload():
    tool = Tool(CUBES)
    tool.set("Column 6 is", "fcu")
    tool.set("Column 15 is", "2V")
    tool.upload(b"\0 no table")
    tool.upload(CUBES.replace("Vu", "Vmax"))
    assert "Not kept: 'Vu' is 2V (this file has no such column)" in tool.said
    tool.upload(text_of([row[::-1] for row in rows_of(CUBES)]))
    assert tool.column("V_calc") == RIGHT and tool.column("V_test") == [500, 450, 3000]
    assert "'fc' is fcu; 'Vu' is 2V" in tool.said and "Not kept" not in tool.said
    tool.forget()
    assert tool.column("V_test")[0] == 1000


def test_a_choice_by_place_does_not_pass_to_another_column():
    tool = Tool(changed(SOLID, "b", ""))
    tool.set("Column 2 is", "b")
    tool.upload(changed(SOLID, "b", "", cells=[200]))
    assert tool.column("V_calc") == RIGHT
    tool.upload(text_of([["", *row] for row in rows_of(changed(SOLID, "specimen", ""))]))
    assert tool.column("V_calc") == RIGHT and "Not kept: '#2' is b" in tool.said


def test_a_choice_that_the_new_file_overrules_is_named():
    tool = Tool(workbook(without(SOLID, "load_plate")))
    tool.set("Value of load_plate", "99")
    tool.choose(Answer("sheet", "", "Sheet"))
    tool.choose(Answer("encoding", "", "gbk"))
    tool.upload(changed(SOLID, "specimen", cells=["深梁"]))
    assert tool.column("V_calc") == RIGHT and tool.column("specimen")[0] == "深梁"
    lost = tool.said.partition("Not kept")[2]
    assert all(words in lost for words in ("load_plate is 99 mm", "sheet is Sheet", "is gbk"))


def test_any_headings_get_menus_that_outlast_a_bad_value():
    header, *body = rows_of(changed(SOLID, "specimen", cells=["B", "V", "H"]))
    tool = Tool(text_of([[f"Q{i}" for i in range(len(header))], *body]))
    tool.set("Value of fc", "strong")
    assert "not a number" in tool.said
    tool.set("Value of fc", "")
    for place, name in enumerate(header, 1):
        tool.set(f"Column {place} is", name)
    assert tool.column("V_calc") == RIGHT


def test_a_unit_in_doubt_can_be_settled_as_our_own():
    tool = Tool(changed(SOLID, "fc", "fc (prism)"))
    tool.set("Unit of column 6", "MPa")
    assert tool.column("V_calc") == RIGHT


def test_each_unknown_code_gets_a_menu():
    tool = Tool(changed(STRIPS, "frp_scheme", cells=["none", "7", "7", "8"]))
    tool.choose(Answer("model", "", "gb50608"))
    tool.set("7 in frp_scheme means", "u-anchored")
    tool.set("8 in frp_scheme means", "u")
    assert tool.column("V_f") == pytest.approx([0, 112.7, 112.7, 72.4], abs=0.06)  # the paper's


def test_a_checked_reading_is_no_longer_a_guess_but_an_invented_value_is():
    tool = Tool(without(CUBES.replace("Vu", "Pu"), "load_plate"))
    tool.use_guesses()
    assert "'Pu' is 2V (our guess)" in tool.column("supplied")[0]
    tool.confirm()
    assert "'Pu'" not in tool.column("supplied")[0] and "our guess" in tool.column("note")[0]
    tool.set("Value of load_plate", "150")
    assert tool.column("note")[0].endswith("load_plate = 150 mm (set, not in the table)")


AWKWARD = {path.name: path.read_bytes() for path in sorted(CASES.glob("*.csv"))} | {
    "either mark": "b;h;d;a;fc;As;load_plate\n300;1,200;1080;800;70;6480;300\n",
    "newtons": changed(SOLID, "V_test", cells=[5e5, 500, "9 k"]),
    "qualifier": changed(changed(SOLID, "fc", "fck"), "b", "b (web)"),
    "stirrups": changed(without(SOLID, "rho_v"), "Links", cells=["R8@150"] * 3),
    "flange and hole": changed(changed(SOLID, "hf", cells=[90] * 3), "Hole", cells=[90] * 3),
    "gbk": changed(SOLID, "specimen", cells=["试件"]).encode("gbk"),
    "shift-jis": "id\nゴザセカ表示試験\n".encode("cp932"),
    "two sheets": workbook(SOLID, lambda sheet: sheet.parent.copy_worksheet(sheet)),
}


@pytest.mark.parametrize("name", AWKWARD)
def test_the_tool_never_names_an_option_of_the_command(name):
    tool = Tool(AWKWARD[name])
    for _ in range(2):
        assert "--" not in tool.said and "VALUE" not in tool.said
        if isinstance(tool.outcome, Results):
            assert "--" not in "".join(tool.column("note"))
        tool.menus.show(tool.readings, tool.questions, tool.choices)
        tool.use_guesses()
