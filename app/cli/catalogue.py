"""`torquewise catalogue`."""

from collections.abc import Iterator
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Literal

import typer

from app.cli.catalogue_add import add
from app.cli.catalogue_lint import lint
from app.cli.failing import database_errors, fail
from app.cli.opening import WHO, set_up_database

if TYPE_CHECKING:
    from app.import_export.importing import Preview

catalogue = typer.Typer(no_args_is_help=True, help="Export, import, add to and lint the catalogue.")
catalogue.command()(lint)
catalogue.command()(add)


@catalogue.command("export")
def export_file(
    file: Annotated[Path, typer.Argument(help="Where to write; it ends in .xlsx or .csv.")],
    model: Annotated[str, typer.Option(help="Only this model.")] = "",
    price_list: Annotated[str, typer.Option("--list", help="This price list instead.")] = "",
) -> None:
    """Write the catalogue, one model or a price list as a spreadsheet."""
    from app.import_export.export import TYPES, NotFoundError, export

    if (ending := file.suffix[1:].lower()) not in TYPES:
        fail("the file's name must end in .xlsx or .csv.")
    if model and price_list:
        fail("give either --model or --list.")
    with set_up_database() as database, database.reading() as session:
        try:
            file.write_bytes(export(session, ending, model, price_list))
        except NotFoundError as error:
            fail(str(error))
    print(f"Wrote {file}.")


@catalogue.command("import")
def import_file(
    file: Annotated[Path, typer.Argument(help="An edited export, or a sheet of prices.")],
    write: Annotated[bool, typer.Option("--apply", help="Save the changes.")] = False,
    price_list: Annotated[
        str, typer.Option("--list", help="The price list, if the file names none.")
    ] = "",
    decimal: Annotated[
        Literal["point", "comma"] | None,
        typer.Option(help="The decimal mark, if the file leaves it in doubt."),
    ] = None,
) -> None:
    """Show what a spreadsheet would change. Exits 1 if it has errors."""
    from app.catalogue.admin.lint import new_warnings
    from app.catalogue.loading import load_edition
    from app.engine.language.messages import ENGLISH
    from app.import_export import importing
    from app.import_export.contents import read_contents
    from app.spreadsheets.reading import MAX_BYTES, UnreadableFileError

    with database_errors(), file.open("rb") as stream:
        try:
            contents = read_contents(stream.read(MAX_BYTES + 1), file.name)
        except UnreadableFileError as error:
            fail(f"{file}: {error.message}")
    choice = importing.Choice(price_list, decimal or "")
    with (
        set_up_database() as database,
        (database.writing if write else database.reading)() as session,
    ):
        known = load_edition(session)
        preview = importing.preview(session, known, contents, choice, lock=write)
        planned = preview.plan and preview.plan.result
        for remark in new_warnings(known, planned) if planned else ():
            place = ", ".join(filter(None, (remark.model, ENGLISH.say(remark.place))))
            print(f"warning: {place}: {remark.message}")
        print(*_lines(preview), sep="\n")
        if preview.faults:
            raise typer.Exit(1)
        if not (write and preview.changes):
            print("Nothing was saved; --apply saves it." if preview.changes else "Nothing to save.")
            return
        try:
            importing.save(preview, contents, WHO)
        except importing.NotAppliedError as error:
            print("Nothing was saved.", *(fault.message for fault in error.faults))
            raise typer.Exit(1) from None
    print("Saved. The history can undo it.")


def _lines(preview: "Preview") -> Iterator[str]:
    yield from (f"note: {note}" for note in preview.notes)
    for fault in preview.faults:
        yield ": ".join(filter(None, ("error", fault.place, str(fault.message))))
    if preview.faults:
        yield f"Errors: {len(preview.faults)}. Nothing was saved."
        return
    groups = {"added": preview.added, "changed": preview.changed, "REMOVED": preview.removed}
    for verb, changes in groups.items():
        for change in changes:
            texts = [
                f"{name} {old or 'blank'} -> {new or 'blank'}"
                if verb == "changed"
                else f"{name} {old or new}"
                for name, old, new in change.differences
            ]
            yield f"{verb} {change.kind} {' / '.join(filter(None, change.key))}: {'; '.join(texts)}"
    yield ", ".join(f"{len(changes)} {verb.lower()}" for verb, changes in groups.items()) + "."
