"""Configuring a model."""

from itertools import islice
from typing import Any

from fastapi import APIRouter
from fastapi.responses import HTMLResponse

from app.engine import Catalogue
from app.engine.codes.equivalents import compare
from app.engine.configuring.accessories import fitting_accessories, has_switch, order_accessories
from app.engine.configuring.configuration import Configuration
from app.engine.configuring.explain import changed
from app.engine.configuring.judge import configure
from app.engine.configuring.repair import repairs
from app.engine.language.messages import Listing, all_of
from app.engine.language.verdicts import worst_first
from app.engine.sizing.advice import advice_for, instructions_for
from app.engine.sizing.assessment import assess_configuration
from app.engine.sizing.duty_inputs import DUTY_INPUTS
from app.engine.snapshot.fields import Field, Kind
from app.http.access import public
from app.http.state import CurrentCatalogue
from app.web.catalogue import find_model
from app.web.rendering.page import Page
from app.web.rendering.typed_form import TypedForm
from app.web.sizing.form import DutyForm
from app.web.wizard.state import WizardState
from app.web.wizard.steps import Route, steps_of

router = APIRouter()
_MOST_WAYS_OUT = 3


@router.get("/configure/{name}")
@public
async def wizard(name: str, catalogue: CurrentCatalogue, page: Page) -> HTMLResponse:
    model = find_model(catalogue, name)
    typed = TypedForm(page, {field.name: field.unit for field in model.number_fields})
    state = WizardState.read(model, typed.query)
    config = configure(model, state.texts, imply=True)
    ordered, left_off = order_accessories(catalogue, config, state.accessories)
    fitting = fitting_accessories(config)
    wanted = {number: catalogue.accessory(number) for number in state.accessories}
    steps = steps_of(config, typed.shown(state.texts), state.unfolded)
    duty = _duty(catalogue, config, state)
    route = Route(steps, bool(fitting), bool(state.duty and duty["duty"].problems))
    return page.render_at(
        state.address() if "hx-request" in page.request.headers else state.unfolding(),
        "wizard/page.html",
        model=model,
        state=state,
        config=config,
        code=config.code,
        missing=config.missing,
        has_series="series" in config.values and "series" not in config.flagged,
        segments=_segments(config),
        findings=worst_first(config.findings),
        route=route,
        opened=route.opened(state.after, state.unfolded),
        with_switch=has_switch(catalogue, config, state.accessories),
        ways_out=_ways_out(config, state),
        fitting=fitting,
        wanted=wanted,
        misfits=[n for n, a in wanted.items() if a not in {f.accessory for f in fitting}],
        ordered=ordered,
        left_off=left_off,
        siblings=[(other, state.carried_over(other)) for other in model.siblings],
        advice=advice_for(config),
        instructions=instructions_for(config),
        comparison=compare(catalogue, config) if config.complete else None,
        **duty,
    )


def _segments(config: Configuration) -> list[tuple[Field, str, bool]]:
    """Each field of the code with its text so far, and whether it is flagged."""
    segments = []
    for slot in config.model.pattern.slots:
        value, flagged = config.values.get(slot.field.name), slot.field.name in config.flagged
        if value or flagged or slot.field.kind is not Kind.SPECIAL:
            segments.append((slot.field, slot.spell(value) if value else "", flagged))
    return segments


def _duty(catalogue: Catalogue, config: Configuration, state: WizardState) -> dict[str, Any]:
    form = DutyForm.read(catalogue, state.duty)
    assessment = None
    if form.duty and "series" in config.values and "series" not in config.flagged:
        assessment = assess_configuration(catalogue, config, form.duty)
    return {"duty": form, "inputs": DUTY_INPUTS, "assessment": assessment}


def _ways_out(config: Configuration, state: WizardState) -> list[tuple[Listing, str]]:
    """The smallest changes that end a conflict, each with the address that makes it."""
    if not config.flagged.intersection(config.masks):
        return []
    model = config.model
    found = repairs(config, model.listed or model.everything)
    return [
        (
            all_of(map(changed, repair.changes)),
            state.changed({c.field.name: c.new for c in repair.changes}).address(),
        )
        for repair in islice(found, _MOST_WAYS_OUT)
        if repair.changes
    ]
