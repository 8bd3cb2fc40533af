"""Let a row hold several codes"""

import sqlalchemy as sa
from alembic import op

revision = "0006"
down_revision = "0005"


def upgrade() -> None:
    op.add_column(
        "code_list_rows", sa.Column("row", sa.Integer(), nullable=False, server_default="0")
    )
    op.add_column(
        "code_list_rows", sa.Column("place", sa.Integer(), nullable=False, server_default="1")
    )
    rows = sa.table("code_list_rows", sa.column("row"), sa.column("number"))
    op.execute(rows.update().values(row=rows.c.number))
