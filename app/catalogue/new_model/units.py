"""Units as tables print them: in brackets, after a heading, or with a power of ten."""

import re
from decimal import Decimal

from app.engine.language.typed_text import tidy
from app.engine.language.units import UNITS, Unit, find_unit

_POWER = re.compile(r"[x×·*]? ?10(?:\^ ?)?(-?\d\d?) ?[x×·*]? ?(\D.*)")
_SUPERSCRIPTS = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻", "0123456789-")
_WIDE_BRACKETS = str.maketrans("\uff08\uff09", "()")
_BRACKETS = re.compile(r"[\[(]([^\[\]()]+)[\])]")
#: Not in the general table, where they would be taken from the letters of a code.
_OWN = {
    "g": Unit("g", "mass", Decimal("0.001")),
    "oz": Unit("oz", "mass", UNITS["lb"].factor / 16),
    "nm/arcmin": Unit("Nm/arcmin", "stiffness", Decimal("3437.746771")),
    "nm/deg": Unit("Nm/deg", "stiffness", Decimal("57.29577951")),
    "in-lb/deg": Unit("in-lb/deg", "stiffness", UNITS["in-lb"].factor * Decimal("57.29577951")),
}
#: Those that a heading's last word is not, as `min` and `s` mean something else there.
_ONLY_IN_BRACKETS = ("time", "frequency", "rate", "hardness")
OFFERED = (
    *("mm", "in", "Nm", "kNm", "Ncm", "in-lb", "ft-lb", "rpm", "kg", "g", "lb", "kgm²"),
    *("10⁻³ kgm²", "kgcm²", "lb-in²", "Nm/rad", "10³ Nm/rad", "in-lb/rad", "N", "lbf", "°", "°C"),
    "°F",
)


def read_unit(text: str) -> Unit | None:
    """
    >>> read_unit("x10^-6 kgm2").factor, read_unit("lbs").name
    (Decimal('0.000001'), 'lb')
    """
    if text in UNITS:
        return UNITS[text]
    plain = re.sub("^in (?=\\w)(?!lb|oz)", "", tidy(text.translate(_SUPERSCRIPTS)))
    if (power := _POWER.fullmatch(plain)) and (base := find_unit(power[2])):
        return Unit(text, base.measures, base.factor.scaleb(int(power[1])))
    if plain.lower().rstrip(".") in ("lb", "lbs"):
        return UNITS["lb"]
    return _OWN.get(plain if len(plain) == 1 else plain.lower()) or find_unit(plain)


def split_unit(heading: str) -> tuple[str, Unit | None]:
    """One part of a heading without its unit, and the unit.

    >>> [split_unit(text)[0] for text in ("TKN [Nm] 92", "Torque in Nm", "d min", "Bore, in.", "s")]
    ['TKN 92', 'Torque', 'd min', 'Bore,', 's']
    """
    heading = heading.translate(_WIDE_BRACKETS)
    for found in reversed(list(_BRACKETS.finditer(heading))):
        if (unit := read_unit(found[1])) and unit.measures != "hardness":
            return " ".join(f"{heading[: found.start()]} {heading[found.end() :]}".split()), unit
    words = heading.split()
    for start in range(max(0, len(words) - 4), len(words)):
        text = " ".join(words[start:])
        is_symbol = len(text) == 1 and text.isalpha() and text != "g"
        unit = None if is_symbol or "1/l" in text else read_unit(text)
        if unit and unit.measures not in _ONLY_IN_BRACKETS:
            return " ".join(words[:start]), unit
    return heading, None
