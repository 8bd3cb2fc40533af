"""The mails and webhooks about a quote. Each is queued in the transaction that causes it."""

from datetime import date

from sqlalchemy.orm import Session

from app.accounts.tables import User
from app.documents.quote import QuoteDocument
from app.engine.language.messages import Message, Part, _
from app.mail.outbox import queue, queue_webhook
from app.money import major
from app.quotes.records import DECLINE_REASONS, voice_of_quote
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
    announce(session, settings, quote, "requested")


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
    facts = []
    if quote.state == State.ACCEPTED:
        subject = _("You accepted quote {number}", number=quote.number)
        thanks = _("Thank you. We have your acceptance, and will confirm the order.")
        if quote.purchase_order:
            facts.append(_("Order number: {number}", number=quote.purchase_order))
        _to_customer(session, settings, quote, subject, [thanks, *facts])
        subject = _("{customer} accepted {number}", **names)
    else:
        subject = _("{customer} declined {number}", **names)
        if quote.decline_reason:
            facts.append(_("Reason: {reason}", reason=DECLINE_REASONS[quote.decline_reason]))
    _to_staff(session, settings, quote, subject, *facts, remark)


def wrote(
    session: Session,
    settings: Settings,
    quote: Quote,
    user: User | None,
    text: str,
    files: list[str],
) -> None:
    """The files stay on the quote's page."""
    parts: list[Part] = [text, _("Files: {names}", names=", ".join(files)) if files else ""]
    if user:
        subject = _("A message about {number}", number=quote.number)
        parts.append(user.name)
        _to_customer(session, settings, quote, subject, parts, reply_to=user.email)
    else:
        subject = _("{customer} wrote about {number}", customer=_who(quote), number=quote.number)
        _to_staff(session, settings, quote, subject, *parts)


def expires_soon(session: Session, settings: Settings, quote: Quote, day: date, once: str) -> None:
    subject = _("Your quote {number} expires soon", number=quote.number)
    text = _(
        "You can accept it until {day}. Write to us if anything is open.",
        day=voice_of_quote(quote).day(day),
    )
    _to_customer(session, settings, quote, subject, [text], once=once)


def announce(session: Session, settings: Settings, quote: Quote, event: str) -> None:
    """To another system, which can fetch the order by its number."""
    if settings.webhook_url:
        names = ("number", "state", "revision", "currency", "purchase_order", "decline_reason")
        data = {name: getattr(quote, name) for name in names}
        data["net"] = None if quote.value is None else f"{major(quote.value, quote.currency):f}"
        data["url"] = settings.link(f"/quotes/{quote.number}")
        queue_webhook(session, quote.number, f"quote.{event}", data)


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
    once: str = "",
) -> None:
    if not quote.email:
        return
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
        once=once,
        site=settings.site,
    )


def _to_staff(
    session: Session, settings: Settings, quote: Quote, subject: Message, *paragraphs: Part
) -> None:
    assignee = quote.assignee if quote.assignee_id else None
    if to := (assignee.email if assignee and assignee.active else load_defaults(session).notify):
        parts = (*paragraphs, settings.link(f"/quotes/{quote.number}"))
        body = "\n\n".join(filter(None, map(voice_of_quote(quote).say, parts))) + "\n"
        queue(
            session,
            topic=quote.number,
            to=to,
            subject=voice_of_quote(quote).say(subject),
            body=body,
            reply_to=quote.email,
            site=settings.site,
        )
