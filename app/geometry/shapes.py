"""The geometry of each shape of product.

An envelope encloses the real part: where the place of a step is not published, the larger
diameter is kept, and only catalogue figures whose meaning is certain become dimensions.
"""

import re
from collections.abc import Callable
from math import pi, sin

from app.engine.configuring.configuration import Configuration
from app.engine.language.messages import Message, Quantity, _
from app.geometry.dimensions import BORES, Played, parts_of
from app.geometry.envelope import (
    Circle,
    Cylinder,
    Dimension,
    Envelope,
    NoDrawingError,
    Side,
)

_COUNT = re.compile(r"([1-9]\d?) ?[x×] ?(.{1,20})", re.ASCII)
_THREAD = re.compile(r"M(\d{1,3}(?:\.\d)?)\b", re.ASCII)
_CONTRADICTION = _("There is no drawing, as the catalogue's dimensions contradict each other.")


class _Draft:
    def __init__(self, config: Configuration, parts: dict[str, Played]) -> None:
        self.parts, self.declared = parts, config.model.parts
        self.length, self.diameter = parts["length"].mm, parts["diameter"].mm
        self.body: list[Cylinder] = []
        self.bores: list[Cylinder] = []
        self.inner: list[Cylinder] = []
        self.rings: list[float] = []
        self.flange: Cylinder | None = None
        self.dimensions: list[Dimension] = []
        self.legend: list[Message] = []
        self.notes: list[Message] = []

    def mm(self, part: str) -> float:
        """Zero if the model has no such part, or its figure is not published."""
        return self.parts[part].mm if part in self.parts else 0

    def needs(self, *parts: str) -> None:
        """A model that has these parts may be larger than the others say, so they must be known."""
        if any(part in self.declared and part not in self.parts for part in parts):
            raise NoDrawingError(_("There is no drawing, as an outer dimension is not published."))

    def dimension(self, part: str, side: Side, at: float = 0) -> None:
        played = self.parts.get(part)
        if played and (played.settled or part in BORES):
            value = played.exact if played.settled else None
            words = played.symbol[:6], played.fit[:4], part, self.declared[part]
            self.dimensions.append(Dimension(side, at, played.mm, value, *words))

    def step(self, end: float, diameter: float) -> None:
        self.body.append(Cylinder(self.body[-1].end if self.body else 0, end, diameter))

    def ring(self, part: str) -> None:
        if diameter := self.mm(part):
            self.rings.append(diameter)
            self.dimension(part, "end")


def _cylinder(draft: _Draft) -> None:
    """No table says where the ring, bellows, jaws or gear sleeves begin."""
    draft.step(draft.length, draft.diameter)
    draft.dimension("diameter", "right", draft.length)


def _flanged(draft: _Draft) -> None:
    """A pilot with a length stands out at least that far; without one, it is in the end view."""
    draft.needs("flange")
    if draft.mm("pilot") and draft.mm("pilot_length"):
        draft.step(draft.mm("pilot_length"), draft.mm("pilot"))
        draft.dimension("pilot", "left")
    else:
        draft.ring("pilot")
    draft.step(draft.length, max(draft.diameter, draft.mm("flange")))
    if draft.mm("flange") > draft.diameter:
        draft.dimension("flange", "right", draft.length)
        draft.ring("diameter")
    else:
        draft.dimension("diameter", "right", draft.length)
        draft.ring("flange")


def _elastomer(draft: _Draft) -> None:
    """The coupling is on the left; its own length, or the limiter's, places the step."""
    draft.needs("coupling")
    coupling, limiter = draft.mm("coupling"), draft.mm("limiter_length")
    step = draft.length - limiter if limiter else draft.mm("coupling_length")
    if coupling and (step or limiter):
        draft.step(step, coupling)
        draft.dimension("coupling", "left")
        draft.dimension("limiter_length", "above", step)
    elif coupling > draft.diameter:
        draft.step(draft.length, coupling)
        draft.dimension("coupling", "left")
        return
    _cylinder(draft)


def _flywheel(draft: _Draft) -> None:
    """The flange's diameter is kept up to the hub, as an adapter ring may sit behind it."""
    draft.needs("flange")
    body = max(draft.diameter, draft.mm("allowance_diameter"))
    if allowance := draft.mm("allowance"):
        draft.body.append(Cylinder(-allowance, 0, body))
    if allowance or body > draft.diameter:
        draft.notes.append(_("Leaves room for a collar whose place is not published."))
    if flange := draft.mm("flange"):
        thickness, hub = draft.mm("flange_length"), draft.mm("right_depth")
        draft.step(max(thickness, draft.length - hub) if thickness else draft.length, flange)
        draft.flange = draft.body[-1]
        draft.dimension("flange", "left")
        if flange < body:
            raise NoDrawingError(_CONTRADICTION)
    if not draft.flange or draft.flange.end != draft.length:
        draft.step(draft.length, body)
    if draft.body[-1].diameter == draft.diameter:
        draft.dimension("diameter", "right", draft.length)
    else:
        draft.ring("diameter")


SHAPES: dict[str, Callable[[_Draft], None]] = {
    "flanged": _flanged,
    "module": _flanged,
    "bellows": _cylinder,
    "gear": _cylinder,
    "disc": _cylinder,
    "hub": _cylinder,
    "elastomer": _elastomer,
    "flywheel": _flywheel,
}


