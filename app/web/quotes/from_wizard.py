"""Taking a line of a basket or a quote into the wizard, and back."""

from collections.abc import Sequence
from dataclasses import replace

from starlette.datastructures import QueryParams

from app.engine import Catalogue
from app.engine.configuring.accessories import order_accessories
from app.engine.configuring.judge import configure
from app.engine.configuring.naming import label
from app.engine.language.messages import _, all_of, sentences
from app.engine.sizing.inputs import InputError
from app.quotes.accessories import Line, followers_of
from app.quotes.items import Wish, item_of
from app.quotes.requests import digest
from app.quotes.tables import Quote, QuoteLine
from app.web.catalogue import find_model
from app.web.wizard.state import WizardState


def line_mark(catalogue: Catalogue, quote: Quote, line: QuoteLine) -> str:
    """Names a quote's line as it is now, so that a change by someone else is noticed."""
    codes = [one.code for one in (line, *followers_of(catalogue, quote.lines)[line])]
    return f"q{line.id}-{digest(repr([codes, line.duty]))[:8]}"


def wizard_address(
    catalogue: Catalogue, lines: Sequence[Line], line: Line, mark: str
) -> str | None:
    check = item_of(catalogue, line.code).check
    if not check.configuration:
        return None
    accessories = tuple(one.code for one in followers_of(catalogue, lines)[line])
    state = WizardState.of(check.configuration, check.texts)
    return replace(state, duty=line.duty, accessories=accessories, line=mark).address()


def configured(
    catalogue: Catalogue, name: str, query: QueryParams
) -> tuple[WizardState, Wish, list[str]]:
    """The product in a wizard's address, and its accessories' keys. Raises `InputError`."""
    state = WizardState.read(find_model(catalogue, name), query)
    config = configure(state.model, state.texts, imply=True)
    if config.flagged or not config.code:
        errors = [f.message for f in config.findings if f.field in config.flagged]
        unchosen = _("Still to choose: {fields}.", fields=all_of(map(label, config.missing)))
        raise InputError({"code": sentences(*errors, unchosen if config.missing else None)})
    ordered = order_accessories(catalogue, config, state.accessories)[0]
    return state, Wish(config.code, duty=state.duty), [one.accessory.key for one in ordered]
