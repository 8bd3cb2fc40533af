"""Choosing a model: cards by what they connect, narrowed by the finder."""

from collections.abc import Iterable, Mapping

from fastapi import APIRouter
from fastapi.responses import HTMLResponse

from app.engine import Catalogue
from app.engine.language.messages import Message, _
from app.engine.sizing.duty_inputs import ARRANGEMENTS
from app.engine.sizing.finder import FINDER_INPUTS, Match, match
from app.engine.sizing.inputs import Input, read_inputs
from app.engine.sizing.suitability import arrangements_of
from app.http.access import public
from app.http.state import CurrentCatalogue
from app.web.rendering.page import Page, address
from app.web.rendering.typed_form import TypedForm

router = APIRouter()
_GROUPS = ARRANGEMENTS | {"": _("for a design of your own")}


@router.get("/configure")
@public
def choose_model(catalogue: CurrentCatalogue, page: Page) -> HTMLResponse:
    makers = {family.maker: Message(family.maker) for family in catalogue.families}
    inputs = FINDER_INPUTS | {"maker": Input("maker", _("maker"), options=makers)}
    typed = TypedForm(page, {name: spec.unit for name, spec in inputs.items()})
    texts = {name: text for name in inputs if (text := typed.query.get(name, "").strip()[:80])}
    values, problems = read_inputs(inputs.values(), texts)
    matches = _matches(catalogue, values)
    # With no match, each value that could be dropped, and how many models that would give.
    ways_out = [
        (inputs[name], count, address("/configure", texts | {name: ""}))
        for name in ([] if matches else values)
        if (count := len(_matches(catalogue, {n: v for n, v in values.items() if n != name})))
    ]
    return page.render_at(
        address("/configure", texts),
        "wizard/models.html",
        inputs=inputs,
        texts=typed.shown(texts),
        problems=problems,
        is_narrowed=bool(values),
        count=len(matches),
        total=len(catalogue.models),
        groups=_grouped(matches),
        ways_out=ways_out,
    )


def _matches(catalogue: Catalogue, values: Mapping[str, float | str]) -> list[Match]:
    wanted = {name: value for name, value in values.items() if not isinstance(value, str)}
    models = [m for m in catalogue.models.values() if values.get("maker") in (None, m.family.maker)]
    found = filter(None, (match(model, wanted) for model in models))
    return sorted(found, key=lambda one: len(one.unchecked))


def _grouped(matches: Iterable[Match]) -> list[tuple[Message, list[Match]]]:
    groups: dict[str, list[Match]] = {name: [] for name in _GROUPS}
    for one in matches:
        groups[arrangements_of(one.model)[0] if one.model.rules.drive else ""].append(one)
    return [(_GROUPS[name], found) for name, found in groups.items() if found]
