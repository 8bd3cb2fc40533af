"""What a column's heading says it holds, in English, German and a few other languages."""

import re
from enum import IntEnum


def _words(pattern: str) -> re.Pattern[str]:
    return re.compile(pattern, re.IGNORECASE)


CODE = _words(r"code|part|arti[ck]|bestell|typ|model|sku|designation|r[ée]f[ée]r|\bkod")
POSITION = _words(r"\bpos|\bitem\b|\bline\b|\brow\b|^(?:n[or]\.?|#)$|\blfd|zeile|\bfind\b")
LEVEL = _words(r"level|\blvl|stufe|ebene|depth")
#: Their numbers show which decimal mark the file uses.
AMOUNT = _words(
    r"pri[cx]|preis|cost|kosten|wert|value|betrag|weight|gewicht|mass|length|länge"
    r"|\b(?:mm|k?nm|kg|eur|usd|chf|gbp)\b|[€$£]"
)
TOTAL = _words(r"total|gesamt|\bges\b|summe|\bsum\b|\bext|cumul|kumul|overall")
_QUANTITY = _words(
    r"qty|qnty|quant|qt[éeyà]|menge|anzahl|\banz\b|\bst(?:ü|ue)ck(?:zahl)?\b|\bstc?k|pcs|pieces"
    r"|\bcount\b|\bunits\b|\boff\b|\bmge\b|cantidad|aa?ntal|ilo[sś][cć]|množství|adet|数量"
)
_WANTED = _words(
    r"bedarf|benötigt|bestellt|zu bestellen|required|req'?d|needed|ordered|demand|to (?:order|buy)"
)
_ORDER = _words(r"order|bestell|anfrage|request|auftrag|\brfq|purchase")
_NOT_WANTED = _words(
    r"\bmin|moq|mindest|\bmax|stock|lager|bestand|on.?hand|avail|verfügbar|einheit\b|\buom"
    r"|measure|pack|\bvpe|geliefert|deliver|shipped|received|reserv|staffel|break|\bbas(?:e|is)"
    r"|annual|jahr|year|\blot\b|\blos|scrap|ausschuss|date|datum|termin|time|zeit|\bold\b|\balt\b"
)
_PER_UNIT = _words(r"\b(?:unit|per|pro|je|each|item|read|gelesen\w*)\b|einzel")
_OTHER = _words(
    r"\bn[or]\b|#|\bid\b|number|nummer|bore|torque|series|size|\brev|descr|bezeich|benenn|name"
    r"|material|text|remark|bemerk|\bunit\b"
)


class Rank(IntEnum):
    """How surely a heading names the quantity that is wanted."""

    NONE = 0
    #: `Unit QTY` or `Menge je Baugruppe`.
    PER_UNIT = 1
    PLAIN = 2
    #: `Total qty`, `Bestellmenge` or `Bedarf`.
    WANTED = 3


def quantity_rank(heading: str) -> Rank:
    """
    >>> [quantity_rank(h).name for h in ("Preis/Stk", "Min order qty", "Unit QTY", "No. off")]
    ['NONE', 'NONE', 'PER_UNIT', 'PLAIN']
    """
    heading = heading[:100].replace("_", " ")
    if _NOT_WANTED.search(heading) or AMOUNT.search(heading):
        return Rank.NONE
    if not _QUANTITY.search(heading):
        return Rank.WANTED if _WANTED.search(heading) else Rank.NONE
    if any(words.search(heading) for words in (_WANTED, _ORDER, TOTAL)):
        return Rank.WANTED
    return Rank.PER_UNIT if _PER_UNIT.search(heading) else Rank.PLAIN


def is_heading(text: str) -> bool:
    known = (CODE, POSITION, LEVEL, AMOUNT, TOTAL, _QUANTITY, _WANTED, _NOT_WANTED, _OTHER)
    return len(text) < 60 and any(words.search(text) for words in known)
