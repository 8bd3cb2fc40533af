"""What a heading says, in English or German: its role, and the option that it is for."""

import re

from app.catalogue.new_model.roles import BORE, CHOICE, IGNORED, OTHER, RANGE, ROLES
from app.engine.language.units import UNITS, Unit

#: A torque whose heading does not say which.
SOME_TORQUE = "some_torque"


def _words(pattern: str) -> re.Pattern[str]:
    return re.compile(pattern, re.IGNORECASE)


_MAX = _words(r"max|größt|largest|highest|höchst|upper|\bto$|\bbis$")
_MIN = _words(r"min(?:imum|imal\w*|\b)|kleinst|smallest|lowest|lower|pilot|vorbohr|\bfrom$|\bvon$")
_TORQUE = _words(r"torque|moment|\bT[ _]?K?[ _]?(?:N|W|max|min|nom)\b")
_OTHER_TORQUE = _words(
    r"tighten|anzug|anzieh|screw|schraub|\b[TM]_?A\b|friction|reib|transmi|übertrag|break|bruch"
)
_RANGE = _words(r"range|bereich|einstell|setting|adjust|overload|überlast|ausrück|disengag|trip")
_RATED = _words(r"rated|nom(?:inal|\b)|nenn|bemessung|continuous|dauer|\bT[ _]?K?[ _]?N\b")
_PEAK = _words(r"peak|spitze|stoß|max")
_VIBRATORY = _words(r"vibrat|wechsel|\bT[ _]?K[ _]?W\b")
_BORE = _words(r"bore|bohrung|shaft|welle|inner|inside|innen")
_BORE_SYMBOL = _words(
    r"^(?:\S+ )?Ø? ?d_?[12]?(?: ?/ ?d_?2)?(?: ?H7)?[ _]?(?:min|max)|^(?:min|max)\S* (?:Ø|d)"
    r"|^Ø ?(?:min|max)"
)
_SIDE = _words(r"(?:\bd_?|bore |bohrung )([12])(?![\d.,])")
_CHOICE = _words(r"spider|zahnkranz|shore|elastomer|insert|element|version|ausführung|spring|feder")
#: Customers would see it, if it were kept as a figure.
_COMMERCIAL = _words(
    r"price|preis|cost|kosten|discount|rabatt|\bstock|bestand|[€$£]|\b(?:EUR|USD|EK)\b"
)
_ONE_HUB = _words(r"(?:per|each|je|pro) (?:hub|nabe)|spider|zahnkranz")
#: The first that matches holds. A capital and a small symbol differ.
_BY_WORDS = (
    (OTHER, _words(r"\bhp\b|\bkW\b|power|leistung|screw|schraub|keyway|\bnut\b")),
    ("inertia", _words(r"inertia|trägheit|^J$|\bWR")),
    ("stiffness", _words(r"stiff|steif|^C_?T")),
    ("speed_max", _words(r"speed|drehzahl|\bn[ _]?max|\brpm")),
    ("weight", _words(r"weight|gewicht|\bmasse?\b|\bwt\b")),
    ("radial_force", _words(r"(?:radial|belt|riemen|quer).*(?:force|load|kraft|last|pull)")),
    ("angular", _words(r"angul|winkel|ΔKw")),
    ("axial", _words(r"axial|ΔKa")),
    ("lateral", _words(r"lateral|radial|parallel|ΔKr")),
    (
        "hub_length",
        _words(r"hub length|length (?:of|thr\w+) (?:hub|bore)|nabenlänge|^LTB|l1 ?/ ?l2"),
    ),
    ("hub_diameter", _words(r"hub dia|diameter of hub|naben-?(?:durchmesser|Ø)")),
    (
        "overall_length",
        _words(r"(?:overall|total) (?:length|width)|(?:gesamt|bau|einbau)länge|OAL"),
    ),
    ("overall_length", re.compile(r"^(?i:length|länge)(?: \w{1,2})?$|^(?:L|LG|Lges)$")),
    (
        "outer_diameter",
        _words(r"out(?:er|side)[ -](?:dia|Ø)|au(?:ß|ss)en-? ?(?:durchm|Ø)|^O\.?D\b"),
    ),
    ("outer_diameter", re.compile(r"^(?i:diameter|durchmesser)(?: \w{1,2})?$|^Ø? ?(?:D[AHa]?)$")),
)
_BY_MEASURE = {"speed": "speed_max", "mass": "weight", "inertia": "inertia"}
#: Words that name a role, or the kind of an option, and so are no part of an option's name.
_GENERAL = _words(
    r"(?:torque|rated|nom\w*|peak|continuous|vibratory|(?:min|max)(?:imum|imal\w*)?|smallest|largest"
    r"|lowest|highest|from|to|von|bis|finish\w*|pilot|bores?|hubs?|design|type?|spider|insert|element"
    r"|with|for|mit|für|of|range|adjust\w*|setting|overload|speed|weight|overall|length|outer|outside"
    r"|diameter|torsional|stiffness|moment|inertia|misalignment|axial|lateral|radial|angular|version"
    r"|ausführung|zahnkranz|nabe\w*|H7|Ø|T_?K?_?(?:N|W|max|min)|n_?max|C_?T\w*|\W+|\w*(?:moment"
    r"|bohrung|bereich|drehzahl|gewicht|länge|durchmesser|steifigkeit|versatz|verlagerung)\w*)[.,:]?"
)
_BORE_TOKEN = _words(r"Ø?d_?[12]?(?:/d_?2)?_?(?:min|max)?\.?")


