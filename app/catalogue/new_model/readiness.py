"""What works for a model, and what each figure that it lacks would unlock."""

from collections.abc import Iterator
from typing import NamedTuple

from app.catalogue.new_model.roles import ROLES, Role
from app.engine import Catalogue
from app.engine.configuring.configuration import Configuration
from app.engine.language.messages import Message, _, all_of
from app.engine.sizing.duty_inputs import ARRANGEMENTS
from app.engine.sizing.suitability import arrangements_of
from app.engine.snapshot.fields import Kind
from app.engine.snapshot.model import Model, Variant
from app.geometry.parts import Product
from app.geometry.product import product_or_reason

_DRAWING = _("The drawing, the 3D view and the CAD files.")
_MISALIGNED = _("A duty with this misalignment can be valid. Until then it is on request.")
_TEMPERATURE = _("With both temperatures, a duty outside 0 to 40 °C can be valid.")
_UNLOCKS = {
    "rated_torque": _("Sizing can propose it."),
    "peak_torque": _("Peaks above the rated torque can be valid. Until then they are on request."),
    "speed_max": _("A duty with a speed can be valid. Until then it is on request."),
    "overall_length": _DRAWING,
    "outer_diameter": _DRAWING,
    "hub_length": _("The bores' depths in the drawing, and the check of the key."),
    "weight": _("Sizing can prefer the lighter product."),
    "inertia": _("The datasheet gives the inertia."),
    "stiffness": _("The check for resonance."),
    "axial": _MISALIGNED,
    "lateral": _MISALIGNED,
    "angular": _MISALIGNED,
    "radial_force": _("A duty with a belt or chain can be valid. Until then it is on request."),
    "temperature_min": _TEMPERATURE,
    "temperature_max": _TEMPERATURE,
}
_OF_SHAFTS = ("hub_length", "stiffness", "axial", "lateral", "angular")


class Use(NamedTuple):
    title: Message
    works: bool
    about: Message


class Gap(NamedTuple):
    label: Message
    #: Those that lack it; none if all do.
    series: list[str]
    unlocks: Message
    #: If the model has no row for it yet.
    role: Role | None


def uses(catalogue: Catalogue, model: Model) -> Iterator[Use]:
    count = _(
        "Sizes: {sizes}. Variants: {n}.", sizes=len(model.having["series"]), n=len(model.variants)
    )
    yield Use(_("Wizard, order code and datasheet"), True, count)
    rules = model.rules
    if not rules.drive:
        yield Use(_("Sizing"), False, _("Its sizing rules do not say how it is driven."))
    elif rules.disengagement or any(_has(model, v, ROLES["rated_torque"]) for v in model.variants):
        tables = (catalogue.reference.factors[key] for key in dict.fromkeys(rules.factor_tables))
        method = _(
            "For {arrangement}. Its factors: {tables}.",
            arrangement=ARRANGEMENTS[arrangements_of(model)[0]],
            tables=all_of(Message(table.title) for table in tables),
        )
        yield Use(_("Sizing"), True, method)
    else:
        yield Use(
            _("Sizing"),
            False,
            _("No row is the rated torque, so sizing does not propose this model."),
        )
    drawn = [
        product_or_reason(Configuration(model, {}, among))
        for among in model.having["series"].values()
    ]
    reason = next((each for each in drawn if not isinstance(each, Product)), None)
    yield Use(
        _("Drawing"), not reason, reason or _("Every size has a drawing, a 3D view and CAD files.")
    )


def gaps(model: Model) -> Iterator[Gap]:
    every = list(model.having["series"])
    for field in (field for field in model.number_fields if field.kind is Kind.BORE):
        if lacking := _series(v for v in model.variants if not v.limits[field.name].known):
            unlocks = _("A bore can be valid. Until then it is on request.")
            yield Gap(Message(field.label), lacking * (lacking != every), unlocks, None)
    rows = {row.key.partition(".")[0] for table in model.tables for row in table.rows}
    for role in (ROLES[key] for key in _UNLOCKS if _applies(model, key)):
        if lacking := _series(v for v in model.variants if not _has(model, v, role)):
            addable = None if _key(model, role) in rows else role
            yield Gap(role.label, lacking * (lacking != every), _UNLOCKS[role.key], addable)


def _applies(model: Model, key: str) -> bool:
    if key.endswith("_torque"):
        return not model.rules.disengagement
    if key in _OF_SHAFTS:
        return bool(model.rules.drive_bore and model.rules.driven_bore)
    return key != "radial_force" or model.rules.drive == "indirect"


def _key(model: Model, role: Role) -> str:
    return model.parts.get(role.part.partition(" ")[0], role.key)


def _has(model: Model, variant: Variant, role: Role) -> bool:
    figure = variant.figures.weakest.get(key := _key(model, role))
    return key in variant.choices or bool(figure and figure.known)


def _series(variants: Iterator[Variant]) -> list[str]:
    return list(dict.fromkeys(variant.choices["series"] for variant in variants))
