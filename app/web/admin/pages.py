"""What the admin's pages share: the stored records, their addresses, and paging."""

import json
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Annotated, Any
from urllib.parse import quote, urlencode

from fastapi import Depends, Request
from fastapi.responses import HTMLResponse

from app.catalogue.kinds import KINDS, MODELS, ROWS, SERIES, TABLES, VALUES
from app.engine.language.typed_text import folded
from app.history.records import Key, Kind, Records
from app.http.state import Live
from app.localisation.reader import reader_for
from app.web.admin import words
from app.web.rendering.page import Renderer

PREFIX = "/admin/catalogue"
PAGE_SIZE = 50


def stored_records(live: Live) -> Records:
    """For showing only."""
    return live.refresh().records


Stored = Annotated[Records, Depends(stored_records)]


def key_of(request: Request) -> Key:
    return tuple(request.query_params.getlist("k"))


def record_link(kind: str, verb: str = "", key: Key = ()) -> str:
    """Without a verb, the list of the records whose keys start like this."""
    query = "?" + urlencode([("k", text) for text in key]) if key else ""
    return f"{PREFIX}/records/{kind}{'/' * bool(verb)}{verb}{query}"


def model_link(name: str, page: str = "") -> str:
    return f"{PREFIX}/models/{quote(name, safe='')}{page}"


def home_of(kind: Kind, key: Key) -> str:
    """The page on which a record is seen among its like."""
    if kind in (MODELS, SERIES, TABLES, ROWS, VALUES):
        return model_link(key[0])
    return record_link(kind.name, key=kind.parent_key(key))


def trail(kind: Kind | None, key: Key) -> list[tuple[str, str]]:
    """A record and those that hold it, as links, the outermost first."""
    if kind is None:
        return []
    above = trail(kind.parent, key)
    if len(key) < len(kind.keys):
        return above
    own = key[: len(kind.keys)]
    at = model_link(key[0]) if kind is MODELS else record_link(kind.name, "edit", own)
    return [*above, (words.name_of(own[len(kind.parent_key(own)) :]), at)]


def seen_in(typed: Mapping[str, str]) -> dict[str, str]:
    """What the form showed when it was made, which it carries in the field `seen`."""
    try:
        seen = json.loads(typed.get("seen", ""))
    except ValueError:
        return {}
    return {name: str(text) for name, text in seen.items()} if isinstance(seen, dict) else {}


@dataclass(frozen=True)
class Paging:
    request: Request
    total: int
    size: int = PAGE_SIZE

    @property
    def last(self) -> int:
        return max(1, -(-self.total // self.size))

    @property
    def number(self) -> int:
        text = self.request.query_params.get("page", "")[:9]
        return min(max(int(text), 1), self.last) if text.isdecimal() else 1

    @property
    def part(self) -> slice:
        return slice((self.number - 1) * self.size, self.number * self.size)

    def to(self, number: int) -> str:
        url = self.request.url.remove_query_params("saved").include_query_params(page=number)
        return f"?{url.query}"


def matches(search: str, *texts: str) -> bool:
    whole = folded(" ".join(texts))
    return all(word in whole for word in folded(search).split())


def show(page: Renderer, template: str, **context: Any) -> HTMLResponse:
    page.voice = reader_for(page.voice.language)  # the records are in the makers' units
    review = context.setdefault("review", None)
    saved = page.request.query_params.get("saved", "")
    return page.render(
        f"admin/{template}.html",
        review.status if review else context.pop("status", 200),
        record_link=record_link,
        model_link=model_link,
        words=words,
        saved=saved if saved.isdecimal() and not review else "",
        **{"kinds": KINDS, "trail": []} | context,
    )
