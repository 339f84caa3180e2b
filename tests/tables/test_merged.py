"""A merged cell of a workbook means what it shows."""

import pytest
from tables.samples import (
    SOLID,
    STRENGTHS,
    changed,
    rows_of,
    run,
    said,
    strengths,
    text_of,
    workbook,
)
from tables.test_files import repacked

from deepshear_core import InputError, read_table
from deepshear_core.tables.files import limits

HEADER, *BODY = rows_of(SOLID)
RIGHT = pytest.approx(STRENGTHS, abs=0.06)


def merged(rows, *ranges):
    """The ranges are written as they are given, since openpyxl would visit every cell."""
    tags = "".join(f'<mergeCell ref="{cells}"/>' for cells in ranges)
    end = f"</sheetData><mergeCells>{tags}</mergeCells>".encode()
    part = "xl/worksheets/sheet1.xml"
    return repacked(workbook(text_of(rows)), part, lambda xml: xml.replace(b"</sheetData>", end))


def test_a_value_merged_down_belongs_to_each_beam():
    rows = [["b", "rho_v"], [200, 0.003], [250, ""], [300, ""]]
    assert read_table(merged(rows, "B2:B3")).frame["rho_v"].fillna(0).tolist() == [0.003, 0.003, 0]


def test_a_unit_merged_across_belongs_to_each_column():
    rows = [["b", "rho", "rho_v"], ["", "%", ""], [200, 1.5, 0.05]]
    assert read_table(merged(rows, "B2:C2")).frame["rho_v"].tolist() == pytest.approx([0.0005])


def test_titles_groups_and_names_merged_over_the_units_row():
    rows = [
        ["Table 3"],
        ["Specimen", "Sizes", "", "", "Cracks", "fc"],
        ["", "b", "h", "d"],
        ["", "cm"],
        ["B1", 20, 60, 54, "few", 30],
        ["B2", "", "", 50, "many", 40],
    ]
    table = read_table(
        merged(rows, "A1:F1", "A2:A4", "B2:D2", "E2:E4", "F2:F4", "B4:D4", "B5:B6", "C5:C6")
    )
    assert table.frame.loc[6].tolist() == ["B2", 200, 600, 500, 40]
    assert "Columns not used: 'Cracks'." in table.messages


def test_a_remark_across_the_table_is_not_a_beam():
    results = run(merged([HEADER, BODY[0], ["Two beams were retested"], *BODY[1:]], "A3:N3"))
    assert results.frame["V_calc"].tolist() == RIGHT and "is a remark" in said(results)


def test_a_mean_within_a_merged_series_is_not_a_beam():
    rows = [["series", *HEADER], ["Li", *BODY[0]], ["", "Mean", *BODY[0][1:]]]
    assert strengths(merged(rows + [["Ng", *row] for row in BODY[1:]], "A2:A3")) == RIGHT


def test_a_huge_range_adds_no_rows_or_columns():
    table = read_table(
        merged(rows_of(changed(SOLID, "series", cells=["Li", "", ""])), "O2:XFD1048576")
    )
    assert table.frame["series"].tolist() == ["Li"] * 3 and len(table.readings) == 15


def test_merged_cells_count_towards_the_limits(monkeypatch):
    monkeypatch.setattr(limits, "CELLS", 100)
    with pytest.raises(InputError, match="100 cells"):
        read_table(merged([HEADER, *BODY], *["B2:N4"] * 3))
    monkeypatch.setattr(limits, "UNPACKED_BYTES", 100_000)
    with pytest.raises(InputError, match="merged cells fill more"):
        read_table(merged([HEADER, ["x" * 30_000, *BODY[0][1:]], *BODY[1:]], "A2:N4"))
