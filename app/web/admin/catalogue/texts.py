"""The texts that admins have added to the catalogue, each with an input for its translation."""

from fastapi import APIRouter, HTTPException, Response

from app.catalogue.admin.grid import digest
from app.catalogue.admin.texts import catalogue_texts
from app.catalogue.kinds import TRANSLATIONS
from app.engine.language.messages import _
from app.history.changes import Editable
from app.history.records import Change
from app.localisation.languages import LANGUAGES
from app.localisation.reader import reader_for, translations
from app.web.admin.pages import PREFIX, Paging, matches, seen_in, show
from app.web.admin.saving import Draft, Editor
from app.web.rendering.page import Page, address

router = APIRouter(prefix=PREFIX)


@router.api_route("/texts", methods=["GET", "POST"])
def texts_page(editor: Editor, page: Page, q: str = "", language: str = LANGUAGES[1]) -> Response:
    """`q` also finds a family's texts, by its key."""
    if language not in LANGUAGES[1:]:
        raise HTTPException(404)
    edition, shipped, typed = editor.live.refresh(), translations(language), editor.typed
    added = {
        f"t-{digest(text)}": text
        for text, places in catalogue_texts(edition.with_drafts).items()
        if text not in shipped and matches(q, text, *places)
    }

    def make(_editable: Editable) -> Draft:
        changes = [
            Change(
                TRANSLATIONS.name,
                (language, added[name]),
                {"translation": old} if old else None,
                {"translation": typed[name]} if typed[name].strip() else None,
            )
            for name, old in seen_in(typed).items()
            if name in added and typed.get(name, old).strip() != old
        ]
        return Draft(
            _("Translate added texts"),
            address(f"{PREFIX}/texts", {"q": q, "language": language}),
            changes,
            input_of=lambda problem: f"t-{digest(problem.change.key[1])}" if problem.change else "",
        )

    review = editor.attempt(make) if typed else None
    if isinstance(review, Response):
        return review
    paging, stored = Paging(page.request, len(added)), edition.translations.get(language, {})
    texts = dict(list(added.items())[paging.part])
    return show(
        page,
        "texts",
        review=review,
        typed=typed,
        texts=texts,
        seen={name: stored.get(text, "") for name, text in texts.items()},
        target=reader_for(language),
        paging=paging,
        q=q,
    )
