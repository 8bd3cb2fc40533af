"""`torquewise serve`."""

import os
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

    from app.accounts.set_up import issue_link
    from app.catalogue.service import set_up
    from app.checkup.settings import faults, unknown_names
    from app.database import Database
    from app.http import logs
    from app.settings import Settings

    family = socket.AF_INET6 if ":" in host else socket.AF_INET
    try:
        socket.create_server((host, port), family=family).close()
    except OSError as error:
        fail(f"cannot listen on {host} port {port}: {error.strerror}. Try --port or --host.")
    own_url = _own_url(host, port)
    with database_errors():
        if "public_url" not in Settings().model_fields_set:
            os.environ["TORQUEWISE_PUBLIC_URL"] = own_url  # the workers read it from there
        settings = Settings()
        if found := list(faults(settings)):
            fail("\n".join(found))
        for warning in unknown_names():
            print(f"torquewise: {warning}")
        database = Database(settings)
        set_up(database)
        with database.writing() as session:
            secret = issue_link(session)
        database.close()
    print(f"Torquewise is starting at {own_url}", flush=True)
    if secret:
        link = settings.link(f"/setup/{secret}")
        print(f"There is no admin yet. Make one with this one-time link:\n  {link}", flush=True)
    uvicorn.run(
        "app.server:create_app",
        factory=True,
        host=host,
        port=port,
        workers=workers,
        access_log=False,
        log_config=logs.CONFIGURATION,
        ws="none",  # uvicorn would log the path of a WebSocket request
        proxy_headers=False,  # the application reads them, from trusted proxies only
        server_header=False,
    )


def _own_url(host: str, port: int) -> str:
    """A browser cannot open the address that stands for all interfaces."""
    host = {"": "127.0.0.1", "0.0.0.0": "127.0.0.1", "::": "::1"}.get(host, host)
    return f"http://[{host}]:{port}" if ":" in host else f"http://{host}:{port}"
