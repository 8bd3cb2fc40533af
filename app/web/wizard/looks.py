"""How options look, as values that hold no typed number: the keys of the parts that are kept."""

from decimal import Decimal
from typing import NamedTuple, Self, TypeAlias

from app.engine.configuring.configuration import Configuration
from app.engine.configuring.options import OpenOption
from app.engine.language.messages import Span
from app.engine.snapshot.facts import Figure, Limit, hull
from app.engine.snapshot.fields import Field, Kind, Option
from app.engine.snapshot.model import Model, per_model

Ends: TypeAlias = tuple[Decimal | None, Decimal | None]


class Pick(NamedTuple):
    field: Field
    value: str
    available: bool
    on_request: bool
    chosen: bool
    implied: bool


class Tile(NamedTuple):
    pick: Pick
    words: Option | None
    #: In a long list the description is left out.
    brief: bool
    differences: tuple[Figure, ...]


class Bar(NamedTuple):
    pick: Pick
    ends: tuple[Ends, ...]


class Selection(NamedTuple):
    """Some variants of a model, with what else decides their figures and limits."""

    model: Model
    variants: int
    specials: tuple[str, ...]
    wished: Limit | None

    @classmethod
    def of(cls, config: Configuration, variants: int) -> Self:
        """Only as far as their figures tell them apart."""
        model = config.model
        return cls(model, model.alike.firsts(variants), config.specials, config.wished)

    @property
    def config(self) -> Configuration:
        model, variants, specials, wished = self
        return Configuration(model, {}, variants, specials=specials, wished=wished)

    def with_option(self, pick: Pick) -> Self:
        """All variants that have the option."""
        return self._replace(variants=self.model.having[pick.field.name][pick.value])

    def spans(self) -> list[Span | None]:
        config, fields = self.config, self.model.number_fields
        return [hull(config.limits_among(each, self.variants), each.unit) for each in fields]


def differences(config: Configuration, options: list[OpenOption]) -> dict[str, tuple[Figure, ...]]:
    """For each option, the key figures that tell it from the others."""
    figures = [config.key_figures(option.variants) for option in options]
    keys = []
    for key in config.model.key_figures:
        texts = [found[key][0].text for found in figures if len(found[key]) == 1]
        if len(texts) == len(figures) and len(set(texts)) > 1:
            keys.append(key)
    return {
        option.value: tuple([found[key][0] for key in keys])
        for option, found in zip(options, figures, strict=True)
        if keys
    }


def words_for(model: Model, field: Field, option: OpenOption) -> Option | None:
    """The option's own words, or those of what it implies: a length is a short bellows."""
    if (words := field.option(option.value)) or not option.available:
        return words
    for each in _decided(model)[field]:
        if len(values := model.values(each.name, option.variants)) == 1:
            return each.option(values[0])
    return None


@per_model
def _decided(model: Model) -> dict[Field, list[Field]]:
    derived = [each for each in model.fields.values() if each.kind is Kind.DERIVED]
    return {
        choice: [each for each in derived if _decides(model, choice, each)]
        for choice in model.choice_fields
    }


def _decides(model: Model, field: Field, derived: Field) -> bool:
    """True if the derived field is settled only once this one is, the others being given."""
    others = [f.name for f in model.choice_fields if f is not field]
    seen: dict[tuple[str, ...], str] = {}
    for variant in model.variants:
        value = variant.choices[derived.name]
        if seen.setdefault(tuple(variant.choices[n] for n in others), value) != value:
            return True
    return False
