"""What the desk's buttons do. Each first saves the whole form."""

from collections.abc import Mapping, Sequence

from sqlalchemy.orm import Session

from app.accounts.tables import User
from app.engine.language.messages import _
from app.engine.sizing.inputs import InputError
from app.form_fields import Entries, row_id
from app.quotes import answering, conversation, lifecycle, linking, links, pricing
from app.quotes.basket import find_basket
from app.quotes.conversation import Upload
from app.quotes.drafts import saving
from app.quotes.items import Wish
from app.quotes.printing import Pdfs
from app.quotes.records import EDITABLE
from app.quotes.tables import Quote, State
from app.web.quotes.basket import basket_token
from app.web.quotes.from_wizard import line_mark, wizard_address
from app.web.quotes.responses import naming_left_out
from app.web.rendering.page import Renderer, address


def act(
    session: Session,
    page: Renderer,
    quote: Quote,
    user: User,
    fields: Mapping[str, str],
    uploads: Sequence[Upload],
    pdfs: Pdfs,
) -> str:
    """Returns the address to show next."""
    settings, catalogue = (
        page.request.app.state.settings,
        page.request.app.state.catalogue.latest(session),
    )
    (action, _colon, key), here = fields.get("action", "").partition(":"), f"/quotes/{quote.number}"
    left_out: list[str] = []
    if "currency" in fields:
        token = basket_token(page.request) if action == "take_basket" else ""
        basket, email = find_basket(session, token, lock=True), quote.email
        taken = [Wish.of(line) for line in (basket.lines if basket else [])]
        left_out = saving.save_draft(
            session, catalogue, quote, user, fields, taken, page.voice.language
        )
        links.follow_corrected_email(session, settings, quote, user, email)
        if basket:
            basket.lines.clear()
    if "assignee" in fields:
        saving.assign(session, quote, user, fields["assignee"])
    if "follow_up_on" in fields:
        saving.plan_follow_up(session, quote, user, fields)
    saving.add_note(session, quote, user, fields)
    entries = Entries(fields)
    message, given = entries.text("message", _("message")), answering.Answer.read(entries)
    entries.check()
    if action == "message" or (action == "send" and (message or uploads)):
        conversation.write(session, settings, quote, user, message, uploads)
    elif message or uploads:
        raise InputError({"message": _("Your message is not sent yet. Send it, or clear it.")})
    match action:
        case "send":
            despite_gaps = "despite_gaps" in fields
            lifecycle.send(
                session, settings, catalogue, quote, user, pdfs, despite_gaps=despite_gaps
            )
        case "relink":
            links.renew_link(session, settings, quote, user)
        case "revise":
            lifecycle.revise(session, quote, user)
        case State.ACCEPTED | State.DECLINED:
            answering.answer(session, settings, quote, State(action), quote.revision, given, user)
        case "undo":
            answering.undo_acceptance(session, settings, quote, user)
        case "link":
            linking.link(session, quote, user, key)
        case "dealt_with":
            conversation.mark_dealt_with(session, quote, user)
        case "unattach":
            conversation.remove_file(session, quote, user, key)
    if quote.state in EDITABLE:
        pricing.note_draft_value(session, catalogue, quote)
    line = next((one for one in quote.lines if one.id == row_id(key)), None)
    if left_out:
        return naming_left_out(here, left_out)
    if action == "wizard" and line:
        return (
            wizard_address(catalogue, quote.lines, line, line_mark(catalogue, quote, line)) or here
        )
    if action in ("up", "down", "show") and line:
        return f"{here}#line-{line.id}"
    return {
        "preview": f"{here}/draft.pdf",
        "copy": address("/quotes/new", {"copy": quote.number}),
        "find": address(here, {"customer": fields.get("customer", "")[:200]}) + "#customer",
        "message": f"{here}#conversation",
    }.get(action, here)
