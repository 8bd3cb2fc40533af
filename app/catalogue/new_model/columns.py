"""Proposes what each line of a table is, and takes the admin's answers in place of that."""

import re
from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from app.catalogue.admin.grid import digest
from app.catalogue.new_model import headings
from app.catalogue.new_model.numbers import is_span, unit_in_cells
from app.catalogue.new_model.remarks import Remarks
from app.catalogue.new_model.roles import CHOICE, IGNORED, OTHER, ROLES, SIZE, Role
from app.catalogue.new_model.table import Line, PrintedTable
from app.catalogue.new_model.units import read_unit, split_unit
from app.engine.language.messages import Message, _, quoted
from app.engine.language.typed_text import tidy
from app.engine.language.units import UNITS, Unit

MAX_OPTION = 30
_US = ("in", "in-lb", "ft-lb", "oz-in", "lb", "oz", "lbf", "lb-in²", "°F")
_UNIT_OF_ALL = re.compile(r"(?:\bin |[\[(])(mm|inch(?:es)?|zoll|in)\b", re.IGNORECASE)


@dataclass
class Column:
    """A line with its meaning."""

    line: Line
    #: Names its answers. It follows from the heading, so the answers outlast a corrected table.
    key: str
    #: The heading's parts, without units.
    words: list[str]
    unit: Unit | None
    #: Blank while nobody can tell.
    role_key: str = ""
    option: str = ""

    @property
    def role(self) -> Role:
        return ROLES[self.role_key or IGNORED]


def read_columns(table: PrintedTable, answers: Mapping[str, str], remarks: Remarks) -> list[Column]:
    seen: Counter[str] = Counter()
    columns = []
    for line in table.lines:
        seen[line.heading] += 1
        columns.append(_proposed(line, digest((line.heading, seen[line.heading]))))
    _settle_torques(columns, remarks)
    _settle_choices(columns)
    _settle_options(columns)
    for column in columns:
        role = answers.get(f"role-{column.key}", column.role_key)
        column.role_key = role if role in ROLES else ""
        column.option = tidy(answers.get(f"option-{column.key}", column.option))
        column.unit = read_unit(answers.get(f"unit-{column.key}", "")) or column.unit
    _settle_units(columns, table.asides, remarks)
    _check(columns, remarks)
    return columns


def _proposed(line: Line, key: str) -> Column:
    parts = [split_unit(re.sub(r"(?<=\D) ?\d\)$|\*+$", "", part)) for part in line.headings]
    units = [unit for _words, unit in parts if unit]
    words = [tidy(words) for words, _unit in parts if words]
    unit = units[-1] if units else unit_in_cells(line.entries)
    has_spans = any(map(is_span, line.entries))
    role = SIZE if line.has_sizes else headings.role_of(words, unit, has_spans)
    return Column(line, key, words, unit, role)


def _settle_torques(columns: Sequence[Column], remarks: Remarks) -> None:
    roles = {column.role_key for column in columns}
    vague = [column for column in columns if column.role_key == headings.SOME_TORQUE]
    for column in columns:
        if column.role_key == "peak_torque" and "range_min" in roles and "range_max" not in roles:
            column.role_key = "range_max"
    for column in vague:
        rest = headings.option_in(column.words, "rated_torque")
        if roles & {"rated_torque", "range", "range_min"}:
            column.role_key = OTHER
        elif rest and not (len(vague) > 1 and re.search(r"\d", rest)):
            column.role_key = ""
        else:
            column.role_key = "rated_torque"
            heading = quoted(column.line.heading)
            remarks.note(_("{heading} is taken for the rated torque.", heading=heading))


def _settle_choices(columns: Sequence[Column]) -> None:
    """Only a size that is printed on several lines has options on them."""
    sizes = [
        entry.text for column in columns if column.line.has_sizes for entry in column.line.entries
    ]
    is_wanted = len(set(sizes)) < len(sizes)
    for column in columns:
        pairs = set(zip(sizes, (entry.text for entry in column.line.entries), strict=True))
        is_words = any(re.search("[A-Za-z]", text) for _size, text in pairs)
        may_be = column.role_key == CHOICE or (column.role_key == OTHER and is_words)
        if may_be and is_wanted and len(pairs) == len(sizes) and all(text for _s, text in pairs):
            column.role_key, is_wanted = CHOICE, False
        elif column.role_key == CHOICE:
            column.role_key = OTHER


