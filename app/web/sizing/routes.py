"""The sizing page."""

from dataclasses import replace

from fastapi import APIRouter
from fastapi.responses import HTMLResponse
from starlette.datastructures import QueryParams

from app.engine import Catalogue
from app.engine.language.messages import Message, _
from app.engine.sizing.advice import advice_for
from app.engine.sizing.answer import size
from app.engine.sizing.duty_inputs import ARRANGEMENTS, DUTY_INPUTS, LOADS
from app.http.access import public
from app.http.state import CurrentCatalogue
from app.localisation import machines
from app.web.rendering.page import Page, address
from app.web.rendering.typed_form import TypedForm
from app.web.sizing import comparison
from app.web.sizing.form import DutyForm, duty_texts
from app.web.sizing.visible import visible_inputs
from app.web.wizard.state import WizardState

router = APIRouter()
_MOST_MATCHES = 8
#: An open question is answered in a field of its own, named like the input after this.
_ANSWER = "answer-"
_COMPARE = "compare"
_UNITS = {
    prefix + name: spec.unit for name, spec in DUTY_INPUTS.items() for prefix in ("", _ANSWER)
}


@router.get("/size")
@public
async def size_page(catalogue: CurrentCatalogue, page: Page) -> HTMLResponse:
    typed = TypedForm(page, _UNITS)
    query, reference = typed.query, catalogue.reference
    answers = [
        (name.removeprefix(_ANSWER), text)
        for name, text in query.items()
        if name.startswith(_ANSWER) and text.strip()
    ]
    texts = duty_texts(QueryParams([*query.multi_items(), *answers]))
    shown, machine = typed.shown(texts), texts.get("machine", "")
    if machine:
        texts["machine"] = machines.in_english(reference, machine)
        shown["machine"] = machines.in_own_words(reference, page.voice, machine)
    form = _read(catalogue, texts, machine)
    sizing = size(catalogue, form.duty) if form.duty else None
    wanted = list(dict.fromkeys(query.getlist(_COMPARE)))[: comparison.MOST]
    compared = [c for c in (sizing.candidates if sizing else ()) if c.config.model.name in wanted]
    makers = {family.maker: Message(family.maker) for family in catalogue.families}
    return page.render_at(
        address("/size", [*texts.items(), *((_COMPARE, c.config.model.name) for c in compared)]),
        "sizing/page.html",
        form=form,
        texts=shown,
        inputs=DUTY_INPUTS | {"maker": replace(DUTY_INPUTS["maker"], text=False, options=makers)},
        visible=visible_inputs(texts, form.problems),
        strays=[name for name in query if name not in (*_UNITS, _COMPARE)][:5],
        reference=reference,
        matches=machines.find_machines(reference, machine)[:_MOST_MATCHES],
        loads=LOADS,
        arrangements=ARRANGEMENTS,
        sizing=sizing,
        compared=compared,
        most_compared=comparison.MOST,
        comparison_rows=comparison.comparison_rows,
        advice_for=advice_for,
        wizard=lambda config: replace(WizardState.of(config), duty=form.texts),
    )


def _read(catalogue: Catalogue, texts: dict[str, str], machine: str) -> DutyForm:
    """`machine` is as it was typed, perhaps in another language than the engine's."""
    form, reference = DutyForm.read(catalogue, texts), catalogue.reference
    if "machine" in form.problems and machines.find_machines(reference, machine):
        problem = _("This may mean machines with different loads. Pick one, or choose the load.")
        if not reference.find_machines(machine):
            return replace(form, problems={**form.problems, "machine": problem})
    return form
