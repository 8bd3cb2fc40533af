"""`torquewise doctor`."""

import typer


def doctor() -> None:
    """Check the settings, database, disk and mail server. Exits 1 if anything is to be mended."""
    from app.checkup.doctor import examine

    faults = 0
    for name, works, words in examine():
        faults += not works
        mark = typer.style("ok  " if works else "MEND", "green" if works else "red", bold=True)
        typer.echo(f"{mark}  {name}{': ' * bool(words)}{words}")
    raise typer.Exit(int(faults > 0))
