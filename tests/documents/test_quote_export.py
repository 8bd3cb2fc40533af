import csv
import io
import json
import zipfile
from datetime import date

import pytest
from python_calamine import CalamineWorkbook

from app.documents.quote_export import EXPORTS
from tests.documents.quotes import BUYER, SELLER, line, png, quote

ORDER = quote(
    seller=SELLER.model_copy(update={"logo": png()}),
    lines=[line(reference="025"), line(2, optional=True, unit_price=None, total=None)],
)


def export(kind, document=ORDER):
    return EXPORTS[kind].write(document, date(2026, 3, 9))


def sheet(content, name):
    return CalamineWorkbook.from_filelike(io.BytesIO(content)).get_sheet_by_name(name).to_python()


def records(rows):
    return [dict(zip(rows[0], row, strict=True)) for row in rows[1:]]


def csv_records(content):
    return list(csv.DictReader(io.StringIO(content.decode("utf-8-sig"), newline="")))


def with_company(name):
    return quote(customer=BUYER.model_copy(update={"company": name}))


def test_xlsx_has_numbers_and_dates_and_keeps_optional_lines_apart():
    content = export("xlsx")
    order = dict(sheet(content, "Order"))
    amounts = [order[name] for name in ("subtotal", "discount", "net", "tax", "total")]
    assert amounts == [9995, 1249.38, 8745.62, 1661.67, 10407.29]
    assert (order["accepted"], order["complete"]) == (date(2026, 3, 9), True)
    [first] = records(sheet(content, "Lines"))
    assert (first["quantity"], first["unit_price"], first["line_total"]) == (500, 19.99, 9995)
    assert first["reference"] == "025"
    [optional] = records(sheet(content, "Optional lines"))
    assert optional["unit_price"] == ""


@pytest.mark.parametrize(
    "name", ["=1+1", "{=1+1}", "https://example.com", "<r>a & b</r>", "backlash <0.1°, Ø25 & key"]
)
def test_text_stays_text_in_xlsx(name):
    content = export("xlsx", with_company(name))
    assert dict(sheet(content, "Order"))["customer_company"] == name
    assert b"<f" not in zipfile.ZipFile(io.BytesIO(content)).read("xl/worksheets/sheet1.xml")


def test_csv_repeats_the_order_on_every_line():
    content = export("csv")
    assert content.startswith(b"\xef\xbb\xbfposition,")
    first, optional = csv_records(content)
    assert (first["unit_price"], first["line_total"]) == ("19.99", "9995.00")
    assert first["details"].endswith('Bore: 1 1/8"')
    assert (optional["optional"], optional["unit_price"]) == ("true", "")
    for row in (first, optional):
        assert (row["number"], row["accepted"]) == ("Q-2026-0042", "2026-03-09")
        assert (row["order_discount_percent"], row["order_total"]) == ("12.5", "10407.29")
        assert row["customer_address"] == BUYER.address


@pytest.mark.parametrize("name", ["=1+1", "+1", "-1+1", "@SUM(1)"])
def test_a_formula_is_defused_in_csv(name):
    assert csv_records(export("csv", with_company(name)))[0]["customer_company"] == f"'{name}"


def test_json_has_exact_amounts_and_no_logo():
    content = export("json")
    order = json.loads(content)
    assert b"logo" not in content
    assert order["totals"] == {
        "subtotal": "9995.00",
        "discount_percent": "12.5",
        "discount": "1249.38",
        "net": "8745.62",
        "tax_percent": "19",
        "tax": "1661.67",
        "total": "10407.29",
        "complete": True,
    }
    assert [x["unit_price"] for x in order["lines"] + order["optional_lines"]] == ["19.99", None]
    assert order["lines"][0]["details"][0] == {"label": "Series", "value": "10"}


@pytest.mark.parametrize(("currency", "price"), [("JPY", "1999"), ("KWD", "1.999")])
def test_amounts_have_their_currencys_decimals(currency, price):
    assert json.loads(export("json", quote(currency=currency)))["lines"][0]["unit_price"] == price
