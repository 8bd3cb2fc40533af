"""Messages and files on a quote."""

import pytest

from app.mail.tables import Mail
from app.quotes.tables import Attachment, QuoteMessage
from tests.accounts.logins import post
from tests.quotes.desk import CONTACT, SK1, Desk, form_of, rows

PDF = b"%PDF-1.7 <script>"
on_sqlite = pytest.mark.parametrize("backend", ["sqlite"])


def write(desk, text="", *files):
    return post(
        desk.customer, f"{desk.private}/messages", {"message": text}, [("files", f) for f in files]
    )


def test_both_sides_write_and_notes_stay_apart(site, sales):
    desk = Desk(site, sales)
    form = form_of(sales.get(desk.path))
    for _click in range(2):
        write(desk, "Is <b> in stock?", ("Maß ü.pdf", PDF)).raise_for_status()
    assert "New message" in sales.get("/quotes").text
    desk.act("message", form=form, message="Yes.", note="Pays late").raise_for_status()
    page = site.get(desk.private).text
    assert ["Is &lt;b&gt; in stock?" in page, "Yes." in page, "Pays late" in page] == [
        True,
        True,
        False,
    ]
    assert len(rows(site, QuoteMessage)) == 2
    assert "Yes." in rows(site, Mail)[-1].body
    assert "New message" not in sales.get("/quotes").text
    file = site.get(f"{desk.private}/files/1")
    assert (file.content, file.headers["content-type"]) == (PDF, "application/octet-stream")
    assert file.headers["content-disposition"].startswith("attachment;")
    assert site.get(f"{Desk(site, sales).private}/files/1").status_code == 404


@on_sqlite
def test_a_request_takes_files_of_ten_megabytes_each(site):
    post(site, "/basket", {"code": SK1})
    files = [("files", (f"{n}.pdf", PDF.ljust(10_000_000))) for n in range(2)]
    page = post(site, "/request", form_of(site.get("/request")) | CONTACT, files)
    assert "1.pdf" in page.text
    assert [file.size for file in rows(site, Attachment)] == [10_000_000] * 2


@on_sqlite
@pytest.mark.parametrize(
    ("files", "words"),
    [
        ([("a.html", b"<p>")], "is no PDF, picture"),
        ([("a.png", b"<svg>")], "does not hold what its ending says"),
        ([("a.step", b"MZ\x90\0")], "does not hold what its ending says"),
        ([("a.dxf", b"")], "is empty"),
        ([("a.pdf", PDF.ljust(10_000_001))], "larger than 10 MB"),
        ([("a.pdf", PDF)] * 6, "at most 5 files"),
    ],
    ids=range(6),
)
def test_a_refused_file_is_named_and_the_text_is_kept(site, sales, files, words):
    answer = write(Desk(site, sales), "My question", *files)
    assert (answer.status_code, words in answer.text) == (422, True)
    assert form_of(answer)["message"] == "My question"
    assert rows(site, Attachment) == []


@on_sqlite
def test_a_quote_and_an_address_have_limits(site, sales, monkeypatch):
    monkeypatch.setattr("app.quotes.conversation.MAX_FILES", 1)
    monkeypatch.setattr("app.http.rate_limits.MB_A_DAY", 1)
    desk = Desk(site, sales)
    write(desk, "", ("a.pdf", PDF))
    assert "from each side" in write(desk, "", ("b.pdf", PDF)).text
    assert (
        "a day from one network" in write(Desk(site, sales), "", ("c.pdf", PDF.ljust(10**6))).text
    )


@on_sqlite
def test_saving_never_sends_or_drops_a_typed_message(site, sales):
    answer = Desk(site, sales).act(message="Half a thought")
    assert (answer.status_code, form_of(answer)["message"]) == (422, "Half a thought")
