"""`torquewise serve`."""

import socket
from typing import Annotated

import typer

from app.cli.failing import database_errors, fail


def serve(
    host: Annotated[str, typer.Option(help="The address to listen on.")] = "127.0.0.1",
    port: Annotated[int, typer.Option(min=1, max=65535)] = 8000,
    workers: Annotated[int, typer.Option(min=1, max=64, help="Worker processes.")] = 1,
) -> None:
    """Migrate the database, seed it if it is empty, and serve the pages and the API."""
    import uvicorn

    from app.catalogue.service import set_up
    from app.database import Database
    from app.settings import Settings

    family = socket.AF_INET6 if ":" in host else socket.AF_INET
    try:
        socket.create_server((host, port), family=family).close()
    except OSError as error:
        fail(f"cannot listen on {host} port {port}: {error.strerror}. Try --port or --host.")
    with database_errors():
        database = Database(Settings())
        set_up(database)
        database.close()
    shown = f"[{host}]" if family == socket.AF_INET6 else host
    print(f"Torquewise is starting at http://{shown}:{port}", flush=True)
    uvicorn.run(
        "app.server:create_app",
        factory=True,
        host=host,
        port=port,
        workers=workers,
        access_log=False,
        proxy_headers=False,
        server_header=False,
    )
