"""The catalogue as records that admins change, with the checks that every change must pass."""

from collections.abc import Sequence
from typing import Self

from sqlalchemy import select, update
from sqlalchemy.orm import Session

from app.catalogue import tables
from app.catalogue.admin.clones import as_copies
from app.catalogue.admin.consistency import faults
from app.catalogue.checked_kinds import notation_of
from app.catalogue.kinds import (
    FACTORS,
    FIELDS,
    KINDS,
    MODELS,
    OF_A_MODEL,
    SERIES,
    SIZING_RULES,
    VALUES,
)
from app.catalogue.loading import CatalogueError, Edition, load_edition
from app.engine.language.messages import _, reason_of
from app.history.changes import Editable, EditError, Problem, copy_of
from app.history.records import Change
from app.history.storage import Storage


class EditableCatalogue(Editable):
    """A plan's `result` is the edition that it would make."""

    name = "catalogue"
    kinds = KINDS

    def __init__(self, session: Session, edition: Edition, model: str = "") -> None:
        """With `model`, the records of all others are left out, and cannot be changed."""
        super().__init__(session, edition.records_of([model] if model else edition.models))
        self.edition = edition
        #: The catalogue as `write` has left it in the database.
        self.saved: Edition | None = None
        self._planned = edition

    @classmethod
    def load(
        cls, session: Session, *, lock: bool = False, known: Edition | None = None, model: str = ""
    ) -> Self:
        """With the lock, no other edit starts until the session ends. `known` may spare reading."""
        if lock:
            session.execute(select(tables.Revision.id).with_for_update())
        return cls(session, load_edition(session, known), model)

    def validate(self, changes: Sequence[Change]) -> Edition:
        touched = _models_of(changes)
        try:
            self._refuse_new_notations(changes)
            planned = Edition(self.records, self.edition.revision, self.edition, touched)
            planned.compile_changed()
            catalogue = planned.with_drafts
        except CatalogueError as error:
            raise EditError([Problem(_("{reason}.", reason=reason_of(error)))]) from error
        if not planned.catalogue.models:
            raise EditError([Problem(_("At least one model must stay on offer."))])
        renamed = any(change.kind == MODELS.name for change in changes)
        factors = {change.key[0] for change in changes if change.kind == FACTORS.name}
        models = catalogue.models.values()
        tried = {*planned.changed, *(m.name for m in models if factors & {*m.rules.factor_tables})}
        if found := list(faults(catalogue, tried, renamed=renamed)):
            raise EditError([Problem(message) for message in found])
        self._planned = planned
        return planned

    def _refuse_new_notations(self, changes: Sequence[Change]) -> None:
        """A new or changed field must not give stored values another meaning."""
        for model in {change.key[0] for change in changes if change.kind == FIELDS.name}:
            before = self.edition.models.get(model, {})
            for key in before.get(VALUES.name, {}).keys() & self.records[VALUES.name].keys():
                if notation_of(key, before) is not notation_of(key, self.records):
                    reason = _(
                        "the values of row “{row}” do not suit the field of that name", row=key[2]
                    )
                    raise CatalogueError(_("{model}: {fault}", model=model, fault=reason))

    def write(self, changes: Sequence[Change]) -> None:
        touched = _models_of(changes)
        scope = {MODELS.name: touched}
        Storage(self.session, KINDS, scope).write(changes, self.records)
        self.session.execute(update(tables.Revision).values(number=tables.Revision.number + 1))
        stored = Storage(self.session, KINDS, scope).records
        self.saved = Edition(stored, self.edition.revision + 1, self._planned, touched)

    def clone_model(self, name: str, new_name: str, pattern: str = "") -> list[Change]:
        """Without a pattern, the clone's differs from the original's as the names do."""
        pattern = pattern or clone_pattern(self.records["models"][name,]["pattern"], name, new_name)
        last = max(int(record["position"]) for record in self.records["models"].values())
        changes = copy_of(
            self,
            MODELS,
            (name,),
            (new_name,),
            pattern=pattern,
            position=str(last + 1),
            retired="no",
        )
        for change in changes:
            if change.kind == SIZING_RULES.name and change.after:
                change.after["equivalent"] = ""
        return as_copies(changes, name, new_name)

    def clone_series(self, model: str, series: str, new_series: str) -> list[Change]:
        """With all its values, to be corrected before the changes are planned."""
        return copy_of(self, SERIES, (model, series), (model, new_series), retired="no")


def _models_of(changes: Sequence[Change]) -> set[str]:
    return {change.key[0] for change in changes if change.kind in OF_A_MODEL}


def clone_pattern(pattern: str, name: str, new_name: str) -> str:
    """
    >>> clone_pattern("MTL{series}-PMT-{version}", "MTL-PMT", "MTL-PMX")
    'MTL{series}-PMX-{version}'
    """
    new_name = new_name.replace("{", "").replace("}", "")
    if pattern.startswith(name):
        return new_name + pattern[len(name) :]
    first, _dash, rest = new_name.partition("-")
    head = name.replace("-", "{series}-", 1)
    return pattern.replace(head, f"{first}{{series}}-{rest}" if rest else f"{first}-{{series}}", 1)
