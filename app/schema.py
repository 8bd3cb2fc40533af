"""Every table of every domain."""

from app.catalogue import tables as catalogue_tables
from app.database import Base

__all__ = ["catalogue_tables", "metadata"]

metadata = Base.metadata
