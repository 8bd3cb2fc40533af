"""Static files, served from memory under addresses that change with their content."""

import gzip
import hashlib
from dataclasses import dataclass
from functools import cache

from fastapi import APIRouter, HTTPException, Request, Response

from app.http.access import public
from app.resources import STATIC

router = APIRouter()
_TYPES = {".css": "text/css", ".js": "text/javascript", ".svg": "image/svg+xml"}
_FILES = {f.relative_to(STATIC).as_posix(): f for f in STATIC.rglob("*") if f.suffix in _TYPES}


@dataclass(frozen=True)
class _Asset:
    content: bytes
    packed: bytes
    digest: str


@cache
def _load(name: str) -> _Asset:
    content = _FILES[name].read_bytes()
    return _Asset(content, gzip.compress(content), hashlib.sha256(content).hexdigest()[:12])


def asset(name: str) -> str:
    return f"/static/{name}?v={_load(name).digest}"


@router.get("/static/{name:path}")
@public
async def static_file(name: str, request: Request, v: str = "") -> Response:
    if name not in _FILES:
        raise HTTPException(404)
    file = _load(name)
    lasting = "public, max-age=31536000, immutable" if v == file.digest else "no-cache"
    headers = {"Cache-Control": lasting, "Vary": "Accept-Encoding", "ETag": f'W/"{file.digest}"'}
    if request.headers.get("if-none-match") == headers["ETag"]:
        return Response(status_code=304, headers=headers)
    content = file.content
    if "gzip" in request.headers.get("accept-encoding", ""):
        content, headers["Content-Encoding"] = file.packed, "gzip"
    return Response(content, headers=headers, media_type=_TYPES[_FILES[name].suffix])
