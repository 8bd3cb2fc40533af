"""How the kinds of catalogue row that need more than their columns are checked and stored."""

from collections.abc import Iterator, Mapping
from decimal import Decimal
from typing import Any

from app.catalogue import cells
from app.engine.language.messages import _
from app.engine.snapshot import fields
from app.engine.snapshot.facts import Condition, Status
from app.history.records import Column, ColumnError, Key, Kind, Record, Records


class CheckedKind(Kind):
    """What holds for every record with a condition, a source, or two ends."""

    def settle(self, key: Key, record: Record, records: Records) -> Record:
        texts = dict(zip((column.name for column in self.keys), key, strict=True)) | record
        for name in {"when", "condition", "accepts"} & texts.keys():
            try:
                Condition.parse(texts[name])
            except ValueError as error:
                raise ColumnError(name, _("{reason}.", reason=str(error))) from None
        if record.get("status") == Status.CORRECTED and not record["note"]:
            raise ColumnError(
                "note", _("A corrected value needs a note that says what was printed.")
            )
        if (
            record.get("low")
            and record.get("high")
            and Decimal(record["low"]) > Decimal(record["high"])
        ):
            raise ColumnError("low", _("The minimum is above the maximum."))
        if self.name == "accessory_figures":
            return _with_status(record)
        return record


def _with_status(record: Record) -> Record:
    """A value is unknown exactly if it is `?` or blank."""
    if record["value"] in ("", cells.UNKNOWN):
        return record | {"value": "", "status": Status.UNKNOWN.value}
    return (
        record | {"status": Status.PRINTED.value} if record["status"] == Status.UNKNOWN else record
    )


class ValuesKind(CheckedKind):
    """The offers, ranges, bore limits and figures of a printed row, in the notation of `cells`."""

    def rows_of(self, holder: Any) -> Iterator[Any]:
        yield from (*holder.offers, *holder.ranges, *holder.bore_limits, *holder.figures)

    def read(self, row: Any, column: Column) -> Any:
        return cells.spell(row) if column.name == "value" else super().read(row, column)

    def create(self, holder: Any, parent_key: Key, records: Records) -> Any:
        row = cells.table_for(field_kind(parent_key, records))()
        getattr(holder, row.__tablename__).append(row)
        return row

    def remove(self, holder: Any, row: Any) -> None:
        getattr(holder, row.__tablename__).remove(row)

    def write(self, row: Any, values: Mapping[Column, Any]) -> None:
        for column, value in values.items():
            columns = cells.columns_for(type(row), value) if column.name == "value" else None
            for name, stored in (columns or {column.attribute or column.name: value}).items():
                setattr(row, name, stored)

    def settle(self, key: Key, record: Record, records: Records) -> Record:
        try:
            value = cells.respell(cells.table_for(field_kind(key, records)), record["value"])
        except ValueError as error:
            raise ColumnError("value", _("{reason}.", reason=str(error))) from None
        settled = _with_status(record | {"value": value}) | {"value": value}
        return super().settle(key, settled, records)


def field_kind(key: Key, records: Records) -> fields.Kind | None:
    """Of the field that a printed row is for, given the key of the row or of one of its values."""
    field = records["fields"].get((key[0], cells.named_by(key[2])[0]))
    return fields.Kind(field["kind"]) if field else None
