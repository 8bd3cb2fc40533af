"""Lists each kind of catalogue record with its keys and columns, for forms and spreadsheets."""

from dataclasses import replace

from app.catalogue import tables
from app.catalogue.checked_kinds import CheckedKind, ValuesKind
from app.engine.language.messages import _
from app.engine.sizing.duty_inputs import ARRANGEMENTS, LOADS, VERSIONS
from app.engine.snapshot import fields
from app.engine.snapshot.facts import Status
from app.engine.snapshot.sizing_reference import TOPICS
from app.history.records import Column, Kind
from app.localisation.languages import LANGUAGES

_WHEN = "Such as version=W|D; bellows=short. Blank is always."
_POSITION = Column("position", "whole", "Its place in the list.", required=True, default="999")
_RETIRED = Column("retired", "flag")
_HIDDEN = Column("hidden", "flag", "Its models are not offered, and nothing of them is lost.")
_SOURCE = (
    Column("status", choices=tuple(Status), required=True, default="printed"),
    Column("note", hint="Users see it. A corrected value needs one."),
    Column("on_request", "flag", "The maker must confirm it."),
    Column("document", refers="documents", required=True),
)


def _key(name: str, attribute: str = "") -> Column:
    return Column(name, required=True, attribute=attribute)


def _texts(*names: str) -> tuple[Column, ...]:
    """A name that ends in ! is required."""
    return tuple(Column(name.rstrip("!"), required=name.endswith("!")) for name in names)


