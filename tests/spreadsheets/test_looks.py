"""Workbooks as they look. `looks.ods` and `.xls` are `workbook()`, saved by LibreOffice Calc."""

import io
from decimal import Decimal
from pathlib import Path

import pytest
from xlsxwriter import Workbook

from app.spreadsheets.reading import error_in, read_sheets
from tests.parts_lists.test_real_lists import A, B, C, Result
from tests.spreadsheets.workbooks import xlsx


def workbook():
    content = io.BytesIO()
    with Workbook(content, {"in_memory": True}) as book:
        sheet, struck = book.add_worksheet("Parts"), book.add_format({"font_strikeout": True})
        sheet.write_row("A1", ["Code", "Qty", "Price", "Total qty"])
        sheet.write_row("A2", [A, 2, "", 99])
        sheet.write_formula(
            "C2", "=19.99*1.035", book.add_format({"num_format": "[$$-409]#,##0.00"}), 20.68965
        )
        sheet.write_row("A3", [B, 40])
        sheet.set_row(2, options={"hidden": True})
        sheet.write_row("A4", [B, 30], struck)
        sheet.merge_range("A5:A6", C, None)
        sheet.write_column("B5", [5, 3])
        sheet.write("A7", A)
        sheet.write_formula("B7", "=NA()", None, "#N/A")
        sheet.merge_range("A8:A9", B, None)
        sheet.merge_range("B8:B9", 6, None)
        sheet.write("C9", "second line")
        sheet.set_column("D:D", options={"hidden": True})
    return content.getvalue()


@pytest.fixture(params=["xlsx", "ods", "xls"])
def content(request):
    saved = Path(__file__).with_name(f"looks.{request.param}")
    return workbook() if request.param == "xlsx" else saved.read_bytes()


def test_a_list_is_read_as_it_looks(catalogue, content):
    result = Result(catalogue, content)
    assert result.good == [(A, 2), (C, 5), (C, 3), (A, None), (B, 6)]
    assert "B7 holds the error #N/A" in result.said
    assert "hidden" in result.left_out[3]
    assert "struck through" in result.left_out[4]
    assert Result(catalogue, content, hidden="read").good[1:3] == [(B, 40), (B, 30)]


def test_a_numbers_currency_and_decimals(content):
    (sheet,) = read_sheets(content, formats=True)
    assert (sheet.rows[1][2], sheet.looks.formats[1, 2][:2]) == (Decimal("20.68965"), ("$", 2))


def test_a_formula_without_its_value_is_no_empty_cell():
    content = io.BytesIO()
    with Workbook(content, {"in_memory": True}) as book:
        sheet = book.add_worksheet()
        sheet.write("A1", "x")
        sheet.write_formula("B2", "=2*3", None, "")
    assert "saved without its value" in str(error_in(read_sheets(content.getvalue())[0].rows[1][1]))


def test_the_guard_of_a_negative_number_is_taken_off():
    assert read_sheets(xlsx(S={"A1": "'-30", "B1": "'tis"}))[0].rows == [["-30", "'tis"]]
