"""Writing a plan with its history, and undoing it."""

from collections.abc import Sequence

from sqlalchemy import insert, select
from sqlalchemy.exc import IntegrityError
from sqlalchemy.orm import Session

from app import clock
from app.editing.changes import Area, Change, EditError, Plan, Problem, plan, undoing
from app.editing.tables import Edit, EditedRecord
from app.engine.messages import _


def store(planned: Plan, who: str, title: str) -> Edit | None:
    """The area must have been loaded with its lock, in a writing session."""
    area, session = planned.area, planned.area.session
    if not planned.changes:
        return None
    for row in area.removed_roots:
        session.delete(row)
    for change in planned.changes:
        if change.before is None and not area.kinds[change.kind].parent:
            session.add(area.rows[change.kind][change.key])
    try:
        session.flush()
    except IntegrityError as error:
        reason = str(error.orig).partition("\n")[0]
        raise EditError([Problem(_("The database refuses it: {reason}", reason=reason))]) from error
    area.stored()
    session.autoflush = True
    return note(session, area.name, planned.changes, who, title)


def note(session: Session, area: str, changes: Sequence[Change], who: str, title: str) -> Edit:
    edit = Edit(area=area, at=clock.now(), who=who, title=title, count=len(changes))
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


def plan_undo(area: Area, edit: Edit) -> Plan:
    """Refused if it would also take back something that was changed later."""
    if edit.undone_by_id:
        raise EditError([Problem(_("It has been undone already."), stale=True)])
    reverse = undoing(changes_of(area.session, edit))
    planned = plan(area, reverse)
    own = {(change.kind, change.key) for change in reverse}
    if later := next((c for c in planned.changes if (c.kind, c.key) not in own), None):
        message = _(
            "{record} was added to it later. Undo that first.",
            record=" / ".join(filter(None, later.key)),
        )
        raise EditError([Problem(message, stale=True)])
    return planned


def undo(area: Area, edit: Edit, who: str) -> Edit | None:
    done = store(plan_undo(area, edit), who, f"Undo: {edit.title}")
    edit.undone_by_id = done.id if done else edit.id
    return done
