"""A compiled model: its fields, its printed tables, and the flat list of its variants.

A set of variants is an `int` with one bit for each, so that a filter is one `&`.
"""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from functools import cached_property

from app.engine.language.messages import Message, _
from app.engine.snapshot.facts import Condition, Figure, Limit, Offer, Source
from app.engine.snapshot.fields import Field, Kind
from app.engine.snapshot.pattern import Pattern
from app.engine.snapshot.sizing_reference import Rules


@dataclass(frozen=True, slots=True)
class Family:
    key: str
    maker: str
    title: str
    summary: str
    #: The maker's address.
    contact: str = ""
    #: Models of the maker that the catalogue lacks.
    other_models: tuple[str, ...] = ()
    hidden: bool = False


class Figures(dict[str, Figure]):
    """A product's figures by their keys. It is never changed, and many variants share one."""

    @cached_property
    def weakest(self) -> dict[str, Figure]:
        """By what is rated, such as `rated_torque`: of the parts with that rating, the lowest."""
        found: dict[str, Figure] = {}
        for key, figure in self.items():
            rated = key.partition(".")[0]
            if rated not in found or (figure.low or 0) < (found[rated].low or 0):
                found[rated] = figure
        return found


@dataclass(frozen=True, slots=True, eq=False)
class Variant:
    """One allowed combination of a model's choices, with its limits and figures."""

    choices: Mapping[str, str]
    offers: Mapping[str, Offer]
    limits: Mapping[str, Limit]
    figures: Figures
    #: Another value that is accepted for a field and corrected, such as the plain length.
    accepted: Mapping[str, str]
    special_limits: Mapping[str, Mapping[str, Limit]]
    special_figures: Mapping[str, Mapping[str, Figure]]

    def limit(self, name: str, specials: Sequence[str] = ()) -> Limit:
        for special in specials:
            if limit := self.special_limits.get(special, {}).get(name):
                return limit
        return self.limits[name]

    def figures_with(self, specials: Sequence[str]) -> Figures:
        figures = self.figures
        for special in specials:
            if special in self.special_figures:
                figures = Figures({**figures, **self.special_figures[special]})
        return figures


@dataclass(frozen=True, slots=True)
class Cell:
    series: str | None
    condition: Condition
    text: str
    source: Source


@dataclass(frozen=True, slots=True)
class Row:
    key: str
    symbol: str
    label: str
    unit: str
    condition: Condition
    cells: tuple[Cell, ...]


@dataclass(frozen=True, slots=True)
class Table:
    """A printed table. With `keys`, each line is one combination of those fields."""

    title: str
    document: str
    keys: tuple[str, ...]
    rows: tuple[Row, ...]


@dataclass(frozen=True, slots=True, eq=False)
class Accessory:
    key: str
    #: None where the maker prints no order number.
    number: str | None
    kind: str
    maker: str
    title: str
    description: str
    figures: tuple[tuple[Condition, Figure], ...]


@dataclass(frozen=True, slots=True)
class Fit:
    accessory: Accessory
    condition: Condition
    source: Source
    needs: Accessory | None


