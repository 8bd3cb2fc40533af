"""The wizard's address, read and written."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Self

from starlette.datastructures import QueryParams

from app.engine.configuration import Configuration, as_text
from app.engine.fields import Kind, Value
from app.engine.judge import MAX_TEXT
from app.engine.sizing.duty_inputs import DUTY_INPUTS
from app.engine.snapshot import Model
from app.web.page import address
from app.web.sizing.form import duty_texts

ACCESSORY = "accessory"
LINE = "line"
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

    @classmethod
    def read(cls, model: Model, query: QueryParams) -> Self:
        texts = {}
        for name, slot in model.pattern.by_field.items():
            given = [text.strip() for text in query.getlist(name) if text.strip()]
            if given:
                text = "+".join(given) if slot.field.kind is Kind.SPECIAL else given[-1]
                texts[name] = text[: MAX_TEXT + 1]
        wanted = dict.fromkeys(filter(None, query.getlist(ACCESSORY)))
        names = {_duty_name(model, name): name for name in DUTY_INPUTS}
        duty = duty_texts(
            QueryParams([(names[n], v) for n, v in query.multi_items() if n in names])
        )
        strays = (n for n in query if n not in (*model.pattern.by_field, ACCESSORY, LINE, *names))
        return cls(
            model,
            texts,
            tuple(wanted)[:_MOST_ACCESSORIES],
            duty,
            query.get(LINE, "")[:12],
            tuple(strays)[:5],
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

    def address(self, page: str = "/configure") -> str:
        pairs = [(name, self.texts.get(name, "")) for name in self.model.fields]
        pairs += [(ACCESSORY, number) for number in self.accessories]
        return address(f"{page}/{self.model.name}", [*pairs, *self.duty_pairs, (LINE, self.line)])


def _duty_name(model: Model, name: str) -> str:
    """The duty's `version` is a wish, and the model's is a choice."""
    return f"duty_{name}" if name in model.fields else name