def _settle_options(columns: Sequence[Column]) -> None:
    """Lines of one role differ by an option, or print one figure in two units."""
    by_role: dict[str, dict[str, list[Column]]] = defaultdict(lambda: defaultdict(list))
    for column in (column for column in columns if column.role.unit):
        by_role[column.role_key][headings.option_in(column.words, column.role_key)].append(column)
    limits = (rests for role, rests in by_role.items() if ROLES[role].is_limit and len(rests) > 1)
    options = {rest for rests in limits for rest in rests if rest}
    for role, rests in by_role.items():
        for rest, twins in rests.items():
            for column in twins:
                column.option = rest if rest in options else ""
            if metric := [c for c in twins if c.unit and c.unit.name not in _US]:
                for column in (c for c in twins if c.unit and c not in metric):
                    column.role_key = IGNORED
        if not ROLES[role].is_limit:
            plain = [c for c in columns if c.role_key == role and not c.option]
            for column in plain[1:]:
                column.role_key = OTHER


def _settle_units(columns: Sequence[Column], asides: Sequence[str], remarks: Remarks) -> None:
    """Tables leave the unit of lengths and speeds unsaid, but never that of a torque."""
    units = {column.unit for column in columns if column.unit and column.role.unit}
    lengths = {read_unit(text) for aside in asides for text in _UNIT_OF_ALL.findall(aside)}
    lengths = lengths or {unit for unit in units if unit.measures == "length"}
    if not lengths and units and not any(unit.name in _US for unit in units):
        lengths = {UNITS["mm"]}
    for column in (column for column in columns if not column.unit):
        has_own = any("[" in words for words in column.words)
        if column.role.unit == "rpm" and not has_own:
            column.unit = UNITS["rpm"]
        elif column.role.unit == "mm" and not has_own and len(lengths) == 1:
            column.unit = unit = next(iter(lengths))
            name = unit.name if unit else ""
            remarks.note(_("Lengths without a unit are taken to be in {unit}.", unit=name))


def _check(columns: Sequence[Column], remarks: Remarks) -> None:
    taken: dict[tuple[str, str], Column] = {}
    for column in columns:
        role, place, heading = column.role, column.line.place, quoted(column.line.heading)
        if not column.role_key:
            message = _("It cannot be told what {heading} is.", heading=heading)
            remarks.refuse(message, place, f"role-{column.key}")
        if role.unit and not (column.unit and column.unit.measures == UNITS[role.unit].measures):
            message = _("{heading} needs a unit such as {unit}.", heading=heading, unit=role.unit)
            remarks.refuse(message, place, f"unit-{column.key}")
            column.unit = None
        if role.key == OTHER and column.unit and column.unit.measures in ("torque", "speed"):
            remarks.note(_("{heading} is only shown. No check reads it.", heading=heading))
        if not role.unit:
            column.option = ""
        elif column.option and not is_option(column.option):
            remarks.refuse(no_option(column.option), place, f"option-{column.key}")
        twin = taken.setdefault((role.key, column.option), column)
        if twin is not column and role.key not in (OTHER, IGNORED) and role.family != "range":
            message = _(
                "{other} is “{role}” too. Name the option that each is for, or leave one out.",
                other=twin.line.place,
                role=role.label,
            )
            remarks.refuse(message, place, f"role-{column.key}")
    families = {column.role.family for column in columns}
    if SIZE not in families:
        remarks.refuse(_("No column or row is the size."))
    if not families & {"rated_torque", "range"}:
        remarks.refuse(_("No column or row is the rated torque or an adjustment range."))


def is_option(text: str) -> bool:
    return bool(re.fullmatch(rf"[^\W_][^;|={{}}Ø]{{0,{MAX_OPTION - 1}}}", text))


def no_option(text: str) -> Message:
    return _(
        "{text} cannot name an option: use at most {most} characters, without ; | = or Ø.",
        text=quoted(text),
        most=MAX_OPTION,
    )
