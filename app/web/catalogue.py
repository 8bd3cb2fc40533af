"""The catalogue's pages: every model with its printed tables."""

from collections import Counter
from dataclasses import dataclass

from fastapi import APIRouter
from fastapi.responses import HTMLResponse

from app.engine import Catalogue
from app.engine.codes.judging import not_offered
from app.engine.configuring.accessories import what_it_fits
from app.engine.configuring.naming import label, listed
from app.engine.language.messages import Message, Part, _, all_of, quoted
from app.engine.snapshot.facts import Condition
from app.engine.snapshot.model import Cell, Model, Row, Table
from app.http.access import public
from app.http.refusals import WordedError
from app.http.state import CurrentCatalogue
from app.web.rendering.page import Page

router = APIRouter()


@dataclass(frozen=True)
class Line:
    """One line of a table that has a combination of choices on each line."""

    keys: list[str]
    cells: list[Cell | None]


def find_model(catalogue: Catalogue, name: str) -> Model:
    if not (model := catalogue.model(name)):
        for gone in catalogue.retired:
            if isinstance(gone, Model) and gone.name.casefold() == name.casefold():
                raise WordedError(404, not_offered(gone))
        raise WordedError(404, _("There is no model {name}.", name=quoted(name)))
    return model


@router.get("/catalogue")
@public
async def catalogue_page(catalogue: CurrentCatalogue, page: Page) -> HTMLResponse:
    counts = {model.name: _statuses(model) for model in catalogue.models.values()}
    return page.render("catalogue/index.html", catalogue=catalogue, counts=counts)


@router.get("/catalogue/{name}")
@public
async def model_page(name: str, catalogue: CurrentCatalogue, page: Page) -> HTMLResponse:
    model = find_model(catalogue, name)
    accessories = {fit.accessory: what_it_fits(fit.accessory, model) for fit in model.fits}
    return page.render(
        "catalogue/model.html",
        model=model,
        series={v.choices["series"]: v.offers["series"].source for v in model.variants},
        accessories=accessories,
        count=_statuses(model),
        lines=_lines,
        figure_rows=_figure_rows,
        when=lambda condition: _when(model, condition),
    )


def _statuses(model: Model) -> Counter[str]:
    return Counter(c.source.status for t in model.tables for r in t.rows for c in r.cells)


def _figure_rows(table: Table) -> list[Row]:
    return [row for row in table.rows if row.key not in table.keys]


def _lines(table: Table) -> list[Line]:
    rows = _figure_rows(table)
    lines: dict[tuple[str | None, Condition], Line] = {}
    for place, row in enumerate(rows):
        for cell in row.cells:
            keys = [cell.series or "", *(values[0] for _name, values in cell.condition.terms)]
            line = Line(list(filter(None, keys)), [None] * len(rows))
            lines.setdefault((cell.series, cell.condition), line).cells[place] = cell
    return list(lines.values())


def _when(model: Model, condition: Condition) -> Part:
    return all_of(
        Message("{field} {value}", field=label(field), value=listed(field, values, either=True))
        if (field := model.fields.get(name))
        else all_of(values)
        for name, values in condition.terms
        if name != "model"
    )
