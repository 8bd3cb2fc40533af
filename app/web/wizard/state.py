"""The wizard's address, read and written."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Self

from starlette.datastructures import QueryParams

from app.engine.configuring.configuration import Configuration, as_text
from app.engine.configuring.judge import MAX_TEXT
from app.engine.sizing.duty_inputs import DUTY_INPUTS
from app.engine.snapshot.fields import Kind, Value
from app.engine.snapshot.model import Model
from app.web.rendering.page import joined, query_part
from app.web.sizing.form import duty_texts

ACCESSORY = "accessory"
LINE = "line"
UNFOLD = "unfold"
_MOST_ACCESSORIES = 20


@dataclass(frozen=True)
class WizardState:
    model: Model
    #: Each field as it was typed, so that `1 1/8"` stays `1 1/8"`.
    texts: Mapping[str, str]
    accessories: tuple[str, ...] = ()
    #: The duty that the product is sized for, as it was typed.
    duty: Mapping[str, str] = field(default_factory=dict)
    #: The basket line that is being edited.
    line: str = ""
    #: Names in the address that mean nothing here.
    strays: tuple[str, ...] = field(default=(), compare=False)
    #: The fields whose folded options are listed. It is no part of the product, or of `address`.
    unfolded: tuple[str, ...] = field(default=(), compare=False)

    @classmethod
    def read(cls, model: Model, query: QueryParams) -> Self:
        given: dict[str, list[str]] = {}
        for name, text in query.multi_items():
            given.setdefault(name, []).append(text)
        texts = {}
        for name, slot in model.pattern.by_field.items():
            if name in given and (own := list(filter(None, map(str.strip, given.pop(name))))):
                text = "+".join(own) if slot.field.kind is Kind.SPECIAL else own[-1]
                texts[name] = text[: MAX_TEXT + 1]
        wanted = tuple(dict.fromkeys(filter(None, given.pop(ACCESSORY, ()))))[:_MOST_ACCESSORIES]
        line, unfold = given.pop(LINE, [""])[-1][:12], given.pop(UNFOLD, ())
        unfolded = tuple([name for name in model.fields if name in unfold])
        if not given:
            return cls(model, texts, wanted, {}, line, (), unfolded)
        names = {_duty_name(model, name): name for name in DUTY_INPUTS}
        duty = duty_texts(
            QueryParams([(names[n], v) for n, v in query.multi_items() if n in names])
        )
        strays = tuple(name for name in given if name not in names)[:5]
        return cls(model, texts, wanted, duty, line, strays, unfolded)

    @classmethod
    def of(cls, config: Configuration, typed: Mapping[str, str] | None = None) -> Self:
        """What was given; a field that could not be settled keeps the text as it was typed."""
        given = {n: text for n, text in config.choices.items() if n not in config.filled}
        typed = typed or {}
        unsettled = {
            name: text
            for name, text in typed.items()
            if name in config.flagged and (name not in given or config.model.fields[name].is_number)
        }
        return cls(config.model, given | unsettled)

    def changed(self, changes: Mapping[str, Value | None]) -> Self:
        """With these fields set to a value, or cleared by None."""
        texts = dict(self.texts)
        for name, value in changes.items():
            texts[name] = "" if value is None else as_text(value)
        return replace(self, texts=texts)

    def without_duty(self) -> Self:
        return replace(self, duty={})

    @property
    def duty_pairs(self) -> list[tuple[str, str]]:
        return [(_duty_name(self.model, name), text) for name, text in self.duty.items()]

    def address(self, page: str = "/configure") -> str:
        return joined(f"{page}/{self.model.name}", [*self._fields.values(), *self._rest])

    def without(self, name: str) -> str:
        """The address with one field cleared."""
        others = [part for other, part in self._fields.items() if other != name]
        return joined(f"/configure/{self.model.name}", others + self._rest)

    def unfolding(self, *names: str) -> str:
        """The address at which these fields, too, list the options that they fold away."""
        unfolded = [query_part(UNFOLD, name) for name in (*self.unfolded, *names)]
        parts = [*self._fields.values(), *self._rest, *unfolded]
        return joined(f"/configure/{self.model.name}", parts)

    def carried_over(self, other: Model) -> str:
        """The address of the same choices in a sibling model, as far as it has those fields."""
        if self.duty:  # the model's fields decide the duty's names
            return replace(self, model=other).address()
        shared = [self._fields[name] for name in other.fields if name in self._fields]
        return joined(f"/configure/{other.name}", shared + self._rest)

    @cached_property
    def _fields(self) -> dict[str, str]:
        texts = self.texts
        return {
            name: query_part(name, texts[name]) for name in self.model.fields if texts.get(name)
        }

    @cached_property
    def _rest(self) -> list[str]:
        pairs = [(ACCESSORY, number) for number in self.accessories]
        return [query_part(*p) for p in (*pairs, *self.duty_pairs, (LINE, self.line)) if p[1]]


def _duty_name(model: Model, name: str) -> str:
    """The duty's `version` is a wish, and the model's is a choice."""
    return f"duty_{name}" if name in model.fields else name
