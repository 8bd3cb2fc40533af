"""The records of a new model, with its maker, family and document where those are new too."""

import re
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import count

from app.catalogue import kinds
from app.catalogue.admin.conditions import HUBS
from app.catalogue.new_model import kind as methods
from app.catalogue.new_model import roles
from app.catalogue.new_model.code import Code
from app.catalogue.new_model.figures import Figures
from app.catalogue.new_model.options import Choice
from app.catalogue.new_model.rows import Row
from app.catalogue.new_model.table import PrintedTable
from app.engine.language.messages import Message, _
from app.history.records import NO, YES, Change, Key, Kind, Record, Records

_TABLE = _("Ratings and dimensions").template
_FAMILIES = {True: _("Torque limiters").template, False: _("Shaft couplings").template}
_KEY_FIGURES = ("rated_torque", "peak_torque", "speed_max", "outer_diameter", "weight")
_FOOTNOTE = _("The maker's table has a footnote on this value.").template
_BORES = {"bore": _("bore"), "bore1": _("bore d1"), "bore2": _("bore d2")}


def _new(kind: Kind, key: Key, /, **record: str | Message) -> Change:
    texts = {n: text.template if isinstance(text, Message) else text for n, text in record.items()}
    return Change(kind.name, key, None, texts)


def _free_key(taken: Mapping[Key, Record], *words: str) -> str:
    stem = "-".join(re.findall(r"[a-z0-9]+", " ".join(words).lower()))
    return next(key for n in count(1) if (key := stem + f"-{n}" * (n > 1),) not in taken)


def _next_position(records: Mapping[Key, Record]) -> str:
    return str(max((int(record["position"]) for record in records.values()), default=0) + 1)


@dataclass(frozen=True)
class NewRecords:
    stored: Records
    name: str
    maker: str
    answers: Mapping[str, str]
    table: PrintedTable
    figures: Figures
    choices: Sequence[Choice]
    code: Code
    kind: methods.Kind
    rows: Sequence[Row]

    @property
    def _document(self) -> str:
        return _free_key(self.stored["documents"], self.name, "table")

    def changes(self) -> list[Change]:
        source = self.answers.get("document", "").strip() or self.table.title
        return [
            _new(kinds.DOCUMENTS, (self._document,), title=source or f"{self.maker} {self.name}"),
            *self._model(),
            *self._fields(),
            *self._values(),
            *self._sizing(),
        ]

    def _model(self) -> Iterator[Change]:
        families, title = self.stored["families"], _FAMILIES[self.kind.is_limiter]
        own = (k for (k,), f in families.items() if (f["maker"], f["title"]) == (self.maker, title))
        family = next(own, _free_key(families, self.maker, title))
        if (self.maker,) not in self.stored["makers"]:
            yield _new(kinds.MAKERS, (self.maker,))
        if (family,) not in families:
            position = _next_position(families)
            yield _new(kinds.FAMILIES, (family,), maker=self.maker, title=title, position=position)
        keys = {row.key.partition(".")[0] for row in self.rows if row.cells}
        usual = _("Torque limiter") if self.kind.is_limiter else _("Shaft coupling")
        yield _new(
            kinds.MODELS,
            (self.name,),
            family=family,
            title=self.answers.get("title", "").strip() or usual,
            pattern=self.code.pattern,
            shape=self.kind.shape,
            key_figures=" ".join(key for key in _KEY_FIGURES if key in keys),
            draft=YES if self.answers.get("draft") else NO,
            partly_entered=YES,
            position=_next_position(self.stored["models"]),
        )

    def _fields(self) -> Iterator[Change]:
        places = map(str, count())

        def field(name: str, kind: str, label: Message, step: Message | str, **more: str) -> Change:
            key = self.name, name
            return _new(
                kinds.FIELDS, key, kind=kind, label=label, step=step, position=next(places), **more
            )

        yield field("series", "series", _("size"), _("Size"))
        for choice in self.choices:
            for at, name in enumerate(choice.fields):
                label = HUBS[f"hub{at + 1}"] if choice.fields[1:] else choice.label
                yield field(name, "choice", label, _("Design"))
                for option, sizes in choice.options.items():
                    when = (
                        "series=" + "|".join(sizes) if len(sizes) < len(self.figures.series) else ""
                    )
                    key = self.name, name, option
                    yield _new(
                        kinds.OPTIONS,
                        key,
                        label=option,
                        when=when,
                        position=next(places),
                    )
        if self.kind.is_limiter:
            unit, step = self.figures.setting_unit.name, _("Range and setting")
            yield field("range", "range", _("range"), step, unit=unit)
            lowest = YES if self.code.adds_setting else NO
            yield field(
                "torque", "setting", _("torque"), step, unit=unit, defaults_to_lowest=lowest
            )
        hub = "outer_diameter" if self.figures.of("outer_diameter") else ""
        for name in self.code.bores:
            yield field(name, roles.BORE, _BORES[name], _("Bores"), unit="mm", hub=hub)

    def _values(self) -> Iterator[Change]:
        document = self._document
        for size in self.figures.series:
            yield _new(kinds.SERIES, (self.name, size), document=document)
        yield _new(kinds.TABLES, (self.name, _TABLE), document=document, position="0")
        for position, row in enumerate(self.rows):
            key = self.name, _TABLE, row.key, row.when
            yield _new(kinds.ROWS, key, position=str(position), **row.record)
            places: Counter[str] = Counter()
            for cell in row.cells:
                places[cell.size] += 1
                yield _new(
                    kinds.VALUES,
                    (*key, cell.size, str(places[cell.size])),
                    value=cell.text,
                    condition=cell.condition,
                    document=document,
                    note=self._footnote(cell.footnote) if cell.footnote else "",
                    # Nobody has judged what a footnote does to a limit.
                    on_request=YES
                    if cell.footnote and row.key.startswith((roles.RANGE, roles.BORE))
                    else NO,
                )

    def _footnote(self, mark: str) -> str:
        sign = mark.translate(str.maketrans("¹²³⁴⁵⁶⁷⁸⁹", "123456789", "()⁾"))
        starts = (f"{sign}) ", f"({sign}) ", f"{sign} ", mark)
        return next((text for text in self.table.asides if text.startswith(starts)), _FOOTNOTE)

    def _sizing(self) -> Iterator[Change]:
        key = _free_key(self.stored["factor_tables"], self.name, "service")
        is_rated = bool(self.figures.of("rated_torque"))
        yield from methods.makers_factors(
            self.kind, self.answers, key, self._document, self.figures.remarks
        )
        rules = methods.sizing_rules(self.kind, self.code.bores, self.answers)
        rules |= methods.method_of(self.kind, self.answers, self.stored, key, is_rated)
        yield _new(kinds.SIZING_RULES, (self.name,), **rules)
