"""Rendering a template as a response."""

import re
from collections.abc import Iterable, Mapping, Sequence
from contextvars import ContextVar
from functools import cache, partial
from typing import Annotated, Any
from urllib.parse import quote, urlencode

from babel.dates import format_date
from fastapi import Depends, Request
from fastapi.responses import HTMLResponse
from jinja2 import Environment, FileSystemLoader, StrictUndefined
from markupsafe import Markup, escape

from app.catalogue.admin.conditions import in_words
from app.engine.configuring import naming
from app.engine.language import messages
from app.engine.language.messages import Message, Quantity, _, capitalised
from app.engine.sizing.duty_inputs import DUTY_INPUTS
from app.engine.snapshot.facts import Figure, role_of
from app.http import csrf
from app.http.cookies import LOGIN, read_cookie
from app.http.voice import voice_of
from app.localisation.languages import LANGUAGES
from app.localisation.reader import US, Reader, reader_for
from app.localisation.typed_numbers import as_given
from app.plots.frequencies import frequency_plot
from app.plots.ladder import ladder_of
from app.quotes import conversation
from app.resources import TEMPLATES
from app.seller.brand import PAGES
from app.web.rendering.assets import asset
from app.web.rendering.drawings import Drawings
from app.web.rendering.footnotes import Footnotes

#: In a form whose labels are in US units.
TYPED_IN = "typed_in"
_NOT_PUBLISHED = _("not published")
# Imported macros see only globals, so the token cannot travel in the template's context.
_FORM_TOKEN: ContextVar[csrf.FormToken] = ContextVar("form_token")


def address(path: str, query: Mapping[str, str] | Iterable[tuple[str, str]] = ()) -> str:
    pairs = query.items() if isinstance(query, Mapping) else query
    given = urlencode([pair for pair in pairs if pair[1]], safe="/,", errors="replace")
    return f"{quote(path)}?{given}" if given else quote(path)


def _formula(text: str) -> Markup:
    """`T_KN` with its subscript."""
    return Markup(re.sub(r"_(\w+)", r"<sub>\1</sub>", str(escape(text))))


def _spread(
    voice: Reader,
    figures: Sequence[Figure],
    with_unit: bool = True,
    absent: Message = _NOT_PUBLISHED,
) -> str:
    """Several values of one figure, smallest first: as one value, or as their span."""
    if not (known := [figure for figure in figures if figure.known]):
        return Markup('<span class="muted">{}</span>').format(
            voice.say(_NOT_PUBLISHED if figures else absent)
        )
    first, last = known[0], known[-1]
    if first.low is None or last.high is None:
        return voice.say(first.shown)
    low, high = (Quantity(end, first.unit, role_of(first.key)) for end in (first.low, last.high))
    start = f"{voice.bare(low)}–" if len(known) > 1 else ""
    return start + (voice.say(high) if with_unit else voice.bare(high))


def _csrf_field() -> Markup:
    digits = _FORM_TOKEN.get().value()
    return Markup(f'<input type="hidden" name="{csrf.FIELD}" value="{digits}">')


@cache
def _environment(voice: Reader) -> Environment:
    """One for each voice, as imported macros see only filters and globals."""
    environment = Environment(
        loader=FileSystemLoader(TEMPLATES),
        autoescape=True,
        auto_reload=False,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        extensions=["jinja2.ext.i18n"],
    )
    environment.install_gettext_callables(  # type: ignore[attr-defined]
        voice.translate,
        lambda one, many, n: voice.translate(one if n == 1 else many),
        newstyle=True,
    )
    environment.filters.update(
        formula=_formula,
        spread=partial(_spread, voice),
        money=voice.money,
        day=voice.day,
        month=lambda day: format_date(day, "MMM y", locale=voice.language),
        moment=voice.moment,
        say=voice.say,
        condition=lambda text: voice.say(in_words(text)),
        sentence=voice.sentence,
        number=voice.number,
        bare=voice.bare,
        both=voice.both,
        metric=voice.metric,
        typable=voice.typable,
        unit=lambda unit: voice.translate(voice.unit_of(unit)),
        # Catalogue text: as it stands, and with a capital.
        t=voice.translate,
        heading=lambda text: capitalised(voice.translate(text)),
    )
    environment.globals.update(
        voice=voice,
        asset=asset,
        languages=[reader_for(language) for language in LANGUAGES],
        address=address,
        csrf_field=_csrf_field,
        units_field=Markup(f'<input type="hidden" name="{TYPED_IN}" value="{US}">')
        if voice.units == US
        else "",
        as_given=partial(as_given, voice),
        role_of=role_of,
        decoded=naming.decoded,
        Span=messages.Span,
        drawings=Drawings(voice),
        attachments=conversation,
        duty_inputs=DUTY_INPUTS,
        ladder_of=ladder_of,
        frequency_plot=frequency_plot,
        all_of=messages.all_of,
        one_of=messages.one_of,
        Footnotes=Footnotes,
        Quantity=Quantity,
        own_pages=PAGES,
        shown=naming.shown,
    )
    return environment


class Renderer:
    def __init__(self, request: Request) -> None:
        self.request = request
        self.voice = voice_of(request)

    def render(self, template: str, /, status: int = 200, **context: Any) -> HTMLResponse:
        section = self.request.scope["path"].partition("/")[2].partition("/")[0][:20]
        user = getattr(self.request.state, "user", None)
        # Public pages make no query, so there the cookie's own word picks the links to show.
        role = user.role if user else read_cookie(self.request, LOGIN).partition(".")[0][:20]
        _FORM_TOKEN.set(token := csrf.FormToken(self.request))
        state = self.request.app.state
        families = state.catalogue.current.families if hasattr(state, "catalogue") else ()
        site = {
            "brand": (brand := state.brand.current),
            "site_name": brand.seller.name or "Torquewise",
            "site_makers": list(dict.fromkeys(family.maker for family in families)),
        }
        html = (
            _environment(self.voice)
            .get_template(template)
            .render({"user": user} | site | context, section=section, navigation_role=role)
        )
        caching = {"Cache-Control": "private, no-cache", "Content-Language": self.voice.language}
        response = HTMLResponse(html.encode(errors="replace"), status, caching)
        token.keep(response)
        return response

    def render_at(self, url: str, template: str, /, **context: Any) -> HTMLResponse:
        """A page whose address holds its state: htmx moves the browser's address along."""
        if TYPED_IN in self.request.query_params and "hx-request" not in self.request.headers:
            return HTMLResponse("", 303, {"Location": url})
        response = self.render(template, **context)
        if current := self.request.headers.get("hx-current-url"):
            unchanged = current.partition("#")[0].endswith(url)
            response.headers["HX-Replace-Url" if unchanged else "HX-Push-Url"] = url
        return response


async def _renderer(request: Request) -> Renderer:
    return Renderer(request)


Page = Annotated[Renderer, Depends(_renderer)]
