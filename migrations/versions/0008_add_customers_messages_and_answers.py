"""Add customers, messages and answers"""

import json
import re
import unicodedata
from collections import Counter
from typing import Any

import sqlalchemy as sa
from alembic import op

revision = "0008"
down_revision = "0007"


def upgrade() -> None:
    op.create_table(
        "customers",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("name", sa.Text(), nullable=False),
        sa.Column("number", sa.Text(), nullable=False),
        sa.Column("address", sa.Text(), nullable=False),
        sa.Column("country", sa.Text(), nullable=False),
        sa.Column("language", sa.Text(), nullable=False),
        sa.Column("units", sa.Text(), nullable=False),
        sa.Column("currency", sa.Text(), nullable=False),
        sa.Column("tax_percent", sa.Numeric(precision=15, scale=6), nullable=False),
        sa.Column("discount_percent", sa.Numeric(precision=15, scale=6), nullable=False),
        sa.Column("notes", sa.Text(), nullable=False),
        sa.Column("version", sa.Integer(), nullable=False),
        sa.Column("changed_at", sa.DateTime(), nullable=False),
        sa.Column("search", sa.Text(), nullable=False),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_customers")),
        sqlite_autoincrement=True,
    )
    with op.batch_alter_table("customers") as batch_op:
        batch_op.create_index(batch_op.f("ix_customers_number"), ["number"])

    op.create_table(
        "customer_contacts",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("customer_id", sa.Integer(), nullable=False),
        sa.Column("name", sa.Text(), nullable=False),
        sa.Column("email", sa.Text(), nullable=False),
        sa.Column("phone", sa.Text(), nullable=False),
        sa.Column("position", sa.Integer(), nullable=False),
        sa.ForeignKeyConstraint(
            ["customer_id"],
            ["customers.id"],
            name=op.f("fk_customer_contacts_customer_id"),
            ondelete="CASCADE",
        ),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_customer_contacts")),
        sqlite_autoincrement=True,
    )
    with op.batch_alter_table("customer_contacts") as batch_op:
        batch_op.create_index(batch_op.f("ix_customer_contacts_customer_id"), ["customer_id"])
        batch_op.create_index(batch_op.f("ix_customer_contacts_email"), ["email"])

    op.create_table(
        "quote_messages",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("quote_id", sa.Integer(), nullable=False),
        sa.Column("at", sa.DateTime(), nullable=False),
        sa.Column("who", sa.Text(), nullable=False),
        sa.Column("text", sa.Text(), nullable=False),
        sa.ForeignKeyConstraint(
            ["quote_id"], ["quotes.id"], name=op.f("fk_quote_messages_quote_id"), ondelete="CASCADE"
        ),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_quote_messages")),
    )
    with op.batch_alter_table("quote_messages") as batch_op:
        batch_op.create_index(batch_op.f("ix_quote_messages_quote_id"), ["quote_id"])

    op.create_table(
        "quote_files",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("message_id", sa.Integer(), nullable=False),
        sa.Column("name", sa.Text(), nullable=False),
        sa.Column("size", sa.Integer(), nullable=False),
        sa.Column("content", sa.LargeBinary(), nullable=False),
        sa.Column("position", sa.Integer(), nullable=False),
        sa.ForeignKeyConstraint(
            ["message_id"],
            ["quote_messages.id"],
            name=op.f("fk_quote_files_message_id"),
            ondelete="CASCADE",
        ),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_quote_files")),
        sqlite_autoincrement=True,
    )
    with op.batch_alter_table("quote_files") as batch_op:
        batch_op.create_index(batch_op.f("ix_quote_files_message_id"), ["message_id"])

    with op.batch_alter_table("mails") as batch_op:
        batch_op.add_column(
            sa.Column("is_webhook", sa.Boolean(), server_default=sa.false(), nullable=False)
        )

    with op.batch_alter_table("price_lists") as batch_op:
        batch_op.add_column(
            sa.Column("is_cost", sa.Boolean(), server_default=sa.false(), nullable=False)
        )

    with op.batch_alter_table("quote_lines") as batch_op:
        batch_op.add_column(sa.Column("text", sa.Text(), server_default="", nullable=False))
        batch_op.add_column(
            sa.Column(
                "discount_percent",
                sa.Numeric(precision=15, scale=6),
                server_default="0",
                nullable=False,
            )
        )
        batch_op.add_column(
            sa.Column("discountable", sa.Boolean(), server_default=sa.true(), nullable=False)
        )

    with op.batch_alter_table("quote_revisions") as batch_op:
        batch_op.add_column(sa.Column("accepted", sa.Text(), nullable=True))

    with op.batch_alter_table("quotes") as batch_op:
        batch_op.add_column(sa.Column("customer_id", sa.Integer(), nullable=True))
        batch_op.add_column(sa.Column("value", sa.BigInteger(), nullable=True))
        batch_op.add_column(
            sa.Column("value_by_model", sa.JSON(), server_default="{}", nullable=False)
        )
        batch_op.add_column(
            sa.Column("with_datasheets", sa.Boolean(), server_default=sa.false(), nullable=False)
        )
        batch_op.add_column(sa.Column("follow_up_on", sa.Date(), nullable=True))
        batch_op.add_column(
            sa.Column("unanswered", sa.Boolean(), server_default=sa.false(), nullable=False)
        )
        batch_op.add_column(sa.Column("decided_on", sa.Date(), nullable=True))
        batch_op.add_column(
            sa.Column("purchase_order", sa.Text(), server_default="", nullable=False)
        )
        batch_op.add_column(
            sa.Column("decline_reason", sa.Text(), server_default="", nullable=False)
        )
        batch_op.create_index(batch_op.f("ix_quotes_customer_id"), ["customer_id"])
        batch_op.create_index(batch_op.f("ix_quotes_follow_up_on"), ["follow_up_on"])
        batch_op.create_foreign_key(
            batch_op.f("fk_quotes_customer_id"),
            "customers",
            ["customer_id"],
            ["id"],
            ondelete="SET NULL",
        )

    with op.batch_alter_table("seller_settings") as batch_op:
        batch_op.add_column(sa.Column("time_zone", sa.Text(), server_default="", nullable=False))
        batch_op.add_column(sa.Column("remind_days", sa.Integer(), nullable=True))

    tables = sa.MetaData()
    tables.reflect(
        op.get_bind(), only=["quotes", "customer_contacts", "quote_revisions", "quote_events"]
    )
    _store_customers(tables)
    _note_values(tables)


