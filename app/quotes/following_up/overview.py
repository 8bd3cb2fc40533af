"""What is open, won and lost, as net amounts. Currencies are never added to each other."""

from collections import defaultdict
from dataclasses import dataclass, field
from datetime import date

from sqlalchemy import func, select
from sqlalchemy.orm import Session

from app import clock
from app.quotes.records import UNDECIDED
from app.quotes.tables import Quote, State

MONTHS = 12


@dataclass
class Sum:
    count: int = 0
    amount: int = 0

    def add(self, amount: int | None) -> None:
        self.count, self.amount = self.count + 1, self.amount + (amount or 0)


@dataclass
class Outcome:
    won: Sum = field(default_factory=Sum)
    lost: Sum = field(default_factory=Sum)


@dataclass
class Overview:
    months: dict[date, Outcome]
    open: dict[str, Sum] = field(default_factory=lambda: {state: Sum() for state in UNDECIDED})
    #: By the reason for declining, `expired`, or "" where none was given.
    reasons: defaultdict[str, Sum] = field(default_factory=lambda: defaultdict(Sum))
    models: defaultdict[str, Outcome] = field(default_factory=lambda: defaultdict(Outcome))


def overviews(session: Session) -> dict[str, Overview]:
    """By currency. An expired quote counts as lost on its last day."""
    now = clock.today().year * 12 + clock.today().month - 1
    months = [date(n // 12, n % 12 + 1, 1) for n in range(now - MONTHS + 1, now + 1)]
    found: dict[str, Overview] = defaultdict(lambda: Overview({m: Outcome() for m in months}))
    waiting = select(Quote.currency, Quote.state, Quote.value).where(Quote.state.in_(UNDECIDED))
    for currency, state, value in session.execute(waiting):
        found[currency].open[state].add(value)
    ended_on = func.coalesce(Quote.decided_on, Quote.valid_until).label("ended_on")
    ended = select(
        Quote.currency,
        Quote.state,
        Quote.value,
        Quote.value_by_model,
        Quote.decline_reason,
        ended_on,
    )
    for row in session.execute(ended.where(Quote.state.not_in(UNDECIDED), ended_on >= months[0])):
        overview, side = found[row.currency], "won" if row.state == State.ACCEPTED else "lost"
        getattr(overview.months[min(row.ended_on.replace(day=1), months[-1])], side).add(row.value)
        if side == "lost":
            overview.reasons[row.state if row.state == State.EXPIRED else row.decline_reason].add(
                row.value
            )
        # Each model bears its share of the quote's discount.
        subtotal = sum(row.value_by_model.values()) or 1
        for model, amount in row.value_by_model.items():
            getattr(overview.models[model], side).add(amount * (row.value or 0) // subtotal)
    return dict(sorted(found.items()))
