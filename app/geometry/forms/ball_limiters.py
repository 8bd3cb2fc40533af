"""Limiters whose balls are held in detents by a disc spring: with a flange, bellows or spider."""

from math import cos, pi, sin, tau

from app.engine.language.messages import Quantity, _
from app.geometry.forms.builder import Builder
from app.geometry.forms.hubs import bore_of, clamp, dimension_hub, keyway, shaft_hub, tapered_sleeve
from app.geometry.parts import Outline, Part, Pins, box, stepped


def balls(b: Builder, name: str, x: float, pitch: float, radius: float) -> None:
    """A ring of round section stands for a row of balls."""
    if radius > b.play:
        b.part(
            name,
            "stainless",
            [
                (x + radius * cos(tau * n / 12), pitch + radius * sin(tau * n / 12))
                for n in range(12)
            ],
        )


def threads(b: Builder, flange: Part, face: float, deepest: float) -> None:
    """The tapped holes in a flange's face."""
    if not (holes := b.envelope.holes):
        return
    b.across("bolt_circle", "end", 0)
    if not (holes.number and holes.size):
        return
    depth = b.mm("thread_depth", deepest)
    flange.removed.append(Pins(stepped(face - b.play, (face + depth, holes.size / 2)), holes))
    b.along("thread_depth", "above", face, holes.diameter / 2)
    if (named := b.figures["holes"]).settled:
        b.legend.append(_("Threads: {n} × {size}", n=holes.number, size=named.counted[1]))


def name_travel(b: Builder) -> None:
    if (travel := b.figure("travel")) and travel.settled:
        b.legend.append(_("Actuation path: {size}", size=Quantity(travel.exact, "mm")))


def _mechanism(b: Builder, start: float, end: float, hub: float, body: float) -> None:
    """From left to right: balls, actuation ring, disc spring and adjusting nut, around the hub."""
    body = min(body, b.radius * 0.96)
    wall = body - hub

    def at(share: float) -> float:
        return start + (end - start) * share

    balls(b, "detent_balls", at(0.11), hub + wall * 0.55, min((end - start) * 0.13, wall * 0.3))
    disc, skirt = (
        box(at(0.3), at(0.46), hub, b.radius, b.chamfer / 2),
        box(at(0.2), at(0.46), hub, body),
    )
    b.part("actuation_ring", "dark_steel", disc, skirt)
    low, high = hub + wall * 0.08, hub + wall * 0.86
    b.part(
        "disc_spring",
        "spring",
        [(at(0.6), low), (at(0.7), low), (at(0.56), high), (at(0.46), high)],
    )
    b.part("adjusting_nut", "steel", box(at(0.7), at(0.98), hub, body * 0.97, b.chamfer))
    b.ring = at(0.3), at(0.46), b.radius
    b.across("diameter", "right", at(0.46))
    name_travel(b)


def flanged(b: Builder) -> None:
    length, outer = b.length, b.half("flange", b.radius * 0.92)
    pilot, face = b.half("pilot", outer * 0.75), b.mm("pilot_length", length * 0.08)
    bore = bore_of(b, "right", pilot * 0.4)
    hub = max(pilot * 0.7, bore + (pilot - bore) * 0.4)
    keyed, ring = "right" in b.keyed, b.half("clamp_ring")
    collar = (
        0 if keyed else 2 * b.mm("right_screw_distance", length * 0.06) if ring else length * 0.13
    )
    collar = min(collar, length * 0.3)
    back = min(
        max(face + b.mm("thread_depth") * 1.1, length * 0.36), length - collar - length * 0.25
    )
    if not (keyed or ring):
        tapered_sleeve(
            b, "right", b.mm("clamp_length", length / 2), collar * 0.7, (hub + outer * 2) / 3.3, hub
        )
    balls(
        b,
        "bearing",
        (face + back) / 2,
        hub,
        min((back - face) * 0.25, (pilot - hub) * 0.5, (hub - bore) * 0.6),
    )
    rings = (
        box(0, back, hub + b.play / 2, pilot, b.chamfer / 2),
        box(face, back, pilot, outer, b.chamfer),
    )
    flange = b.part("flange", "steel", *rings, schematic=not b.mm("flange"))
    threads(b, flange, face, (back - face) * 0.8)
    _mechanism(b, back, length - collar, hub, outer)
    collars = [box(length - collar, length, 0, ring or (hub + outer * 2) / 3.3, b.chamfer)] * bool(
        collar
    )
    shaft = b.part(
        "hub",
        "dark_steel",
        box(0, length, 0, hub),
        *collars,
        schematic=False,
        hollow=box(0, length, 0, bore),
    )
    keyway(b, "right", shaft, length + 1, hub)
    if ring:
        clamp(b, "right", shaft, collar, ring, "taper_screws")
        b.across("clamp_ring", "right", length)
    b.along("clamp_length", "below", length - b.mm("clamp_length"), bore)
    b.along("pilot_length", "below", 0, pilot, outer)
    b.across("pilot", "left", 0)
    b.across("flange", "left", face)
    dimension_hub(b, "right", hub)


