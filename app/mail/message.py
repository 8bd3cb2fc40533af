"""A stored mail as the message that goes over the wire."""

from dataclasses import dataclass
from datetime import UTC
from email.headerregistry import Address
from email.message import EmailMessage
from email.policy import SMTP

from email_validator import EmailNotValidError, validate_email
from jinja2 import Environment, FileSystemLoader

from app.documents.letterhead import logo_type
from app.documents.quote import Seller
from app.mail.outbox import one_line
from app.mail.tables import Mail
from app.resources import TEMPLATES
from app.seller.colours import USUAL_ACCENT

_TEMPLATES = Environment(loader=FileSystemLoader(TEMPLATES), autoescape=True)


@dataclass(frozen=True, slots=True)
class Envelope:
    sender: str
    recipient: str
    content: bytes
    #: An address has a name before the @ that only SMTPUTF8 can carry.
    international: bool


def read_address(text: str, name: str = "") -> Address:
    """Exactly one address. Raises EmailNotValidError."""
    if "=?" in text:
        raise EmailNotValidError("An address cannot hold “=?”.")
    valid = validate_email(text, check_deliverability=False, test_environment=True)
    return Address(_header(name), valid.local_part, valid.ascii_domain)


def read_sender(text: str, usual_name: str = "") -> Address:
    """An address, or `Any name <address>`."""
    name, _bracket, address = text.strip().removesuffix(">").rpartition("<")
    return read_address(address, name.strip(' "') or usual_name)


def _header(text: str) -> str:
    # The email package would decode =?utf-8?q?=0A?= into a line break, and write that out.
    return one_line(text).replace("=?", "= ?")


def compose(mail: Mail, sender: Address, site: str, seller: Seller) -> Envelope:
    addresses = {"From": sender, "To": read_address(mail.to)}
    if mail.reply_to:
        addresses["Reply-To"] = read_address(mail.reply_to)
    international = not all(address.addr_spec.isascii() for address in addresses.values())
    message = EmailMessage(SMTP.clone(utf8=international, cte_type="7bit"))
    for name, address in addresses.items():
        message[name] = address
    message["Subject"] = _header(mail.subject)
    message["Date"] = mail.created_at.replace(tzinfo=UTC)
    message["Message-ID"] = f"<{mail.token}@{sender.domain}>"
    message["Auto-Submitted"] = "auto-generated"
    message.set_content(body := mail.body_for(site))
    if seller.logo or seller.accent:
        _add_branded(message, body, site, seller, f"logo.{mail.token}@{sender.domain}")
    if mail.attachment is not None:
        name = _header(mail.attachment_name)
        message.add_attachment(mail.attachment, "application", "pdf", filename=name)
    return Envelope(sender.addr_spec, addresses["To"].addr_spec, bytes(message), international)


def _add_branded(message: EmailMessage, body: str, site: str, seller: Seller, logo_id: str) -> None:
    """The same words as HTML. The logo travels with it, so that no server learns who reads it."""
    page = _TEMPLATES.get_template("mail/letter.html").render(
        paragraphs=body.strip().split("\n\n"),
        site=site,
        seller=seller,
        logo_id=logo_id,
        accent=seller.accent or USUAL_ACCENT,
    )
    message.add_alternative(page, subtype="html")
    if seller.logo:
        html = next(part for part in message.iter_parts() if part.get_content_subtype() == "html")
        assert isinstance(html, EmailMessage)
        html.add_related(
            seller.logo, "image", logo_type(seller.logo), cid=f"<{logo_id}>", disposition="inline"
        )
