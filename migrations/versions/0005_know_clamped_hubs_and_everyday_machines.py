"""Know clamped hubs and everyday machines"""

import sqlalchemy as sa
from alembic import op

revision = "0005"
down_revision = "0004"


def upgrade() -> None:
    op.add_column(
        "sizing_rules", sa.Column("clamped", sa.Text(), nullable=False, server_default="")
    )
    op.add_column(
        "machines", sa.Column("everyday_names", sa.Text(), nullable=False, server_default="")
    )
