"""A product's datasheet."""

from fastapi import APIRouter, Request, Response
from fastapi.exceptions import RequestValidationError

from app.documents.datasheet import Datasheet, datasheet_pdf, wizard_path
from app.engine.configuring.accessories import has_switch
from app.engine.sizing.assessment import assess_configuration
from app.engine.sizing.duty import read_duty
from app.engine.sizing.inputs import InputError
from app.http.access import public
from app.http.documents import in_background, limit_documents, orderable
from app.http.downloads import download
from app.http.state import CurrentCatalogue, CurrentSettings
from app.http.voice import DocumentVoice

router = APIRouter(tags=["Documents"])
_PDF = "application/pdf"


@router.get("/datasheet.pdf", response_class=Response, responses={200: {"content": {_PDF: {}}}})
@public
async def datasheet(
    code: str,
    request: Request,
    catalogue: CurrentCatalogue,
    settings: CurrentSettings,
    voice: DocumentVoice,
) -> Response:
    """Any input of `/size` may be added to the query, and brings the calculation report."""
    config = orderable(catalogue, code, voice)
    own = ("code", "language", "units", "accessory")
    duty = {name: text for name, text in request.query_params.items() if name not in own}
    try:
        assessment = (
            assess_configuration(catalogue, config, read_duty(catalogue, duty)) if duty else None
        )
    except InputError as error:
        raise RequestValidationError(
            [
                {"loc": ("query", name), "msg": voice.sentence(problem), "type": "value_error"}
                for name, problem in error.problems.items()
            ]
        ) from error
    limit_documents(request)
    # The duty's `version` is a wish, which the chosen version has settled.
    link = settings.link(wizard_path(config, duty))
    content = Datasheet(catalogue, config, voice).content(
        link,
        assessment,
        request.app.state.brand.current.seller,
        with_switch=has_switch(catalogue, config, request.query_params.getlist("accessory")[:20]),
    )
    pdf = await in_background(datasheet_pdf, content, voice.language)
    return download(pdf, f"{config.code}.pdf", _PDF)
