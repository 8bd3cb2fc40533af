"""A pasted or uploaded list of codes: its progress, result, downloads and way to the basket."""

import re
from collections.abc import Mapping
from dataclasses import replace
from math import ceil
from typing import Annotated

from fastapi import APIRouter, HTTPException, Query, Response
from sqlalchemy.orm import Session

from app.engine import Catalogue
from app.engine.codes.quantities import read_count
from app.engine.language.messages import Message, _, sentences
from app.engine.sizing.inputs import InputError
from app.form_fields import MAX_LINES
from app.http.access import public
from app.http.downloads import download
from app.http.rate_limits import rate_limit
from app.http.state import CurrentCatalogue, Db, Fields, Uploaded
from app.parts_lists import jobs, running, worker
from app.parts_lists.parts_list import Choice
from app.parts_lists.tables import DONE, FAILED, RUNNING, CodeList
from app.quotes import basket as baskets
from app.quotes.items import Wish
from app.quotes.tables import Basket
from app.spreadsheets.reading import MAX_BYTES, UnreadableFileError
from app.spreadsheets.sheet import TOO_MANY_BYTES
from app.spreadsheets.writing import CSV_TYPE, XLSX_TYPE
from app.web.codes.check import EMPTY_PAGE
from app.web.quotes.basket import with_basket
from app.web.quotes.responses import private, see_other
from app.web.rendering.page import Page

router = APIRouter(prefix="/check/lists")
PAGE_SIZE = 100
_LISTS_AN_HOUR, _LONG_LISTS_AN_HOUR = 120, 20
_READING = ("code", "quantity", "decimal", "hidden", "levels")
_TYPES = {"xlsx": XLSX_TYPE, "csv": CSV_TYPE}


class _RefusedError(Exception):
    def __init__(self, message: Message, status: int = 422) -> None:
        self.message, self.status = message, status


@router.post("")
@public
def check_list(
    page: Page,
    db: Db,
    catalogue: CurrentCatalogue,
    fields: Fields,
    upload: Uploaded,
) -> Response:
    (content, name), codes = upload, fields.get("codes", "")
    try:
        if bool(name) == bool(codes.strip()):
            raise _RefusedError(_("Either paste a list or choose a file."))
        return _begin(page, db, catalogue, content if name else codes.encode(), name, Choice())
    except _RefusedError as error:
        problems = {"file" if name else "codes": error.message}
        context = EMPTY_PAGE | {"codes": codes, "problems": problems}
        return page.render("check/page.html", error.status, **context)


@router.get("/{token}")
@public
def list_page(
    token: str, page: Page, db: Db, show: str = "all", at: Annotated[int, Query(alias="page")] = 1
) -> Response:
    return _show(page, db, token, show if show in jobs.VIEWS else "all", at)


@router.post("/{token}")
@public
def change_list(
    token: str, page: Page, db: Db, catalogue: CurrentCatalogue, fields: Fields
) -> Response:
    """Deletes the list, or checks its file anew, under a new address, with the chosen columns."""
    if fields.get("action") == "delete":
        with db.writing() as session:
            jobs.forget_list(session, _find(session, token).token)
        return see_other("/check")
    with db.reading() as session:
        job = _find(session, token)
        content = jobs.file_of(session, job, jobs.UPLOAD)
    try:
        return _begin(page, db, catalogue, content, job.name, _changed(job, fields))
    except _RefusedError as error:
        return _show(page, db, token, refusal=error, typed=fields)


def _changed(job: CodeList, fields: Mapping[str, str]) -> Choice:
    old = Choice(**job.choice)
    if fields.get("sheet", job.layout.get("sheet")) != job.layout.get("sheet"):
        return Choice(fields["sheet"][:200])
    new = replace(old, **{name: fields[name][:200] for name in _READING if name in fields})
    if "quantity" not in fields and new.quantity == new.code:
        new = replace(new, quantity="")
    if new != old:
        return replace(new, picks="")
    picks = old.picks.split()
    for name, text in fields.items():
        if (row := re.fullmatch(r"pick-(\d{1,7})\.(\d{1,7})", name)) and text.strip():
            if not isinstance(count := read_count(text.strip()), int):
                raise _RefusedError(_("Row {row}: {problem}", row=row[1], problem=count))
            picks.append(f"{row[1]}.{row[2]}={count}")
    return replace(new, picks=" ".join(picks))


