"""The calculation sheet, its LaTeX and its figures."""

import re
from html.parser import HTMLParser
from xml.etree import ElementTree

import pandas as pd
import pytest
from tables.samples import OPENINGS, SOLID, STRIPS, changed, run

from deepshear_core import evaluate
from deepshear_core.cli import main
from deepshear_core.data.papers import specimen
from deepshear_core.report import calculation_sheet, calculations, figures, latex, latex_steps

AWKWARD = r"<script>alert(1)</script> $\bad{ 50% a_b"
SOFTENED = ("--model", "softened-strut")


class Page(HTMLParser):
    def __init__(self, html):
        super().__init__()
        self.tags, self.links, self.text = [], [], ""
        self.feed(html)

    def handle_starttag(self, tag, attributes):
        self.tags.append(tag)
        self.links += [value for name, value in attributes if name.endswith(("href", "src"))]

    def handle_data(self, data):
        self.text += data


@pytest.fixture
def report(tmp_path, monkeypatch, capsys):
    def call(text, *options):
        (tmp_path / "in.csv").write_text(text, encoding="utf-8")
        return main(["report", "in.csv", *options]), capsys.readouterr().err

    monkeypatch.chdir(tmp_path)
    return call


def test_the_sheet_has_the_drawing_inputs_steps_and_sources(report, tmp_path):
    assert report(OPENINGS, "--specimen", "HSUO0", "--out", "sheet.html")[0] == 0
    page = Page((tmp_path / "sheet.html").read_text(encoding="utf-8"))
    assert page.tags.count("section") == page.tags.count("svg") == 1 and "math" in page.tags
    # The concrete's and the bars' shares, and the 208.3 kN of the paper's Table 7.
    for words in (
        "101.4 MPa",
        "90.93",
        "93.88",
        "208.3",
        "Kong and Sharp 1977",
        "openings paper is",
    ):
        assert words in page.text
    assert "HSMO0" not in page.text


def test_the_sheet_needs_nothing_else_and_keeps_names_as_text():
    html = calculation_sheet(run(changed(STRIPS, "specimen", cells=[AWKWARD]), "gb50608"), [2])
    page = Page(html)
    assert AWKWARD in page.text and not {"script", "link", "img"} & set(page.tags)
    assert all(link.startswith("#") for link in page.links)
    assert not re.search(r"https?:|@import|url\((?!#)", html)


def test_notes_and_bad_rows_are_on_the_sheet(report, tmp_path):
    text = changed(changed(SOLID, "d", cells=[700, 540, 5000]), "specimen", cells=["X1"])
    assert report(text, "--model", "gb50010-deep", "--out", "s.html")[0] == 1
    page = Page((tmp_path / "s.html").read_text(encoding="utf-8"))
    assert "not computed: d = 700" in page.text and "l0 = 2a is assumed" in page.text


@pytest.mark.parametrize("text", [SOLID, OPENINGS, STRIPS])
def test_every_model_can_be_written_out(text):
    results = run(text, None)
    last = [int(results.table.rows[-1])]
    models = len(results.options)
    assert Page(calculation_sheet(results, last)).tags.count("section") == models
    document = latex_steps(results, last)
    assert document.count(r"\section*") == models
    assert document.isascii(), "pdfLaTeX must be able to set every title, source and note"
    assert document.count("{") == document.count("}") and document.count("$") % 2 == 0


def test_latex_has_formula_numbers_and_result(report, tmp_path):
    assert report(STRIPS, "--model", "gb50608", "--specimen", "B4", "--out", "s.tex")[0] == 0
    document = " ".join((tmp_path / "s.tex").read_text(encoding="utf-8").split())
    assert r"\tau_b &= 1.2\,\beta_w\,f_t \\ &= 1.2 \times 1 \times 2.726 \\ &= 3.27" in document


def test_a_name_is_text_in_latex():
    assert latex.text(r"\input{x} 5% $a_1$ #&") == r"\textbackslash{}input\{x\} 5\% \$a\_1\$ \#\&"
    assert latex.text("1--10 ρ") == r"1-{}-10 $\rho$"
    document = latex_steps(run(changed(SOLID, "specimen", cells=["深梁"])), [2])
    assert r"\section*{深梁}" in document and "xeCJK" in document


@pytest.mark.filterwarnings("error::UserWarning")  # matplotlib warns of a character drawn as a box
@pytest.mark.parametrize("suffix", ["svg", "pdf"])
def test_figures_take_any_name(report, tmp_path, suffix):
    text = changed(
        changed(SOLID, "V_test", cells=[500, 450, 3000]), "specimen", cells=["../深梁", AWKWARD]
    )
    options = ("--out", "s.tex", "--figures", "figs", "--figure-format", suffix)
    status, err = report(text, *SOFTENED, *options)
    files = sorted((tmp_path / "figs").iterdir())
    assert status == 0 and [f.name[:4] for f in files] == ["pari", "row2", "row3", "row4"]
    assert ("No installed font" in err) == (figures.font_for("../深梁") is None)
    for file in files:
        content = file.read_bytes()
        assert content[:4] == b"%PDF" if suffix == "pdf" else len(ElementTree.fromstring(content))


def test_a_name_that_no_font_has_gives_way_to_the_row_number():
    [calculation] = calculations.calculations(
        run(changed(SOLID, "specimen", cells=["\U0010fffd"])), [2]
    )
    picture, warning = figures.specimen_figure(calculation)
    assert picture.texts[0].get_text().startswith("row 2") and "No installed font" in warning


def test_the_parity_plot_has_test_over_calculated():
    [ax] = figures.parity_plot(run(STRIPS, "gb50608")).axes
    assert ax.lines[-1].get_xydata().tolist() == [pytest.approx([184.2 + 72.4, 226.45], abs=0.1)]


@pytest.mark.parametrize(
    ("options", "message"),
    [
        (("--specimen", "nobody"), "no such row"),
        (("--figures", "in.csv"), "in.csv"),
        ((), "limit is 5"),
    ],
)
def test_a_failed_report_leaves_the_old_sheet(report, tmp_path, monkeypatch, options, message):
    monkeypatch.setattr(calculations, "MOST", 5)
    (tmp_path / "s.tex").write_bytes(b"old")
    status, err = report(SOLID, "--out", "s.tex", *options, *(SOFTENED if options else ()))
    assert status == 2 and message in err and (tmp_path / "s.tex").read_bytes() == b"old"


def test_a_factored_sheet_says_so_in_its_summary_and_beside_each_limit():
    beam = pd.DataFrame([specimen("example-plain").values()])
    nominal, design = (
        Page(calculation_sheet(evaluate(beam, "aci318", factored=factored))).text
        for factored in (False, True)
    )
    # The tie allows 1620 × 420 × 480/540 = 604.8 kN, and φ is 0.75.
    assert "Limit: tie604.8 kN" in nominal and "factored" not in nominal
    assert "φ × nominal limit: tie453.6 kN" in design
    assert "aci318, factored" in design and "Design strength (factored)" in design


def test_a_sheet_gives_the_shear_that_yields_the_bars_first_and_sets_primes_on_the_line():
    beam = pd.DataFrame([specimen("example-stirrups").values()])
    sheet = calculation_sheet(evaluate(beam, "softened-strut"))
    assert "Main bars yield at356.5 kN" in Page(sheet).text  # 1620 × 420 × 471.6/900
    assert "<mi>f</mi><mtext>′</mtext>" in sheet and "msubsup" not in sheet
