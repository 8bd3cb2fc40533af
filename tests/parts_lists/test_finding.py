"""Finding the codes and quantities in a list."""

import pytest

from app.parts_lists.checking import check_rows
from app.parts_lists.finding import read_list
from app.parts_lists.parts_list import Choice
from app.spreadsheets.reading import UnreadableFileError
from tests.spreadsheets.workbooks import xlsx

A, B, C = "ST1/025/4-15/12/120/25", "SK1/10/W/14/4/2-6", "ST2/025/10-25/15/100/120"
SK1 = "SK1/60/W/20/50/25-80"


def checked(catalogue, text, **choice):
    content = text if isinstance(text, bytes) else text.encode()
    return list(check_rows(catalogue, read_list(catalogue, content, "", Choice(**choice))))


@pytest.mark.parametrize(
    "text",
    [
        f"{A},2\n{B},7\n{C},1",
        f"{A}\t2\n\n{B}\t7\n{C}",
        f"1;{A};2\n2;{B};7\n3;{C};1",
        f"10;2;{A};47110\n20;7;{B};47002\n30;1;{C};47093",
        f"Line 4, rev 2\n\nPos;Text;Artikel;MENGE\n1;ST1 limiter;{A};2,00\n2;;{B};7 Stk\n3;;{C};1",
        f"Poz.;Kod;Ilość\n1;{A};2\n2;{B};7\n3;{C};1",
        f"Price,Code,Qty\n1,{A},2\nPrice,Code,Qty\n1,{B},7\n1,{C},1\n3,,10",
    ],
)
def test_columns_are_found_by_their_content(catalogue, text):
    rows = checked(catalogue, text)
    assert [(row.check.code, row.quantity) for row in rows] == [(A, 2), (B, 7), (C, 1)]


@pytest.mark.parametrize("text", [f"1;{A}\n2;{B}", f"{A};1\n{B};2\n{C};3", f"Code;Price\n{A};80"])
def test_positions_and_prices_are_no_quantities(catalogue, text):
    assert {row.quantity for row in checked(catalogue, text)} == {1}


@pytest.mark.parametrize("title", ["", "Code\n", "Limiters, spare\n"])
@pytest.mark.parametrize(
    "codes", [["ST1/025/4-15/12,5/120/25"] * 2, [f"{C},5"], [f"{C},5", B], [f"{C},5", f"{A},5"]]
)
def test_a_decimal_comma_is_no_separator(catalogue, title, codes):
    rows = checked(catalogue, title + "\n".join(codes))
    assert [row.check.code for row in rows] == [code.replace(",", ".") for code in codes]


def test_a_mistyped_first_code_is_no_heading(catalogue):
    rows = checked(catalogue, f"SX1/025/4-15/12/120/25\n{A}")
    assert [(row.row, row.check.verdict) for row in rows] == [(1, "invalid"), (2, "valid")]


@pytest.mark.parametrize("quantity", ["0", "2,5", "some", "2,000"])
def test_an_unclear_quantity_is_named_and_not_guessed(catalogue, quantity):
    (row,) = checked(catalogue, f"Code;Qty\n{A};{quantity}")
    assert (row.check.verdict, row.quantity) == ("valid", None)
    assert str(row.check.findings[0].message).startswith("Cell B2")


def test_a_comma_that_shifts_the_cells_is_named(catalogue):
    rows = checked(catalogue, f"Code,Qty\n{A},1\n{B},1\n{C},5,2")
    assert [row.quantity for row in rows] == [1, 1, None]


def test_the_sheet_with_codes_is_taken_unless_another_is_chosen(catalogue):
    book = xlsx(Cover={"A1": "Line 4"}, Parts={"C4": A, "C5": B}, Spares={"A1": C})
    assert [row.row for row in checked(catalogue, book)] == [4, 5]
    assert [row.typed for row in checked(catalogue, book, sheet="spares")] == [C]
    with pytest.raises(UnreadableFileError, match="no column"):
        checked(catalogue, book, code="Z")


def test_a_row_gets_the_other_makers_equivalent(catalogue):
    rows = checked(catalogue, f"{SK1}\n{A}")
    assert (rows[0].equivalent[:9], rows[1].equivalent) == ("MTL60-PMT", None)
