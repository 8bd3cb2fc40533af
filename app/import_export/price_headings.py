"""What the headings and titles of a supplier's price sheet say, in English and German."""

import re
from dataclasses import dataclass
from datetime import date

from app.engine.codes.quantities import PIECES
from app.engine.language.typed_text import tidy
from app.money import CURRENCIES
from app.spreadsheets.reading import Cell, ranges_from_date, text_of

#: Codes that are more often words.
_NO_CURRENCIES = {"ALL", "BOB", "CUP", "GEL", "MAD", "MOP", "PEN", "SOS", "TOP", "TRY", "STD"}
_CURRENCY_WORDS = {"euro": "EUR", "dollar": "$", "franken": "CHF", "sterling": "GBP"} | {
    code.lower(): code for code in ("EUR", "USD", "GBP", "CHF")
}
_WHOLE = r"(\d{1,3}(?:[.,' ]\d{3})+|\d{1,6})"
_PER = re.compile(
    rf"(?:\b(?:per|pro|je|für|for)\b|/) ?(?:{_WHOLE}(?![\d-])|(hund|c\b)|(thousand|tausend))", re.I
)
_BREAK = re.compile(
    rf"(?:(?P<lower>from|ab|von|min\.?|>=|≥)|(?P<above>>|over|über)|(?P<upper>bis|up to|to|<=|≤)"
    rf"|(?P<below><|under|unter))? ?{_WHOLE}"
    rf"(?P<open> ?\+| and (?:up|more)| or more| ?(?:-|to|bis|\.\.+) ?{_WHOLE})?",
    re.IGNORECASE,
)
_AROUND_A_BREAK = re.compile(
    rf"\b(?:{PIECES}|qty|quantity|menge|staffel|unit|list|net|netto|\w*pri[cx]e|\w*preis)\b\.?"
    r"|\b(?!BIS|VON|MIN|AND)(?-i:[A-Z]{3})\b|[€£¥$():]",
    re.IGNORECASE,
)
#: The first that fits is taken.
_ROLES = {
    role: re.compile(pattern)
    for role, pattern in {
        "list": r"^list$",
        "currency": r"^(?:currency|curr|ccy|währung|waehrung|whg|wkz)$",
        "per": r"^(?:per|pro|je|pe|preis ?einheit|pric(?:e|ing) (?:unit|per|basis|qty|quantity)"
        r"|preis (?:pro|je|per)|preisbasis|per (?:qty|quantity))$",
        "unit": r"^(?:units?|uom|unit of measure|einheit|me|mengeneinheit)$",
        "gross": r"gross|brutto|\b(?:incl|inkl|inc|including|included)\b",
        "change": r"discount|rabatt|nachlass|skonto|surcharge|zuschlag|aufpreis|factor|faktor"
        r"|multipl|valid|gültig|effective|expir|version|ausführung|variant|option|^%$",
        "pack": r"pack|\bvpe\b|\bve\b|\bbox\b",
        "other": r"stock|lager|bestand|weight|gewicht|total|gesamt|\b(?:old|previous|alte?r?)\b"
        r"|bisher|gruppe|group|^(?:vat|mwst|ust|tax)\b",
        "price": r"pri[cx]e|preis|\b(?:cost|vk|ek|net|netto)\b",
        "end": r"^(?:(?:menge|qty|quantity) )?(?:to|bis|up to|max(?:imum)?)\b",
        "quantity": r"qty|quantit|menge|\bmoq\b|staffel|break|anzahl|abnahme"
        r"|^(?:(?:from|ab|von|min(?:imum)?)(?: order)? ?)?(?:pieces|pcs|stück(?:zahl)?|stk)?$",
        "model": r"^(?:model|modell|type|typ|baureihe|product|produkt)(?: name)?$",
        "series": r"^(?:series|serie)$",
        "size": r"^(?:size|(?:bau|nenn)?gr(?:ö|oe)(?:ß|ss)e)$",
        "part": r"item|part|arti[ck]|code|sku|bestell|order n|material|descr|bezeich"
        r"|^(?:typ|model)",
    }.items()
}


@dataclass(frozen=True, slots=True)
class Break:
    """The quantities that a price is for."""

    #: None if only the end is given.
    first: int | None
    last: int | None
    #: Only a number, which may as well be a year.
    bare: bool = False


def role_of(heading: Cell) -> str:
    """One of `_ROLES`, or blank.

    >>> [role_of(h) for h in ("Staffelmenge", "Price net", "Price unit", "EUR/Stk", "1-9")]
    ['quantity', 'price', 'per', 'price', 'price']
    """
    text = text_of(heading)[:100]
    words = " ".join(re.findall(r"[^\W_]+|%", text.lower()))
    quantities = read_break(heading)
    if quantities and not (quantities.bare and 2020 <= (quantities.first or 0) < 2100):
        return "price"
    role = next((role for role, pattern in _ROLES.items() if words and pattern.search(words)), "")
    return "price" if role in ("", "quantity") and currencies_in(text) else role


def read_break(cell: Cell) -> Break | None:
    """
    >>> [(b.first, b.last) for b in map(read_break, ("1-9", "ab 1.000 Stk", "50+", "Preis > 9"))]
    [(1, 9), (1000, None), (50, None), (10, None)]
    """
    if len(ranges := ranges_from_date(cell)) == 1:
        cell = ranges[0]
    elif isinstance(cell, date):
        return None
    text = " ".join(_AROUND_A_BREAK.sub(" ", tidy(text_of(cell)[:100])).split())
    if not (match := _BREAK.fullmatch(text)):
        return None
    number, last = (int(re.sub(r"\D", "", n)) if n else None for n in (match[5], match[7]))
    assert number is not None
    if match["upper"] or match["below"]:
        return Break(None, number - bool(match["below"]))
    marked = match["lower"] or match["above"] or match["open"]
    return Break(number + bool(match["above"]), last, bare=not marked)


def pieces_per_price(text: str) -> int:
    """100 for `Price per 100` or `€/100 Stk`, else 1."""
    match = _PER.search(text[:300])
    if not match:
        return 1
    number = int(re.sub(r"\D", "", match[1])) if match[1] else 100 if match[2] else 1000
    # `Price list 01/2027` and `prices for 2027` name no quantity.
    counted = re.match(rf" ?{PIECES}", text[match.end() :], re.IGNORECASE)
    dated = match[0][0] == "/" and text[: match.start()][-1:].isdigit()
    return number if counted or (number in (10, 100, 1000) and not dated) else 1


def currencies_in(text: str) -> list[str]:
    """The codes and signs that a text names; codes alone, if it has any."""
    words = re.findall(r"[A-Za-z]+|[€£¥$]", text[:500].replace("US$", "USD "))
    codes = [word for word in words if word in CURRENCIES and word not in _NO_CURRENCIES]
    named = codes or [
        _CURRENCY_WORDS.get(w.lower().removesuffix("s"), w * (not w.isalpha())) for w in words
    ]
    return list(dict.fromkeys(filter(None, named)))
