"""Pictures and meshes of a product that may not be wholly chosen yet."""

from fastapi import APIRouter, Request, Response

from app.engine import Catalogue
from app.engine.configuring.configuration import Configuration
from app.engine.configuring.judge import configure
from app.geometry.drawing.picture import picture
from app.geometry.mesh import glb
from app.geometry.parts import Product
from app.geometry.product import likeness, product_or_reason
from app.http.access import public
from app.http.documents import limit_documents
from app.http.refusals import WordedError
from app.http.state import CurrentCatalogue
from app.web.catalogue import find_model
from app.web.wizard.state import WizardState

router = APIRouter()


@router.get("/configure/{name}/picture.svg")
@public
def product_picture(name: str, request: Request, catalogue: CurrentCatalogue) -> Response:
    config = _chosen(catalogue, name, request)
    return Response(
        picture(likeness(config.model, config)), headers=_kept(config), media_type="image/svg+xml"
    )


@router.get("/configure/{name}/model.glb")
@public
def product_mesh(
    name: str, request: Request, catalogue: CurrentCatalogue, cut: bool = False
) -> Response:
    if not isinstance(
        product := product_or_reason(config := _chosen(catalogue, name, request)), Product
    ):
        raise WordedError(422, product)
    limit_documents(request)
    return Response(
        glb(product, cut_open=cut), headers=_kept(config), media_type="model/gltf-binary"
    )


def _chosen(catalogue: Catalogue, name: str, request: Request) -> Configuration:
    model = find_model(catalogue, name)
    return configure(model, WizardState.read(model, request.query_params).texts, imply=True)


def _kept(config: Configuration) -> dict[str, str]:
    """An admin's change shows within five minutes."""
    return {"Cache-Control": "no-store" if config.model.is_draft else "public, max-age=300"}
