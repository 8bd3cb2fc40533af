"""Let a value be copied"""

from alembic import op

revision = "0003"
down_revision = "0002"

TABLES = (
    *("accessory_figures", "bore_limits", "factors", "figures"),
    *("fits", "offers", "ranges", "series"),
)


def upgrade() -> None:
    for table in TABLES:
        name = op.f(f"ck_{table}_status")
        with op.batch_alter_table(table) as batch_op:
            batch_op.drop_constraint(name, type_="check")
            batch_op.create_check_constraint(
                name, "status IN ('printed', 'corrected', 'unknown', 'copied')"
            )
