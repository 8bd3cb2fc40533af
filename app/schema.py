"""Every table of every domain."""

from app.catalogue import sizing_tables
from app.database import Base

__all__ = ["metadata", "sizing_tables"]

metadata = Base.metadata
