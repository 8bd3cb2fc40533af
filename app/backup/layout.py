"""Finds the tables that a schema revision has, and reads and sets the counters of their ids."""

from functools import cache

from sqlalchemy import Connection, MetaData, Table, create_engine, func, inspect, select, text

from app.database import VERSION_TABLE, upgrade


@cache
def table_names(revision: str) -> set[str]:
    """Those that the migrations make, found by running them on an empty database."""
    scratch = create_engine("sqlite://")
    with scratch.begin() as model:
        upgrade(model, revision)
        names = set(inspect(model).get_table_names()) - {VERSION_TABLE}
    scratch.dispose()
    return names


def tables_at(connection: Connection, revision: str) -> dict[str, Table]:
    """Other tables in the same database are not ours."""
    ours = table_names(revision)
    metadata = MetaData()
    metadata.reflect(connection, only=lambda name, _: name in ours, resolve_fks=False)
    return dict(sorted(metadata.tables.items()))


def last_id(connection: Connection, table: Table) -> int:
    if (column := table.autoincrement_column) is None or not (name := _counter(connection, table)):
        return 0
    if connection.dialect.name == "sqlite":
        query = "SELECT seq FROM sqlite_sequence WHERE name = :name"
    else:
        query = "SELECT pg_sequence_last_value(CAST(:name AS regclass))"
    counted: int = connection.scalar(text(query), {"name": name}) or 0
    return max(counted, connection.scalar(select(func.max(column))) or 0)


def count_on_from(connection: Connection, table: Table, last: int) -> None:
    """New rows get ids above `last`, and above those in the table."""
    if not (name := _counter(connection, table)):
        return
    if not (last := max(last, last_id(connection, table))):
        return
    values = {"name": name, "last": last}
    if connection.dialect.name == "sqlite":
        connection.execute(text("DELETE FROM sqlite_sequence WHERE name = :name"), values)
        connection.execute(text("INSERT INTO sqlite_sequence VALUES (:name, :last)"), values)
    else:
        connection.execute(text("SELECT setval(CAST(:name AS regclass), :last)"), values)


def _counter(connection: Connection, table: Table) -> str | None:
    if (column := table.autoincrement_column) is None:
        return None
    if connection.dialect.name == "sqlite":
        query = "SELECT name FROM sqlite_master WHERE name = :table AND sql LIKE '%AUTOINCREMENT%'"
    else:
        query = "SELECT pg_get_serial_sequence(:table, :column)"
    name: str | None = connection.scalar(text(query), {"table": table.name, "column": column.name})
    return name
