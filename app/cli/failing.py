"""Ending a command with a message, not a traceback."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager
from typing import NoReturn

import typer

WRONG_CALL = 2


def fail(message: str) -> NoReturn:
    print(f"torquewise: {message}", file=sys.stderr)
    raise typer.Exit(WRONG_CALL)


@contextmanager
def database_errors() -> Iterator[None]:
    from pydantic import ValidationError
    from sqlalchemy.exc import DBAPIError

    from app.database import DatabaseSetUpError
    from app.settings import faults_in

    try:
        yield
    except ValidationError as error:
        fail(" ".join(faults_in(error)))
    except DatabaseSetUpError as error:
        fail(str(error))
    except DBAPIError as error:
        fail(f"the database cannot be used: {error.orig}")
    except OSError as error:
        fail(f"{error.filename} cannot be used: {error.strerror}")
