"""The pure engine: no database, web or I/O.

The names below are the Python interface, and stay as they are from release to release.
"""

from app.engine.catalogue import Catalogue
from app.engine.check import CodeCheck, check_code
from app.engine.verdicts import Finding, Level, Verdict

__all__ = ["Catalogue", "CodeCheck", "Finding", "Level", "Verdict", "check_code"]
