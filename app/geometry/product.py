"""From a configuration to its product: the envelope, the parts in it, and their dimensions."""

from collections.abc import Callable, Mapping
from functools import lru_cache

from app.engine.configuring.configuration import Configuration
from app.engine.language.messages import Message, _
from app.engine.snapshot.model import Model
from app.geometry.envelope import envelope_of
from app.geometry.figures import NoDrawingError, Played, parts_of
from app.geometry.forms import ball_limiters, couplings, module_limiters
from app.geometry.forms.builder import Builder
from app.geometry.parts import Outline, Product, box

#: Each shape's form with balls, and its form if the model has modules.
FORMS: dict[str, tuple[Callable[[Builder], None], Callable[[Builder], None]]] = {
    "flanged": (ball_limiters.flanged, module_limiters.flanged),
    "bellows": (ball_limiters.bellows, ball_limiters.bellows),
    "elastomer": (ball_limiters.with_spider, module_limiters.with_elastomer),
    "gear": (module_limiters.with_gears, module_limiters.with_gears),
    "disc": (module_limiters.with_discs, module_limiters.with_discs),
    "module": (module_limiters.module, module_limiters.module),
    "jaw": (couplings.open_jaws, couplings.open_jaws),
    "plain": (couplings.plain, couplings.plain),
    "hub": (couplings.two_hubs, couplings.two_hubs),
    "flywheel": (couplings.flywheel, couplings.flywheel),
}
#: Length over diameter, for a picture of a product that has no dimensions.
_USUAL_LENGTHS = {"flanged": 0.7, "flywheel": 0.45, "disc": 1.1}


def describe(config: Configuration, *, with_switch: bool = False) -> Product:
    """Or else a `NoDrawingError` with the reason."""
    model, figures = config.model, parts_of(config)
    if model.shape not in FORMS:
        raise NoDrawingError(_("There is no drawing for the shape “{shape}”.", shape=model.shape))
    notes = []
    if not all(played.settled for played in figures.values()):
        notes.append(_("Provisional: only what your choices settle has a figure."))
    if model.special_field and config.values.get(model.special_field.name):
        notes.append(_("This is the standard design; a special design may differ."))
    for field in (f for f in model.choice_fields if f.in_between and f.name in config.values):
        if config.values[field.name] not in model.values(field.name, config.alive):
            notes.append(_("This is the next longer standard design."))
    series = model.values("series", config.alive)
    title = f"{model.name} {series[0]}" if len(series) == 1 else model.name
    roles, keyed = tuple(model.parts.items()), _keyed(model)
    return _build(
        title, model.shape, tuple(figures.items()), roles, keyed, tuple(notes), with_switch
    )


def product_or_reason(config: Configuration, *, with_switch: bool = False) -> Product | Message:
    try:
        return describe(config, with_switch=with_switch)
    except NoDrawingError as error:
        return error.reason


def likeness(model: Model, config: Configuration | None = None) -> Product:
    """For a picture: this configuration, else a middle series, else the bare shape."""
    for one in (config, Configuration(model, {}, model.everything)):
        if one and isinstance(product := product_or_reason(one), Product):
            return product
    return sketch(model.shape if model.shape in FORMS else "jaw")


def sketch(shape: str) -> Product:
    """Purely schematic: it has no dimensions, and none of its sizes means anything."""
    sizes = {"diameter": 100, "length": 100 * _USUAL_LENGTHS.get(shape, 1.3)}
    sizes |= {
        "hub": {"left_depth": 60, "right_depth": 67},
        "flywheel": {"flange": 150, "flange_length": 4},
    }.get(shape, {})
    figures = tuple(
        (role, Played(f"{size:g}", "mm", "", "", settled=False)) for role, size in sizes.items()
    )
    return _build("", shape, figures, (), ("left", "right") * (shape != "bellows"), (), False)


def _keyed(model: Model) -> tuple[str, ...]:
    """The ends whose bore has a key: those that the sizing rules do not call clamped."""
    return tuple(
        end
        for end in ("left", "right")
        if model.parts.get(f"{end}_bore") not in model.rules.clamped
    )


@lru_cache(maxsize=256)
def _build(
    title: str,
    shape: str,
    figures: tuple[tuple[str, Played], ...],
    roles: tuple[tuple[str, str], ...],
    keyed: tuple[str, ...],
    notes: tuple[Message, ...],
    with_switch: bool,
) -> Product:
    played: Mapping[str, Played] = dict(figures)
    keys = dict(roles)
    b = Builder(envelope_of(shape, played, keys), played, keys, keyed)
    FORMS[shape]["module_circle" in keys](b)
    b.along("length", "above", 0, 0)
    if with_switch and b.ring:
        b.neighbours += _switch(*b.ring)
        b.legend.append(_("The switch is shown where it senses the actuation ring."))
    dimensions = tuple(sorted(b.dimensions, key=lambda each: each.size))
    return Product(
        title,
        b.envelope,
        tuple(b.finished()),
        dimensions,
        tuple(b.neighbours),
        tuple(b.legend),
        notes,
        b.seen_from_right,
    )


def _switch(left: float, right: float, radius: float) -> list[Outline]:
    """The ring, which may be an accessory, then the switch's feeler and its body."""
    size, feeler = radius * 0.2, right + radius * 0.03
    return [
        box(left, right, radius * 0.8, radius),
        box(feeler, feeler + size / 4, radius * 0.95, radius + size * 0.4),
        box(feeler - size * 0.6, feeler + size * 0.85, radius + size * 0.4, radius + size * 1.3),
    ]
