"""A quote with copies of everything that it shows. A sent one is stored as this, in JSON."""

from datetime import date
from decimal import Decimal
from typing import Literal

from pydantic import BaseModel, ConfigDict


class _Frozen(BaseModel):
    model_config = ConfigDict(frozen=True, ser_json_bytes="base64", val_json_bytes="base64")


class Seller(_Frozen):
    name: str = ""
    address: str = ""
    email: str = ""
    phone: str = ""
    #: Tax number, register, bank: whatever belongs at the foot of each page.
    footer: str = ""
    terms: str = ""
    #: Such as `#0b5cad`; blank for our own.
    accent: str = ""
    #: A PNG or JPEG.
    logo: bytes | None = None


class Customer(_Frozen):
    name: str
    email: str
    company: str = ""
    address: str = ""
    country: str = ""
    phone: str = ""


class Line(_Frozen):
    position: int
    #: Empty for an accessory that has no order number, and for a free line.
    code: str
    maker: str
    title: str
    #: The decoded code, as label and value.
    details: list[tuple[str, str]]
    #: A free line is unchecked.
    verdict: Literal["valid", "on_request", "unchecked"]
    #: What the maker must confirm, and warnings.
    notes: list[str]
    reference: str
    quantity: int
    #: In minor units; None is a price on request.
    unit_price: int | None
    #: After the line's own discount.
    total: int | None
    #: Offered beside the quote, and outside its totals.
    optional: bool
    lead_time: str
    discount_percent: Decimal = Decimal(0)
    #: Whether the quote's discount applies to it.
    discountable: bool = True
    #: A product's model, and which of the document's pictures shows it.
    model: str = ""
    picture: int | None = None


class Totals(_Frozen):
    """In minor units, without the optional lines."""

    subtotal: int
    discount: int
    net: int
    tax: int
    total: int
    #: False if a line that counts has no price.
    complete: bool


class QuoteDocument(_Frozen):
    format: Literal[1] = 1
    number: str
    revision: int
    #: True for a preview that was not sent.
    draft: bool
    issued: date
    valid_until: date | None
    seller: Seller
    customer: Customer
    #: The lines are already worded in these.
    language: str = "en"
    units: str = "metric"
    prepared_by: str
    currency: str
    discount_percent: Decimal
    tax_percent: Decimal
    lead_time: str
    remarks: str
    lines: list[Line]
    totals: Totals
    customer_number: str = ""
    #: As SVG.
    pictures: list[str] = []
    #: The customer's order number, once it is accepted.
    purchase_order: str = ""
