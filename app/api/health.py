"""`/healthz`: tells a load balancer whether this process can reach its database."""

from fastapi import APIRouter, Request
from fastapi.responses import JSONResponse
from sqlalchemy.exc import SQLAlchemyError

from app.catalogue.loading import current_revision
from app.http.access import public

router = APIRouter(tags=["Operations"])


@router.get("/healthz", responses={503: {"description": "The database does not answer."}})
@public
def health(request: Request) -> JSONResponse:
    """200 once the database and the catalogue are ready."""
    try:
        with request.app.state.database.reading() as session:
            revision = current_revision(session)
    except SQLAlchemyError:
        return JSONResponse({"status": "database unavailable"}, 503)
    return JSONResponse({"status": "ok", "catalogue_revision": revision})
