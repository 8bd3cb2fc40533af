"""Flexible couplings: rubber elements or a spider between the jaws of two parts."""

from app.engine.language.messages import Quantity, _
from app.geometry.forms.builder import Builder, End
from app.geometry.forms.hubs import shaft_hub
from app.geometry.parts import Part, Pins, box, stepped


def jaw_count(b: Builder, usual: int) -> int:
    text = b.figures["jaws"].text if "jaws" in b.figures else ""
    return int(text) if text.isdecimal() and 2 <= int(text) <= 16 else usual


def _nest(b: Builder, shell: Part, face: float) -> None:
    """The right hub, whose jaws reach into a shell that starts at `face`."""
    depth = b.mm("right_depth", (b.length - face) * 0.94)
    start, radius = max(b.length - depth, face + b.play), b.radius
    body = min(b.half("right_hub", radius * 0.56), radius * 0.8)
    end = start + min(depth * 0.72, radius * 0.42)
    hub = shaft_hub(b, "right", "iron", depth, body)
    b.jaws(
        box(start, end, body, radius * 0.91),
        jaw_count(b, 6),
        (hub, shell),
        b.named("elements", "rubber"),
        nested=True,
    )
    b.part(shell.name, "iron", box(face - b.chamfer, end, radius * 0.91, radius, b.chamfer))
    b.across("diameter", "right", end)
    b.seen_from_right = True


def two_hubs(b: Builder) -> None:
    """A narrow gap between the hubs means that the jaws overlap one of them."""
    left, right = b.mm("left_depth"), b.mm("right_depth")
    if not (left and right) or b.length - left - right > b.radius * 0.24:
        open_jaws(b)
        return
    body, plate = b.half("left_hub", b.radius * 0.7), left - min(left * 0.4, b.radius * 0.13)
    disc = box(plate, left, 0, b.radius, b.chamfer)
    # A hub that is slimmer than the other lets the shell slide back over it.
    slides = body < b.half("right_hub")
    shell = shaft_hub(
        b, "left", "iron", left, body, box(plate, left, 0, b.radius * 0.62) if slides else disc
    )
    _nest(
        b,
        b.part("jaw_ring", "dark_steel", disc, hollow=box(0, left, 0, b.radius * 0.62))
        if slides
        else shell,
        left,
    )
    b.along("gap", "above", left, body, b.half("right_hub"))


def open_jaws(b: Builder) -> None:
    left, right = b.mm("left_depth", b.length * 0.38), b.mm("right_depth", b.length * 0.38)
    hubs = []
    depths: dict[End, float] = {"left": left, "right": right}
    for end, depth in depths.items():
        disc = box(b.x(end, depth * 0.65), b.x(end, depth), 0, b.radius)
        hubs.append(shaft_hub(b, end, "steel", depth, b.half(f"{end}_hub", b.radius), disc))
    zone = box(left, b.length - right, b.radius * 0.42, b.radius)
    b.jaws(zone, jaw_count(b, 4), (hubs[0], hubs[1]), b.named("spider", "plastic"), nested=False)
    b.across("diameter", "right", b.length - right)
    b.along("gap", "above", left, b.radius)


def plain(b: Builder) -> None:
    """Any coupling of two hubs. Its flexible part is a ring, which stands for whatever it has."""
    depths: dict[End, float] = {
        "left": b.mm("left_depth", b.length * 0.33),
        "right": b.mm("right_depth", b.length * 0.33),
    }
    for end, depth in depths.items():
        disc = box(b.x(end, depth * 0.8), b.x(end, depth), 0, b.radius)
        shaft_hub(b, end, "steel", depth, b.half(f"{end}_hub", b.radius), disc)
    right = b.length - depths["right"]
    b.part(
        "flexible_part", "dark_steel", box(depths["left"], right, b.radius * 0.62, b.radius * 0.9)
    )
    b.across("diameter", "right", right)


def flywheel(b: Builder) -> None:
    rim, hub = b.half("flange", b.radius), b.length - b.mm("right_depth", b.length * 0.85)
    thickness = b.mm("flange_length", hub * 0.7)
    face = max(thickness, hub - b.mm("gap", hub - thickness))
    opening = b.half("right_hub", b.radius * 0.56) * 0.9
    plates = box(0, thickness, opening, rim, b.chamfer / 2), box(0, face, opening, b.radius * 0.97)
    flange = b.part("flange", "iron", *plates, schematic=not b.mm("flange_length"))
    _nest(b, flange, face)
    if (holes := b.envelope.holes) and holes.number and holes.size:
        flange.removed.append(Pins(stepped(-b.play, (max(hub, thickness), holes.size / 2)), holes))
        if (size := b.figure("hole")) and size.settled and b.figures["holes"].settled:
            b.legend.append(
                _("Holes: {n} × Ø{size}", n=holes.number, size=Quantity(size.exact, "mm"))
            )
    b.across("flange", "left", 0)
    b.across("bolt_circle", "end", 0)
    b.along("flange_length", "above", 0, rim)
    if abs(face + b.mm("gap") - hub) < 1e-6:
        b.along("gap", "below", face, opening)
