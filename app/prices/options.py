"""The options of a family that a rule can price."""

from dataclasses import dataclass, field
from decimal import Decimal

from app.engine import Catalogue
from app.engine.configuring.naming import label, shown
from app.engine.language.messages import Message, Part, _
from app.engine.snapshot.fields import Kind

#: Factors that a maker prints, by family and the option's role. An admin decides to use one.
PRINTED_FACTORS = {("nexen-mtl", "stainless"): Decimal(3)}


@dataclass(frozen=True, slots=True)
class PricedOption:
    field_label: Message
    label: Part
    printed_factor: Decimal | None
    #: The models that have it.
    models: list[str] = field(default_factory=list)

    @property
    def name(self) -> Message:
        return _("{field} {value}", field=self.field_label, value=self.label)


def family_options(catalogue: Catalogue, family: str) -> dict[str, PricedOption]:
    """By `field=value`: special designs first, the long lists of ranges and lengths last."""
    found: dict[str, PricedOption] = {}
    models = [model for model in catalogue.models.values() if model.family.key == family]
    fields = [(m, f) for m in models for f in m.fields.values() if f.kind is not Kind.SERIES]
    fields.sort(key=lambda pair: (pair[1].kind is not Kind.SPECIAL, not pair[1].options))
    for model, of in fields:
        designs = [option.value for option in of.options if of.kind is Kind.SPECIAL]
        for value in designs or list(model.having.get(of.name, {})):
            words: Part = shown(of, value)
            if option := of.option(value):
                words = Message(option.label)
                if f" {value} ".casefold() not in f" {option.label} ".casefold():
                    words = _("{value} ({label})", value=value, label=words)
            factor = PRINTED_FACTORS.get((family, option.role if option else ""))
            priced = found.setdefault(f"{of.name}={value}", PricedOption(label(of), words, factor))
            priced.models.append(model.name)
    return found
