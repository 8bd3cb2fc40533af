"""The commands."""

import sys
from importlib.metadata import version as installed_version
from typing import Annotated

import typer

from app.cli.backup import backup, restore
from app.cli.catalogue import catalogue
from app.cli.check import check
from app.cli.doctor import doctor
from app.cli.migrate import migrate
from app.cli.serve import serve
from app.cli.size import size
from app.cli.user import user

cli = typer.Typer(no_args_is_help=True, add_completion=False, pretty_exceptions_enable=False)
cli.command()(serve)
cli.command()(check)
cli.command()(size)
cli.command()(doctor)
cli.command()(migrate)
cli.command()(backup)
cli.command()(restore)
cli.add_typer(catalogue, name="catalogue")
cli.add_typer(user, name="user")


def _show_version(wanted: bool) -> None:
    if wanted:
        print(f"Torquewise {installed_version('torquewise')}")
        raise typer.Exit


@cli.callback()
def torquewise(
    _version: Annotated[
        bool, typer.Option("--version", callback=_show_version, help="Print the version.")
    ] = False,
) -> None:
    """Configure and check torque limiters and shaft couplings."""


def main() -> None:
    for stream in (sys.stdout, sys.stderr):
        if hasattr(stream, "reconfigure"):
            stream.reconfigure(errors="replace")  # a terminal may lack Ø and °
    cli()
