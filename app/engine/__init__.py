"""The pure engine: no database, web or I/O.

The names below are the Python interface, and stay as they are from release to release.
"""

from app.engine.codes.check import check_code
from app.engine.codes.judging import CodeCheck
from app.engine.language.verdicts import Finding, Level, Verdict
from app.engine.snapshot.catalogue import Catalogue

__all__ = ["Catalogue", "CodeCheck", "Finding", "Level", "Verdict", "check_code"]
