"""The list of calculators, and a page for each. The address holds the inputs."""

from fastapi import APIRouter
from fastapi.responses import HTMLResponse

from app.engine.language.messages import _, quoted
from app.engine.sizing.calculators import CALCULATORS, COUPLINGS, DRIVES
from app.engine.sizing.calculators.inputs import FACTORS
from app.engine.sizing.inputs import InputError
from app.http.access import public
from app.http.refusals import WordedError
from app.http.state import CurrentCatalogue
from app.web.rendering.page import Page, address
from app.web.rendering.typed_form import TypedForm

router = APIRouter()


@router.get("/calculators")
@public
async def calculators_page(page: Page) -> HTMLResponse:
    return page.render("calculators/index.html", drives=DRIVES, couplings=COUPLINGS)


@router.get("/calculators/{name}")
@public
async def calculator_page(name: str, catalogue: CurrentCatalogue, page: Page) -> HTMLResponse:
    if not (calculator := CALCULATORS.get(name)):
        raise WordedError(404, _("There is no calculator {name}.", name=quoted(name)))
    typed = TypedForm(page, {key: spec.unit for key, spec in calculator.inputs.items()})
    texts = {key: text for key, text in typed.query.items() if text.strip()}
    calculation, problems = None, {}
    try:
        calculation = calculator.calculate(catalogue, texts) if texts else None
    except InputError as error:
        problems = error.problems
    return page.render_at(
        address(f"/calculators/{name}", texts),
        "calculators/page.html",
        calculator=calculator,
        factors=FACTORS,
        texts=typed.shown(texts),
        problems=problems,
        calculation=calculation,
    )
