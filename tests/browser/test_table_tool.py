"""Lesson 11 in JupyterLab: upload a messy table, correct it, and download what comes of it."""

import csv
import re

import openpyxl
import pytest
from browser.lab import PATIENCE, ROOT

expect = pytest.importorskip("playwright.sync_api", reason="browser tests need Playwright").expect

# The first two beams of the shipped solid table, with made-up loads.
MESSY = """深梁试验
试件编号;bw/cm;h;h0;a/d;f'c;ρ;fy;ρv (%);fyv;w_tp;Pu
007;20;600;540;1;30;1,5;420;-;-;150;1200
梁<b>$2$;20;600;540;1,666667;30;1,5;420;0,4;420;150;1000
平均值;;;;;;;;;;;1100
""".encode("gbk")
UNKNOWN_HEADINGS = b"Code,Breadth,Overall,Eff_dep,ShearLen,Steel_pct,Q\nB,200,600,540,540,1.5,550\n"
STRENGTHS = [521.7, 456.1]  # kN, as in tests/tables/samples.py


@pytest.fixture(scope="module")
def tool(lab):
    expect.set_options(timeout=PATIENCE * 1000)
    with lab.open(ROOT / "notebooks" / "11_your_own_tests.ipynb") as notebook:
        notebook.run_all()
        [cell] = notebook.cells_showing("<Table tool")
        yield notebook.output(cell).locator(".ds-table-tool")
        assert notebook.errors() == []


def upload(tool, name, content):
    with tool.page.expect_file_chooser() as chooser:
        tool.get_by_role("button", name="Upload").click()
    chooser.value.set_files({"name": name, "mimeType": "text/plain", "buffer": content})


def forget(tool):
    tool.get_by_role("button", name="Forget all choices").click()
    expect(tool.get_by_role("button", name="Forget all choices")).to_be_hidden()


def download(tool, words, folder):
    with tool.page.expect_download() as started:
        tool.get_by_role("link", name=words, exact=True).click()
    path = folder / started.value.suggested_filename
    started.value.save_as(path)
    return path


def open_tab(tool, title):
    tool.locator(".lm-TabBar-tab", has_text=title).click()


def test_it_opens_on_the_papers_beams(tool):
    expect(tool.get_by_role("status")).to_contain_text("12 of 12 beams computed")
    expect(tool.locator("tr", has_text="HSUO0").first).to_contain_text("208.3")  # Table 7
    expect(tool.get_by_alt_text("Test against calculated strength")).to_be_visible()


def test_a_downloaded_template_can_be_uploaded(tool, tmp_path):
    upload(tool, "mine.xlsx", download(tool, "strips", tmp_path).read_bytes())
    expect(tool.get_by_role("status")).to_contain_text("mine.xlsx: 4 of 4 beams computed")