def _limiter_hub(b: Builder, start: float, body: float) -> Part:
    """The right half of a coupling, from `start`. Returns the plate that drives it."""
    depth = b.mm("right_depth", b.length * 0.3)
    bore, collar = (
        bore_of(b, "right", body * 0.4),
        min(depth, max(depth * 0.5, 2 * b.mm("right_screw_distance"))),
    )
    hub, end = max(body * 0.6, bore + (body - bore) * 0.25), b.length - collar
    back = start + (end - start) * 0.22
    _mechanism(b, back, end, hub, body)
    plate = b.part(
        "drive_plate", "dark_steel", box(start, back, hub + b.play / 2, body, b.chamfer / 2)
    )
    shaft_hub(b, "right", "steel", collar, body, box(start + (back - start) / 3, b.length, 0, hub))
    return plate


def bellows(b: Builder) -> None:
    length = b.length
    left, right = b.mm("left_depth", length * 0.3), b.mm("right_depth", length * 0.3)
    body = b.half("left_hub", b.radius * 0.88)
    bore = bore_of(b, "left", body * 0.4)
    # Where the two fit lengths are different figures, the coupling plugs together.
    plugged = b.keys.get("left_depth") != b.keys.get("right_depth")
    collar = min(left, max(left * (0.5 if plugged else 0.68), 2 * b.mm("left_screw_distance")))
    sleeve = max(body * 0.55, bore + (body - bore) * 0.2)
    start = collar + (left - collar) * 0.6 * plugged
    end = start + (length - right * 0.6 - start) * 0.56
    shaft_hub(b, "left", "steel", collar, body, box(0, min(left, end - 2 * b.play), 0, sleeve))
    if plugged:
        b.part(
            "plug_insert",
            "plastic",
            box(collar, (collar + start) / 2, 0, body * 0.95),
            hollow=box(0, length, 0, sleeve),
        )
        b.part("plug_ring", "steel", box((collar + start) / 2, start, sleeve, body))
    b.part(
        "bellows",
        "stainless",
        _convolutions(start, end, max(body * 0.7, sleeve + (body - sleeve) * 0.3), body * 0.98),
    )
    _limiter_hub(b, end, b.half("right_hub", body))


def _convolutions(start: float, end: float, inner: float, outer: float) -> Outline:
    waves = max(3, min(8, round((end - start) / outer / 0.19)))
    pitch = (end - start) / (waves + 0.5)
    bend, half_wall = pitch / 4, pitch * 0.075
    reach = max(0, (outer - inner) / 2 - bend - half_wall)

    def surface(offset: float) -> Outline:
        points = []
        for turn in range(2 * waves + 1):
            sign, x = (1 if turn % 2 else -1), start + bend * (2 * turn + 1)
            radius, y = bend + sign * offset, (inner + outer) / 2 + sign * reach
            points += [
                (x - radius * cos(pi * n / 4), y + sign * radius * sin(pi * n / 4))
                for n in range(5)
            ]
        return [(min(max(x, start), end), y) for x, y in points]

    return [*surface(-half_wall), *surface(half_wall)[::-1]]


def with_spider(b: Builder) -> None:
    length = b.length
    depth, body = b.mm("left_depth", length * 0.22), b.half("left_hub", b.radius * 0.76)
    end = depth + min(body * 0.62, (length - depth) * 0.26)
    zone = box(depth, end, b.half("insert_bore", body * 0.48), body * 0.98)
    left = shaft_hub(b, "left", "steel", depth, body)
    plate = _limiter_hub(b, end, b.half("right_hub", b.radius * 0.9))
    b.jaws(zone, 4, (left, plate), b.named("spider", "plastic"), nested=False)
    b.across("insert_bore", "left", depth)
