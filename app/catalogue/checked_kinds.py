"""The kinds of catalogue record whose columns must agree with each other, and their checks."""

from decimal import Decimal

from sqlalchemy import Table

from app.catalogue import cells
from app.engine.language.messages import _, reason_of
from app.engine.snapshot.facts import Condition, Status
from app.history.records import ColumnError, Key, Kind, Record, Records, Row


class CheckedKind(Kind):
    """What holds for every record with a condition, a source, or two ends."""

    def settle(self, key: Key, record: Record, records: Records) -> Record:
        texts = dict(zip((column.name for column in self.keys), key, strict=True)) | record
        for name in {"when", "condition", "accepts"} & texts.keys():
            try:
                Condition.parse(texts[name])
            except ValueError as error:
                raise ColumnError(name, _("{reason}.", reason=reason_of(error))) from None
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

    @property
    def tables(self) -> tuple[Table, ...]:
        return tuple(self.table.metadata.tables[notation] for notation in cells.Notation)

    def from_row(self, table: Table, row: Row, parent: Record) -> Row:
        unknown = row["status"] == Status.UNKNOWN
        row["value"] = cells.UNKNOWN if unknown else cells.spell(cells.Notation(table.name), row)
        return row

    def to_row(self, row: Row, key: Key, records: Records) -> tuple[Table, Row]:
        notation, text = notation_of(key, records), row.pop("value")
        return self.table.metadata.tables[notation], row | cells.columns_for(notation, text)

    def settle(self, key: Key, record: Record, records: Records) -> Record:
        try:
            value = cells.respell(notation_of(key, records), record["value"])
        except ValueError as error:
            raise ColumnError("value", _("{reason}.", reason=reason_of(error))) from None
        settled = _with_status(record | {"value": value}) | {"value": value}
        return super().settle(key, settled, records)


def notation_of(key: Key, records: Records) -> cells.Notation:
    """Given the key of a printed row, or of one of its values."""
    field = records["fields"].get((key[0], cells.named_by(key[2])[0]))
    return cells.notation_for(field["kind"] if field else None)