@dataclass(eq=False)
class Model:
    name: str
    family: Family
    title: str
    description: str
    choose_when: str
    shape: str
    #: Why the whole model is on request, if it is.
    on_request: str
    #: In the wizard's order. Of two choices that conflict, the later one is flagged.
    fields: Mapping[str, Field]
    pattern: Pattern
    key_figures: Sequence[str]
    fits: Sequence[Fit]
    rules: Rules
    retired_series: frozenset[str]
    #: Most of the work of compiling, which waits until `tables` or `variants` is asked for.
    compile_tables: Callable[[], Sequence[Table]]
    compile_variants: Callable[["Model"], Sequence[Variant]]
    #: For each part of the drawing, the key of the figure or the field that plays it.
    parts: Mapping[str, str] = field(default_factory=dict)
    #: Only staff can try it.
    is_draft: bool = False
    #: An admin entered it, so a figure that it lacks may well be published.
    partly_entered: bool = False
    #: The family's other models.
    siblings: list["Model"] = field(default_factory=list, repr=False)

    def __post_init__(self) -> None:
        fields = self.fields.values()
        self.choice_fields = [f for f in fields if f.is_choice]
        self.number_fields = [f for f in fields if f.is_number]
        by_kind = {f.kind: f for f in fields}
        self.range_field = by_kind.get(Kind.RANGE)
        self.setting_field = by_kind.get(Kind.SETTING)
        self.special_field = by_kind.get(Kind.SPECIAL)
        self._limits: dict[tuple[str, tuple[str, ...]], dict[Limit, int]] = {}

    @property
    def absent(self) -> Message:
        """The words for a figure that it lacks."""
        return _("not entered") if self.partly_entered else _("not published")

    @cached_property
    def tables(self) -> Sequence[Table]:
        return self.compile_tables()

    @cached_property
    def variants(self) -> Sequence[Variant]:
        return self.compile_variants(self)

    @cached_property
    def everything(self) -> int:
        return (1 << len(self.variants)) - 1

    @cached_property
    def listed(self) -> int:
        """The variants that need no word from the maker."""
        return sum(
            1 << place
            for place, variant in enumerate(self.variants)
            if not self.on_request
            and not any(o.source and o.source.on_request for o in variant.offers.values())
        )

    @cached_property
    def having(self) -> dict[str, dict[str, int]]:
        """By field and value, the variants that have it. Numbers come smallest first."""
        having: dict[str, dict[str, int]] = {}
        for place, variant in enumerate(self.variants):
            for name, value in variant.choices.items():
                masks = having.setdefault(name, {})
                masks[value] = masks.get(value, 0) | 1 << place
        for name, masks in having.items():
            if not self.fields[name].options:
                having[name] = dict(sorted(masks.items(), key=lambda item: _size(item[0])))
        return having

    @cached_property
    def accepting(self) -> dict[tuple[str, str], int]:
        """By field and value, the variants that accept it in place of their own."""
        accepting: dict[tuple[str, str], int] = {}
        for place, variant in enumerate(self.variants):
            for pair in variant.accepted.items():
                accepting[pair] = accepting.get(pair, 0) | 1 << place
        return accepting

    @cached_property
    def limiting_specials(self) -> set[str]:
        """The special designs that change a limit."""
        return {special for variant in self.variants for special in variant.special_limits}

    def among(self, mask: int) -> Iterator[Variant]:
        while mask:
            lowest = mask & -mask
            yield self.variants[lowest.bit_length() - 1]
            mask ^= lowest

    def first(self, mask: int) -> Variant:
        return self.variants[(mask & -mask).bit_length() - 1]

    def values(self, name: str, mask: int) -> list[str]:
        """The values that a choice field takes among these variants, smallest first."""
        return [value for value, having in self.having[name].items() if having & mask]

    def where(self, condition: Condition) -> int:
        mask = self.everything
        for name, values in condition.terms:
            mask &= sum(self.having[name].get(value, 0) for value in set(values))
        return mask

    def limits(self, name: str, specials: Sequence[str] = ()) -> Mapping[Limit, int]:
        """Each distinct limit of a number field, with the variants that have it."""
        key = name, tuple(sorted(self.limiting_specials.intersection(specials)))
        if key not in self._limits:
            groups: dict[Limit, int] = {}
            for place, variant in enumerate(self.variants):
                limit = variant.limit(*key)
                groups[limit] = groups.get(limit, 0) | 1 << place
            self._limits[key] = groups
        return self._limits[key]


def _size(value: str) -> tuple[list[Decimal], str]:
    parts = value.split("-")
    if all(part.replace(".", "", 1).isdigit() for part in parts):
        return [Decimal(part) for part in reversed(parts)], ""
    return [], value
