"""A shaded picture of a product, seen at a slant, for cards, results and quotes.

A turned part needs no renderer: its bands are painted from the far end to the near one.
"""

from collections.abc import Iterator
from math import cos, radians, sin

from app.geometry.drawing import cutting
from app.geometry.drawing.cutting import Stretch
from app.geometry.parts import MATERIALS, CrossPin, Part, Pins, Product, Sector, Slot, bounds

#: How much a length along the axis, and a circle's width, are shortened.
_ALONG, _ACROSS = 0.88, 0.46
_WIDTH, _HEIGHT, _MARGIN = 240, 180, 5
_HOLE = "#14171a"
#: From the top of a cylinder to its bottom: the place, and how much lighter or darker it is.
_SHINE = (
    (0, -0.25),
    (0.14, 0.25),
    (0.27, 0.62),
    (0.42, 0.1),
    (0.74, -0.4),
    (0.9, -0.48),
    (1, -0.28),
)


def picture(product: Product) -> str:
    """A file of its own, with no text in it."""
    canvas = _Canvas(product)
    shades = "".join(_gradients(name) for name in sorted({part.material for part in product.parts}))
    body = "".join(shape for _order, shape in sorted(canvas.shapes(), key=lambda each: each[0]))
    box = f"{-_WIDTH / 2:g} {-_HEIGHT / 2:g} {_WIDTH} {_HEIGHT}"
    turned = "" if product.seen_from_right else ' transform="scale(-1 1)"'
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="{box}" '
        f'width="{_WIDTH}" height="{_HEIGHT}">'
        f'<defs>{shades}</defs><g{turned} stroke-width=".35" stroke-opacity=".5">{body}</g></svg>'
    )


def _shade(colour: str, share: float) -> str:
    values = (
        v + (255 - v) * share if share > 0 else v * (1 + share) for v in bytes.fromhex(colour[1:])
    )
    return "#" + bytes(map(round, values)).hex()


def _gradients(name: str) -> str:
    colour, is_metal = MATERIALS[name]
    strength = 1 if is_metal else 0.4
    mantle = "".join(
        f'<stop offset="{at}" stop-color="{_shade(colour, s * strength)}"/>' for at, s in _SHINE
    )
    light, dark = _shade(colour, 0.3 * strength), _shade(colour, -0.16)
    face = f'<stop stop-color="{light}"/><stop offset="1" stop-color="{dark}"/>'
    return (
        f'<linearGradient id="{name}" x2="0" y2="1">{mantle}</linearGradient>'
        f'<linearGradient id="{name}-face" x2=".6" y2="1">{face}</linearGradient>'
    )


