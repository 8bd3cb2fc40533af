"""Quote documents and pictures to test with."""

import base64
import struct
import zlib
from datetime import date
from decimal import Decimal

from app.documents.quote import Customer, Line, QuoteDocument, Seller, Totals

SELLER = Seller(
    name="Example Drives Ltd",
    address="1 Example Road\n12345 Exampleton",
    email="sales@example.com",
    phone="+44 20 7946 0000",
    footer="Tax number 000 0000 00\nExample Bank, account 00000000",
    terms="Payment within 30 days.\n\nDelivery ex works.",
)
BUYER = Customer(
    name="Buyer",
    email="buyer@example.com",
    company="Example Machines",
    address="2 Example Lane\n54321 Exampleville",
    country="Germany",
)
# 500 × 19.99 = 9,995.00; 12.5 % of it is 1,249.375; 19 % of 8,745.62 is 1,661.6678.
TOTALS = Totals(
    subtotal=999_500, discount=124_938, net=874_562, tax=166_167, total=1_040_729, complete=True
)
#: Grey, 16 × 8 pixels.
JPEG = base64.b64decode(
    "/9j/4AAQSkZJRgABAQAAAQABAAD/2wBDAAgGBgcGBQgHBwcJCQgKDBQNDAsLDBkSEw8UHRofHh0aHBwgJC4nICIsIxwc"
    "KDcpLDAxNDQ0Hyc5PTgyPC4zNDL/wAALCAAIABABAREA/8QAFQABAQAAAAAAAAAAAAAAAAAAAAb/xAAUEAEAAAAAAAAA"
    "AAAAAAAAAAAA/9oACAEBAAA/AJkf/9k="
)


def line(position=1, **changes):
    values = {
        "code": "SK1/10/F/14/4/2-5",
        "maker": "R+W",
        "title": "Torque limiter",
        "details": [("Series", "10"), ("Version", "Full disengagement"), ("Bore", '1 1/8"')],
        "verdict": "valid",
        "notes": [],
        "reference": "Axis 025",
        "quantity": 500,
        "unit_price": 1999,
        "total": 999_500,
        "optional": False,
        "lead_time": "",
    }
    return Line(position=position, **values | changes)


def quote(**changes):
    values = {
        "number": "Q-2026-0042",
        "revision": 2,
        "draft": False,
        "issued": date(2026, 3, 2),
        "valid_until": date(2026, 4, 1),
        "seller": SELLER,
        "customer": BUYER,
        "prepared_by": "Sales Engineer",
        "currency": "EUR",
        "discount_percent": Decimal("12.500000"),
        "tax_percent": Decimal(19),
        "lead_time": "4 weeks from order",
        "remarks": "Packed for sea freight.",
        "lines": [line()],
        "totals": TOTALS,
    }
    return QuoteDocument(**values | changes)


def png(width=120, height=40):
    def chunk(kind, body):
        return struct.pack(">I", len(body)) + kind + body + zlib.crc32(kind + body).to_bytes(4)

    return (
        b"\x89PNG\r\n\x1a\n"
        + chunk(b"IHDR", struct.pack(">IIBBBBB", width, height, 8, 2, 0, 0, 0))
        + chunk(b"IDAT", zlib.compress((b"\0" + b"\x0b\x5c\xad" * width) * height))
        + chunk(b"IEND", b"")
    )
