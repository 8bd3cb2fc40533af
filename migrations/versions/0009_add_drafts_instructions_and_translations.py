"""Add draft models, hidden makers, instructions, translations and surcharges by series"""

import sqlalchemy as sa
from alembic import op

revision = "0009"
down_revision = "0008"

_TEXTS = {
    "makers": "contact",
    "families": "other_models",
    "sizing_rules": "arrangement",
    "advice": "topic",
}
_FLAGS = (
    ("makers", "hidden"),
    ("families", "hidden"),
    ("models", "draft"),
    ("models", "partly_entered"),
    ("fields", "in_between"),
)


def upgrade() -> None:
    for table, name in _TEXTS.items():
        op.add_column(table, sa.Column(name, sa.Text(), nullable=False, server_default=""))
    for table, name in _FLAGS:
        op.add_column(
            table, sa.Column(name, sa.Boolean(), nullable=False, server_default=sa.false())
        )
    with op.batch_alter_table("option_rules", table_kwargs={"sqlite_autoincrement": True}) as rules:
        rules.add_column(sa.Column("by_series", sa.JSON(), nullable=False, server_default="{}"))
        rules.drop_constraint(op.f("ck_option_rules_one_effect"), type_="check")
        rules.create_check_constraint(
            op.f("ck_option_rules_one_effect"), "surcharge IS NULL OR factor IS NULL"
        )
    op.create_table(
        "translations",
        sa.Column("id", sa.Integer(), nullable=False),
        *(
            sa.Column(name, sa.Text(), nullable=False)
            for name in ("language", "text", "translation")
        ),
        sa.PrimaryKeyConstraint("id", name="pk_translations"),
    )
