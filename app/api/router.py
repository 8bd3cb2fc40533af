"""All routes of the API."""

from fastapi import APIRouter

from app.api import (
    calculators,
    configuring,
    datasheets,
    drawings,
    quote_requests,
    quotes,
    reading,
    sizing,
)
from app.api.errors import Problems

PREFIX = "/api/v1"

router = APIRouter(
    prefix=PREFIX,
    responses={
        "4XX": {"model": Problems, "description": "The request is malformed or too large."},
    },
)
router.include_router(configuring.router)
router.include_router(reading.router)
router.include_router(sizing.router)
router.include_router(calculators.router)
router.include_router(drawings.router)
router.include_router(quote_requests.router)
router.include_router(quotes.router)
router.include_router(datasheets.router)
