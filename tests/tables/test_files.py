"""Encodings, delimiters, workbooks, size limits and output files."""

import datetime
import io
import os
import zipfile

import openpyxl
import pytest
from openpyxl.xml.constants import REL_NS
from tables.samples import SOLID, STRENGTHS, changed, run, said, strengths, workbook

from deepshear_core import InputError
from deepshear_core.storage import write_atomically
from deepshear_core.tables.files import limits, read_cells, write_rows

RIGHT = pytest.approx(STRENGTHS, abs=0.06)


def roster(source, **options):
    return read_cells(source, lambda text: text == "id", **options)


def repacked(content, part, change):
    """A workbook with one part's bytes changed."""
    old, new = zipfile.ZipFile(io.BytesIO(content)), io.BytesIO()
    with zipfile.ZipFile(new, "w", zipfile.ZIP_DEFLATED) as archive:
        for name in old.namelist():
            archive.writestr(name, change(old.read(name)) if name == part else old.read(name))
    return new.getvalue()


@pytest.mark.parametrize(
    ("encoding", "name"),
    [
        *(
            (e, "深梁é")
            for e in ("utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32")
        ),
        *(
            ("cp1252", name)
            for name in ("Müller-1", "Béton armé", "45°C", "Träger–2", "Ø12", "Viga nº1")
        ),
        *(("gbk", name) for name in ("梁1", "试件一", "对照组", "王小明", "党佬何古")),
        *(("big5", name) for name in ("梁1", "試體一", "對照組", "王小明", "許功蓋")),
    ],
)
def test_a_name_survives_its_encoding(encoding, name):
    results = run(SOLID.replace("example-plain", name).encode(encoding))
    assert results.frame["specimen"].iloc[0] == name
    assert results.frame["V_calc"].tolist() == RIGHT
    assert ("--encoding" in said(results)) == (not encoding.startswith("utf"))


def test_a_toss_up_between_code_pages_is_put_to_the_user():
    data = "id,name\n1,啊\n".encode("gbk")  # the same two bytes are 陛 in Big5
    with pytest.raises(InputError, match="陛.*big5.*啊.*gbk.*--encoding"):
        roster(data)
    assert roster(data, encoding="gbk").rows == [["1", "啊"]]


@pytest.mark.parametrize(
    ("data", "options", "message"),
    [
        (b"", {}, "empty"),
        (b"\xd0\xcf\x11\xe0\xa1\xb1", {}, "damaged, has a password"),
        (b"PK\x03\x04 cut short", {}, "damaged"),
        (bytes(range(256)), {}, "not a table"),
        ("id\nゴザセカ表示試験\n".encode("cp932"), {}, "--encoding"),
        ("id\nMüller\n".encode() + "Béla\n".encode("cp1252"), {}, "UTF-8"),
        (b"id\n1\n", {"encoding": "klingon"}, "no such encoding"),
        (b"id\n\xff\n", {"encoding": "utf-8"}, "another encoding"),
        (b"id\n1\n", {"sheet": "A"}, "only a workbook"),
        (b'id,a,b\n"1,2,3\n4,5,6\n7,8,9\n', {}, "row 2: a quotation mark"),
    ],
)
def test_an_unreadable_file_says_why(data, options, message):
    with pytest.raises(InputError, match=message):
        roster(data, **options)


