"""From a file and the admin's answers to a checked plan, or to all that stands in its way."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from math import prod

from app.catalogue.admin.consistency import example_codes
from app.catalogue.admin.editable import EditableCatalogue
from app.catalogue.admin.lint import Remark, new_warnings
from app.catalogue.compiling.variants import MAX_VARIANTS
from app.catalogue.new_model import roles
from app.catalogue.new_model.code import Code, settle_code
from app.catalogue.new_model.columns import Column, read_columns
from app.catalogue.new_model.figures import Figures
from app.catalogue.new_model.kind import Kind, bores_of, settle_kind
from app.catalogue.new_model.options import Choice, find_choices
from app.catalogue.new_model.records import NewRecords
from app.catalogue.new_model.remarks import Remarks
from app.catalogue.new_model.rows import Row, Rows, has_overlaps
from app.catalogue.new_model.table import PrintedTable
from app.engine.language.messages import Message, _, quoted
from app.engine.language.typed_text import UnreadableError, tidy
from app.engine.snapshot.model import Model
from app.history.changes import EditError, Plan, plan
from app.history.records import Change, Records

MAX_MAKER = 60


@dataclass
class Proposal:
    name: str
    columns: Sequence[Column]
    figures: Figures
    kind: Kind
    remarks: Remarks
    #: Blank if the code cannot be read.
    pattern: str = ""
    #: None while there are faults.
    plan: Plan | None = None
    examples: Sequence[str] = ()
    warnings: Sequence[Remark] = field(default_factory=list)

    @property
    def title(self) -> Message:
        return _("Add model {model} from its table", model=self.name)

    @property
    def model(self) -> Model | None:
        return self.plan.result.with_drafts.models.get(self.name) if self.plan else None


def propose(
    editable: EditableCatalogue, table: PrintedTable, answers: Mapping[str, str], remarks: Remarks
) -> Proposal:
    """`answers` has `maker`, `model` and `code`. Whatever else it lacks is proposed."""
    name, maker = _names(editable.records, answers, remarks)
    columns = read_columns(table, answers, remarks)
    figures = Figures(columns, answers.get("decimal", ""), remarks)
    choices, is_limiter = find_choices(figures), bool(figures.of(roles.RANGE))
    two_bores = not is_limiter or any(c.role.key.startswith("bore2") for c in columns)
    usual = bores_of(answers["arrangement"]) if answers.get("arrangement") else 1 + two_bores
    code = _code(answers.get("code", ""), figures, choices, usual)
    bores = code.bores if code else ("bore1", "bore2") if two_bores else ("bore",)
    words = " ".join((*table.asides, *(line.heading for line in table.lines), *figures.choices))
    kind = settle_kind(answers if code else {}, is_limiter, len(bores), words, remarks)
    if not code:  # the cells are judged all the same
        for choice in choices:
            choice.fields = [choice.name]
    rows = Rows(figures, choices, bores).all()
    _check_choices(figures, choices, rows)
    if code and "{range" not in code.pattern and any(map(has_overlaps, rows)):
        code = replace(code, pattern=code.pattern + " {range}")
        remarks.note(_("A setting can lie in two ranges, so the range is added at the code's end."))
    proposal = Proposal(name, columns, figures, kind, remarks, code.pattern if code else "")
    if code:
        records = NewRecords(
            editable.records, name, maker, answers, table, figures, choices, code, kind, rows
        )
        _plan(proposal, editable, records.changes())
    return proposal


def _names(records: Records, answers: Mapping[str, str], remarks: Remarks) -> tuple[str, str]:
    name, maker = "-".join(answers.get("model", "").split()), tidy(answers.get("maker", ""))
    if not 0 < len(maker) <= MAX_MAKER:
        remarks.refuse(
            _("Give the maker, in at most {most} characters.", most=MAX_MAKER), answer="maker"
        )
    if not re.fullmatch(r"[A-Za-z][A-Za-z0-9-]{0,29}", name):
        message = _(
            "A model's name has at most 30 letters, digits and dashes, and starts with a letter."
        )
        remarks.refuse(message, answer="model")
    elif any(name.casefold() == other.casefold() for (other,) in records["models"]):
        remarks.refuse(_("{name} exists already.", name=quoted(name)), answer="model")
    known = (other for (other,) in records["makers"] if other.casefold() == maker.casefold())
    return name, next(known, maker)


def _code(text: str, figures: Figures, choices: Sequence[Choice], usual_bores: int) -> Code | None:
    try:
        return settle_code(text, figures, choices, usual_bores)
    except UnreadableError as error:
        figures.remarks.refuse(error.message, answer="code")
        return None


def _check_choices(figures: Figures, choices: Sequence[Choice], rows: Sequence[Row]) -> None:
    variants = 0
    for size in figures.series:
        counts = {
            c: sum(size in sizes for sizes in c.options.values()) for c in choices if c.fields
        }
        for choice in (c for c, count in counts.items() if not (count or c.only_names_ranges)):
            entry = choice.columns[0].line.entries[figures.lines_of(size)[0]]
            figures.remarks.refuse(_("This size has a figure for none of the options."), entry.name)
        ranges = [
            sum(c.size == size and not c.condition for c in r.cells)
            for r in rows
            if r.key == roles.RANGE
        ]
        variants += prod(n ** len(c.fields) for c, n in counts.items()) * max([1, *ranges])
    if variants > MAX_VARIANTS:
        message = _(
            "The options multiply to {count} variants, and a model has at most {most}. "
            "Split the table into several models.",
            count=variants,
            most=MAX_VARIANTS,
        )
        figures.remarks.refuse(message)


def _plan(proposal: Proposal, editable: EditableCatalogue, changes: list[Change]) -> None:
    if proposal.remarks.faults:
        return
    try:
        proposal.plan = plan(editable, changes)
    except EditError as error:
        for problem in error.problems:
            place = " / ".join(filter(None, problem.change.key[2:5])) if problem.change else ""
            proposal.remarks.refuse(problem.message, place, "" if problem.change else "code")
        return
    if model := proposal.model:
        proposal.examples = example_codes(model)
        proposal.warnings = new_warnings(editable.edition, proposal.plan.result)
