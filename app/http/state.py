"""What a route can ask for."""

from typing import Annotated

from fastapi import Depends, Request

from app.catalogue.live import LiveCatalogue
from app.engine import Catalogue


async def current_catalogue(request: Request) -> Catalogue:
    live: LiveCatalogue = request.app.state.catalogue
    return live.current


CurrentCatalogue = Annotated[Catalogue, Depends(current_catalogue)]
