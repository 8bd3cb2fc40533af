"""A model as a grid; adding a series to it, and cloning it."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from decimal import Decimal
from typing import Any

from fastapi import APIRouter, Response

from app.catalogue.admin.editable import EditableCatalogue, clone_pattern
from app.catalogue.admin.grid import Grid, digest
from app.catalogue.admin.lint import lint
from app.catalogue.admin.provenance import without_corrections
from app.catalogue.kinds import MODELS, SERIES
from app.engine.language.messages import Message, _, quoted
from app.engine.language.typed_text import UnreadableError
from app.history.changes import Editable, EditError, Problem
from app.history.records import NO, Change, Column, Key, Records
from app.http.refusals import WordedError
from app.web.admin.catalogue.lists import children_of
from app.web.admin.pages import PREFIX, model_link, seen_in, show, trail
from app.web.admin.saving import Draft, Editor, refusal
from app.web.admin.words import doing
from app.web.rendering.page import Page

router = APIRouter(prefix=f"{PREFIX}/models")
_BOTH = ["GET", "POST"]


@router.api_route("/{name}", methods=_BOTH)
def grid_page(name: str, editor: Editor, page: Page) -> Response:
    def make(editable: Editable) -> Draft:
        grid = _checked_grid(editable.records, name, editor.typed)
        typed = grid.changes()
        changes = grid.with_renames([change for _slot, change in typed.values()])
        inputs = {key: slot.name for key, (slot, _change) in typed.items()}
        return Draft(
            _("Edit the tables of {model}", model=name),
            model_link(name),
            [change for change in changes if change.key in typed],
            [change for change in changes if change.key not in typed],
            lambda problem: inputs.get(problem.change.key, "") if problem.change else "",
        )

    review = editor.attempt(make, model=name) if editor.typed else None
    if isinstance(review, Response):
        return review
    records = _records_with(name, editor)
    return show(
        page,
        "grid",
        review=review,
        series={key[1]: records["series"][key] for key in _series_of(records, name)},
        children=children_of(records, MODELS, (name,)),
        warnings=[
            r
            for r in lint(editor.live.with_drafts, [name])
            if (r.model, r.level) == (name, "warning")
        ],
        **_grid_context(records, name, editor.typed),
    )


@router.api_route("/{name}/series", methods=_BOTH)
def series_page(name: str, editor: Editor, page: Page, like: str = "") -> Response:
    def make(editable: Editable) -> Draft:
        assert isinstance(editable, EditableCatalogue)
        if (name, like) not in editable.records["series"]:
            raise refusal("", _("The series to copy has been removed meanwhile."), stale=True)
        grid = _checked_grid(editable.records, name, editor.typed, like)
        new = _read(SERIES.own_keys[0], editor.typed, _("the series"))
        if any(Decimal(key[1]) == Decimal(new) for key in _series_of(editable.records, name)):
            raise refusal("series", _("Series {series} exists already.", series=new))
        if Decimal(new) <= 0:
            raise refusal("series", _("The series must be above zero."))
        copies = {c.key: c for c in without_corrections(editable.clone_series(name, like, new))}
        typed, inputs = grid.changes(), {}
        for change in grid.with_renames([change for _slot, change in typed.values()]):
            key = (*change.key[:4], new, change.key[5])
            copy = copies.pop(key, None)
            if change.after is not None:
                record = ((copy and copy.after) or {}) | change.after
                copies[key] = Change(change.kind, key, None, record)
            inputs[key] = typed[change.key][0].name if change.key in typed else ""
        return Draft(
            doing("add", SERIES, (name, new)),
            model_link(name),
            list(copies.values()),
            input_of=lambda problem: inputs.get(problem.change.key, "") if problem.change else "",
        )

    review = editor.attempt(make, model=name) if editor.typed else None
    if isinstance(review, Response):
        return review
    records = _records_with(name, editor)
    series = [key[1] for key in _series_of(records, name)]
    if not review and like not in series:
        like = series[-1] if series else ""
    context = _grid_context(records, name, editor.typed, like)
    return show(page, "series", review=review, series=series, like=like, **context)


@router.api_route("/{name}/clone", methods=_BOTH)
def clone_page(name: str, editor: Editor, page: Page) -> Response:
    def make(editable: Editable) -> Draft:
        assert isinstance(editable, EditableCatalogue)
        if (name,) not in editable.records["models"]:
            raise refusal("", _("Someone has removed this model meanwhile."), stale=True)
        new = _read(MODELS.own_keys[0], editor.typed, _("the name"))
        if (new,) in editable.records["models"]:
            raise refusal("model", _("{name} exists already.", name=quoted(new)))
        model, *held = editable.clone_model(name, new, editor.typed.get("pattern", "").strip())
        words = {"title": editor.typed.get("title", ""), "retired": editor.typed.get("retired", NO)}
        model = replace(model, after=(model.after or {}) | words)
        return Draft(
            _("Clone model {model} as {new}", model=name, new=new),
            model_link(new),
            [model],
            held,
            lambda problem: problem.column if problem.column in editor.typed else "",
        )

    review = editor.attempt(make) if editor.typed else None
    if isinstance(review, Response):
        return review
    record = _records_with(name, editor)["models"].get((name,), {})
    return show(
        page,
        "clone",
        name=name,
        review=review,
        typed=editor.typed or {"title": record["title"]},
        example=clone_pattern(record.get("pattern", ""), name, f"{name}X"),
        trail=trail(MODELS, (name,)),
    )


def _records_with(name: str, editor: Editor) -> Records:
    """A form that was sent for a model that has gone is still shown, with its input."""
    records = editor.live.refresh().records_of([name])
    if (name,) not in records["models"] and not editor.typed:
        raise WordedError(404, _("There is no model {name}.", name=quoted(name)))
    return records


def _series_of(records: Records, name: str) -> list[Key]:
    return sorted((key for key in records["series"] if key[0] == name), key=lambda k: Decimal(k[1]))


def _read(column: Column, typed: Mapping[str, str], label: Message) -> str:
    try:
        return column.canonical(typed.get(column.name, ""))
    except UnreadableError as error:
        message = _("{field} {problem}", field=label, problem=error.message)
        raise refusal(column.name, message) from None


def _edited(typed: Mapping[str, str]) -> dict[str, str]:
    """`seen` has, for each slot, the digest of its records and then its text."""
    return {
        name: typed[name]
        for name, seen in seen_in(typed).items()
        if name in typed and typed[name].strip() != seen.partition(" ")[2]
    }


def _seen(grid: Grid) -> dict[str, str]:
    return {name: f"{digest(slot.values)} {slot.text}" for name, slot in grid.slots.items()}


def _checked_grid(records: Records, name: str, typed: Mapping[str, str], only: str = "") -> Grid:
    grid = Grid(records, name, _edited(typed), only)
    if conflicts := list(_conflicts(grid, seen_in(typed))):
        raise EditError(conflicts)
    return grid


def _conflicts(grid: Grid, before: Mapping[str, str]) -> Iterator[Problem]:
    now = _seen(grid)
    for name, text in grid.typed.items():
        old = quoted(before[name].partition(" ")[2])
        if name not in now:
            gone = _("The cell where you typed {text} for {old} is gone.", text=text, old=old)
            yield Problem(gone, stale=True)
        elif now[name] != before[name]:
            slot = grid.slots[name]
            message = _(
                "Someone changed this meanwhile, from {old} to {new}. {remark}",
                old=old,
                new=quoted(slot.text),
                remark=slot.remark,
            )
            yield Problem(message, column=name, stale=True)


def _grid_context(
    records: Records, name: str, typed: Mapping[str, str], only: str = ""
) -> dict[str, Any]:
    grid = Grid(records, name, _edited(typed), only)
    return {
        "name": name,
        "model": records["models"].get((name,)),
        "grid": grid,
        "seen": _seen(grid),
        "typed": typed,
        "trail": trail(MODELS, (name,)) if only else [],
    }
