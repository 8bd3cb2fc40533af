"""Takes every edit from a form through its review to saving, and saves only what was reviewed."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Annotated

from fastapi import Depends
from fastapi.responses import RedirectResponse
from sqlalchemy.orm import Session

from app.catalogue.admin.editable import EditableCatalogue
from app.catalogue.admin.grid import digest
from app.catalogue.admin.provenance import needs_source, sourced
from app.catalogue.loading import current_revision
from app.editables import load_editable
from app.engine.language.messages import Message, Part, _, sentences
from app.history import saving
from app.history.changes import Editable, EditError, Plan, Problem, plan
from app.history.records import Change
from app.history.tables import Edit
from app.http.access import CurrentUser
from app.http.state import Db, Fields, Live
from app.http.voice import CurrentVoice
from app.web.admin.review import Effect, effect_of

MAX_REASON = 300


@dataclass(frozen=True)
class Draft:
    #: The history keeps it in its author's language.
    title: Part
    #: Where to go once it is saved.
    then: str
    #: The admin's own changes, whose source is asked for.
    changes: Sequence[Change] = ()
    #: Those that only follow, or that bring their source along.
    following: Sequence[Change] = ()
    #: The input that a problem is about; blank for the form as a whole.
    input_of: Callable[[Problem], str] = lambda problem: problem.column
    undoes: Edit | None = None
    when_saved: Callable[[Session], object] = lambda _session: None


@dataclass(frozen=True)
class Review:
    changes: Sequence[Change] = ()
    effect: Effect | None = None
    #: By input; those about the form as a whole are under "".
    problems: Mapping[str, Message] = field(default_factory=dict)
    stale: bool = False
    #: Stands for the changes and the catalogue that were shown. Blank if they are refused.
    token: str = ""
    asks_source: bool = False
    #: The input or the catalogue changed after the last review.
    again: bool = False

    @property
    def status(self) -> int:
        return 409 if self.stale or self.again else 422 if self.problems else 200


def refusal(name: str, message: Message, *, stale: bool = False) -> EditError:
    return EditError([Problem(message, column=name, stale=stale)])


class _Editor:
    def __init__(
        self, db: Db, live: Live, user: CurrentUser, typed: Fields, voice: CurrentVoice
    ) -> None:
        self.db, self.live, self.user, self.typed = db, live, user, typed
        self._voice = voice
        self._reason = " ".join(typed.get("reason", "").split())
        self._printed = "as_printed" in typed

    def attempt(
        self,
        make: Callable[[Editable], Draft],
        editable_name: str = EditableCatalogue.name,
        model: str = "",
        *,
        at_once: bool = False,
    ) -> RedirectResponse | Review:
        """Saves if the form confirms this very draft; else reviews it. `make` may refuse.

        `model` says that no other model is read or changed. `at_once` saves without a review.
        """
        known = self.live.refresh()
        draft: Draft | None = None
        confirmed = at_once or self.typed.get("action") == "save"
        try:
            if confirmed:
                with self.db.writing() as session:
                    editable = load_editable(editable_name, session, known, lock=True, model=model)
                    draft = make(editable)
                    is_reviewed = at_once or _token(editable, draft) == self.typed.get("reviewed")
                    answer = self._save(editable, draft) if is_reviewed else None
                if answer:
                    self.live.take_over(editable)
                    self.live.refresh()
                    return answer
            with self.db.reading() as session:
                editable = load_editable(editable_name, session, known, model=model)
                draft = make(editable)
                token, asks = _token(editable, draft), _asks_source(editable, draft)
                planned = self._plan(editable, draft)
        except EditError as error:
            return _refused(error, draft)
        again = confirmed and token != self.typed.get("reviewed")
        review = Review(planned.changes, token=token, asks_source=asks, again=again)
        if confirmed and asks and (lack := self._lacking_source()):
            review = replace(review, problems={"reason": lack})
        if planned.changes and isinstance(editable, EditableCatalogue):
            with self.db.reading() as session:
                effect = effect_of(session, editable.edition, planned.result)
            review = replace(review, effect=effect)
        return review

    def _lacking_source(self) -> Message | None:
        if len(self._reason) > MAX_REASON:
            return _("The reason is too long: at most {most} characters.", most=MAX_REASON)
        if self._reason or self._printed:
            return None
        return _("Give the reason, or tick that the maker's document prints the new values.")

    def _plan(self, editable: Editable, draft: Draft) -> Plan:
        if draft.undoes:
            return saving.plan_undo(editable, draft.undoes)
        reason = self._reason[:MAX_REASON]
        own = [sourced(c, editable.records, reason, printed=self._printed) for c in draft.changes]
        return plan(editable, [*own, *draft.following])

    def _save(self, editable: Editable, draft: Draft) -> RedirectResponse | None:
        if _asks_source(editable, draft) and self._lacking_source():
            return None
        if draft.undoes:
            edit = saving.undo(editable, draft.undoes, self.user.name, self._voice)
        else:
            title = ": ".join(
                filter(None, (self._voice.say(draft.title), self._reason[:MAX_REASON]))
            )
            edit = saving.store(self._plan(editable, draft), self.user.name, title)
        draft.when_saved(editable.session)
        saved = f"{'&' if '?' in draft.then else '?'}saved={edit.id}" if edit else ""
        return RedirectResponse(draft.then + saved, 303)


def _token(editable: Editable, draft: Draft) -> str:
    return digest((current_revision(editable.session), draft.changes, draft.following))


def _asks_source(editable: Editable, draft: Draft) -> bool:
    return any(needs_source(change, editable.records) for change in draft.changes)


def _refused(error: EditError, draft: Draft | None) -> Review:
    found: dict[str, list[Message]] = {}
    for problem in error.problems:
        name = draft.input_of(problem) if draft else problem.column
        message = problem.message
        if not name and problem.change:
            record = " / ".join(filter(None, problem.change.key))
            message = _("{record}: {problem}", record=record, problem=message)
        found.setdefault(name, []).append(message)
    problems = {name: sentences(*list(dict.fromkeys(all_))[:5]) for name, all_ in found.items()}
    return Review(problems=problems, stale=any(problem.stale for problem in error.problems))


Editor = Annotated[_Editor, Depends()]
