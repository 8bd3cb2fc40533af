"""The immutable snapshot of the whole catalogue, and finding things in it by name."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, field

from app.engine.language.messages import _
from app.engine.language.typed_text import tidy
from app.engine.snapshot.model import Accessory, Family, Model
from app.engine.snapshot.sizing_reference import Reference

_SERIES = re.compile(r"\d{1,9}(?:[.,]\d{1,9})?", re.ASCII)
_RUNS = re.compile(r"[A-Z]+|\d+", re.ASCII)
_NUMBER_TEXT = re.compile(r"[A-Z\d ./-]+", re.ASCII)
_NAME_GAPS = " -_"


@dataclass(slots=True)
class _Node:
    after: dict[str, "_Node"] = field(default_factory=dict)
    series: "_Node | None" = None
    model: Model | None = None


@dataclass(frozen=True, slots=True)
class Head:
    """The start of a code, up to the end of the model's name."""

    model: Model
    end: int
    series: str


class Catalogue:
    def __init__(
        self,
        models: Iterable[Model],
        accessories: Iterable[Accessory],
        reference: Reference,
        revision: int = 0,
        retired: Iterable[Model | Accessory] = (),
    ) -> None:
        self.revision = revision
        self.reference = reference
        self.models = {model.name: model for model in models}
        self.accessories = {accessory.key: accessory for accessory in accessories}
        self.families: dict[Family, list[Model]] = {}
        self._heads = _Node()
        self._named = {_letters(name): model for name, model in self.models.items()}
        for model in self.models.values():
            self.families.setdefault(model.family, []).append(model)
            self._add_head(model)
        #: Out of every list, but their codes and numbers are still recognised.
        self.retired = frozenset(retired)
        for gone in self.retired:
            if isinstance(gone, Model):
                self._add_head(gone)
        for members in self.families.values():
            for model in members:
                model.siblings = [other for other in members if other is not model]
        self.makers = tuple({family.maker.upper(): None for family in self.families})
        self._numbered = {
            key: accessory
            for accessory in (*self.retired, *self.accessories.values())
            if isinstance(accessory, Accessory) and accessory.number
            for key in _number_keys(accessory.number)
        }
        self._shapes = {_shape(a.number) for a in self._numbered.values() if a.number}

    def model(self, name: str) -> Model | None:
        """The model of this name, in any case and spacing."""
        return self.models.get(name) or self._named.get(_letters(name))

    def accessory(self, text: str) -> Accessory | None:
        """The accessory with this order number, however it is punctuated."""
        if found := self.accessories.get(text):
            return found
        if not _NUMBER_TEXT.fullmatch(text := tidy(text).upper()):
            return None
        return next(filter(None, map(self._numbered.get, _number_keys(text))), None)

    def resembles_accessory(self, text: str) -> bool:
        """Whether only the last digits differ from a number that is more than a plain figure."""
        return len(text) > 5 and not text.isdigit() and _shape(text) in self._shapes

    def head(self, text: str) -> Head | None:
        """The longest model name that the text starts with."""
        node, found, series, at = self._heads, None, "", 0
        while at < len(text):
            character = text[at]
            if step := node.after.get(character.upper()):
                node, at = step, at + 1
            elif node.series and (number := _SERIES.match(text, at)):
                node, series, at = node.series, number[0], number.end()
            elif character in _NAME_GAPS or (character in "/." and found is None):
                at += 1
                continue
            else:
                break
            if node.model and not _same_run(text[at - 1], text[at : at + 1]):
                found = Head(node.model, at, series)
        return found

    def _add_head(self, model: Model) -> None:
        node = self._heads
        for place, part in enumerate(model.pattern.head.split("{}")):
            if place:
                node.series = node = node.series or _Node()
            for character in _letters(part):
                node = node.after.setdefault(character, _Node())
        if node.model:
            raise ValueError(
                _("{one} and {other} claim the same codes", one=node.model.name, other=model.name)
            )
        node.model = model


def may_name(text: str, pattern: str) -> bool:
    """Whether a model with this code pattern could be found anywhere in the text.

    >>> may_name("r+w sk 2/60", "SK2/{series}"), may_name("SK2/60", "MTL{series}-PMT-{version}")
    (True, False)
    """
    return _letters(pattern.partition("{")[0]) in _letters(tidy(text))


def _letters(text: str) -> str:
    return "".join(filter(str.isalnum, text.upper()))


def _shape(number: str) -> str:
    return number[:3].upper() + re.sub(r"\d", "0", number[3:])


def _same_run(before: str, after: str) -> bool:
    return after.isalpha() if before.isalpha() else after.isdigit()


def _number_keys(text: str) -> list[tuple[str, ...]]:
    """`AV/0015` is also `AV 15`; a long number is itself without its dots, `60/4` is not 604."""
    runs = _RUNS.findall(text.upper())
    keys = [tuple(run.lstrip("0") for run in runs)]
    if len(whole := "".join(runs)) >= 6:
        keys.append((whole,))
    return keys
