"""`torquewise catalogue`."""

import typer

from app.cli.catalogue_lint import lint

catalogue = typer.Typer(no_args_is_help=True, help="Export, import and lint the catalogue.")
catalogue.command()(lint)
