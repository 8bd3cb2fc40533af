"""Previews the seller's letterhead, and checks that a logo can be printed on it."""

import struct

from app.documents.quote import Seller
from app.documents.typeset import typeset
from app.engine.language.messages import Message, _

#: Every sent quote keeps its own copy of the logo.
MAX_LOGO_BYTES = 500_000
MAX_LOGO_PIXELS = 3000
_PNG, _JPEG = b"\x89PNG\r\n\x1a\n", b"\xff\xd8\xff"
_JPEG_FRAMES = set(range(0xC0, 0xD0)) - {0xC4, 0xC8, 0xCC}


def paper(seller: Seller) -> dict[str, object]:
    """What paper.typ prints."""
    return {
        "seller": seller.model_dump(),
        # Only the typesetter knows the numbers, so it fills in these two.
        "page": _("Page {n} of {m}"),
        "terms": _("Terms"),
    }


def letterhead_png(seller: Seller) -> bytes:
    """A page with nothing but what the seller's settings put on it."""
    return typeset("letterhead.typ", {"paper": paper(seller)}, form="png")


def logo_problem(logo: bytes) -> Message | None:
    if len(logo) > MAX_LOGO_BYTES:
        return _("The logo is larger than {most} kB.", most=MAX_LOGO_BYTES // 1000)
    if not logo.startswith((_PNG, _JPEG)):
        return _("The logo must be a PNG or JPEG file.")
    try:
        # From the file's header, as a small file can unpack into a huge picture.
        if max(_pixels(logo)) > MAX_LOGO_PIXELS:
            return _("The logo is wider or higher than {most} pixels.", most=MAX_LOGO_PIXELS)
        seller = Seller(logo=logo)
        typeset("letterhead.typ", {"paper": paper(seller)})
        letterhead_png(seller)
    except (struct.error, RuntimeError):
        return _("The logo cannot be printed: the file is damaged. Save it again as a PNG.")
    return None


def _pixels(image: bytes) -> tuple[int, ...]:
    if image.startswith(_PNG):
        return struct.unpack_from(">II", image, 16)
    at = 2
    while True:
        lead, marker, length = struct.unpack_from(">BBH", image, at)
        if lead != 0xFF:
            raise struct.error("no JPEG segment")
        if marker in _JPEG_FRAMES:
            return struct.unpack_from(">HH", image, at + 5)
        at += 1 if marker == 0xFF else 2 + length


def logo_type(logo: bytes) -> str:
    return "png" if logo.startswith(_PNG) else "jpeg"
