"""An item has one price for a break, a currency and a day."""

from sqlalchemy import select
from sqlalchemy.orm import Session

from app.engine import Catalogue
from app.engine.configuring.naming import named
from app.engine.language.messages import Message, _, quoted
from app.prices.book import valid_between
from app.prices.tables import Price, PriceList

#: A model (empty for an accessory), its series or the accessory's key, and the break.
Slot = tuple[str, str, int]


def taken_slots(session: Session, ours: PriceList) -> dict[Slot, PriceList]:
    """What other lists of this currency price on any of this list's days."""
    query = (
        select(Price.model, Price.item, Price.from_quantity, PriceList)
        .join(PriceList)
        .where(PriceList.id != ours.id, PriceList.currency == ours.currency)
        .where(PriceList.is_cost == ours.is_cost)
        .where(valid_between(ours.valid_from, ours.valid_until))
    )
    return {(model, item, start): other for model, item, start, other in session.execute(query)}


def item_name(catalogue: Catalogue, model: str, item: str) -> Message:
    if found := catalogue.models.get(model):
        return _("{model} {item}", model=model, item=named(found.fields["series"], item))
    if accessory := None if model else catalogue.accessories.get(item):
        title = Message(accessory.title)
        return (
            _("{model} {item}", model=title, item=accessory.number) if accessory.number else title
        )
    return _("{item}", item=" ".join((model, item)).strip())


def overlap(catalogue: Catalogue | None, slot: Slot, ours: PriceList, other: PriceList) -> Message:
    return _(
        "{item} from quantity {quantity} already has a price in {other}, "
        "and both {currency} lists are valid on {day}.",
        item=item_name(catalogue, *slot[:2]) if catalogue else " ".join(slot[:2]).strip(),
        quantity=slot[2],
        other=quoted(other.name),
        currency=ours.currency,
        day=max(ours.valid_from, other.valid_from).isoformat(),
    )
