"""One variant with its setting and bores, as the checks see it."""

from collections.abc import Mapping
from decimal import Decimal
from functools import cached_property

from app.engine.language.messages import Span
from app.engine.language.units import convert
from app.engine.sizing.duty import Duty
from app.engine.sizing.duty_inputs import SHAFT_TO_FLANGE
from app.engine.sizing.requirements import Requirements
from app.engine.snapshot.catalogue import Catalogue
from app.engine.snapshot.facts import Amount, Figure
from app.engine.snapshot.fields import Kind, Value
from app.engine.snapshot.model import Model, Variant

#: The torques that a duty puts through the product in normal running, besides the running torque.
PEAKS = ("peak_torque_nm", "brake_torque_nm", "load_torque_nm")


class Trial:
    def __init__(
        self,
        catalogue: Catalogue,
        duty: Duty,
        required: Requirements,
        model: Model,
        variant: Variant,
        amounts: Mapping[str, Amount],
        specials: tuple[str, ...] = (),
    ) -> None:
        """`amounts` are the setting and the bores, as far as they are known."""
        self.catalogue, self.reference = catalogue, catalogue.reference
        self.duty, self.required = duty, required
        self.model, self.variant, self.amounts, self.specials = model, variant, amounts, specials
        self.figures = variant.figures_with(specials)
        self.range_nm = range_nm(model, variant)
        self.setting_nm: Decimal | None = None
        if (field := model.setting_field) and field.name in amounts:
            self.setting_nm = convert(amounts[field.name].value, field.unit, "Nm")

    def figure(self, key: str) -> Figure | None:
        """The product's own, if it is published. Of several parts, that of the weakest."""
        figure = self.figures.weakest.get(key)
        return figure if figure and figure.low is not None else None

    def number(self, key: str, unit: str) -> float | None:
        figure = self.figures.get(key)
        return figure.number(unit) if figure else None

    def dimension(self, part: str) -> Figure | None:
        """The figure that plays this part in the drawing, such as `bolt_circle`."""
        figure = self.figure(self.model.parts.get(part, ""))
        return figure if figure and figure.unit in ("mm", "in") else None

    def rating(self, key: str) -> Figure | None:
        """The catalogue's figure governs; the guide's stands in only where there is no other."""
        return self.figure(key) or self.figure(f"guide_{key}")

    @cached_property
    def equivalent(self) -> "Trial | None":
        """The other maker's product of this size; single-position if it lacks our version."""
        if not (other := self.catalogue.models.get(self.model.rules.equivalent)):
            return None
        among = other.everything
        for name, field in other.fields.items():
            ours, value = self.model.fields.get(name), self.variant.choices.get(name, "")
            if ours and (option := ours.option(value)) and option.role:
                match = field.with_role(option.role) or field.with_role("single_position")
                among &= other.having[name].get(match.value, 0) if match else 0
            elif value and field.kind in (Kind.SERIES, Kind.DERIVED):
                among &= other.having[name].get(value, 0)
        if not among:
            return None
        return Trial(self.catalogue, self.duty, self.required, other, other.first(among), {})

    @property
    def holds_load(self) -> bool:
        """It signals an overload, and does not separate the drive."""
        field = self.model.fields.get("version")
        option = field and field.option(self.variant.choices.get("version", ""))
        return (option.role if option else self.model.rules.version) == "load_holding"

    @property
    def trips_at_nm(self) -> float | None:
        """A limiter's setting; while that is open, the lowest one that could serve."""
        if not (required := self.required.disengagement):
            return None
        lowest = self.range_nm and self.range_nm.low
        return float(self.setting_nm or max(required.value, float(lowest or 0)))

    @property
    def normal_peak_nm(self) -> float:
        """The highest torque of normal running, with starts, braking and vibration."""
        duty = self.duty
        swinging = duty.torque.value + (duty.number("vibratory_torque_nm") or 0)
        return max(swinging, *(duty.number(name) or 0 for name in PEAKS))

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


def shafts_of(model: Model, duty: Duty) -> dict[str, str]:
    """The duty's shaft for each bore field."""
    rules = model.rules
    # Between a shaft and a flange, a coupling may face either way.
    turned = duty.word("arrangement") == SHAFT_TO_FLANGE and not duty.number("shaft_driven_mm")
    if turned and not rules.drive_bore and duty.number("shaft_drive_mm"):
        return {rules.driven_bore: "shaft_drive_mm"} if rules.driven_bore else {}
    pairs = ((rules.drive_bore, "shaft_drive_mm"), (rules.driven_bore, "shaft_driven_mm"))
    return {bore: shaft for bore, shaft in pairs if bore}
