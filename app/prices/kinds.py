"""Price lists, prices and option rules, as the history and spreadsheets see them."""

import re
from datetime import date
from decimal import Decimal

from babel.numbers import get_currency_precision
from sqlalchemy import Table

from app.database import Base
from app.engine.codes.quantities import MAX_QUANTITY
from app.engine.language.messages import Message, _, quoted, sentences
from app.engine.language.typed_text import plain
from app.history.records import NO, Column, ColumnError, Key, Kind, Record, Records, Row
from app.money import MAX_PRICE, major
from app.prices import validation
from app.prices.tables import OptionRule, Price, PriceList

MODELS_JOINT = " | "
MONEY = ("price", "surcharge")
#: The same columns, as the database names them.
_AMOUNTS = ("amount", "surcharge")
_PLAIN = r"\d{1,9}(?:\.\d{1,6})?"


def models_in(text: str) -> list[str]:
    return list(dict.fromkeys(filter(None, map(str.strip, text.split("|")))))


def _by_series(text: str) -> dict[str, str]:
    """`15=40.00 | 1500=180.00` as amounts by series, the smallest series first."""
    found: dict[str, str] = {}
    for entry in filter(None, map(str.strip, text.split("|"))):
        match = re.fullmatch(rf"({_PLAIN}) ?= ?({_PLAIN})", entry, re.ASCII)
        if not match or (series := plain(Decimal(match[1]))) in found:
            message = _(
                "{text} is no entry such as 15=40.00, or repeats a series.", text=quoted(entry)
            )
            raise ColumnError("by_series", message)
        found[series] = match[2]
    return dict(sorted(found.items(), key=lambda pair: Decimal(pair[0])))


def _refuse(column: str, problem: Message | None) -> None:
    if problem:
        raise ColumnError(column, problem)


class _Lists(Kind):
    def settle(self, key: Key, record: Record, records: Records) -> Record:
        currency = record["currency"].upper()
        others = (name for (name,) in records[self.name] if name != key[0])
        _refuse("list", validation.name_problem(key[0], others))
        _refuse("currency", validation.currency_problem(currency))
        if records[self.name].get(key, {}).get("currency", currency) != currency:
            raise ColumnError("currency", _("A list's currency cannot be changed."))
        if records[self.name].get(key, record)["is_cost"] != record["is_cost"]:
            raise ColumnError("is_cost", _("Costs cannot become prices, nor prices costs."))
        days = (record["valid_from"], record["valid_until"])
        first, last = (date.fromisoformat(text) if text else None for text in days)
        _refuse("valid_until", validation.period_problem(first, last))
        return record | {"currency": currency}


class _Priced(Kind):
    """Amounts are stored in minor units, and written in major ones."""

    def from_row(self, table: Table, row: Row, parent: Record) -> Row:
        for name in _AMOUNTS:
            if row.get(name) is not None:
                row[name] = f"{major(row[name], parent['currency']):f}"
        by_series = sorted(row.get("by_series", {}).items(), key=lambda pair: Decimal(pair[0]))
        row["by_series"] = MODELS_JOINT.join(
            f"{series}={major(minor, parent['currency']):f}" for series, minor in by_series
        )
        return row | {"models": MODELS_JOINT.join(row.get("models", ()))}

    def to_row(self, row: Row, key: Key, records: Records) -> tuple[Table, Row]:
        places = get_currency_precision(records[LISTS.name][key[:1]]["currency"])
        for name in _AMOUNTS:
            if row.get(name) is not None:
                row[name] = int(row[name].scaleb(places))
        if "models" in row:
            row["models"] = models_in(row["models"])
        if "by_series" in row:
            amounts = _by_series(row["by_series"]).items()
            row["by_series"] = {s: int(Decimal(text).scaleb(places)) for s, text in amounts}
        return self.table, row

    def _amount(self, name: str, key: Key, record: Record, records: Records) -> Record:
        currency = records[LISTS.name][key[:1]]["currency"]
        places, amount = get_currency_precision(currency), Decimal(record[name])
        if amount != round(amount, places) or not 0 <= amount <= MAX_PRICE:
            message = _(
                "{text} is no amount in {currency}: 0 to {most}, with at most {n} decimals.",
                text=quoted(record[name]),
                currency=currency,
                most=MAX_PRICE,
                n=places,
            )
            raise ColumnError(name, message)
        return record | {name: f"{amount:.{places}f}"}


class _Prices(_Priced):
    def settle(self, key: Key, record: Record, records: Records) -> Record:
        if not 1 <= int(key[-1]) <= MAX_QUANTITY:
            raise ColumnError("quantity", _("A quantity is 1 to {most}.", most=MAX_QUANTITY))
        if not Decimal(record["price"]):
            advice = _("Leave it empty for “on request”.")
            raise ColumnError("price", sentences(_("A price cannot be 0."), advice))
        return self._amount("price", key, record, records)


class _Rules(_Priced):
    def settle(self, key: Key, record: Record, records: Records) -> Record:
        surcharges = record["surcharge"] or record["by_series"]
        _refuse("surcharge", validation.effect_problem(surcharges, record["factor"]))
        if record["factor"] and not validation.is_factor(Decimal(record["factor"])):
            raise ColumnError("factor", validation.no_factor(record["factor"]))
        spelled = (
            f"{series}={self._amount('by_series', key, {'by_series': text}, records)['by_series']}"
            for series, text in _by_series(record["by_series"]).items()
        )
        record = record | {"by_series": MODELS_JOINT.join(spelled)}
        return self._amount("surcharge", key, record, records) if record["surcharge"] else record


LISTS = _Lists(
    "price_lists",
    _("price lists"),
    Base.metadata.tables[PriceList.__tablename__],
    (Column("list", required=True, attribute="name"),),
    (
        Column("currency", hint="Such as EUR. It cannot be changed.", required=True),
        Column("valid_from", "date", required=True),
        Column("valid_until", "date", "The last day; blank is no end."),
        Column("is_cost", "flag", "Yes for what you pay. It cannot be changed.", default=NO),
    ),
)
PRICES = _Prices(
    "prices",
    _("prices"),
    Base.metadata.tables[Price.__tablename__],
    (
        Column("model", hint="Blank for an accessory."),
        Column("series", hint="Or the accessory's key.", required=True, attribute="item"),
        Column("quantity", "whole", "The break.", required=True, attribute="from_quantity"),
    ),
    (Column("price", "number", "For one piece.", required=True, attribute="amount"),),
    LISTS,
)
RULES = _Rules(
    "option_rules",
    _("option rules"),
    Base.metadata.tables[OptionRule.__tablename__],
    (
        Column("field", required=True),
        Column("option", required=True, attribute="value"),
        Column("models", hint="Of one family, separated by |.", required=True),
    ),
    (
        Column("family", required=True),
        Column("surcharge", "number"),
        Column("factor", "number"),
        Column("by_series", hint="Surcharges of single series, such as 15=40.00 | 1500=180.00."),
    ),
    LISTS,
)
KINDS: dict[str, Kind] = {kind.name: kind for kind in (LISTS, PRICES, RULES)}
