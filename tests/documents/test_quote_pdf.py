import io
import subprocess
import sys

import pytest
from pypdf import PdfReader

from app.documents.letterhead import logo_problem
from app.documents.quote import Customer, Seller, Totals
from app.documents.quote_pdf import quote_pdf
from tests.documents.quotes import JPEG, SELLER, TOTALS, line, png, quote


def read(document):
    return PdfReader(io.BytesIO(quote_pdf(document)))


def pages(document):
    return [" ".join(page.extract_text().split()) for page in read(document).pages]


def test_one_line_fits_one_page_with_all_that_a_quote_says():
    [page] = pages(quote())
    for words in (
        *("Example Drives Ltd", "1 Example Road", "Tax number 000 0000 00", "Delivery ex works."),
        *("Example Machines", "Germany", "Q-2026-0042", "Revision 2", "Date 2 Mar 2026"),
        *("Valid until 1 Apr 2026", "SK1/10/F/14/4/2-5", 'Bore: 1 1/8"', "Axis 025"),
        *("500 19.99 EUR 9,995.00 EUR", "Discount 12.5 % −1,249.38 EUR", "Net 8,745.62 EUR"),
        *("Tax 19 % 1,661.67 EUR", "Total 10,407.29 EUR", "4 weeks from order", "sea freight"),
        *("The maker confirms every selection.", "Page 1 of 1"),
    ):
        assert words in page
    assert not any(word in page.lower() for word in ("draft", "incomplete", "optional", "request"))


@pytest.mark.parametrize(
    "words",
    [
        "backlash <0.1°, Ø25 & keyway",
        '#panic("no") *a* _b_ $c$ `d` @e <f> [g] \\ // h -- i... "j" ~ {n}',
        "Łódź Привет Ελλάδα 株式会社 简体 한국",
    ],
)
def test_text_prints_as_typed_wherever_it_stands(words):
    document = quote(
        seller=Seller(footer=words, terms=words),
        customer=Customer(name=words, email="buyer@example.com"),
        remarks=words,
        lines=[line(reference=words, notes=[words], details=[("Special", words)])],
    )
    assert "".join(pages(document)).replace(" ", "").count(words.replace(" ", "")) == 7


def test_control_characters_are_left_out():
    assert "one two three four" in pages(quote(remarks="one\ttwo\x07three\r\n\u202efour"))[0]


def test_a_missing_price_is_on_request_and_the_total_incomplete():
    unpriced = line(2, unit_price=None, total=None, verdict="on_request", notes=["Bore too large."])
    totals = TOTALS.model_copy(update={"complete": False})
    [page] = pages(quote(lines=[line(), unpriced], totals=totals))
    assert "the maker must confirm this item Bore too large. 500 On request On request" in page
    assert "Total (incomplete) 10,407.29 EUR" in page


def test_a_quote_without_any_price_shows_no_zero():
    totals = Totals(subtotal=0, discount=0, net=0, tax=0, total=0, complete=False)
    [page] = pages(quote(lines=[line(unit_price=None, total=None)], totals=totals))
    assert "Total (incomplete) On request" in page
    assert "0.00" not in page


def test_optional_lines_stand_after_the_total():
    [page] = pages(quote(lines=[line(1, code="", title="Switch", optional=True), line(2)]))
    assert page.index("Total") < page.index("Optional items") < page.index("Switch")


def test_every_page_of_a_long_draft_is_headed_numbered_and_marked():
    lines = [line(n, code=f"CODE-{n}-START", reference=f"REF-{n}-END") for n in range(1, 201)]
    printed = pages(quote(lines=lines, draft=True))
    for number, page in enumerate(printed, 1):
        assert f"Page {number} of {len(printed)}" in page
        assert "Q-2026-0042" in page
        assert "Draft: not an offer" in page
        assert ("Unit price" in page) == ("CODE-" in page)
        assert page.count("-START") == page.count("-END")
    assert "".join(printed).count("-START") == 200


@pytest.mark.parametrize("count", range(5, 10))
def test_the_totals_stay_with_the_last_line(count):
    printed = pages(quote(lines=[line(n, code=f"CODE-{n}") for n in range(1, count + 1)]))
    assert f"CODE-{count}" in next(page for page in printed if "Subtotal" in page)


def test_the_most_lines_are_printed():
    reader = read(quote(lines=[line(n, code=f"CODE-{n}", details=[]) for n in range(1, 501)]))
    assert "CODE-500" in "".join(page.extract_text() for page in reader.pages[-2:])


def test_long_words_wrap_and_a_line_higher_than_a_page_goes_on():
    document = quote(lines=[line(code="Ж" * 200, notes=["Щ\n" * 150])], remarks="Ю" * 5000)
    printed = pages(document)
    assert [" ".join(printed).count(letter) for letter in "ЖЩЮ"] == [200, 150, 5000]
    assert max(page.count("Щ") for page in printed) < 80
    assert max(map(len, " ".join(printed).split())) < 80


def test_a_bare_quote_prints():
    assert pages(quote(seller=Seller(), lines=[], valid_until=None, prepared_by="", remarks=""))


def test_a_stored_quote_prints_the_same_bytes():
    document = quote(seller=SELLER.model_copy(update={"logo": png()}))
    stored = type(document).model_validate_json(document.model_dump_json())
    assert quote_pdf(stored) == quote_pdf(document)


@pytest.mark.parametrize("logo", [png(), png(1, 3000), png(3000, 1), JPEG], ids=range(4))
def test_a_logo_that_passes_is_printed(logo):
    assert logo_problem(logo) is None
    [page] = read(quote(seller=SELLER.model_copy(update={"logo": logo}))).pages
    assert len(page["/Resources"]["/XObject"]) == 1


@pytest.mark.parametrize(
    ("logo", "cause"),
    [
        (b"<svg xmlns='http://www.w3.org/2000/svg'/>", "PNG or JPEG"),
        (png() + bytes(500_000), "500 kB"),
        (png(3001, 1), "3,000 pixels"),
        (JPEG.replace(b"\x08\x00\x08\x00\x10", b"\x08\x00\x08\x7f\x10"), "3,000 pixels"),
        (png()[:12], "damaged"),
        (png()[:60], "damaged"),
        (png(0, 0), "damaged"),
        (JPEG[:40], "damaged"),
    ],
    ids=range(8),
)
def test_a_logo_that_cannot_be_printed_is_refused(logo, cause):
    assert cause in str(logo_problem(logo))


def test_typst_is_loaded_only_to_print():
    code = "import sys, app.documents.quote_pdf; sys.exit('typst' in sys.modules)"
    subprocess.run([sys.executable, "-c", code], check=True)
