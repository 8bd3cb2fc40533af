"""Reading a customer's name and contact details from a form."""

from app.documents.quote import Customer
from app.engine.language.messages import _
from app.form_fields import Entries, one_line, read_email

MAX_NAME = 200
MAX_ADDRESS = 400


def read_customer(entries: Entries) -> Customer:
    return Customer(
        name=entries.require("name", _("name"), lambda text: one_line(text, MAX_NAME)) or "",
        email=entries.require("email", _("email"), read_email) or "",
        company=entries.line("company", _("company"), MAX_NAME),
        address=entries.text("address", _("address"), MAX_ADDRESS),
        country=entries.line("country", _("country")),
        phone=entries.line("phone", _("phone")),
    )
