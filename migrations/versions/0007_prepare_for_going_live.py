"""Prepare for going live"""

import json
import re
from contextlib import suppress

import sqlalchemy as sa
from alembic import op

revision = "0007"
down_revision = "0006"

_PUNYCODE = re.compile(r"(?<=[@.])xn--[a-z0-9-]+")
_LINK = re.compile(r"^(https?://[^/\s]+)/(?:q|quotes)/\S+$", re.MULTILINE)


def upgrade() -> None:
    op.create_table(
        "own_tables",
        sa.Column("name", sa.Text(), nullable=False),
        sa.PrimaryKeyConstraint("name", name="pk_own_tables"),
    )
    op.create_table(
        "last_backup",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("made_at", sa.DateTime(), nullable=False),
        sa.PrimaryKeyConstraint("id", name="pk_last_backup"),
    )
    op.create_table(
        "seller_texts",
        *(sa.Column(name, sa.Text(), nullable=False) for name in ("kind", "language", "text")),
        sa.PrimaryKeyConstraint("kind", "language", name="pk_seller_texts"),
    )
    op.create_table(
        "proofs",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("user_id", sa.Integer(), nullable=False),
        sa.Column("kind", sa.Text(), nullable=False),
        sa.Column("digest", sa.Text(), nullable=False),
        sa.Column("expires_at", sa.DateTime()),
        sa.PrimaryKeyConstraint("id", name="pk_proofs"),
        sa.ForeignKeyConstraint(
            ["user_id"], ["users.id"], name="fk_proofs_user_id", ondelete="CASCADE"
        ),
    )
    op.create_index("ix_proofs_user_id", "proofs", ["user_id"])
    op.create_index("ix_proofs_digest", "proofs", ["digest"])
    for table, name in (
        ("users", "totp_secret"),
        ("mails", "site"),
        ("quotes", "earlier_emails"),
        ("seller_settings", "accent"),
    ):
        op.add_column(table, sa.Column(name, sa.Text(), nullable=False, server_default=""))
    for table, name in (("users", "totp_step"), ("seller_settings", "pages_version")):
        op.add_column(table, sa.Column(name, sa.Integer(), nullable=False, server_default="0"))
    op.add_column("seller_settings", sa.Column("retention_months", sa.Integer()))
    op.add_column(
        "mails", sa.Column("secret", sa.Boolean(), nullable=False, server_default=sa.false())
    )
    op.add_column(
        "quotes",
        sa.Column(
            "changed_at", sa.DateTime(), nullable=False, server_default="2000-01-01 00:00:00"
        ),
    )
    op.execute(
        "UPDATE quotes SET changed_at = COALESCE("
        "(SELECT MAX(at) FROM quote_events WHERE quote_id = quotes.id), created_at)"
    )
    op.create_index("ix_quotes_changed_at", "quotes", ["changed_at"])
    _write_domains_as_people_do()
    _find_earlier_addresses()


def _readable(text: str) -> str:
    def decoded(label: re.Match[str]) -> str:
        with suppress(UnicodeError):
            return label[0][4:].encode().decode("punycode")
        return label[0]

    return _PUNYCODE.sub(decoded, text)


def _write_domains_as_people_do() -> None:
    connection = op.get_bind()
    taken = set(connection.scalars(sa.text("SELECT email FROM users")))
    places = {
        "users": ["email"],
        "quotes": ["email", "search"],
        "mails": ["recipient", "reply_to"],
        "seller_settings": ["email", "notify"],
    }
    for name, columns in places.items():
        table = sa.table(name, sa.column("id"), *map(sa.column, columns))
        for column in (table.c[column] for column in columns):
            for key, text in connection.execute(
                sa.select(table.c.id, column).where(column.contains("xn--"))
            ).all():
                new = _readable(text).casefold() if column.name == "search" else _readable(text)
                if name != "users" or new not in taken:
                    connection.execute(
                        table.update().where(table.c.id == key).values({column: new})
                    )
    # Of two users with one address in both spellings, only this one could log in by browser.
    twins = sa.text("SELECT id, email FROM users WHERE email LIKE '%xn--%'")
    rename = sa.text("UPDATE users SET email = :email WHERE email = :old")
    for key, email in connection.execute(twins).all():
        if (readable := _readable(email)) != email:
            connection.execute(
                rename, {"email": readable.replace("@", f"+{key}@"), "old": readable}
            )
            connection.execute(rename, {"email": readable, "old": email})


def _find_earlier_addresses() -> None:
    """In what was mailed and sent. The mails also tell which address their links start with."""
    connection = op.get_bind()
    seen: dict[str, set[str]] = {}
    mails = connection.execute(sa.text("SELECT id, topic, recipient, body, state FROM mails"))
    for key, topic, recipient, body, state in mails.all():
        if links := list(_LINK.finditer(body)):
            if "/q/" in links[-1][0]:
                seen.setdefault(topic, set()).add(recipient.lower())
            if state != "sent":
                connection.execute(
                    sa.text("UPDATE mails SET site = :site WHERE id = :id"),
                    {"site": links[-1][1], "id": key},
                )
    sent = "SELECT q.number, r.document FROM quote_revisions r JOIN quotes q ON q.id = r.quote_id"
    for number, document in connection.execute(sa.text(sent)):
        seen.setdefault(number, set()).add(
            _readable(json.loads(document)["customer"]["email"]).lower()
        )
    store = sa.text("UPDATE quotes SET earlier_emails = :emails WHERE number = :number")
    for number, email in connection.execute(sa.text("SELECT number, email FROM quotes")).all():
        if earlier := seen.get(number, set()) - {email.lower(), ""}:
            connection.execute(
                store, {"emails": f" {' '.join(sorted(earlier))} ", "number": number}
            )
