"""Reads the wizard's choices from its address, and builds addresses with changed choices."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from typing import Self

from starlette.datastructures import QueryParams

from app.engine.configuring.configuration import Configuration, as_text
from app.engine.configuring.judge import MAX_TEXT
from app.engine.sizing.duty_inputs import DUTY_INPUTS
from app.engine.snapshot.fields import Kind, Value
from app.engine.snapshot.model import Model
from app.web.rendering.page import address
from app.web.sizing.form import duty_texts

ACCESSORY = "accessory"
LINE = "line"
UNFOLD = "unfold"
AFTER = "after"
_MOST_ACCESSORIES = 20


@dataclass(frozen=True)
class WizardState:
    model: Model
    #: Each field as it was typed, so that `1 1/8"` stays `1 1/8"`.
    texts: Mapping[str, str]
    accessories: tuple[str, ...] = ()
    #: The duty that the product is sized for, as it was typed.
    duty: Mapping[str, str] = field(default_factory=dict)
    #: The line that is being edited: a basket's, or with `q` before it a quote's.
    line: str = ""
    #: Names in the address that mean nothing here.
    strays: tuple[str, ...] = field(default=(), compare=False)
    #: The fields whose folded options are listed. It is no part of the product, or of `address`.
    unfolded: tuple[str, ...] = field(default=(), compare=False)
    #: The step whose Next button was pressed. It is no part of them either.
    after: str = field(default="", compare=False)

    @classmethod
    def read(cls, model: Model, query: QueryParams) -> Self:
        texts = {}
        for name, slot in model.pattern.by_field.items():
            if given := [text.strip() for text in query.getlist(name) if text.strip()]:
                text = "+".join(given) if slot.field.kind is Kind.SPECIAL else given[-1]
                texts[name] = text[: MAX_TEXT + 1]
        names = {_duty_name(model, name): name for name in DUTY_INPUTS}
        duty = QueryParams([(names[n], text) for n, text in query.multi_items() if n in names])
        known = {*model.pattern.by_field, *names, ACCESSORY, LINE, UNFOLD, AFTER}
        return cls(
            model,
            texts,
            tuple(dict.fromkeys(filter(None, query.getlist(ACCESSORY))))[:_MOST_ACCESSORIES],
            duty_texts(duty),
            line=query.get(LINE, "")[:24],
            strays=tuple(name for name in query if name not in known)[:5],
            unfolded=tuple(name for name in model.fields if name in query.getlist(UNFOLD)),
            after=query.get(AFTER, "")[:40],
        )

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

    def address(self, page: str = "/configure", more: Iterable[tuple[str, str]] = ()) -> str:
        pairs = [(name, self.texts.get(name, "")) for name in self.model.fields]
        pairs += [(ACCESSORY, number) for number in self.accessories]
        pairs += [*self.duty_pairs, (LINE, self.line), *more]
        return address(f"{page}/{self.model.name}", pairs)

    def unfolding(self, *names: str) -> str:
        """The address at which these fields, too, list the options that they fold away."""
        return self.address(
            more=[
                *((UNFOLD, name) for name in (*self.unfolded, *names)),
                (AFTER, "" if names else self.after),
            ]
        )

    def carried_over(self, other: Model) -> str:
        """The address of the same choices in a sibling model, as far as it has those fields."""
        return replace(self, model=other).address()


def _duty_name(model: Model, name: str) -> str:
    """The duty's `version` is a wish, and the model's is a choice."""
    return f"duty_{name}" if name in model.fields else name
