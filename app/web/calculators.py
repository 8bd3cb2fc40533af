"""The list of calculators, and a page for each. The address holds the inputs."""

from fastapi import APIRouter, HTTPException
from fastapi.responses import HTMLResponse

from app.engine.messages import quoted
from app.engine.sizing.calculators import CALCULATORS, COUPLINGS, DRIVES
from app.engine.sizing.calculators.inputs import FACTORS
from app.engine.sizing.inputs import InputError
from app.http.access import public
from app.http.state import CurrentCatalogue
from app.web.page import Page, address

router = APIRouter()


@router.get("/calculators")
@public
async def calculators_page(page: Page) -> HTMLResponse:
    return page.render("calculators/index.html", drives=DRIVES, couplings=COUPLINGS)


@router.get("/calculators/{name}")
@public
async def calculator_page(name: str, catalogue: CurrentCatalogue, page: Page) -> HTMLResponse:
    if not (calculator := CALCULATORS.get(name)):
        raise HTTPException(404, f"There is no calculator {quoted(name)}.")
    texts = {key: text for key, text in page.request.query_params.items() if text.strip()}
    calculation, problems = None, {}
    try:
        calculation = calculator.calculate(catalogue.reference, texts) if texts else None
    except InputError as error:
        problems = error.problems
    return page.render_at(
        address(f"/calculators/{name}", texts),
        "calculators/page.html",
        calculator=calculator,
        factors=FACTORS,
        texts=texts,
        problems=problems,
        calculation=calculation,
    )
