"""Reads the figures that play each part of a drawing from a configuration."""

import re
from collections.abc import Mapping
from decimal import Decimal
from functools import lru_cache
from typing import NamedTuple, NoReturn, TypeAlias

from app.engine.configuring.configuration import Configuration
from app.engine.language.messages import Message, _
from app.engine.snapshot.facts import Amount, Figure
from app.engine.snapshot.fields import Kind
from app.engine.snapshot.model import Model, Row, Variant, per_model
from app.engine.snapshot.twins import Twins
from app.geometry.envelope import NoDrawingError

BORES = ("left_bore", "right_bore")
#: Words such as `12 x M16`; every other part is a length.
COUNTED = ("holes", "modules")
_MM = {"mm": Decimal(1), "in": Decimal("25.4")}
_SMALLEST, _LARGEST = Decimal("0.1"), Decimal(10_000)
_NUMBER = re.compile(r"\d{1,9}(\.\d+)?", re.ASCII)
_FIT = re.compile(r"(?<=diameter )[A-Za-z]\d{1,2}$")
_MOST_CACHED = 60


class Played(NamedTuple):
    """What plays a part. It is `settled` if every remaining variant agrees on it."""

    text: str
    unit: str
    symbol: str
    label: str
    settled: bool = True
    fit: str = ""

    @property
    def exact(self) -> Decimal:
        return (_millimetres(self.text, self.unit) or self._refuse())[0]

    @property
    def mm(self) -> float:
        return (_millimetres(self.text, self.unit) or self._refuse())[1]

    def _refuse(self) -> NoReturn:
        reason = _(
            "There is no drawing, as “{figure}” is no usable length.", figure=Message(self.label)
        )
        raise NoDrawingError(reason)


@lru_cache(maxsize=1024)
def _millimetres(text: str, unit: str) -> tuple[Decimal, float] | None:
    if unit in _MM and _NUMBER.fullmatch(text):
        value = Decimal(text) * _MM[unit]
        if _SMALLEST <= value <= _LARGEST:
            return value, float(value)
    return None


class Brief(NamedTuple):
    """All that decides a drawing."""

    title: str
    shape: str
    #: Each part of the model, with the key of the figure or field that plays it.
    declared: tuple[tuple[str, str], ...]
    #: Those of one remaining variant. Parts that are not published are left out.
    parts: tuple[tuple[str, Played], ...]
    special: bool

    @property
    def has_bore(self) -> bool:
        return any(played.settled for part, played in self.parts if part in BORES)


_Cast: TypeAlias = tuple[Variant, dict[str, Played]]


class _Casting:
    """What is known of one model."""

    def __init__(self, model: Model) -> None:
        names = ["series", *(key for key in model.parts.values() if key in model.having)]
        bores = [field.name for field in model.number_fields if field.kind is Kind.BORE]
        self.twins = Twins(
            (
                model.alike.firsts(1 << place),
                *(variant.choices[name] for name in names),
                *(
                    variant.limit(name, (s,))
                    for name in bores
                    for s in ("", *model.limiting_specials)
                ),
            )
            for place, variant in enumerate(model.variants)
        )
        self.rows = {
            n: row for table in model.tables for row in table.rows for n in row.key.split()
        }
        self.casts: dict[tuple[int, tuple[str, ...]], _Cast] = {}


_casting_of = per_model(_Casting)


def brief_of(config: Configuration) -> Brief:
    model = config.model
    casting = _casting_of(model)
    key = casting.twins.firsts(config.alive), config.specials
    if (cast := casting.casts.get(key)) is None:
        if len(casting.casts) >= _MOST_CACHED:
            casting.casts.clear()
        cast = casting.casts[key] = _cast(model, casting.rows, *key)
    variant, parts = cast[0], dict(cast[1])
    for part in BORES:
        if bore := _bore(config, variant, model.parts.get(part, ""), parts.pop(part, None)):
            parts[part] = bore
    series, special = model.values("series", config.alive), model.special_field
    return Brief(
        f"{model.name} {series[0]}" if len(series) == 1 else model.name,
        model.shape,
        tuple(model.parts.items()),
        tuple(parts.items()),
        bool(special and config.values.get(special.name)),
    )


@lru_cache(maxsize=2048)
def _played_by(figure: Figure) -> Played:
    fit = "".join(_FIT.findall(figure.label))
    return Played(figure.text, figure.unit, figure.symbol, figure.label, fit=fit)


def _cast(model: Model, rows: Mapping[str, Row], among: int, specials: tuple[str, ...]) -> _Cast:
    """The largest variant of a series, so that it encloses most; of several, a middle one."""
    casts: list[_Cast] = []
    for variant in model.among(among):
        figures, parts = variant.figures_with(specials), {}
        for part, key in model.parts.items():
            if (figure := figures.get(key)) and figure.known:
                parts[part] = _played_by(figure)
            elif key in model.fields and (row := rows.get(key)):
                symbols, keys = row.symbol.split("/"), row.key.split()
                symbol = symbols[keys.index(key)] if len(symbols) == len(keys) else row.symbol
                parts[part] = Played(variant.choices.get(key, ""), row.unit, symbol, row.label)
        casts.append((variant, parts))
    if len(casts) == 1:
        return casts[0]
    tabled = [cast for cast in casts if "length" in cast[1]] or casts
    series = tabled[len(tabled) // 2][0].choices["series"]
    variant, parts = max(
        (cast for cast in tabled if cast[0].choices["series"] == series),
        key=lambda cast: _bulk(cast[1]),
    )
    return variant, {
        part: played
        if all(other.get(part) == played for _v, other in casts)
        else played._replace(settled=False)
        for part, played in parts.items()
    }


def _bulk(parts: Mapping[str, Played]) -> list[Decimal]:
    texts = (parts[part].text for part in ("flange", "diameter", "length") if part in parts)
    return [Decimal(text) for text in texts if _NUMBER.fullmatch(text)]


def _bore(config: Configuration, variant: Variant, name: str, row: Played | None) -> Played | None:
    """One that is still open, or ruled out, is drawn at a usual size and given no figure."""
    field = config.model.fields.get(name)
    if not (row and field and field.kind is Kind.BORE):
        return None
    value = config.values.get(name)
    fits = not config.alive & ~config.masks.get(name, 0)
    if isinstance(value, Amount) and name not in config.flagged and fits:
        return Played(f"{value.value:f}", field.unit, row.symbol, field.label, fit=field.fit)
    limit = variant.limit(name, config.specials)
    if limit.high is None:
        return None
    usual = ((limit.low or 0) + limit.high) / 2
    return Played(f"{usual:f}", field.unit, row.symbol, field.label, settled=False)
