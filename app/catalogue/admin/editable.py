"""The catalogue as records that admins change, with the checks that every change must pass."""

from collections.abc import Sequence
from typing import Self

from sqlalchemy import select, update
from sqlalchemy.orm import Session

from app.catalogue import tables
from app.catalogue.admin.clones import as_copies
from app.catalogue.admin.consistency import faults
from app.catalogue.admin.kinds import KINDS, MODELS, SERIES, SIZING_RULES
from app.catalogue.compiling.compiler import CatalogueError, compile_catalogue
from app.catalogue.rows import Rows, load_rows
from app.engine import Catalogue
from app.engine.language.messages import _
from app.history.changes import Change, Editable, EditError, Problem, copy_of


class EditableCatalogue(Editable):
    """A plan's `result` is the catalogue as it would be."""

    name = "catalogue"
    kinds = KINDS
    holder: Rows

    @classmethod
    def load(cls, session: Session, *, lock: bool = False) -> Self:
        if lock:
            session.execute(select(tables.Revision.id).with_for_update())
        return cls(session, load_rows(session))

    def validate(self, changes: Sequence[Change]) -> Catalogue:
        self._sort(changes)
        try:
            catalogue = compile_catalogue(self.holder)
        except CatalogueError as error:
            raise EditError([Problem(_("{reason}.", reason=str(error)))]) from error
        touched = {c.key[0] for c in changes if KINDS[c.kind].descends_from(MODELS)}
        if any(not KINDS[change.kind].descends_from(MODELS) for change in changes):
            touched = set(catalogue.models)
        if found := list(faults(catalogue, touched)):
            raise EditError([Problem(message) for message in found])
        return catalogue

    def _sort(self, changes: Sequence[Change]) -> None:
        """Into the order in which the database would give the rows."""
        for kind in {KINDS[change.kind] for change in changes}:
            for holder in self.rows[kind.parent.name].values() if kind.parent else [self.holder]:
                rows = getattr(holder, kind.held_in, None)
                if isinstance(rows, list) and hasattr(kind.row, "position"):
                    rows.sort(key=lambda row: row.position)
        self.holder.models.sort(key=lambda model: (model.family.position, model.position))

    def stored(self) -> None:
        self.session.execute(update(tables.Revision).values(number=tables.Revision.number + 1))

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
