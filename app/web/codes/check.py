"""A pasted code, field by field."""

from fastapi import APIRouter
from fastapi.responses import HTMLResponse

from app.engine import Catalogue, CodeCheck, check_code
from app.engine.codes.check import check_with_quantity
from app.engine.codes.equivalents import compare
from app.engine.codes.scanner import scan
from app.engine.configuring.accessories import what_it_fits
from app.engine.configuring.options import OpenField
from app.http.access import public
from app.http.state import CurrentCatalogue
from app.web.rendering.page import Page, address
from app.web.wizard.state import WizardState

router = APIRouter()
_MOST_SCANNED = 4000
EMPTY_PAGE: dict[str, object] = {
    "code": "",
    "result": None,
    "several": 0,
    "codes": "",
    "problems": {},
}


@router.get("/check")
@public
def check_page(catalogue: CurrentCatalogue, page: Page, code: str = "") -> HTMLResponse:
    found = scan(catalogue, code[:_MOST_SCANNED])
    several = len(found.mentions) if len(found.mentions) > 1 else 0
    result = None
    if len(found.mentions) == 1 and len(code) <= _MOST_SCANNED:
        result = check_with_quantity(catalogue, found.mentions[0])
    elif code.strip() and not several:
        result = check_code(catalogue, code)
    context = EMPTY_PAGE | {"code": code, "result": result, "several": several}
    context["for_basket"] = (
        code if result and any(m.states_quantity for m in found.mentions) else ""
    )
    context |= _details(catalogue, result) if result else {}
    if result and (accessory := result.accessory):
        models = catalogue.models.values()
        context["fits"] = [(m, fits) for m in models if (fits := what_it_fits(accessory, m))]
    url = address("/check", {"code": code})
    return page.render_at(url, "check/page.html", **context)


def _details(catalogue: Catalogue, result: CodeCheck) -> dict[str, object]:
    if not (config := result.configuration):
        return {}
    return {
        "fields": [OpenField(config, slot.field) for slot in config.model.pattern.slots],
        "comparison": compare(catalogue, config),
        "wizard": WizardState.of(config, result.texts).address(),
    }
