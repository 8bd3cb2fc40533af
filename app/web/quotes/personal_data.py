"""The admin's page that exports or erases what is held on one person."""

from fastapi import APIRouter, Response

from app.form_fields import row_id
from app.http.access import CurrentUser
from app.http.downloads import download
from app.http.state import CurrentCatalogue, Db, Fields
from app.quotes.privacy import erasing
from app.quotes.privacy.personal_export import personal_export
from app.quotes.records import STATES
from app.web.rendering.page import Page

router = APIRouter()


@router.get("/admin/customers")
def customers_page(page: Page) -> Response:
    return page.render(
        "quotes/erase.html", email="", customer="", quotes=None, stored=[], erased=None
    )


@router.post("/admin/customers")
def look_up(
    page: Page, db: Db, catalogue: CurrentCatalogue, user: CurrentUser, fields: Fields
) -> Response:
    """Looking up is a POST too, which keeps the address out of the browser's history."""
    email, erased = fields.get("email", "").strip()[:254], None
    person = erasing.Person(email, 0 if email else row_id(fields.get("customer")))
    # The buttons repeat whom they were shown for.
    shown = email or str(person.customer_id or "")
    if shown and fields.get("erase") == shown:
        erased = erasing.erase_customer(db, catalogue, user, person)
    with db.reading() as session:
        quotes = session.scalars(person.quotes()).all()
        stored = person.contacts(session, quotes)
        if (quotes or stored) and fields.get("export") == shown:
            return download(
                personal_export(session, person), "personal-data.zip", "application/zip"
            )
    return page.render(
        "quotes/erase.html",
        email=email,
        customer=str(person.customer_id or ""),
        quotes=quotes,
        stored=stored,
        erased=erased,
        states=STATES,
    )
