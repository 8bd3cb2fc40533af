"""The ways in which a hub grips its shaft: keyway, clamp, tapered sleeve and taper bush."""

from math import sqrt

from app.geometry.envelope import Circle
from app.geometry.forms.builder import Builder, End
from app.geometry.parts import CrossPin, Outline, Part, Pins, Slot, box, stepped

#: DIN 6885-1: up to this shaft, the key's width and the keyway's depth in the hub, in mm.
KEYWAYS = (
    (8, 2, 1.0), (10, 3, 1.4), (12, 4, 1.8), (17, 5, 2.3), (22, 6, 2.8), (30, 8, 3.3),
    (38, 10, 3.3), (44, 12, 3.3), (50, 14, 3.8), (58, 16, 4.3), (65, 18, 4.4), (75, 20, 4.9),
    (85, 22, 5.4), (95, 25, 5.4), (110, 28, 6.4), (130, 32, 7.4), (150, 36, 8.4), (170, 40, 9.4),
    (200, 45, 10.4), (230, 50, 11.4), (260, 56, 12.4), (290, 63, 12.4),
)  # fmt: skip
#: A socket screw's head is about one and a half times its thread.
_HEAD = 0.75


def bore_of(b: Builder, end: End, otherwise: float) -> float:
    """Its radius."""
    return b.half(f"{end}_bore", otherwise)


def dimension_hub(b: Builder, end: End, radius: float, at: float = 0) -> None:
    """Its bore, the bore's depth and its outer diameter, which starts `at` behind the face."""
    depth, bore = b.mm(f"{end}_depth"), b.half(f"{end}_bore")
    b.across(f"{end}_bore", end, b.x(end, 0))
    b.across(f"{end}_hub", end, b.x(end, at))
    origins = (radius, bore) if end == "left" else (bore, radius)
    b.along(f"{end}_depth", "below", min(b.x(end, 0), b.x(end, depth)), *origins)


def keyway(b: Builder, end: End, part: Part, depth: float, wall: float) -> None:
    """`wall` is the radius at which the hub is thinnest."""
    bore = b.mm(f"{end}_bore")
    size = next((row for row in KEYWAYS if 6 < bore <= row[0]), None)
    if end in b.keyed and size and bore / 2 + size[2] < wall:
        start, stop = sorted((b.x(end, -1), b.x(end, depth)))
        part.removed.append(Slot(start, stop, 0, bore / 2 + size[2], size[1]))


def clamp(b: Builder, end: End, hub: Part, length: float, radius: float, screws: str) -> None:
    """A slit collar with a screw across it. `screws` is the role that names the screw."""
    named, bore = b.figures.get(screws), bore_of(b, end, 0)
    thread = (named and named.thread) or radius / 4
    x = b.x(end, b.mm(f"{end}_screw_distance", length / 2))
    offset = b.mm(f"{end}_screw_offset", (radius + bore) / 2)
    head = min(thread * _HEAD, length * 0.48, (radius - offset) * 0.85, (offset - bore) * 0.95)
    if head < thread / 4 or not b.fits(box(x - head, x + head, offset - head, offset + head)):
        return
    reach = sqrt(radius**2 - (offset + head) ** 2) * 0.95
    shank, seat = min(thread / 2, head * 0.67), max(reach - thread, reach * 0.3)
    start, stop = sorted((b.x(end, -1), b.x(end, length)))
    for side in (1, -1) if named and named.counted[0] > 1 else (1,):
        screw = stepped(-reach, (seat, shank), (reach, head))
        b.named("clamp_screws", "screw").added.append(CrossPin(screw, x, side * offset))
        hub.removed.append(
            CrossPin(stepped(-radius, (seat, shank), (radius, head)), x, side * offset)
        )
    hub.removed.append(Slot(start, stop, 0, radius, radius * 0.05, is_keyway=False))
    distance = f"{end}_screw_distance"
    b.along(
        distance,
        "above",
        min(x, b.x(end, 0)),
        *((radius, offset) if end == "left" else (offset, radius)),
    )
    if end == "left" or b.keys.get("left_screw_offset") != b.keys.get("right_screw_offset"):
        b.across(f"{end}_screw_offset", end, x, from_axis=True)


def cone(b: Builder, end: End, depth: float, wide: float, narrow: float) -> Outline:
    return [(b.x(end, 0), 0), (b.x(end, depth), 0), (b.x(end, depth), narrow), (b.x(end, 0), wide)]


def tapered_sleeve(
    b: Builder, end: End, depth: float, collar: float, radius: float, limit: float
) -> None:
    """With a collar of this length and radius, and screws. `limit` bounds the cone."""
    bore, named = bore_of(b, end, radius / 3), b.figures.get("taper_screws")
    wide, narrow = bore + (limit - bore) * 0.55, bore + (limit - bore) * 0.2
    outlines = (
        cone(b, end, depth, wide, narrow),
        box(b.x(end, 0), b.x(end, collar), 0, radius, b.chamfer),
    )
    b.part(f"{end}_sleeve", "dark_steel", *outlines, hollow=box(0, b.length, 0, bore))
    head = min(((named and named.thread) or radius) * _HEAD, (radius - wide) * 0.4)
    number = named.counted[0] if named and named.counted[0] > 1 else 6
    screw = stepped(
        b.x(end, 0), (b.x(end, collar * 0.6), head), (b.x(end, collar * 1.9), head * 0.6)
    )
    if head > 0:
        b.pins("clamp_screws", "screw", Pins(screw, Circle(radius + wide, number)))


def taper_bush(b: Builder, end: End, hub: float) -> Part | None:
    if not (length := b.mm(f"{end}_bush")):
        return None
    wide = max(hub * 0.78, (hub + bore_of(b, end, 0)) / 2)
    b.along(f"{end}_bush", "below", min(b.x(end, 0), b.x(end, length)), wide)
    return b.part(
        f"{end}_bush", "steel", cone(b, end, length, wide, wide - min(length * 0.07, hub * 0.08))
    )


def shaft_hub(
    b: Builder, end: End, material: str, depth: float, radius: float, *more: Outline
) -> Part:
    """A hub at one end, with the grip that the model's figures tell of."""
    bore = bore_of(b, end, radius * 0.45)
    radius, bush = max(radius, bore * 1.04), taper_bush(b, end, radius)
    if "taper_screws" in b.figures:
        tapered_sleeve(b, end, depth, depth * 0.26, radius, radius * 0.8)
    body = box(b.x(end, 0), b.x(end, depth), 0, radius, b.chamfer)
    known = bool(b.mm(f"{end}_hub") and b.mm(f"{end}_depth"))
    hub = b.part(
        f"{end}_hub", material, body, *more, schematic=not known, hollow=box(0, b.length, 0, bore)
    )
    keyway(b, end, bush or hub, depth, radius * (0.72 if bush else 1))
    if end not in b.keyed and "taper_screws" not in b.figures:
        clamp(
            b,
            end,
            hub,
            min(depth, 2 * b.mm(f"{end}_screw_distance", depth * 0.3)),
            radius,
            f"{end}_screws",
        )
    dimension_hub(b, end, radius)
    return hub
