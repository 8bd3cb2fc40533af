"""Reads the catalogue from the database, and compiles only the models that have changed."""

from collections.abc import Collection, Iterable, Iterator
from contextlib import contextmanager
from copy import copy
from functools import cached_property

from sqlalchemy import select
from sqlalchemy.orm import Session

from app.catalogue import tables
from app.catalogue.compiling.compiler import Compiler, check_conditions
from app.catalogue.compiling.sizing import compile_reference
from app.catalogue.kinds import KINDS, MODELS, OF_A_MODEL
from app.engine import Catalogue
from app.engine.language.messages import _, reason_of
from app.engine.snapshot.catalogue import may_name
from app.engine.snapshot.model import Accessory, Model
from app.history.records import YES, Records
from app.history.storage import Scope, Storage


class CatalogueError(ValueError):
    """The records do not make a working catalogue; its message names the model and the reason."""


class Edition:
    """The catalogue at one revision: its records, and the snapshot that is compiled from them.

    `records` may lack models: those are taken from `earlier`, unless they are in `replaced`.
    What equals its records in `earlier` is not compiled again.
    """

    def __init__(
        self,
        records: Records,
        revision: int = 0,
        earlier: "Edition | None" = None,
        replaced: Collection[str] | None = None,
    ) -> None:
        self.revision = revision
        self.shared = {name: found for name, found in records.items() if name not in OF_A_MODEL}
        models = _by_model(records)
        if earlier and replaced is not None:
            kept = earlier.models | models
            models = {n: own for n, own in kept.items() if n in models or n not in replaced}
        self.models: dict[str, Records] = dict(sorted(models.items(), key=self._place))
        if earlier and not _has_only_grown(earlier.shared, self.shared):
            earlier = None
        #: The models that may differ from those of `earlier`.
        self.changed = [
            name
            for name, own in self.models.items()
            if not (earlier and name in earlier.models and _same(earlier.models[name], own, own))
        ]
        if earlier and not _same(earlier.shared, self.shared, Compiler.READS):
            earlier = None
        self._compiler: Compiler = earlier._compiler if earlier else Compiler(self.shared)
        self._compiled: dict[str, Model] = {}
        for name, own in self.models.items():
            if earlier and name not in self.changed:
                self._compiled[name] = copy(earlier._compiled[name])  # it gets new siblings
            else:
                with _blaming(name):
                    self._compiled[name] = self._compiler.model(own)
        self.catalogue = self._snapshot(drafts=False)

    def _place(self, model: tuple[str, Records]) -> tuple[int, int]:
        record = model[1]["models"][model[0],]
        return int(self.shared["families"][record["family"],]["position"]), int(record["position"])

    @cached_property
    def with_drafts(self) -> Catalogue:
        """What staff may try, and what an edit is checked against."""
        has_drafts = any(model.is_draft for model in self._compiled.values())
        return self._snapshot(drafts=True) if has_drafts else self.catalogue

    def _snapshot(self, *, drafts: bool) -> Catalogue:
        compiler, models = self._compiler, []
        retired: list[Model | Accessory] = [*compiler.retired_accessories]
        for name, model in self._compiled.items():
            if model.is_draft and not drafts:
                continue
            if model.family.hidden or self.models[name]["models"][name,]["retired"] == YES:
                retired.append(model)
            else:
                models.append(copy(model) if drafts else model)  # each has its own siblings
        accessories = compiler.accessories.values()
        try:
            return Catalogue(
                models, accessories, compile_reference(self.shared), self.revision, retired
            )
        except ValueError as error:
            raise CatalogueError(reason_of(error)) from error

    def compile_changed(self) -> None:
        """Does now what would wait until each model is needed, to raise any `CatalogueError`."""
        for name in self.changed:
            with _blaming(name):
                check_conditions(model := self._compiled[name])
                assert model.variants

    @property
    def translations(self) -> dict[str, dict[str, str]]:
        """The admin's own, by language and text."""
        found: dict[str, dict[str, str]] = {}
        for (language, text), record in self.shared["translations"].items():
            found.setdefault(language, {})[text] = record["translation"]
        return found

    def records_of(self, models: Iterable[str]) -> Records:
        """What all models share, and these models. The caller may add and replace records."""
        records = {name: dict(self.shared.get(name, {})) for name in KINDS}
        for model in models:
            for name, found in self.models.get(model, {}).items():
                records[name] |= found
        return records

    @cached_property
    def records(self) -> Records:
        """All of them, for showing only."""
        return self.records_of(self.models)


def _by_model(records: Records) -> dict[str, Records]:
    models: dict[str, Records] = {
        name: {kind: {} for kind in OF_A_MODEL} for (name,) in records[MODELS.name]
    }
    for kind in OF_A_MODEL:
        for key, record in records[kind].items():
            models[key[0]][kind][key] = record
    return models


def _has_only_grown(old: Records, new: Records) -> bool:
    """A new maker, family or document changes no model that there was."""
    return all(old[name].items() <= new[name].items() for name in Compiler.READS)


def _same(one: Records, other: Records, kinds: Iterable[str]) -> bool:
    """Order counts too, as it settles ties of position."""
    return one is other or all([*one[n].items()] == [*other[n].items()] for n in kinds)


@contextmanager
def _blaming(model: str) -> Iterator[None]:
    try:
        yield
    except ValueError as error:
        raise CatalogueError(_("{model}: {fault}", model=model, fault=reason_of(error))) from error


def current_revision(session: Session) -> int:
    return session.scalar(select(tables.Revision.number)) or 0


def load_edition(
    session: Session, earlier: Edition | None = None, named_in: str | None = None
) -> Edition:
    """The database's own. If someone changes it while it is being read, it is read again.

    With `named_in`, it has only the families of the models that this text may name.
    """
    while True:
        revision = current_revision(session)
        if earlier and earlier.revision == revision:
            return earlier
        try:
            records = Storage(session, KINDS, _scope(session, named_in)).records
        except KeyError:  # a row may refer to one that was added meanwhile
            if revision == current_revision(session):
                raise
        else:
            if revision == current_revision(session):
                return Edition(records, revision, earlier)


def _scope(session: Session, named_in: str | None) -> Scope:
    if named_in is None:
        return {}
    row = tables.models.c
    models = session.execute(select(row.name, row.family_id, row.pattern)).all()
    families = {model.family_id for model in models if may_name(named_in, model.pattern)}
    return {MODELS.name: [model.name for model in models if model.family_id in families]}
