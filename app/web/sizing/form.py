"""Reads a duty from the query of an address, and writes it back."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Self

from starlette.datastructures import QueryParams

from app.engine import Catalogue
from app.engine.language.messages import Message
from app.engine.sizing.duty import Duty, read_duty
from app.engine.sizing.duty_inputs import DUTY_INPUTS
from app.engine.sizing.inputs import InputError
from app.web.rendering.page import address

_MOST_TEXT = 600


def duty_texts(query: QueryParams) -> dict[str, str]:
    texts = {name: query.get(name, "").strip() for name in DUTY_INPUTS}
    texts["models"] = ", ".join(filter(None, map(str.strip, query.getlist("models"))))
    return {name: text[:_MOST_TEXT] for name, text in texts.items() if text}


@dataclass(frozen=True)
class DutyForm:
    texts: Mapping[str, str]
    duty: Duty | None
    problems: Mapping[str, Message]

    @classmethod
    def read(cls, catalogue: Catalogue, texts: Mapping[str, str]) -> Self:
        try:
            return cls(texts, read_duty(catalogue, texts) if texts else None, {})
        except InputError as error:
            return cls(texts, None, error.problems)

    def address(self, **changes: str) -> str:
        return address("/size", {**self.texts, **changes})
