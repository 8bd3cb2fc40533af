"""Connections to SQLite or PostgreSQL, and bringing their schema up to date."""

import sqlite3
import time
from collections.abc import Iterator
from contextlib import contextmanager
from importlib import import_module
from typing import TYPE_CHECKING, Any, cast

from sqlalchemy import (
    URL,
    Column,
    Connection,
    MetaData,
    Table,
    Text,
    create_engine,
    event,
    inspect,
    make_url,
    text,
)
from sqlalchemy.exc import ArgumentError
from sqlalchemy.orm import DeclarativeBase, Session

from app.resources import MIGRATIONS
from app.settings import Settings

if TYPE_CHECKING:
    from alembic.config import Config
    from sqlalchemy.dialects import sqlite

_BUSY_SECONDS = 30
#: How long a request waits for a lock on PostgreSQL.
LOCK_SECONDS = 15
_SET_UP_SECONDS = 600
SET_UP_LOCK = 0x7451_5749
#: Every transaction shares it, and a change of the schema takes it alone. With one lock to wait
#: for instead of one for each table, the two cannot deadlock.
_TRAFFIC_LOCK = SET_UP_LOCK + 1
VERSION_TABLE = "alembic_version"
#: Every release has had these, and no other program that uses Alembic will.
_SIGNATURE = {"applied_seed", "catalogue_revision", "quote_counters", "seed_conflicts"}


class Base(DeclarativeBase):
    # Named constraints, so that a later migration can alter them on SQLite too.
    metadata = MetaData(
        naming_convention={
            "ix": "ix_%(table_name)s_%(column_0_N_name)s",
            "uq": "uq_%(table_name)s_%(column_0_N_name)s",
            "ck": "ck_%(table_name)s_%(constraint_name)s",
            "fk": "fk_%(table_name)s_%(column_0_name)s",
            "pk": "pk_%(table_name)s",
        }
    )


#: So that an older release, restoring its backup, can tell a newer one's tables from foreign ones.
own_tables = Table("own_tables", Base.metadata, Column("name", Text, primary_key=True))


class DatabaseSetUpError(Exception):
    """The database cannot be used; the text says why and what to do."""


def take_turn(connection: Connection, lock: int) -> None:
    """Writers that name the same lock go one after another, each until it commits."""
    if connection.dialect.name == "postgresql":  # SQLite's writers already queue
        connection.execute(text("SELECT pg_advisory_xact_lock(:key)"), {"key": lock})


def upsert(session: Session, table: type[Base]) -> "sqlite.Insert":
    """An INSERT that takes `on_conflict_…`. The other database's dialect is never loaded."""
    dialect = import_module(f"sqlalchemy.dialects.{session.get_bind().dialect.name}")
    return cast("sqlite.Insert", dialect.insert(table))


def alembic_config() -> "Config":
    """Alembic is imported only to migrate, as most starts have nothing to migrate."""
    from alembic.config import Config

    config = Config()
    config.set_main_option("script_location", str(MIGRATIONS).replace("%", "%%"))
    return config


def known_revisions() -> set[str]:
    """A migration's file starts with its revision, and the highest is the newest."""
    return {path.stem.partition("_")[0] for path in (MIGRATIONS / "versions").glob("*.py")}


def schema_of(connection: Connection) -> str | None:
    """None if Torquewise has no tables here. Another program's migrations are refused."""
    if VERSION_TABLE not in (names := set(inspect(connection).get_table_names())):
        return None
    if not names >= _SIGNATURE:
        raise DatabaseSetUpError(
            f"The database belongs to another program: its table {VERSION_TABLE} is not from "
            "Torquewise. Set TORQUEWISE_DATABASE_URL to a database of its own."
        )
    revision: str | None = connection.scalar(text("SELECT version_num FROM alembic_version"))
    return revision


def known_schema(connection: Connection) -> str | None:
    """The database's revision, which must be one of this release."""
    if (current := schema_of(connection)) and current not in known_revisions():
        raise DatabaseSetUpError(
            f"The database (schema {current}) is from a newer release of Torquewise. "
            "Upgrade Torquewise to open it."
        )
    return current


def is_newest(connection: Connection) -> bool:
    return known_schema(connection) == max(known_revisions())


def upgrade(connection: Connection, revision: str = "head") -> None:
    from alembic import command

    config = alembic_config()
    config.attributes["connection"] = connection
    before = set(inspect(connection).get_table_names())
    command.upgrade(config, revision)
    after = set(inspect(connection).get_table_names())
    if own_tables.name in after:
        connection.execute(own_tables.delete().where(own_tables.c.name.not_in(after)))
        for name in sorted(after - before):
            connection.execute(own_tables.insert().values(name=name))


