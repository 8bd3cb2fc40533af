"""Heavy limiters with plunger modules on a circle, and the module by itself."""

from app.engine.language.messages import _
from app.geometry.envelope import Circle
from app.geometry.forms.ball_limiters import balls, name_travel, threads
from app.geometry.forms.builder import Builder, End
from app.geometry.forms.couplings import jaw_count
from app.geometry.forms.hubs import bore_of, dimension_hub, keyway, shaft_hub, tapered_sleeve
from app.geometry.parts import Part, Pins, box, stepped


def _limiter(b: Builder, start: float, end: float, *, free: bool) -> Part:
    """A flange on bearings, and a hub whose disc carries the modules. Returns the flange.

    A `free` one has a hub for the right shaft; another stands between two couplings.
    """
    size, radius = end - start, b.radius
    pitch = b.half("module_circle", radius * 0.82)
    module = min((radius - pitch) * 0.92, pitch * 0.25)
    outer, body = (
        b.half("flange", radius * 0.95),
        min(b.half("right_hub", radius) if free else radius, pitch - module - b.play),
    )
    bore = bore_of(b, "right", body * 0.5) if free else body * 0.6
    recess, floor = b.half("pilot", body), start + b.mm("recess_depth", size * 0.03)
    journal = max(min(recess, body) * 0.76, max(bore, b.half("inner_bore")) * 1.12)
    back = start + max(size * 0.24, b.mm("thread_depth") * 1.25)
    disc, clamped = (
        back + size * 0.19,
        free and "right" not in b.keyed and "taper_screws" in b.figures,
    )
    last = (
        min(disc + size * 0.32, end - b.mm("clamp_length") - b.play)
        if clamped
        else disc + size * 0.32
    )
    for share in (0.3, 0.72):
        balls(
            b,
            "bearings",
            floor + (back - floor) * share,
            journal,
            min((back - floor) * 0.17, (journal - bore) * 0.4),
        )
    hollow = box(start, floor, 0, recess)
    flange = b.part(
        "flange",
        "dark_steel",
        box(start, back, journal + b.play / 2, outer, b.chamfer),
        schematic=not b.mm("flange"),
        hollow=hollow,
    )
    outlines = [
        box(floor, end, 0, journal),
        box(back + b.play, disc, 0, radius, b.chamfer),
        box(disc, end, 0, body, b.chamfer),
    ]
    if clamped:
        ring, grip = b.half("right_hub", body), b.mm("clamp_length", size * 0.3)
        tapered_sleeve(b, "right", grip, grip * 0.38, ring, min(body, ring * 0.85))
        outlines.append(box(end - grip, end, 0, ring, b.chamfer))
    deepest = end - b.mm("right_depth", size * 0.86) if free else start
    relief = deepest - (deepest - floor) * 0.55 if b.mm("inner_bore") else deepest
    b.reserve(box(relief, deepest, 0, b.half("inner_bore")))
    hub = b.part(
        "hub", "dark_steel", *outlines, schematic=not free, hollow=box(deepest, end, 0, bore)
    )
    named = b.figures.get("modules")
    shoulder = disc + min(size * 0.045, (last - disc) / 2)
    outline = stepped(
        back + b.play, (disc, module * 0.66), (shoulder, module), (last, module * 0.76)
    )
    number = named.counted[0] if named else 6
    # One stands at the bottom, so that the section shows it opposite a thread.
    b.pins("modules", "stainless", Pins(outline, Circle(2 * pitch, number), turned=0.5))
    if named and named.settled and number > 1:
        b.legend.append(_("Modules: {n} × {size}", n=number, size=named.counted[1]))
    b.ring, b.seen_from_right = (last, last + size * 0.025, radius), True
    b.across("diameter", "right", disc)
    b.across("flange", "left", start)
    b.across("module_circle", "end", 0)
    b.across("inner_bore", "left", relief)
    name_travel(b)
    if free:
        keyway(b, "right", hub, b.mm("fit_length", end - deepest), body)
        dimension_hub(b, "right", body)
        for role in ("fit_length", "clamp_length"):
            b.along(role, "below", end - b.mm(role), bore)
    return flange


def flanged(b: Builder) -> None:
    flange = _limiter(b, 0, b.length, free=True)
    threads(b, flange, 0, b.length * 0.14)
    b.across("left_bore", "left", b.mm("recess_depth"))
    b.across("pilot", "left", 0)
    b.along("recess_depth", "below", 0, b.half("pilot"))


def with_elastomer(b: Builder) -> None:
    start = b.length - b.mm("limiter_length", b.length * 0.54)
    shell = b.half("coupling", b.radius)
    depth, body = b.mm("left_depth", start * 0.55), b.half("left_hub", shell * 0.58)
    first, last = depth * 0.72, start * 0.86
    hub = shaft_hub(b, "left", "iron", depth, body, box(0, last - 2 * b.play, body * 0.84, body))
    cover = b.named("coupling_housing", "iron", schematic=not b.mm("coupling"))
    b.jaws(
        box(first, last - 2 * b.play, body, shell * 0.88),
        jaw_count(b, 6) // 2,
        (hub, cover),
        b.named("elastomer", "rubber"),
        nested=True,
    )
    b.part(
        cover.name,
        "iron",
        box(first, start, shell * 0.88, shell, b.chamfer),
        box(last, start, body * 0.9, shell * 0.9),
    )
    _limiter(b, start, b.length, free=True)
    b.across("coupling", "left", first)
    b.along("limiter_length", "above", start, shell, b.half("right_hub"))
    b.seen_from_right = False


