"""Price sheets as suppliers write them."""

import io

import pytest
from xlsxwriter import Workbook

from app.import_export.contents import read_contents
from app.spreadsheets.reading import UnreadableFileError
from tests.import_export.files import LIST


@pytest.fixture
def prices(office):
    office.apply(LIST)

    def outcome(content):
        changes = office.outcome(content, price_list="Test")
        if any(isinstance(place, str) for place in changes):
            return " ".join(f"{place}: {problem}" for place, problem in changes.items())
        return {"/".join(key[1:]): change and change["price"] for key, change in changes.items()}

    return outcome


@pytest.mark.parametrize(
    "text",
    [
        "Typ;Größe;Staffelmenge;Preis\nSK1;15;10;75,00",
        "Model;Size;MOQ;Price net\nSK1;15;10;75.00",
        "Type;Size;Min. order qty;Unit price (EUR)\nSK1;15;10 pcs;75",
        "Item;Model;Size;Qty;List price\n1;SK1;15;10-49;75,-",
        "Series;Size;Qty;Price;Per\nSK1;15;ab 10;7500.00;100",
        "Artikel;Bezeichnung;ab Menge;Preis/100 Stk\nSK1/15;Kupplung;10;7.500,00",
        "Preise in EUR je 100 Stück\nArtikel-Nr.;Typ;ab 10\nSicherheitskupplungen\n4711;SK1 "
        "15;7500",
        "Part number;Qty;Price;Price incl. VAT;Stock qty\nsk1-15;10+;€ 75;89.25;3",
    ],
)
def test_layouts(prices, text):
    assert prices(text) == {"SK1/15/10": "75.00"}


@pytest.mark.parametrize(
    "breaks",
    [
        "1-9;10-49;50+",
        "ab 1;ab 10;ab 50",
        "1;10;50",
        "Price;Price from 10;Price > 49",
        "bis 9;bis 49;ab 50 Stk",
    ],
)
def test_breaks_as_columns(prices, breaks):
    assert prices(f"Preisliste 2027 (EUR netto)\nModell;Serie;{breaks}\nSK1;15;1.398,50;80;70") == {
        "SK1/15/1": "1398.50",
        "SK1/15/10": "80.00",
        "SK1/15/50": "70.00",
    }


def test_a_series_inside_the_name_and_an_accessory(prices):
    changes = prices("Part;Price\nMTL30-PMT;5\n650.2703.001;6")
    assert changes == {"MTL-PMT/30/1": "5.00", "/650.2703.001/1": "6.00"}


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("Price list - all prices in USD\n\nModel,Size,Price\nSK1,15,105.00", "is in USD"),
        ("Model;Size;Price\nSK1;15;105\nAll prices in US$ ex works", "is in USD"),
        ("Model;Size;Preis;Währung\nSK1;15;105;CHF", "is in CHF"),
        ("Model;Size;Price;Rabatt\nSK1;15;105;20 %", "“Rabatt” changes what a price means"),
        ("Model;Size;Version;Price\nSK1;15;F;105", "“Version” changes"),
        ("Model;Size;Preis inkl. MwSt.\nSK1;15;105", "changes what a price means"),
        ("Model;Size;Price;Unit\nSK1;15;105;box", "is per “box”"),
        ("Model;Size;Price\nSK1;10;#NV", "C2 holds the error #NV"),
        ("Part;Price\nSK1/10/W/14/4/2-6;105", "neither a model with its series"),
    ],
)
def test_what_changes_a_prices_meaning_is_refused(prices, text, cause):
    assert cause in prices(text)


def book(price, number_format="General", row=None, font=None):
    content = io.BytesIO()
    with Workbook(content, {"in_memory": True}) as workbook:
        sheet = workbook.add_worksheet()
        sheet.write_row("A1", ["Model", "Size", "Price"])
        sheet.write_row("A2", ["SK1", 15])
        sheet.write("C2", price, workbook.add_format({"num_format": number_format, **(font or {})}))
        sheet.set_row(1, options=row)
    return content.getvalue()


def test_a_workbook_is_read_as_it_looks(prices):
    assert "is in $" in prices(book(120, "[$$-409]#,##0.00"))
    assert prices(book(20.68965, '#,##0.00\\ "€"')) == {"SK1/15/1": "20.69"}
    assert "at most 2 decimals" in prices(book(20.68965))
    for unseen, words in (
        ({"row": {"hidden": True}}, "Hidden"),
        ({"font": {"font_strikeout": 1}}, "Struck"),
    ):
        assert prices(book(1, **unseen)) == {}
        assert str(read_contents(book(1, **unseen), "p.xlsx").notes[0]).startswith(words)


def test_two_prices_for_one_quantity_are_refused():
    with pytest.raises(UnreadableFileError, match="“Price 2026” and “Price 2027”"):
        read_contents(b"Model;Size;Price 2026;Price 2027\nSK1;15;1;2", "p.csv")


def test_an_export_that_was_opened_in_the_wrong_encoding_is_told_so(office):
    garbled = office.export("csv", model="ST1").decode("cp1252", "replace").encode()
    with pytest.raises(UnreadableFileError, match="wrong encoding"):
        read_contents(garbled, "st1.csv")