MAKERS = Kind(
    "makers",
    _("makers"),
    tables.makers,
    (_key("maker", "name"),),
    (Column("contact", hint="Printed on its datasheets."), _HIDDEN),
)
DOCUMENTS = Kind(
    "documents",
    _("documents"),
    tables.documents,
    (_key("document", "key"),),
    _texts("title!"),
)
_MAKER = Column("maker", refers="makers", required=True)
FAMILIES = Kind(
    "families",
    _("families"),
    tables.families,
    (_key("family", "key"),),
    (
        _MAKER,
        *_texts("title!", "summary"),
        Column(
            "other_models", hint="Models of the maker that this catalogue lacks, separated by |."
        ),
        _HIDDEN,
        _POSITION,
    ),
)
ACCESSORIES = Kind(
    "accessories",
    _("accessories"),
    tables.accessories,
    (_key("accessory", "key"),),
    (
        Column("number", hint="The order number, if the maker prints one.", nullable=True),
        _MAKER,
        Column("kind", choices=("switch", "ring", "tool", "adapter"), required=True),
        *_texts("title!", "description"),
        _POSITION,
        _RETIRED,
    ),
    removable=False,
)
_IF = Column("when", hint=_WHEN, attribute="condition")
ACCESSORY_FIGURES = CheckedKind(
    "accessory_figures",
    _("accessories' figures"),
    tables.accessory_figures,
    (_key("figure", "key"), _IF),
    (*_texts("label!", "value", "unit"), _POSITION, *_SOURCE),
    ACCESSORIES,
)
FACTOR_TABLES = Kind(
    "factor_tables",
    _("factor tables"),
    tables.factor_tables,
    (_key("factor_table", "key"),),
    (
        *_texts("symbol!", "title!"),
        Column("by", hint="The input that the bands are steps of."),
        _POSITION,
    ),
    removable=False,
)
_PLACE = Column("place", "whole", required=True, attribute="position")
FACTORS = CheckedKind(
    "factors",
    _("factors"),
    tables.factors,
    (_PLACE,),
    (
        _IF,
        Column("low", "number"),
        Column("low_included", "flag"),
        Column("high", "number"),
        Column("high_included", "flag", default="yes"),
        Column("value", "number", required=True),
        *_SOURCE,
    ),
    FACTOR_TABLES,
)
MODELS = Kind(
    "models",
    _("models"),
    tables.models,
    (_key("model", "name"),),
    (
        Column("family", refers="families", required=True),
        *_texts("title!", "description", "choose_when"),
        Column("pattern", hint="Such as ST1/{series:03}/{range}/{torque}.", required=True),
        Column("shape", required=True),
        Column("key_figures", hint="Keys of the rows by which series are compared."),
        Column("on_request", hint="Why the whole model is on request, if it is."),
        Column("draft", "flag", "Only staff can try it, and nobody can order it."),
        Column(
            "partly_entered", "flag", "A missing figure was not entered; the maker may publish it."
        ),
        _POSITION,
        _RETIRED,
    ),
    removable=False,
)
FIELDS = CheckedKind(
    "fields",
    _("steps and fields"),
    tables.fields,
    (_key("field", "name"),),
    (
        Column("kind", choices=tuple(fields.Kind), required=True),
        *_texts("label!", "unit", "step", "hint", "fit"),
        Column("hub", hint="The key of the figure that a bore must stay below."),
        Column("accepts", hint="Other choices whose value is accepted and corrected: version=W."),
        Column("same_as", hint="The field that it repeats if a code leaves it out."),
        Column("defaults_to_lowest", "flag"),
        Column("free_text", "flag"),
        Column("in_between", "flag", "A number between two listed ones is on request."),
        _POSITION,
    ),
    MODELS,
)
OPTIONS = CheckedKind(
    "options",
    _("options"),
    tables.options,
    (_key("option", "value"),),
    (
        *_texts("label!", "description"),
        Column("spellings", hint="Other ways to write it, separated by |."),
        _IF,
        Column("excludes", hint="Special designs that share this word cannot be combined."),
        Column("role", choices=(*VERSIONS, "stainless", "atex")),
        Column("on_request", "flag"),
        _POSITION,
    ),
    FIELDS,
)
SERIES = CheckedKind(
    "series",
    _("series"),
    tables.series,
    (Column("series", "number", required=True, attribute="value", as_written=True),),
    (_RETIRED, *_SOURCE),
    MODELS,
)
TABLES = Kind(
    "tables",
    _("printed tables"),
    tables.printed_tables,
    (_key("table", "title"),),
    (
        Column("keys", hint="The fields that each line stands for; blank if series are columns."),
        _SOURCE[3],
        _POSITION,
    ),
    MODELS,
)
ROWS = CheckedKind(
    "rows",
    _("rows"),
    tables.printed_rows,
    (_key("row", "key"), _IF),
    (
        *_texts("label!", "symbol", "unit"),
        Column("part", hint="What it is in the drawing, such as length, diameter or right_bore."),
        _POSITION,
    ),
    TABLES,
)
VALUES = ValuesKind(
    "values",
    _("ranges, bore limits and figures"),
    tables.figures,
    (Column("series", "number", "Blank is every series.", refers="series"), _PLACE),
    (
        Column(
            "value",
            hint="Such as 183, 4-15, max 110, 40-105* or ? if not published.",
            required=True,
        ),
        Column("condition", hint=_WHEN),
        *_SOURCE,
    ),
    ROWS,
)
FITS = CheckedKind(
    "fits",
    _("what accessories fit"),
    tables.fits,
    (Column("accessory", refers="accessories", required=True), _IF),
    (Column("needs", refers="accessories"), _POSITION, *_SOURCE),
    MODELS,
)
ADVICE = CheckedKind(
    "advice",
    _("advice"),
    tables.advice,
    (_PLACE,),
    (
        *_texts("text!"),
        _IF,
        Column("figures", hint="The keys of figures to quote."),
        Column("topic", hint="Blank is advice on choosing and running it.", choices=tuple(TOPICS)),
        *_SOURCE,
    ),
    MODELS,
)
_TABLE_KEYS = "Keys of factor tables."
SIZING_RULES = Kind(
    "sizing_rules",
    _("sizing rules"),
    tables.sizing_rules,
    (),
    (
        Column("drive", hint="Blank is not sized from a duty.", choices=("direct", "indirect")),
        Column(
            "arrangement",
            hint="Blank follows from the drive and the bores.",
            choices=tuple(ARRANGEMENTS),
        ),
        *_texts("drive_bore", "driven_bore"),
        Column("clamped", hint="The bores whose hubs grip by friction. Others have a key."),
        Column("version", choices=tuple(VERSIONS)),
        *(
            Column(n, hint=_TABLE_KEYS)
            for n in ("disengagement", "start_up", "rating", "shock", "lateral_factor")
        ),
        Column("resonance_ratio", "number"),
        Column("angle_alone", "flag"),
        *_texts("atex_zones"),
        Column("equivalent", hint="The other maker's model that mirrors it."),
    ),
    MODELS,
)
MACHINES = CheckedKind(
    "machines",
    _("machines"),
    tables.machines,
    (_key("machine", "key"),),
    (
        *_texts("industry!", "name!"),
        Column("load", hint="Blank for fans, whose load follows P:n.", choices=tuple(LOADS)),
        Column("holds_load", "flag"),
        Column("other_names", hint="Separated by |."),
        Column("everyday_names", hint="Unlisted machines that are like it, separated by |."),
        _POSITION,
        _RETIRED,
        *_SOURCE,
    ),
)
_MEASURE = Column("", "number", required=True)
MOTORS = CheckedKind(
    "motors",
    _("motors"),
    tables.motors,
    (_key("frame"), *(replace(_MEASURE, name=name) for name in ("power_kw", "speed_rpm"))),
    (
        *(replace(_MEASURE, name=name) for name in ("shaft_mm", "shaft_length_mm")),
        _POSITION,
        _RETIRED,
        *_SOURCE,
    ),
)
TRANSLATIONS = Kind(
    "translations",
    _("translations"),
    tables.translations,
    (Column("language", required=True, choices=LANGUAGES[1:]), _key("text")),
    _texts("translation!"),
)
KINDS: dict[str, Kind] = {
    kind.name: kind
    for kind in (
        *(MAKERS, DOCUMENTS, FAMILIES, ACCESSORIES, ACCESSORY_FIGURES, FACTOR_TABLES, FACTORS),
        *(MODELS, FIELDS, OPTIONS, SERIES, TABLES, ROWS, VALUES, FITS, ADVICE, SIZING_RULES),
        *(MACHINES, MOTORS, TRANSLATIONS),
    )
}
#: The kinds whose records belong to one model, and have its name as the start of their key.
OF_A_MODEL = [name for name, kind in KINDS.items() if kind.descends_from(MODELS)]
