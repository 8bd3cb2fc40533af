"""`torquewise catalogue add`."""

from collections.abc import Iterator
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Literal

import typer

from app.cli.failing import database_errors, fail
from app.cli.opening import WHO, set_up_database

if TYPE_CHECKING:
    from app.catalogue.new_model.proposal import Proposal


def add(
    file: Annotated[Path, typer.Argument(help="A table as its maker prints it.")],
    maker: Annotated[str, typer.Option(help="The maker's name.")],
    model: Annotated[str, typer.Option(help="The new model's name.")],
    code: Annotated[
        str,
        typer.Option(help="An order code, or a pattern such as JX {series} Ø{bore1} x Ø{bore2}."),
    ],
    write: Annotated[bool, typer.Option("--apply", help="Save the model.")] = False,
    draft: Annotated[
        bool, typer.Option("--draft", help="Keep it a draft, for staff only.")
    ] = False,
    decimal: Annotated[
        Literal["point", "comma"] | None,
        typer.Option(help="The decimal mark, if the table leaves it in doubt."),
    ] = None,
) -> None:
    """Show the model that a printed table would make. Exits 1 if something cannot be told."""
    from app.catalogue.admin.editable import EditableCatalogue
    from app.catalogue.new_model.proposal import propose
    from app.catalogue.new_model.remarks import Remarks
    from app.catalogue.new_model.table import MAX_BYTES, read_table
    from app.history import saving
    from app.spreadsheets.sheet import UnreadableFileError

    remarks = Remarks()
    with database_errors(), file.open("rb") as stream:
        try:
            table = read_table(stream.read(MAX_BYTES + 1), file.name, remarks)
        except UnreadableFileError as error:
            fail(f"{file}: {error.message}")
    answers = {
        "maker": maker,
        "model": model,
        "code": code,
        "decimal": decimal or "",
        "draft": "on" * draft,
    }
    with (
        set_up_database() as database,
        (database.writing if write else database.reading)() as session,
    ):
        proposal = propose(EditableCatalogue.load(session, lock=write), table, answers, remarks)
        print(*_lines(proposal), sep="\n")
        if not proposal.plan:
            raise typer.Exit(1)
        if write:
            saving.store(proposal.plan, WHO, str(proposal.title))
    print("Saved. The history can undo it." if write else "Nothing was saved; --apply saves it.")


def _lines(proposal: "Proposal") -> Iterator[str]:
    from app.catalogue.new_model.readiness import gaps, uses
    from app.engine.language.messages import ENGLISH

    say = ENGLISH.say
    for column in proposal.columns:
        about = say(column.role.label).lower() if column.role_key else "?"
        about += f" in {column.unit.name}" if column.unit and column.role.unit else ""
        about += f", for {column.option}" * bool(column.option)
        yield f"{say(column.line.place)} “{column.line.heading}”: {about}"
    yield from (f"note: {note}" for note in proposal.remarks.notes)
    for fault in proposal.remarks.faults:
        yield ": ".join(filter(None, ("error", say(fault.place), str(fault.message))))
    if not proposal.plan:
        yield (
            f"Errors: {len(proposal.remarks.faults)}. Nothing was saved. Correct the table, or "
            "answer the questions at /admin/catalogue/new."
        )
    elif model := proposal.model:
        yield f"code: {proposal.pattern}, such as {proposal.examples[0]}"
        yield from (f"warning: {say(w.place)}: {w.message}" for w in proposal.warnings)
        for use in uses(proposal.plan.result.with_drafts, model):
            yield f"{'works' if use.works else 'does not work'}: {use.title}. {use.about}"
        for gap in gaps(model):
            sizes = f" for {', '.join(gap.series)}" * bool(gap.series)
            yield f"not entered: {gap.label}{sizes}. With it: {gap.unlocks}"
