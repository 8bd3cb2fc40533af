"""Puts the web application together."""

from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from importlib.metadata import version

from fastapi import Depends, FastAPI, Request, Response
from fastapi.exceptions import RequestValidationError
from starlette.exceptions import HTTPException
from starlette.middleware.gzip import GZipMiddleware
from uvicorn.middleware.proxy_headers import ProxyHeadersMiddleware

from app import housekeeping
from app.api import errors as api_errors
from app.api import health
from app.api.router import router as api_router
from app.catalogue.live import LiveCatalogue
from app.catalogue.service import set_up
from app.database import Database
from app.http.access import guard, is_api
from app.http.body_limit import BodyLimit
from app.http.headers import HEADERS, SecurityHeaders
from app.http.lenience import HeadAsGet, without_last_slash
from app.http.logs import ID_HEADER, REQUEST_ID, RequestLog
from app.http.openapi import GuardedApp
from app.http.outages import OUTAGES, unavailable
from app.mail.sender import Sender
from app.seller.brand import LiveBrand
from app.settings import Settings
from app.web import errors as web_errors
from app.web.router import router as web_router


def create_app(settings: Settings | None = None) -> FastAPI:
    settings = settings or Settings()

    @asynccontextmanager
    async def lifespan(app: FastAPI) -> AsyncIterator[None]:
        app.state.database = database = Database(settings)
        set_up(database)
        app.state.catalogue = catalogue = LiveCatalogue(database)
        app.state.brand.refresh(database)
        tasks = housekeeping.start(database, settings, catalogue, app.state.brand)
        async with (
            Sender(database, settings).running(),
            Sender(database, settings, webhooks=True).running(),
        ):
            yield
        for task in tasks:
            task.cancel()
        database.close()

    app = GuardedApp(
        title="Torquewise",
        summary="Check order codes and configure torque limiters and shaft couplings.",
        version=version("torquewise"),
        lifespan=lifespan,
        dependencies=[Depends(guard)],
        redirect_slashes=False,  # its redirect would be to the Host header
        docs_url=None,
        redoc_url=None,
        # Its spans and logs would hold private links.
        telemetry={"tracing": False, "metrics": False, "logs": False},
    )
    app.state.settings, app.state.brand = settings, LiveBrand()
    app.include_router(api_router)
    app.include_router(health.router)
    app.include_router(web_router)
    for kind in (HTTPException, RequestValidationError, *OUTAGES, Exception):
        app.add_exception_handler(kind, _answer_error)
    app.add_middleware(BodyLimit)
    app.add_middleware(GZipMiddleware, minimum_size=2000, compresslevel=4)
    app.add_middleware(SecurityHeaders)
    if settings.trusted_proxies:
        app.add_middleware(ProxyHeadersMiddleware, trusted_hosts=settings.trusted_proxies)
    app.add_middleware(RequestLog, lines=settings.request_log == "on")
    app.add_middleware(HeadAsGet)
    return app


async def _answer_error(request: Request, error: Exception) -> Response:
    if isinstance(error, OUTAGES):
        error = unavailable(error)
    elif redirect := without_last_slash(request, error):
        return redirect
    if is_api(request):
        response = api_errors.answer(request, error)
    else:
        response = await web_errors.answer(request, error)
    if response.status_code == 500:
        response.headers[ID_HEADER] = REQUEST_ID.get()
    response.headers.update(HEADERS)  # a 500 is sent from outside all middleware
    return response