@router.get("/{token}/result.{kind}")
@public
def download_result(token: str, kind: str, db: Db) -> Response:
    with db.reading() as session:
        job = _find(session, token)
        if kind not in _TYPES or job.state != DONE:
            raise HTTPException(404)
        content = jobs.file_of(session, job, kind)
    stem = job.name.rpartition(".")[0] or "codes"
    return private(download(content, f"{stem}-checked.{kind}", _TYPES[kind]))


@router.post("/{token}/basket")
@public
def add_good_rows(token: str, page: Page, db: Db, fields: Fields) -> Response:
    """All or nothing. A list with more good rows than a basket holds is taken in parts."""
    part = fields.get("part", "")
    number = max(1, int(part)) if part.isdecimal() and len(part) < 6 else 1
    with db.reading() as session:
        rows = jobs.rows_of(session, _find(session, token), "good", number, MAX_LINES)
    wishes = {str(row.number): Wish(row.code, row.quantity or 1) for row in rows}

    def change(basket: Basket, catalogue: Catalogue) -> str:
        if len(basket.lines) + len(wishes) > MAX_LINES:
            full = _(
                "Nothing was added: a basket holds {most} lines, and yours has {n}, so {more} "
                "more do not fit. Request a quote for these first, or remove some.",
                most=MAX_LINES,
                n=len(basket.lines),
                more=len(wishes),
            )
            raise _RefusedError(full)
        try:
            baskets.add(basket, catalogue, wishes)
        except InputError as error:
            changed = _("Nothing was added: the catalogue has changed. Check the list again.")
            raise _RefusedError(sentences(changed, next(iter(error.problems.values())))) from None
        return "/basket"

    try:
        return with_basket(page, db, change, {})
    except _RefusedError as error:
        return _show(page, db, token, refusal=error)


def _begin(
    page: Page, db: Db, catalogue: Catalogue, content: bytes, name: str, choice: Choice
) -> Response:
    rate_limit(page.request, "list", _LISTS_AN_HOUR, 3600)
    if len(content) > MAX_BYTES:
        raise _RefusedError(TOO_MANY_BYTES, 413)
    try:
        parts = running.read_short(catalogue, content, name, choice)
    except UnreadableFileError as error:
        raise _RefusedError(error.message) from None
    if not parts:
        rate_limit(page.request, "long list", _LONG_LISTS_AN_HOUR, 3600)
    with db.writing() as session:
        if not parts and jobs.count_running(session) >= running.MAX_RUNNING:
            raise _RefusedError(_("Other long lists are being checked. Try again shortly."), 503)
        job = jobs.create_list(session, content, name, choice, page.voice)
    if parts:
        worker.work(db, catalogue, job, parts)
    else:
        running.start(db, page.request.app.state.settings, job)
    return see_other(f"{router.prefix}/{job.token}")


def _find(session: Session, token: str) -> CodeList:
    if job := jobs.find_list(session, token):
        return job
    raise HTTPException(404, str(_("A checked list is deleted after a day. Check it again.")))


def _show(
    page: Page,
    db: Db,
    token: str,
    show: str = "all",
    at: int = 1,
    refusal: _RefusedError | None = None,
    typed: Mapping[str, str] | None = None,
) -> Response:
    with db.reading() as session:
        job = _find(session, token)
        state = FAILED if jobs.has_died(job) else job.state
        if state != RUNNING and "hx-request" in page.request.headers:
            return private(Response(headers={"HX-Refresh": "true"}))
        context: dict[str, object] = {"job": job, "here": f"{router.prefix}/{token}"}
        if state == DONE:
            counts = jobs.count_rows(session, job)
            pages = max(1, ceil(counts[show] / PAGE_SIZE))
            at = min(max(at, 1), pages)
            rows = jobs.rows_of(session, job, show, at, PAGE_SIZE)
            context |= {"counts": counts, "rows": rows, "show": show, "at": at, "pages": pages}
            context["typed"] = typed or {}
    status, message = (refusal.status, refusal.message) if refusal else (200, None)
    template = f"check/list_{state}.html"
    return private(page.render(template, status, refusal=message, most=MAX_LINES, **context))
