"""Finds the inputs of a duty in a line of English or German text.

A figure needs its unit or its name. What could be meant in two ways is not taken.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from app.engine.language.units import Unit, find_unit


@dataclass(frozen=True, slots=True)
class Statement:
    """What a stretch of a line says about one input of the duty."""

    start: int
    end: int
    name: str
    #: As the sizing form would take it.
    text: str


def _words(pattern: str) -> re.Pattern[str]:
    return re.compile(pattern, re.IGNORECASE)


_DIGITS = r"\d{1,3}(?:[ ']\d{3})(?![\d/])|\d{1,9}(?:[.,]\d{1,9}){0,2}(?:e-?\d\d?)?"
_NUMBER = rf"(?:\d{{1,2}}[ -])?\d\d?/\d\d?(?= ?(?:hp|in|\"|zoll))|{_DIGITS}"
_MEASURE = _words(
    rf"(?<![\w.,])(?<!\d/)(?P<number>[-+]?(?:{_NUMBER})) ?"
    r"(?P<unit>(?:1/|[^\s\d,;:()|])[^\s,;:()|]{0,11})(?P<more> [^\s,;:()|]{1,6})?"
)
#: Before a figure: it is one of several, the end of a span, or a multiple.
_NOT_ALONE = _words(r"\d ?(?:[-/x×]|\.\.+|to|bis|or|oder) ?$")
_CLAUSE = _words(r"[;|()]|,(?!\d)|(?<!max)(?<!min)(?<!zul)(?<!ca)\.(?= |$)| (?:and|und|at|bei) ")
_NEGATED = _words(r"\b(?:no|not|non|without|kein\w*|ohne|nicht|instead of|statt)\b[\w -]{0,15}$")
_LOAD = r"output|abtrieb|ausgang|\bload|last|driven|machine|maschine"
#: By what a unit measures: the words beside the figure, and its input. Blank is “not taken”.
_BY_LABEL: dict[str, list[tuple[re.Pattern[str], str]]] = {
    measures: [(_words(pattern), name) for pattern, name in labels]
    for measures, labels in {
        "power": [(r"loss|verlust|heat|heiz", ""), ("", "power_kw")],
        "speed": [
            (r"output|abtrieb|ausgang|\bload|last|driven|\bn2\b|\bmin\b", ""),
            ("", "speed_rpm"),
        ],
        "torque": [
            (r"brak|brems", "brake_torque_nm"),
            (r"allow|permiss|zul|limit\b|grenz|withstand", "max_allowed_torque_nm"),
            (r"vibrat|wechsel", "vibratory_torque_nm"),
            (r"(?:load|last).{0,12}(?:peak|spitze|stoß)", "load_peak_torque_nm"),
            (r"peak|spitze|kipp|breakdown|start|anlauf", "peak_torque_nm"),
            (
                rf"max|\bmin|diseng|ausrück|auslös|trip|sett?i?n?g?\b|einstell|tight|anzug"
                rf"|overload|überlast|up to|bis|{_LOAD}",
                "",
            ),
            ("", "torque_nm"),
        ],
        "temperature": [(r"oil|öl|medium|product|produkt|stor|lager|\bmin", ""), ("", "ambient_c")],
        "frequency": [
            (r"excit|erreg", "excitation_hz"),
            (r"natural|eigen|reson", ""),
            ("", "mains_hz"),
        ],
        "inertia": [
            (r"motor|drive\b|antrieb|rotor", "inertia_drive_kgm2"),
            (_LOAD, "inertia_load_kgm2"),
        ],
        "mass": [(r"moved|moving|bewegt|carriage|schlitten", "mass_kg")],
        "velocity": [(r"linear|feed|vorschub|verfahr", "linear_speed_m_s")],
        "force": [
            (r"radial|belt pull|riemenzug", "radial_force_n"),
            (r"feed|vorschub", "feed_force_n"),
        ],
        "stress": [(r"yield|streck", "shaft_yield_mpa")],
        "time": [(r"accel|beschleunig|hochlauf|run-?up|ramp", "acceleration_time_s")],
        "angle": [
            (r"angular|winkel(?:ver|fehl)", "misalignment_angular_deg"),
            (r"inclin|neigung", "incline_deg"),
        ],
        "length": [
            (r"lateral|(?:radial|parallel).{0,3}(?:misal|offset|vers)", "misalignment_lateral_mm"),
            (r"axial.{0,3}(?:misal|offset|vers)", "misalignment_axial_mm"),
            (r"\blead\b|steigung", "lead_mm"),
            (r"width|breit|lang|long|läng|length", ""),
            (r"pulley|sprocket|riemenscheibe|kettenrad", "pulley_diameter_mm"),
        ],
    }.items()
}
_SHAFT_SIZE = (
    r"Ø? ?((?:\d[ -])?\d\d?/\d\d?(?= ?(?:in\b|\"))|\d{1,3}(?:[.,]\d{1,4})?)(?: ?(mm|inch(?:es)?"
    r"|in\b(?! [a-z]{4})|\"|zoll))?(?: ?[hjkm]s?[5-9])?"
)
_SHAFTS = _words(
    r"(?P<side>\b(?:motor|drive|driving|input|antriebs?|eingangs?|driven|output|load|machine|pump|pumpen"
    r"|abtriebs?|maschinen|last|gearbox|getriebe|ausgangs?)[ -]?)?(?:\bshaft(?P<both>s)?"
    r"|welle(?P<beide>n)?)"
    r"(?: ?(?:diameters?|dia\.?|durchmesser|enden?|ends?))?\b(?: (?:is|are|of|ist|sind|mit"
    r"|je|both|beide))*[ :=|]{0,4}"
    rf"{_SHAFT_SIZE}(?: ?(?:/|and|und|&|to|auf) ?{_SHAFT_SIZE})?(?![\w/]|[.,]\d| ?[x×-] ?\d)"
)
_NAMED = [
    (_words(pattern), name)
    for pattern, name in (
        (
            rf"(?:\b(?:gear ?)?ratio|übersetzung|untersetzung|\bi(?= ?=))(?: of| von"
            rf"| i)?[ :=]{{0,3}}((?:{_DIGITS})(?: ?: ?1)?)(?![\d:])",
            "gear_ratio",
        ),
        (
            r"(\d{1,5}) ?(?:starts|anläufe|schaltungen) ?(?:/|per|pro|an|je|in der) ?(?:h"
            r"|hour|stunde|std)\b",
            "starts_per_hour",
        ),
        (
            r"(\d\d?) ?(?:h|hrs?|hours?|std\.?|stunden) ?(?:/|per|pro|a|am) ?(?:d|day|tag)\b",
            "hours_per_day",
        ),
        (r"\b(?:atex|ex)[ -]?zone:? ?(\d\d?)\b", "atex_zone"),
        (r"\b(\d\d?)[ -]?(?:cylinders?|zylinder)", "cylinders"),
        (
            r"\b(?:iec|nema|frame(?: size)?|baugröße|bg)[ :]{0,2}(\d{2,3} ?(?:[SML]|TS?|TC)?)\b",
            "motor",
        ),
        (r"\bSAE ?(\d\d?(?:[.,]5)?)\b", "flywheel_sae"),
    )
]
_CHOICES = [
    (_words(rf"(?<!\w)(?:{pattern})(?!\w)"), name, value)
    for name, choices in {
        "start": {
            "star_delta": (
                r"(?:star|wye|stern)[ /-]?(?:delta|dreieck)(?:[ -]?(?:start\w*|anlauf"
                r"|schaltung))?|Y[/-]?[Δ∆]|Y/D"
            ),
            "direct_on_line": (
                r"direct[ -]on[ -]line|(?-i:DOL)|across[ -]the[ -]line|direct start|direkt"
                r"(?:start|anlauf|einschaltung)"
            ),
            "soft_starter": r"soft[ -]?start(?:er)?|sanft(?:anlauf|anlasser|starter)",
            "inverter": (
                r"inverter|(?-i:VFD|VSD|FU)|frequency converter|variable[ -](?:frequency"
                r"|speed) drive|(?:frequenz)?umrichter(?:betrieb)?"
            ),
            "servo": r"servo(?:[ -]?(?:motor|drive|antrieb))?",
        },
        "reversing": {"yes": r"reversing|reversier\w*|drehrichtungswechsel"},
        "transmission": {
            "chain": r"chain drive|sprocket|kettenrad|kettentrieb",
            "toothed_belt": r"(?:toothed|timing) belt|zahnriemen\w*",
            "v_belt": r"v[ -]belts?|keilriemen\w*",
        },
        "axis": {"screw": r"ball ?screw|kugelgewinde\w*", "rack": r"rack and pinion|zahnstange"},
        "purpose": {
            "limiter": (
                r"overload protection|torque limiter|überlastschutz|sicherheitskupplung"
                r"|drehmomentbegrenzer"
            )
        },
    }.items()
    for value, pattern in choices.items()
]
#: The words that only name a figure, and so were understood with it.
_LABEL = (
    r"\b(?:at|bei|of|is|ca|max|allowed|zul\w*|rated|peak|brake|limit|ambient|motor|load|power|speed"
    r"|torque|inertia|temperature|umgebung|[PnTM]|\w*(?:leistung|drehzahl|moment|temperatur))\b"
)
_LABEL_BEFORE = _words(rf"(?:{_LABEL}[ .:=]{{0,3}}){{0,4}}$")
_LABEL_AFTER = _words(rf"(?: {_LABEL}){{1,2}}(?=[,;.]|$)")
#: Without a unit, a smaller shaft is likelier in inches than in millimetres.
_SMALLEST_BARE_SHAFT = 6
_NEAR = 40


def statements_in(line: str) -> list[Statement]:
    """In a tidy line. Of two that overlap, the one with a name of its own is taken."""
    taken: list[Statement] = []
    covered = bytearray(len(line))
    for found in (_shafts(line), _named(line), _measures(line), _choices(line)):
        new = [s for s in found if not any(covered[s.start : s.end])]
        for statement in new:
            covered[statement.start : statement.end] = b"\1" * (statement.end - statement.start)
        taken += new
    return taken


def is_negated(line: str, at: int) -> bool:
    return bool(_NEGATED.search(line[max(0, at - _NEAR) : at]))


def _choices(line: str) -> Iterator[Statement]:
    for pattern, name, value in _CHOICES:
        for match in pattern.finditer(line):
            denied = re.match(
                r"[ :=|]{1,4}(?:no|nein)\b", line[match.end() : match.end() + 9], re.I
            )
            if not (denied or is_negated(line, match.start())):
                yield Statement(*match.span(), name, value)


def _named(line: str) -> Iterator[Statement]:
    for pattern, name in _NAMED:
        for match in pattern.finditer(line):
            if not is_negated(line, match.start()):
                yield Statement(*match.span(), name, match[1])


def _shafts(line: str) -> Iterator[Statement]:
    for match in _SHAFTS.finditer(line):
        first, first_unit, second, second_unit = match.groups()[3:]
        unit, side = first_unit or second_unit or "", match["side"] or ""
        follows = re.match(r" ?([^\s,;]+)", line[match.end() : match.end() + 12])
        if follows and re.match(r"lon?g|lang", follows[1]):
            continue
        if not unit and follows and find_unit(follows[1].rstrip(".")):
            continue
        if not unit and any(
            float(n.replace(",", ".")) < _SMALLEST_BARE_SHAFT for n in (first, second) if n
        ):
            continue
        driven = side and not re.match(r"motor|driv(?:e\b|ing)|input|antrieb|eingang", side, re.I)
        sizes = {"shaft_driven_mm" if driven else "shaft_drive_mm": f"{first} {unit}"}
        if second or match["both"] or match["beide"]:
            sizes = {
                "shaft_drive_mm": f"{first} {unit}",
                "shaft_driven_mm": f"{second or first} {second_unit or unit}",
            }
        for name, text in sizes.items():
            yield Statement(*match.span(), name, text.strip())


def _measures(line: str) -> Iterator[Statement]:
    at = previous = 0
    while match := _MEASURE.search(line, at):
        unit, end = _unit_of(match)
        at = end if unit else match.end("number")
        if not unit:
            continue
        before = line[max(previous, match.start() - _NEAR) : match.start()]
        alone = not _NOT_ALONE.search(line[max(0, match.start() - 8) : match.start()])
        # `20 °C to 60 °C`, `1450 rpm / 2900 rpm`: both ends are left.
        second = _MEASURE.match(
            re.sub(r"^ ?(?:[-/]|\.\.+|to|bis|or|oder) ?|^", "", line[end : end + 30])
        )
        if second and (other := _unit_of(second)[0]) and other.name == unit.name:
            at, alone = line.index(second["number"], end) + len(second["number"]), False
        after = _CLAUSE.split(line[end : end + _NEAR])[0]
        label = _CLAUSE.split(before)[-1] + (" " + after if not re.search(r"\d", after) else "")
        if before.rstrip(" :=").endswith((")", "|")):  # `Peak torque (Nm):`, or a table's cell
            label = before + label
        names = (name for words, name in _BY_LABEL.get(unit.measures, ()) if words.search(label))
        name, previous = next(names, ""), end
        if name == "mains_hz" and match["number"] not in ("50", "60"):
            continue
        if name and alone and not is_negated(line, match.start()):
            named = _LABEL_BEFORE.search(before)
            start = match.start() - len(named[0] if named else "")
            yield Statement(start, _label_after(line, end), name, f"{match['number']} {unit.name}")


def _label_after(line: str, end: int) -> int:
    label = _LABEL_AFTER.match(line, end)
    return label.end() if label else end


def _unit_of(match: re.Match[str]) -> tuple[Unit | None, int]:
    """`kg m²` and `ft lb` are two words. Single letters must be written as the unit is."""
    for text in (match["unit"] + (match["more"] or ""), re.split(r"/(?=\d)", match["unit"])[0]):
        text = text.rstrip(".!?/")
        unit = find_unit(text)
        if unit and (len(text) > 1 or text == unit.name or text == '"') and text.lower() != "grad":
            return unit, match.start("unit") + len(text)
    return None, 0