def with_gears(b: Builder) -> None:
    ends: tuple[End, End] = ("left", "right")
    inside = []
    for end in ends:
        depth, sleeve = b.mm(f"{end}_depth", b.length * 0.24), b.half(f"{end}_hub", b.radius * 0.67)
        bore = bore_of(b, end, sleeve * 0.4)
        body = max(sleeve * 0.76, bore + (sleeve - bore) * 0.3)
        teeth, face = (body + sleeve) / 2, depth * 1.04
        crown = box(b.x(end, depth * 0.45), b.x(end, depth * 0.75), 0, teeth, b.chamfer)
        rings = box(b.x(end, 0), b.x(end, depth), 0, body, b.chamfer), crown
        hub = b.part(
            f"{end}_hub", "steel", *rings, schematic=False, hollow=box(0, b.length, 0, bore)
        )
        keyway(b, end, hub, depth + 1, body)
        rim = b.half("sleeve_flange", (sleeve + b.radius) / 2)
        b.part(
            f"{end}_gear_sleeve",
            "iron",
            box(b.x(end, depth * 0.16), b.x(end, face), teeth, sleeve, b.chamfer),
            box(b.x(end, depth * 0.16), b.x(end, depth * 0.3), body + b.play / 2, teeth),
            box(b.x(end, depth * 0.82), b.x(end, face), teeth, rim, b.chamfer),
            schematic=not b.mm(f"{end}_hub"),
        )
        dimension_hub(b, end, body, depth * 0.16)
        b.across("sleeve_flange", end, b.x(end, depth * 0.82))
        inside.append((b.x(end, face), rim, teeth))
    (start, _rim, _teeth), (stop, rim, teeth) = inside
    plate = stop - (stop - start) * 0.12
    _limiter(b, start, plate, free=False)
    b.part("hub", "dark_steel", box(plate, stop, teeth * 0.6, rim, b.chamfer))


def with_discs(b: Builder) -> None:
    length, rim = b.length, b.radius * 0.86
    depth = b.mm("left_depth", length * 0.24)
    shaft_hub(
        b,
        "left",
        "steel",
        depth,
        b.half("left_hub", rim * 0.62),
        box(depth * 0.76, depth, 0, rim, b.chamfer),
    )
    pitch = (length - depth) * 0.016
    for n in range(4):
        b.part(
            "disc_pack",
            "stainless",
            box(depth + pitch * (n + 0.6), depth + pitch * (n + 1.2), rim * 0.5, rim * 0.96),
        )
    start = depth + pitch * 5
    bolt = stepped(depth * 0.66, (depth * 0.76, rim * 0.09), (start, rim * 0.05))
    b.pins("disc_bolts", "screw", Pins(bolt, Circle(rim * 1.6, 6)))
    _limiter(b, start, length, free=True)
    b.seen_from_right = False


def module(b: Builder) -> None:
    length, radius = b.length, b.radius
    pilot, face = b.half("pilot", radius * 0.68), b.mm("pilot_length", length * 0.3)
    back = face + b.mm("flange_length", length * 0.11)
    plunger, nut = b.half("plunger", pilot * 0.4), b.half("nut", radius * 0.74)
    tip = [
        (0, 0),
        (length * 0.9, 0),
        (length * 0.9, plunger * 0.6),
        (back, plunger * 0.6),
        (back, plunger),
        (plunger * 0.6, plunger),
        (0, plunger * 0.45),
    ]
    b.part("plunger", "stainless", tip)
    chamber, first, last = nut * 0.76, back + length * 0.04, length * 0.8
    pitch = (last - first) / 6
    for n in range(6):
        low, high = (first + pitch * (n + share) for share in ((0, 0.45) if n % 2 else (0.45, 0)))
        b.part(
            "disc_springs",
            "spring",
            [
                (low, plunger * 0.7),
                (low + pitch / 2, plunger * 0.7),
                (high + pitch / 2, chamber * 0.95),
                (high, chamber * 0.95),
            ],
        )
    b.part(
        "adjusting_nut",
        "steel",
        box(last, length, plunger * 0.65, nut, b.chamfer),
        schematic=not b.mm("nut"),
    )
    rings = (
        box(plunger * 0.5, back, 0, pilot, b.chamfer),
        box(face, back, 0, radius, b.chamfer),
        box(back, first, 0, nut * 0.96),
        box(back, last, chamber, nut * 0.96),
    )
    housing = b.part(
        "housing",
        "dark_steel",
        *rings,
        schematic=False,
        hollow=box(0, length, 0, plunger + b.play / 2),
    )
    if (holes := b.envelope.holes) and holes.number and holes.size:
        housing.removed.append(Pins(stepped(face - b.play, (back + b.play, holes.size / 2)), holes))
        if (named := b.figures["holes"]).settled:
            b.legend.append(_("Screws: {n} × {size}", n=holes.number, size=named.counted[1]))
    if (seat := b.half("receptacle")) and (depth := b.mm("receptacle_length")):
        gap = plunger * 0.3
        b.neighbours.append(box(-gap - depth, -gap, -seat, seat))
        b.across("receptacle", "left", -gap - depth)
        b.along("receptacle_length", "below", -gap - depth, seat)
    b.across("plunger", "left", plunger * 0.6)
    b.across("pilot", "left", plunger * 0.5)
    b.across("nut", "right", length)
    b.across("diameter", "right", back)
    b.across("bolt_circle", "end", 0)
    b.along("pilot_length", "below", 0, plunger * 0.45, radius)
    b.along("flange_length", "above", face, radius)
    name_travel(b)
