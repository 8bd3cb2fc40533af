"""A pasted code, field by field."""

from fastapi import APIRouter
from fastapi.responses import HTMLResponse

from app.engine import Catalogue, CodeCheck, check_code
from app.engine.codes.equivalents import compare
from app.engine.configuring.accessories import what_it_fits
from app.engine.configuring.options import OpenField
from app.http.access import public
from app.http.state import CurrentCatalogue
from app.parts_lists.parts_list import several_codes
from app.web.rendering.page import Page, address
from app.web.wizard.state import WizardState

router = APIRouter()
EMPTY_PAGE: dict[str, object] = {
    "code": "",
    "result": None,
    "lines": [],
    "codes": "",
    "problems": {},
}


@router.get("/check")
@public
async def check_page(catalogue: CurrentCatalogue, page: Page, code: str = "") -> HTMLResponse:
    result = check_code(catalogue, code) if code.strip() else None
    lines = several_codes(catalogue, code) if result and result.errors else []
    result = None if lines else result
    context = EMPTY_PAGE | {"code": code, "result": result, "lines": lines}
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
