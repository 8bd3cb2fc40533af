"""A product as SVG, DXF, GLB and STEP."""

from typing import Annotated, Any, Literal

from fastapi import APIRouter, HTTPException, Query, Request, Response
from fastapi.exceptions import RequestValidationError

from app.api.errors import Problems
from app.engine import Catalogue
from app.engine.configuring.accessories import has_switch
from app.engine.language.messages import _
from app.geometry.drawing.dxf import dxf
from app.geometry.drawing.svg import svg
from app.geometry.figures import NoDrawingError
from app.geometry.mesh import glb
from app.geometry.parts import Product
from app.geometry.product import describe
from app.geometry.step import envelope_step, parts_step, step_is_installed
from app.http.access import public
from app.http.documents import in_background, limit_documents, orderable
from app.http.downloads import download
from app.http.state import CurrentCatalogue
from app.http.voice import DocumentVoice
from app.localisation.reader import Reader

router = APIRouter(tags=["Documents"], default_response_class=Response)
Code = Annotated[str, Query(description="An order code.", examples=["ST1/025/4-15/12/120/25"])]
Accessory = Annotated[
    str, Query(description="A switch's number, to show it at the actuation ring.")
]
GLB = "model/gltf-binary"
_SVG, _DXF, _STEP = "image/svg+xml", "image/vnd.dxf", "model/step"
_NO_STEP = _(
    "This server makes no STEP files. To enable them, install Torquewise with its cad extra "
    '(pip install ".[cad]") and the system library libGL, then restart it.'
)


def _answers(media_type: str, *errors: tuple[int | str, str]) -> dict[int | str, dict[str, Any]]:
    problems = {"schema": {"$ref": f"#/components/schemas/{Problems.__name__}"}}
    return {200: {"content": {media_type: {}}}} | {
        status: {"description": text, "content": {"application/json": problems}}
        for status, text in (("4XX", "The code is invalid, or has no dimensions."), *errors)
    }


def _measured(
    catalogue: Catalogue, code: str, voice: Reader, accessory: str = ""
) -> tuple[Product, str]:
    config = orderable(catalogue, code, voice)
    try:
        return describe(
            config, with_switch=has_switch(catalogue, config, [accessory])
        ), config.code or ""
    except NoDrawingError as error:
        problem = {"loc": ("query", "code"), "msg": voice.say(error.reason), "type": "no_drawing"}
        raise RequestValidationError([problem]) from None


@router.get("/drawing.svg", responses=_answers(_SVG))
@public
async def drawing_svg(
    code: Code, catalogue: CurrentCatalogue, voice: DocumentVoice, accessory: Accessory = ""
) -> Response:
    """A section and an end view, in the reader's units."""
    product, code = _measured(catalogue, code, voice, accessory)
    return download(svg(product, voice).encode(), f"{code}.svg", _SVG)


@router.get("/drawing.dxf", responses=_answers(_DXF))
@public
async def drawing_dxf(
    code: Code,
    request: Request,
    catalogue: CurrentCatalogue,
    voice: DocumentVoice,
    accessory: Accessory = "",
) -> Response:
    """The same views at full size, always in millimetres."""
    product, code = _measured(catalogue, code, voice, accessory)
    limit_documents(request)
    return download(await in_background(dxf, product, code, voice.language), f"{code}.dxf", _DXF)


@router.get("/model.glb", responses=_answers(GLB))
@public
def model_glb(
    code: Code,
    request: Request,
    catalogue: CurrentCatalogue,
    voice: DocumentVoice,
    cut: bool = False,
) -> Response:
    """One named node for each part, in metres, about the x axis. `cut` takes a quarter out."""
    product, code = _measured(catalogue, code, voice)
    limit_documents(request)
    return download(glb(product, cut_open=cut), f"{code}.glb", GLB)


@router.get("/model.step", responses=_answers(_STEP, (501, "The cad extra is not installed.")))
@public
async def model_step(
    code: Code,
    request: Request,
    catalogue: CurrentCatalogue,
    voice: DocumentVoice,
    detail: Literal["envelope", "parts"] = "envelope",
) -> Response:
    """In millimetres: the envelope, which is safe for clearances, or the partly schematic parts."""
    product, code = _measured(catalogue, code, voice)
    if not step_is_installed():
        raise HTTPException(501, voice.say(_NO_STEP))
    limit_documents(request)
    try:
        if detail == "parts":
            return download(
                await in_background(parts_step, product, code), f"{code}-parts.step", _STEP
            )
        return download(
            await in_background(envelope_step, product.envelope, code), f"{code}.step", _STEP
        )
    except ImportError as error:
        raise HTTPException(501, voice.say(_NO_STEP)) from error
