"""One model's prices in one list, edited as a whole: a row a series, a column a break.

The accessories are the sheet of the model "". The form's fields are `break-{column}` and
`price-{column}-{item}`.
"""

from dataclasses import dataclass
from typing import Self

from sqlalchemy import delete, select
from sqlalchemy.orm import Session

from app.engine import Catalogue
from app.engine.codes.quantities import MAX_QUANTITY
from app.engine.language.messages import Message, _, sentences
from app.prices.overlaps import item_name, overlap, taken_slots
from app.prices.saving_forms import (
    RefusedError,
    Values,
    amount_text,
    list_to_edit,
    read_amount,
    refuse_stale,
)
from app.prices.tables import Price, PriceList

MAX_BREAKS = 10


@dataclass(frozen=True, slots=True)
class Sheet:
    price_list: PriceList
    model: str
    #: What the catalogue has now.
    offered: list[str]
    #: By item and break.
    amounts: dict[tuple[str, int], int]

    @classmethod
    def load(
        cls, session: Session, catalogue: Catalogue, price_list: PriceList, model: str
    ) -> Self:
        found = catalogue.models.get(model)
        offered = [*found.having["series"]] if found else [] if model else [*catalogue.accessories]
        query = select(Price).where(Price.list_id == price_list.id, Price.model == model)
        amounts = {(p.item, p.from_quantity): p.amount for p in session.scalars(query)}
        return cls(price_list, model, offered, amounts)

    @property
    def items(self) -> list[str]:
        """With those that left the catalogue, so that their prices can be seen and removed."""
        return self.offered + sorted({item for item, _start in self.amounts} - {*self.offered})

    @property
    def breaks(self) -> list[int]:
        return sorted({start for _item, start in self.amounts}) or [1]

    @property
    def values(self) -> dict[str, str]:
        column = {start: place for place, start in enumerate(self.breaks)}
        return {f"break-{place}": str(start) for start, place in column.items()} | {
            f"price-{column[start]}-{item}": amount_text(amount, self.price_list.currency)
            for (item, start), amount in self.amounts.items()
        }


def save_sheet(
    session: Session, catalogue: Catalogue, list_id: int, model: str, typed: Values
) -> None:
    """Replace the model's prices with the form's. An empty cell is no price."""
    sheet = Sheet.load(session, catalogue, list_to_edit(session, list_id), model)
    amounts, problems = _read(session, catalogue, sheet, typed)
    if amounts == sheet.amounts and not problems:
        return
    refuse_stale(typed, sheet.values)
    if problems:
        raise RefusedError(problems)
    session.execute(delete(Price).where(Price.list_id == list_id, Price.model == model))
    session.add_all(
        Price(list_id=list_id, model=model, item=item, from_quantity=start, amount=amount)
        for (item, start), amount in amounts.items()
    )


def _read(
    session: Session, catalogue: Catalogue, sheet: Sheet, typed: Values
) -> tuple[dict[tuple[str, int], int], dict[str, Message]]:
    ours, items = sheet.price_list, sheet.items
    taken = taken_slots(session, ours)
    amounts: dict[tuple[str, int], int] = {}
    problems: dict[str, Message] = {}
    starts: set[int] = set()
    for column in range(MAX_BREAKS):
        names = {item: f"price-{column}-{item}" for item in items}
        filled = {item: name for item, name in names.items() if typed.get(name, "").strip()}
        if not filled:
            continue
        start = _read_break(typed, f"break-{column}", starts, problems)
        for item, name in filled.items():
            label = _("{item}: the price", item=item_name(catalogue, sheet.model, item))
            amount = read_amount(typed[name], ours.currency, label, name, problems)
            if amount == 0:
                advice = _("Leave it empty for “on request”.")
                problems[name] = sentences(_("{field} cannot be 0.", field=label), advice)
            elif other := taken.get(slot := (sheet.model, item, start)):
                problems[name] = overlap(catalogue, slot, ours, other)
            elif amount:
                amounts[item, start] = amount
    return amounts, problems


def _read_break(typed: Values, name: str, starts: set[int], problems: dict[str, Message]) -> int:
    text = typed.get(name, "").strip()
    start = int(text) if text.isdecimal() and len(text) < 10 else 0
    if not 1 <= start <= MAX_QUANTITY:
        problems[name] = _(
            "A column of prices needs the quantity that it starts at: 1 to {most}, in digits only.",
            most=MAX_QUANTITY,
        )
    elif start in starts:
        problems[name] = _("Two columns start at quantity {n}, so their prices overlap.", n=start)
    starts.add(start)
    return start
