"""The admin's page that exports or erases what is held on one person."""

from fastapi import APIRouter, Response

from app.http.access import CurrentUser
from app.http.downloads import download
from app.http.state import CurrentCatalogue, Db, Fields
from app.quotes import erasing
from app.quotes.personal_export import personal_export
from app.quotes.records import STATES
from app.web.rendering.page import Page

router = APIRouter()


@router.get("/admin/customers")
def customers_page(page: Page) -> Response:
    return page.render("quotes/erase.html", email="", quotes=None, erased=None)


@router.post("/admin/customers")
def look_up(
    page: Page, db: Db, catalogue: CurrentCatalogue, user: CurrentUser, fields: Fields
) -> Response:
    """Looking up is a POST too, which keeps the address out of the browser's history."""
    email, erased = fields.get("email", "").strip()[:254], None
    if email and fields.get("erase") == email:
        erased = erasing.erase_customer(db, catalogue, user, email)
    with db.reading() as session:
        quotes = session.scalars(erasing.of_person(email)).all()
        if quotes and fields.get("export") == email:
            return download(
                personal_export(session, quotes), "personal-data.zip", "application/zip"
            )
    return page.render(
        "quotes/erase.html", email=email, quotes=quotes, erased=erased, states=STATES
    )
