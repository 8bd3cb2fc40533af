"""One variant with its setting and bores, as the checks see it, and helpers to write a check."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from decimal import Decimal

from app.engine.language.messages import Message, Part, Quantity, Span, _
from app.engine.language.units import convert
from app.engine.sizing.calculation import Check, Outcome
from app.engine.sizing.duty import Duty
from app.engine.sizing.formulas import exact
from app.engine.sizing.requirements import Requirements
from app.engine.snapshot.facts import Amount, Figure, cited
from app.engine.snapshot.fields import Value
from app.engine.snapshot.model import Figures, Model, Variant
from app.engine.snapshot.sizing_reference import Reference


@dataclass(frozen=True, slots=True)
class Trial:
    reference: Reference
    duty: Duty
    required: Requirements
    model: Model
    variant: Variant
    #: The setting and the bores, as far as they are known.
    amounts: Mapping[str, Amount]
    specials: tuple[str, ...] = ()

    @property
    def figures(self) -> Figures:
        return self.variant.figures_with(self.specials)

    def figure(self, key: str) -> Figure | None:
        return self.figures.weakest.get(key)

    def number(self, key: str, unit: str) -> float | None:
        figure = self.figures.get(key)
        return figure.number(unit) if figure else None

    @property
    def setting_nm(self) -> Decimal | None:
        field = self.model.setting_field
        amount = self.amounts.get(field.name) if field else None
        return convert(amount.value, field.unit, "Nm") if field and amount else None

    @property
    def range_nm(self) -> Span | None:
        return range_nm(self.model, self.variant)

    @property
    def values(self) -> dict[str, Value]:
        """The product as a configuration's values."""
        model = self.model
        values: dict[str, Value] = {
            f.name: self.variant.choices[f.name] for f in model.choice_fields
        }
        if self.specials and model.special_field:
            values[model.special_field.name] = self.specials
        return values | dict(self.amounts)


def range_nm(model: Model, variant: Variant) -> Span | None:
    if not (field := model.range_field):
        return None
    offer = variant.offers[field.name]
    if offer.low is None or offer.high is None:
        return None
    return Span(convert(offer.low, field.unit, "Nm"), convert(offer.high, field.unit, "Nm"), "Nm")


def source_of(figure: Figure) -> Message:
    return cited(figure.source.document, figure.label)


def not_given(name: str, title: Message, wanted: str, remark: Message | None = None) -> Check:
    return Check(name, title, wanted, Outcome.NOT_CHECKED, remark or _("Not given."))


def not_published(name: str, title: Message, wanted: str, trial: Trial) -> Check:
    remark = _("{maker} publishes no figure for it.", maker=trial.model.family.maker)
    return Check(name, title, wanted, Outcome.NOT_CHECKED, remark, unpublished=True)


def at_most(
    check: Check, value: Quantity, limit: float | Decimal, otherwise: Outcome = Outcome.FAILED
) -> Check:
    """The check, filled in with a value that must not pass its limit."""
    most = limit if isinstance(limit, Decimal) else exact(limit)
    passed = exact(float(value.value)) <= most
    remark = None
    if not passed:
        remark = _(
            "{title} {value} is above the limit of {limit}.",
            title=check.title,
            value=value,
            limit=Quantity(most, value.unit, "high"),
        )
    return replace(
        check,
        outcome=Outcome.PASSED if passed else otherwise,
        remark=remark,
        value=value,
        limit=Span(None, most, value.unit),
        share=float(value.value) / float(most) if most else None,
    )


def against_figure(
    trial: Trial,
    key: str,
    title: Message,
    wanted: str,
    value: Quantity,
    formula: str,
    working: Part = "",
) -> Check:
    """A value that must not pass the product's figure of this key."""
    figure = trial.figure(key)
    limit = figure.number(value.unit) if figure else None
    if figure is None or limit is None:
        return not_published(key, title, wanted, trial)
    check = Check(key, title, wanted, Outcome.PASSED, None, formula, working)
    return at_most(replace(check, sources=[source_of(figure)]), value, limit)
