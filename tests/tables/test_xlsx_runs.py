"""Runs of plain numbers are read in one piece, and must land in their own columns."""

import io

import openpyxl

from deepshear_core.tables.files.xlsx import Workbook


def test_numbers_keep_their_columns_among_gaps_text_and_formats():
    rows = [
        [None, None, 1, 2.5, 3],
        [1, 2, None, 4, 5],
        ["name", 1e-5, -2, "x", 3, 4, None, None, "end"],
        [1, 2, 0.015, 4, 5],
        *([i, i + 0.5, i + 1] * 10 for i in range(500)),  # past column Z, and across blocks
    ]
    book, file = openpyxl.Workbook(), io.BytesIO()
    for row in rows:
        book.active.append(row)
    book.active["C4"].number_format = "0.0%"
    book.save(file)

    expected = [["" if cell is None else str(cell) for cell in row] for row in rows]
    expected[3][2] = "1.5%"
    assert list(Workbook(file.getvalue()).rows("Sheet", [])) == list(enumerate(expected, 1))
