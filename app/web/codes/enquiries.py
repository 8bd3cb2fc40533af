"""The home page's box: shows what was understood of any text, and leads on."""

import re
from decimal import Decimal

from fastapi import APIRouter, Response

from app.engine.language.typed_text import plain
from app.engine.sizing.inputs import InputError
from app.enquiries.reading import Enquiry, read_enquiry
from app.http.access import public
from app.http.state import CurrentCatalogue, Fields
from app.web.quotes.responses import private, see_other
from app.web.rendering.page import Page, address

router = APIRouter()


@router.get("/read")
@public
def empty_page(page: Page) -> Response:
    return page.render("check/enquiry.html", text="", enquiry=None, problems={})


@router.post("/read")
@public
def read_text(page: Page, catalogue: CurrentCatalogue, fields: Fields) -> Response:
    text = fields.get("text", "")
    try:
        enquiry = read_enquiry(catalogue, text)
    except InputError as error:
        return private(
            page.render("check/enquiry.html", 422, text=text, enquiry=None, problems=error.problems)
        )
    if len(enquiry.rows) == 1 and enquiry.rows[0].typed == text.strip():
        return see_other(address("/check", {"code": text.strip()}))
    good = [row for row in enquiry.rows if row.quantity and not row.check.errors]
    context = {
        "good": len(good),
        "for_basket": "\n".join(f"{row.quantity}x {row.check.code}" for row in good),
        "sizing": address("/size", _duty_texts(enquiry)),
    }
    return private(
        page.render("check/enquiry.html", 200, text=text, enquiry=enquiry, problems={}, **context)
    )


def _duty_texts(enquiry: Enquiry) -> dict[str, str]:
    """Three decimals could be read as thousands, so they get a fourth."""
    texts = {
        n: v if isinstance(v, str) else plain(Decimal(f"{v:.6g}")) for n, v in enquiry.duty.items()
    }
    return {name: re.sub(r"^(\d+\.\d{3})$", r"\g<1>0", text) for name, text in texts.items()}
