"""Price lists, exported, imported and typed by hand."""

from datetime import date

import pytest

from app.engine import check_code
from app.history.changes import EditError
from app.history.saving import undo
from app.history.tables import Edit
from app.prices.book import PriceBook
from app.prices.editable import EditablePrices
from tests.import_export.files import LIST, as_german_csv, sheets_of, workbook

SK1_15 = ("Test", "SK1", "15", "1")


@pytest.fixture
def priced(office):
    office.apply(LIST)
    return office


@pytest.mark.parametrize("backend", ["sqlite", "postgresql"])
def test_imported_prices_are_quoted_and_can_be_undone(office, database, catalogue):
    def take_back(edit):
        with database.writing() as session:
            undo(EditablePrices.load(session, lock=True), session.get(Edit, edit.id), "Admin")

    first = office.apply(LIST.replace("prices,Test", "PRICES,TEST"))
    with database.reading() as session:
        book = PriceBook.load(session, "EUR", date(2030, 6, 1))
    assert book.unit_price(check_code(catalogue, "SK1/10/F/14/4/2-5"), 10) == 1125
    second = office.apply("model,series,price\nSK1,15,3\nSK1,10,\n", price_list="Test")
    with pytest.raises(EditError, match="added to it later"):
        take_back(first)
    take_back(second)
    take_back(first)
    assert not any(office.records("prices").values())


def test_an_export_changes_nothing_even_when_saved_again(priced):
    text, book = (priced.export(ending, price_list="Test") for ending in ("csv", "xlsx"))
    dated = text.replace(b"2030-01-02", b"1/2/2030")
    for content in (text, book, as_german_csv(text), dated):
        assert priced.outcome(content) == {}
    sheets = sheets_of(book)
    del sheets["prices"][2]
    assert priced.outcome(workbook(sheets)) == {("Test", "SK1", "10", "10"): None}
    sheets["prices"][1][4], sheets["prices"][2][4] = "1,250", "1111.11"
    assert "can be 1.25 or 1250" in str(priced.outcome(workbook(sheets)))


def test_a_typed_sheet_from_excel(priced):
    text = "Test prices;;;;\r\n;;;;\r\nModel;Size;Qty;Unit price (EUR);\r\n"
    text += "sk1;15;;12,50 €;\r\nST1;025;5;1.000;\r\n"
    assert "names no price list" in str(priced.outcome(text))
    assert priced.outcome(text.encode("utf-8-sig"), price_list="test") == {
        SK1_15: {"price": "12.50"},
        ("Test", "ST1", "25", "5"): {"price": "1000.00"},
    }
    assert "is in USD" in str(priced.outcome(text.replace("EUR", "USD"), price_list="Test"))


@pytest.mark.parametrize(
    ("other", "decimal", "price"),
    [("2,50", "", "1.25"), ("2.50", "", "1250.00"), ("2", "comma", "1.25"), ("2", "", None)],
)
def test_a_doubtful_number_is_settled_by_the_file_or_asked(priced, other, decimal, price):
    text = f"model;series;quantity;price\nSK1;15;1;1,250\nSK1;30;1;{other}\n"
    outcome = priced.outcome(text, price_list="Test", decimal=decimal)
    if price:
        assert outcome[SK1_15] == {"price": price}
    else:
        assert "can be 1.25 or 1250" in outcome["file, row 2, column D (price)"]


def test_the_rules_of_the_forms_hold(priced):
    rows = "SK9,10,1,1", "SK1,11,1,1", "SK1,15,0,1", "SK1,15,1,0", "SK1,30,1,0.001", "SK1,60,1,1,5"
    errors = priced.outcome("\n".join(("model,series,quantity,price", *rows)), price_list="Test")
    assert [place.split()[4][0] for place in errors] == list("ABCDDE")
    overlapping = priced.outcome(LIST.replace("Test", "Other"))
    assert "already has a price in “Test”" in overlapping["file, row 3, column H (price)"]
    assert "cannot be changed" in str(priced.outcome(LIST.replace("EUR", "USD")))
    assert "Another rule" in str(priced.outcome(LIST + "option_rules,Test,,,,,,,version,F,SK1,2"))
    assert "not offered" in str(priced.outcome(LIST.replace("version,F", "version,Q")))