def role_of(parts: list[str], unit: Unit | None, has_spans: bool) -> str:
    """`parts` have no units, and end with the line's own heading."""
    whole, measures = " ".join(parts), unit.measures if unit else ""
    if _COMMERCIAL.search(whole):
        return IGNORED
    if measures == "torque" or (not unit and _TORQUE.search(whole) and not _by_words(parts)):
        return _torque(parts, has_spans)
    if measures == "temperature":
        return f"temperature{_end(parts)}" if _end(parts) and not has_spans else OTHER
    found = _by_words(parts) or _bore(parts, has_spans) or _BY_MEASURE.get(measures, "")
    if not found:
        return CHOICE if _CHOICE.search(whole) and not unit else OTHER
    if found in ("weight", "inertia") and _ONE_HUB.search(whole):
        return OTHER
    wanted = UNITS.get(ROLES[found].unit)
    return OTHER if unit and wanted and wanted.measures != measures else found


def _by_words(parts: list[str]) -> str:
    texts = (*parts[-1:], " ".join(parts))
    return next((role for text in texts for role, words in _BY_WORDS if words.search(text)), "")


def _end(parts: list[str]) -> str:
    for part in reversed(parts):
        low, high = bool(_MIN.search(part)), bool(_MAX.search(part))
        if low or high:
            return "" if low and high else "_min" if low else "_max"
    return ""


def _torque(parts: list[str], has_spans: bool) -> str:
    whole = " ".join(parts)
    if _OTHER_TORQUE.search(whole):
        return OTHER
    if has_spans:
        return RANGE
    if _RANGE.search(whole) or _end(parts) == "_min":
        return RANGE + _end(parts) if _end(parts) else ""
    for part in reversed(parts):
        if _VIBRATORY.search(part):
            return "vibratory_torque"
        rated, peak = _RATED.search(part), _PEAK.search(part)
        if rated or peak:
            return "" if rated and peak else "rated_torque" if rated else "peak_torque"
    return SOME_TORQUE if _TORQUE.search(whole) else ""


def _bore(parts: list[str], has_spans: bool) -> str:
    whole = " ".join(parts)
    is_symbol = any(_BORE_SYMBOL.search(" ".join(parts[at:])) for at in range(len(parts)))
    spanned = has_spans and any(map(_BORE_TOKEN.fullmatch, whole.split()))
    if not (_BORE.search(whole) or is_symbol or spanned):
        return ""
    sides = set(_SIDE.findall(whole))
    name = BORE + (sides.pop() if len(sides) == 1 else "")
    return name if has_spans else name + _end(parts) if _end(parts) else OTHER


def option_in(parts: list[str], role: str) -> str:
    """What is left of a heading without the words of its role.

    >>> option_in(["TKN 92 Sh-A-GS"], "rated_torque"), option_in(["Bore d", "max. 2.5"], "bore_max")
    ('92 Sh-A-GS', '2.5')
    """
    text = re.sub(r"[()\[\]]", " ", " ".join(parts))
    text = re.sub(r"\bT[ _]K? ?(N|max|W)\b", "", text)
    if role.startswith(BORE):
        text = " ".join(w for w in _SIDE.sub(" d ", text).split() if not _BORE_TOKEN.fullmatch(w))
    return " ".join(word for word in text.split() if not _GENERAL.fullmatch(word)).strip(",:")
