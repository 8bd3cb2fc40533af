"""The mails about a quote. They go into the outbox in the transaction that causes them."""

from sqlalchemy.orm import Session

from app.documents.quote import QuoteDocument
from app.engine.language.messages import Message, Part, _
from app.mail.outbox import queue
from app.quotes.records import voice_of_quote
from app.quotes.tables import Quote, State
from app.seller.details import load_defaults, load_seller
from app.settings import Settings


def private_link(settings: Settings, quote: Quote) -> str:
    return settings.link(f"/q/{quote.token}")


def pdf_name(number: str, revision: int) -> str:
    return f"{number}.pdf" if revision == 1 else f"{number}-rev{revision}.pdf"


def received(session: Session, settings: Settings, quote: Quote) -> None:
    subject = _("We have your request {number}", number=quote.number)
    thanks = _("Thank you for your request. A sales engineer will answer it with a quote.")
    _to_customer(session, settings, quote, subject, [thanks])
    subject = _("New request {number} from {customer}", number=quote.number, customer=_who(quote))
    _to_staff(session, settings, quote, subject, quote.message)


def sent(
    session: Session,
    settings: Settings,
    quote: Quote,
    document: QuoteDocument,
    pdf: bytes,
    reply_to: str,
) -> None:
    voice = voice_of_quote(quote)
    subject = _("Your quote {number}", number=quote.number)
    paragraphs: list[Part] = [
        _("Your quote is attached. You can accept or decline it on its page.")
    ]
    if document.revision > 1:
        subject = _("Your quote {number}, revision {n}", number=quote.number, n=document.revision)
        paragraphs.append(_("It replaces the earlier one."))
    if document.totals.complete:
        total = voice.money(document.totals.total, document.currency)
        paragraphs.append(_("Total: {total}", total=total))
    if document.valid_until:
        paragraphs.append(_("Valid until: {day}", day=voice.day(document.valid_until)))
    attachment = (pdf_name(quote.number, document.revision), pdf)
    _to_customer(session, settings, quote, subject, paragraphs, attachment, reply_to)


def answered(session: Session, settings: Settings, quote: Quote, remark: str) -> None:
    names = {"number": quote.number, "customer": _who(quote)}
    if quote.state == State.ACCEPTED:
        subject = _("You accepted quote {number}", number=quote.number)
        thanks = _("Thank you. We have your acceptance, and will confirm the order.")
        _to_customer(session, settings, quote, subject, [thanks])
        subject = _("{customer} accepted {number}", **names)
    else:
        subject = _("{customer} declined {number}", **names)
    _to_staff(session, settings, quote, subject, remark)


def relinked(session: Session, settings: Settings, quote: Quote) -> None:
    subject = _("A new link to {number}", number=quote.number)
    _to_customer(session, settings, quote, subject, [_("Earlier links no longer work.")])


def _who(quote: Quote) -> str:
    return quote.company or quote.name


def _to_customer(
    session: Session,
    settings: Settings,
    quote: Quote,
    subject: Message,
    paragraphs: list[Part] | list[Message],
    attachment: tuple[str, bytes] | None = None,
    reply_to: str = "",
) -> None:
    seller, voice = load_seller(session), voice_of_quote(quote)
    page = _("Its page is private to whoever has this link:")
    body = [_("Dear {name},", name=quote.name), *paragraphs, page, private_link(settings, quote)]
    queue(
        session,
        topic=quote.number,
        to=quote.email,
        subject=voice.say(subject),
        body="\n\n".join(filter(None, map(voice.say, [*body, seller.name]))) + "\n",
        reply_to=reply_to or seller.email,
        attachment=attachment,
        site=settings.site,
    )


def _to_staff(
    session: Session, settings: Settings, quote: Quote, subject: Message, remark: str
) -> None:
    assignee = quote.assignee if quote.assignee_id else None
    if to := (assignee.email if assignee and assignee.active else load_defaults(session).notify):
        body = "\n\n".join(filter(None, (remark, settings.link(f"/quotes/{quote.number}")))) + "\n"
        queue(
            session,
            topic=quote.number,
            to=to,
            subject=voice_of_quote(quote).say(subject),
            body=body,
            reply_to=quote.email,
            site=settings.site,
        )
