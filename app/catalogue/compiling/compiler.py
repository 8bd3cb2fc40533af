"""Compiles the catalogue's records into the engine's snapshot.

A model's tables and variants are most of the work, so they are compiled when first asked for.
"""

import re
from collections import Counter, defaultdict
from collections.abc import Mapping

from app.catalogue.cells import figure_ends
from app.catalogue.compiling.facts import Sources, cited_for_a_copy, in_order
from app.catalogue.compiling.sizing import compile_rules
from app.catalogue.compiling.variants import VariantBuilder
from app.engine.language.messages import _
from app.engine.snapshot.facts import Condition, Figure, Status
from app.engine.snapshot.fields import Field, Kind, Option
from app.engine.snapshot.model import Accessory, Cell, Family, Fit, Model, Row, Table
from app.engine.snapshot.pattern import Pattern
from app.history.records import YES, Key, Record, Records


class Compiler:
    """Compiles what all models share, and then any of the models."""

    #: The kinds of shared record that a compiled model depends on.
    READS = ("makers", "documents", "families", "accessories", "accessory_figures", "factor_tables")

    def __init__(self, shared: Records) -> None:
        self.sources = Sources(shared)
        self.factor_tables = {key for (key,) in shared["factor_tables"]}
        self.families = {
            key: _family(key, family, shared["makers"][family["maker"],])
            for (key,), family in in_order(shared["families"])
        }
        self.accessories: dict[str, Accessory] = {}
        self.retired_accessories: list[Accessory] = []
        for (key,), record in in_order(shared["accessories"]):
            accessory = self._accessory(key, record, shared["accessory_figures"])
            if record["retired"] == YES:
                self.retired_accessories.append(accessory)
            else:
                self.accessories[key] = accessory

    def _accessory(self, key: str, record: Record, every_figure: Mapping[Key, Record]) -> Accessory:
        figures = []
        for (_key, name, when), found in in_order(every_figure, (key,)):
            text, source = found["value"], self.sources.of(found)
            low, high = figure_ends(text)
            figure = Figure(name, "", found["label"], found["unit"], text, low, high, source)
            figures.append((Condition.parse(when), figure))
        return Accessory(
            key,
            record["number"] or None,
            record["kind"],
            record["maker"],
            record["title"],
            record["description"],
            tuple(figures),
        )

    def model(self, records: Records) -> Model:
        """From the records of one model. Raises `ValueError` if they do not make one."""
        (((name,), model),) = records["models"].items()
        fields = {key[1]: _field(key, field, records) for key, field in in_order(records["fields"])}
        _check_fields(fields)
        return Model(
            name=name,
            family=self.families[model["family"]],
            title=model["title"],
            description=model["description"],
            choose_when=model["choose_when"],
            shape=model["shape"],
            on_request=model["on_request"],
            fields=fields,
            pattern=Pattern(model["pattern"], fields),
            key_figures=tuple(model["key_figures"].split()),
            rules=compile_rules(records, self.factor_tables, self.sources),
            fits=tuple(
                Fit(
                    self.accessories[key],
                    Condition.parse(when),
                    self.sources.of(fit),
                    self.accessories.get(fit["needs"]),
                )
                for (_name, key, when), fit in in_order(records["fits"])
                if key in self.accessories
            ),
            retired_series=_retired_series(records),
            parts=_parts(records),
            is_draft=model["draft"] == YES,
            partly_entered=model["partly_entered"] == YES,
            compile_tables=lambda: self._tables(records),
            compile_variants=lambda model: VariantBuilder(model, records, self.sources).build(),
        )

    def _tables(self, records: Records) -> list[Table]:
        retired, cells = _retired_series(records), defaultdict[Key, list[Cell]](list)
        for key, value in sorted(records["values"].items(), key=_in_printed_order):
            if (series := key[4]) not in retired:
                condition, source = Condition.parse(value["condition"]), self.sources.of(value)
                cells[key[:4]].append(Cell(series or None, condition, value["value"], source))
        tables = []
        for table_key, table in in_order(records["tables"]):
            rows = tuple(
                Row(
                    key[2],
                    row["symbol"],
                    row["label"],
                    row["unit"],
                    Condition.parse(key[3]),
                    tuple(cells[key]),
                )
                for key, row in in_order(records["rows"], table_key)
            )
            document = self.sources.titles[table["document"]]
            if any(cell.source.status is Status.COPIED for row in rows for cell in row.cells):
                document = cited_for_a_copy(document)
            tables.append(Table(table_key[1], document, tuple(table["keys"].split()), rows))
        return tables