def _store_customers(tables: sa.MetaData) -> None:
    """One for each email address, with the details of its newest quote."""
    connection, quotes = op.get_bind(), tables.tables["quotes"]
    customers, contacts = tables.tables["customers"], tables.tables["customer_contacts"]
    newest: dict[str, Any] = {}
    ids: dict[str, list[int]] = {}
    for quote in connection.execute(
        sa.select(quotes).where(~quotes.c.erased).order_by(quotes.c.id)
    ):
        newest[quote.email.lower()] = quote
        ids.setdefault(quote.email.lower(), []).append(quote.id)
    for email, quote in newest.items():
        words = (
            quote.company,
            quote.country,
            quote.name,
            email,
            quote.phone,
            re.sub(r"\D", "", quote.phone),
        )
        kept = ("address", "country", "language", "units", "currency", "tax_percent", "changed_at")
        row = {name: getattr(quote, name) for name in kept}
        row |= {
            "name": quote.company,
            "number": "",
            "discount_percent": 0,
            "notes": "",
            "version": 1,
        }
        row["search"] = unicodedata.normalize("NFC", " ".join(filter(None, words))).casefold()
        key = connection.scalar(customers.insert().returning(customers.c.id), row)
        person = {"name": quote.name, "email": email, "phone": quote.phone}
        connection.execute(contacts.insert(), {"customer_id": key, "position": 0, **person})
        link = quotes.update().where(quotes.c.id == sa.bindparam("quote")).values(customer_id=key)
        connection.execute(link, [{"quote": one} for one in ids[email]])


def _note_values(tables: sa.MetaData) -> None:
    """From the last revision that was sent, and the day of the answer from the history."""
    connection, quotes = op.get_bind(), tables.tables["quotes"]
    revisions, events = tables.tables["quote_revisions"], tables.tables["quote_events"]
    models = sorted(connection.scalars(sa.text("SELECT name FROM models")), key=len, reverse=True)
    one_quote = quotes.update().where(quotes.c.id == sa.bindparam("quote"))
    last = (revisions.c.quote_id == quotes.c.id) & (revisions.c.number == quotes.c.revision)
    values = []
    for key, text in connection.execute(
        sa.select(quotes.c.id, revisions.c.document).join(revisions, last)
    ):
        document, by_model = json.loads(text), Counter[str]()
        for line in document["lines"]:
            code = re.sub(r"^MTL[\d.]+-", "MTL-", line["code"])
            model = next((name for name in models if line["details"] and code.startswith(name)), "")
            by_model[model] += 0 if line["optional"] else line["total"] or 0
        totals = document["totals"]
        net = totals["net"] if totals["subtotal"] or totals["complete"] else None
        values.append({"quote": key, "value": net, "value_by_model": dict(by_model)})
    ended = (
        sa.select(events.c.quote_id, sa.func.max(events.c.at))
        .join(quotes)
        .group_by(events.c.quote_id)
    )
    ended = ended.where(
        events.c.action == quotes.c.state, quotes.c.state.in_(("accepted", "declined"))
    )
    days = [{"quote": key, "decided_on": at.date()} for key, at in connection.execute(ended)]
    for rows in filter(None, (values, days)):
        connection.execute(one_quote, rows)
