"""Adding, changing and deleting price lists."""

from datetime import date

from sqlalchemy import func, select
from sqlalchemy.orm import Session

from app.engine import Catalogue
from app.engine.language.messages import Message, _, sentences
from app.prices import validation
from app.prices.overlaps import overlap, taken_slots
from app.prices.saving_forms import RefusedError, Values, list_to_edit, refuse_stale, take_turn
from app.prices.tables import Price, PriceList


def all_lists(session: Session) -> list[tuple[PriceList, int]]:
    """Each list with its number of prices."""
    count = select(func.count()).where(Price.list_id == PriceList.id).scalar_subquery()
    order = PriceList.currency, PriceList.valid_from.desc(), PriceList.id
    return [(row[0], row[1]) for row in session.execute(select(PriceList, count).order_by(*order))]


def price_counts(session: Session, list_id: int) -> dict[str, int]:
    """By model, how many of its series have a price; accessories are under ""."""
    query = select(Price.model, func.count(Price.item.distinct())).where(Price.list_id == list_id)
    return {row[0]: row[1] for row in session.execute(query.group_by(Price.model))}


def list_values(price_list: PriceList) -> dict[str, str]:
    return {
        "name": price_list.name,
        "valid_from": price_list.valid_from.isoformat(),
        "valid_until": price_list.valid_until.isoformat() if price_list.valid_until else "",
    }


def add_list(session: Session, typed: Values) -> PriceList:
    take_turn(session)
    price_list = _read(session, typed, None, typed.get("currency", ""), "is_cost" in typed)
    session.add(price_list)
    session.flush()
    return price_list


def change_list(session: Session, catalogue: Catalogue, list_id: int, typed: Values) -> None:
    """The currency stays: the amounts would mean something else in another."""
    stored = list_to_edit(session, list_id)
    wanted = _read(session, typed, list_id, stored.currency, stored.is_cost)
    if list_values(wanted) == list_values(stored):
        return
    refuse_stale(typed, list_values(stored))
    taken = taken_slots(session, wanted)
    ours = select(Price.model, Price.item, Price.from_quantity).where(Price.list_id == list_id)
    if clashes := sorted(taken.keys() & {(m, i, q) for m, i, q in session.execute(ours)}):
        reason = overlap(catalogue, clashes[0], wanted, taken[clashes[0]])
        count = _("Prices that would overlap: {n}.", n=len(clashes))
        raise RefusedError({"": sentences(reason, count)})
    session.merge(wanted)


def delete_list(session: Session, list_id: int, typed: Values) -> None:
    take_turn(session)
    if stored := session.get(PriceList, list_id):
        refuse_stale(typed, list_values(stored))
        session.delete(stored)


def _read(
    session: Session, typed: Values, list_id: int | None, currency: str, is_cost: bool
) -> PriceList:
    problems: dict[str, Message] = {}
    name = " ".join(typed.get("name", "").split())
    others = session.scalars(select(PriceList.name).where(PriceList.id != list_id))
    if problem := validation.name_problem(name, others):
        problems["name"] = problem
    if list_id is None and (problem := validation.currency_problem(currency)):
        problems["currency"] = problem
    days: dict[str, date] = {}
    for key in ("valid_from", "valid_until"):
        try:
            if (text := typed.get(key, "").strip()) or key == "valid_from":
                days[key] = date.fromisoformat(text)
        except ValueError:
            problems[key] = _("Give a date, such as 2030-12-31.")
    if problem := validation.period_problem(days.get("valid_from"), days.get("valid_until")):
        problems["valid_until"] = problem
    if problems:
        raise RefusedError(problems)
    first, last = days["valid_from"], days.get("valid_until")
    return PriceList(
        id=list_id,
        name=name,
        currency=currency,
        valid_from=first,
        valid_until=last,
        is_cost=is_cost,
    )
