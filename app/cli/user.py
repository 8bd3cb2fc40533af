"""`torquewise user`."""

import sys
from collections.abc import Iterator
from contextlib import closing, contextmanager
from typing import TYPE_CHECKING, Annotated, Literal

import typer

from app.cli.failing import database_errors, fail

if TYPE_CHECKING:
    from app.database import Database

user = typer.Typer(no_args_is_help=True, help="Add users, reset their passwords and list them.")
Email = Annotated[str, typer.Argument(help="The user's email address.")]
FromStdin = Annotated[
    bool, typer.Option("--password-stdin", help="Read the password from standard input.")
]


@user.command()
def add(
    email: Email,
    role: Annotated[
        Literal["sales", "admin"], typer.Option(help="What the user may do.")
    ] = "sales",
    name: Annotated[str, typer.Option(help="Shown on quotes. Default: the part before @.")] = "",
    password_stdin: FromStdin = False,
) -> None:
    """Add a user."""
    from app.accounts import users
    from app.accounts.refusal import refuse_any

    profile = users.Profile.typed(email, name or email.partition("@")[0], role)
    with _database() as database:
        refuse_any(**profile.problems())
        password_hash = _ask_password(profile.email, password_stdin)
        with database.writing() as session:
            users.add_user(session, profile, password_hash)
    print(f"Added {profile.email} as {role}.")


@user.command()
def reset(email: Email, password_stdin: FromStdin = False) -> None:
    """Set a new password, and end the user's logins and API tokens."""
    from app.accounts import users
    from app.accounts.tables import User

    with _database() as database:
        with database.reading() as session:
            found = users.find_user(session, email) or fail(f"there is no user {email}.")
        password_hash = _ask_password(found.email, password_stdin)
        with database.writing() as session:
            users.reset_password(session, session.get_one(User, found.id), password_hash)
    print(f"{found.email} has a new password; all logins and API tokens have ended.")
    if not found.active:
        print("This user is deactivated, and cannot log in until an admin changes that.")


@user.command("reset-second-factor")
def reset_second_factor(email: Email) -> None:
    """Turn the second factor off, for a user who has lost the phone and the recovery codes."""
    from app.accounts import second_factor, users

    with _database() as database, database.writing() as session:
        found = users.find_user(session, email) or fail(f"there is no user {email}.")
        second_factor.turn_off(session, found)
    print(f"{found.email} now logs in with the password alone; all logins have ended.")


@user.command("list")
def list_users() -> None:
    """List the users: email address, role, state and name."""
    from app.accounts.users import all_users

    with _database() as database, database.reading() as session:
        people = all_users(session)
    width = max((len(person.email) for person in people), default=0)
    for person in people:
        state = "active" if person.active else "deactivated"
        print(f"{person.email:{width}}  {person.role:5}  {state:11}  {person.name}")
    if not people:
        print("There are no users yet.", file=sys.stderr)


@contextmanager
def _database() -> Iterator["Database"]:
    from app.accounts.refusal import RefusedError
    from app.database import Database
    from app.settings import Settings

    with database_errors(), closing(Database(Settings())) as database:
        database.migrate()
        try:
            yield database
        except RefusedError as refused:
            fail(str(refused))


def _ask_password(email: str, from_stdin: bool) -> str:
    from app.accounts.passwords import hash_password, password_problem
    from app.accounts.refusal import refuse_any

    if from_stdin:
        try:
            password = sys.stdin.buffer.readline(4096).decode("utf-8-sig").rstrip("\r\n")
        except UnicodeDecodeError:
            fail("the password on standard input is not UTF-8.")
    elif sys.stdin.isatty():
        password = typer.prompt("Password", hide_input=True, confirmation_prompt=True)
    else:
        fail("there is no terminal to ask for the password. Use --password-stdin.")
    refuse_any(password=password_problem(password, email))
    return hash_password(password)
