"""FastAPI dependencies that give a route the database, catalogue, settings or posted form."""

from typing import Annotated

from fastapi import Depends, Request
from starlette.concurrency import run_in_threadpool
from starlette.datastructures import FormData, UploadFile

from app.accounts.logins import find_login
from app.catalogue.live import LiveCatalogue
from app.database import Database
from app.engine import Catalogue
from app.engine.language.typed_text import tidy
from app.form_fields import one_line
from app.http.cookies import LOGIN, read_cookie
from app.quotes.conversation import MAX_FILE, Upload
from app.seller.brand import Brand
from app.settings import Settings
from app.spreadsheets.sheet import MAX_BYTES


async def current_catalogue(request: Request) -> Catalogue:
    """Staff also see the drafts. Only while there are any does this cost them a query."""
    live: LiveCatalogue = request.app.state.catalogue
    orders_nothing = request.method in ("GET", "HEAD") or request.url.path.startswith("/admin/")
    if live.with_drafts is live.current or not orders_nothing:
        return live.current
    is_staff = await run_in_threadpool(_is_logged_in, request)
    return live.with_drafts if is_staff else live.current


def _is_logged_in(request: Request) -> bool:
    if not (secret := read_cookie(request, LOGIN)):
        return False
    with request.app.state.database.reading() as session:
        return find_login(session, secret) is not None


async def _live(request: Request) -> LiveCatalogue:
    live: LiveCatalogue = request.app.state.catalogue
    return live


async def _brand(request: Request) -> Brand:
    brand: Brand = request.app.state.brand.current
    return brand


async def _database(request: Request) -> Database:
    database: Database = request.app.state.database
    return database


async def _settings(request: Request) -> Settings:
    settings: Settings = request.app.state.settings
    return settings


async def read_form(request: Request) -> FormData:
    """The posted form, read once. A quote of 500 lines has more fields than the default allows."""
    return await request.form(max_fields=10_000, max_files=50)


async def _fields(request: Request) -> dict[str, str]:
    form = await read_form(request)
    # PostgreSQL cannot store a zero byte.
    return {k: v.replace("\0", "") for k, v in form.multi_items() if isinstance(v, str)}


async def _upload(request: Request) -> tuple[bytes, str]:
    file = (await read_form(request)).get("file")
    if isinstance(file, UploadFile) and file.filename:
        return await file.read(MAX_BYTES + 1), tidy(file.filename[-200:])
    return b"", ""


async def _attached(request: Request) -> list[Upload]:
    files = [f for _n, f in (await read_form(request)).multi_items() if isinstance(f, UploadFile)]
    return [
        Upload(_own_name(file.filename), await file.read(MAX_FILE + 1))
        for file in files
        if file.filename
    ]


def _own_name(path: str) -> str:
    return one_line(path.replace("\\", "/").rpartition("/")[2][-150:], 150)


CurrentBrand = Annotated[Brand, Depends(_brand)]
Live = Annotated[LiveCatalogue, Depends(_live)]
Db = Annotated[Database, Depends(_database)]
CurrentSettings = Annotated[Settings, Depends(_settings)]
#: The posted form's text fields.
Fields = Annotated[dict[str, str], Depends(_fields)]
#: The content and name of the form's `file`, read to one byte past the limit; blank without one.
Uploaded = Annotated[tuple[bytes, str], Depends(_upload)]
Attached = Annotated[list[Upload], Depends(_attached)]
CurrentCatalogue = Annotated[Catalogue, Depends(current_catalogue)]