@pytest.mark.parametrize("end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("delimiter", [",", ";", "\t", ", "])
def test_any_delimiter_and_line_end(delimiter, end):
    text = "Tests, 2024; draft\n" + SOLID.replace(",", delimiter)
    assert strengths(text.replace("\n", end)) == RIGHT


def test_rows_keep_the_numbers_that_a_spreadsheet_shows():
    cells = roster(b'Class list\n\nid,name\n007,"two\nlines"\n,\n 8 , Ng \n')
    assert (cells.numbers, cells.rows) == ([4, 6], [["007", "two\nlines"], ["8", "Ng"]])


def test_a_workbook_gives_what_csv_gives():
    def move(sheet):
        sheet.move_range("A1:N4", rows=3, cols=2)
        sheet["A1"] = "Deep beams"

    results = run(workbook(SOLID, move))
    assert results.frame["V_calc"].tolist() == RIGHT
    assert results.frame.index.tolist() == [5, 6, 7]


@pytest.mark.parametrize("header", ["rho", "rho (%)"])
def test_a_cell_shown_as_a_percentage_is_not_divided_again(header):
    def as_percent(sheet):
        for cell in sheet["G"][1:]:
            cell.number_format = "0.0%"

    assert strengths(workbook(changed(SOLID, "rho", header), as_percent)) == RIGHT


def test_a_percent_sign_that_is_only_a_label_does_not_scale():
    def label(sheet):
        for cell in sheet["G"][1:]:
            cell.number_format = '0.0"%"'

    assert (
        strengths(workbook(changed(SOLID, "rho", "rho (%)", ["1.5", "1.5", "2"]), label)) == RIGHT
    )


def test_a_formula_needs_its_saved_value():
    content = workbook(changed(SOLID, "rho_v", cells=["0", "=0.002*2"]))
    [problem] = run(content).problems
    assert problem.row == 3 and "no saved value" in problem.reason

    def save_value(xml):
        return xml.replace(b"</f><v />", b"</f><v>0.004</v>").replace(b"<v></v>", b"<v>0.004</v>")

    assert strengths(repacked(content, "xl/worksheets/sheet1.xml", save_value)) == RIGHT


def test_an_error_cell_is_not_taken_for_absent_steel():
    [problem] = run(workbook(changed(SOLID, "rho_v", cells=["#DIV/0!"]))).problems
    assert "#DIV/0!" in problem.reason


def test_names_in_a_workbook_are_what_the_sheet_shows():
    def names(sheet):
        sheet["A2"], sheet["A3"], sheet["A4"] = 7, datetime.date(2024, 1, 10), 12
        sheet["A2"].number_format = "000"

    results = run(workbook(SOLID, names))
    assert results.frame["specimen"].tolist() == ["007", "2024-01-10", "12"]
    assert "dates" in said(results)


def test_the_sheet_with_the_table_is_found_and_two_are_a_question():
    assert strengths(workbook(SOLID, lambda s: s.parent.create_sheet("Notes", 0))) == RIGHT
    twice = workbook(SOLID, lambda sheet: sheet.parent.copy_worksheet(sheet))
    with pytest.raises(InputError, match="'Sheet' and 'Sheet Copy'.*--sheet"):
        run(twice)
    assert strengths(twice, sheet="sheet copy") == RIGHT


def test_a_workbook_may_not_declare_entities():
    doctype = b'<!DOCTYPE x [<!ENTITY a "aaaa">]>'
    content = repacked(workbook(SOLID), "xl/worksheets/sheet1.xml", lambda xml: doctype + xml)
    with pytest.raises(InputError, match="damaged"):
        run(content)


@pytest.mark.parametrize(
    ("limit", "value", "message"),
    [
        ("FILE_BYTES", 1000, "larger than the limit"),
        ("UNPACKED_BYTES", 10_000, "unpacked"),
        ("ROWS", 2, "limit of 2 rows"),
        ("CELLS", 30, "limit of 30 cells"),
    ],
)
def test_each_size_limit_refuses(monkeypatch, limit, value, message):
    monkeypatch.setattr(limits, limit, value)
    with pytest.raises(InputError, match=message):
        run(workbook(SOLID))


def test_an_oversized_file_is_refused_by_its_size_alone(tmp_path):
    with (tmp_path / "big.csv").open("wb") as file:
        file.truncate(limits.FILE_BYTES + 1)
    with pytest.raises(InputError, match="50 MB"):
        roster(tmp_path / "big.csv")


NAMES = ["007", "1-10", "=1+1", "-A", "@B", "+C", 'a,"b"', "梁"]


@pytest.mark.parametrize("name", ["out.csv", "out.xlsx"])
def test_written_names_read_back_as_typed(tmp_path, name):
    write_rows(tmp_path / name, ["id", "mark"], [[text, -1.5] for text in NAMES])
    assert roster(tmp_path / name).rows == [[text, "-1.5"] for text in NAMES]


def test_written_names_are_never_formulas(tmp_path):
    for name in ("out.csv", "out.xlsx"):
        write_rows(tmp_path / name, ["id"], [[text] for text in NAMES])
    lines = (tmp_path / "out.csv").read_text(encoding="utf-8").splitlines()
    assert lines[:7] == ["\ufeffid", "007", "1-10", "'=1+1", "'-A", "'@B", "'+C"]
    column = openpyxl.load_workbook(tmp_path / "out.xlsx").active["A"]
    assert [(cell.value, cell.data_type) for cell in column[1:]] == [(n, "s") for n in NAMES]


def test_a_failed_write_leaves_the_old_file_and_no_litter(tmp_path, monkeypatch):
    def full(_):
        raise OSError(28, "No space left on device")

    (tmp_path / "out.csv").write_bytes(b"old")
    monkeypatch.setattr(os, "fsync", full)
    with pytest.raises(InputError, match="No space"):
        write_atomically(tmp_path / "out.csv", "new")
    assert [(p.name, p.read_bytes()) for p in tmp_path.iterdir()] == [("out.csv", b"old")]


def test_shared_strings_as_excel_writes_them():
    space = 'xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"'
    parts = {
        "_rels/workbook.xml.rels": '<Relationships><Relationship Id="1" Type="/worksheet" '
        'Target="s.xml"/><Relationship Id="2" Type="/sharedStrings" Target="/xl/t.xml"/>'
        "</Relationships>",
        "workbook.xml": f'<workbook {space}><sheets><sheet name="A" sheetId="1" r:id="1" '
        f'xmlns:r="{REL_NS}"/></sheets></workbook>',
        "t.xml": f"<sst {space}><si><t>id</t></si><si><r><t>B</t></r><r><rPr><b/></rPr><t>1</t>"
        "</r></si><si><t>梁</t><rPh><t>はり</t></rPh></si></sst>",
        "s.xml": f"<worksheet {space}><sheetData>"
        + "".join(f'<row><c t="s"><v>{i}</v></c></row>' for i in range(3))
        + "</sheetData></worksheet>",
    }
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w") as archive:
        for name, xml in parts.items():
            archive.writestr(f"xl/{name}", xml)
    assert roster(content.getvalue()).rows == [["B1"], ["梁"]]


def test_a_validation_rule_after_the_rows_is_not_a_formula_in_the_last_cell():
    rule = b'<extLst><ext xmlns:xm="x"><xm:f>Lists!A1:A3</xm:f></ext></extLst></worksheet>'
    content = workbook(SOLID, lambda sheet: setattr(sheet["N4"], "value", None))
    content = repacked(
        content,
        "xl/worksheets/sheet1.xml",
        lambda xml: xml.replace(b"</row></sheetData>", b'<c r="N4"/></row></sheetData>').replace(
            b"</worksheet>", rule
        ),
    )
    assert strengths(content) == RIGHT
