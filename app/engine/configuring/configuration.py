"""A model with the values chosen so far, and what the catalogue says to them."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field

from app.engine.language.messages import Message
from app.engine.language.typed_text import plain
from app.engine.language.verdicts import Finding, Level, Verdict, verdict_of
from app.engine.snapshot.facts import Amount, Figure, Limit
from app.engine.snapshot.fields import Field, Value
from app.engine.snapshot.model import Figures, Model, Variant


def as_text(value: Value) -> str:
    """A value as the API and the wizard's address spell it."""
    if isinstance(value, Amount):
        return plain(value.value) if value.inches is None else plain(value.inches) + "in"
    return "+".join(value) if isinstance(value, tuple) else value


@dataclass(slots=True, eq=False)
class Configuration:
    model: Model
    values: dict[str, Value]
    #: The variants that match every value that is not flagged.
    alive: int
    #: For each value that was given, the variants that admit it.
    masks: dict[str, int] = field(default_factory=dict)
    #: Fields whose value the catalogue rules out, or that could not be read.
    flagged: set[str] = field(default_factory=set)
    #: Fields that were left out and filled in for the user.
    filled: set[str] = field(default_factory=set)
    #: The named special designs among those asked for.
    specials: tuple[str, ...] = ()
    #: A range that the user wishes for, in a series that publishes none.
    wished: Limit | None = None
    findings: list[Finding] = field(default_factory=list)

    def add(self, level: Level, about: Field, message: Message) -> None:
        self.findings.append(Finding(level, about.name, message))
        if level is Level.ERROR:
            self.flagged.add(about.name)

    @property
    def missing(self) -> list[Field]:
        return [
            f
            for name, f in self.model.fields.items()
            if name not in self.values and name not in self.flagged
            if (f.is_choice or f.is_number) and f.required
        ]

    @property
    def complete(self) -> bool:
        fields = (*self.model.choice_fields, *self.model.number_fields)
        return all(f.name in self.values for f in fields)

    @property
    def verdict(self) -> Verdict:
        return verdict_of(self.findings) if self.complete else Verdict.INVALID

    @property
    def code(self) -> str | None:
        """The canonical spelling, once every field has a value; it may still be invalid."""
        return self.model.pattern.print(self.values) if self.complete else None

    @property
    def choices(self) -> dict[str, str]:
        names = self.model.pattern.by_field
        return {name: as_text(self.values[name]) for name in names if name in self.values}

    @property
    def variant(self) -> Variant | None:
        """The one variant that is left, if only one is."""
        return None if self.alive & (self.alive - 1) else self.model.first(self.alive)

    def standing(self, *, without: str = "") -> list[str]:
        """The fields whose values narrow the variants."""
        return [name for name in self.masks if name not in self.flagged and name != without]

    def matching(self, names: Iterable[str]) -> int:
        mask = self.model.everything
        for name in names:
            mask &= self.masks[name]
        return mask

    def limits(self, number: Field) -> Mapping[Limit, int]:
        limits = self.model.limits(number.name, self.specials)
        if self.wished and number is self.model.setting_field:
            unknown = sum(mask for limit, mask in limits.items() if not limit.known)
            return {limit: m for limit, m in limits.items() if limit.known} | {self.wished: unknown}
        return limits

    def limits_among(self, number: Field, among: int) -> list[Limit]:
        return [limit for limit, mask in self.limits(number).items() if mask & among]

    def figures(self, among: int | None = None) -> dict[str, Figure]:
        """The figures on which all remaining variants agree."""
        first, *others = self._figure_sets(among)
        return {
            key: figure
            for key, figure in first.items()
            if all(key in other and other[key].text == figure.text for other in others)
        }

    def key_figures(self, among: int | None = None) -> dict[str, list[Figure]]:
        """For each key figure, its distinct values among the variants, smallest first."""
        sets = self._figure_sets(among)
        found = {
            key: {f.text: f for figures in sets if (f := figures.weakest.get(key))}
            for key in self.model.key_figures
        }
        return {key: sorted(fs.values(), key=lambda f: f.low or 0) for key, fs in found.items()}

    def _figure_sets(self, among: int | None) -> list[Figures]:
        """Variants that differ only in their range share one mapping of figures."""
        variants = self.model.among(self.alive if among is None else among)
        distinct = {id(variant.figures): variant for variant in variants}
        return [variant.figures_with(self.specials) for variant in distinct.values()]
