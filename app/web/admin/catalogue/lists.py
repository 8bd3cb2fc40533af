"""The catalogue's front page, and the list of each kind of record."""

from collections import Counter

from fastapi import APIRouter, HTTPException
from fastapi.responses import HTMLResponse
from sqlalchemy import func, select

from app.catalogue.admin.lint import lint
from app.catalogue.kinds import KINDS
from app.catalogue.tables import SeedConflict
from app.history.records import Key, Kind, Records
from app.http.state import CurrentCatalogue, Db
from app.web.admin import words
from app.web.admin.pages import PREFIX, Paging, Stored, key_of, matches, show, trail
from app.web.rendering.page import Page

router = APIRouter(prefix=PREFIX)
_MOST_COLUMNS = 5


def find_kind(name: str) -> Kind:
    if name not in KINDS:
        raise HTTPException(404)
    return KINDS[name]


def children_of(records: Records, kind: Kind, key: Key) -> list[tuple[Kind, int]]:
    """The kinds that a record holds or is named by, and how many there are of each."""
    return [
        (other, sum(_belongs(other, held, kind, key) for held in records[other.name]))
        for other in KINDS.values()
        if other.parent is kind or _names(other, kind)
    ]


def _names(other: Kind, kind: Kind) -> bool:
    return not kind.parent and any(column.refers == kind.name for column in other.own_keys)


def _belongs(other: Kind, held: Key, kind: Kind, key: Key) -> bool:
    if other.parent is kind:
        return held[: len(key)] == key
    return any(c.refers == kind.name and (t,) == key for c, t in zip(other.keys, held, strict=True))


@router.get("")
def front_page(records: Stored, db: Db, catalogue: CurrentCatalogue, page: Page) -> HTMLResponse:
    with db.reading() as session:
        conflicts = session.scalar(select(func.count(SeedConflict.id)))
    return show(
        page,
        "catalogue",
        records=records,
        series=Counter(key[0] for key, found in records["series"].items()),
        warnings=Counter(remark.model for remark in lint(catalogue) if remark.level == "warning"),
        conflicts=conflicts,
    )


@router.get("/records/{name}")
def list_page(name: str, records: Stored, page: Page, q: str = "", of: str = "") -> HTMLResponse:
    """`k` is the start of the keys; `of` is a record that they name, such as an accessory."""
    kind = find_kind(name)
    under = key_of(page.request)[: len(kind.keys)]
    found = [
        (key, record)
        for key, record in records[name].items()
        if key[: len(under)] == under
        and (not of or of in key[1:])
        and matches(q, *key, *record.values(), "retired" * (record.get("retired") == "yes"))
    ]
    paging = Paging(page.request, len(found))
    short = [c for c in kind.columns if c.name not in ("position", "retired", "document")]
    short = [c for c in short if not words.is_long(c) or c.name in ("text", "note", "pattern")]
    return show(
        page,
        "list",
        kind=kind,
        under=under,
        trail=trail(kind.parent, under),
        found=found[paging.part],
        columns=[c for c in short if c.type != "flag"][:_MOST_COLUMNS],
        paging=paging,
        q=q,
        of=of,
    )