class Database:
    def __init__(self, settings: Settings) -> None:
        default = URL.create("sqlite", database=str(settings.sqlite_file))
        try:
            url = make_url(settings.database_url or default)
        except (ArgumentError, ValueError) as error:
            raise DatabaseSetUpError("TORQUEWISE_DATABASE_URL is not a database URL.") from error
        if url.drivername in ("postgres", "postgresql"):
            url = url.set(drivername="postgresql+psycopg")
        if url.get_backend_name() not in ("sqlite", "postgresql"):
            raise DatabaseSetUpError("TORQUEWISE_DATABASE_URL must be sqlite: or postgresql:.")
        self.is_sqlite = url.get_backend_name() == "sqlite"
        if not settings.database_url:
            settings.sqlite_file.parent.mkdir(parents=True, exist_ok=True, mode=0o700)
        # A pooler such as PgBouncer would lose prepared statements between transactions.
        postgres = {"connect_timeout": 5, "client_encoding": "utf8", "prepare_threshold": None}
        wait = {"timeout": _BUSY_SECONDS} if self.is_sqlite else postgres
        try:
            self.engine = create_engine(
                url, connect_args=wait, pool_pre_ping=not self.is_sqlite, hide_parameters=True
            )
        except ImportError as error:
            message = 'PostgreSQL needs the postgres extra: pip install ".[postgres]".'
            raise DatabaseSetUpError(message) from error
        if self.is_sqlite:
            event.listen(self.engine, "connect", _configure_sqlite)
            event.listen(self.engine, "begin", _begin_sqlite)
        else:
            event.listen(self.engine, "connect", _require_utf8)
            event.listen(self.engine, "begin", _begin_postgres)
        self._writer = self.engine.execution_options(writing=True)

    @contextmanager
    def reading(self) -> Iterator[Session]:
        with Session(self.engine, expire_on_commit=False) as session:
            yield session

    @contextmanager
    def writing(self) -> Iterator[Session]:
        """One transaction, committed when the block ends without an error."""
        with Session(self._writer, expire_on_commit=False) as session, session.begin():
            yield session

    @contextmanager
    def setting_up(self) -> Iterator[Session]:
        """Like `writing`, but after any other process that sets up, which may take minutes."""
        with Session(self._writer.execution_options(patient=True)) as session, session.begin():
            take_turn(session.connection(), SET_UP_LOCK)
            yield session

    def migrate(self, revision: str = "head") -> None:
        with self.engine.execution_options(patient=True).connect() as connection:
            if is_newest(connection):
                return
        with self.changing_schema() as connection:
            if not is_newest(connection):
                upgrade(connection, revision)

    @contextmanager
    def changing_schema(self) -> Iterator[Connection]:
        """One transaction with no other beside it. SQLite does not enforce foreign keys in it."""
        with (
            self._writer.execution_options(alone=True).connect() as connection,
            self._without_cascades(connection),
            connection.begin(),
        ):
            yield connection

    @contextmanager
    def _without_cascades(self, connection: Connection) -> Iterator[None]:
        """SQLite alters a table by dropping it, which would delete its child rows."""
        if not self.is_sqlite:
            yield
            return
        driver = connection.connection.driver_connection
        assert driver is not None
        driver.execute("PRAGMA foreign_keys=OFF")
        try:
            yield
        finally:
            driver.execute("PRAGMA foreign_keys=ON")

    def close(self) -> None:
        self.engine.dispose()


def _configure_sqlite(connection: sqlite3.Connection, _record: object) -> None:
    connection.isolation_level = None  # transactions begin in _begin_sqlite
    connection.execute("PRAGMA foreign_keys=ON")
    connection.execute("PRAGMA secure_delete=ON")  # or erased text stays in the file's free space
    # Switching to WAL ignores the busy timeout when two processes try at once.
    for tries_left in range(_BUSY_SECONDS * 20, -1, -1):
        try:
            connection.execute("PRAGMA journal_mode=WAL")
            return
        except sqlite3.OperationalError as error:
            if error.sqlite_errorcode != sqlite3.SQLITE_BUSY or not tries_left:
                raise
            time.sleep(0.05)


def _begin_sqlite(connection: Connection) -> None:
    # A writer that starts as a reader fails at once if another got ahead; IMMEDIATE waits.
    writing = connection.get_execution_options().get("writing")
    connection.exec_driver_sql("BEGIN IMMEDIATE" if writing else "BEGIN")


def _require_utf8(connection: Any, _record: object) -> None:
    if (encoding := connection.info.parameter_status("server_encoding")) != "UTF8":
        raise DatabaseSetUpError(
            f"The database's encoding is {encoding}, and Torquewise needs UTF-8. Make one with: "
            "createdb --encoding=UTF8 --template=template0 NAME"
        )


def _begin_postgres(connection: Connection) -> None:
    """Settings last for the transaction only, so that they hold behind a pooler too."""
    options = connection.get_execution_options()
    seconds = _SET_UP_SECONDS if options.get("patient") or options.get("alone") else LOCK_SECONDS
    lock = "pg_advisory_xact_lock" if options.get("alone") else "pg_advisory_xact_lock_shared"
    connection.exec_driver_sql(
        f"SELECT set_config('lock_timeout', '{seconds}s', true), {lock}({_TRAFFIC_LOCK})"
    )
