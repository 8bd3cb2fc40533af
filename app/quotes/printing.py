"""Runs a transaction that needs PDFs, without making them while it holds its locks."""

from collections.abc import Callable, Mapping, Sequence
from typing import NamedTuple, TypeVar

from sqlalchemy.orm import Session

from app.database import Database
from app.documents.quote import QuoteDocument
from app.documents.quote_pdf import quote_pdf

_Result = TypeVar("_Result")


class Printed(NamedTuple):
    document: QuoteDocument
    datasheets: Sequence[Mapping[str, object]] = ()


class _NotMadeError(Exception):
    def __init__(self, wanted: Sequence[Printed]) -> None:
        self.wanted = wanted


class Pdfs:
    def __init__(self) -> None:
        self._made: dict[str, bytes] = {}

    def of(self, wanted: Sequence[Printed]) -> list[bytes]:
        """Ends the transaction if any is still to be made."""
        if missing := [one for one in wanted if repr(one) not in self._made]:
            raise _NotMadeError(missing)
        return [self._made[repr(one)] for one in wanted]

    def make(self, wanted: Sequence[Printed]) -> None:
        self._made |= {repr(one): quote_pdf(*one) for one in wanted}


def writing_with_pdfs(database: Database, work: Callable[[Session, Pdfs], _Result]) -> _Result:
    """`work` is rolled back when it asks for a PDF, and is run again once that has been made."""
    pdfs = Pdfs()
    while True:
        try:
            with database.writing() as session:
                return work(session, pdfs)
        except _NotMadeError as needed:
            pdfs.make(needed.wanted)
