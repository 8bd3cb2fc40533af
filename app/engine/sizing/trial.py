"""One product, tried against a duty."""

from collections.abc import Mapping
from decimal import Decimal

from app.engine.language.messages import Message, Part, Quantity, Span, _
from app.engine.language.units import convert
from app.engine.sizing.calculation import Check, Outcome
from app.engine.sizing.duty import Duty
from app.engine.sizing.formulas import exact
from app.engine.sizing.product import Product, Rating
from app.engine.sizing.requirements import Requirements
from app.engine.snapshot.facts import Amount, Figure, cited
from app.engine.snapshot.fields import Value
from app.engine.snapshot.model import Model, weakest
from app.engine.snapshot.sizing_reference import Reference


class Trial:
    def __init__(
        self,
        reference: Reference,
        duty: Duty,
        required: Requirements,
        model: Model,
        product: Product,
        amounts: Mapping[str, Amount],
        specials: tuple[str, ...] = (),
    ) -> None:
        self.reference = reference
        self.duty = duty
        self.required = required
        self.model = model
        #: With the figures and limits of the `specials`.
        self.product = product
        #: The setting and the bores, as far as they are known.
        self.amounts = amounts
        self.specials = specials
        self.variant = product.variant
        self.figures = product.figures
        self.range_nm = product.range_nm
        field = model.setting_field
        amount = amounts.get(field.name) if field else None
        self.setting_nm = convert(amount.value, field.unit, "Nm") if field and amount else None

    def rating(self, key: str) -> Rating:
        return Rating(key, self.model.family.maker, self.figure(key))

    def figure(self, key: str) -> Figure | None:
        return weakest(self.figures, key)

    def number(self, key: str, unit: str) -> float | None:
        figure = self.figures.get(key)
        return figure.number(unit) if figure else None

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


def source_of(figure: Figure) -> Message:
    return cited(figure.source.document, figure.label)


def not_given(name: str, title: Message, wanted: str, remark: Message | None = None) -> Check:
    return Check(name, title, wanted, Outcome.NOT_CHECKED, remark or _("Not given."))


def not_published(name: str, title: Message, wanted: str, maker: str) -> Check:
    remark = _("{maker} publishes no figure for it.", maker=maker)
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
    return Check(
        check.name,
        check.title,
        check.input,
        Outcome.PASSED if passed else otherwise,
        remark,
        check.formula,
        check.numbers,
        value,
        Span(None, most, value.unit),
        float(value.value) / float(most) if most else None,
        check.sources,
    )


def against(
    rating: Rating, title: Message, wanted: str, value: Quantity, formula: str, working: Part = ""
) -> Check:
    """A value that must not pass the rating."""
    key, figure = rating.key, rating.figure
    limit = figure.number(value.unit) if figure else None
    if figure is None or limit is None:
        return not_published(key, title, wanted, rating.maker)
    sources = [source_of(figure)]
    check = Check(key, title, wanted, Outcome.PASSED, None, formula, working, sources=sources)
    return at_most(check, value, limit)
