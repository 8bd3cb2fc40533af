"""Adding, editing, cloning, retiring, hiding and removing a record of any kind."""

import re

from fastapi import APIRouter, HTTPException, Response
from fastapi.responses import RedirectResponse

from app.catalogue.kinds import FIELDS, MODELS, SERIES
from app.engine.language.messages import _
from app.history.changes import Editable
from app.history.records import NO, YES, Change, Key, Kind
from app.http.refusals import WordedError
from app.web.admin import words
from app.web.admin.catalogue.forms import Form, without_field
from app.web.admin.catalogue.lists import children_of, find_kind
from app.web.admin.pages import PREFIX, home_of, key_of, model_link, show, stored_records, trail
from app.web.admin.saving import Draft, Editor, refusal
from app.web.rendering.page import Page, address

router = APIRouter(prefix=PREFIX)
_FLAGS = {
    "retire": {"retired": YES},
    "restore": {"retired": NO},
    "hide": {"hidden": YES},
    "show": {"hidden": NO},
    "publish": {"draft": NO},
}


@router.api_route("/records/{name}/{verb}", methods=["GET", "POST"])
def record_page(name: str, verb: str, editor: Editor, page: Page) -> Response:
    kind, key = find_kind(name), key_of(page.request)
    if len(key) > len(kind.keys) or (verb != "add" and len(key) < len(kind.keys)):
        raise HTTPException(404)
    if verb in ("add", "clone") and key and kind in (MODELS, SERIES):
        special = model_link(key[0], "/clone" if kind is MODELS else "/series")
        return RedirectResponse(special + address("", {"like": "".join(key[1:])}), 303)
    if verb in ("add", "edit", "clone"):
        return _form(kind, verb, key, editor, page)
    has_flag = verb in _FLAGS and any(column.name in _FLAGS[verb] for column in kind.columns)
    if has_flag or (verb == "remove" and kind.removable):
        return _act(kind, verb, key, editor, page)
    raise HTTPException(404)


def _form(kind: Kind, verb: str, key: Key, editor: Editor, page: Page) -> Response:
    def make(editable: Editable) -> Draft:
        return Form(editable.records, kind, verb, key, editor.typed).draft(editable)

    review = editor.attempt(make) if editor.typed else None
    if isinstance(review, Response):
        return review
    form = Form(stored_records(editor.live), kind, verb, key, editor.typed)
    if verb != "add" and form.stored is None and not review:
        raise WordedError(404, _("It does not exist, or someone has removed it."))
    return show(
        page,
        "record",
        form=form,
        kind=kind,
        review=review,
        typed=editor.typed,
        trail=trail(kind.parent, form.fixed),
        back=home_of(kind, key) if len(key) == len(kind.keys) else "",
        children=children_of(form.records, kind, key) if verb == "edit" else [],
    )


def _act(kind: Kind, verb: str, key: Key, editor: Editor, page: Page) -> Response:
    """There is nothing to type, so the page opens with the review. A switch needs none."""
    is_switch = verb in ("hide", "show", "publish") and page.request.method == "POST"
    homes = {"hide": PREFIX, "show": PREFIX, "publish": model_link("".join(key[:1]), "/readiness")}
    home = homes.get(verb) or home_of(kind, key)
    title = words.doing(verb, kind, key)
    typed = dict(editor.typed)
    if kind is FIELDS and (model := stored_records(editor.live)["models"].get(key[:1])):
        slot = rf"[-/ ]?\{{{re.escape(key[1])}(:[^}}]*)?\}}"
        typed.setdefault("pattern", re.sub(slot, "", model["pattern"]))

    def make(editable: Editable) -> Draft:
        if (record := editable.records[kind.name].get(key)) is None:
            raise refusal("", _("It does not exist, or someone has removed it."), stale=True)
        after = None if verb == "remove" else _FLAGS[verb]
        changes = [Change(kind.name, key, record, after)]
        if kind is FIELDS:
            changes += without_field(editable.records, key, typed.get("pattern", ""))
        return Draft(title, home, changes, input_of=lambda _problem: "")

    review = editor.attempt(make, at_once=is_switch)
    if isinstance(review, Response):
        return review
    return show(
        page,
        "confirm",
        title=title,
        verb=verb,
        review=review,
        typed=typed,
        trail=trail(kind.parent, key),
        back=home,
    )
