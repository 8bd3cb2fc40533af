"""Finds which of a configuration's figures gives each dimension of its drawing."""

import re
from collections.abc import Mapping
from decimal import Decimal
from typing import NamedTuple

from app.engine.configuring.configuration import Configuration
from app.engine.language.messages import Message, _
from app.engine.snapshot.facts import Amount
from app.engine.snapshot.fields import Kind
from app.engine.snapshot.model import Model, Variant

BORES = ("left_bore", "right_bore")
_MM = {"mm": Decimal(1), "in": Decimal("25.4")}
_SMALLEST, _LARGEST = Decimal("0.1"), Decimal(10_000)
_NUMBER = re.compile(r"\d{1,9}(\.\d+)?", re.ASCII)
_COUNT = re.compile(r"([1-9]\d?) ?[x×] ?(.{1,20})", re.ASCII)
_THREAD = re.compile(r"M(\d{1,3}(?:\.\d)?)\b", re.ASCII)
_FIT = re.compile(r"(?<=diameter )[A-Za-z]\d{1,2}$")


class NoDrawingError(Exception):
    """Its one argument is the reason, as a message."""

    @property
    def reason(self) -> Message:
        reason: Message = self.args[0]
        return reason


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
        if self.unit in _MM and _NUMBER.fullmatch(self.text):
            value = Decimal(self.text) * _MM[self.unit]
            if _SMALLEST <= value <= _LARGEST:
                return value
        reason = _(
            "There is no drawing, as “{figure}” is no usable length.", figure=Message(self.label)
        )
        raise NoDrawingError(reason)

    @property
    def counted(self) -> tuple[int, str]:
        """`12 x M16` is 12 and `M16`. What has no count counts once."""
        match = _COUNT.fullmatch(self.text)
        return (int(match[1]), match[2]) if match else (1, self.text)

    @property
    def thread(self) -> float:
        """The diameter of `M16` or `12 x M16`; else 0."""
        match = _THREAD.match(self.counted[1])
        return float(match[1]) if match else 0

    @property
    def mm(self) -> float:
        return float(self.exact)


_Cast = tuple[Variant, dict[str, Played]]


def parts_of(config: Configuration) -> dict[str, Played]:
    """Those of one remaining variant. Parts that are not published are left out."""
    model = config.model
    variant, parts = _cast(model, config.alive, config.specials)
    bores = {
        part: bore
        for part in BORES
        if (bore := _bore(config, variant, model.parts.get(part, ""), parts.get(part)))
    }
    return {part: played for part, played in parts.items() if part not in BORES} | bores


def _cast(model: Model, alive: int, specials: tuple[str, ...]) -> _Cast:
    """The largest variant of a series, so that it encloses most; of several, a middle one."""
    rows = {n: row for table in model.tables for row in table.rows for n in row.key.split()}
    names = [key for key in model.parts.values() if key in model.having]
    distinct = {
        (id(variant.figures), *(variant.choices[name] for name in names)): variant
        for variant in model.among(alive)
    }
    casts: list[_Cast] = []
    for variant in distinct.values():
        figures, parts = variant.figures_with(specials), {}
        for part, key in model.parts.items():
            if (figure := figures.get(key)) and figure.known:
                fit = "".join(_FIT.findall(figure.label))
                parts[part] = Played(figure.text, figure.unit, figure.symbol, figure.label, fit=fit)
            elif key in model.fields and (row := rows.get(key)):
                symbols, keys = row.symbol.split("/"), row.key.split()
                symbol = symbols[keys.index(key)] if len(symbols) == len(keys) else row.symbol
                parts[part] = Played(variant.choices.get(key, ""), row.unit, symbol, row.label)
        casts.append((variant, parts))
    tabled = [cast for cast in casts if "length" in cast[1]] or casts
    series = tabled[len(tabled) // 2][0].choices["series"]
    variant, parts = max(
        (cast for cast in tabled if cast[0].choices["series"] == series),
        key=lambda cast: _bulk(cast[1]),
    )
    return variant, {
        part: played._replace(settled=all(other.get(part) == played for _v, other in casts))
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
    fits = config.masks.get(name, 0) >> config.model.variants.index(variant) & 1
    if isinstance(value, Amount) and name not in config.flagged and fits:
        return Played(f"{value.value:f}", field.unit, row.symbol, field.label, fit=field.fit)
    limit = variant.limit(name, config.specials)
    if limit.high is None:
        return None
    usual = ((limit.low or 0) + limit.high) / 2
    return Played(f"{usual:f}", field.unit, row.symbol, field.label, settled=False)