def _ends(draft: _Draft) -> None:
    """A bore for which the model names no depth runs through, or up to the other bore."""
    length = draft.length
    ends: tuple[tuple[Side, str], ...] = (("left", "right"), ("right", "left"))
    if draft.mm("left_depth") + draft.mm("right_depth") > length:
        raise NoDrawingError(_CONTRADICTION)
    for side, other in ends:
        bore, depth, hub = (draft.mm(f"{side}_{name}") for name in ("bore", "depth", "hub"))
        face = 0 if side == "left" else length
        cut = bool(depth) or f"{side}_depth" not in draft.declared
        reach = depth or (length - draft.mm(f"{other}_depth") if cut else length / 8)
        start, end = (0.0, reach) if side == "left" else (round(length - reach, 6), length)
        if bore:
            (draft.bores if cut else draft.inner).append(Cylinder(start, round(end, 6), bore))
            draft.dimension(f"{side}_bore", side, face)
            draft.dimension(f"{side}_depth", "below", start)
            if not cut:
                draft.notes.append(_("A bore whose depth is not published is not cut."))
        if hub:
            shown = min(reach, length / 5)
            start = 0 if side == "left" else length - shown
            draft.inner.append(Cylinder(start, start + shown, hub))
            draft.dimension(f"{side}_hub", side, face)
            draft.rings += [hub] * (side == "left")


def _holes(draft: _Draft) -> Circle | None:
    if not (diameter := draft.mm("bolt_circle")):
        return None
    draft.dimension("bolt_circle", "end")
    holes, hole = draft.parts.get("holes"), draft.parts.get("hole")
    if not (holes and (count := _COUNT.fullmatch(holes.text))):
        return Circle(diameter, 0)
    number, thread = int(count[1]), _THREAD.match(count[2])
    if hole:
        if holes.settled and hole.settled:
            size = Quantity(hole.exact, "mm")
            draft.legend.append(_("Holes: {n} × Ø{size}", n=number, size=size))
        return Circle(diameter, number, hole.mm, draft.flange)
    if thread and holes.settled:
        draft.legend.append(_("Screws: {n} × {size}", n=number, size=thread[0]))
    return Circle(diameter, number, float(thread[1]) if thread else 0)


def _modules(draft: _Draft) -> Circle | None:
    if not (diameter := draft.mm("module_circle")):
        return None
    draft.dimension("module_circle", "end")
    modules = draft.parts.get("modules")
    if not (modules and modules.settled and (count := _COUNT.fullmatch(modules.text))):
        return Circle(diameter, 0)
    draft.legend.append(_("Modules (+): {n} × {size}", n=int(count[1]), size=count[2]))
    return Circle(diameter, int(count[1]))


def _is_sound(envelope: Envelope) -> bool:
    widest, length = envelope.diameter, envelope.end - envelope.start
    inside = [*envelope.rings, *(each.diameter for each in envelope.inner)]
    if modules := envelope.modules:
        inside.append(modules.diameter)
    if holes := envelope.holes:
        inside.append(holes.diameter + holes.size)
        if holes.number > 1 and holes.size >= holes.diameter * sin(pi / holes.number):
            return False
    return (
        all(each.start < each.end for each in (*envelope.body, *envelope.bores))
        and all(each.inner < each.outer for each in envelope.slices())
        and max(inside, default=0) <= widest
        and 1 / 25 < length / widest < 25
    )


def measure(config: Configuration) -> Envelope:
    """The envelope, or else a `NoDrawingError` with the reason."""
    model, parts = config.model, parts_of(config)
    if model.shape not in SHAPES:
        raise NoDrawingError(_("There is no drawing for the shape “{shape}”.", shape=model.shape))
    if not ("length" in parts and "diameter" in parts):
        raise NoDrawingError(_("There is no drawing, as the catalogue has no dimensions for it."))
    draft = _Draft(config, parts)
    SHAPES[model.shape](draft)
    draft.dimension("length", "above")
    _ends(draft)
    holes, modules = _holes(draft), _modules(draft)
    if not all(played.settled for played in parts.values()):
        draft.notes.append(_("Provisional: only what your choices settle has a figure."))
    if model.special_field and config.values.get(model.special_field.name):
        draft.notes.append(_("This is the standard design; a special design may differ."))
    series = model.values("series", config.alive)
    envelope = Envelope(
        title=f"{model.name} {series[0]}" if len(series) == 1 else model.name,
        body=tuple(draft.body),
        bores=tuple(draft.bores),
        inner=tuple(draft.inner),
        rings=tuple(draft.rings),
        holes=holes,
        modules=modules,
        dimensions=tuple(sorted(draft.dimensions, key=lambda each: each.size)),
        legend=tuple(draft.legend),
        notes=tuple(draft.notes),
    )
    if not _is_sound(envelope):
        raise NoDrawingError(_CONTRADICTION)
    return envelope


def envelope_of(config: Configuration) -> Envelope | None:
    try:
        return measure(config)
    except NoDrawingError:
        return None


def why_no_drawing(config: Configuration) -> Message | None:
    try:
        measure(config)
    except NoDrawingError as error:
        return error.reason
    return None
