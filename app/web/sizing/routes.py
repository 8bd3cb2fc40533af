"""The sizing page."""

from dataclasses import replace

from fastapi import APIRouter
from fastapi.responses import HTMLResponse

from app.engine.language.messages import Message, _
from app.engine.sizing.advice import advice_for
from app.engine.sizing.duty_inputs import DUTY_INPUTS, LOADS
from app.engine.sizing.ranking import size
from app.http.access import public
from app.http.state import CurrentCatalogue
from app.web.rendering.page import Page
from app.web.rendering.typed_form import TypedForm
from app.web.sizing import machines
from app.web.sizing.form import SHOWN_MOTOR, DutyForm, matching_motor, with_motor_filled_in
from app.web.sizing.marks import axis_for, marks_of
from app.web.wizard.state import WizardState

router = APIRouter()
_MOST_MATCHES = 8


@router.get("/size")
@public
async def size_page(catalogue: CurrentCatalogue, page: Page) -> HTMLResponse:
    typed = TypedForm(page, {name: spec.unit for name, spec in DUTY_INPUTS.items()})
    query, reference = typed.query, catalogue.reference
    texts = with_motor_filled_in(catalogue, query)
    shown, machine = typed.shown(texts), texts.get("machine", "")
    if machine:
        texts["machine"] = machines.in_english(reference, machine)
        shown["machine"] = machines.in_own_words(reference, page.voice, machine)
    form = DutyForm.read(catalogue, texts)
    sizing = size(catalogue, form.duty) if form.duty else None
    makers = {family.maker: Message(family.maker) for family in catalogue.families}
    matches = machines.find_machines(reference, machine)
    if matches and "machine" in form.problems and not reference.find_machines(machine):
        problem = _("This fits machines with different loads. Which is meant?")
        form = replace(form, problems={**form.problems, "machine": problem})
    return page.render_at(
        form.address(),
        "sizing/page.html",
        form=form,
        texts=shown,
        inputs=DUTY_INPUTS | {"maker": replace(DUTY_INPUTS["maker"], text=False, options=makers)},
        strays=[name for name in query if name not in DUTY_INPUTS and name != SHOWN_MOTOR][:5],
        reference=reference,
        motor=matching_motor(catalogue, form.texts),
        matches=matches[:_MOST_MATCHES],
        loads=LOADS,
        sizing=sizing,
        axis=axis_for(c.assessment for c in sizing.candidates) if sizing else None,
        marks_of=marks_of,
        advice_for=advice_for,
        wizard=lambda config: replace(WizardState.of(config), duty=form.texts),
    )
