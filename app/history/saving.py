"""Writing a plan with its history, and undoing it."""

from collections.abc import Sequence

from sqlalchemy import insert, select
from sqlalchemy.exc import IntegrityError
from sqlalchemy.orm import Session

from app import clock
from app.engine.language.messages import ENGLISH, Voice, _
from app.history.changes import Editable, EditError, Plan, Problem, plan, undoing
from app.history.records import Change
from app.history.tables import Edit, EditedRecord


def store(planned: Plan, who: str, title: str) -> Edit | None:
    """The editable must have been loaded with its lock, in a writing session."""
    editable, session = planned.editable, planned.editable.session
    if not planned.changes:
        return None
    try:
        editable.write(planned.changes)
    except IntegrityError as error:
        reason = str(error.orig).partition("\n")[0]
        raise EditError([Problem(_("The database refuses it: {reason}", reason=reason))]) from error
    return note(session, editable.name, planned.changes, who, title)


def note(session: Session, editable: str, changes: Sequence[Change], who: str, title: str) -> Edit:
    edit = Edit(area=editable, at=clock.now(), who=who, title=title, count=len(changes))
    session.add(edit)
    session.flush()
    rows = [
        {
            "edit_id": edit.id,
            "kind": c.kind,
            "key": list(c.key),
            "before": c.before,
            "after": c.after,
        }
        for c in changes
    ]
    session.execute(insert(EditedRecord), rows)
    return edit


def changes_of(
    session: Session, edit: Edit, most: int | None = None, skip: int = 0
) -> list[Change]:
    query = select(EditedRecord).where(EditedRecord.edit_id == edit.id).order_by(EditedRecord.id)
    rows = session.scalars(query.offset(skip).limit(most))
    return [Change(row.kind, tuple(row.key), row.before, row.after) for row in rows]


def plan_undo(editable: Editable, edit: Edit) -> Plan:
    """Refused if it would also take back something that was changed later."""
    if edit.undone_by_id:
        raise EditError([Problem(_("It has been undone already."), stale=True)])
    reverse = undoing(changes_of(editable.session, edit))
    planned = plan(editable, reverse)
    own = {(change.kind, change.key) for change in reverse}
    if later := next((c for c in planned.changes if (c.kind, c.key) not in own), None):
        message = _(
            "{record} was added to it later. Undo that first.",
            record=" / ".join(filter(None, later.key)),
        )
        raise EditError([Problem(message, stale=True)])
    return planned


def undo(editable: Editable, edit: Edit, who: str, voice: Voice = ENGLISH) -> Edit | None:
    done = store(plan_undo(editable, edit), who, voice.say(_("Undo: {title}", title=edit.title)))
    edit.undone_by_id = done.id if done else edit.id
    return done
