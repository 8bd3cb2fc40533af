"""A quote's files, for the pages and the API alike."""

from urllib.parse import quote as escaped

from fastapi import Response
from sqlalchemy.orm import Session

from app.documents.quote_export import EXPORTS
from app.engine.language.messages import _
from app.http.downloads import download
from app.http.refusals import WordedError
from app.quotes import conversation, records
from app.quotes.letters import pdf_name
from app.quotes.tables import Quote


def found(quote: Quote | None) -> Quote:
    if quote is None:
        raise WordedError(404, _("There is no such quote. Check that the link is complete."))
    return quote


def sent_pdf_of(session: Session, quote: Quote, revision: int | None) -> Response:
    if not (sent := records.revision_of(session, quote, revision)):
        raise WordedError(404, _("No such revision has been sent."))
    return download(sent.pdf, pdf_name(quote.number, sent.number), "application/pdf")


def order_file(session: Session, number: str, kind: str) -> Response:
    quote = found(records.by_number(session, number))
    if kind not in EXPORTS:
        raise WordedError(404, _("An order exports as {kinds}.", kinds=", ".join(EXPORTS)))
    sent = records.revision_of(session, quote)
    if not (sent and sent.accepted_on):
        raise WordedError(409, _("Only an accepted quote can be exported as an order."))
    content = EXPORTS[kind].write(records.as_it_stands(sent), sent.accepted_on)
    return download(content, f"{quote.number}-order.{kind}", EXPORTS[kind].media_type)


def attachment_of(session: Session, quote: Quote, key: str) -> Response:
    """Always as a download, and as no type that a browser would run or show."""
    if not (file := conversation.attachment_of(session, quote, key)):
        raise WordedError(404, _("There is no such file. It may have been removed."))
    response = download(file.content, file.name, "application/octet-stream")
    response.headers["Content-Disposition"] += f"; filename*=UTF-8''{escaped(file.name, safe='')}"
    return response