class _Canvas:
    """Places along the axis grow towards the viewer, who looks at the right of the picture."""

    def __init__(self, product: Product) -> None:
        self.product, self.sign = product, 1 if product.seen_from_right else -1
        length, diameter = product.envelope.end, product.envelope.diameter
        self.scale = min(
            (_WIDTH - 2 * _MARGIN) / (length * _ALONG + diameter * _ACROSS),
            (_HEIGHT - 2 * _MARGIN) / diameter,
        )
        self.middle = self.sign * length / 2
        bands = cutting.mantle(product)
        self.bands = (
            bands
            if self.sign > 0
            else [Stretch(-s.end, -s.start, s.last, s.first, s.part) for s in bands]
        )
        self.face = cutting.face(product, from_right=self.sign > 0)

    def shapes(self) -> Iterator[tuple[float, str]]:
        """Each with the place at which it is painted."""
        for band in self.bands:
            yield (
                band.end - 2e-3,
                self._cylinder(band.start, band.end, band.first, band.last, band.part.material),
            )
        for ring in reversed(self.face):
            # A face is painted with the band that it lies in, so that nearer bands hide it.
            depth = ring.last
            rim = min(
                (b.end for b in self.bands if b.end >= depth - 1e-3 and b.last >= ring.end - 1e-3),
                default=None,
            )
            if abs(ring.first - depth) < 1e-3 and rim is not None:
                yield rim - 1e-3, self._disc(rim, ring.end, f"url(#{ring.part.material}-face)")
        yield from self._bore()
        for part in self.product.parts:
            for solid in (*part.added, *part.removed):
                if isinstance(solid, Sector):
                    yield from self._sector(part, solid)
                elif isinstance(solid, CrossPin) and solid in part.removed and solid.y > 0:
                    yield from self._screw_hole(solid)
        for owner, pins in cutting.all_pins(self.product):
            yield from self._pins(owner, pins)

    def _point(self, x: float, y: float = 0, z: float = 0) -> str:
        """z points to the viewer's side of the axis."""
        return (
            f"{((x - self.middle) * _ALONG - z * _ACROSS) * self.scale:.1f} {-y * self.scale:.1f}"
        )

    def _arc(self, radius: float, sweep: int, to: str) -> str:
        return f"A{radius * _ACROSS * self.scale:.1f} {radius * self.scale:.1f} 0 0 {sweep} {to}"

    def _disc(self, x: float, radius: float, fill: str, y: float = 0, z: float = 0) -> str:
        across, up = self._point(x, y, z).split()
        size = f'rx="{radius * _ACROSS * self.scale:.1f}" ry="{radius * self.scale:.1f}"'
        return f'<ellipse cx="{across}" cy="{up}" {size} fill="{fill}" stroke="{_HOLE}"/>'

    def _cylinder(
        self,
        far: float,
        near: float,
        first: float,
        last: float,
        material: str,
        y: float = 0,
        z: float = 0,
    ) -> str:
        d = f"M{self._point(near, y + last, z)}L{self._point(far, y + first, z)}"
        d += (
            self._arc(first, 0, self._point(far, y - first, z))
            + f"L{self._point(near, y - last, z)}z"
        )
        return f'<path d="{d}" fill="url(#{material})"/>' + self._disc(
            near, last, f"url(#{material}-face)", y, z
        )

    def _bore(self) -> Iterator[tuple[float, str]]:
        end = max(band.end for band in self.bands)
        front = [ring for ring in self.face if ring.last > end - self.product.envelope.end * 0.12]
        if not (front and (bore := front[0].start)):
            return
        yield end + 1, self._disc(end, bore, _HOLE)
        inside = f"M{self._point(end, bore)}{self._arc(bore, 1, self._point(end, -bore))}"
        lit = (
            f"A{bore * _ACROSS * self.scale * 0.25:.1f} {bore * self.scale:.1f} 0 0 0 "
            f"{self._point(end, bore)}"
        )
        yield (
            end + 1,
            f'<path d="{inside}{lit}" fill="url(#{front[0].part.material})" opacity=".55"/>',
        )
        for slot in (s for part in self.product.parts for s in part.removed if isinstance(s, Slot)):
            if max(self.sign * slot.start, self.sign * slot.end) > end:
                half = slot.width / 2
                corners = (
                    (bore * 0.85, -half),
                    (slot.high, -half),
                    (slot.high, half),
                    (bore * 0.85, half),
                )
                d = " ".join(self._point(end, y, z) for y, z in corners)
                yield end + 1, f'<path d="M{d}z" fill="{_HOLE}"/>'

    def _span(self, outline: list[tuple[float, float]]) -> tuple[float, float, float, float]:
        """The far end, the near end, the inner radius and the outer."""
        left, inner, right, outer = bounds(outline)
        far, near = sorted((self.sign * left, self.sign * right))
        return far, near, inner, outer

    def _sector(self, part: Part, sector: Sector) -> Iterator[tuple[float, str]]:
        far, near, inner, outer = self._span(sector.outline)
        around = cutting.height_at(self.bands, (far + near) / 2) or 0
        angles = [radians(sector.first + sector.sweep * n / 4) for n in range(5)]
        colour, middle = MATERIALS[part.material].colour, angles[2]
        if around < outer * 1.03:
            angles = [angle for angle in angles if sin(angle) > -0.2]
            points = [(far, around, a) for a in angles] + [(near, around, a) for a in angles[::-1]]
            colour = _shade(colour, 0.38 * cos(middle - radians(55)) - 0.2)
            near = max(band.end for band in self.bands if band.start < near)
        elif (cutting.height_at(self.face, (inner + outer) / 2) or 0) < near + 1e-3:
            points = [(near, outer, a) for a in angles] + [(near, inner, a) for a in angles[::-1]]
        else:
            return
        if len(points) > 2:
            d = " ".join(self._point(x, r * cos(a), r * sin(a)) for x, r, a in points)
            yield near, f'<path d="M{d}z" fill="{colour}" stroke="{_HOLE}"/>'

    def _screw_hole(self, hole: CrossPin) -> Iterator[tuple[float, str]]:
        x, head = self.sign * hole.x, cutting.widest(hole.outline)
        band = next((b for b in self.bands if b.start <= x <= b.end), None)
        if band and band.last > hole.y:
            across, up = self._point(x, hole.y, (band.last**2 - hole.y**2) ** 0.5).split()
            for share, fill in ((0.9, _HOLE), (0.6, MATERIALS["dark_steel"].colour), (0.3, _HOLE)):
                radius = head * self.scale * share
                yield band.end, f'<circle cx="{across}" cy="{up}" r="{radius:.1f}" fill="{fill}"/>'

    def _pins(self, part: Part | None, pins: Pins) -> Iterator[tuple[float, str]]:
        far, near, _axis, radius = self._span(pins.outline)
        pitch = pins.circle.diameter / 2
        tip = max(r for x, r in pins.outline if abs(self.sign * x - near) < 1e-6)
        # Where it comes out of the part that holds it.
        holding = [
            b.end for b in self.bands if b.last >= pitch and b.end <= near + 1e-3 and b.end > far
        ]
        if not holding:
            return
        root = max(holding)
        for y, z in sorted(pins.centres, key=lambda centre: centre[1]):
            if part and near - root > radius / 4:
                shape = self._cylinder(
                    root, root + (near - root) * 0.15, radius, radius, part.material, y, z
                )
                shape += self._cylinder(
                    root + (near - root) * 0.15, near, tip, tip, part.material, y, z
                )
                yield (
                    (near if z > 0 else root),
                    shape + self._disc(near, tip * 0.3, MATERIALS["screw"].colour, y, z),
                )
            elif abs((cutting.height_at(self.face, pitch) or 0) - root) < radius:
                yield (
                    root,
                    self._disc(root, tip, MATERIALS[part.material].colour if part else _HOLE, y, z),
                )
