"""What the forms for prices share."""

from typing import Annotated, Any

from fastapi import HTTPException, Path
from fastapi.responses import RedirectResponse
from sqlalchemy.orm import Session

from app.engine.language.messages import _
from app.prices.saving_forms import RefusedError, StaleError, Values, fingerprint
from app.prices.tables import PriceList

PREFIX = "/admin/prices"
Id = Annotated[int, Path(ge=1, lt=2**31)]


def saved(list_id: int) -> RedirectResponse:
    return RedirectResponse(f"{PREFIX}/{list_id}?saved=1", 303)


def shown_list(session: Session, list_id: int, typed: Values | None) -> PriceList:
    """A form that was sent to a deleted list is still shown, so that its input is not lost."""
    if found := session.get(PriceList, list_id):
        return found
    if typed is None:
        raise HTTPException(404)
    return PriceList(id=list_id, name=str(_("Deleted list")), currency=typed.get("currency", ""))


def form_state(
    stored: Values, typed: Values | None, refusal: RefusedError | None
) -> dict[str, Any]:
    """A form's context. It adopts the stored state only once it has shown the conflict."""
    stale = isinstance(refusal, StaleError)
    return {
        "status": 409 if stale else 422 if refusal else 200,
        "values": stored if typed is None else typed,
        "problems": refusal.problems if refusal else {},
        "stale": stale,
        "seen": fingerprint(stored) if stale or typed is None else typed.get("seen", ""),
    }