def test_a_file_that_is_no_table_gets_a_message(tool):
    upload(tool, "photo.csv", b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR" + bytes(range(256)))
    expect(tool.get_by_role("alert")).to_contain_text("not a table")


def test_upload_correct_step_through_and_download(tool, tmp_path):
    upload(tool, "试验.csv", MESSY)
    expect(tool.get_by_role("alert")).to_contain_text("the shear or the total load")
    tool.get_by_label("Column 12 is").select_option(
        label="2V: total load at failure, twice the shear"
    )
    expect(tool.get_by_role("alert")).to_contain_text("Our guess: 'ρ' is in %")
    tool.get_by_label("Unit of column 7").select_option(label="%")
    expect(tool.get_by_role("status")).to_contain_text("2 of 2 beams computed")
    expect(tool).to_contain_text("'平均值' is a statistic")

    open_tab(tool, "Predictions")
    expect(tool.locator(".ds-scroll").first).to_contain_text("gb50010-deep")
    tool.get_by_label("Model").select_option(label="softened-strut")
    expect(tool.locator(".ds-scroll tbody tr")).to_have_count(2)
    expect(tool.locator("tr", has_text="梁<b>$2$")).to_contain_text(f"{STRENGTHS[1]}")

    open_tab(tool, "One specimen")
    expect(tool.locator(".ds-pair")).to_contain_text("521.7")
    tool.get_by_label("Specimen", exact=True).select_option(index=1)
    expect(tool.locator(".ds-pair")).to_contain_text("456.0")
    assert "梁&lt;b&gt;$2$" in download(tool, "Its calculation sheet", tmp_path).read_text("utf-8")
    assert download(tool, "Drawing as PDF", tmp_path).read_bytes().startswith(b"%PDF")

    open_tab(tool, "Download")
    with download(tool, "Results as CSV", tmp_path).open(encoding="utf-8-sig") as file:
        rows = list(csv.DictReader(file))
    assert [float(row["V_calc"]) for row in rows] == pytest.approx(STRENGTHS, abs=0.06)
    assert [(float(row["V_test"]), row["unit"]) for row in rows] == [(600, "kN"), (500, "kN")]
    sheet = openpyxl.load_workbook(download(tool, "Results as xlsx", tmp_path)).active
    assert [cell.value for cell in sheet["A"]] == ["specimen", "007", "梁<b>$2$"]
    tool.get_by_role("button", name="Make the whole calculation sheet").click()
    assert download(tool, "Calculation sheet", tmp_path).read_text("utf-8").count("<section>") == 2


def test_choices_outlast_a_new_upload_or_are_named(tool):
    upload(tool, "first.csv", MESSY)
    tool.get_by_label("Column 12 is").select_option(label="V_test: shear at failure")
    expect(tool.locator(".ds-chosen")).to_contain_text("'Pu' is V_test")
    upload(tool, "second.csv", MESSY.replace(b";1200", b";1210"))
    expect(tool.get_by_role("status")).to_contain_text("second.csv")
    expect(tool.get_by_label("Column 12 is")).to_have_value(re.compile("^V_test"))
    upload(tool, "third.csv", MESSY.replace(b";Pu", b";Pmax"))
    expect(tool.locator(".ds-lost")).to_contain_text("'Pu' is V_test (this file has no such")
    forget(tool)


def test_guesses_fill_the_menus_and_are_marked_and_the_rest_is_asked(tool, tmp_path):
    upload(tool, "lab.csv", UNKNOWN_HEADINGS)
    expect(tool.get_by_label("Column 7 is")).to_have_value("not used")
    tool.get_by_role("button", name="Use these guesses").click()
    expect(tool.get_by_label("Column 2 is")).to_have_value(re.compile("^b: "))
    expect(tool.get_by_role("alert")).to_contain_text("load_plate is 120 mm")  # now h is known
    tool.get_by_role("button", name="Use these guesses").click()
    expect(tool.get_by_label("Value of load_plate")).to_have_value("120")
    expect(tool.get_by_role("alert")).to_contain_text("lacks fc")
    expect(tool.get_by_role("alert")).not_to_contain_text("--")
    tool.get_by_label("Value of fc").fill("30")
    tool.get_by_label("Value of fc").press("Enter")
    expect(tool.get_by_role("status")).to_contain_text("1 of 1 beams computed")

    guessed = "load_plate = 120 mm (our guess, not in the table)"
    open_tab(tool, "Predictions")
    expect(tool.locator(".ds-supplied")).to_contain_text(guessed)
    open_tab(tool, "One specimen")
    assert guessed in download(tool, "Its calculation sheet", tmp_path).read_text("utf-8")
    open_tab(tool, "Download")
    assert guessed in download(tool, "Results as CSV", tmp_path).read_text("utf-8")
    forget(tool)


def test_a_file_too_large_to_upload_says_so(tool):
    upload(tool, "huge.csv", b"0" * 11_000_000)
    expect(tool.get_by_role("alert")).to_contain_text("10 MB")
    upload(tool, "small.csv", MESSY)  # the kernel still answers
    expect(tool.get_by_role("status")).to_contain_text("small.csv")
