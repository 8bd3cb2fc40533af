from io import BytesIO

from pypdf import PdfReader
from sqlalchemy import select

from app.documents.quote import QuoteDocument
from app.engine.language.messages import _
from app.localisation.reader import reader_for
from app.mail.tables import Mail
from app.quotes.tables import Quote, Revision
from tests.accounts.logins import post
from tests.quotes.desk import CONTACT, ST1, Desk, form_of, named, request_quote

GERMAN = reader_for("de")


def stored(site, *columns):
    with site.app.state.database.reading() as session:
        return session.execute(select(*columns)).all()


def test_a_quote_keeps_its_customers_voice(site, sales):
    desk = Desk(site, sales, language="de", units="us")
    desk.act("send", prices=["1.234,50"])
    subject, body = stored(site, Mail.subject, Mail.body)[-1]
    assert subject == GERMAN.say(_("Your quote {number}", number=desk.number))
    assert "2.469,00" in body
    pdf = PdfReader(BytesIO(site.get(f"{desk.private}/quote.pdf").content))
    text = " ".join(pdf.pages[0].extract_text().split())
    assert pdf.root_object["/Lang"] == "de"
    assert all(part in text for part in (ST1, "1.234,50", "120 mm (4,724 in)"))
    assert GERMAN.translate("Unit price") in text
    assert '<html lang="de">' in site.get(desk.private).text
    site.get("/preferences?language=en")
    assert '<html lang="en">' in site.get(desk.private).text


def test_a_request_takes_the_browsers_voice(site):
    site.headers["Accept-Language"] = "de-AT"
    site.get("/preferences?units=us")
    post(site, "/basket", {"code": ST1})
    post(site, "/request", form_of(site.get("/request")) | CONTACT)
    assert stored(site, Quote.language, Quote.units) == [("de", "us")]


def test_the_api_is_english_unless_told(site):
    site.headers["Accept-Language"] = "de"
    request_quote(site)
    assert stored(site, Quote.language, Quote.units) == [("en", "metric")]
    assert request_quote(site, language="fr").json()["detail"][0]["field"] == "language"


def test_the_desk_chooses_and_changes_it(site, sales):
    form = form_of(sales.get("/quotes/new")) | CONTACT | {"language": "de"}
    post(sales, "/quotes/new", form)
    desk = Desk(site, sales)
    assert desk.act(language="fr").status_code == 422
    desk.act(units="us")
    assert sorted(stored(site, Quote.language, Quote.units)) == [("de", "metric"), ("en", "us")]


def test_a_german_desk_reads_back_its_form_and_words_the_history(site, sales):
    desk = Desk(site, sales)
    desk.act(prices=["1234.5"], discount_percent="12.125")
    assert "discount: 0 % → 12.125 %" in sales.get(desk.path).text
    sales.headers["Accept-Language"] = "de"
    form = desk.form()
    assert (form[named(form, "price")[0]], form["discount_percent"]) == ("1234,50", "12,1250")
    desk.act(form=form)
    assert desk.form()["version"] == form["version"]
    assert desk.act(currency="USD").status_code == 422
    assert GERMAN.money(123450, form["currency"]) in sales.get(desk.path).text
    assert "12,125 %" in sales.get(desk.path).text


def test_a_document_without_a_language_is_english(site, sales):
    Desk(site, sales, language="de").act("send", prices=["1"])
    document = QuoteDocument.model_validate_json(stored(site, Revision.document)[0][0])
    older = QuoteDocument.model_validate(document.model_dump(exclude={"language", "units"}))
    assert (document.language, older.language, older.units) == ("de", "en", "metric")


def test_errors_are_worded_for_pages_and_english_in_the_api(site):
    site.headers["Accept-Language"] = "de"
    message = _("There is no model {name}.", name="“X9”")
    assert GERMAN.say(message) in site.get("/configure/X9").text
    assert "Send a valid API token" in site.get("/api/v1/quotes").json()["detail"][0]["msg"]
