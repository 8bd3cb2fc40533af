"""Files as people save them."""

from datetime import date
from decimal import Decimal
from pathlib import Path

import pytest

from app.spreadsheets.numbers import decimal_mark, readings_of
from app.spreadsheets.reading import (
    Sheet,
    UnreadableFileError,
    find_header,
    ranges_from_date,
    read_sheets,
)
from app.spreadsheets.writing import Table, write_csv, write_xlsx
from tests.spreadsheets.workbooks import ods, xlsx, zipped

ROWS = [["Series", "Bore", "Note"], ["025", "Ø12", 'größer 1 1/8"']]
NUMBER = 'office:value-type="float" office:value="100"'
ODS_CELLS = [
    "",
    'office:value-type="string" office:string-value="025"',
    NUMBER,
    'office:value-type="date" office:date-value="2026-04-15"',
    'office:value-type="boolean" office:boolean-value="true"',
]


def rows_of(content):
    return read_sheets(content)[0].rows


@pytest.mark.parametrize("end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("separator", ",;\t|")
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "cp1252"])
def test_any_encoding_separator_and_line_end(encoding, separator, end):
    assert rows_of(end.join(map(separator.join, ROWS)).encode(encoding)) == ROWS


def test_a_csv_from_excel_with_a_title_and_an_empty_last_column():
    text = "sep=;\r\nPrices, 2026;;\r\n;;\r\nSERIES;unit_price;\r\n025;12,50;\r\n;;\r\n"
    (sheet,) = read_sheets(text.encode("utf-8-sig"), "prices.csv")
    header = find_header(sheet, ["series", "unit price", "currency"])
    assert (sheet.name, header.row) == ("prices", 3)
    assert header.columns == {"series": 0, "unit price": 1}
    assert sheet.rows[4:] == [["025", "12,50"]]
    assert readings_of(sheet.rows[4][1]) == {",": Decimal("12.50")}
    assert find_header(sheet, ["bore"]) is None


def test_a_stray_byte_does_not_garble_utf_8():
    assert rows_of("Ø12 größer\n".encode() + b"20 \xb0C") == [["Ø12 größer"], ["20 °C"]]


def test_a_heading_that_stands_twice_is_named():
    with pytest.raises(UnreadableFileError, match="A1 and B1"):
        find_header(Sheet("", [["Bore", "bore"]]), ["bore"])


@pytest.mark.parametrize(
    "content",
    [
        xlsx(Parts={"B3": "025", "C3": 100, "D3": date(2026, 4, 15), "E3": True}),
        ods((2, [""]), (1, ODS_CELLS), (1_000_000, ['table:number-columns-repeated="1024"'])),
        Path(__file__).with_name("parts.xls").read_bytes(),
    ],
    ids=["xlsx", "ods", "xls"],
)
def test_a_workbook_keeps_its_positions_and_types(content):
    (sheet,) = read_sheets(content, "misnamed.csv")
    assert sheet.rows == [[""] * 5, [""] * 5, ["", "025", 100, date(2026, 4, 15), True]]
    assert (sheet.name, repr(sheet.rows[2][2])) == ("Parts", "Decimal('100')")


@pytest.mark.parametrize("repeats", [1, 7000])
@pytest.mark.parametrize("write", [write_csv, lambda table: write_xlsx([table])])
def test_what_is_written_is_read_back(write, repeats):
    row = ["=1+1", "'=1", "-5", "025", "a;b,c", "two\nlines", "<r>x</r>", "'quoted'"]
    assert rows_of(write(Table("T", "abcdefgh", [row] * repeats)))[1:] == [row] * repeats


@pytest.mark.parametrize(
    ("make", "cause"),
    [
        (lambda: b"x" * 10_000_001, "10 MB"),
        (lambda: b"x\n" * 101_000, "100,000 rows"),
        (lambda: b"a;b\n" + b";" * 9_000_000, "too many cells"),
        (lambda: zipped({"xl/sharedStrings.xml": bytes(150_000_001)}), "Unpacked"),
        (lambda: xlsx(S={"A1": 1, "XFD1048576": 1}), "too many cells"),
        (lambda: xlsx(S={"A1": 1, "CA1000000": 1}), "too many cells"),
        (lambda: ods((90_000, [f'{NUMBER} table:number-columns-repeated="999"'])), "too many"),
        (lambda: ods((200_000, [NUMBER])), "100,000 rows"),
        (lambda: xlsx(S={"A1": 1})[:-40], "damaged"),
        (lambda: zipped({"word/document.xml": "<a/>"}), "no XLSX"),
        (lambda: "Code\nМуфта".encode("cp1251"), "Line 2 has characters"),
        (lambda: b"<html><table>", "HTML"),
        (lambda: b"%PDF-1.7", "no spreadsheet"),
        (lambda: b'a;b\n"c;d\ne;f\n', "Line 2"),
        (lambda: b";;\n\n", "empty"),
    ],
)
def test_a_refusal_names_the_cause(make, cause):
    with pytest.raises(UnreadableFileError, match=cause):
        read_sheets(make())


@pytest.mark.parametrize(
    ("cells", "value"),
    [
        (["1,250", "12,50"], "1.25"),
        (["1,250", "12.50"], "1250"),
        (["1.250", "7", "0,5"], "1250"),
        (["1.234,5"], "1234.5"),
        (["1\xa0234,5"], "1234.5"),
        (["0,250"], "0.25"),
    ],
)
def test_a_number_is_settled_by_the_others(cells, value):
    assert readings_of(cells[0])[decimal_mark(cells)] == Decimal(value)


def test_what_is_not_settled_has_two_readings_or_none():
    assert readings_of("1,250") == {".": 1250, ",": Decimal("1.25")}
    assert not any(map(readings_of, ["nan", "1e999", date(2026, 5, 1), True, ""]))


@pytest.mark.parametrize(
    ("cell", "ranges"),
    [
        *((cell, ["4-15"]) for cell in ("15-Apr", "Apr 15", "4/15/2026", date(2026, 4, 15))),
        *((cell, ["2-10"]) for cell in ("02. Okt", "10-Feb", "02.10.2026", "2026-10-02")),
        (date(2015, 4, 1), ["4-15", "1-4"]),
        *((cell, []) for cell in ("4-15", "Apr", "M 12", Decimal(4))),
    ],
)
def test_ranges_that_became_dates(cell, ranges):
    assert ranges_from_date(cell) == ranges