def _family(key: str, family: Record, maker: Record) -> Family:
    others = tuple(filter(None, map(str.strip, family["other_models"].split("|"))))
    hidden = YES in (family["hidden"], maker["hidden"])
    return Family(
        key, family["maker"], family["title"], family["summary"], maker["contact"], others, hidden
    )


def _in_printed_order(value: tuple[Key, Record]) -> tuple[float, int]:
    *_row, series, place = value[0]
    return float(series or 0), int(place)


def _retired_series(records: Records) -> frozenset[str]:
    return frozenset(
        key[1] for key, series in records["series"].items() if series["retired"] == YES
    )


def _check_fields(fields: Mapping[str, Field]) -> None:
    kinds = Counter(field.kind for field in fields.values())
    if "series" not in fields or fields["series"].kind is not Kind.SERIES:
        raise ValueError(_("it needs a field named series, of that kind"))
    if twice := [k for k in (Kind.SERIES, Kind.RANGE, Kind.SETTING, Kind.SPECIAL) if kinds[k] > 1]:
        raise ValueError(_("it can have only one field of the kind {kind}", kind=twice[0]))
    if kinds[Kind.RANGE] != kinds[Kind.SETTING]:
        raise ValueError(_("a range and a setting go together"))
    if odd := [name for name in fields if not re.fullmatch(r"[a-z][a-z0-9_]{0,29}", name)]:
        raise ValueError(
            _("the field name “{name}” must be lower-case letters, digits and _", name=odd[0])
        )


def check_conditions(model: Model) -> None:
    """Raises `ValueError` if a condition or a table's key names a field that is not chosen."""
    rows = [row for table in model.tables for row in table.rows]
    in_tables = {row.condition for row in rows}
    in_tables |= {cell.condition for row in rows for cell in row.cells}
    others = {option.condition for field in model.fields.values() for option in field.options}
    others |= {fit.condition for fit in model.fits}
    in_tables |= {advice.condition for advice in model.rules.advice}
    chosen = {f.name for f in model.fields.values() if f.is_choice or f.kind is Kind.DERIVED}
    for condition in in_tables | others:
        for name, _values in condition.terms:
            if name not in chosen and (name != "special" or condition in others):
                raise ValueError(
                    _("the condition “{text}” names no choice of the model", text=str(condition))
                )
    if odd := [key for table in model.tables for key in table.keys if key not in chosen]:
        raise ValueError(_("the table key “{name}” is no choice of the model", name=odd[0]))


def _parts(records: Records) -> dict[str, str]:
    parts = {}
    for table_key, _table in in_order(records["tables"]):
        for key, row in in_order(records["rows"], table_key):
            names = key[2].split()
            for place, part in enumerate(row["part"].split()):
                parts[part] = names[min(place, len(names) - 1)]
    return parts


def _field(key: Key, field: Record, records: Records) -> Field:
    options = tuple(
        Option(
            value,
            option["label"],
            option["description"],
            tuple(filter(None, option["spellings"].split("|"))),
            Condition.parse(option["when"]),
            option["excludes"],
            option["on_request"] == YES,
            option["role"],
        )
        for (*_field_key, value), option in in_order(records["options"], key)
    )
    return Field(
        name=key[1],
        kind=Kind(field["kind"]),
        label=field["label"],
        unit=field["unit"],
        step=field["step"],
        hint=field["hint"],
        fit=field["fit"],
        hub=field["hub"],
        options=options,
        defaults_to_lowest=field["defaults_to_lowest"] == YES,
        same_as=field["same_as"],
        free_text=field["free_text"] == YES,
        in_between=field["in_between"] == YES,
    )
